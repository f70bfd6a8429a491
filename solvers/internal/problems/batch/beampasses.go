package batch

import (
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
)

const (
	// boldestAim is the share of the gap by which a pass seeks to beat the incumbent. Failures halve it, and successes double it.
	boldestAim = 0.25
	// The width grows by 1 for each so many passes' worth of nodes, so a pass stays a small part of the run so far.
	passesPerWidth = 10
	// freshOdds of the passes keep nothing of the one before.
	freshOdds = 0.23
	// A failure adds urgencyStep to the worth of the jobs that it had no time for; earlier steps fade by urgencyKept.
	urgencyStep, urgencyKept = 0.06, 0.9
)

// passes is large neighbourhood search (Shaw, 1998) by a beam: each pass keeps the last batches of the one before, and
// rebuilds the whole run before them. A pass fails at some release, having packed too little of what comes later. As
// in squeaky wheel optimisation (Joslin and Clements, 1999), those jobs are then worth more to the next.
type passes struct {
	relaxation *relaxation
	deadline   int64
	aim        float64
	width      int
	growth     float64       // the width, before rounding
	urgency    []float64     // by job: a factor on its worth
	path       []placedBatch // of the last pass, as far as it came
}

type placedBatch struct {
	oven int32
	jobs []int
}

func newPasses(r *relaxation) passes {
	return passes{relaxation: r, aim: boldestAim, width: 1, growth: 1, urgency: slices.Repeat([]float64{1}, len(r.jobs))}
}

// begin starts a pass at the latest prices.
func (b *beam) begin() {
	gap := float64(b.makespan - b.time.Ticks(b.run.Bound()))
	b.deadline = b.makespan - max(int64(b.aim*gap), 1)
	b.catalogue = b.relaxation.catalogue(b.deadline, b.urgency)
	b.addRoot()
	var used int64
	for _, kept := range b.path[:b.toKeep()] {
		members := make([]int32, len(kept.jobs))
		for i, j := range kept.jobs {
			members[i] = b.places[j]
		}
		used += b.addNode(label{length: b.merged(kept.jobs).duration, oven: kept.oven, parent: int32(len(b.nodes) - 1)}, members).length
	}
	b.now = used / b.resolution
	b.run.Spend(2*b.words*len(b.nodes) + b.extend())
}

// toKeep draws how many batches of the path stay: fewer than meet the deadline.
func (b *beam) toKeep() int {
	free, inTime := slices.Repeat([]int64{b.deadline}, b.machines), 0
	for _, placed := range b.path {
		all := b.merged(placed.jobs)
		if free[placed.oven] -= all.duration; free[placed.oven] < all.release {
			break
		}
		inTime++
	}
	if b.run.Rand.Float() < freshOdds {
		return 0
	}
	return b.run.Rand.Intn(inTime)
}

// succeed offers the schedule of the newest node.
func (b *beam) succeed() {
	b.trace(len(b.nodes) - 1)
	p := make(plan.Plan, b.machines)
	for _, placed := range slices.Backward(b.path) {
		p[placed.oven] = appendBatch(p[placed.oven], placed.jobs)
	}
	b.keep(p)
	b.waiting, b.aim = 0, min(2*b.aim, boldestAim)
}

// fail learns from the node that came furthest.
func (b *beam) fail() {
	furthest := 0
	for i := range b.nodes {
		if b.nodes[i].placed >= b.nodes[furthest].placed {
			furthest = i
		}
	}
	b.trace(furthest)
	wall := b.entries[b.leaders[b.nodes[furthest].placed]].release
	for j, job := range b.jobs { // those just before the wall could have filled its batches
		blame := min(max(1+float64(job.release-wall)/float64(b.relaxation.longest+1), 0), 1)
		b.urgency[j] = 1 + float64((b.urgency[j]-1)*urgencyKept) + float64(urgencyStep*blame)
	}
	const nodeBytes = 70
	stages := min(float64(b.makespan)*float64(b.machines)/float64(b.resolution), float64(stagesPerBatch*len(b.jobs))) + 1
	b.growth = min(b.growth+float64(len(b.nodes))/(passesPerWidth*stages), mostBeamBytes/(stages*float64(nodeBytes+8*(b.words+b.machines))))
	b.aim, b.width = b.aim/2, max(int(b.growth), 1)
}

// trace makes the path that of a node.
func (b *beam) trace(at int) {
	for b.path = b.path[:0]; at > 0; at = int(b.nodes[at].parent) {
		n := &b.nodes[at]
		placed := placedBatch{n.oven, make([]int, 0, n.to-n.from)}
		for _, i := range b.members[n.from:n.to] {
			placed.jobs = append(placed.jobs, b.entries[i].index)
		}
		b.path = append(b.path, placed)
	}
	slices.Reverse(b.path)
}
