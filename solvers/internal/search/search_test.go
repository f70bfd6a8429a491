package search

import (
	"math"
	"slices"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/plan"
)

func TestWorkReplaysTheCallAtWhichARunStopped(t *testing.T) {
	calls := func(run *Run) (count int) {
		for run.Spend(run.Rand.Between(0, 300)) {
			count++
		}
		return count
	}
	for polls := range 20 {
		cancelled := NewRun(3, 0)
		cancelled.Observe = func() bool { polls--; return polls >= 0 }
		if want, got := calls(cancelled), calls(NewRun(3, cancelled.Work())); got != want {
			t.Fatalf("the replay made %d calls, not %d", got, want)
		}
	}
}

func TestAStoppedRunTakesOnlyAFirstSchedule(t *testing.T) {
	run, snapshot := NewRun(1, 1), plan.Plan{{0}}.Clone
	if run.Spend(1000) || !run.Offer(9, snapshot) || run.Offer(8, snapshot) {
		t.Errorf("the run holds %v", run.Objective())
	}
}

func TestExponentialHasMeanOne(t *testing.T) {
	sum := 0.0
	for _, value := range exponentials {
		sum += value
	}
	if mean := sum / float64(len(exponentials)); math.Abs(mean-1) > 0.01 {
		t.Errorf("the mean is %v", mean)
	}
}

func TestSelect(t *testing.T) {
	rand := NewRand(1)
	for range 200 {
		items := make([]float64, rand.Between(2, 40))
		for i := range items {
			items[i] = float64(rand.Intn(12))
		}
		k, sorted := rand.Between(1, len(items)-1), slices.Sorted(slices.Values(items))
		Select(items, k, func(x *float64) float64 { return *x })
		if items[k] != sorted[k] || slices.Max(items[:k]) > items[k] {
			t.Fatalf("%v is not split at %d", items, k)
		}
	}
}

func TestRunRanksByViolationThenObjective(t *testing.T) {
	run := NewRun(1, 0)
	run.Raise(5)
	snapshot := func() plan.Solution { return plan.Solution{Sequences: plan.Plan{{0}}} }
	for _, test := range []struct {
		score     Score
		accepted  bool
		objective float64
	}{
		{Score{Violation: 3, Objective: 1}, true, math.Inf(1)},
		{Score{Violation: 4, Objective: 0}, false, math.Inf(1)},
		{Score{Violation: 2, Objective: 5}, true, math.Inf(1)},
		{Score{Objective: 9}, true, 9},
		{Score{Violation: 1, Objective: 6}, false, 9},
		{Score{Objective: 8}, true, 8},
	} {
		accepted := run.OfferSolution(test.score, snapshot)
		if accepted != test.accepted || run.Objective() != test.objective || run.Stopped() {
			t.Errorf("%+v: accepted %v, objective %v, stopped %v", test, accepted, run.Objective(), run.Stopped())
		}
	}
}
