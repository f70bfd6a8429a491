package projection

import (
	"math"
	"slices"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/problems/general/generaltest"
)

func TestProjectChainPoolsOverlapsAndRespectsWindow(t *testing.T) {
	p := projector{durations: []float64{2, 2, 2}, horizon: 20}
	for _, test := range []struct{ input, want []float64 }{
		{[]float64{5, 5, 12}, []float64{4, 6, 12}},
		{[]float64{0, 9, 25}, []float64{2, 9, 19}},
		{[]float64{9, 6, 3}, []float64{4, 6, 8}},
	} {
		got := make([]float64, 3)
		if p.projectChain([]int{0, 1, 2}, 1, test.input, got); !slices.Equal(got, test.want) {
			t.Errorf("projection of %v = %v, want %v", test.input, got, test.want)
		}
	}
}

func TestIterationApproachesPlantedOptimum(t *testing.T) {
	for seed := range uint64(3) {
		in, optimum := generaltest.DrawPlanted(seed, 30, 40)
		if got := generaltest.RunSearch(t, in, New, optimum, 0); got > 1.03*optimum {
			t.Errorf("seed %d: makespan = %v, want at most 3%% above %v", seed, got, optimum)
		}
	}
}

func TestStepsOfLengthZeroKeepTheirRoutingOrder(t *testing.T) {
	in, _ := generaltest.DrawPlanted(1, 3, 10)
	for j := range in.Jobs {
		for i := range in.Jobs[j].Steps {
			for k, duration := range in.Jobs[j].Steps[i].Duration {
				if i%4 > 0 && !math.IsInf(duration, 1) {
					in.Jobs[j].Steps[i].Duration[k] = 0
				}
			}
		}
	}
	if got := generaltest.RunSearch(t, in, New, 0, 0); math.IsInf(got, 1) {
		t.Error("no feasible schedule")
	}
}
