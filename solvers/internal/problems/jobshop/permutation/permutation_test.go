package permutation

import (
	"fmt"
	"math"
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

// drawLine returns a line of 6 jobs and 3 stages. The bits of seed choose setups, releases, downtime and a choice of
// machines at the last stage.
func drawLine(t *testing.T, seed uint64, measure shop.Measure) *shop.Instance {
	random := search.NewRand(seed)
	in := &shop.Instance{Problem: "job-shop", Machines: shop.NumberedMachines(4)}
	in.Objective = shop.Objective{{Measure: measure, Weight: 1}}
	for j := range 6 {
		job := shop.Job{ID: shop.JobID(j), Weight: float64(1 + j%3), Due: float64(random.Between(10, 40))}
		job.Family, job.Release = fmt.Sprint(j%3), float64(random.Intn(10)*int(seed>>1&1))
		for stage := range 3 {
			durations := slices.Repeat(shop.PerMachine{shop.Forbidden()}, 4)
			durations[stage] = float64(random.Intn(10))
			if stage == 2 && seed&8 != 0 {
				durations[3] = float64(random.Between(1, 20))
			}
			job.Steps = append(job.Steps, shop.Step{Duration: durations})
		}
		in.Jobs = append(in.Jobs, job)
	}
	if seed&1 != 0 {
		times := [][]float64{{0, 1, 6}, {4, 0, 2}, {3, 7, 0}}
		in.Setups, in.Machines[1].Family = []shop.SetupTable{{Families: []string{"0", "1", "2"}, Times: times}}, "2"
	}
	if seed&4 != 0 {
		in.Machines[1].Down = &shop.Downtime{{From: shop.Timestamp{Time: 8}, To: shop.Timestamp{Time: 13}}}
	}
	if err := in.Complete(shop.Overrides{}); err != nil {
		t.Fatal(err)
	}
	return in
}

func newUnpolished(d *model.Data, run *search.Run) func() bool {
	return New(d, run, func(plan.Plan, int) func() bool { return func() bool { return false } })
}

func TestSearchFindsBestPermutation(t *testing.T) {
	for _, measure := range []shop.Measure{shop.Makespan, shop.Tardiness, shop.FlowTime, shop.MaxTardiness} {
		for seed := range uint64(16) {
			in := drawLine(t, seed, measure)
			d := model.NewData(in)
			if !Supports(d) {
				t.Fatalf("%s, seed %d: the line is not supported", measure, seed)
			}
			l, want := newLine(d), math.Inf(1)
			if l.isDense != (seed < 4) {
				t.Errorf("seed %d: isDense = %v", seed, l.isDense)
			}
			solvertest.Permutations(plan.Identity(len(d.Jobs)), func(order []int) {
				cost, _ := timing.Evaluate(d, l.sequences(order))
				want = min(want, d.Objective(cost))
			})
			if got := generaltest.RunSearch(t, in, newUnpolished, want, 500_000); got > want {
				t.Errorf("%s, seed %d: objective = %v, want %v", measure, seed, got, want)
			}
		}
	}
}

func TestOpposedRoutingsAreNoLine(t *testing.T) {
	in := drawLine(t, 0, shop.Makespan)
	slices.Reverse(in.Jobs[3].Steps)
	if Supports(model.NewData(in)) {
		t.Error("a job that passes the stages backwards counts as part of a line")
	}
}

func TestRoutingsWithoutCommonStagesAreNoLine(t *testing.T) {
	in := &shop.Instance{Problem: "job-shop", Machines: shop.NumberedMachines(8)}
	for j := range 4 {
		job := shop.Job{ID: shop.JobID(j), Weight: 1}
		for k := 2 * j; k < 2*j+2; k++ {
			durations := slices.Repeat(shop.PerMachine{shop.Forbidden()}, 8)
			durations[k] = 1
			job.Steps = append(job.Steps, shop.Step{Duration: durations})
		}
		in.Jobs = append(in.Jobs, job)
	}
	if Supports(model.NewData(in)) {
		t.Error("jobs that share no machine count as a line")
	}
}
