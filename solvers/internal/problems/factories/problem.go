// Package factories places each job on one of the unrelated machines of several factories: it
// minimises the makespan (Bridi, UFSM 2021).
package factories

import (
	_ "embed"

	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/shop"
)

var (
	//go:embed samples/mouldings.json
	mouldings string
	//go:embed samples/three-factories.json
	threeFactories string
)

// Definition declares the problem.
func Definition() *problem.Definition {
	return &problem.Definition{
		Name: "factories",
		About: shop.Problem{
			Title:     "Several factories",
			Summary:   "A job takes longer on some machines than on others, and some cannot run it at all. Share the jobs among the factories so that the last one ends as early as it can.",
			Notation:  "R | multifact | Cmax",
			Objective: "Makespan",
			Thesis:    "Angelita Pezzi Pasqualon Bridi, Algoritmos heurísticos para solução de problemas de sequenciamento em máquinas paralelas não-relacionadas em multi-fábricas, UFSM, 2021",
			Generator: generatorParameters(),
			Presets:   presets(),
			Samples: []shop.Sample{
				{Title: "Plastic mouldings", Summary: "Eight presses in three plants share the orders. Large moulds fit only the large presses, and food ware stays out of Joinville.", JSON: mouldings},
				{Title: "Thesis example", Summary: "Twenty jobs for three factories of one machine each.", JSON: threeFactories},
			},
		},
		Methods: []problem.Method{
			{Search: problem.Auto(auto), Name: "auto", TakesStart: true, Seeded: true,
				Summary: "Ejection chains, guided and bounded by Lagrangian duals; proves small and many mid-sized instances optimal"},
			fourPhase("spt", "its shortest job", shortestFirst),
			fourPhase("lpt", "its longest job", longestFirst),
			fourPhase("fcfs", "the next job in the list", asListed),
			problem.ModelMethod("milp-assignment", "One binary variable for each job and machine, as in (1.3) to (1.6)", milpAssignment()),
		},
		Starter:  "four-phase-spt",
		Validate: validate,
		Check:    check,
		Time:     timePlan,
		Repair:   problem.Repair,
		Bound:    quickBound,
		Generate: generate,
	}
}
