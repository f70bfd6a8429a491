package solvers_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

// replan solves what is left at now. It checks the result, after a round trip through JSON, against the
// original instance, and returns it with the re-plan's notes.
func replan(t *testing.T, in *shop.Instance, previous *shop.Result, now string,
	options solvers.Options) (*shop.Result, string) {
	t.Helper()
	timestamp, err := shop.ParseTimestamp(now)
	if err != nil {
		t.Fatal(err)
	}
	r, err := solvers.Replan(in, previous, timestamp)
	if err != nil {
		t.Fatalf("at %s: %v", now, err)
	}
	options.Work = 5000
	text, err := json.Marshal(solve(t, r.Instance, r.Apply(options)))
	if err != nil {
		t.Fatal(err)
	}
	result, err := shop.ParseResult(text)
	if err != nil {
		t.Fatal(err)
	}
	if verdict, err := solvers.CheckResult(in, result); err != nil || !verdict.Valid || verdict.Claimed != nil {
		t.Fatalf("at %s: the result does not check against its file: %+v, %v", now, verdict, err)
	}
	return result, fmt.Sprint(r.Notes)
}

// describeSchedule lists the operations, as in "A/20 Mill 0-4, setup Mill 4-5".
func describeSchedule(result *shop.Result) string {
	var parts []string
	for _, op := range result.Operations {
		name := strings.TrimSuffix(op.Job+"/"+op.Key, "/")
		if op.Kind == shop.KindSetup {
			name = "setup"
		}
		parts = append(parts, fmt.Sprintf("%s %s %.4g-%.4g", name, op.Machine, op.Start, op.End))
	}
	return strings.Join(parts, ", ")
}

func parseWeekdayShop(t *testing.T, problem, machines, jobs string) *shop.Instance {
	t.Helper()
	return parse(t, fmt.Sprintf(`{"problem": %q, "machines": %s, "jobs": [%s], "objective": "flow-time",
		"setups": [{"time": 1}], "calendar": {"begin": "2027-01-11", "week": "Mon-Fri 08:00-16:00"}}`,
		problem, machines, jobs), nil)
}

func TestReplanOnOneMachine(t *testing.T) {
	const a, b, c = `{"id": "A", "duration": 4, "family": "x"}`, `{"id": "B", "duration": 6, "family": "x"}`,
		`{"id": "C", "duration": 1, "family": "y"}`
	old := solve(t, parseWeekdayShop(t, "parallel", "1", a+","+b), solvers.Options{Method: "fcfs"}) // A 0-4, B 4-10
	for _, test := range []struct{ name, machines, jobs, now, want, note string }{
		{"unchanged duration", "1", b + "," + c, "2027-01-12T08:00", "B M1 0-2, setup M1 2-3, C M1 3-4", "unchanged"},
		{"changed duration", "1", strings.Replace(b, "6", "5", 1), "2027-01-12T08:00", "B M1 0-5", "has changed"},
		{"still listed", "1", a + "," + b, "2027-01-12T08:00", "B M1 0-2, A M1 2-6", `"B" is running`},
		{"last family", "1", c, "2027-01-13", "setup M1 0-1, C M1 1-2", "no step"},
		{"not yet begun", "1", b, "2027-01-11T12:00", "B M1 0-6", "no step"},
		{"status alone decides", "1", b + `, {"id": "C", "duration": 7, "family": "y", "status": "running"}`,
			"2027-01-12T08:00", "C M1 0-7, setup M1 7-8, B M1 8-14", "its status"},
		{"yesterday's breakdown", `[{"id": "M1", "down": [["2027-01-11T13:00", "2027-01-12T09:00"]]}]`, b,
			"2027-01-12T08:00", "B M1 1-6", "unchanged"},
		{"expired pin", "1",
			`{"id": "C", "duration": 1, "family": "x", "pin": {"machine": "M1", "start": "2027-01-11T09:00"}}`,
			"2027-01-13", "C M1 0-1", "pinned start has passed"},
		{"numeric timestamps", `[{"id": "M1", "down": [[0, 2], [15, 21]]}]`,
			`{"id": "C", "duration": 1, "family": "x", "release": 20}`, "16", "C M1 5-6", "no step"},
		{"now before begin", "1", a, "2027-01-08T14:00", "A M1 0-4", "no step"},
	} {
		in := parseWeekdayShop(t, "parallel", test.machines, test.jobs)
		got, notes := replan(t, in, old, test.now, solvers.Options{})
		if describeSchedule(got) != test.want || !strings.Contains(notes, test.note) {
			t.Errorf("%s: got %s with %s, want %s with %q",
				test.name, describeSchedule(got), notes, test.want, test.note)
		}
	}
}

func TestSuccessiveReplansAddUpTheWorkDone(t *testing.T) {
	const text = `{"problem": "parallel", "machines": [{"id": "M1"%s}, {"id": "M2"}],
		"setups": [{"time": 1}], "jobs": [%s]}`
	const long, short = `{"id": "A", "duration": {"M1": 20}}`, `, {"id": "B", "duration": {"M2": 1}, "family": "x"}`
	for _, test := range []struct {
		week      string
		overrides shop.Overrides
		times     []string // after 3, 3 and 11 hours of work
	}{
		{"", nil, []string{"3", "3", "11"}},
		{"", shop.Overrides{"begin": "2027-01-11", "week": "Mon-Fri 8-16"},
			[]string{"2027-01-11T11:00", "2027-01-11T11:00", "2027-01-12T11:00"}},
		{`, "week": "Mon-Fri 8-11 13-18"`, shop.Overrides{"begin": "2027-01-11"},
			[]string{"2027-01-11T12:00", "2027-01-11T12:30", "2027-01-12T11:00"}},
	} {
		first := parse(t, fmt.Sprintf(text, test.week, long+short), test.overrides)
		result := solve(t, first, solvers.Options{Work: 100})
		for i, remaining := range []float64{17, 17, 9} {
			in := parse(t, fmt.Sprintf(text, test.week, long), test.overrides)
			result, _ = replan(t, in, result, test.times[i], solvers.Options{})
			want := []shop.RunningStep{{Job: "A", Machine: "M1", Remaining: remaining, Worked: 20 - remaining}}
			if !slices.Equal(result.Running, want) || result.MachineFamilies["M2"] != "x" {
				t.Errorf("at %s: got %+v, want %+v and M2 set up for x", test.times[i], result.ReplanState, want)
			}
		}
	}
}

func TestAFreezeAfterNowKeepsTheOldOrder(t *testing.T) {
	const jobs = `{"id": "A", "duration": 5}, {"id": "B", "duration": 4},
		{"id": "C", "duration": 3}, {"id": "D", "duration": 2}`
	old := solve(t, parseWeekdayShop(t, "parallel", "1", jobs), solvers.Options{Method: "fcfs"})
	in := parseWeekdayShop(t, "parallel", "1", jobs+`, {"id": "New", "duration": 1}`)
	got, _ := replan(t, in, old, "2027-01-18T08:00", solvers.Options{Freeze: &shop.Timestamp{Date: "2027-01-18T16:00"}})
	if want := "A M1 0-5, B M1 5-9, New M1 9-10, D M1 10-12, C M1 12-15"; describeSchedule(got) != want {
		t.Errorf("got %s, want %s", describeSchedule(got), want)
	}
}

func TestRunningStepsThatCannotContinueAtOnce(t *testing.T) {
	in := parseWeekdayShop(t, "job-shop", "2", `
		{"id": "A", "steps": [{"key": "10", "duration": {"M1": 2}, "status": "running", "setup": 5},
			{"key": "20", "duration": {"M2": 1}, "status": "running", "setup": 5}]},
		{"id": "B", "after": ["Gone"], "steps": [{"key": "10", "duration": {"M1": 3}, "status": "running"}]}`)
	old := &shop.Result{Operations: []shop.Operation{{Kind: shop.KindJob, Job: "Gone", Machine: "M2", End: 1}}}
	got, notes := replan(t, in, old, "2027-01-12", solvers.Options{})
	if want := "A/10 M1 0-2, B/10 M1 2-5, A/20 M2 2-3"; describeSchedule(got) != want {
		t.Errorf("got %s, want %s", describeSchedule(got), want)
	}
	if !strings.Contains(notes, "still open") || !strings.Contains(notes, "another step is running") {
		t.Errorf("got notes %s", notes)
	}
	_, err := solvers.Replan(in, nil, shop.Timestamp{Time: 1})
	if err == nil || !strings.Contains(err.Error(), "Gone") {
		t.Errorf("got %v, want an error about a predecessor that no plan has", err)
	}
}

func TestMatchStart(t *testing.T) {
	// A step is written as its machine, perhaps with "key=" or "#id=" before it.
	parseStep := func(text string) (key, id, machine string) {
		label, machine, found := strings.Cut(text, "=")
		if !found {
			return "", "", text
		}
		if id, isID := strings.CutPrefix(label, "#"); isID {
			return "", id, machine
		}
		return label, "", machine
	}
	for _, test := range []struct {
		old, new    string
		want        []int // the new number of each old step that is kept
		isAmbiguous bool
	}{
		{"10=M1 20=M1 30=M2", "20=M1 30=M2", []int{1, 2}, false},
		{"10=M1 20=M2", "20=M3 15=M1 10=M1", []int{3, 1}, false},
		{"#cut=M1 #mill=M1", "#mill=M1", []int{1}, false},
		{"M1 M2 M3", "M2 M3", []int{1, 2}, false},
		{"M1 M3", "M1 M2 M3", []int{1, 3}, false},
		{"M1 M2", "M2 M3", []int{1}, false},
		{"M1 M2", "M1 M3", []int{1, 2}, false},
		{"M1 M1 M2", "M1 M2", []int{1, 2}, true},
		{"#op=M1 #op=M1", "#op=M1", []int{1}, true},
	} {
		var steps []string
		for text := range strings.FieldsSeq(test.new) {
			key, id, machine := parseStep(text)
			steps = append(steps, fmt.Sprintf(`{"key": %q, "id": %q, "duration": {%q: 1}}`, key, id, machine))
		}
		in := parseWeekdayShop(t, "job-shop", "3", `{"id": "A", "steps": [`+strings.Join(steps, ",")+`]}`)
		var start []shop.Operation
		for i, text := range strings.Fields(test.old) {
			op := shop.Operation{Kind: shop.KindJob, Job: "A", Step: i + 1}
			op.Key, op.StepID, op.Machine = parseStep(text)
			start = append(start, op)
		}
		var got []int
		for _, op := range solvers.MatchStart(in, start) {
			got = append(got, op.Step)
		}
		isAmbiguous := len(solvers.ChangesOf(in, start).Ambiguous) > 0
		if !slices.Equal(got, test.want) || isAmbiguous != test.isAmbiguous {
			t.Errorf("%q to %q: got %v, ambiguous %v", test.old, test.new, got, isAmbiguous)
		}
	}
}
