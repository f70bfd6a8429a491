// Package general assembles the parts that the parallel and job-shop problems share. A job of the first is its own
// single step.
package general

import (
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/problems/general/check"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/shop"
)

// Complete gives a definition the parts that both problems share.
func Complete(d *problem.Definition) *problem.Definition {
	d.Validate, d.Check, d.Freeze = model.Validate, check.Check, freeze
	d.TimeSolution = timing.Operations
	d.RepairSolution = func(in *shop.Instance, solution plan.Solution) plan.Solution {
		return timing.RepairSolution(model.NewData(in), solution)
	}
	d.Time = func(in *shop.Instance, sequences plan.Plan) []shop.Operation {
		return timing.Operations(in, plan.Solution{Sequences: sequences})
	}
	d.Repair = func(in *shop.Instance, sequences plan.Plan) plan.Plan {
		return timing.Repair(model.NewData(in), sequences)
	}
	return d
}
