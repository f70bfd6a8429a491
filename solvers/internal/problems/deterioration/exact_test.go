package deterioration

import (
	"fmt"
	"math"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
)

func TestProveKeepsToItsSteps(t *testing.T) {
	for _, class := range []string{"light-slow-maintenance", "heavy-long-jobs"} {
		run := search.NewRun(1, 0)
		if _, proven := newData(drawn(t, class, 30, 3, 1)).prove(run, math.Inf(1), 200_000); proven || run.Steps() > 220_000 {
			t.Errorf("%s: proven %v after %d steps", class, proven, run.Steps())
		}
	}
}

func TestProveDeclinesALargeInstanceAtNoCost(t *testing.T) {
	run := search.NewRun(1, 0)
	if best, proven := newData(drawn(t, "light", 200, 4, 1)).prove(run, math.Inf(1), 1e9); best != nil || proven || run.Steps() > 0 {
		t.Errorf("got %v, proven %v, after %d steps", best, proven, run.Steps())
	}
}

// A short allowance also makes the memo small, so that its slots are fought over.
func TestAnInterruptedSearchClaimsNothingFalse(t *testing.T) {
	for seed := range uint64(20) {
		in := drawn(t, "heavy-slow-maintenance", 10, 1+int(seed%3), seed)
		d := newData(in)
		optimal, _ := d.prove(search.NewRun(1, 0), math.Inf(1), 1e10)
		for steps, proven := int64(1000), false; !proven; steps *= 2 {
			best, done := d.prove(search.NewRun(1, 0), math.Inf(1), steps)
			report := Definition().CheckSchedule(in, timePlan(in, best))
			if proven = done; best != nil && !report.Valid || proven && !solvertest.Near(report.Objective, d.makespan(optimal)) {
				t.Fatalf("seed %d, %d steps: proven %v with %+v", seed, steps, proven, report)
			}
		}
	}
}

func BenchmarkProve(b *testing.B) {
	for class, sizes := range map[string][]int{"light-quick-maintenance": {15}, "heavy-slow-maintenance": {15}, "heavy": {20, 35}, "light-long-jobs": {20, 35}} {
		for _, jobs := range sizes {
			for _, machines := range []int{2, 4, 7} {
				b.Run(fmt.Sprintf("%s/n%d/m%d", class, jobs, machines), func(b *testing.B) {
					d := newData(drawn(b, class, jobs, machines, 1))
					for b.Loop() {
						run := search.NewRun(1, 0)
						d.prove(run, d.makespan(d.greedy()), 1e9)
						b.ReportMetric(float64(run.Steps()), "steps/op")
					}
				})
			}
		}
	}
}
