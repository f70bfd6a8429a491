package main

import "slices"

// zeroPageSize is the number of bytes at address 0 that Go never allocates.
const zeroPageSize = 4096

// foldOffsets moves constant terms of addresses into the offsets of loads and stores, which Go's compiler omits for
// floating-point values and for call arguments. It returns false if body cannot be decoded. It replaces
//
//	BASE; i64.const C; i64.add; i32.wrap_i64; [VALUE]; ACCESS offset=N
//
// by
//
//	BASE; i32.wrap_i64; [VALUE]; ACCESS offset=N+C
//
// The addition of an offset does not wrap around, so the two differ if BASE is negative. With N+C below zeroPageSize,
// that requires an address in the zero page, which no Go program accesses.
func foldOffsets(body []byte) ([]byte, bool) {
	locals, code, ok := decodeBody(body)
	if !ok {
		return nil, false
	}
	for index := range code {
		foldOffsetAt(code, index)
	}
	out := slices.Grow(slices.Clone(locals), len(body))
	for _, i := range code {
		out = append(out, i.encoded...)
	}
	return out, true
}

// foldOffsetAt folds the constant at code[index], if it matches the pattern. A deleted instruction has no encoding.
func foldOffsetAt(code []instruction, index int) {
	if index == 0 || index+3 >= len(code) {
		return
	}
	base, constant, add, wrap := &code[index-1], &code[index], &code[index+1], &code[index+2]
	if constant.op != opI64Const || add.op != opI64Add || wrap.op != opI32WrapI64 {
		return
	}
	access := findAccess(code[index+3:])
	isNegative := constant.encoded[len(constant.encoded)-1]&0x40 != 0
	if access == nil || isNegative || constant.operand >= zeroPageSize-access.operand {
		return
	}
	access.operand += constant.operand
	alignment := access.encoded[1]
	access.encoded = appendNumber([]byte{access.op, alignment}, access.operand)
	constant.encoded, add.encoded = nil, nil
	if base.op == opI64ExtendI32U { // the extension and the truncation cancel out
		base.encoded, wrap.encoded = nil, nil
	}
}

// findAccess returns the load or store that consumes the address on top of the stack before code runs. It returns nil
// unless that is the first instruction, or stores a constant, a local or a value loaded through a local.
func findAccess(code []instruction) *instruction {
	first := code[0]
	if first.isLoad() {
		return &code[0]
	}
	if first.op != opLocalGet && first.op != opI64Const && first.op != opF64Const {
		return nil
	}
	for index := 1; index < len(code); index++ {
		i := &code[index]
		if i.isStore() {
			return i
		}
		if !i.isLoad() && i.op != opI32WrapI64 { // these replace the top of the stack
			break
		}
	}
	return nil
}
