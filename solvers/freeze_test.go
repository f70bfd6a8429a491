package solvers_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

func parse(t *testing.T, text string, overrides shop.Overrides) *shop.Instance {
	t.Helper()
	in, err := shop.ParseInstance([]byte(text), overrides)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// begunBefore lists where and when each step that starts before a date does so.
func begunBefore(date string, operations []shop.Operation) (steps []string) {
	for _, op := range operations {
		if op.Kind == shop.KindJob && op.StartAt < date {
			steps = append(steps, op.Job+" "+op.Machine+" "+op.StartAt)
		}
	}
	slices.Sort(steps)
	return steps
}

func TestAFreezeKeepsDatesWhenTheCalendarChanges(t *testing.T) {
	const until = "2027-01-11T12:30"
	old := shop.Overrides{"begin": "2027-01-11T08:00", "week": "Mon-Fri 08:00-16:00", "machines": "2", "setup-time": "0.25"}
	for problem, work := range map[string]string{"parallel": `"duration": 2.123456`, "job-shop": `"steps": [{"duration": 1.0001}, {"duration": 1.123456}]`} {
		list := func(ids ...string) string {
			var jobs []string
			for i, id := range ids {
				jobs = append(jobs, `{"id": "`+id+`", "due": "2027-01-11", "family": "`+"ab"[i%2:][:1]+`", `+work+`}`)
			}
			return `{"problem": "` + problem + `", "jobs": [` + strings.Join(jobs, ",") + `]}`
		}
		ids := strings.Fields("A B C D E F G H")
		start := solve(t, parse(t, list(ids...), old), solvers.Options{Work: 2000}).Operations
		for _, change := range [][2]string{
			{"begin", "2027-01-11T08:00"}, {"begin", "2027-01-08T15:50"}, {"begin", "2027-01-10"}, {"machines", "3"},
			{"week", "Mon-Fri 08:00-20:00"}, {"closed", "2027-01-12"},
		} {
			overrides := maps.Clone(old)
			overrides[change[0]] = change[1]
			in := parse(t, list(append(ids, "Rush")...), overrides)
			for _, method := range []string{"auto", "edd"} {
				result := solve(t, in, solvers.Options{Method: method, Work: 2000, Start: start, Freeze: &shop.Timestamp{Date: until}})
				if got, want := begunBefore(until, result.Operations), begunBefore(until, start); len(want) < 4 || !slices.Equal(got, want) {
					t.Errorf("%s by %s with %v: before the freeze come %q, want %q", problem, method, change, got, want)
				}
			}
		}
	}
}

func TestAStartKeepsItsDatesOrItsOrderWhenThePlanMoves(t *testing.T) {
	const jobs = `{"problem": "parallel", "jobs": [{"id": "A", "duration": 2}, {"id": "B", "duration": 3}]}`
	start := []shop.Operation{
		{Kind: shop.KindJob, Job: "B", Machine: "M1", End: 3, StartAt: "2027-01-11T08:00"},
		{Kind: shop.KindJob, Job: "A", Machine: "M1", Start: 3, End: 5, StartAt: "2027-01-11T11:00"},
	}
	freeze := &shop.Timestamp{Date: "2027-01-11T10:00"}
	earlier := parse(t, jobs, shop.Overrides{"begin": "2027-01-11", "week": "Mon 6-9 10-16"})
	if b := solve(t, earlier, solvers.Options{Work: 100, Start: start, Freeze: freeze}).Operations[0]; b.Job != "B" || b.Start != 2 || b.EndAt != "2027-01-11T12:00" {
		t.Errorf("with an earlier shift and a break, first comes %+v", b)
	}
	later := parse(t, jobs, shop.Overrides{"begin": "2027-01-12"})
	if b := solve(t, later, solvers.Options{Work: 1, Start: start}).Operations[0]; b.Job != "B" || b.Start != 0 {
		t.Errorf("a day later, first comes %+v", b)
	}
	wantError(t, later, solvers.Options{Start: start, Freeze: &shop.Timestamp{Time: 1}}, "freeze")
	wantError(t, earlier, solvers.Options{Start: start, Freeze: &shop.Timestamp{Date: "2099-01-01"}}, "freeze")
	start[0].Machine = "Sold"
	solve(t, earlier, solvers.Options{Work: 100, Start: start})
	wantError(t, earlier, solvers.Options{Start: start, Freeze: freeze}, "freeze")
}

func TestEveryProblemHasDatesNotesAndMeasures(t *testing.T) {
	for _, problem := range solvers.Problems() {
		plain := generate(t, problem.Problem, solvers.Recipe{Jobs: 8})
		noted := plain.Clone()
		noted.Jobs[0].Notes = []shop.Note{{Name: "Customer", Text: "Acme"}}
		text, err := noted.MarshalJSON()
		if err != nil {
			t.Fatal(err)
		}
		in := parse(t, string(text), shop.Overrides{"begin": "2028-02-28T22:00", "unit": "minute", "week": "Mon-Fri 22:00-06:00"})
		want, got := solve(t, plain, solvers.Options{Work: 1000}), solve(t, in, solvers.Options{Work: 1000})
		undated := slices.ContainsFunc(got.Operations, func(op shop.Operation) bool { return op.StartAt < "2028-02-28T22:00" || op.EndAt < op.StartAt })
		if undated || got.Objective != want.Objective || got.Measures[shop.Makespan] <= 0 || !slices.Equal(in.Jobs[0].Notes, noted.Jobs[0].Notes) {
			t.Errorf("%s: got %+v, want the objective %v", problem.Problem, got, want.Objective)
		}
	}
}
