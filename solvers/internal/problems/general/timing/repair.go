package timing

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
)

// InitialPlan returns a plan in nearly linear time: jobs by due date, each step on the machine where it ends first.
// It is feasible if the instance has only [BuilderFeatures].
func InitialPlan(d *model.Data) plan.Plan { return rebuild(d, nil) }

// Repair is [RepairSolution] for machine sequences.
func Repair(d *model.Data, sequences plan.Plan) plan.Plan {
	return RepairSolution(d, plan.Solution{Sequences: sequences}).Sequences
}

// RepairSolution returns a feasible solution unchanged, and rebuilds any other. Steps keep their machines and order as
// far as the constraints allow; omitted steps follow as in [InitialPlan]. The result is feasible if the instance has
// only [BuilderFeatures].
func RepairSolution(d *model.Data, solution plan.Solution) plan.Solution {
	timer := NewTimer(d)
	timer.Time(ActivitiesOf(d, solution), nil)
	if timer.Feasible() {
		return solution
	}
	return plan.Solution{Sequences: rebuild(d, timer.Activities)}
}

func rebuild(d *model.Data, list plan.ActivityList) plan.Plan {
	const noMachine = -1
	machines := slices.Repeat([]int{noMachine}, len(d.Steps))
	for _, activity := range list {
		machines[activity.Step] = max(machines[activity.Step], activity.Machine) // a repeated step keeps one of them
	}
	builder := NewBuilder(d)
	var placeStep func(s int)
	placeStep = func(s int) {
		if builder.Ends[s] != model.Never {
			return
		}
		d.Predecessors(s, placeStep)
		duration, eligible := d.Steps[s].On(machines[s])
		if eligible {
			builder.Place(builder.Slot(s, model.Mode{Machine: machines[s], Duration: duration}, builder.Ready(s)))
		} else {
			builder.Place(builder.EarliestEndSlot(s))
		}
	}
	for _, activity := range list {
		placeStep(activity.Step)
	}
	jobsByDueDate := plan.Sorted(len(d.Jobs), func(a, b int) int {
		return cmp.Or(cmp.Compare(d.Jobs[a].Due, d.Jobs[b].Due), cmp.Compare(d.Jobs[a].Release, d.Jobs[b].Release))
	})
	for _, j := range jobsByDueDate {
		placeStep(d.Jobs[j].Last)
	}
	return builder.Plan()
}
