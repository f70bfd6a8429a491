// Package parallel gives each job one of several machines and a place in its order, with releases,
// setups, downtime and pins, for any weighted sum of six measures.
package parallel

import (
	"slices"

	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/problems/general"
	"github.com/escala-sched/escala/solvers/internal/problems/general/bounds"
	"github.com/escala-sched/escala/solvers/internal/problems/general/disjunctive"
	"github.com/escala-sched/escala/solvers/internal/problems/general/dispatch"
	"github.com/escala-sched/escala/solvers/shop"
)

// Definition declares the problem.
func Definition() *problem.Definition {
	return general.Complete(&problem.Definition{
		Name: "parallel",
		About: shop.Problem{
			Title:     "Parallel machines",
			Summary:   "Each order needs one machine. Choose which, and in what order, around shifts, changeovers and breakdowns, so that orders are on time or all end early.",
			Notation:  "R | rj, sjk, Mj, brkdwn | γ",
			Objective: "Objective",
			Generator: generatorParameters(),
			Presets:   presets(),
			Samples:   samples(),
		},
		Generate: generate,
		Methods: slices.Concat([]problem.Method{
			{Search: problem.Auto(auto), Name: "auto", TakesStart: true, Seeded: true,
				Summary: "Annealing from the best dispatch rule, beside a bound; proves small instances optimal"},
		}, dispatch.Methods(false), []problem.Method{
			{Search: moore, Retrace: retraceMoore, Name: "moore", Explained: true,
				Summary: "Moore and Hodgson: the fewest late jobs on one machine, by setting the longest aside"},
			disjunctive.Method(),
		}),
		Starter: "atc",
		Bound:   bounds.Quick,
	})
}
