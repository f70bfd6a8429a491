//go:build toy

// This file is a whole problem, with a column and a setting of its own. It is the model for adding
// one, and tests built with -tags toy hold every front end to serving it.

package solvers

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/checker"
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

func init() {
	shop.Register(shop.Schema{
		Problem:  "casting",
		Settings: []shop.Field{{Name: "preheat", Label: "Preheat", Help: "The time before any machine can start", Shape: shop.Number, Unit: shop.Time, Optional: true}},
		Columns: []shop.Field{
			{Name: "duration", Label: "Duration", Help: "The time in the machine", Shape: shop.Number, Unit: shop.Time},
			{Name: "cooling", Label: "Cooling", Help: "The time after it", Shape: shop.Number, Unit: shop.Time, Headers: shop.Headers{Usual: "cooldown"}},
		},
		Layers: []shop.Layer{shop.LayerMakespan}, Signs: []string{"cooling"}, Template: "id,duration,cooling\nJ1,3,5\nJ2,4,1\n",
	})
	others = append(others, &problem.Definition{
		Name: "casting",
		About: shop.Problem{
			Title: "Casting", Summary: "Each part cools after its machine.", Notation: "P | qj | Cmax", Objective: "Time until all is cold",
			Presets: []shop.Preset{{Name: "small", Summary: "Ten parts", Jobs: 10, Machines: 2}},
		},
		Methods:  []problem.Method{{Search: jacksonsRule, Method: shop.Method{Name: "auto", Summary: "Longest cooling first"}}},
		Validate: func(*shop.Instance) error { return nil },
		Check:    checkCasting,
		Time:     timeCasting,
		Repair:   problem.Repair,
		Bound:    func(in *shop.Instance) float64 { return in.Get("preheat") },
		Generate: generateCasting,
	})
}

func cooling(in *shop.Instance, j int) float64 { return in.Jobs[j].Get("cooling")[0] }

// jacksonsRule (Jackson 1955) gives the job of the longest tail to the machine that is free first.
func jacksonsRule(in *shop.Instance, _ problem.Values, run *search.Run) error {
	p, loads, cold := make(plan.Plan, len(in.Machines)), make([]float64, len(in.Machines)), 0.0
	for _, j := range plan.Sorted(len(in.Jobs), func(a, b int) int { return cmp.Compare(cooling(in, b), cooling(in, a)) }) {
		k := slices.Index(loads, slices.Min(loads))
		p[k], loads[k] = append(p[k], j), loads[k]+in.Jobs[j].Duration[0]
		cold = max(cold, in.Get("preheat")+loads[k]+cooling(in, j))
	}
	run.Offer(cold, p.Clone)
	return nil
}

func timeCasting(in *shop.Instance, p plan.Plan) (operations []shop.Operation) {
	for k, sequence := range p {
		free := in.Get("preheat")
		for _, j := range sequence {
			operations = append(operations, problem.JobOperation(in, j, k, free, free+in.Jobs[j].Duration[0]))
			free += in.Jobs[j].Duration[0]
		}
	}
	return operations
}

func checkCasting(a *checker.Checker) (cold float64) {
	for _, entry := range slices.Concat(a.MachineSequences...) {
		a.CheckLength(entry, a.Instance.Jobs[entry.Index].Duration[0])
		cold = max(cold, entry.End+cooling(a.Instance, entry.Index))
	}
	return cold
}

func generateCasting(recipe problem.Recipe) (*shop.Instance, error) {
	in, rand := &shop.Instance{Machines: shop.NumberedMachines(recipe.Machines)}, search.NewRand(recipe.Seed)
	for j := range recipe.Jobs {
		job := shop.Job{ID: shop.JobID(j), Duration: shop.PerMachine{float64(rand.Between(1, 9))}}
		job.Set("cooling", shop.PerMachine{float64(rand.Between(0, 20))})
		in.Jobs = append(in.Jobs, job)
	}
	return in, nil
}
