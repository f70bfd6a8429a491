package main

import (
	"bytes"
	"slices"
)

// A validator performs translation validation (Pnueli, Siegel and Singerman, 1998): it traverses an original function
// and its rewritten form in lockstep. It does not use the control-flow graph that the rewriter built.
type validator struct {
	original, rewritten *flowGraph
	visited             map[[2]int]bool // pairs of instruction indices
}

// areEquivalent reports whether two bodies execute the same instructions, from their entry and from after each call.
// [runProbe] tests the other points where a goroutine resumes.
func areEquivalent(originalBody, rewrittenBody []byte, canReturn []bool) bool {
	original, originalOK := newFlowGraph(originalBody, canReturn)
	rewritten, rewrittenOK := newFlowGraph(rewrittenBody, canReturn)
	if !originalOK || !rewrittenOK {
		return false
	}
	v := validator{original, rewritten, map[[2]int]bool{}}
	dispatchIndex := slices.IndexFunc(original.code, func(i instruction) bool { return i.op == opBrTable })
	for counter, target := range original.targets[dispatchIndex] {
		isEntry := counter == 0 || original.code[target-1].op == opBrIf
		start := programPoint{prologueLength, counter}
		if isEntry && !v.comparePaths(start, start) {
			return false
		}
	}
	return true
}

// comparePaths reports whether every path from a in the original matches the path from b in the rewritten function.
func (v *validator) comparePaths(a, b programPoint) bool {
	for isFirst := true; ; isFirst = false {
		before := [2]int{a.index, b.index}
		a, b = v.original.skipControlFlow(a), v.rewritten.skipControlFlow(b)
		if a.index == noIndex || b.index == noIndex {
			return false
		}
		pair := [2]int{a.index, b.index}
		if isFirst || pair != before { // paths can merge only after control flow
			if v.visited[pair] {
				return true
			}
			v.visited[pair] = true
		}
		aTrue, aFalse, aBranches := v.original.findSuccessors(a.index)
		bTrue, bFalse, bBranches := v.rewritten.findSuccessors(b.index)
		i := v.original.code[a.index]
		switch {
		case aBranches && bBranches:
			return v.comparePaths(programPoint{aTrue, a.counter}, programPoint{bTrue, b.counter}) &&
				v.comparePaths(programPoint{aFalse, unknownCounter}, programPoint{bFalse, unknownCounter})
		case !bytes.Equal(i.encoded, v.rewritten.code[b.index].encoded):
			return false
		case i.op == opReturn, i.op == opUnreachable, i.op == opEnd:
			return true
		}
		a, b = programPoint{a.index + 1, unknownCounter}, programPoint{b.index + 1, unknownCounter}
	}
}
