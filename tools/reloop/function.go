package main

import "slices"

// The first two locals of a Go function.
const (
	counterLocal      = 0 // the only parameter: the resume point, or 0 for the function's entry
	stackPointerLocal = 1
)

// Jump targets that are not basic blocks.
const (
	unwindTarget = -1 // returns 1, which means that the goroutine is being switched
	trapTarget   = -2 // stops the program if it resumes at a block that was not marked resumable
)

// prologueLength is the number of instructions that load the stack pointer.
const prologueLength = 2

// A function is the control-flow graph of a body that Go compiles as
//
//	global.get SP; local.set SP
//	block                           ;; the target for unwinding, if there are calls
//	  loop                          ;; the target of every jump, if there are jumps
//	    block block … block
//	      local.get counter; br_table
//	    end  BASIC BLOCK  end  BASIC BLOCK  …  end  BASIC BLOCK
//	  end
//	  unreachable
//	end; i32.const 1
type function struct {
	prologue       []byte
	blocks         []basicBlock
	blockByCounter []int // non-decreasing; several counter values may select one block
}

// A basicBlock is entered only at its first statement. It may have several exits.
type basicBlock struct {
	statements   []statement
	successors   []int
	predecessors []int
	resumable    bool
}

// A statement is an instruction to copy, or a jump to a basic block.
type statement struct {
	instruction
	isJump bool // if so, op is opBr or opBrIf
	target int
	depth  int // the nesting depth within the basic block
}

func newJump(op byte, target, depth int) statement {
	return statement{op: op, isJump: true, target: target, depth: depth}
}

// parseFunction returns false if body does not have the structure of a [function].
func parseFunction(body []byte, canReturn []bool) (*function, bool) {
	locals, code, ok := decodeBody(body)
	if !ok || len(code) < prologueLength ||
		!code[0].matches(opGlobalGet, 0) || !code[1].matches(opLocalSet, stackPointerLocal) {
		return nil, false
	}
	f := &function{prologue: slices.Concat(locals, code[0].encoded, code[1].encoded)}
	code = code[prologueLength:]
	dispatchIndex := slices.IndexFunc(code, func(i instruction) bool {
		return !i.matches(opBlock, emptyBlockType) && !i.matches(opLoop, emptyBlockType)
	})
	if dispatchIndex < 1 || !startsWithDispatch(code[dispatchIndex:]) {
		return nil, false
	}
	f.blockByCounter = code[dispatchIndex+1].table
	blockCount := slices.Max(f.blockByCounter) + 1
	loopIndex := slices.IndexFunc(code[:dispatchIndex], func(i instruction) bool { return i.op == opLoop })
	if loopIndex < 0 || loopIndex > 1 || dispatchIndex != loopIndex+1+blockCount {
		return nil, false
	}
	p := parser{code: code, position: dispatchIndex + 3, function: f, canReturn: canReturn}
	for index := range blockCount {
		if !p.parseBlock(blockCount - 1 - index) {
			return nil, false
		}
	}
	epilogueLength := 2 + 2*loopIndex // the block for unwinding adds "end; i32.const 1"
	if len(code)-p.position != epilogueLength || code[p.position].op != opUnreachable {
		return nil, false
	}
	f.linkBlocks()
	return f, len(f.blocks[0].predecessors) == 0
}

func startsWithDispatch(code []instruction) bool {
	return len(code) >= 3 && code[0].matches(opLocalGet, counterLocal) && code[1].op == opBrTable && code[2].op == opEnd
}

// linkBlocks computes the successors and predecessors of each block.
func (f *function) linkBlocks() {
	for source := range f.blocks {
		for _, s := range f.blocks[source].statements {
			if s.isJump && s.target != unwindTarget {
				f.blocks[source].successors = append(f.blocks[source].successors, s.target)
				f.blocks[s.target].predecessors = append(f.blocks[s.target].predecessors, source)
			}
		}
	}
}
