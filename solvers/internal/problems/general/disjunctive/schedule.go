package disjunctive

import (
	"cmp"
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
)

// A schedule is a plan as the binary variables see it.
type schedule struct {
	timing.Schedule
	machines, previous []int // by step; the first on a machine has −1 before it
}

func (m *formulator) encode(p plan.Plan, values []float64) bool {
	d := m.data
	at := &schedule{Schedule: timing.Time(d, p), machines: make([]int, len(d.Steps)), previous: make([]int, len(d.Steps))}
	for k, steps := range p {
		before := -1
		for _, s := range steps {
			if at.machines[s], at.previous[s], before = k, before, s; d.Steps[s].Fixed {
				at.Starts[s] = fixedStart(d, s)
			}
		}
	}
	for _, meaning := range m.meanings {
		if meaning.holds(at) {
			values[meaning.Var] = 1
		}
	}
	return at.Feasible()
}

// decode orders each machine by time. Steps of no length at one instant keep their precedence.
func (m *formulator) decode(values []float64) plan.Plan {
	d, p := m.data, make(plan.Plan, len(m.data.Machines))
	for _, j := range d.Order {
		for s := d.Jobs[j].First; s <= d.Jobs[j].Last; s++ {
			k := slices.MaxFunc(d.Steps[s].Modes, func(a, b model.Mode) int {
				return cmp.Compare(values[m.assigned[[2]int{s, a.Machine}]], values[m.assigned[[2]int{s, b.Machine}]])
			}).Machine
			p[k] = append(p[k], s)
		}
	}
	tick := func(at instant) float64 { return math.Round(values[at.Var] / d.Scale.Number(1)) }
	for _, steps := range p {
		slices.SortStableFunc(steps, func(s, t int) int {
			return cmp.Or(cmp.Compare(tick(m.start[s]), tick(m.start[t])), cmp.Compare(tick(m.end[s]), tick(m.end[t])))
		})
	}
	return timing.Repair(d, p) // an engine's tolerance, times the big M, can hide a broken pin
}
