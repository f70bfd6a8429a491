package batch

import (
	"testing"

	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
)

func TestProveAndBoundAgreeWithBruteForce(t *testing.T) {
	definition := Definition()
	for seed := range uint64(4000) {
		in := smallInstance(seed)
		d, optimum := newData(in), bruteForce(in)
		if bound := lowerBound(in); bound > optimum+1e-9 {
			t.Fatalf("bound %v is above the optimum %v of\n%s", bound, optimum, solvertest.JSON(in))
		}
		best, proven := d.prove(search.NewRun(1, 0), d.makespan(d.dispatch(d.firstFit()))+1, 1e10)
		report := definition.CheckSchedule(in, timePlan(in, best))
		if !proven || !report.Valid || !solvertest.Near(report.Objective, optimum) {
			t.Fatalf("proven %v with %+v, but the optimum is %v, of\n%s", proven, report, optimum, solvertest.JSON(in))
		}
		if better, proven := d.prove(search.NewRun(1, 0), d.makespan(best), 1e10); better != nil || !proven {
			t.Fatalf("from the optimum, found %v and proven %v, of\n%s", better, proven, solvertest.JSON(in))
		}
	}
}

func TestProveGivesUp(t *testing.T) {
	for _, c := range []struct {
		name        string
		jobs        int
		work, steps int64
	}{{"at its steps", 64, 0, 1e5}, {"with the run", 64, 1e3, 1e18}, {"on too many jobs", 65, 0, 1e18}} {
		d, run := newData(drawn(t, "releases-s1", c.jobs, 1, 1)), search.NewRun(1, c.work)
		if _, proven := d.prove(run, 1e6, c.steps); proven || run.Steps() > 2e5 {
			t.Errorf("%s: proven %v after %d steps", c.name, proven, run.Steps())
		}
	}
}
