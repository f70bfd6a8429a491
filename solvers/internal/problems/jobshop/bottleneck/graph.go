package bottleneck

import (
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/search"
)

// A graph is the disjunctive graph (Roy and Sussmann, 1964), with the arcs of the machines that have an order so far.
type graph struct {
	*model.Data
	run              *search.Run
	machineSequences plan.Plan
	tasks            []task // by step
	makespan         int64

	sorted        []int // topologically
	next, awaited []int // by step: its successor on its machine, or −1; its predecessors that are not yet sorted
}

func newGraph(d *model.Data, run *search.Run) *graph {
	n := len(d.Steps)
	g := &graph{Data: d, run: run, machineSequences: make(plan.Plan, len(d.Machines)), tasks: make([]task, n), next: slices.Repeat([]int{-1}, n), awaited: make([]int, n)}
	g.measure()
	return g
}

// set gives machine k an order, or none, and reports whether the graph is then free of cycles.
func (g *graph) set(k int, order []int) bool {
	for _, s := range g.machineSequences[k] {
		g.next[s] = -1
	}
	for i := 1; i < len(order); i++ {
		g.next[order[i-1]] = order[i]
	}
	g.machineSequences[k] = order
	return g.measure()
}

func (g *graph) successors(s int, yield func(after int)) {
	if g.next[s] >= 0 {
		yield(g.next[s])
	}
	g.Successors(s, yield)
}

// measure finds every head and tail, unless there is a cycle.
func (g *graph) measure() bool {
	const stepEffort = 50
	g.run.Spend(stepEffort * len(g.Steps))
	clear(g.awaited)
	for s := range g.Steps {
		g.tasks[s] = task{head: g.Steps[s].Release, duration: g.Steps[s].Modes[0].Duration}
		g.successors(s, func(after int) { g.awaited[after]++ })
	}
	g.sorted, g.makespan = g.sorted[:0], 0
	for s, count := range g.awaited {
		if count == 0 {
			g.sorted = append(g.sorted, s)
		}
	}
	for i := 0; i < len(g.sorted); i++ {
		end := g.tasks[g.sorted[i]].head + g.tasks[g.sorted[i]].duration
		g.makespan = max(g.makespan, end)
		g.successors(g.sorted[i], func(after int) {
			g.tasks[after].head = max(g.tasks[after].head, end)
			if g.awaited[after]--; g.awaited[after] == 0 {
				g.sorted = append(g.sorted, after)
			}
		})
	}
	for _, s := range slices.Backward(g.sorted) {
		g.successors(s, func(after int) { g.tasks[s].tail = max(g.tasks[s].tail, g.tasks[after].duration+g.tasks[after].tail) })
	}
	return len(g.sorted) == len(g.Steps)
}

// A subproblem is one machine alone, between the heads and tails that the others leave it.
type subproblem struct {
	machine int
	steps   []int // in topological order
	tasks   []task
	order   []int // of the tasks
	span    int64
}

// solve orders a machine that has no order.
func (g *graph) solve(k int) subproblem {
	const lookEffort = 5
	g.run.Spend(lookEffort * len(g.Steps))
	one := subproblem{machine: k}
	for _, s := range g.sorted {
		if g.Steps[s].Modes[0].Machine == k {
			one.steps, one.tasks = append(one.steps, s), append(one.tasks, g.tasks[s])
		}
	}
	one.order, one.span = carlier(one.tasks, g.run)
	return one
}

// adopt gives a machine its subproblem's order. That may close a cycle, as heads and tails do not hold
// all precedences (Dauzère-Pérès and Lasserre, 1993). Schrage's order then stands in, which never does.
func (g *graph) adopt(one subproblem) {
	set := func(order []int) bool {
		steps := make([]int, len(order))
		for at, i := range order {
			steps[at] = one.steps[i]
		}
		return g.set(one.machine, steps)
	}
	if !set(one.order) {
		order, _ := schrage(one.tasks)
		set(order)
	}
}
