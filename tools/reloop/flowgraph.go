package main

import "slices"

// unknownCounter is the counter's value after any instruction that is not control flow.
const unknownCounter = -1

// noIndex is the result of a traversal that reads an unknown counter, or loops without executing anything.
const noIndex = -1

// A flowGraph is a function's instructions with the targets of their branches.
type flowGraph struct {
	code      []instruction
	targets   [][]int // by instruction index: the targets of a branch, or the end of an if
	canReturn []bool  // by function index
}

// newFlowGraph returns false if body cannot be decoded, or has an else or a branch out of the function.
func newFlowGraph(body []byte, canReturn []bool) (*flowGraph, bool) {
	_, code, ok := decodeBody(body)
	if !ok || slices.ContainsFunc(code, func(i instruction) bool { return i.op == opElse }) {
		return nil, false
	}
	g := &flowGraph{code: code, targets: make([][]int, len(code)), canReturn: canReturn}
	var open []int                        // the indices of the enclosing block, loop and if instructions
	labelTarget := make([]int, len(code)) // by the index of such an instruction
	for index, i := range code {
		if i.depthChange() > 0 {
			labelTarget[index] = index
			open = append(open, index)
		} else if i.op == opEnd && len(open) > 0 {
			innermost := open[len(open)-1]
			if code[innermost].op != opLoop {
				labelTarget[innermost] = index
			}
			open = open[:len(open)-1]
		}
		depths := i.table
		switch i.op {
		case opBr, opBrIf:
			depths = []int{i.operand}
		case opIf:
			depths = []int{0}
		}
		for _, depth := range depths {
			if depth >= len(open) {
				return nil, false
			}
			g.targets[index] = append(g.targets[index], open[len(open)-1-depth])
		}
	}
	for _, targets := range g.targets {
		for k, opening := range targets {
			targets[k] = labelTarget[opening]
		}
	}
	return g, true
}

// A programPoint is an instruction index with the counter's value there.
type programPoint struct{ index, counter int }

// skipControlFlow follows blocks, unconditional jumps and dispatch tables from p to the next other instruction.
func (g *flowGraph) skipControlFlow(p programPoint) programPoint {
	for range len(g.code) {
		i := g.code[p.index]
		switch {
		case p.index == len(g.code)-1:
			return p
		case i.op == opBlock, i.op == opLoop, i.op == opEnd:
			p.index++
		case i.op == opBr, i.op == opBrIf && callsNonReturning(g.code[max(p.index-callSequenceLength, 0)], g.canReturn):
			p.index = g.targets[p.index][0]
		case i.op == opI32Const && g.code[p.index+1].matches(opLocalSet, counterLocal):
			p = programPoint{p.index + 2, i.operand}
		// An indirect call uses the counter as a temporary for the callee's index.
		case i.matches(opLocalGet, counterLocal) && g.code[p.index+1].op != opCallIndirect:
			p.index = g.resolveDispatch(p.index+1, p.counter)
			if p.index == noIndex {
				return p
			}
		default:
			return p
		}
	}
	return programPoint{noIndex, p.counter}
}

// resolveDispatch returns the target of the if or br_table at index, whose operand is counter.
func (g *flowGraph) resolveDispatch(index, counter int) int {
	if counter == unknownCounter {
		return noIndex
	}
	if g.code[index].op == opI32Const && g.code[index+1].op == opI32Sub {
		counter -= g.code[index].operand
		index += 2
	}
	op, targets := g.code[index].op, g.targets[index]
	switch {
	case op == opBrTable && 0 <= counter && counter < len(targets):
		return targets[counter]
	case op == opBrTable:
		return targets[len(targets)-1]
	case op == opIf && counter == 0:
		return targets[0]
	case op == opIf:
		return index + 1
	}
	return noIndex
}

// findSuccessors returns both successors of the conditional branch at index, or false for any other instruction.
func (g *flowGraph) findSuccessors(index int) (ifTrue, ifFalse int, ok bool) {
	switch g.code[index].op {
	case opIf:
		return index + 1, g.targets[index][0], true
	case opBrIf:
		return g.targets[index][0], index + 1, true
	}
	return 0, 0, false
}
