package batch

import (
	"math"
	"math/bits"
	"slices"
)

const (
	// mostCandidates of the next leaders may join a batch: earlier jobs are better left for later.
	mostCandidates = 120
	// mostFitting of those, the densest, enter one knapsack, and fillSteps end it: its first, greedy branches are the likeliest.
	mostFitting, fillSteps = 24, 3000
	// mostPressing of the next leaders are checked for having time left.
	mostPressing = 10
)

// A filler is the search for the batches that can come before one node.
type filler struct {
	window     []uint64 // the candidates as a set, which sorts them; empty between uses
	candidates []int32  // the places of the jobs that could join the leader
	pressing   []int32
	fitting    []item // the candidates for one length; job is a place

	batch   []int32
	child   label // with its parent's hash
	stage   *stage
	lastEnd int64 // of any batch that could come before the child
	steps   int
}

// extend offers the good batches for the newest node's leader, in the oven that is free longest.
func (b *beam) extend() (steps int) {
	n := &b.nodes[len(b.nodes)-1]
	_, free := b.newest()
	place, end := b.leaders[n.placed], slices.Max(free)
	leader, oven := &b.entries[place], slices.Index(free, end)
	if leader.release+leader.duration > end {
		return 0
	}
	var used, others int64
	for k, time := range free {
		if used += b.deadline - time; k != oven {
			others = max(others, time)
		}
	}
	b.steps = 0
	b.findCandidates(n, end)
	// try searches the batches in which a job is the longest, and the densest of those as long.
	charge := b.chargeTo(end)
	try := func(longest *entry, after int32, worth float64, room int64) {
		start := end - longest.duration
		b.stage, b.lastEnd = b.stageAt(used+longest.duration), max(others, start)
		b.child = label{hash: n.hash, length: longest.duration, oven: int32(oven), parent: int32(len(b.nodes) - 1)}
		b.complete(after, start, room, n.score+worth-charge+b.chargeTo(start))
	}
	b.batch = append(b.batch[:0], place)
	try(leader, -1, leader.worth, b.capacity-leader.size)
	for _, i := range b.candidates {
		if e := &b.entries[i]; e.duration > leader.duration {
			b.batch = append(b.batch[:1], i)
			try(e, i, leader.worth+e.worth, b.capacity-leader.size-e.size)
		}
	}
	return 4 * b.steps
}

// findCandidates lists the jobs that could share a batch with a node's leader that ends at a time, the densest first.
func (b *beam) findCandidates(n *node, end int64) {
	left, _ := b.newest()
	leader, found := b.entries[b.leaders[n.placed]].job, 0
	b.pressing, b.candidates = b.pressing[:0], b.candidates[:0]
	for _, i := range b.leaders[n.placed+1:] {
		if b.steps++; !has(left, i) {
			continue
		}
		if len(b.pressing) < mostPressing {
			b.pressing = append(b.pressing, i)
		}
		pair := leader
		if pair.add(&b.entries[i].job); pair.size <= b.capacity && pair.release+pair.duration <= end {
			b.window[i/64] |= 1 << (i % 64)
			if found++; found == mostCandidates {
				break
			}
		}
	}
	for word, rest := range b.window {
		for ; rest != 0; rest &= rest - 1 {
			b.candidates = append(b.candidates, int32(64*word+bits.TrailingZeros64(rest)))
		}
	}
	clear(b.window)
	b.steps += 2 * found
}

// complete fills the batch with jobs that are there by its start, and are shorter or come after a place.
func (b *beam) complete(after int32, start, room int64, score float64) {
	b.fitting, b.steps = b.fitting[:0], b.steps+6
	for _, i := range b.candidates {
		e := &b.entries[i]
		if b.steps++; len(b.fitting) == mostFitting || len(b.fitting) == 0 && b.hopeless(score, e.density, room, e.size) {
			break
		}
		if e.size <= room && e.release <= start && (e.duration < b.child.length || e.duration == b.child.length && i > after) {
			b.fitting = append(b.fitting, item{int(i), e.size, e.worth, e.density})
		}
	}
	b.fill(b.fitting, room, math.MaxInt64, score, b.steps+fillSteps)
}

// hopeless is Dantzig's bound: the room, filled at the density of the next job, would not get the batch into its stage.
func (b *beam) hopeless(score, density float64, room, size int64) bool {
	return size > 0 && score+float64(density*float64(room)) <= b.stage.threshold
}

// fill is depth-first branch and bound for a knapsack. It admits every batch that beats its stage's
// threshold and is maximal: skipped is the least size that it passed over.
func (b *beam) fill(items []item, room, skipped int64, score float64, lastStep int) {
	for i := range items {
		next := &items[i]
		if b.steps++; b.steps > lastStep || b.hopeless(score, next.density, room, next.size) {
			return
		}
		if next.size <= room {
			b.batch, b.steps = append(b.batch, int32(next.job)), b.steps+4
			b.fill(items[i+1:], room-next.size, skipped, score+next.value, lastStep)
			b.batch, skipped = b.batch[:len(b.batch)-1], min(skipped, next.size)
		}
	}
	if skipped > room && score > b.stage.threshold && !b.strands() {
		b.child.score, b.steps = score, b.steps+12
		b.addLabel(b.stage, b.child, b.batch)
	}
}

// strands reports whether the batch leaves out a job for which there would be no time.
func (b *beam) strands() bool {
	b.steps += 3
	for _, i := range b.pressing {
		if e := &b.entries[i]; e.release+e.duration > b.lastEnd && !slices.Contains(b.batch, i) {
			return true
		}
	}
	return false
}
