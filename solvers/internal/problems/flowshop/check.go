package flowshop

import (
	"math"

	"github.com/escala-sched/escala/solvers/internal/checker"
	"github.com/escala-sched/escala/solvers/shop"
)

// check applies the problem's own rules, and returns the objective.
func check(a *checker.Checker) float64 {
	in := a.Instance
	previous := make([]*checker.Entry, len(in.Jobs)) // each job's operation on the machine before
	for k, machineSequence := range a.MachineSequences {
		for i := range machineSequence {
			entry := &machineSequence[i]
			a.CheckLength(*entry, in.Jobs[entry.Index].Duration[k])
			if before := previous[entry.Index]; before != nil && before.Machine != entry.Machine && !checker.AtMost(before.End, entry.Start) {
				a.Break(shop.Violation{Kind: shop.BeforePrevious, Subject: entry.Subject(), Other: before.Subject()})
			}
			previous[entry.Index] = entry
		}
	}
	checkCommonOrder(a)
	cost, goal, due := 0.0, goalOf(in), dueOf(in)
	for _, entry := range a.MachineSequences[len(a.MachineSequences)-1] {
		if goal == shop.Makespan {
			cost = max(cost, entry.End)
		} else {
			cost += math.Abs(checker.Difference(entry.End, due))
		}
	}
	return cost
}

// checkCommonOrder names each job that overtakes another. Jobs that take no time at one instant
// stand in either order there, so the order to keep is the one that all machines give together.
func checkCommonOrder(a *checker.Checker) {
	rank := make([]int, len(a.Instance.Jobs))
	for i, j := range a.Plan()[0] {
		rank[j] = i
	}
	for _, machineSequence := range a.MachineSequences[1:] {
		for i := 1; i < len(machineSequence); i++ {
			ahead, behind := machineSequence[i-1], machineSequence[i]
			if rank[ahead.Index] > rank[behind.Index] && !checker.AtMost(behind.End, ahead.Start) {
				a.Break(shop.Violation{Kind: shop.Overtaking, Subject: ahead.Subject(), Other: behind.Subject()})
			}
		}
	}
}
