package earlytardy

import (
	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/solvers/internal/checker"
	"github.com/escala-sched/escala/solvers/shop"
)

// check applies the problem's own rules, and returns the weighted earliness plus tardiness.
func check(a *checker.Checker) float64 {
	cost := 0.0
	for _, machineSequence := range a.MachineSequences {
		free := 0.0
		for _, entry := range machineSequence {
			job := &a.Instance.Jobs[entry.Index]
			a.CheckLength(entry, job.Duration[0])
			if !a.Instance.Idle && !checker.AtMost(entry.Start, free) {
				a.Break(shop.Violation{Kind: shop.IdleTime, Subject: entry.Subject(), Wanted: free})
			}
			free = max(free, entry.End)
			lateness := checker.Difference(fixedpoint.Round(entry.End), fixedpoint.Round(job.Due))
			cost += max(float64(-lateness*job.EarlyWeight), float64(lateness*job.LateWeight))
		}
	}
	return cost
}
