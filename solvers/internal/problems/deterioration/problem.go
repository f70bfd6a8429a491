// Package deterioration schedules unrelated machines that every job wears, and that maintenance may
// restore. It minimises the makespan (Rodrigues Neto, UFSM 2020).
package deterioration

import (
	_ "embed"

	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

var (
	//go:embed samples/stone-yard.json
	stoneYard string
	//go:embed samples/three-jobs.json
	threeJobs string
	//go:embed samples/maintenance.json
	withMaintenance string
	//go:embed samples/short-maintenance.json
	shortMaintenance string
)

// Definition declares the problem.
func Definition() *problem.Definition {
	return &problem.Definition{
		Name: "deterioration",
		About: shop.Problem{
			Title:     "Wearing machines",
			Summary:   "Every job wears its machine and slows the jobs after it. Maintenance restores full speed but takes time, so choose the order, and when to stop.",
			Notation:  "R | Sdd, Mnt | Cmax",
			Objective: "Makespan",
			Thesis:    "Walter Greff Rodrigues Neto, Uma proposta de resolução para o problema de sequenciamento de tarefas em máquinas paralelas considerando desgastes dependentes da sequência, UFSM, 2020",
			Generator: generatorParameters(),
			Presets:   presets(),
			Samples: []shop.Sample{
				{Title: "Stone yard", Summary: "Hard stone dulls three saws. Two can stop for a fresh blade; the old one cannot.", JSON: stoneYard},
				{Title: "Thesis example", Summary: "Three jobs on one machine, which has no maintenance.", JSON: threeJobs},
				{Title: "Thesis example, with maintenance", Summary: "The same jobs, with a maintenance too long to pay.", JSON: withMaintenance},
				{Title: "Thesis example, with short maintenance", Summary: "At half the length, one maintenance pays.", JSON: shortMaintenance},
			},
		},
		Methods: []problem.Method{
			{Search: problem.Auto(auto), Name: "auto", TakesStart: true, Seeded: true,
				Summary: "Annealing under a Lagrangian bound; proves small instances optimal"},
			{Search: offerGreedy, Name: "greedy", Explained: true,
				Summary: "Longest job first, to the machine that then ends first, with maintenance where it pays"},
			positionModel{name: "milp-adf-star"}.method("ADF*: any job in any position of any machine; no maintenance"),
			orderedModel{name: "milp-adf"}.method("ADF: chooses machines, and keeps the Lemma 1 order; no maintenance"),
			orderedModel{name: "milp-adf-plus", delays: true}.method("ADF+: ADF with durations apart from wear, for a better relaxation; no maintenance"),
			positionModel{name: "milp-im", maintenance: true}.method("IM: a job or a maintenance in each position of each machine"),
			orderedModel{name: "milp-adfm", delays: true, maintenance: true}.method("ADFM: ADF+ with maintenance, across which it keeps the Lemma 1 order, so it can miss the optimum"),
		},
		Starter:  "greedy",
		Validate: validate,
		Check:    check,
		Time:     timePlan,
		Repair:   repair,
		Bound:    func(in *shop.Instance) float64 { return newData(in).quickBound() },
		Generate: generate,
	}
}

func offerGreedy(in *shop.Instance, _ problem.Values, run *search.Run) error {
	d := newData(in)
	d.traceRecorder = problem.NewTraceRecorder(in, run)
	d.offer(run, d.greedy())
	return nil
}
