package bounds

import (
	"math/bits"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
)

// A window is where a step may still run.
type window struct {
	early, late int64  // its start and its end
	open        uint64 // a bit for each of its modes
}

// A propagator is constraint propagation: it narrows the windows by precedence and by each machine's
// own steps, until nothing changes or a window is empty (Baptiste, Le Pape and Nuijten, 2001).
type propagator struct {
	*relaxation
	windows         []window
	steps, machines agenda     // that are to be looked at again
	sorted          [][2][]int // by machine, the steps that it can run: by early start, and by late end
	finder          edgeFinder
	effort          int
}

// An agenda is a queue that holds each number once.
type agenda struct {
	items  []int
	next   int
	queued []bool
}

func (a *agenda) add(i int) {
	if !a.queued[i] {
		a.items, a.queued[i] = append(a.items, i), true
	}
}

func (a *agenda) take() (i int, ok bool) {
	if a.next == len(a.items) {
		a.items, a.next = a.items[:0], 0
		return 0, false
	}
	i, a.next = a.items[a.next], a.next+1
	a.queued[i] = false
	return i, true
}

func (a *agenda) clear() {
	for _, i := range a.items[a.next:] {
		a.queued[i] = false
	}
	a.items, a.next = a.items[:0], 0
}

func (r *relaxation) newPropagator() *propagator {
	p := &propagator{relaxation: r, windows: make([]window, len(r.Steps)), sorted: make([][2][]int, len(r.Machines))}
	p.steps.queued, p.machines.queued = make([]bool, len(r.Steps)), make([]bool, len(r.Machines))
	for s := range r.Steps {
		for _, mode := range r.Steps[s].Modes {
			if sorted := &p.sorted[mode.Machine]; mode.Duration > 0 {
				sorted[0], sorted[1] = append(sorted[0], s), append(sorted[1], s)
			}
		}
	}
	return p
}

// suppose opens the windows of the schedules that keep a peak within a level, and reports whether any may exist.
func (p *propagator) suppose(peak *peak, level int64) bool {
	for _, s := range p.order {
		p.windows[s] = window{p.heads[s], min(level-peak.tails[s], never), 1<<len(p.Steps[s].Modes) - 1}
		if p.Steps[s].Fixed {
			p.windows[s].late = min(p.windows[s].late, p.FixedEnd(s))
		}
		p.steps.add(s)
	}
	return p.settle()
}

// narrow cuts the window of step s down to another.
func (p *propagator) narrow(s int, to window) {
	w := &p.windows[s]
	if to = (window{max(w.early, to.early), min(w.late, to.late), w.open & to.open}); to != *w {
		*w = to
		p.steps.add(s)
	}
}

const anyMode = ^uint64(0)

func startsFrom(t int64) window { return window{t, never, anyMode} }
func endsBy(t int64) window     { return window{0, t, anyMode} }

// settle reports whether the windows survive propagation.
func (p *propagator) settle() bool {
	for alive := true; alive; {
		if s, ok := p.steps.take(); ok {
			alive = p.reviseStep(s)
		} else if k, ok := p.machines.take(); ok {
			alive = p.reviseMachine(k, forwards) && p.reviseMachine(k, backwards)
		} else {
			return true
		}
	}
	p.steps.clear()
	p.machines.clear()
	return false
}

func (p *propagator) reviseStep(s int) bool {
	w, step := &p.windows[s], &p.Steps[s]
	end, start := int64(never), int64(-never)
	for open := w.open; open != 0; open &= open - 1 {
		i := bits.TrailingZeros64(open)
		mode := step.Modes[i]
		if finish := p.Machines[mode.Machine].Finish(w.early, mode.Duration); finish > w.late {
			w.open &^= 1 << i
		} else {
			end, start = min(end, finish), max(start, p.latestStart(mode, w.late))
		}
		p.effort += 25
	}
	if w.open == 0 {
		return false
	}
	if w.open&(w.open-1) == 0 {
		p.machines.add(p.only(s).Machine)
	}
	p.Predecessors(s, func(before int) { p.narrow(before, endsBy(start)) })
	p.Successors(s, func(after int) { p.narrow(after, startsFrom(end)) })
	return true
}

// only returns the mode of a step that has one left.
func (p *propagator) only(s int) model.Mode {
	return p.Steps[s].Modes[bits.TrailingZeros64(p.windows[s].open)]
}

func (p *propagator) latestStart(mode model.Mode, end int64) int64 {
	machine := &p.Machines[mode.Machine]
	if mode.Duration == 0 || !machine.HasDowntime() {
		return end - mode.Duration
	}
	return machine.Reach(machine.Uptime(end)-mode.Duration+1) - 1
}

// Edge finding raises starts. With time running backwards, it lowers ends.
const (
	forwards = iota
	backwards
)

// reviseMachine finds edges among the steps that must run on machine k, in its uptime.
func (p *propagator) reviseMachine(k, direction int) bool {
	machine, sorted, tasks := &p.Machines[k], p.sorted[k][direction], p.finder.tasks[:0]
	for _, s := range sorted {
		if w := &p.windows[s]; w.open&(w.open-1) == 0 && p.only(s).Machine == k {
			t := task{step: s, release: w.early, deadline: w.late, duration: p.only(s).Duration}
			if machine.HasDowntime() {
				t.release, t.deadline = machine.Uptime(w.early), machine.Uptime(w.late)
			}
			if direction == backwards {
				t.release, t.deadline = -t.deadline, -t.release
			}
			tasks = append(tasks, t)
		}
	}
	p.finder.tasks, p.effort = tasks, p.effort+4*len(sorted)+len(tasks)*(45+5*len(tasks))
	p.finder.sort()
	if len(tasks) == len(sorted) { // the next sort then has little to do
		for i := range tasks {
			sorted[i] = tasks[i].step
		}
	}
	if !p.finder.find() {
		return false
	}
	for t := range slices.Values(tasks) {
		switch {
		case t.raised == t.release:
		case direction == forwards:
			p.narrow(t.step, startsFrom(machine.Reach(t.raised)))
		default:
			p.narrow(t.step, endsBy(machine.Reach(-t.raised)))
		}
	}
	return true
}
