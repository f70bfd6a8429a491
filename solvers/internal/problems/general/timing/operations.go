package timing

import (
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/shop"
)

// Operations times a solution and returns its operations, machine by machine. Each setup is placed as late as
// possible, and is listed just before its step.
func Operations(in *shop.Instance, solution plan.Solution) []shop.Operation {
	d := model.NewData(in)
	byMachine := make([][]shop.Operation, len(d.Machines))
	for k, sequence := range solution.Sequences {
		byMachine[k] = make([]shop.Operation, 0, len(sequence))
	}
	NewTimer(d).Time(ActivitiesOf(d, solution), func(activity plan.Activity, timed StepTiming) {
		j, k := d.Steps[activity.Step].Job, activity.Machine
		operation := problem.JobOperation(in, j, k, d.Scale.Number(timed.Start), d.Scale.Number(timed.End))
		if len(in.Jobs[j].Steps) > 0 {
			operation.Step = activity.Step - d.Jobs[j].First + 1
		}
		if timed.Setup > 0 {
			machine := &d.Machines[k]
			uptime := machine.Uptime(timed.Start)
			setup := operation
			setup.Kind = shop.KindSetup
			setup.Start = d.Scale.Number(machine.Resume(machine.Reach(uptime - timed.Setup)))
			setup.End = d.Scale.Number(machine.Reach(uptime))
			byMachine[k] = append(byMachine[k], setup)
		}
		byMachine[k] = append(byMachine[k], operation)
	})
	operations := slices.Concat(byMachine...)
	if operations == nil {
		return []shop.Operation{} // JSON has [] and not null
	}
	return operations
}
