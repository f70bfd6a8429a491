// Package earlytardy schedules jobs just in time on identical machines: it minimises the weighted
// sum of earliness and tardiness, with or without idle time (Amorim, UFAM 2013).
package earlytardy

import (
	_ "embed"

	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/shop"
)

var (
	//go:embed samples/joinery.json
	joinery string
	//go:embed samples/thesis.json
	thesisExample string
	//go:embed samples/thesis-idle.json
	thesisExampleIdle string
)

// Definition declares the problem.
func Definition() *problem.Definition {
	return &problem.Definition{
		Name: "earliness-tardiness",
		About: shop.Problem{
			Title:     "Just in time",
			Summary:   "Every job has a due date. Finishing early costs storage and finishing late costs goodwill, so land each as near its date as the machines allow.",
			Notation:  "P || Σ αE + βT",
			Objective: "Earliness and tardiness cost",
			Thesis:    "Rainer Xavier de Amorim, Um estudo sobre formulações matemáticas e estratégias algorítmicas para problemas de escalonamento em máquinas paralelas com penalidades de antecipação e atraso, UFAM, 2013",
			Generator: generatorParameters(),
			Presets:   presets(),
			Samples: []shop.Sample{
				{Title: "Joinery orders", Summary: "Three routers cut a week of orders, each for its delivery van.", JSON: joinery},
				{Title: "Thesis example", Summary: "Eight jobs on three machines that never wait.", JSON: thesisExample},
				{Title: "Thesis example, with waiting", Summary: "The same eight jobs, on machines that may stand idle.", JSON: thesisExampleIdle},
			},
		},
		Methods: []problem.Method{
			{Search: problem.Auto(auto), Name: "auto", TakesStart: true, Seeded: true,
				Summary: "Annealing, guided and bounded by a Lagrangian dual; proves small and many mid-sized instances optimal"},
			{Search: edd, Retrace: retraceEDD, Name: "edd", Explained: true,
				Summary: "Earliest due date first, each job to the machine that is free first"},
			listMethod("ils", "Iterated local search on one list of jobs, with restarts", ils, ilsParameters()),
			listMethod("ils-pr", "Iterated local search that relinks pairs of local optima", ilsPR, ilsPRParameters()),
			listMethod("ga-pr", "Genetic algorithm that relinks pairs of children, with no local search", gaPR, gaPRParameters()),
			listMethod("ga-ls-pr", "Genetic algorithm with local search, which relinks pairs of local optima", gaLSPR, gaLSPRParameters()),
			listMethod("ils-m", "Iterated local search on a large set of lists at once", ilsM, ilsMParameters()),

			problem.ModelMethod("milp-sequence", "MILP that picks each job's predecessor and machine: PIM-TO with idle time, PIM-STO without", problem.Model{Size: sizeSequence, Build: buildSequence}),
			problem.ModelMethod("milp-time-indexed", "MILP that picks each job's time: PI-TO-IT with idle time, PI-STO-IT for one machine without", problem.Model{Size: sizeTimeIndexed, Build: buildTimeIndexed}),
			problem.ModelMethod("milp-flow", "The thesis's own MILP, PI-STO-JIT: machines flow through time without waiting; can miss the optimum on several machines", problem.Model{Size: sizeFlow, Build: buildFlow}),
			problem.ModelMethod("milp-arc-time", "MILP that picks which job follows which and when, without waiting; can miss the optimum on several machines", problem.Model{Size: sizeArcTime, Build: buildArcTime}),
		},
		Starter:  "edd",
		Validate: validate,
		Check:    check,
		Time:     timePlan,
		Repair:   problem.Repair,
		Bound:    quickBound,
		Generate: generate,
	}
}
