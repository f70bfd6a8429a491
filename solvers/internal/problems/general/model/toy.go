//go:build toy

package model

import "github.com/escala-sched/escala/solvers/shop"

// QueueTimes is the feature of the example constraint. No specialised method lists it, so each declines it.
var QueueTimes = newFeature(ForbidSteps("queue times, such as that of %s", func(d *Data, step *Step) bool {
	return d.QueueTime(step) > 0
}))

// QueueTime returns the [shop.QueueTime] of one of d.Steps, in ticks.
func (d *Data) QueueTime(step *Step) int64 {
	job := &d.Jobs[step.Job]
	for s := job.First; s <= job.Last; s++ {
		given := d.Instance.Jobs[step.Job].StepFieldsAt(s - job.First).Get(shop.QueueTime)
		if &d.Steps[s] == step && given != nil {
			return d.Scale.Ticks(given[0])
		}
	}
	return 0
}
