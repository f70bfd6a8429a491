package problem

import (
	"fmt"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

// A TraceRecorder words a method's decisions for [search.Run.Explain]. A method holds nil unless its
// steps are wanted, and tests for that before it prepares any words.
type TraceRecorder struct {
	in      *shop.Instance
	explain func(search.Decision)
}

// NewTraceRecorder returns the run's trace recorder, or nil if nobody listens.
func NewTraceRecorder(in *shop.Instance, run *search.Run) *TraceRecorder {
	if run.Explain == nil {
		return nil
	}
	return &TraceRecorder{in, run.Explain}
}

// Recordf reports a decision about some jobs, with the plan that it leaves.
func (n *TraceRecorder) Recordf(stage string, p plan.Plan, jobs []int, format string, args ...any) {
	n.explain(search.Decision{Plan: p, Jobs: jobs, Stage: stage, Why: fmt.Sprintf(format, args...)})
}

// Job names job j.
func (n *TraceRecorder) Job(j int) string { return textformat.Echo(n.in.Jobs[j].ID) }

// Jobs names several jobs.
func (n *TraceRecorder) Jobs(jobs []int) string {
	names := make([]string, len(jobs))
	for i, j := range jobs {
		names[i] = n.Job(j)
	}
	return textformat.List(names, "and")
}

// Machine names machine k.
func (n *TraceRecorder) Machine(k int) string { return textformat.Echo(n.in.Machines[k].ID) }
