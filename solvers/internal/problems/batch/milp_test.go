package batch

import (
	"errors"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
	"github.com/escala-sched/escala/solvers/shop"
)

// modelsFor names the models that fit an instance.
func modelsFor(in *shop.Instance) []string {
	if d := newData(in); d.variant() == oneMachine && d.families == 1 {
		return []string{"milp-classic", "milp-ordered", "milp-arcflow"}
	}
	return []string{"milp-classic", "milp-ordered"}
}

func checkModel(t *testing.T, name string, in *shop.Instance, optimum float64) {
	t.Helper()
	solvertest.RunModel(t, Definition(), name, in).Proves(t, in, optimum)
	if !solvertest.CheckStart(t, Definition(), name, in) {
		t.Errorf("%s cannot hold its start, of\n%s", name, solvertest.JSON(in))
	}
}

// smallVariant cuts a small instance down to some jobs, and gives it machines and releases or not.
func smallVariant(seed uint64, jobs, machines int, releases bool) *shop.Instance {
	in := smallInstance(seed)
	in.Jobs, in.Machines = in.Jobs[:min(jobs, len(in.Jobs))], shop.NumberedMachines(machines)
	for j := range in.Jobs {
		if !releases {
			in.Jobs[j].Release = 0
		} else if j == 0 {
			in.Jobs[j].Release++
		}
	}
	return in
}

func TestModelsReachTheBruteForceOptimum(t *testing.T) {
	for seed := range uint64(32) {
		machines := []int{1, 2, 1, 3}[seed%4]
		in := smallVariant(seed, 5-machines/2, machines, seed%8 >= 4)
		for _, name := range modelsFor(in) {
			checkModel(t, name, in, bruteForce(in))
		}
	}
}

func TestModelOfArcFlowReachesTheBruteForceOptimum(t *testing.T) {
	for seed := range uint64(30) {
		in := smallVariant(seed, 9, 1, false)
		for j := range in.Jobs {
			in.Jobs[j].Family = ""
		}
		checkModel(t, "milp-arcflow", in, bruteForce(in))
	}
}

func TestModelsTakeZerosAndSpareMachines(t *testing.T) {
	type row = [3]float64
	for _, in := range []*shop.Instance{
		instanceOf(1, 10, row{9, 0}, row{2, 6}, row{3, 6}, row{1, 0}),
		instanceOf(1, 10, row{4, 0}, row{0, 0}),
		instanceOf(1, 10, row{0, 7}, row{0, 7}),
		instanceOf(1, 10, row{0, 7, 5}, row{2, 0, 1}),
		instanceOf(3, 10, row{2.5, 10, 1}),
		instanceOf(5, 1, row{2, 0.7}, row{3, 0.3}, row{1, 0.4}),
	} {
		for _, name := range modelsFor(in) {
			checkModel(t, name, in, bruteForce(in))
		}
	}
}

func TestModelOrderedProvesTheExamples(t *testing.T) {
	for optimum, sample := range map[float64]string{23: oneOven, 9: threeOvens, 20: releasesOneOven, 17: releasesTwoOvens} {
		checkModel(t, "milp-ordered", parsed(t, sample), optimum)
	}
}

// With the cap (6.10) no oven would have more than two batches, and the best would be 11.
func TestModelClassicLetsOneOvenRunMostBatches(t *testing.T) {
	type row = [3]float64
	checkModel(t, "milp-classic", instanceOf(2, 1, row{10, 1}, row{1, 1, 1}, row{1, 1, 2}, row{1, 1, 3}), 10)
}

func TestModelsStartFromAnyOvens(t *testing.T) {
	in := instanceOf(4, 1, [3]float64{2, 1}, [3]float64{3, 1})
	for _, name := range modelsFor(in) {
		f := solvertest.Formulate(t, Definition(), name, in)
		values := make([]float64, len(f.Variables))
		if !f.Encode(plan.Plan{nil, {1}, nil, {0}}, values) || Definition().Objective(in, f.Decode(values)) != 3 {
			t.Errorf("%s turns the start into %v", name, f.Decode(values))
		}
	}
}

func TestModelOfArcFlowSaysWhyItDoesNotFit(t *testing.T) {
	for cause, sample := range map[string]string{"one machine": threeOvens, "without releases": releasesOneOven, "one family": twoFamilies} {
		_, err := sizeArcFlow(parsed(t, sample))
		if err == nil || !strings.Contains(err.Error(), cause) || !strings.Contains(err.Error(), "milp-ordered") {
			t.Errorf("want %q and another method, got %v", cause, err)
		}
	}
}

func TestModelsTooLargeAreRefused(t *testing.T) {
	rows := make([][3]float64, 20_000)
	for j := range rows {
		rows[j] = [3]float64{float64(j), float64(j + 1)}
	}
	in := instanceOf(1, 1e6, rows...)
	for _, name := range modelsFor(in) {
		method := solvertest.Method(t, Definition(), name)
		err := method.CheckModelSize(in, 1e7)
		if fault := new(shop.Error); !errors.As(err, &fault) || !fault.TooLarge {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
