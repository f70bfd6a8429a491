// Package tabu shortens the longest path of a classic or flexible job shop.
package tabu

import (
	"math"
	"math/bits"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/search"
)

// A tabuSearch (Glover, 1989) shortens the critical path by the move with the best estimate, even if that is
// worse. For some turns it may not undo the order of a pair of steps (Dell'Amico and Trubian, 1993), nor
// return a step to a machine, unless that promises a new best.
type tabuSearch struct {
	*graph
	rand         *search.Rand
	hasDueDates  bool
	workloadBias int32    // the eighths of a change in duration that count beside an estimate
	best         schedule // since the last start
	turn, stall  int32
	expiry       []int32 // by a hash of a step and a later one, or a machine
	stride       int32
	tenure       int
	crowding     int // jobs a machine, which lengthens blocks and so the tenure
	path         []int32
	chosen       candidate
	fallback     candidate // drawn from the tabu moves
	effort       int
}

type candidate struct {
	move
	estimate int32
	ties     int
}

// A schedule is a graph put aside.
type schedule struct {
	order, machines, middles []int32 // the last two by step
	length                   int32
}

// No one setting is best for all shops, so each start draws its tenure and bias from the range that served some.
const (
	leastTenure, mostTenure = 2, 7
	leastBias, mostBias     = 1, 8
	machineTenure           = 3       // times as long, for a return to a machine
	largestTabuTable        = 1 << 18 // in a larger shop pairs share entries, and a few moves are tabu by chance
)

func newTabuSearch(d *model.Data, rand *search.Rand) *tabuSearch {
	t := &tabuSearch{graph: newGraph(d), rand: rand, hasDueDates: d.Prices.MaxTardiness > 0, stride: int32(len(d.Steps)+len(d.Machines)+1) | 1}
	t.expiry = make([]int32, min(1<<bits.Len64(uint64(t.stride)*uint64(t.stride)), largestTabuTable))
	t.crowding = len(d.Jobs) / len(d.Machines)
	return t
}

func (t *tabuSearch) entry(a, b int32) *int32 { return &t.expiry[int(a*t.stride+b)&(len(t.expiry)-1)] }

func (t *tabuSearch) isTabu(a, b int32) bool { return *t.entry(a, b) > t.turn }

// begin starts from a schedule, with nothing tabu.
func (t *tabuSearch) begin(order, machines []int32) {
	if t.turn += machineTenure * int32(2*t.tenure+1); t.turn > math.MaxInt32/2 {
		t.turn = 0
		clear(t.expiry)
	}
	t.tenure, t.workloadBias = t.rand.Between(leastTenure, mostTenure)+t.crowding, int32(t.rand.Between(leastBias, mostBias))
	t.load(order, machines)
	t.keep()
}

func (t *tabuSearch) keep() {
	b := &t.best
	b.order, b.machines, b.middles = append(b.order[:0], t.order...), append(b.machines[:0], t.machine...), b.middles[:0]
	for _, at := range t.nodes[:t.none] {
		b.middles = append(b.middles, at.end-at.duration/2)
	}
	b.length, t.stall = t.length, 0
}

// step makes one move, and returns its effort, or 0 if there is none to make.
func (t *tabuSearch) step() int {
	t.chosen, t.fallback, t.effort = candidate{estimate: math.MaxInt32}, candidate{}, 0
	if t.scan(); t.chosen.ties == 0 {
		if t.chosen = t.fallback; t.chosen.ties == 0 {
			return 0
		}
	}
	t.forbidUndoing(t.chosen.move)
	t.effort += 3*t.apply(t.chosen.move) + 40*len(t.path) + 3*len(t.lasts) + 100
	if t.turn, t.stall = t.turn+1, t.stall+1; t.length < t.best.length {
		t.keep()
		t.effort += 2 * len(t.order)
	}
	return t.effort
}

func (t *tabuSearch) forbidUndoing(m move) {
	nodes, v, until := t.nodes, m.step, t.turn+1+int32(t.rand.Between(t.tenure, 2*t.tenure))
	switch {
	case m.machine != t.machine[v]:
		*t.entry(v, t.none+1+t.machine[v]) = t.turn + machineTenure*(until-t.turn)
	case nodes[m.after].rank > nodes[v].rank:
		for other := m.after; other != v; other = nodes[other].prev {
			*t.entry(v, other) = until
		}
	default:
		for other := nodes[v].prev; other != m.after; other = nodes[other].prev {
			*t.entry(other, v) = until
		}
	}
}

// weighAfter weighs putting step v just after a later one of its machine.
func (t *tabuSearch) weighAfter(v, later, estimate int32) {
	if estimate <= t.chosen.estimate {
		t.weighPassing(v, later, estimate, true)
	}
}

// weighBefore weighs putting step v just before an earlier one of its machine.
func (t *tabuSearch) weighBefore(v, earlier, estimate int32) {
	if estimate <= t.chosen.estimate {
		t.weighPassing(v, earlier, estimate, false)
	}
}

func (t *tabuSearch) weighPassing(v, farthest, estimate int32, forward bool) {
	nodes, tabu := t.nodes, false
	m := move{v, farthest, mode{t.machine[v], nodes[v].duration}}
	if forward {
		if t.mayReach(nodes[v].jobNext, farthest) {
			return
		}
		for other := farthest; other != v && !tabu; other = nodes[other].prev {
			tabu = t.isTabu(other, v)
		}
	} else {
		if m.after = nodes[farthest].prev; t.mayReach(farthest, nodes[v].jobPrev) {
			return
		}
		for other := farthest; other != v && !tabu; other = nodes[other].next {
			tabu = t.isTabu(v, other)
		}
	}
	t.weigh(m, estimate, tabu && estimate >= t.best.length)
}

// weigh keeps a move that is no worse than the chosen one, with an equal chance among equals.
func (t *tabuSearch) weigh(m move, estimate int32, tabu bool) {
	c := &t.chosen
	if tabu {
		c = &t.fallback
	} else if estimate < c.estimate {
		c.estimate, c.ties = estimate, 0
	}
	if c.ties++; c.ties == 1 || t.rand.Intn(c.ties) == 0 {
		c.move = m
	}
}

func (s schedule) clone() schedule {
	return schedule{slices.Clone(s.order), slices.Clone(s.machines), slices.Clone(s.middles), s.length}
}
