package batch

import (
	"fmt"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/ticks"
	"github.com/escala-sched/escala/solvers/shop"
)

// A traceRecorder explains first fit and best fit. It names a batch by its jobs, since the chart's
// batch numbers change as the schedule grows.
type traceRecorder struct {
	*problem.TraceRecorder
	data            // a copy without a trace recorder, to dispatch in silence
	room      int64 // of an empty oven, in fixed point
	sizes     ticks.Scale
	preferred string // which of the batches with room takes a job
}

func newTraceRecorder(in *shop.Instance, run *search.Run, d *data, preferred string) *traceRecorder {
	voice := problem.NewTraceRecorder(in, run)
	if voice == nil {
		return nil
	}
	_, sizes := scales(in)
	return &traceRecorder{voice, *d, fixedpoint.FromFloat(in.Capacity), sizes, preferred}
}

// roomBeside writes the room that some jobs leave in an oven, whose capacity need not be whole ticks.
func (n *traceRecorder) roomBeside(size int64) string {
	return ticks.Scale(1).Text(n.room - size*int64(n.sizes))
}

// kin narrows a sentence about batches to those that a job may join.
func (n *traceRecorder) kin() string {
	if n.families > 1 {
		return " of its family"
	}
	return ""
}

// packed tells why the last job of batch b is there. The batches stand where they would if no more jobs came.
func (n *traceRecorder) packed(batches [][]int, b int) {
	last := len(batches[b]) - 1
	j, mates, outcome := batches[b][last], batches[b][:last], "opens the first batch"
	switch {
	case last > 0:
		outcome = fmt.Sprintf("joins %s in the %s batch%s with room for it (%s free)", n.Jobs(mates), n.preferred, n.kin(), n.roomBeside(n.merged(mates).size))
	case b > 0:
		lightest := int64(mixedSize)
		for _, batch := range batches[:b] {
			if other := n.merged(batch); other.family == n.jobs[j].family {
				lightest = min(lightest, other.size)
			}
		}
		if outcome = "opens the first batch of its family"; lightest < mixedSize {
			outcome = fmt.Sprintf("opens a new batch, as it fits no other%s (at most %s free)", n.kin(), n.roomBeside(lightest))
		}
	}
	n.Recordf("Forming the batches", n.dispatch(batches), []int{j}, "Of the jobs left, %s is the longest (%s); with a size of %s, it %s.",
		n.Job(j), n.time.Text(n.jobs[j].duration), n.sizes.Text(n.jobs[j].size), outcome)
}

// dispatched tells why a batch comes next, and on machine k.
func (n *traceRecorder) dispatched(p plan.Plan, batch []int, k int, free int64) {
	all := n.merged(batch)
	reason := fmt.Sprintf("is the longest (%s)", n.time.Text(all.duration))
	if n.merged(plan.Identity(len(n.jobs))).release > 0 {
		reason = "is ready first, at " + n.time.Text(all.release)
	}
	n.Recordf("Loading the ovens", p, batch, "Of the batches left, that of %s %s, and goes to %s, which is free first, at %s.",
		n.Jobs(batch), reason, n.Machine(k), n.time.Text(free))
}
