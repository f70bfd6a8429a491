package textformat_test

import (
	"testing"

	"github.com/escala-sched/escala/internal/textformat"
)

func TestFiguresReadAlikeOnlyWhenOptimal(t *testing.T) {
	for _, c := range []struct {
		objective, bound float64
		optimal          bool
		want             textformat.Figures
	}{
		{11, 11, true, textformat.Figures{Objective: 11, Bound: 11, Optimal: true}},
		{12.345, 12.344995, true, textformat.Figures{Objective: 12.345, Bound: 12.345, Optimal: true}},
		{498.215001, 498.214999, true, textformat.Figures{Objective: 498.22, Bound: 498.22, Optimal: true}},
		{2_000_001, 2_000_000, true, textformat.Figures{Objective: 2_000_001, Bound: 2_000_000}},
		{498.2141, 498.2112, false, textformat.Figures{Objective: 498.214, Bound: 498.211}},
		{10.00004, 10, false, textformat.Figures{Objective: 10.00004, Bound: 10}},
		{20.1234, 17.5678, false, textformat.Figures{Objective: 20.12, Bound: 17.57}},
	} {
		if got := textformat.Compare(c.objective, c.bound, c.optimal); got != c.want {
			t.Errorf("%v over %v: got %+v", c.objective, c.bound, got)
		}
	}
}
