// Package flowshop sequences jobs through a line of machines so that they leave it near one common
// due date: it minimises the sum of |completion − due| (Delgado Vasquez, USP 2017). The flow time is
// that sum for a due date of 0. The makespan has searches of its own, in package makespan.
package flowshop

import (
	_ "embed"

	"github.com/escala-sched/escala/solvers/internal/checker"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/problems/flowshop/makespan"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

var (
	//go:embed samples/print-shop.json
	printShop string
	//go:embed samples/two-machines.json
	twoMachines string
	//go:embed samples/five-by-five.json
	fiveByFive string
	//go:embed samples/cut-and-sew.json
	cutAndSew string
)

// Definition declares the problem.
func Definition() *problem.Definition {
	return &problem.Definition{
		Name: "flow-shop",
		About: shop.Problem{
			Title:     "Flow shop",
			Summary:   "Every job passes along the same line of machines. Order them so that they leave it near one due date, or so that all are done soonest, or spend the least time in the shop.",
			Notation:  "F | prmu, dⱼ = d | Σ |C − d|",
			Objective: "Total deviation",
			Thesis:    "Julio Cesar Delgado Vasquez, Programação de tarefas em um ambiente flow shop com m máquinas para a minimização do desvio absoluto total de uma data de entrega comum, USP, 2017",
			Generator: generatorParameters(),
			Presets:   presets(),
			Samples: []shop.Sample{
				{Title: "Print shop", Summary: "Fourteen orders go from plates to packing, all for the courier who calls at minute 360.", JSON: printShop},
				{Title: "Thesis example", Summary: "Five jobs on two machines, due at 61.", JSON: twoMachines},
				{Title: "Thesis example, five machines", Summary: "Five jobs on five machines, due at 334.", JSON: fiveByFive},
				{Title: "Cut and sew", Summary: "Six orders on two machines, to be done soonest: a case for Johnson's rule.", JSON: cutAndSew},
			},
		},
		Methods: []problem.Method{
			{Search: problem.Auto(auto), Name: "auto", TakesStart: true, Seeded: true,
				Summary: "Beam search with annealing or iterated greedy, and a lower bound; proves small instances optimal"},
			thesisMethod("neh", "Inserts the jobs one by one, each where it costs least", nil),
			thesisMethod("she-r", "NEH, then one pass that gives each position its best swap", (*heuristic).reducedSearch),
			thesisMethod("she-pt", "NEH, then the first swap that improves, until none does", firstImprovement(swap)),
			thesisMethod("she-pi", "NEH, then the first insertion that improves, until none does", firstImprovement(insertion)),
			thesisMethod("she-mt", "NEH, then the best swap, until none improves", bestImprovement(swap)),
			thesisMethod("she-mi", "NEH, then the best insertion, until none improves", bestImprovement(insertion)),
			makespanRule("johnson", "Johnson's rule: the least makespan on two machines", (*makespan.Line).Johnson, (*makespan.Line).RetraceJohnson),
			makespanRule("palmer", "For the makespan: jobs whose durations grow most along the line go first", (*makespan.Line).Palmer, (*makespan.Line).RetracePalmer),
			makespanRule("cds", "For the makespan: Johnson's rule on each way to see the line as two machines", (*makespan.Line).CDS, (*makespan.Line).RetraceCDS),
			problem.ModelMethod("milp-position", "The MILP that gives each job a position in the sequence", milpPosition()),
		},
		Starter:  "neh",
		Validate: validate,
		Check:    check,
		Time:     timePlan,
		Repair:   problem.Repair,
		Bound:    quickBound,
		Generate: generate,
	}
}

// makespanRule declares a textbook rule, which serves no other objective.
func makespanRule(name, summary string, rule func(*makespan.Line, *search.Run, *problem.TraceRecorder) error,
	retrace func(*makespan.Line, []int, *problem.TraceRecorder) *problem.Departure,
) problem.Method {
	return problem.Method{
		Name: name, Summary: summary, Explained: true,
		Retrace: func(schedule *checker.Checker) *problem.Departure {
			return retrace(newData(schedule.Instance).line(), schedule.Plan()[0], problem.Names(schedule.Instance))
		},
		Search: func(in *shop.Instance, _ problem.Values, run *search.Run) error {
			if goal := goalOf(in); goal != shop.Makespan {
				return shop.Errorf("method", "%s does not cover the objective %s, only makespan; use auto or neh", name, goal).WithKind(shop.Unsupported)
			}
			return rule(newData(in).line(), run, problem.NewTraceRecorder(in, run))
		},
	}
}
