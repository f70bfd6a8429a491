package earlytardy

import (
	"slices"

	"github.com/escala-sched/escala/solvers/internal/heap"
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/shop"
)

// A timer solves the optimal timing problem: the best completion times of one machine's sequence.
type timer struct {
	*data
	ends []int64
	// breakpoints holds where a prefix's least cost, by the idle time before its last job, changes slope, and by how much.
	breakpoints heap.Heap[int64, int64] // by negated time, so that the latest is first
}

func newTimer(d *data) *timer { return &timer{data: d} }

// run returns the least cost of a sequence, and leaves its completion times in t.ends.
//
// With idle time this is isotonic regression (Garey, Tarjan and Wilfong, 1988): the idle time so
// far may only grow along the sequence, and each job would like it to be due − work so far.
func (t *timer) run(sequence []int) int64 {
	t.ends, t.breakpoints = slices.Grow(t.ends[:0], len(sequence))[:len(sequence)], t.breakpoints[:0]
	var work, cost int64
	for i, j := range sequence {
		job := &t.jobs[j]
		work += job.duration
		t.ends[i] = work
		if t.idle {
			t.ends[i] += t.wait(job, max(job.due-work, 0))
		}
	}
	for i := len(sequence) - 1; i >= 0; i-- {
		if i+1 < len(sequence) {
			t.ends[i] = min(t.ends[i], t.ends[i+1]-t.jobs[sequence[i+1]].duration)
		}
		cost += t.jobs[sequence[i]].cost(t.ends[i])
	}
	return cost
}

// wait adds a job to the prefix, and returns the least idle time before it at which the prefix costs least.
func (t *timer) wait(job *job, wanted int64) int64 {
	if wanted > 0 {
		t.breakpoints.Push(heap.Item[int64, int64]{Key: -wanted, Value: job.early + job.late})
	}
	for rest := job.late; len(t.breakpoints) > 0; t.breakpoints.Pop() {
		top := &t.breakpoints[0]
		if top.Value > rest {
			top.Value -= rest
			return -top.Key
		}
		rest -= top.Value
	}
	return 0
}

func (t *timer) planCost(p plan.Plan) int64 {
	var cost int64
	for _, sequence := range p {
		cost += t.run(sequence)
	}
	return cost
}

func timePlan(in *shop.Instance, p plan.Plan) []shop.Operation {
	t := newTimer(newData(in))
	operations := make([]shop.Operation, 0, len(in.Jobs))
	for k, sequence := range p {
		t.run(sequence)
		for i, j := range sequence {
			operations = append(operations, problem.JobOperation(in, j, k, t.time.Number(t.ends[i]-t.jobs[j].duration), t.time.Number(t.ends[i])))
		}
	}
	return operations
}
