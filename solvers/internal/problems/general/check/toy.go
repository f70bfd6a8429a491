//go:build toy

package check

import (
	"github.com/escala-sched/escala/solvers/internal/checker"
	"github.com/escala-sched/escala/solvers/shop"
)

func init() { register(checkQueueTimes) }

// checkQueueTimes requires of each step that has a queue time:
//
//	start ≥ max(its release, the end of each predecessor) + queue time
func checkQueueTimes(s *schedule) {
	stepEnds, jobEnds := map[shop.StepRef]float64{}, map[string]float64{}
	for _, scheduled := range s.steps {
		stepEnds[scheduled.ref] = scheduled.End
		jobEnds[scheduled.ref.Job.ID] = max(jobEnds[scheduled.ref.Job.ID], scheduled.End)
	}
	for _, scheduled := range s.steps {
		job, index := scheduled.ref.Job, scheduled.ref.Index
		queueTime := job.StepFieldsAt(index).Get(shop.QueueTime)
		if queueTime == nil {
			continue
		}
		arrival := max(job.StepRelease(index), stepEnds[shop.StepRef{Job: job, Index: index - 1}])
		for _, id := range job.After {
			arrival = max(arrival, jobEnds[id])
		}
		earliestStart := arrival + queueTime[0]
		if !checker.AtMost(earliestStart, scheduled.Start) {
			s.Break(shop.Violation{Kind: shop.QueueTimeTooShort, Subject: scheduled.Subject(), Wanted: earliestStart})
		}
	}
}
