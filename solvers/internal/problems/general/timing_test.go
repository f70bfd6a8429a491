package general_test

import (
	"math"
	"slices"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/problems/general"
	"github.com/escala-sched/escala/solvers/internal/problems/general/generaltest"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
	"github.com/escala-sched/escala/solvers/shop"
)

func eachInstance(seeds uint64, steps int, visit func(*problem.Definition, *shop.Instance, *search.Rand)) {
	for _, name := range []string{"parallel", "job-shop"} {
		for seed := range seeds {
			visit(general.Complete(&problem.Definition{Name: name}), generaltest.Draw(name, seed, steps, 1+int(seed%3)), search.NewRand(seed))
		}
	}
}

func TestTheBestPlanIsTheOptimumAndTheCheckerAgreesWithTheTiming(t *testing.T) {
	eachInstance(96, 4, func(definition *problem.Definition, in *shop.Instance, _ *search.Rand) {
		d, best := model.NewData(in), math.Inf(1)
		solvertest.Permutations(plan.Identity(len(d.Steps)+len(d.Machines)-1), func(order []int) {
			p := plan.Plan{nil}
			for _, s := range order {
				if s >= len(d.Steps) {
					p = append(p, nil)
				} else {
					p[len(p)-1] = append(p[len(p)-1], s)
				}
			}
			if cost, feasible := timing.Evaluate(d, p); feasible && d.Objective(cost) < best {
				best = d.Objective(cost)
				if report := definition.CheckSchedule(in, definition.Time(in, p)); !report.Valid || !solvertest.Near(report.Objective, best) {
					t.Fatalf("%v costs %v, but the checker says %+v of\n%s", p, best, report, solvertest.JSON(in))
				}
			}
		})
		if optimum := generaltest.Optimum(in); !solvertest.Near(best, optimum) {
			t.Fatalf("best plan %v, optimum %v, of\n%s", best, optimum, solvertest.JSON(in))
		}
	})
}

// anyPlan may leave steps out, repeat them, and break every rule.
func anyPlan(d *model.Data, r *search.Rand) plan.Plan {
	p := make(plan.Plan, len(d.Machines))
	for range r.Intn(2 * len(d.Steps)) {
		k := r.Intn(len(p))
		p[k] = append(p[k], r.Intn(len(d.Steps)))
	}
	return p
}

func TestRepairMakesAnyPlanValidAndLeavesAValidOne(t *testing.T) {
	eachInstance(300, 12, func(definition *problem.Definition, in *shop.Instance, r *search.Rand) {
		d := model.NewData(in)
		repaired := timing.Repair(d, anyPlan(d, r))
		cost, feasible := timing.Evaluate(d, repaired)
		report := definition.CheckSchedule(in, definition.Time(in, repaired))
		if !feasible || !report.Valid || !solvertest.Near(report.Objective, d.Objective(cost)) || !slices.EqualFunc(repaired, timing.Repair(d, repaired), slices.Equal) {
			t.Fatalf("%v costs %v, and the checker says %+v of\n%s", repaired, d.Objective(cost), report, solvertest.JSON(in))
		}
	})
}

func TestAFreezeKeepsWhatHasStartedAndStartsNothingElse(t *testing.T) {
	eachInstance(300, 10, func(definition *problem.Definition, in *shop.Instance, r *search.Rand) {
		d := model.NewData(in)
		old := definition.Time(in, timing.Repair(d, anyPlan(d, r)))
		until := old[r.Intn(len(old))].End
		frozen, err := definition.Freeze(in, old, until)
		if err != nil {
			t.Fatalf("%v at %v, of\n%s", err, until, solvertest.JSON(in))
		}
		next := definition.Time(frozen, definition.Repair(frozen, anyPlan(d, r)))
		past := func(operations []shop.Operation) []shop.Operation {
			operations = slices.DeleteFunc(slices.Clone(operations), func(op shop.Operation) bool { return op.Start >= until })
			for i := range operations {
				if op := &operations[i]; op.Kind == shop.KindSetup { // a step of length 0 may share it with the pinned one
					op.Job, op.Step = "", 0
				}
			}
			return operations
		}
		if report := definition.CheckSchedule(in, next); !report.Valid || !slices.Equal(past(old), past(next)) {
			t.Fatalf("frozen at %v, %v became %v: %v, of\n%s", until, old, next, report.Violations, solvertest.JSON(in))
		}
	})
}
