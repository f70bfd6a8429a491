package batch

import (
	"cmp"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/shop"
)

// merged returns the one job that a batch amounts to.
func (d *data) merged(batch []int) job {
	var all job
	for _, j := range batch {
		all.add(&d.jobs[j])
	}
	return all
}

// appendBatch adds a batch to the end of a machine's sequence.
func appendBatch(sequence, batch []int) []int {
	if len(sequence) > 0 {
		sequence = append(sequence, plan.Break)
	}
	return append(sequence, batch...)
}

func compareBatches(a, b job) int {
	return cmp.Or(cmp.Compare(a.release, b.release), cmp.Compare(b.duration, a.duration))
}

// dispatch is list scheduling by earliest release date, with ties to the longest batch (LPT): each batch goes to
// the machine that is free first.
func (d *data) dispatch(batches [][]int) plan.Plan {
	merged := make([]job, len(batches))
	for b, batch := range batches {
		merged[b] = d.merged(batch)
	}
	order := plan.Sorted(len(batches), func(a, b int) int { return compareBatches(merged[a], merged[b]) })
	p, queue := make(plan.Plan, d.machines), plan.NewQueue(d.machines)
	for _, b := range order {
		if len(batches[b]) == 0 {
			continue
		}
		k, free := queue.First()
		p[k] = appendBatch(p[k], batches[b])
		queue.Occupy(max(free, merged[b].release) + merged[b].duration)
		if d.traceRecorder != nil {
			d.traceRecorder.dispatched(p, batches[b], k, free)
		}
	}
	return p
}

// makespan returns when a plan ends if every batch starts as soon as it can.
func (d *data) makespan(p plan.Plan) int64 {
	var makespan int64
	for _, sequence := range p {
		var free int64
		for batch := range plan.Groups(sequence) {
			all := d.merged(batch)
			free = max(free, all.release) + all.duration
		}
		makespan = max(makespan, free)
	}
	return makespan
}

// timePlan starts every batch as soon as it can, and numbers the batches machine by machine.
func timePlan(in *shop.Instance, p plan.Plan) []shop.Operation {
	d, number := newData(in), 0
	operations := make([]shop.Operation, 0, len(in.Jobs))
	for k, sequence := range p {
		var free int64
		for batch := range plan.Groups(sequence) {
			all := d.merged(batch)
			start := max(free, all.release)
			free, number = start+all.duration, number+1
			for _, j := range batch {
				operation := problem.JobOperation(in, j, k, d.time.Number(start), d.time.Number(free))
				operation.Batch = number
				operations = append(operations, operation)
			}
		}
	}
	return operations
}

// repair puts the jobs that a plan lacks after its batches, and splits whatever is overfull or mixes families by next fit.
func repair(in *shop.Instance, p plan.Plan) plan.Plan {
	d, closed := newData(in), p.Clone()
	for k := range closed {
		closed[k] = append(closed[k], plan.Break)
	}
	repaired := make(plan.Plan, len(p))
	for k, sequence := range problem.Repair(in, closed) {
		for batch := range plan.Groups(sequence) {
			first, load := 0, job{}
			for i, j := range batch {
				if load.add(&d.jobs[j]); load.size > d.capacity {
					repaired[k], first, load = appendBatch(repaired[k], batch[first:i]), i, d.jobs[j]
				}
			}
			repaired[k] = appendBatch(repaired[k], batch[first:])
		}
	}
	return repaired
}
