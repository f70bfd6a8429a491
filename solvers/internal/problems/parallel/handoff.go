package parallel

import (
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/problems/earlytardy"
	"github.com/escala-sched/escala/solvers/internal/problems/factories"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

// A reduction is an instance as one of a narrower problem, whose solver knows more about it. The two
// have the same plans, and this one's objective is weight × (that one's + offset).
type reduction struct {
	definition     *problem.Definition
	instance       *shop.Instance
	weight, offset float64
}

// reductionFeatures are those that the narrower problems have.
var reductionFeatures = model.Features{model.MachineChoice}

// reduce returns the reduction that fits an instance exactly, or nil.
func reduce(d *model.Data) *reduction {
	goal := slices.DeleteFunc(slices.Clone(d.Instance.Goal()), func(term shop.Term) bool { return term.Weight == 0 })
	if len(goal) != 1 || !reductionFeatures.Supports(d) {
		return nil
	}
	r := &reduction{weight: goal[0].Weight, instance: &shop.Instance{Machines: shop.NumberedMachines(len(d.Machines))}}
	switch measure := goal[0].Measure; {
	case measure == shop.Makespan:
		r.toFactories(d)
	case (measure == shop.Tardiness || measure == shop.FlowTime) && identical(d):
		r.toEarlyTardy(d, measure)
	default:
		return nil
	}
	if r.instance.Problem = r.definition.Name; r.instance.Validate() != nil || r.definition.Validate(r.instance) != nil {
		return nil
	}
	return r
}

// identical reports whether every job takes the same time on every machine.
func identical(d *model.Data) bool {
	return !slices.ContainsFunc(d.Steps, func(s model.Step) bool {
		return len(s.Modes) < len(d.Machines) || slices.ContainsFunc(s.Modes, func(o model.Mode) bool { return o.Duration != s.Modes[0].Duration })
	})
}

func (r *reduction) toFactories(d *model.Data) {
	r.definition = factories.Definition()
	r.instance.Machines = shop.FactoryMachines([]shop.Factory{{ID: "F1", Machines: len(d.Machines)}})
	for j, step := range d.Steps {
		durations := slices.Repeat(shop.PerMachine{shop.Forbidden()}, len(d.Machines))
		for _, mode := range step.Modes {
			durations[mode.Machine] = d.Scale.Number(mode.Duration)
		}
		r.instance.Jobs = append(r.instance.Jobs, shop.Job{ID: shop.JobID(j), Duration: durations})
	}
}

// toEarlyTardy makes earliness free. Flow time is tardiness from time 0, and an overdue job has a part that no plan changes.
func (r *reduction) toEarlyTardy(d *model.Data, measure shop.Measure) {
	r.definition = earlytardy.Definition()
	totalWork := int64(0)
	for _, step := range d.Steps {
		totalWork += step.Modes[0].Duration
	}
	for j, given := range d.Instance.Jobs {
		job := shop.Job{ID: shop.JobID(j), Duration: shop.PerMachine{d.Scale.Number(d.Steps[j].Modes[0].Duration)}, LateWeight: given.Weight}
		switch {
		case measure == shop.FlowTime:
		case d.Jobs[j].Due == model.Never:
			job.Due = d.Scale.Number(totalWork) // no machine ends later, since none waits
		default:
			job.Due = max(given.Due, 0)
			r.offset += float64(given.Weight * (job.Due - given.Due))
		}
		r.instance.Jobs = append(r.instance.Jobs, job)
	}
}

// solve runs the narrower problem's own auto, and passes its steps, plans and bounds on to the run.
// It calls between whenever that solver pauses.
func (r *reduction) solve(d *model.Data, run *search.Run, between func()) error {
	inner := search.NewRun(run.Rand.Uint64(), 0)
	inner.Verify = run.Verify
	if run.Start != nil {
		inner.Start = run.Start.Clone()
		inner.Offer(r.definition.Objective(r.instance, inner.Start), inner.Start.Clone)
	}
	cost := func(objective float64) float64 { return d.CostOf(r.weight * (objective + r.offset)) }
	var spent int64
	relay := func() bool {
		run.Spend(int(inner.Steps() - spent))
		spent = inner.Steps()
		if inner.Best() != nil && d.Objective(cost(inner.Objective())) < run.Objective() {
			p := make(plan.Plan, len(d.Machines))
			copy(p, inner.Best())
			timing.Offer(d, run, p)
		}
		if !run.Stopped() {
			run.Raise(d.Objective(cost(inner.Bound())))
			between()
		}
		return !run.Stopped()
	}
	inner.Observe = relay
	inner.Raise(r.definition.Bound(r.instance))
	defer relay()
	return r.definition.Methods[0].Search(r.instance, problem.Values{}, inner)
}
