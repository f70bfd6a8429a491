package solvers_test

import (
	"errors"
	"reflect"
	"testing"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

func TestSeedsAreDistinctAndExactInJSON(t *testing.T) {
	seen := map[uint64]bool{}
	for _, seed := range []uint64{0, 1, 2, shop.MaxSeed} {
		if first := solvers.StreamSeed(seed, 0); first != seed {
			t.Errorf("stream 0 of seed %d has seed %d", seed, first)
		}
		for k := range 256 {
			derived := solvers.StreamSeed(seed, k)
			if derived > shop.MaxSeed || seen[derived] {
				t.Fatalf("stream %d of seed %d has seed %d, which is too large or taken", k, seed, derived)
			}
			seen[derived] = true
		}
	}
}

func TestMerge(t *testing.T) {
	result := func(seed uint64, objective, bound, seconds float64) *shop.Result {
		r := &shop.Result{Seed: seed, Objective: objective, Seconds: seconds}
		if err := r.SetBound(bound); err != nil {
			t.Fatal(err)
		}
		return r
	}
	for name, test := range map[string]struct{ a, b, want *shop.Result }{
		"neither":                    {},
		"only the first":             {result(1, 9, 5, 1), nil, result(1, 9, 5, 1)},
		"only the second":            {nil, result(2, 9, 5, 1), result(2, 9, 5, 1)},
		"the best of both":           {result(1, 9, 6, 3), result(2, 8, 5, 1), result(2, 8, 6, 3)},
		"a tie":                      {result(1, 9, 5, 1), result(2, 9, 7, 2), result(1, 9, 7, 2)},
		"one proves the other right": {result(1, 8, 5, 1), result(2, 9, 8, 1), result(1, 8, 8, 1)},
	} {
		if got, err := solvers.Merge(test.a, test.b); err != nil || !reflect.DeepEqual(got, test.want) {
			t.Errorf("%s: got %+v, want %+v", name, got, test.want)
		}
	}
	a, b := result(1, 8, 5, 1), result(2, 9, 8, 2)
	if _, err := solvers.Merge(a, b); err != nil || !reflect.DeepEqual(a, result(1, 8, 5, 1)) {
		t.Errorf("merging changed its argument to %+v (%v)", a, err)
	}
	if got, err := solvers.Merge(a, result(2, 10, 9, 1)); !errors.Is(err, shop.ErrInvalidBound) {
		t.Errorf("a bound of 9 with an objective of 8 gives %+v and %v, want an invalid bound", got, err)
	}
}
