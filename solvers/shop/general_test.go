package shop_test

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
)

const (
	plainJob = `"duration": 2`
	whiteJob = `"duration": 2, "family": "white"`
	blackJob = `"duration": 2, "family": "black"`
	// The plan begins on a Monday, an hour into its shift.
	dayShifts = `"calendar": {"begin": "2027-01-11T09:00", "week": "Mon-Fri 08:00-16:00"}`
)

func TestErrorsOfCalendarsAndSetups(t *testing.T) {
	calendar := func(fields string) string { return instance("parallel", `"calendar": {`+fields+`}`, plainJob) }
	week := func(text string) string { return calendar(`"begin": "2027-01-11", "week": "` + text + `"`) }
	setups := func(text string) string { return instance("parallel", `"setups": [`+text+`]`, whiteJob, blackJob) }
	dated := func(fields string) string { return instance("parallel", dayShifts, plainJob+", "+fields) }
	for _, test := range []fault{
		{week("Mon-Fri"), "week: has days with no hours"},
		{week("Mon-Fri 8-16; Sat"), "week: has days with no hours"},
		{week("Sat; Mon-Fri 8-16"), "week: has days with no hours"},
		{week("Mon 8-8"), `week: the shift "8-8" has no hours`},
		{week("Mon 8am-4pm"), `week: the shift "8am-4pm" cannot be read`},
		{week("Mon 08:60-25:00"), `week: the shift "08:60-25:00" cannot be read`},
		{week("08:00-16:00"), `week: the shift "08:00-16:00" has no days`},
		{week("Mon-Fri 8-16; 9-12"), `week: the shift "9-12" has no days`},
		{week("Mon-Fry 8-16"), `week: "Mon-Fry" is neither days nor a shift`},
		{calendar(`"week": "Mon 8-16"`), "begin: is missing"},
		{calendar(`"begin": "2027-02-29"`), `begin: "2027-02-29" is no date`},
		{calendar(`"begin": "2027-01-11T08:00+01:00"`), `begin: "2027-01-11T08:00+01:00" has a time zone`},
		{calendar(`"unit": "day"`), "unit: must be hour, minute or second"},
		{calendar(`"begin": "2027-01-11", "closed": ["2027-01-12T08:00"]`), `closed: "2027-01-12T08:00" is not a day`},
		{instance("parallel", `"machines": [{"id": "Saw", "week": "Mon 8-16"}]`, plainJob), `begin: is missing; the shifts of "Saw"`},
		{instance("parallel", dayShifts+`, "machines": [{"id": "Saw", "week": "Mon"}]`, plainJob), `week on "Saw": has days with no hours`},
		{instance("parallel", dayShifts+`, "machines": [{"id": "Saw", "down": [["2027-01-17", "2027-01-15T20:00"]]}]`, plainJob), `down on "Saw": ends at`},
		{instance("parallel", "", plainJob+`, "due": "2027-01-12"`), `begin: is missing; a date such as "2027-01-12"`},
		{dated(`"due": "2047-01-12"`), `job "J1": due: "2047-01-12" is past the calendar's limit`},
		{dated(`"pin": {"machine": "M1", "start": "2027-01-11T08:00"}`), `job "J1": pin: 2027-01-11T08:00 is before the plan begins`},
		{setups(`{"families": ["white"], "times": [[0]]}`), `job "J2": setups: no time is given on "M1" for a change from "white" to "black"`},
		{setups(`{"families": ["white", "black"], "times": [[0, 1]]}`), "setups: entry number 1: times has 1 row"},
		{setups(`{"families": ["white", "white"], "times": [[0, 1], [1, 0]]}`), `setups: entry number 1: the family "white" is listed twice`},
		{setups(`{"time": -1}`), "setups: entry number 1: time must not be negative"},
		{setups(`{"machines": ["M2"], "time": 1}`), `setups: entry number 1: "M2" is neither a machine nor a group`},
	} {
		_, err := shop.ParseInstance([]byte(test.json), nil)
		assertError(t, err, test.message)
	}
}

func TestDatesCountWorkingTimeAndSurviveShiftChanges(t *testing.T) {
	text := instance("parallel", dayShifts, plainJob+`, "release": "2027-01-12", "due": "2027-01-12"`, plainJob+`, "release": "2027-01-04", "due": "2027-01-07"`)
	for week, want := range map[string][4]float64{"": {7, 15, 0, -9}, "Mon-Sat 6-18": {9, 21, 0, -27}} {
		in := parse(t, text, shop.Overrides{"week": week})
		if got := [4]float64{in.Jobs[0].Release, in.Jobs[0].Due, in.Jobs[1].Release, in.Jobs[1].Due}; got != want {
			t.Errorf("with the week %q, releases and due dates are %v, want %v", week, got, want)
		}
		if written := encode(t, in); !strings.Contains(written, `"release":"2027-01-04","due":"2027-01-07"`) {
			t.Errorf("the dates are lost from %s", written)
		}
	}
}

func TestSetupsAreOverridden(t *testing.T) {
	const square = `[{"families": ["white", "black"], "times": [[0, 4], [5, 0]]}]`
	text := instance("parallel", `"machines": [{"family": "red"}], "setups": [{"time": 9}]`, whiteJob, blackJob)
	for _, test := range []struct {
		overrides shop.Overrides
		want      [3]float64 // from the machine's red to white, from there to black, and from black to black
	}{
		{nil, [3]float64{9, 9, 0}},
		{shop.Overrides{"setup-time": "2"}, [3]float64{2, 2, 0}},
		{shop.Overrides{"setups": square, "setup-time": "2"}, [3]float64{2, 4, 0}},
		{shop.Overrides{"setups": "[]"}, [3]float64{}},
	} {
		in := parse(t, text, test.overrides)
		setup, white, black := in.SetupTimes(), shop.StepRef{Job: &in.Jobs[0]}, shop.StepRef{Job: &in.Jobs[1]}
		if got := [3]float64{setup(0, shop.StepRef{}, white), setup(0, white, black), setup(0, black, black)}; got != test.want {
			t.Errorf("%v: got %v, want %v", test.overrides, got, test.want)
		}
	}
}

func TestGeneralInstancesRoundTripThroughJSONAndOverrides(t *testing.T) {
	for _, problem := range []string{"parallel", "job-shop"} {
		in := parse(t, string(fixture(t, problem)), shop.Overrides{"begin": "2027-01-08T06:00", "closed": "2027-01-14, 2027-01-15", "objective": "late-jobs=2, makespan"})
		if in.Goal().String() != "late-jobs=2,makespan=1" || len(in.Calendar.Closed) != 2 {
			t.Errorf("%s: %v, %+v", problem, in.Goal(), in.Calendar)
		}
		for _, again := range []*shop.Instance{in.Clone(), parse(t, encode(t, in), nil), parse(t, string(fixture(t, problem)), in.Overrides())} {
			if !reflect.DeepEqual(again.WithStatedTimeBasis(), in.WithStatedTimeBasis()) {
				t.Errorf("got\n%s\nwant\n%s", encode(t, again), encode(t, in))
			}
		}
	}
}

func TestADatedResultOfFormat1(t *testing.T) {
	want := &shop.Result{
		Format: 1, Problem: "job-shop", Method: "auto", Seed: 1, Work: 9, Status: shop.Optimal, Objective: 4, Bound: 4, Freeze: 1,
		Measures: map[shop.Measure]float64{shop.Makespan: 4, shop.SetupTime: 1}, Operations: []shop.Operation{
			{Kind: shop.KindSetup, Job: "Legs", Machine: "Saw", End: 1, Step: 1, StartAt: "2027-01-11T08:00", EndAt: "2027-01-11T09:00"},
			{Kind: shop.KindJob, Job: "Legs", Machine: "Saw", Start: 1, End: 4, Step: 1, StartAt: "2027-01-11T09:00", EndAt: "2027-01-11T12:00"},
		},
	}
	data := fixture(t, "result-dated")
	if got, err := shop.ParseResult(data); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("read %+v, %v", got, err)
	}
	if written, err := json.Marshal(want); err != nil || string(written) != strings.Join(strings.Fields(string(data)), "") {
		t.Errorf("wrote %s, %v", written, err)
	}
}
