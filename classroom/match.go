package classroom

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

// departure returns where valid operations first leave the heuristic that gave the expected schedule,
// or nil. Where that is no rule, or the instance is too large to retrace, only its own ties are right.
func departure(in *shop.Instance, operations []shop.Operation, expected *shop.Result) *solvers.Departure {
	difference := firstDifference(in, operations, expected)
	if difference == nil {
		return nil
	}
	if departure, err := solvers.CheckRule(in, expected.Method, operations); err == nil {
		return departure
	}
	return difference
}

// firstDifference compares valid operations with the expected schedule, but for what does not
// matter: which of several alike machines runs a job, the order on a factory's machine, and when a
// job passes a line's earlier machines.
func firstDifference(in *shop.Instance, operations []shop.Operation, expected *shop.Result) *solvers.Departure {
	near := func(a, b float64) bool { return math.Abs(a-b) <= 1e-6*max(math.Abs(b), 1) }
	schema, _ := shop.SchemaOf(in.Problem) // the instance is valid
	got, want := lastOperations(in, schema, operations), lastOperations(in, schema, expected.Operations)
	byStart := func(a, b stepID) int {
		return cmp.Or(cmp.Compare(want[a].Start, want[b].Start), cmp.Compare(a.job, b.job), a.step-b.step)
	}
	forwards, backwards := map[string]string{}, map[string]string{}
	for _, step := range slices.SortedFunc(maps.Keys(want), byStart) {
		g, w := got[step], want[step]
		// Where the order is free, a job is placed by the jobs that share its machine; elsewhere, by its times.
		placed := near(g.End, w.End)
		if schema.Has(shop.FreeOrder) {
			if forwards[g.Machine] == "" && backwards[w.Machine] == "" {
				forwards[g.Machine], backwards[w.Machine] = w.Machine, g.Machine
			}
			placed = forwards[g.Machine] == w.Machine
		}
		if !placed || !near(g.End-g.Start, w.End-w.Start) {
			return &solvers.Departure{Job: step.job, Why: fmt.Sprintf("%s runs %s, but %s runs it %s.", step, placing(g), expected.Method, placing(w))}
		}
	}
	if report, _ := solvers.Check(in, operations); !near(report.Objective, expected.Objective) {
		return &solvers.Departure{Why: fmt.Sprintf("The objective is %s, but %s gives %s.", textformat.Number(report.Objective), expected.Method, textformat.Number(expected.Objective))}
	}
	return nil
}

func placing(op shop.Operation) string {
	return fmt.Sprintf("on %s from %s to %s", textformat.Echo(op.Machine), textformat.Number(textformat.Round(op.Start)), textformat.Number(textformat.Round(op.End)))
}

// A stepID names a job and, where it has a route of its own, one of its steps.
type stepID struct {
	job  string
	step int
}

func (id stepID) String() string {
	if id.step == 0 {
		return textformat.Echo(id.job)
	}
	return fmt.Sprintf("Step %d of %s", id.step, textformat.Echo(id.job))
}

func lastOperations(in *shop.Instance, schema shop.Schema, operations []shop.Operation) map[stepID]shop.Operation {
	byStep := map[stepID]shop.Operation{}
	for _, op := range operations {
		if op.Kind == shop.KindJob && (!schema.Has(shop.Line) || op.Machine == in.Machines[len(in.Machines)-1].ID) {
			id := stepID{job: op.Job}
			if schema.Has(shop.Steps) {
				id.step = max(op.Step, 1)
			}
			byStep[id] = op
		}
	}
	return byStep
}
