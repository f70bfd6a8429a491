package main

import "slices"

// callSequenceLength is the distance from a call to the test of its result. Go reloads the stack pointer between them.
const callSequenceLength = 3

// A parser reads the basic blocks of a function, in order.
type parser struct {
	*function
	code      []instruction
	position  int
	canReturn []bool // by function index
	afterCall bool   // the previous basic block ended with a call
}

// parseBlock reads the next basic block, which remainingCount more follow. It returns false on an unexpected branch.
func (p *parser) parseBlock(remainingCount int) bool {
	block := basicBlock{resumable: p.afterCall}
	p.afterCall = false
	loopLabel, unwindLabel := remainingCount, remainingCount+1
	for depth := 0; p.position < len(p.code); p.position++ {
		i := p.code[p.position]
		label := i.operand - depth // relative to the basic block
		switch {
		case i.op == opEnd && depth == 0:
			p.position++
			// The runtime resumes after a call or, once a panic is recovered, at a call of runtime.deferreturn.
			block.resumable = block.resumable || p.afterCall && !slices.ContainsFunc(block.statements, readsRegister)
			block.addTerminator(len(p.blocks)+1, remainingCount == 0)
			p.blocks = append(p.blocks, block)
			return true
		case i.op == opBrTable:
			return false
		case i.op != opBr && i.op != opBrIf || label < 0:
			block.statements = append(block.statements, statement{instruction: i, depth: depth})
			depth += i.depthChange()
		case i.op == opBrIf && label == unwindLabel:
			p.afterCall = p.afterCall || depth == 0
			block.statements = append(block.statements, p.parseUnwindJump(depth))
		case i.op == opBr && label == loopLabel && p.followsCounterAssignment():
			counter := min(p.code[p.position-2].operand, len(p.blockByCounter)-1)
			block.statements = block.statements[:len(block.statements)-2] // drops the assignment
			block.statements = append(block.statements, newJump(opBr, p.blockByCounter[counter], depth))
		default:
			return false
		}
	}
	return false
}

// readsRegister identifies code that cannot be a resume point, since a suspended goroutine keeps no registers.
func readsRegister(s statement) bool { return s.op == opLocalGet && s.operand > stackPointerLocal }

func (p *parser) followsCounterAssignment() bool {
	return p.code[p.position-2].op == opI32Const && p.code[p.position-1].matches(opLocalSet, counterLocal)
}

// parseUnwindJump converts the test of a call's result. If the callee cannot return, the jump is unconditional, so
// that the engine need not save registers around the call.
func (p *parser) parseUnwindJump(depth int) statement {
	if callsNonReturning(p.code[p.position-callSequenceLength], p.canReturn) {
		return newJump(opBr, unwindTarget, depth)
	}
	return newJump(opBrIf, unwindTarget, depth)
}

func callsNonReturning(i instruction, canReturn []bool) bool {
	return i.op == opCall && i.operand < len(canReturn) && !canReturn[i.operand]
}

// addTerminator makes a fall-through to the block next explicit, since the blocks will be reordered.
func (b *basicBlock) addTerminator(next int, isLast bool) {
	count := len(b.statements)
	switch {
	case count > 0 && (b.statements[count-1].op == opBr || b.statements[count-1].op == opReturn):
	case isLast:
		b.statements = append(b.statements, statement{op: opUnreachable, encoded: []byte{opUnreachable}})
	default:
		b.statements = append(b.statements, newJump(opBr, next, 0))
	}
}
