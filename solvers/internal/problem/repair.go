package problem

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/shop"
)

// Repair is the [Definition.Repair] of jobs that each take one place. A job keeps its first place on a machine
// that can run it, and breaks stay. The others follow by list scheduling: in order of release, due date
// and falling duration, each to the machine whose load it leaves least.
func Repair(in *shop.Instance, p plan.Plan) plan.Plan {
	repaired, loads, placed := make(plan.Plan, len(p)), make([]float64, len(p)), make([]bool, len(in.Jobs))
	place := func(j, k int) {
		repaired[k], loads[k], placed[j] = append(repaired[k], j), loads[k]+in.Jobs[j].Duration.On(k), true
	}
	for k, sequence := range p {
		for _, j := range sequence {
			if j == plan.Break {
				repaired[k] = append(repaired[k], j)
			} else if !placed[j] && !shop.IsForbidden(in.Jobs[j].Duration.On(k)) {
				place(j, k)
			}
		}
	}
	missing := slices.DeleteFunc(plan.Identity(len(in.Jobs)), func(j int) bool { return placed[j] })
	slices.SortStableFunc(missing, func(i, j int) int {
		a, b := &in.Jobs[i], &in.Jobs[j]
		return cmp.Or(cmp.Compare(a.Release, b.Release), cmp.Compare(a.Due, b.Due), cmp.Compare(b.Duration[0], a.Duration[0]))
	})
	for _, j := range missing {
		best, duration := 0, in.Jobs[j].Duration
		for k, load := range loads {
			if load+duration.On(k) < loads[best]+duration.On(best) {
				best = k
			}
		}
		place(j, best)
	}
	return repaired
}
