package batch

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/checker"
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
)

// A tracer holds a given schedule to first fit or best fit.
type tracer struct {
	*data
	names   *problem.TraceRecorder
	fullest bool
	batches [][]int
	batchOf []int     // by job
	ovens   plan.Plan // of batches
}

func retraceFit(fullest bool) func(*checker.Checker) *problem.Departure {
	return func(schedule *checker.Checker) *problem.Departure {
		in := schedule.Instance
		t := tracer{data: newData(in), names: problem.Names(in), fullest: fullest, batchOf: make([]int, len(in.Jobs)), ovens: make(plan.Plan, len(in.Machines))}
		for k, sequence := range schedule.Plan() {
			for batch := range plan.Groups(sequence) {
				for _, j := range batch {
					t.batchOf[j] = len(t.batches)
				}
				t.ovens[k], t.batches = append(t.ovens[k], len(t.batches)), append(t.batches, batch)
			}
		}
		longer := func(a, b int) int { return cmp.Compare(t.jobs[b].duration, t.jobs[a].duration) }
		return cmp.Or(problem.InAnyOrder(slices.Concat(t.batches...), longer, t.packing), t.loading())
	}
}

// packing says why job j does not belong in its batch, once some others are in theirs.
func (t *tracer) packing(before []int, j int) *problem.Departure {
	loads, own, target := make([]int64, len(t.batches)), t.batchOf[j], -1
	for _, other := range before {
		loads[t.batchOf[other]] += t.jobs[other].size
	}
	for _, other := range before { // which meets the batches in the order of their opening
		b := t.batchOf[other]
		if loads[b]+t.jobs[j].size <= t.capacity && (target < 0 || t.fullest && (loads[b] > loads[target] || loads[b] == loads[target] && b == own)) {
			target = b
		}
	}
	if target < 0 || target == own { // its own batch has room, so with none that is a new one
		return nil
	}
	mates, preferred := slices.DeleteFunc(slices.Clone(before), func(other int) bool { return t.batchOf[other] != target }), "first"
	if t.fullest {
		preferred = "fullest"
	}
	return problem.Departf(j, "When %s is the longest job left (%s), the %s batch with room for it is that of %s, but it is in another.",
		t.names.Job(j), t.time.Text(t.jobs[j].duration), preferred, t.names.Jobs(mates))
}

// loading says where the batches leave the order of [data.dispatch].
func (t *tracer) loading() *problem.Departure {
	merged := make([]job, len(t.batches))
	for b, batch := range t.batches {
		merged[b] = t.merged(batch)
	}
	turn := problem.FindListViolation(t.ovens, func(a, b int) int { return compareBatches(merged[a], merged[b]) },
		func(free int64, b int) int64 { return max(free, merged[b].release) + merged[b].duration })
	if turn == nil {
		return nil
	}
	next, taken := merged[turn.Next], "nothing more"
	reason := "is the longest left (" + t.time.Text(next.duration) + ")"
	if turn.Taken != plan.Break {
		taken = "the batch of " + t.names.Jobs(t.batches[turn.Taken])
	}
	if slices.ContainsFunc(merged, func(other job) bool { return other.release > next.release }) {
		reason = "is the longest of those ready first, at " + t.time.Text(next.release)
	}
	return problem.Departf(t.batches[turn.Next][0], "At %s, %s is free first and takes %s, but that of %s %s.",
		t.time.Text(turn.Free), t.names.Machine(turn.Machine), taken, t.names.Jobs(t.batches[turn.Next]), reason)
}
