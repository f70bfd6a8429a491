package main

// Opcodes from the WebAssembly specification.
const (
	opUnreachable   = 0x00
	opBlock         = 0x02
	opLoop          = 0x03
	opIf            = 0x04
	opElse          = 0x05
	opEnd           = 0x0b
	opBr            = 0x0c
	opBrIf          = 0x0d
	opBrTable       = 0x0e
	opReturn        = 0x0f
	opCall          = 0x10
	opCallIndirect  = 0x11
	opLocalGet      = 0x20
	opLocalSet      = 0x21
	opGlobalGet     = 0x23
	opGlobalSet     = 0x24
	opFirstLoad     = 0x28
	opLastLoad      = 0x35
	opFirstStore    = 0x36
	opLastStore     = 0x3e
	opMemorySize    = 0x3f
	opI32Const      = 0x41
	opI64Const      = 0x42
	opF32Const      = 0x43
	opF64Const      = 0x44
	opI32Sub        = 0x6b
	opI64Add        = 0x7c
	opI32WrapI64    = 0xa7
	opI64ExtendI32U = 0xad
	opLastNumeric   = 0xc4
	opExtended      = 0xfc // a prefix
	opSIMD          = 0xfd // a prefix

	emptyBlockType = 0x40
)

// Opcodes that follow the prefix opExtended.
const (
	extendedLastSaturating = 0x07
	extendedMemoryCopy     = 0x0a
	extendedMemoryFill     = 0x0b
)

// Opcodes that follow the prefix opSIMD.
const (
	simdStore           = 0x0b // the lower opcodes are loads
	simdConst           = 0x0c
	simdShuffle         = 0x0d
	simdFirstLane       = 0x15 // extract_lane and replace_lane
	simdLastLane        = 0x22
	simdFirstLaneAccess = 0x54 // load_lane and store_lane
	simdLastLaneAccess  = 0x5b
	simdLoad32Zero      = 0x5c
	simdLoad64Zero      = 0x5d
	simdLast            = 0xff // the higher opcodes are relaxed SIMD, whose results depend on the processor
)

type instruction struct {
	op      byte
	operand int   // the first immediate if it is an integer, or the offset of a load or store
	table   []int // the labels of opBrTable, with the default last
	encoded []byte
}

func (i instruction) matches(op byte, operand int) bool { return i.op == op && i.operand == operand }

func (i instruction) isLoad() bool  { return opFirstLoad <= i.op && i.op <= opLastLoad }
func (i instruction) isStore() bool { return opFirstStore <= i.op && i.op <= opLastStore }

// depthChange is the instruction's effect on the nesting depth of blocks.
func (i instruction) depthChange() int {
	switch i.op {
	case opBlock, opLoop, opIf:
		return 1
	case opEnd:
		return -1
	}
	return 0
}

// decodeBody splits a function body into its declarations of locals and its instructions. It returns false if the body
// is truncated or contains an unknown opcode.
func decodeBody(body []byte) (locals []byte, code []instruction, ok bool) {
	r := reader{remaining: body}
	for groupCount := r.readNumber(); groupCount > 0 && r.hasMore(); groupCount-- {
		r.readNumber()
		r.readBytes(1)
	}
	locals = body[:len(body)-len(r.remaining)]
	code = make([]instruction, 0, len(body)/2)
	for r.hasMore() {
		code = append(code, r.readInstruction())
	}
	return locals, code, !r.failed
}

func (r *reader) readInstruction() instruction {
	start := r.remaining
	op := r.readBytes(1)[0]
	i := instruction{op: op}
	switch {
	case op >= opBlock && op <= opIf, op == opBr, op == opBrIf, op == opCall,
		op >= opLocalGet && op <= opGlobalSet, op >= opMemorySize && op <= opI64Const:
		i.operand = r.readNumber()
	case i.isLoad(), i.isStore():
		i.operand = r.readMemoryOffset()
	case op == opCallIndirect:
		r.readNumber()
		r.readNumber()
	case op == opBrTable:
		for count := r.readNumber(); count >= 0 && r.hasMore(); count-- {
			i.table = append(i.table, r.readNumber())
		}
	case op == opF32Const:
		r.readBytes(4)
	case op == opF64Const:
		r.readBytes(8)
	case op == opExtended:
		r.skipExtended()
	case op == opSIMD:
		r.skipSIMD()
	case op > opLastNumeric:
		r.failed = true
	}
	i.encoded = start[:len(start)-len(r.remaining)]
	return i
}

// readMemoryOffset reads the alignment and the offset of a memory access, and returns the offset.
func (r *reader) readMemoryOffset() int {
	r.readNumber()
	return r.readNumber()
}

// skipExtended consumes the opcode and the immediates that follow opExtended.
func (r *reader) skipExtended() {
	op := r.readNumber()
	switch {
	case op == extendedMemoryCopy:
		r.readBytes(2)
	case op == extendedMemoryFill:
		r.readBytes(1)
	case op > extendedLastSaturating:
		r.failed = true
	}
}

// skipSIMD consumes the opcode and the immediates that follow opSIMD.
func (r *reader) skipSIMD() {
	op := r.readNumber()
	switch {
	case op <= simdStore, op == simdLoad32Zero, op == simdLoad64Zero:
		r.readMemoryOffset()
	case op == simdConst, op == simdShuffle:
		r.readBytes(16)
	case op >= simdFirstLane && op <= simdLastLane:
		r.readBytes(1)
	case op >= simdFirstLaneAccess && op <= simdLastLaneAccess:
		r.readMemoryOffset()
		r.readBytes(1)
	case op > simdLast:
		r.failed = true
	}
}
