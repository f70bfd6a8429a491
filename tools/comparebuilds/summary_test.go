package main

import (
	"slices"
	"testing"
)

func TestCandidateIsComparedWithBestBaseline(t *testing.T) {
	var total summary
	for _, test := range []struct {
		objectives []float64
		want       float64
	}{
		{[]float64{100, 200, 101}, 1},
		{[]float64{200, 100, 98}, -2},
		{[]float64{0, 0}, 0},
		{[]float64{0, 3}, 100},
	} {
		var results []result
		for _, objective := range test.objectives {
			results = append(results, result{Objective: objective})
		}
		c := compareResults(results)
		if got := c.excess(); got != test.want {
			t.Errorf("objectives %v: excess = %v, want %v", test.objectives, got, test.want)
		}
		total.add(c, 0.3)
	}
	if total.regressionCount != 2 || total.maxExcess != 100 {
		t.Errorf("summary = %+v, want 2 regressions and a maximum of 100", total)
	}
}

func TestRecipeDependsOnSeedAlone(t *testing.T) {
	for _, problem := range problemNames() {
		first, again, other := drawRecipe(problem, 1), drawRecipe(problem, 1), drawRecipe(problem, 2)
		if !slices.Equal(first, again) || slices.Equal(first[3:], other[3:]) {
			t.Errorf("%s: seed 1 gives %v and %v, and seed 2 gives %v", problem, first, again, other)
		}
	}
}
