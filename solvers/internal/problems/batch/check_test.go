package batch

import (
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/shop"
)

func threeJobs() *shop.Instance {
	return instanceOf(2, 0.3, [3]float64{5, 0.1}, [3]float64{3, 0.2, 1}, [3]float64{2, 0.2})
}

func TestCheckerNamesEachBrokenRule(t *testing.T) {
	for want, spoil := range map[string]func(ops []shop.Operation){
		"": func([]shop.Operation) {},
		`job "J3" on "M1" is in no batch; batches are numbered from 1`:                func(ops []shop.Operation) { ops[2].Batch = 0 },
		`batch 2 on "M1" starts at 5 and overlaps batch 1, which ends at 6`:           func(ops []shop.Operation) { ops[2].Start, ops[2].End = 5, 7 },
		`batch 2 on "M1" lasts 3, but should last 2, as its longest job "J3" does`:    func(ops []shop.Operation) { ops[2].End = 9 },
		`batch 1 on "M1" holds a size of 0.5, above the capacity of 0.3`:              func(ops []shop.Operation) { ops[2].Start, ops[2].End, ops[2].Batch = 1, 6, 1 },
		`job "J2" on "M1" runs from 1 to 4, but the rest of batch 1 runs from 1 to 6`: func(ops []shop.Operation) { ops[1].End = 4 },
		`job "J2" on "M1" starts at 0, before its release at 1`: func(ops []shop.Operation) {
			ops[0].Start, ops[0].End, ops[1].Start, ops[1].End = 0, 5, 0, 5
		},
	} {
		operations := timePlan(threeJobs(), plan.Plan{{0, 1, plan.Break, 2}})
		spoil(operations)
		if got := strings.Join(Definition().CheckSchedule(threeJobs(), operations).Violations, "; "); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTimingTakesUnfinishedPlans(t *testing.T) {
	got := timePlan(threeJobs(), plan.Plan{{plan.Break, 0, plan.Break, plan.Break}, {1, 2}})
	want := []shop.Operation{
		{Kind: shop.KindJob, Job: "J1", Machine: "M1", End: 5, Batch: 1},
		{Kind: shop.KindJob, Job: "J2", Machine: "M2", Start: 1, End: 4, Batch: 2},
		{Kind: shop.KindJob, Job: "J3", Machine: "M2", Start: 1, End: 4, Batch: 2},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := timePlan(threeJobs(), plan.Plan{nil, {2}}); len(got) != 1 || got[0].End != 2 {
		t.Errorf("a partial plan gave %v", got)
	}
}

func TestValidationNamesTheJob(t *testing.T) {
	many := func(row [3]float64) [][3]float64 {
		return append([][3]float64{{0.000001, 0.000001}}, slices.Repeat([][3]float64{row}, 10)...)
	}
	for want, in := range map[string]*shop.Instance{
		`job "J2": size: is 10.5, which does not fit the capacity of 10`: instanceOf(1, 10, [3]float64{1, 10}, [3]float64{1, 10.5}),
		`job "J2": duration: the durations add up to a time too large`:   instanceOf(1, 10, many([3]float64{1e9, 1})...),
		`job "J2": size: the sizes add up to a total too large`:          instanceOf(1, 1e9, many([3]float64{1, 1e9})...),
	} {
		if err := validate(in); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

const twoFamilies = `{"problem": "batch", "capacity": 20, "jobs": [
	{"duration": 9, "size": 4, "family": "glaze"}, {"duration": 7, "size": 5}, {"duration": 6, "size": 3, "family": "glaze"}]}`

func TestFamiliesAreCheckedAndRepaired(t *testing.T) {
	in, mixed := parsed(t, twoFamilies), plan.Plan{{0, 2, 1}}
	want := []string{`job "J2" on "M1" shares a batch with job "J1", which is of another family`}
	if got := Definition().CheckSchedule(in, timePlan(in, mixed)).Violations; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := Definition().Objective(in, repair(in, mixed)); got != 16 {
		t.Errorf("the mended plan ends at %v, want 16", got)
	}
}
