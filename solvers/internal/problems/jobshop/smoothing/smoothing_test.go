package smoothing

import (
	"math"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/problems/general/generaltest"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/shop"
)

func TestSmoothMaximumMatchesLogSumExp(t *testing.T) {
	for _, width := range []float64{800, 4096, 1e9} {
		var l logSumExp
		l.setWidth(width)
		for _, widths := range []float64{0, 0.3, 1, 5, 40} {
			difference := int64(widths * width)
			got, want := l.add(7, 7-difference), 7+width*math.Log1p(math.Exp(-widths))
			if math.Abs(float64(got)-want) > 0.02*width {
				t.Errorf("width %v: add(7, %d) = %d, want %.0f", width, 7-difference, got, want)
			}
		}
		if got := l.share(0, int64(width)); math.Abs(got-1/math.E) > 0.01 {
			t.Errorf("width %v: share = %v, want 1/e", width, got)
		}
	}
}

func TestSweepsKeepRandomShopsFeasible(t *testing.T) {
	for seed := range uint64(40) {
		in := generaltest.Simplify(generaltest.Draw("job-shop", seed, 40, 2+int(seed%4)), shop.Makespan)
		if d := model.NewData(in); !Supports(d) {
			t.Fatalf("seed %d: the simplified instance is not supported", seed)
		}
		if got := generaltest.RunSearch(t, in, New, 0, 5000); math.IsInf(got, 1) {
			t.Errorf("seed %d: no feasible schedule", seed)
		}
	}
}

func TestSearchApproachesPlantedOptimum(t *testing.T) {
	in, optimum := generaltest.DrawPlanted(1, 8, 12)
	d := model.NewData(in)
	initial, _ := timing.Evaluate(d, timing.InitialPlan(d))
	got := generaltest.RunSearch(t, in, New, optimum, 100_000)
	if got > 1.1*optimum || d.Objective(initial) < 2*optimum {
		t.Errorf("makespan = %v from %v, want at most 10%% above %v", got, d.Objective(initial), optimum)
	}
}
