package flowline

import (
	"slices"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/generaltest"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
	"github.com/escala-sched/escala/solvers/shop"
)

// drawLine returns a hybrid flow shop with two identical machines in each stage, and releases.
func drawLine(seed uint64, jobCount, stageCount int) *shop.Instance {
	random := search.NewRand(seed)
	in := &shop.Instance{Problem: "job-shop", Machines: shop.NumberedMachines(2 * stageCount)}
	for j := range jobCount {
		job := shop.Job{ID: shop.JobID(j), Weight: 1, Due: shop.Forbidden(), Steps: make([]shop.Step, stageCount)}
		job.Release = float64(random.Intn(5))
		for stage := range job.Steps {
			durations := slices.Repeat(shop.PerMachine{shop.Forbidden()}, len(in.Machines))
			durations[2*stage] = float64(random.Between(1, 9))
			durations[2*stage+1] = durations[2*stage]
			job.Steps[stage].Duration = durations
		}
		in.Jobs = append(in.Jobs, job)
	}
	return in
}

func TestDecodedMakespanEqualsTheTimingRoutine(t *testing.T) {
	for seed := range uint64(60) {
		d := model.NewData(drawLine(seed, 12, 1+int(seed%4)))
		jobList := plan.Identity(len(d.Jobs))
		search.NewRand(seed).Shuffle(jobList)
		for _, backward := range []bool{false, true} {
			decoder := newLine(d, stagesOf(d), backward)
			got, _ := decoder.decode(jobList, nil)
			schedule := timing.Time(d, decoder.plan(jobList, len(d.Machines)))
			if want := slices.Max(schedule.Ends); got != want || !schedule.Feasible() {
				t.Fatalf("seed %d, backward %v: makespan %d, want %d; feasible: %v", seed, backward, got, want,
					schedule.Feasible())
			}
		}
	}
}

func TestSearchFindsTheOptimumOfSmallLines(t *testing.T) {
	for seed := range uint64(12) {
		in := drawLine(seed, 3, 2)
		optimum := generaltest.Optimum(in)
		if got := generaltest.RunSearch(t, in, New, optimum, 100_000); got != optimum {
			t.Errorf("got %v, want %v, in\n%s", got, optimum, solvertest.JSON(in))
		}
	}
}

func TestSupportsOnlyHybridFlowShopsUnderTheMakespan(t *testing.T) {
	if !Supports(model.NewData(drawLine(1, 4, 3))) {
		t.Error("a hybrid flow shop is declined")
	}
	for name, change := range map[string]func(*shop.Instance){
		"a reversed route":   func(in *shop.Instance) { slices.Reverse(in.Jobs[1].Steps) },
		"unrelated machines": func(in *shop.Instance) { in.Jobs[1].Steps[0].Duration[0]++ },
		"an assembly":        func(in *shop.Instance) { in.Jobs[1].After = []string{in.Jobs[0].ID} },
		"flow time": func(in *shop.Instance) {
			in.Objective = shop.Objective{{Measure: shop.FlowTime,
				Weight: 1}}
		},
	} {
		in := drawLine(1, 4, 3)
		change(in)
		if Supports(model.NewData(in)) {
			t.Errorf("a shop with %s is supported", name)
		}
	}
}
