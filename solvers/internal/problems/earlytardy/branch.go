package earlytardy

import (
	"cmp"
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/dual"
)

const (
	// splitBelow is the share of the incumbent's cost above which a bound is too good to need splitting.
	splitBelow = 0.99
	// exhausted is the width of a branch whose search can go no further in memory.
	exhausted = math.MaxInt
	// leastSpread is the deviation of the longest load, in mean durations, that whole jobs alone do not explain.
	leastSpread = 1.5
)

// A branch is a node of the branch and bound: the schedules whose longest machine ends within a range.
//
// Where earliness dominates, a relaxation likes to mix one very long machine with even ones. That
// is far cheaper than any schedule and points to none; within a narrow range it is tight again.
type branch struct {
	shortest, longest int64
	bound             float64
	drops             []float64 // from each price of the capacity relaxation to the next
	multipliers       []float64 // nil until the capacity relaxation has given them
	width             int       // of the widest beam that has searched it
}

// byTurn puts first the branch that has had least attention, and then the most promising.
func byTurn(x, y *branch) int {
	return cmp.Or(cmp.Compare(x.width, y.width), cmp.Compare(len(x.multipliers), len(y.multipliers)), cmp.Compare(x.bound, y.bound))
}

// explore bounds each branch and then searches them in turn, until all are closed or exhausted.
func (s *solver) explore(visit func(*branch)) {
	s.branches = []*branch{s.root()}
	for !s.done() {
		s.branches = slices.DeleteFunc(s.branches, func(b *branch) bool { return b.bound > s.cutoff() })
		if s.raiseToBranches(); len(s.branches) == 0 {
			return
		}
		switch b := slices.MinFunc(s.branches, byTurn); {
		case b.width == exhausted:
			return
		case b.multipliers == nil:
			s.relaxCapacity(b)
		default:
			visit(b)
		}
	}
}

// root returns the branch of all schedules.
func (s *solver) root() *branch {
	b := &branch{longest: s.horizon(), bound: float64(s.bound)}
	if !s.idle {
		b.shortest = max((s.total+int64(s.machines)-1)/int64(s.machines), s.longestJob)
	}
	return b
}

// split cuts a branch in two if its ascent is held up by a mixture of unlike loads. longest has the highest
// load of each step, to within resolution.
func (s *solver) split(b *branch, ascent *dual.Ascent, longest []float64, resolution float64) bool {
	if s.idle || !slowedToBranch.holds(ascent) || ascent.Best >= splitBelow*s.cutoff() {
		return false
	}
	middle, deviation := ascent.Blend(longest)
	if deviation <= max(leastSpread*float64(s.total)/float64(len(s.jobs)), resolution) || int64(middle) < b.shortest || int64(middle) >= b.longest {
		return false
	}
	upper := *b
	b.longest, upper.shortest = int64(middle), int64(middle)+1
	s.branches = append(s.branches, &upper)
	return true
}

func (s *solver) raiseBranch(b *branch, bound float64) {
	b.bound = max(b.bound, bound)
	s.raiseToBranches()
}

func (s *solver) raiseToBranches() {
	lowest := math.Inf(1)
	for _, b := range s.branches {
		lowest = min(lowest, b.bound)
	}
	s.raise(lowest)
}
