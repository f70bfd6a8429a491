package activitylist

import (
	"math"
	"slices"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/problems/general/dispatch"
	"github.com/escala-sched/escala/solvers/internal/problems/general/generaltest"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
	"github.com/escala-sched/escala/solvers/shop"
)

func TestSearchAloneFindsTheOptimum(t *testing.T) {
	for seed := range uint64(160) {
		problem, machineCount := []string{"parallel", "job-shop"}[seed/8%2], 1+int(seed%3)
		for _, in := range []*shop.Instance{
			generaltest.Draw(problem, seed, 6, machineCount),
			generaltest.DrawIndirectPins(problem, seed, 5, machineCount),
		} {
			optimum := generaltest.Optimum(in)
			if math.IsInf(optimum, 1) {
				continue
			}
			if got := generaltest.RunSearch(t, in, New, optimum, 2_000_000); !solvertest.Near(optimum, got) {
				t.Errorf("got %v, want %v, in\n%s", got, optimum, solvertest.JSON(in))
			}
		}
	}
}

func TestMovesKeepEveryStepOnceInTopologicalOrder(t *testing.T) {
	for seed := range uint64(40) {
		in := generaltest.Draw("job-shop", seed, 30, 3)
		for j := range in.Jobs {
			for i := range in.Jobs[j].Steps {
				in.Jobs[j].Steps[i].Pin = nil // so that only a broken list is infeasible
			}
		}
		d := model.NewData(in)
		list, timer := timing.Linearise(d, timing.InitialPlan(d)), timing.NewTimer(d)
		n := newNeighbourhood(d, search.NewRand(seed))
		for move := range 200 {
			n.makeMove(list, []int{move % len(list)})
			list = slices.Clone(n.candidate)
			timer.Time(list, nil)
			if !timer.Feasible() {
				t.Fatalf("seed %d: move %d gives the infeasible list %v", seed, move, list)
			}
		}
	}
}

func TestSolveImprovesOnEveryDispatchRule(t *testing.T) {
	in := generaltest.Simplify(generaltest.Draw("job-shop", 3, 80, 4), shop.FlowTime)
	for j := range in.Jobs {
		in.Jobs[j].Weight = 1
	}
	d := model.NewData(in)
	rules, run := search.NewRun(1, 0), search.NewRun(1, 500_000)
	dispatch.OfferBest(d, rules)
	Solve(d, run)
	if run.Objective() >= rules.Objective() || run.Bound() <= 0 || run.Bound() > run.Objective() {
		t.Errorf("objective %v and bound %v, where the best rule has %v", run.Objective(), run.Bound(),
			rules.Objective())
	}
}
