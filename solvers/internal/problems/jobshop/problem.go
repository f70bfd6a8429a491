// Package jobshop routes each job through its steps, each on one of several machines, under the rules
// and objectives of package general.
package jobshop

import (
	"slices"

	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/problems/general"
	"github.com/escala-sched/escala/solvers/internal/problems/general/bounds"
	"github.com/escala-sched/escala/solvers/internal/problems/general/disjunctive"
	"github.com/escala-sched/escala/solvers/internal/problems/general/dispatch"
	"github.com/escala-sched/escala/solvers/internal/problems/jobshop/bottleneck"
	"github.com/escala-sched/escala/solvers/shop"
)

// Definition declares the problem.
func Definition() *problem.Definition {
	return general.Complete(&problem.Definition{
		Name: "job-shop",
		About: shop.Problem{
			Title:     "Job shop",
			Summary:   "Each order passes through several work centres, on a route of its own. Choose the machine and the turn of every step, so that orders are on time or all end early.",
			Notation:  "FJ | rj, sjk, prec, brkdwn | γ",
			Objective: "Objective",
			Generator: generatorParameters(),
			Presets:   presets(),
			Samples:   samples(),
		},
		Generate: generate,
		Methods: slices.Concat([]problem.Method{
			{Search: problem.Auto(auto), Name: "auto", TakesStart: true, Seeded: true,
				Summary: "Tabu search on critical paths with path relinking, or annealing priced by them; proves small instances optimal"},
		}, dispatch.Methods(true), []problem.Method{bottleneck.Method(), disjunctive.Method()}),
		Starter: "mwkr",
		Bound:   bounds.Quick,
	})
}
