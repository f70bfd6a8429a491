package anneal

import (
	"math"
	"slices"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/problems/general/generaltest"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
)

func TestAnnealerFindsMostSmallOptima(t *testing.T) {
	const drawCount, maxMissed = 80, 2
	missedCount := 0
	for seed := range uint64(drawCount) {
		in := generaltest.Draw("job-shop", seed, 5, 1+int(seed%3))
		optimum := generaltest.Optimum(in)
		if got := generaltest.RunSearch(t, in, New, optimum, 500_000); !solvertest.Near(optimum, got) {
			t.Logf("got %v, want %v, in\n%s", got, optimum, solvertest.JSON(in))
			missedCount++
		}
	}
	if missedCount > maxMissed {
		t.Errorf("missed %d of %d optima", missedCount, drawCount)
	}
}

func TestTimetableEqualsTheTimingRoutine(t *testing.T) {
	for seed := range uint64(100) {
		d := model.NewData(generaltest.Draw("job-shop", seed, 30, 1+int(seed%4)))
		sequences := timing.InitialPlan(d)
		table, want := newTimetable(d), timing.Time(d, sequences)
		table.load(sequences)
		for s := range d.Steps {
			if table.tasks[s].end != want.Ends[s] {
				t.Fatalf("seed %d: step %d ends at %d, want %d", seed, s, table.tasks[s].end, want.Ends[s])
			}
		}
		if table.setups != want.SetupTime {
			t.Fatalf("seed %d: the setup time is %d, want %d", seed, table.setups, want.SetupTime)
		}
	}
}

func TestUndoRestoresSequencesAndTimes(t *testing.T) {
	for seed := range uint64(40) {
		d := model.NewData(generaltest.Draw("job-shop", seed, 30, 3))
		sequences := timing.InitialPlan(d)
		want := timing.Time(d, sequences)
		run := search.NewRun(seed, 0)
		timing.Offer(d, run, sequences)
		a := newAnnealer(d, run)
		a.nextStage()
		for s := range int32(len(d.Steps)) {
			a.touched = a.touched[:0]
			if a.propose(s) {
				a.propagate(math.Inf(1))
			}
			a.undo()
			if !slices.EqualFunc(a.plan(), sequences, slices.Equal) || a.setups != want.SetupTime {
				t.Fatalf("seed %d: undoing a move of step %d gives %v, want %v", seed, s, a.plan(), sequences)
			}
			for other := range d.Steps {
				if a.tasks[other].end != want.Ends[other] {
					t.Fatalf("seed %d: step %d ends at %d, want %d", seed, other, a.tasks[other].end, want.Ends[other])
				}
			}
		}
	}
}
