package anneal

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
)

// A timetable is a schedule under every rule, which a move changes in place and can take back. Its steps
// stand in numbered slots, in topological order and with room between, so that a move shifts no other step.
type timetable struct {
	*model.Data
	tasks    []task // the steps, then one that opens each machine's list
	slots    []int32
	taken    []uint64 // a bit for each slot that holds a step
	dirty    []uint64 // and for each whose step is to be timed again
	sequence []int32  // the steps by start, as of the last spread
	setups   int64

	relinks    []relink
	retimes    []retime
	firstDirty int32
	lastDirty  int32
}

type task struct {
	end, duration, setup int64
	release, ownSetup    int64
	upFrom, upTo         int64   // some time without downtime on its machine, so that it seldom has to look for any
	price, credit        float64 // see [annealer.reprice] and [annealer.propagate]
	prev, next           int32   // on its machine
	slot, machine        int32
	family, job          int32
	waitsFor             int32 // the step that sets its start, or none
	first, last, fixed   bool
}

const none = -1

type relink struct {
	step, prev, slot, machine int32
	duration                  int64
}

type retime struct {
	step, waitsFor int32
	end, setup     int64
}

// The layout of the slots.
const (
	spacing = 8  // between steps, when they have just been spread
	margin  = 64 // at either end
)

func newTimetable(d *model.Data) *timetable {
	n := len(d.Steps)
	t := &timetable{Data: d, tasks: make([]task, n+len(d.Machines)), slots: make([]int32, n*spacing+2*margin), sequence: make([]int32, n)}
	t.taken, t.dirty = make([]uint64, len(t.slots)/64+1), make([]uint64, len(t.slots)/64+1)
	for s, step := range d.Steps {
		job := &d.Jobs[step.Job]
		t.tasks[s] = task{release: step.Release, ownSetup: step.Setup, family: int32(step.Family), job: int32(step.Job), first: s == job.First, last: s == job.Last, fixed: step.Fixed}
	}
	for k, machine := range d.Machines {
		t.tasks[n+k] = task{family: int32(machine.Family), machine: int32(k), slot: -1, fixed: true}
	}
	return t
}

// head returns the task that opens a machine's list.
func (t *timetable) head(k int32) int32 { return int32(len(t.Steps)) + k }

// load takes a feasible plan.
func (t *timetable) load(p plan.Plan) {
	for k, steps := range p {
		prev := t.head(int32(k))
		for _, s := range steps {
			at := &t.tasks[s]
			at.duration, _ = t.Steps[s].On(k)
			at.machine, at.upTo, at.prev, t.tasks[prev].next, prev = int32(k), 0, prev, int32(s), int32(s)
		}
		t.tasks[prev].next = none
	}
	t.setups = 0
	for i, activity := range timing.Linearise(t.Data, p) {
		s := activity.Step
		at := &t.tasks[s]
		at.end, at.setup, at.waitsFor = t.time(int32(s))
		at.slot, t.sequence[i], t.setups = int32(i), int32(s), t.setups+at.setup
	}
	t.spread()
}

// spread puts the steps in order of time, at even distances.
func (t *timetable) spread() {
	slices.SortFunc(t.sequence, func(a, b int32) int {
		x, y := &t.tasks[a], &t.tasks[b]
		if order := cmp.Compare(2*x.end-x.duration, 2*y.end-y.duration); order != 0 {
			return order
		}
		return int(x.slot - y.slot)
	})
	clear(t.taken)
	for i, s := range t.sequence {
		t.occupy(int32(margin+i*spacing), s)
	}
}

func (t *timetable) occupy(slot, s int32) {
	t.tasks[s].slot, t.slots[slot] = slot, s
	t.taken[slot>>6] |= 1 << (slot & 63)
}

func (t *timetable) isTaken(slot int32) bool { return t.taken[slot>>6]>>(slot&63)&1 != 0 }

func (t *timetable) plan() plan.Plan {
	p, steps := make(plan.Plan, len(t.Machines)), make([]int, 0, len(t.Steps))
	for k := range p {
		for s := t.tasks[t.head(int32(k))].next; s != none; s = t.tasks[s].next {
			steps = append(steps, int(s))
		}
		p[k], steps = slices.Clip(steps), steps[len(steps):]
	}
	return p
}

// time works out a step from its predecessors. If it would break its pin, it ends at [model.Never].
func (t *timetable) time(s int32) (end, setup int64, waitsFor int32) {
	tasks := t.tasks
	at := &tasks[s]
	machine, prev := &t.Machines[at.machine], &tasks[at.prev]
	ready, waitsFor := at.release, int32(none)
	if !at.first {
		ready, waitsFor = max(ready, tasks[s-1].end), s-1
	} else {
		for _, j := range t.Jobs[at.job].After {
			if part := int32(t.Jobs[j].Last); tasks[part].end > ready {
				ready, waitsFor = tasks[part].end, part
			}
		}
	}
	setup = machine.Setups.Between(int(prev.family), int(at.family)) + at.ownSetup
	start := prev.end + setup
	end = max(start, ready) + at.duration
	if prev.end < at.upFrom || end > at.upTo {
		start = machine.Finish(prev.end, setup)
		end = machine.Finish(max(start, ready), at.duration)
		up := machine.NextUp(max(end-1, 0))
		at.upFrom, at.upTo = up.From, up.To
	}
	if start >= ready {
		waitsFor = at.prev
	}
	if at.fixed {
		if waitsFor = none; start > at.release {
			end = model.Never
		}
	}
	return end, setup, waitsFor
}

// touch has a step timed again.
func (t *timetable) touch(s int32) {
	if s != none {
		slot := t.tasks[s].slot
		t.dirty[slot>>6] |= 1 << (slot & 63)
		t.firstDirty, t.lastDirty = min(t.firstDirty, slot), max(t.lastDirty, slot)
	}
}

// nextDirty returns the first step to time again, or none.
func (t *timetable) nextDirty() int32 {
	for word := t.firstDirty >> 6; word <= t.lastDirty>>6; word++ {
		if set := t.dirty[word]; set != 0 {
			t.dirty[word], t.firstDirty = set&(set-1), word<<6+int32(bits.TrailingZeros64(set))
			return t.slots[t.firstDirty]
		}
	}
	return none
}

// relink moves a step, and returns what moves it back.
func (t *timetable) relink(to relink) (back relink) {
	tasks := t.tasks
	at := &tasks[to.step]
	back = relink{to.step, at.prev, at.slot, at.machine, at.duration}
	if tasks[at.prev].next = at.next; at.next != none {
		tasks[at.next].prev = at.prev
	}
	if at.machine != to.machine {
		at.upTo = 0
	}
	t.taken[at.slot>>6] &^= 1 << (at.slot & 63)
	t.occupy(to.slot, to.step)
	at.prev, at.next, at.machine, at.duration = to.prev, tasks[to.prev].next, to.machine, to.duration
	if tasks[to.prev].next = to.step; at.next != none {
		tasks[at.next].prev = to.step
	}
	return back
}

// undo takes back all since the last commit.
func (t *timetable) undo() {
	for s := t.nextDirty(); s != none; s = t.nextDirty() {
		t.tasks[s].credit = 0
	}
	for _, old := range t.retimes {
		at := &t.tasks[old.step]
		at.end, at.setup, at.waitsFor, t.setups = old.end, old.setup, old.waitsFor, t.setups+old.setup-at.setup
	}
	for _, back := range slices.Backward(t.relinks) {
		t.relink(back)
	}
	t.commit()
}

func (t *timetable) commit() {
	t.relinks, t.retimes, t.firstDirty, t.lastDirty = t.relinks[:0], t.retimes[:0], int32(len(t.slots)), -1
}
