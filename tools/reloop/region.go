package main

import "slices"

// A region is one basic block, a loop, or the whole function.
type region struct {
	header   int       // the first block
	blocks   []int     // all blocks, in ascending order
	children []*region // ordered so that every jump goes forward or to header; nil for a single block
	// sideEntries are the other blocks that can be reached from outside, by a resuming goroutine or a goto.
	// WebAssembly enters a loop only at its header, so a dispatch table there branches to them.
	sideEntries []int
}

func (r *region) contains(block int) bool { return containsSorted(r.blocks, block) }

func containsSorted(sorted []int, value int) bool {
	_, found := slices.BinarySearch(sorted, value)
	return found
}

// buildRegion computes the loop nesting forest of blocks: without the jumps to header, each strongly connected
// component is a loop (Steensgaard, 1993).
func (f *function) buildRegion(header int, blocks []int) *region {
	r := &region{header: header, blocks: blocks}
	for _, block := range blocks {
		if block != header && (f.blocks[block].resumable || f.hasPredecessorOutside(block, blocks)) {
			r.sideEntries = append(r.sideEntries, block)
		}
	}
	for _, component := range f.findComponents(r) {
		first := component[0]
		if len(component) == 1 && (first == header || !slices.Contains(f.blocks[first].successors, first)) {
			r.children = append(r.children, &region{header: first, blocks: component})
			continue
		}
		entry := slices.IndexFunc(component, func(block int) bool { return f.hasPredecessorOutside(block, component) })
		r.children = append(r.children, f.buildRegion(component[max(entry, 0)], component))
	}
	return r
}

func (f *function) hasPredecessorOutside(block int, blocks []int) bool {
	return slices.ContainsFunc(f.blocks[block].predecessors, func(p int) bool { return !containsSorted(blocks, p) })
}

// findComponents returns the strongly connected components of r, by Tarjan's algorithm. They are in topological order
// with the header first, and otherwise close to the compiler's order.
func (f *function) findComponents(r *region) (components [][]int) {
	const finished = 1 << 30
	stackIndexOf := make(map[int]int, len(r.blocks))
	var stack []int
	var visit func(block int) (lowLink int)
	visit = func(block int) int {
		stackIndex, visited := stackIndexOf[block]
		if visited {
			return stackIndex
		}
		stackIndex = len(stack)
		stackIndexOf[block] = stackIndex
		stack = append(stack, block)
		lowLink := stackIndex
		for _, successor := range f.blocks[block].successors {
			if successor != r.header && r.contains(successor) {
				lowLink = min(lowLink, visit(successor))
			}
		}
		if lowLink == stackIndex {
			components = append(components, slices.Sorted(slices.Values(stack[stackIndex:])))
			for _, member := range stack[stackIndex:] {
				stackIndexOf[member] = finished
			}
			stack = stack[:stackIndex]
		}
		return lowLink
	}
	for _, block := range slices.Backward(r.blocks) {
		if block != r.header {
			visit(block)
		}
	}
	visit(r.header)
	slices.Reverse(components)
	return components
}
