package earlytardy

import (
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/shop"
)

func parse(t *testing.T, jobs string) *shop.Instance {
	t.Helper()
	in, err := shop.ParseInstance([]byte(`{"problem": "earliness-tardiness", "jobs": [`+jobs+`]}`), nil)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestCheckListsEveryBrokenRule(t *testing.T) {
	in := parse(t, `{"duration": 2, "due": 4, "early_weight": 3}, {"duration": 0.2, "due": 2.9}`)
	report := Definition().CheckSchedule(in, []shop.Operation{problem.JobOperation(in, 0, 0, 1, 3), problem.JobOperation(in, 1, 0, 2.5, 3.2)})
	want := []string{
		`job "J2" on "M1" starts at 2.5 and overlaps job "J1", which ends at 3`,
		`job "J1" on "M1" starts at 1, but the machine is free from 0 and may not stand idle`,
		`job "J2" on "M1" lasts 0.7, but should last 0.2`,
	}
	if report.Objective != 3.3 || !slices.Equal(report.Violations, want) {
		t.Errorf("got %+v", report)
	}
}

func TestCostsTooLargeToStayExactAreRefused(t *testing.T) {
	err := validate(parse(t, `{"duration": 5, "due": 1}, {"id": "big", "duration": 9e8, "due": 0, "late_weight": 1e9}`))
	if err == nil || !strings.HasPrefix(err.Error(), `job "big": late_weight: `) {
		t.Errorf("got %v", err)
	}
}

func TestFineWeightsOnALongHorizonDoNotOverflow(t *testing.T) {
	in := parse(t, `{"duration": 500000.000001, "due": 3, "late_weight": 4000.000001}, {"duration": 700000, "due": 5, "late_weight": 9000}`)
	d := newData(in)
	got, want := d.objective(newTimer(d).run([]int{1, 0})), 699995*9000+1199997*4000.0
	if got < 0.999*want || got > 1.000001*want {
		t.Errorf("got %v, want about %v", got, want)
	}
}
