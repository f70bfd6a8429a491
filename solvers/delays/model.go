package delays

import (
	"slices"

	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/ticks"
	"github.com/escala-sched/escala/solvers/shop"
)

// buildModel converts the instance to ticks that divide every time of the schedule, and matches operations to steps.
func (a *Analysis) buildModel(in *shop.Instance, freeze float64) {
	schema, _ := shop.SchemaOf(in.Problem) // the instance is valid
	if schema.Allows(shop.KindSetup) {
		a.matchSteps(in)
	} else {
		in = a.toJobShop(in)
	}
	var resolution ticks.Scale
	resolution.Fit(freeze)
	for i, operation := range a.operations {
		if a.records[i].machine != None {
			resolution.Fit(operation.Start, operation.End)
		}
	}
	a.data = model.NewDataWithResolution(in, resolution)
	scale := a.data.Scale
	a.freeze, a.tolerance = scale.Ticks(freeze), scale.Ticks(timeTolerance)
	a.operationOfStep = slices.Repeat([]int{None}, len(a.data.Steps))
	for i, operation := range a.operations {
		r := &a.records[i]
		if r.machine == None {
			r.step = timing.NoStep
			continue
		}
		r.start, r.end = scale.Ticks(operation.Start), scale.Ticks(operation.End)
		if r.step != timing.NoStep {
			a.operationOfStep[r.step] = i
		}
	}
}

// matchSteps numbers the operations of a general shop as [model.Data] numbers its steps.
func (a *Analysis) matchSteps(in *shop.Instance) {
	firstStep := 0
	for j := range in.Jobs {
		job := &in.Jobs[j]
		for _, i := range a.routes[job.ID] {
			index := max(a.operations[i].Step-1, 0)
			if len(job.Steps) == 0 {
				index = 0
			}
			if index < job.StepCount() {
				a.records[i].step = firstStep + index
			}
		}
		firstStep += job.StepCount()
	}
}

// toJobShop expresses the schedule of a specialised problem as a job shop with one step for each operation, and
// numbers the operations accordingly. A maintenance becomes a job. Only the order of the steps and the releases matter.
func (a *Analysis) toJobShop(in *shop.Instance) *shop.Instance {
	jobShop := &shop.Instance{Problem: "job-shop", Machines: shop.NumberedMachines(len(in.Machines))}
	var step shop.Step
	step.Duration, step.Pin = shop.PerMachine{0}, &shop.Pin{Machine: jobShop.Machines[0].ID} // a single mode
	stepCount := 0
	addJob := func(release float64, route []int) {
		job := shop.Job{Due: shop.Forbidden(), Weight: 1, Steps: slices.Repeat([]shop.Step{step}, len(route))}
		job.Release = release
		jobShop.Jobs = append(jobShop.Jobs, job)
		for _, i := range route {
			a.records[i].step = stepCount
			stepCount++
		}
	}
	for j := range in.Jobs {
		if route := a.routes[in.Jobs[j].ID]; len(route) > 0 {
			addJob(in.Jobs[j].Release, route)
		}
	}
	for i, operation := range a.operations {
		if operation.Kind == shop.KindMaintenance {
			addJob(0, []int{i})
		}
	}
	return jobShop
}
