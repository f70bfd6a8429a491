package activitylist

import (
	"math/bits"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/search"
)

// A neighbourhood draws moves that keep an activity list in topological order.
type neighbourhood struct {
	data      *model.Data
	random    *search.Rand
	candidate plan.ActivityList // the result of the last move

	isCarried []bool // by step, during a shift
	carried   plan.ActivityList
}

func newNeighbourhood(d *model.Data, random *search.Rand) neighbourhood {
	return neighbourhood{data: d, random: random, isCarried: make([]bool, len(d.Steps))}
}

// makeMove sets candidate to a random neighbour of list. Half of the moves aim at one of the violators, if there are
// any, which are indices in list.
func (n *neighbourhood) makeMove(list plan.ActivityList, violators []int) {
	n.candidate = append(n.candidate[:0], list...)
	from := n.random.Intn(len(list))
	if len(violators) > 0 && n.random.Intn(2) == 0 {
		n.moveNearViolator(from, violators[n.random.Intn(len(violators))])
		return
	}
	to := n.drawIndexNear(from)
	switch n.random.Intn(4) {
	case 0:
		n.swap(from, to)
	case 1:
		n.changeMode(from)
		n.shift(from, to)
	case 2:
		n.changeMode(from)
		n.changeMode(to)
	default:
		n.shift(from, to)
	}
}

// moveNearViolator changes what precedes a violator: it moves the violator, moves an activity from before it to after
// it, or inserts the activity at index from just before it.
func (n *neighbourhood) moveNearViolator(from, violator int) {
	switch n.random.Intn(3) {
	case 0:
		n.shift(violator, n.drawIndexNear(violator))
	case 1:
		n.shift(min(n.drawIndexNear(violator), violator), violator)
	default:
		n.tryMachine(from, n.candidate[violator].Machine)
		if from < violator {
			violator--
		}
		n.shift(from, violator)
	}
}

// drawIndexNear returns an index whose distance from the given one is roughly log-uniform.
func (n *neighbourhood) drawIndexNear(index int) int {
	radius := 2 << n.random.Intn(bits.Len(uint(len(n.candidate))))
	return n.random.Between(max(index-radius, 0), min(index+radius, len(n.candidate)-1))
}

func (n *neighbourhood) changeMode(index int) {
	modes := n.data.Steps[n.candidate[index].Step].Modes
	n.candidate[index].Machine = modes[n.random.Intn(len(modes))].Machine
}

// tryMachine assigns the activity at index to machine k, if that can run it.
func (n *neighbourhood) tryMachine(index, k int) {
	_, eligible := n.data.Steps[n.candidate[index].Step].On(k)
	if eligible {
		n.candidate[index].Machine = k
	}
}

// swap exchanges the positions of two activities, and their machines where they are eligible.
func (n *neighbourhood) swap(a, b int) {
	first, second := min(a, b), max(a, b)
	firstActivity, secondActivity := n.candidate[first], n.candidate[second]
	n.tryMachine(first, secondActivity.Machine)
	n.tryMachine(second, firstActivity.Machine)
	n.shift(second, first)
	n.shift(slices.IndexFunc(n.candidate, func(a plan.Activity) bool { return a.Step == firstActivity.Step }), second)
}

// shift moves the activity at index from to index to. It carries along the activities between them that must stay on
// the same side of it: its transitive successors if it moves later, and its transitive predecessors otherwise.
func (n *neighbourhood) shift(from, to int) {
	direction := 1
	if to < from {
		direction = -1
	}
	n.carried = n.carried[:0]
	output := from
	for index := from; index != to+direction; index += direction {
		activity := n.candidate[index]
		if index == from || n.dependsOnCarried(activity.Step, direction) {
			n.isCarried[activity.Step] = true
			n.carried = append(n.carried, activity)
		} else {
			n.candidate[output] = activity
			output += direction
		}
	}
	for _, activity := range n.carried {
		n.isCarried[activity.Step] = false
		n.candidate[output] = activity
		output += direction
	}
}

// dependsOnCarried reports whether a carried step precedes step s, or for a negative direction follows it.
func (n *neighbourhood) dependsOnCarried(s, direction int) bool {
	step := &n.data.Steps[s]
	if direction > 0 {
		return slices.ContainsFunc(step.Incoming, func(arc model.Arc) bool { return n.isCarried[arc.From] })
	}
	return slices.ContainsFunc(step.Outgoing, func(arc model.Arc) bool { return n.isCarried[arc.To] })
}
