// Package batch groups jobs into batches for identical ovens: it minimises the makespan, with or
// without releases (Trindade, UFSM 2014).
package batch

import (
	_ "embed"

	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/shop"
)

var (
	//go:embed samples/burn-in.json
	burnIn string
	//go:embed samples/one-oven.json
	oneOven string
	//go:embed samples/three-ovens.json
	threeOvens string
	//go:embed samples/releases.json
	releasesOneOven string
	//go:embed samples/releases-two-ovens.json
	releasesTwoOvens string
)

// Definition declares the problem.
func Definition() *problem.Definition {
	return &problem.Definition{
		Name: "batch",
		About: shop.Problem{
			Title:     "Batch ovens",
			Summary:   "An oven takes several jobs at once, as many as fit, and stays shut until the longest is done. Group the jobs so that the last oven opens as early as it can.",
			Notation:  "P | batch, s, r | Cmax",
			Objective: "Makespan",
			Thesis:    "Renan Spencer Trindade, Modelos matemáticos para os problemas de dimensionamento e programação de bateladas em máquina única e máquinas paralelas, UFSM, 2014",
			Generator: generatorParameters(),
			Presets:   presets(),
			Samples: []shop.Sample{
				{Title: "Chip burn-in", Summary: "Three ovens of 32 boards stress lots of chips as they come off the line.", JSON: burnIn},
				{Title: "Thesis example, one oven", Summary: "Ten jobs, all there from the start.", JSON: oneOven},
				{Title: "Thesis example, three ovens", Summary: "The same ten jobs, shared among three ovens.", JSON: threeOvens},
				{Title: "Thesis example, releases", Summary: "Seven jobs arrive one by one at a single oven.", JSON: releasesOneOven},
				{Title: "Thesis example, releases and two ovens", Summary: "The same seven jobs, for two smaller ovens.", JSON: releasesTwoOvens},
			},
		},
		Methods: []problem.Method{
			{Search: problem.Auto(auto), Name: "auto", TakesStart: true, Seeded: true,
				Summary: "Local search under bin-packing bounds; proves small and many large instances optimal"},
			{Search: fitRule((*data).firstFit, "first"), Retrace: retraceFit(false), Name: "fflpt", Explained: true,
				Summary: "First fit: each job, the longest first, to the first batch with room"},
			{Search: fitRule((*data).bestFit, "fullest"), Retrace: retraceFit(true), Name: "bflpt", Explained: true,
				Summary: "Best fit: each job, the longest first, to the fullest batch with room"},
			problem.ModelMethod("milp-classic", "The literature's model: any job may join any numbered batch", milpClassic()),
			problem.ModelMethod("milp-ordered", "The thesis's model: each batch is named after its longest or latest job, which removes symmetry", milpOrdered()),
			problem.ModelMethod("milp-arcflow", "Batches as paths in one graph for each duration; for one oven without releases", milpArcFlow()),
		},
		Starter:  "bflpt",
		Validate: validate,
		Check:    check,
		Time:     timePlan,
		Repair:   repair,
		Bound:    lowerBound,
		Generate: generate,
	}
}
