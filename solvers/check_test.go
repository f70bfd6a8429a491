package solvers_test

import (
	"encoding/json"
	"math"
	"slices"
	"testing"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

func TestFaultsAreTheViolationsAsValues(t *testing.T) {
	in := &shop.Instance{Problem: "earliness-tardiness", Idle: true, Machines: []shop.Machine{{ID: "M"}}}
	for _, id := range []string{"A", "$end", "C"} {
		in.Jobs = append(in.Jobs, shop.Job{ID: id, Duration: []float64{4}, LateWeight: 1})
	}
	report, err := solvers.Check(in, []shop.Operation{
		{Kind: shop.KindJob, Job: "A", Machine: "M", End: 4},
		{Kind: shop.KindJob, Job: "$end", Machine: "M", Start: 3, End: 6},
		{Kind: shop.KindJob, Job: "C", Machine: "M", Start: math.NaN()},
	})
	if err != nil {
		t.Fatal(err)
	}
	const faults = `[{"kind":"unusable-time","what":"job","job":"C","machine":"M"},` +
		`{"kind":"unscheduled","what":"job","job":"C","wanted":1},` +
		`{"kind":"overlap","what":"job","job":"$end","machine":"M","start":3,"end":6,"other":{"what":"job","job":"A","machine":"M","end":4}},` +
		`{"kind":"wrong-length","what":"job","job":"$end","machine":"M","start":3,"end":6,"found":3,"wanted":4}]`
	if got, err := json.Marshal(report.Faults); err != nil || string(got) != faults {
		t.Errorf("got %s, %v", got, err)
	}
	if !slices.Equal(report.Violations, []string{
		`job "C" on "M" has a start or end that is no usable time`,
		`job "C" is not scheduled`,
		`job "$end" on "M" starts at 3 and overlaps job "A", which ends at 4`,
		`job "$end" on "M" lasts 3, but should last 4`,
	}) {
		t.Errorf("got %q", report.Violations)
	}
}
