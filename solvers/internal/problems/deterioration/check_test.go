package deterioration

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/shop"
)

func parsed(t *testing.T, text string) *shop.Instance {
	t.Helper()
	in, err := shop.ParseInstance([]byte(text), nil)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

const twoSaws = `{"problem": "deterioration", "machines": [{"id": "New", "maintenance": 3}, {"id": "Old"}],
	"jobs": [{"id": "A", "duration": 10, "wear": 0.2}, {"id": "B", "duration": 8, "slowdown": 2}]}`

func TestTheCheckerExplainsEveryBrokenRule(t *testing.T) {
	job := func(id, machine string, start, end float64) shop.Operation {
		return shop.Operation{Kind: shop.KindJob, Job: id, Machine: machine, Start: start, End: end}
	}
	stop := func(machine string, start, end float64) shop.Operation {
		return shop.Operation{Kind: shop.KindMaintenance, Machine: machine, Start: start, End: end}
	}
	const unworn = `job "B" on "Old" lasts 8, but should last 10: it takes 8 at full speed, and the machine is worn to 80% of that speed`
	for _, test := range []struct {
		operations []shop.Operation
		want       []string
	}{
		{[]shop.Operation{job("A", "New", 0, 10), stop("New", 10, 13), job("B", "New", 13, 21)}, nil},
		{[]shop.Operation{job("B", "Old", 0, 8), job("A", "Old", 50, 70)}, nil},
		{[]shop.Operation{job("A", "Old", 0, 10), job("B", "Old", 10, 18)}, []string{unworn}},
		{
			[]shop.Operation{job("A", "Old", 0, 10), stop("Old", 10, 13), job("B", "Old", 13, 21)},
			[]string{`the maintenance on "Old" starts at 10, but that machine has no maintenance`, unworn},
		},
		{
			[]shop.Operation{job("A", "New", 0, 10), stop("New", 10, 12), job("B", "New", 12, 22)},
			[]string{`the maintenance on "New" lasts 2, but should last 3`, `job "B" on "New" lasts 10, but should last 8`},
		},
	} {
		if got := Definition().CheckSchedule(parsed(t, twoSaws), test.operations).Violations; !slices.Equal(got, test.want) {
			t.Errorf("got %q, want %q", got, test.want)
		}
	}
}

func TestTimingKeepsAPartialPlanAsGiven(t *testing.T) {
	var ends []float64
	for _, operation := range timePlan(parsed(t, twoSaws), plan.Plan{{plan.Break, plan.Break}, {1, plan.Break}}) {
		ends = append(ends, operation.End)
	}
	if want := []float64{3, 6, 8, 8}; !slices.Equal(ends, want) {
		t.Errorf("operations end at %v, want %v", ends, want)
	}
}

func equalJobs(jobs, machines int, duration, wear float64, maintenance *float64) *shop.Instance {
	in := &shop.Instance{Problem: "deterioration", Machines: shop.NumberedMachines(machines)}
	in.Machines[0].Maintenance = maintenance
	for j := range jobs {
		in.Jobs = append(in.Jobs, shop.Job{ID: shop.JobID(j), Duration: shop.PerMachine{duration}, Wear: shop.PerMachine{wear}})
	}
	return in
}

func TestAHopelessOrderHasFiniteTimes(t *testing.T) {
	in := equalJobs(2000, 1, 10, 0.9, new(1.0))
	operations := timePlan(in, plan.Plan{plan.Identity(2000)})
	if end := operations[1999].End; !(end < math.MaxFloat64) || Definition().CheckSchedule(in, operations).Valid {
		t.Errorf("ends at %v, and should be finite but not valid", end)
	}
}

func TestTimesThatCannotBeWrittenAreRefusedByName(t *testing.T) {
	lost := equalJobs(100, 1, 1e9, 0.001, nil)
	lost.Jobs[6].Duration[0] = 0.3
	for want, in := range map[string]*shop.Instance{
		`job "J296": wear on "M1": compounds`:      equalJobs(2000, 1, 10, 0.5, nil),
		`job "J299": wear on "M1": compounds`:      equalJobs(2000, 1, 0, 0.5, nil),
		`job "J7": duration on "M1": is too short`: lost,
	} {
		if err := validate(in); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestHeavyWearSolvesWhereAScheduleStaysFinite(t *testing.T) {
	for name, in := range map[string]*shop.Instance{
		"maintenance":             equalJobs(3000, 1, 10, 0.9, new(5.0)),
		"maintenance on one":      equalJobs(3000, 3, 10, 0.9, new(5.0)),
		"many machines":           equalJobs(3000, 100, 10, 0.5, nil),
		"huge times":              equalJobs(400, 2, 10, 0.5, nil),
		"wear that takes no time": equalJobs(1000, 2, 0, 0.999, new(5.0)),
	} {
		for _, method := range []string{"greedy", "auto"} {
			if got := solved(t, method, in, 200_000); !(got.Bound <= got.Objective*(1+1e-9)) {
				t.Errorf("%s, %s: %v with bound %v", name, method, got.Objective, got.Bound)
			}
		}
	}
}

func TestAMachineThatCannotRunAJob(t *testing.T) {
	in := parsed(t, `{"problem": "deterioration", "jobs": [{"duration": [10, null], "wear": 0.2}, {"duration": [4, 50], "wear": 0.5}]}`)
	wrong, want := plan.Plan{{1}, {0}}, []string{`job "J1" on "M2" is on a machine that cannot run it`}
	if got := Definition().CheckSchedule(in, timePlan(in, wrong)).Violations; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := repair(in, wrong); len(got[0]) != 2 {
		t.Errorf("mended to %v", got)
	}
	in.Jobs[0].Duration[0] = shop.Forbidden()
	if err := validate(in); err == nil || !strings.Contains(err.Error(), `job "J1": duration: no machine can run`) {
		t.Errorf("got %v", err)
	}
}

func TestAutoBoundsLargerShopsWithForbiddenMachines(t *testing.T) {
	for _, class := range []string{"heavy", "heavy-slow-maintenance"} {
		in := drawn(t, class, 60, 4, 1)
		for j := range in.Jobs {
			in.Jobs[j].Duration = slices.Repeat(in.Jobs[j].Duration[:1], 4)
			in.Jobs[j].Duration[j%4], in.Jobs[j].Duration[j/4%4] = shop.Forbidden(), shop.Forbidden()
		}
		if got := solved(t, "auto", in, 1_000_000); !(got.Bound > 0.98*got.Objective && got.Bound <= got.Objective) {
			t.Errorf("%s: %v with bound %v", class, got.Objective, got.Bound)
		}
	}
}
