package deterioration

import (
	"math"
	"slices"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
	"github.com/escala-sched/escala/solvers/shop"
)

// smallInstance draws up to six jobs. Its numbers come from short lists, so that zeros, equal jobs
// and equal machines are common. In every third instance, some machines cannot run some jobs.
func smallInstance(seed uint64) *shop.Instance {
	rand := search.NewRand(seed)
	pick := func(numbers []float64) float64 { return numbers[rand.Intn(len(numbers))] }
	durations := [][]float64{{0, 1, 7, 30.5}, {10, 11}, {3, 14, 15, 26, 53, 58, 97}}[rand.Intn(3)]
	wears := [][]float64{{0}, {0.1}, {0, 0.02, 0.07, 0.1}, {0.05, 0.3, 0.6, 0.95}}[rand.Intn(4)]
	maintenances := [][]float64{{-1}, {2}, {-1, 0, 1, 9}, {0.5, 3, 20}}[rand.Intn(4)]
	in := &shop.Instance{Problem: "deterioration", Machines: shop.NumberedMachines(rand.Between(1, 4))}
	for k := range in.Machines {
		if length := pick(maintenances); length >= 0 {
			in.Machines[k].Maintenance = &length
		}
	}
	columns := []int{1, len(in.Machines)}[rand.Intn(2)]
	for j := range rand.Between(1, 6) {
		job := shop.Job{ID: shop.JobID(j)}
		for range columns {
			job.Duration = append(job.Duration, pick(durations))
			if wear := pick(wears); seed%5 == 0 {
				job.Slowdown = append(job.Slowdown, 1+wear)
			} else {
				job.Wear = append(job.Wear, wear)
			}
		}
		for k, kept := 0, j%columns; seed%3 == 1 && k < columns; k++ {
			if k != kept && rand.Intn(2) == 0 {
				job.Duration[k] = shop.Forbidden()
			}
		}
		in.Jobs = append(in.Jobs, job)
	}
	return in
}

// bruteForce tries every assignment, every order and every placement of maintenance.
func bruteForce(in *shop.Instance) float64 {
	loads := make([][]float64, len(in.Machines))
	for k := range loads {
		loads[k] = slices.Repeat([]float64{math.Inf(1)}, 1<<len(in.Jobs))
		for set := range loads[k] {
			solvertest.Permutations(solvertest.Members(set), func(order []int) {
				loads[k][set] = min(loads[k][set], bruteLoad(in, k, order, 1))
			})
		}
	}
	optimum := math.Inf(1)
	solvertest.Assignments(len(in.Jobs), len(loads), func(sets []int) {
		makespan := 0.0
		for k, set := range sets {
			makespan = max(makespan, loads[k][set])
		}
		optimum = min(optimum, makespan)
	})
	return optimum
}

func bruteLoad(in *shop.Instance, k int, order []int, speed float64) float64 {
	if len(order) == 0 {
		return 0
	}
	job := &in.Jobs[order[0]]
	rest := bruteLoad(in, k, order[1:], speedAfter(job, k, speed))
	if maintenance := in.Machines[k].Maintenance; maintenance != nil {
		rest = min(rest, *maintenance+bruteLoad(in, k, order[1:], 1))
	}
	return job.Duration.On(k)/speed + rest
}

func solved(t *testing.T, method string, in *shop.Instance, work int64) solvertest.Outcome {
	t.Helper()
	return solvertest.Run(t, Definition(), solvertest.Method(t, Definition(), method), in, work, nil)
}

func TestGreedyAndTheQuickBoundBracketTheOptimum(t *testing.T) {
	for seed := range uint64(1000) {
		in := smallInstance(seed)
		solved(t, "greedy", in, 0).Brackets(t, in, bruteForce(in))
	}
}

func TestProveMatchesBruteForce(t *testing.T) {
	for seed := range uint64(2000) {
		in := smallInstance(seed)
		d, optimum := newData(in), bruteForce(in)
		best, proven := d.prove(search.NewRun(1, 0), math.Inf(1), 1e9)
		report := Definition().CheckSchedule(in, timePlan(in, best))
		if !proven || !report.Valid || !solvertest.Near(report.Objective, optimum) {
			t.Fatalf("proven %v with %+v, but the optimum is %v, of\n%s", proven, report, optimum, solvertest.JSON(in))
		}
		if better, proven := d.prove(search.NewRun(1, 0), optimum, 1e9); better != nil || !proven {
			t.Fatalf("from the optimum: %v, proven %v, of\n%s", better, proven, solvertest.JSON(in))
		}
	}
}

func TestAutoMatchesBruteForce(t *testing.T) {
	for seed := range uint64(300) {
		in := smallInstance(seed)
		solved(t, "auto", in, 2_000_000).Proves(t, in, bruteForce(in))
	}
}

func TestAutoProvesTheThesisExamples(t *testing.T) {
	for sample, optimum := range map[string]float64{threeJobs: 121.191668, withMaintenance: 121.191668, shortMaintenance: 120.412245} {
		in := parsed(t, sample)
		if got := solved(t, "auto", in, 1_000_000); math.Abs(got.Objective-optimum) > 1e-6 || !solvertest.Near(got.Bound, got.Objective) {
			t.Errorf("%s: %v with bound %v, want %v", in.Name, got.Objective, got.Bound, optimum)
		}
	}
}
