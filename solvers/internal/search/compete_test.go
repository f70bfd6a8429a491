package search

import (
	"testing"

	"github.com/escala-sched/escala/solvers/internal/plan"
)

func TestCompeteFavoursSearchThatImproves(t *testing.T) {
	run := NewRun(1, 100_000)
	var improvingCount, stalledCount, finishedCount int
	improving := func() bool {
		improvingCount++
		run.Offer(1e6-float64(improvingCount), func() plan.Plan { return plan.Plan{} })
		return run.Spend(1000)
	}
	stalled := func() bool { stalledCount++; return run.Spend(1000) }
	finished := func() bool { finishedCount++; return false }
	run.Share(&Part{Turn: run.Compete(finished, stalled, improving), Share: 1})
	if ratio := float64(improvingCount) / float64(stalledCount); ratio < 5.5 || ratio > 6.5 || finishedCount != 1 {
		t.Errorf("ratio of turns = %.1f, want 6; a finished search had %d turns, want 1", ratio, finishedCount)
	}
}
