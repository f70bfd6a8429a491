package tempering

import (
	"math"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/problems/general/generaltest"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
	"github.com/escala-sched/escala/solvers/shop"
)

func TestPlainSlotFillsEarliestGapThatFits(t *testing.T) {
	machine := timeline{{}, {start: 3, end: 5}, {start: 9, end: 10}}
	for _, test := range []struct {
		ready, duration, start int64
		index                  int
	}{{0, 3, 0, 1}, {1, 3, 5, 2}, {0, 5, 10, 3}, {3, 0, 5, 2}, {12, 1, 12, 3}} {
		start, index := machine.findPlainSlot(test.ready, test.duration)
		if start != test.start || index != test.index {
			t.Errorf("%+v: got start %d and index %d", test, start, index)
		}
	}
}

func TestSearchFindsSmallOptima(t *testing.T) {
	const drawCount = 100
	missCount := 0
	for seed := range uint64(drawCount) {
		in := generaltest.Draw("job-shop", seed, 6, 1+int(seed%3))
		optimum := generaltest.Optimum(in)
		if got := generaltest.RunSearch(t, in, New, optimum, 300_000); !solvertest.Near(got, optimum) {
			t.Logf("seed %d: objective = %v, want %v", seed, got, optimum)
			missCount++
		}
	}
	if missCount > drawCount/25 {
		t.Errorf("missed %d of %d optima", missCount, drawCount)
	}
}

func TestDecodedSchedulesMatchTimingOnLargerShops(t *testing.T) {
	for seed := range uint64(30) {
		in := generaltest.Draw("job-shop", seed, 40, 2+int(seed%4))
		for _, in := range []*shop.Instance{in, generaltest.Simplify(in.Clone(), shop.Tardiness)} {
			if got := generaltest.RunSearch(t, in, New, 0, 10_000); math.IsInf(got, 1) {
				t.Errorf("seed %d: no feasible schedule", seed)
			}
		}
	}
}
