// Package dispatch holds the priority rules of the two general problems.
package dispatch

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/heap"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
)

// A Dispatcher is non-delay dispatching (Baker, 1974): at the earliest time that a machine could take a
// step, a rule picks among the steps that could be taken then. A machine takes a step when it is free
// and up, before any setup, and not while the step would run into one that is pinned to a start.
type Dispatcher struct {
	*timing.Builder
	Now int64 // the time of the decision

	rule     Rule
	run      *search.Run
	outlook  outlook
	queues   []queue                    // by machine
	arrivals heap.Heap[int64, struct{}] // the steps whose predecessors are placed, by when they are ready
	awaited  []int32                    // by step: its predecessors that are not placed
	left     int                        // the number of steps that are not placed

	// A decision looks only at the active machines, so that its cost does not grow with the number of busy ones.
	active  []int
	wakeUps heap.Heap[int64, struct{}] // the machines that have a queue, by when they are available

	gapTestCount int // of [Dispatcher.fitsGap]
}

// A Choice is a step that a machine could take now.
type Choice struct {
	Step, Machine int
	Priority      float64 // the least goes first; ties go to the earlier job, then to the earlier machine
}

func compare(a, b Choice) int {
	return cmp.Or(cmp.Compare(a.Priority, b.Priority), a.Step-b.Step, a.Machine-b.Machine)
}

// The effort, for [search.Run.Spend], of putting a step through a queue, of ranking it again, and of a look at a machine.
const queueEffort, rankEffort, machineEffort = 200, 8, 30

// New returns a dispatcher that has placed the fixed steps alone. It counts its work in the run.
func New(d *model.Data, rule Rule, run *search.Run) *Dispatcher {
	x := &Dispatcher{Builder: timing.NewBuilder(d), rule: rule, run: run, outlook: newOutlook(d), awaited: make([]int32, len(d.Steps))}
	x.queues = slices.Repeat([]queue{{rankedAt: -1}}, len(d.Machines))
	for s := range d.Steps {
		if d.Steps[s].Fixed {
			continue
		}
		x.left++
		x.awaited[s] = 1
		d.Predecessors(s, func(before int) {
			if !d.Steps[before].Fixed {
				x.awaited[s]++
			}
		})
		x.release(s)
	}
	return x
}

// release tells step s that it has one thing fewer to wait for.
func (x *Dispatcher) release(s int) {
	x.awaited[s]--
	if x.awaited[s] == 0 {
		x.arrivals.Push(heap.Item[int64, struct{}]{Key: x.Ready(s), Index: s})
	}
}

// Next moves on to the next decision and returns the rule's choice, or false once every step is placed.
func (x *Dispatcher) Next() (best Choice, found bool) {
	for x.left > 0 {
		later := x.queueArrivals()
		for ; len(x.wakeUps) > 0 && x.wakeUps[0].Key <= x.Now; x.wakeUps.Pop() {
			x.activate(x.wakeUps[0].Index)
		}
		x.run.Spend(machineEffort * (len(x.active) + 1))
		for _, k := range x.active {
			if len(x.queues[k].entries) == 0 || x.availableAt(k) != x.Now {
				continue
			}
			choice, ok := x.chooseFor(k)
			if ok && (!found || compare(choice, best) < 0) {
				best, found = choice, true
			}
		}
		x.active = slices.DeleteFunc(x.active, x.tryDeactivate)
		if len(x.wakeUps) > 0 {
			later = min(later, x.wakeUps[0].Key)
		}
		if found {
			break
		}
		x.Now = later
	}
	return best, found
}

// activate has machine k considered at the next decision.
func (x *Dispatcher) activate(k int) {
	if q := &x.queues[k]; !q.isActive {
		q.isActive, x.active = true, append(x.active, k)
	}
}

// tryDeactivate reports whether machine k cannot take a step now. If its queue is not empty, it then schedules a
// wake-up for when the machine is available.
func (x *Dispatcher) tryDeactivate(k int) bool {
	q, availableAt := &x.queues[k], x.availableAt(k)
	q.isActive = len(q.entries) > 0 && availableAt == x.Now
	if !q.isActive && len(q.entries) > 0 && q.wakeUpAt != availableAt {
		q.wakeUpAt = availableAt
		x.wakeUps.Push(heap.Item[int64, struct{}]{Key: availableAt, Index: k})
	}
	return !q.isActive
}

// Choices returns all that is open at the decision which [Dispatcher.Next] has reached, the best first.
// Those with the first one's priority tie.
func (x *Dispatcher) Choices() (choices []Choice) {
	for k := range x.queues {
		if x.availableAt(k) != x.Now {
			continue
		}
		for _, e := range x.queues[k].entries {
			if x.fits(e.Index, k) {
				choices = append(choices, Choice{e.Index, k, e.Key})
			}
		}
	}
	slices.SortFunc(choices, compare)
	return choices
}

// Take places any one of the [Dispatcher.Choices].
func (x *Dispatcher) Take(choice Choice) timing.Slot {
	s, slot := choice.Step, x.slot(choice.Step, choice.Machine)
	x.Place(slot)
	x.left, x.queues[choice.Machine].rankedAt = x.left-1, -1
	x.Successors(s, x.release)
	return slot
}

// queueArrivals queues the steps that are ready by now, and returns when the next one is.
func (x *Dispatcher) queueArrivals() int64 {
	for ; len(x.arrivals) > 0; x.arrivals.Pop() {
		s, ready := x.arrivals[0].Index, x.arrivals[0].Key
		if ready > x.Now {
			return ready
		}
		for _, mode := range x.Steps[s].Modes {
			q, e := &x.queues[mode.Machine], x.rule.enter(x, s, mode.Duration)
			e.Index, e.Value.family, q.rankedAt = s, x.Steps[s].Family, -1
			q.entries.Push(e)
			x.activate(mode.Machine)
			if q.blockedUntil > x.Now && x.fits(s, mode.Machine) {
				q.blockedUntil = 0
			}
		}
		x.run.Spend(queueEffort * len(x.Steps[s].Modes))
	}
	return model.Never
}
