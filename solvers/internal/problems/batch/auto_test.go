package batch

import (
	"math"
	"strconv"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
	"github.com/escala-sched/escala/solvers/shop"
)

func parsed(t *testing.T, sample string) *shop.Instance {
	t.Helper()
	in, err := shop.ParseInstance([]byte(sample), shop.Overrides{})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func solved(t *testing.T, in *shop.Instance, work int64) solvertest.Outcome {
	t.Helper()
	d := Definition()
	return solvertest.Run(t, d, solvertest.Method(t, d, "auto"), in, work, nil)
}

func TestAutoProvesTheExamples(t *testing.T) {
	type row = [3]float64
	uneven := instanceOf(2, 10, row{2, 5, 1}, row{2, 5, 1}, row{2, 8, 3}, row{2, 8, 5}, row{2, 7, 7}, row{10, 5}, row{10, 5})
	for optimum, in := range map[float64]*shop.Instance{
		23: parsed(t, oneOven), 9: parsed(t, threeOvens), 20: parsed(t, releasesOneOven), 17: parsed(t, releasesTwoOvens), 10: uneven,
	} {
		solved(t, in, 1e7).Proves(t, in, optimum)
	}
}

func TestAutoMatchesBruteForce(t *testing.T) {
	for seed := range uint64(500) {
		in := smallInstance(seed)
		solved(t, in, 1e7).Proves(t, in, bruteForce(in))
	}
}

// On several ovens the beam tries only the one that is free longest, and so may miss the optimum.
func TestTheBeamAloneFindsTheOptimumOfOneOven(t *testing.T) {
	tried := 0
	for seed := range uint64(200) {
		in := smallInstance(seed)
		s := &solver{data: newData(in), run: search.NewRun(1, 10_000), makespan: math.MaxInt64}
		s.keep(s.dispatch(s.bestFit()))
		optimum, relaxation := bruteForce(in), newRelaxation(s)
		if !relaxation.released() || solvertest.Near(s.run.Objective(), optimum) {
			continue
		}
		s.run.Raise(optimum)
		s.run.Share(&search.Part{Turn: relaxation.turn, Share: 1}, &search.Part{Turn: newBeam(s, relaxation).turn, Share: 1})
		found := Definition().Objective(in, s.run.Best())
		if !solvertest.Near(found, s.run.Objective()) {
			t.Fatalf("claimed %v, but the checker says %v, of\n%s", s.run.Objective(), found, solvertest.JSON(in))
		}
		if len(in.Machines) == 1 {
			if tried++; !solvertest.Near(found, optimum) {
				t.Errorf("found %v, but the optimum is %v, of\n%s", found, optimum, solvertest.JSON(in))
			}
		}
	}
	if tried < 10 {
		t.Errorf("best fit left it only %d instances", tried)
	}
}

func TestAutoComesNearItsBoundWithReleases(t *testing.T) {
	for _, jobs := range []int{150, 2 * mostBeamJobs} {
		for _, families := range []int{1, 3} {
			in := drawn(t, "releases-s1", jobs, 1, 1)
			for j := range in.Jobs {
				in.Jobs[j].Family = strconv.Itoa(j % families)
			}
			if got := solved(t, in, 1_500_000); got.Bound > got.Objective || got.Bound < 0.95*got.Objective {
				t.Errorf("%d jobs of %d families: %v with bound %v", jobs, families, got.Objective, got.Bound)
			}
		}
	}
}
