package makespan

import (
	"math"
	"slices"
	"testing"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
)

// small draws a line with ties and zeros. It returns a solver whose incumbent is the jobs' own order, and the optimum.
func small(seed uint64) (s *solver, optimum int64) {
	rand := search.NewRand(seed)
	n, m, longest := rand.Between(1, 7), rand.Between(1, 6), []int{2, 30}[seed%2]
	durations := make([]int64, n*m)
	for i := range durations {
		durations[i] = int64(rand.Between(0, longest))
	}
	durations[0]++ // a makespan of 0 would end the run at once
	s = &solver{Line: NewLine(durations, m, fixedpoint.One), run: search.NewRun(seed, 0), bestEnd: math.MaxInt64}
	s.record(plan.Identity(n), s.makespan(plan.Identity(n)))
	optimum = s.bestEnd
	solvertest.Permutations(plan.Identity(n), func(order []int) { optimum = min(optimum, s.makespan(order)) })
	return s, optimum
}

func TestBranchAndBoundAloneProvesTheOptimum(t *testing.T) {
	for seed := range uint64(500) {
		s, want := small(seed)
		for b := newBranchAndBound(s); !s.run.Stopped(); {
			b.turn()
		}
		if s.Bound() > want || s.bestEnd != want || s.makespan(s.best) != want || s.run.Bound() != float64(want) {
			t.Fatalf("seed %d: %d between bounds %d and %v, but the optimum is %d", seed, s.bestEnd, s.Bound(), s.run.Bound(), want)
		}
	}
}

func TestABeamThatDropsNothingFindsTheOptimum(t *testing.T) {
	for seed := range uint64(200) {
		s, want := small(seed)
		r := newRebuilder(s)
		found := r.beam.search(pass{order: s.best, to: s.n, window: s.n, width: 5040, limit: s.bestEnd + 1, guide: r.drawGuide()})
		if len(found) != s.n || s.makespan(found) != want {
			t.Fatalf("seed %d: %v takes %d, but the optimum is %d", seed, found, s.makespan(found), want)
		}
	}
}

func TestAPassKeepsItsEndsAndEveryJob(t *testing.T) {
	for seed := range uint64(200) {
		s, _ := small(seed)
		r, from, to := newRebuilder(s), s.n/4, s.n-s.n/5
		found := r.beam.search(pass{order: s.best, from: from, to: to, window: 2, width: 2, limit: math.MaxInt64, guide: r.drawGuide()})
		if slices.Sort(found[from:to]); !slices.Equal(found, plan.Identity(s.n)) {
			t.Fatalf("seed %d: sorted from %d to %d, it gives %v", seed, from, to, found)
		}
	}
}
