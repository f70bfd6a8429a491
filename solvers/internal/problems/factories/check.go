package factories

import (
	"github.com/escala-sched/escala/solvers/internal/checker"
	"github.com/escala-sched/escala/solvers/shop"
)

// check applies the problem's own rules, and returns the makespan.
func check(a *checker.Checker) float64 {
	for k, machineSequence := range a.MachineSequences {
		for _, entry := range machineSequence {
			if duration := a.Instance.Jobs[entry.Index].Duration.On(k); shop.IsForbidden(duration) {
				a.Break(shop.Violation{Kind: shop.Ineligible, Subject: entry.Subject()})
			} else {
				a.CheckLength(entry, duration)
			}
		}
	}
	return a.Makespan()
}
