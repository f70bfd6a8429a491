package timing

import (
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
)

// ActivitiesOf returns the activity list of a solution. If the solution has none, or one that lists a step before a
// predecessor, as a manual edit may, the list is derived from its machine sequences.
func ActivitiesOf(d *model.Data, solution plan.Solution) plan.ActivityList {
	if solution.Activities == nil || !isTopological(d, solution.Activities) {
		return Linearise(d, solution.Sequences)
	}
	return solution.Activities
}

func isTopological(d *model.Data, list plan.ActivityList) bool {
	isListed := make([]bool, len(d.Steps))
	for _, activity := range list {
		for _, arc := range d.Steps[activity.Step].Outgoing {
			if isListed[arc.To] {
				return false
			}
		}
		isListed[activity.Step] = true
	}
	return true
}

// Linearise merges machine sequences into an activity list in which each step follows its predecessors. Where the
// sequences form a cycle, the next step of the first blocked machine is listed before its predecessor.
func Linearise(d *model.Data, sequences plan.Plan) plan.ActivityList {
	l := lineariser{
		data:      d,
		list:      make(plan.ActivityList, 0, len(d.Steps)),
		remaining: slices.Clone(sequences),
		unlisted:  make([]int32, len(d.Steps)),
		blocked:   make([][]int, len(d.Steps)),
		runnable:  plan.Identity(len(sequences)),
	}
	for _, sequence := range sequences {
		for _, s := range sequence {
			l.unlisted[s]++
		}
	}
	l.drainRunnable()
	for k := range sequences {
		for len(l.remaining[k]) > 0 {
			l.runnable = append(l.runnable, k)
			l.appendNext(k)
			l.drainRunnable()
		}
	}
	return l.list
}

// A lineariser is a topological sort that follows each machine's sequence until a step has an unlisted predecessor.
type lineariser struct {
	data      *model.Data
	list      plan.ActivityList
	remaining plan.Plan // by machine, the steps that are not yet listed
	unlisted  []int32   // by step, how often it is still to be listed
	blocked   [][]int   // by step, the machines that wait for it
	runnable  []int     // a stack of machines whose next step may be unblocked
}

func (l *lineariser) drainRunnable() {
	for len(l.runnable) > 0 {
		k := l.runnable[len(l.runnable)-1]
		l.runnable = l.runnable[:len(l.runnable)-1]
		for len(l.remaining[k]) > 0 {
			blocker := l.findUnlistedPredecessor(l.remaining[k][0])
			if blocker != NoStep {
				l.blocked[blocker] = append(l.blocked[blocker], k)
				break
			}
			l.appendNext(k)
		}
	}
}

func (l *lineariser) findUnlistedPredecessor(s int) int {
	for _, arc := range slices.Backward(l.data.Steps[s].Incoming) {
		if l.unlisted[arc.From] > 0 {
			return arc.From
		}
	}
	return NoStep
}

// appendNext lists the next step of machine k, and unblocks the machines that wait for it.
func (l *lineariser) appendNext(k int) {
	s := l.remaining[k][0]
	l.remaining[k] = l.remaining[k][1:]
	l.list = append(l.list, plan.Activity{Step: s, Machine: k})
	l.unlisted[s]--
	l.runnable = append(l.runnable, l.blocked[s]...)
	l.blocked[s] = nil
}
