package earlytardy

import (
	"cmp"
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/search"
)

// A first pass is narrow, to give a schedule soon. Each doubles the width, within the memory that the edge can spare.
const firstBeamWidth, maxBeamBytes = 64, 32 << 20

// A label is a partial schedule: a set of jobs, and the node that each open machine has reached.
type label struct {
	parent, node int32 // in the layer before; what it adds
	closed       int32 // how many of the parent's machines, earliest first, it closes
	cost         int64
	// state hashes the jobs and the machines' end times, place the machines' nodes.
	state, place uint64
	// bound is the least cost of a schedule that begins so; score adds a guess at what overdue jobs will cost.
	bound, score float64
	rest         float64 // the share of the bound that lies after node
}

// A front is where an open machine stands.
type front struct {
	node int32
	rest float64
}

// A layer holds the labels with one number of jobs.
type layer struct {
	labels []label
	fronts [][]front // by label, in order of time
	sets   []uint64  // by label, a few words each
	pool   []front
}

// A link is what stays of a label once its layer is gone.
type link struct{ parent, job, after int32 }

// A beam is beam search (Ow and Morton, 1988) over the network's dynamic programme, with each job taken
// just once and the machine that is free first extended. No schedule that it misses costs less than the
// labels that it dropped, so each pass gives a bound too, and one that drops none is a proof.
type beam struct {
	solver       *solver
	net          *network
	width, words int
	steps        int

	regrets   *regrets
	now, next layer
	trail     [][]link
	seen      map[uint64]int32
	threshold float64 // the score that a new label must beat
	dropped   float64
}

func newBeam(s *solver, net *network) *beam {
	return &beam{solver: s, net: net, width: firstBeamWidth, words: len(s.jobs)/64 + 1, seen: map[uint64]int32{}}
}

func hash(kind, value int32) uint64 { return search.NewRand(uint64(kind)<<32 | uint64(value)).Uint64() }

// widen runs one more pass, after a fix. It returns the bound that this proves, and whether a wider pass fits in memory.
func (b *beam) widen() (bound float64, fits bool) {
	s := b.solver
	b.start()
	for _, job := range s.jobs {
		if job.duration > 0 && len(b.now.labels) > 0 && !b.advance() {
			return 0, false
		}
	}
	b.finish()
	b.width *= 2
	return b.dropped, !math.IsInf(b.dropped, 1) && b.width*(12*len(s.jobs)+32*s.machines+16*b.words+400) <= maxBeamBytes
}

// start solves the network, and makes the first layer: every machine at time 0.
func (b *beam) start() {
	s, net := b.solver, b.net
	_, steps := net.solve(net.multipliers, func(int, int) {})
	net.solveTails(net.loads.share)
	b.regrets, b.trail, b.dropped = newRegrets(net), b.trail[:0], math.Inf(1)
	origin, machines := front{0, net.tails[0].best}, uint64(s.machines)
	root := label{state: machines * hash(1, 0), place: machines * hash(2, 0), bound: s.multiplierSum(net.multipliers) + float64(float64(machines)*origin.rest)}
	b.now = layer{labels: []label{root}, fronts: [][]front{slices.Repeat([]front{origin}, s.machines)}, sets: make([]uint64, b.words)}
	b.spend(3 * steps)
}

func (b *beam) spend(steps int) bool {
	b.steps += steps
	return b.solver.spend(steps)
}

// advance adds one job to every label in every way, and keeps the best of the results.
func (b *beam) advance() bool {
	b.next.labels, b.threshold = b.next.labels[:0], math.Inf(1)
	clear(b.seen)
	for i := range b.now.labels {
		steps := b.extend(int32(i))
		if len(b.next.labels) >= 2*b.width {
			steps += b.prune()
		}
		if !b.spend(steps) {
			return false
		}
	}
	steps := b.prune()
	b.complete()
	b.now, b.next = b.next, b.now
	return b.spend(steps + (60+5*b.solver.machines)*len(b.now.labels))
}

// extend tries each job on the label's earliest machine; then closes that, and tries the next.
func (b *beam) extend(parent int32) (steps int) {
	l, net := b.now.labels[parent], b.net
	fronts, set := b.now.fronts[parent], b.now.sets[int(parent)*b.words:][:b.words]
	l.parent = parent
	for closed, f := range fronts {
		n := &net.nodes[f.node]
		l.closed, l.bound = int32(closed), l.bound-f.rest
		l.state, l.place = l.state-hash(1, n.end), l.place-hash(2, f.node)
		steps += b.regrets.at(n.end, set) + b.branch(&l, n, set)
		if l.bound += net.loads.share(int(n.end)); !(l.bound <= b.solver.cutoff()) {
			break
		}
	}
	return steps
}

// branch makes a label for each job that may follow a node, at once or after idle time.
func (b *beam) branch(l *label, n *node, set []uint64) (steps int) {
	net, cutoff := b.net, b.solver.cutoff()
	for n != nil {
		arcs, excluded := net.arcs[n.from:n.to], n.excluded()
		n, steps = nil, steps+30+8*len(arcs)
		for _, v := range arcs {
			next, tail := &net.nodes[v], net.tails[v].without(excluded)
			switch bound := l.bound + tail; {
			case bound > cutoff:
			case next.job == noJob:
				n = next
			case set[next.job/64]>>(next.job%64)&1 == 0:
				steps += b.addLabel(l, v, bound, tail-net.reduced(next))
			}
		}
	}
	return steps
}

// addLabel adds a label to the next layer, unless it is too poor, or one with the same jobs and end times costs less.
func (b *beam) addLabel(parent *label, v int32, bound, rest float64) (steps int) {
	n := &b.net.nodes[v]
	score := bound + b.regrets.without(n.job)
	if math.IsInf(score, 1) {
		return 0
	}
	if score >= b.threshold {
		b.dropped = min(b.dropped, bound)
		return 4
	}
	l := label{
		parent: parent.parent, node: v, closed: parent.closed, cost: parent.cost + b.net.jobs[n.job].cost(int64(n.end)),
		state: parent.state + hash(0, n.job) + hash(1, n.end), place: parent.place + hash(2, v), bound: bound, score: score, rest: rest,
	}
	// Equal costs on other nodes both stay: dominance may bar the best continuation from either.
	switch i, seen := b.seen[l.state]; {
	case seen && l.cost < b.next.labels[i].cost:
		b.next.labels[i] = l
	case !seen || l.cost == b.next.labels[i].cost && l.place != b.next.labels[i].place:
		b.seen[l.state], b.next.labels = int32(len(b.next.labels)), append(b.next.labels, l)
	}
	return 80
}

// prune cuts the next layer down to the width.
func (b *beam) prune() (steps int) {
	labels := b.next.labels
	if len(labels) <= b.width {
		return 0
	}
	search.Select(labels, b.width, func(l *label) float64 { return l.score })
	b.threshold, b.next.labels = labels[b.width].score, labels[:b.width]
	for i := b.width; i < len(labels); i++ {
		b.dropped = min(b.dropped, labels[i].bound)
	}
	clear(b.seen)
	for i := range b.next.labels {
		b.seen[labels[i].state] = int32(i)
	}
	return 70 * len(labels)
}

// complete gives the labels of the next layer their sets and fronts.
func (b *beam) complete() {
	next, nodes := &b.next, b.net.nodes
	next.fronts, next.sets = next.fronts[:0], next.sets[:0]
	next.pool = slices.Grow(next.pool[:0], len(next.labels)*b.solver.machines)
	links := make([]link, len(next.labels))
	for i, l := range next.labels {
		job, open := nodes[l.node].job, b.now.fronts[l.parent][l.closed:]
		links[i] = link{l.parent, job, nodes[open[0].node].job}
		next.sets = append(next.sets, b.now.sets[int(l.parent)*b.words:][:b.words]...)
		next.sets[i*b.words+int(job/64)] |= 1 << (job % 64)
		from, before := len(next.pool), 1
		for before < len(open) && open[before].node < l.node {
			before++
		}
		next.pool = append(append(append(next.pool, open[1:before]...), front{l.node, l.rest}), open[before:]...)
		next.fronts = append(next.fronts, next.pool[from:])
	}
	b.trail = append(b.trail, links)
}

// finish offers the cheapest label of the last layer.
func (b *beam) finish() {
	if len(b.now.labels) == 0 {
		return
	}
	s, cheapest := b.solver, slices.MinFunc(b.now.labels, func(x, y label) int { return cmp.Compare(x.cost, y.cost) })
	at, links := int32(slices.Index(b.now.labels, cheapest)), make([]link, len(b.trail))
	for depth := len(b.trail) - 1; depth >= 0; depth-- {
		links[depth] = b.trail[depth][at]
		at = links[depth].parent
	}
	p, machineOf, used := make(plan.Plan, s.machines), make([]int, len(s.jobs)), 0
	for j, job := range s.jobs {
		if job.duration == 0 {
			p[0] = append(p[0], j) // for the annealing to move
		}
	}
	for _, l := range links {
		if l.after == noJob {
			machineOf[l.job], used = used, used+1
		} else {
			machineOf[l.job] = machineOf[l.after]
		}
		p[machineOf[l.job]] = append(p[machineOf[l.job]], int(l.job))
	}
	b.dropped = min(b.dropped, float64(cheapest.cost))
	s.polish(p)
}
