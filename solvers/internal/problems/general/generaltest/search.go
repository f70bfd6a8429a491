package generaltest

import (
	"testing"

	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/problems/general"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
	"github.com/escala-sched/escala/solvers/shop"
)

// RunSearch runs one search alone from [timing.InitialPlan], with every move verified, until it reaches target or has
// spent work. It returns the objective, or +Inf if it found no feasible schedule. The test fails unless the checker
// agrees with the search.
func RunSearch(
	t testing.TB, in *shop.Instance, newSearch func(*model.Data, *search.Run) func() bool, target float64, work int64,
) float64 {
	t.Helper()
	d, run := model.NewData(in), search.NewRun(1, work)
	run.Verify = true
	timing.Offer(d, run, timing.InitialPlan(d))
	run.Raise(target)
	if !run.Stopped() {
		run.Share(&search.Part{Turn: newSearch(d, run), Share: 1})
	}
	checked := general.Complete(&problem.Definition{Name: in.Problem}).SolutionObjective(in, run.Incumbent())
	if checked != run.Objective() && !solvertest.Near(checked, run.Objective()) {
		t.Fatalf("the search has the objective %v, and the checker %v, in\n%s", run.Objective(), checked,
			solvertest.JSON(in))
	}
	return checked
}
