package main

import "slices"

// An emitter encodes a function as structured control flow. A WebAssembly block ends before each region, and a
// WebAssembly loop encloses each region that is a loop.
type emitter struct {
	*function
	out    []byte
	labels []label // the open labels, innermost last
}

// A label branches to the start of a region: forward, for any of its blocks, or backward, for its header only.
type label struct {
	region   *region
	backward bool
}

func (f *function) emitBody() []byte {
	allBlocks := make([]int, len(f.blocks))
	for i := range allBlocks {
		allBlocks[i] = i
	}
	e := emitter{function: f, out: f.prologue}
	for _, target := range []int{unwindTarget, trapTarget} {
		e.openLabel(opBlock, label{region: &region{header: target}})
	}
	e.emitRegion(f.buildRegion(0, allBlocks))
	e.closeLabel()
	e.out = append(e.out, opUnreachable)
	e.closeLabel()
	return append(appendConstant(e.out, 1), opEnd)
}

func (e *emitter) openLabel(op byte, l label) {
	e.out = append(e.out, op, emptyBlockType)
	e.labels = append(e.labels, l)
}

func (e *emitter) closeLabel() {
	e.out = append(e.out, opEnd)
	e.labels = e.labels[:len(e.labels)-1]
}

func (e *emitter) emitRegion(r *region) {
	for _, child := range slices.Backward(r.children[1:]) {
		e.openLabel(opBlock, label{region: child})
	}
	e.emitDispatch(r)
	for i, child := range r.children {
		if i > 0 {
			e.closeLabel()
		}
		if child.children == nil {
			e.emitBlock(child.header)
			continue
		}
		e.openLabel(opLoop, label{region: child, backward: true})
		e.emitRegion(child)
		e.closeLabel()
	}
}

// emitDispatch branches to the side entry that the counter selects. A counter of 0 falls through to the header.
func (e *emitter) emitDispatch(r *region) {
	if len(r.sideEntries) == 0 {
		return
	}
	first, _ := slices.BinarySearch(e.blockByCounter, min(r.header, r.sideEntries[0]))
	end, _ := slices.BinarySearch(e.blockByCounter, max(r.header, slices.Max(r.sideEntries))+1)
	e.out = append(e.out, opLocalGet, counterLocal)
	e.openLabel(opIf, label{region: &region{header: r.header}})
	e.out = append(appendConstant(append(e.out, opLocalGet, counterLocal), first), opI32Sub, opBrTable)
	e.out = appendNumber(e.out, end-first)
	for _, target := range slices.Concat(e.blockByCounter[first:end], []int{trapTarget}) {
		if target != r.header && !containsSorted(r.sideEntries, target) {
			target = trapTarget
		}
		distance, _ := e.findLabel(target)
		e.out = appendNumber(e.out, distance)
	}
	e.closeLabel()
}

// findLabel returns the innermost label that leads to target, and the number of labels nested inside it.
func (e *emitter) findLabel(target int) (distance int, l label) {
	for i, l := range slices.Backward(e.labels) {
		if l.region.header == target || !l.backward && l.region.contains(target) {
			return len(e.labels) - 1 - i, l
		}
	}
	panic("the target of a backward jump is not a loop header")
}

func (e *emitter) emitBlock(index int) {
	statements := e.blocks[index].statements
	for i := 0; i < len(statements); i++ {
		s := statements[i]
		switch {
		case startsWithConditionalJump(statements[i:]):
			e.emitJump(newJump(opBrIf, statements[i+1].target, s.depth))
			i += 2
		case s.isJump:
			e.emitJump(s)
		default:
			e.out = append(e.out, s.encoded...)
		}
	}
}

// startsWithConditionalJump matches "if; br; end", which is equivalent to br_if.
func startsWithConditionalJump(s []statement) bool {
	return s[0].matches(opIf, emptyBlockType) && s[1].isJump && s[1].op == opBr && s[2].op == opEnd
}

func (e *emitter) emitJump(s statement) {
	distance, l := e.findLabel(s.target)
	// Only a dispatch table reads the counter, so it may be set whether or not the jump is taken.
	if len(l.region.sideEntries) > 0 {
		counter := 0
		if s.target != l.region.header {
			counter = slices.Index(e.blockByCounter, s.target)
		}
		e.out = append(appendConstant(e.out, counter), opLocalSet, counterLocal)
	}
	fallsThrough := s.op == opBr && distance+s.depth == 0 && !l.backward
	if !fallsThrough {
		e.out = appendNumber(append(e.out, s.op), distance+s.depth)
	}
}
