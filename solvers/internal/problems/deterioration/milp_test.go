package deterioration

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/solvertest"
	"github.com/escala-sched/escala/solvers/shop"
)

var (
	maintenanceModels = []string{"milp-im", "milp-adfm"}
	allModels         = []string{"milp-adf-star", "milp-adf", "milp-adf-plus", "milp-im", "milp-adfm"}
)

func modelsFor(in *shop.Instance) []string {
	if newData(in).maintained() {
		return maintenanceModels
	}
	return allModels
}

// oneMachine has a job for each pair of duration and wear.
func oneMachine(maintenance *float64, jobs ...[2]float64) *shop.Instance {
	in := &shop.Instance{Problem: "deterioration", Machines: shop.NumberedMachines(1)}
	in.Machines[0].Maintenance = maintenance
	for j, numbers := range jobs {
		job := shop.Job{ID: shop.JobID(j)}
		job.Duration, job.Wear = append(job.Duration, numbers[0]), append(job.Wear, numbers[1])
		in.Jobs = append(in.Jobs, job)
	}
	return in
}

// orderedOptimum is the best schedule that keeps the Lemma 1 order across maintenances.
func orderedOptimum(in *shop.Instance) float64 {
	d, optimum := newData(in), math.Inf(1)
	solvertest.Assignments(d.jobs, len(d.machines), func(sets []int) {
		makespan := 0.0
		for k, set := range sets {
			var jobs []int
			for _, j := range d.machines[k].order() {
				if set>>j&1 == 1 {
					jobs = append(jobs, j)
				}
			}
			makespan = max(makespan, bruteLoad(in, k, jobs, 1))
		}
		optimum = min(optimum, makespan)
	})
	return optimum
}

func TestModelsReachTheBruteForceOptimum(t *testing.T) {
	for seed := range uint64(24) {
		in := smallInstance(seed)
		in.Jobs = in.Jobs[:min(len(in.Jobs), 4, 6-len(in.Machines))]
		if checkModelSupported("", true, in) != nil {
			in.Jobs = in.Jobs[:2]
		}
		for _, name := range modelsFor(in) {
			got, held := solvertest.RunModel(t, Definition(), name, in), solvertest.CheckStart(t, Definition(), name, in)
			if name != "milp-adfm" || !newData(in).maintained() {
				got.Proves(t, in, bruteForce(in))
				if !held {
					t.Errorf("seed %d: %s cannot hold its start", seed, name)
				}
			} else if want := orderedOptimum(in); !solvertest.Near(got.Objective, want) || got.Bound != 0 {
				t.Errorf("seed %d: %s has %v with bound %v, want %v with none", seed, name, got.Objective, got.Bound, want)
			}
		}
	}
}

func TestModelsSolveTheThesisExamples(t *testing.T) {
	for sample, optimum := range map[string]float64{threeJobs: 121.191668, withMaintenance: 121.191668, shortMaintenance: 120.412245} {
		in := parsed(t, sample)
		for _, name := range modelsFor(in) {
			want := optimum
			if name == "milp-adfm" && sample == shortMaintenance {
				want = orderedOptimum(in) // this optimum breaks the Lemma 1 order across its maintenance
			}
			if got := solvertest.RunModel(t, Definition(), name, in); math.Abs(got.Objective-want) > 1e-6 {
				t.Errorf("%s on %s: %v, want %v", name, in.Name, got.Objective, want)
			}
		}
	}
}

// Each long job should open a block and a short one follow it, but Lemma 1 puts both long ones first.
func TestModelADFMMissesAnOptimum(t *testing.T) {
	maintenance := 5.0
	in := oneMachine(&maintenance, [2]float64{100, 0.2}, [2]float64{100, 0.2}, [2]float64{10, 0.2}, [2]float64{10, 0.2})
	solvertest.RunModel(t, Definition(), "milp-im", in).Proves(t, in, 230)
	if got := solvertest.RunModel(t, Definition(), "milp-adfm", in); !solvertest.Near(got.Objective, 232.5) || got.Bound != 0 {
		t.Errorf("%v with bound %v, want 232.5 with none", got.Objective, got.Bound)
	}
}

func TestModelADFMHoldsHeavyWearThatMaintenanceUndoes(t *testing.T) {
	maintenance := 1.0
	in := oneMachine(&maintenance, [2]float64{9, 0.95}, [2]float64{8, 0.95}, [2]float64{7, 0.95}, [2]float64{6, 0.95}, [2]float64{5, 0.95})
	if got := solvertest.RunModel(t, Definition(), "milp-adfm", in); !solvertest.Near(got.Objective, 39) {
		t.Errorf("%v, want 39", got.Objective)
	}
	if !solvertest.CheckStart(t, Definition(), "milp-adfm", in) {
		t.Error("it cannot hold its start")
	}
}

func TestModelsSayWhyTheyDoNotFit(t *testing.T) {
	steep := [2]float64{1, 0.99}
	for _, c := range []struct {
		in     *shop.Instance
		models []string
		want   string
	}{
		{parsed(t, withMaintenance), allModels[:3], "use milp-im"},
		{oneMachine(nil, steep, steep, steep), allModels, "wear could compound"},
		{oneMachine(nil, [2]float64{9e8, 0.5}, [2]float64{1, 0.5}), allModels, "could last so long"},
	} {
		for _, name := range c.models {
			_, err := solvertest.Method(t, Definition(), name).Model.Size(c.in)
			var fault *shop.Error
			if !errors.As(err, &fault) || !strings.Contains(err.Error(), c.want) || !strings.Contains(err.Error(), name) {
				t.Errorf("%s: %v, want %q", name, err, c.want)
			}
		}
	}
}
