package shop_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"
	"unicode"

	"github.com/escala-sched/escala/solvers/shop"
)

// parseError checks what holds for every fault: it is typed, short and safe on a terminal.
func parseError(t *testing.T, err error) *shop.Error {
	t.Helper()
	fault, ok := errors.AsType[*shop.Error](err)
	if !ok {
		t.Fatalf("got %v, want a *shop.Error", err)
	}
	if message := err.Error(); len(message) > 2000 || strings.ContainsFunc(message, unicode.IsControl) {
		t.Errorf("the message is too long or holds a control character: %q", message)
	}
	return fault
}

func assertError(t *testing.T, err error, opening string) {
	t.Helper()
	if err == nil {
		t.Errorf("no error; want %s", opening)
	} else if got := parseError(t, err).Error(); !strings.HasPrefix(got, opening) {
		t.Errorf("got  %s\nwant %s", got, opening)
	}
}

type fault struct{ json, message string }

func errorCases() []fault {
	shopWith := func(fields string) string { return instance(justInTime, fields, dueJob) }
	jobWith := func(fields string) string { return instance(justInTime, "", dueJob, fields) }
	wearWith := func(fields string) string { return instance("deterioration", `"machines": 2`, fields) }
	plants := func(list string) string { return instance("factories", `"factories": `+list, `"duration": 1`) }
	return []fault{
		{" \n", "the input is empty"},
		{"{\n \"é\": x}", `line 2, column 7: broken JSON: "x" stands where there should be a value`},
		{`{"a": 1 "b": 2}`, "line 1, column 9: broken JSON: text stands where there should be a comma or a closing }"},
		{`{"a": [1 2]}`, `line 1, column 10: broken JSON: "2" stands where there should be a comma or a closing ]`},
		{`{"a" 1}`, `line 1, column 6: broken JSON: "1" stands where there should be a colon`},
		{`{é: 1}`, `line 1, column 2: broken JSON: "é" stands where there should be a name in double quotes`},
		{`{“a”: 1}`, "line 1, column 2: broken JSON: names and text take plain double quotes"},
		{`{"a": 1} x`, `line 1, column 10: broken JSON: "x" stands where there should be nothing more`},
		{`{"a": 1 // one` + "\n}", "line 1, column 9: broken JSON: JSON has no comments"},
		{`{"a": "b` + "\n}", "line 1, column 9: broken JSON: text runs into a line end"},
		{`{"a": "C:\data"}`, `line 1, column 10: broken JSON: a \ in text starts no code`},
		{`{"a": 1.}`, "line 1, column 9: broken JSON: a number is cut short"},
		{`{"a": none}`, "line 1, column 8: broken JSON: a word is not true, false or null"},
		{"{\"jobs\": [\n", "line 1, column 11: broken JSON: the text ends before every bracket and quote is closed"},
		{`{"jobs": [1, ]}`, "line 1, column 14: broken JSON: a comma stands before the closing ]; remove it"},
		{`[]`, "an instance must be an object in { }, but is a list"},
		{`{}`, "problem: is missing; choose from batch, deterioration, earliness-tardiness, flow-shop, factories"},
		{`{"problem": true}`, "problem: must be text in quotes, but is true"},
		{`{"problem": "flowshop"}`, `problem: "flowshop" is not a problem that Escala solves; did you mean "flow-shop"?`},
		{`{"problem": "` + justInTime + `"}`, "jobs: there are no jobs; give at least one"},
		{`{"problem": "` + justInTime + `", "jobs": []}`, "jobs: there are no jobs; give at least one"},
		{`{"problem": "` + justInTime + `", "jobs": {}}`, "jobs: must be a list in [ ], but is an object"},
		{`{"problem": "` + justInTime + `", "jobs": [3]}`, "job number 1: must be an object in { }, but is 3"},

		{shopWith(`"format": 2`), "format: is 2, but this version of Escala reads format 1; use a newer one"},
		{shopWith(`"format": 0`), "format: must be 1, but is 0"},
		{shopWith(`"format": "1"`), `format: must be a number, but is the text "1"`},
		{shopWith(`"machine": 2`), `machine: is not a field of this problem's instances; did you mean "machines"?`},
		{shopWith(`"idle": true, "idle": false`), "idle: is given twice"},
		{shopWith(`"idle": 1`), "idle: must be true or false, but is 1"},
		{shopWith(`"name": []`), "name: must be text in quotes, but is a list"},
		{shopWith("\"name\": \"S\xe3o\""), "name: is not valid UTF-8; save the file as UTF-8"},
		{instance("batch", "", ovenJob), "capacity: is missing"},
		{instance("batch", `"capacity": 0`, ovenJob), "capacity: must be above 0"},

		{shopWith(`"machines": 0`), "machines: must be a whole number from 1, but is 0"},
		{shopWith(`"machines": 1.5`), "machines: must be a whole number from 1, but is 1.5"},
		{shopWith(`"machines": "two"`), `machines: must be a count, or a list such as [{"id": "M1"}], but is the text "two"`},
		{shopWith(`"machines": []`), "machines: there are none; give at least one"},
		{shopWith(`"machines": ["A"]`), "machines: machine number 1: must be an object in { }"},
		{shopWith(`"machines": [{"id": "M2"}, {}]`), `machines: the id of machine number 2 is repeated: machine number 1 and number 2 are both "M2"`},
		{shopWith(`"machines": [{"maintenance": 1}]`), "machines: machine number 1: maintenance: is not a field of this problem's machines"},
		{instance("deterioration", `"machines": [{"maintenance": -1}]`, wearJob), `maintenance on "M1": must not be negative, but is -1`},
		{instance("deterioration", `"machines": [{"maintenance": true}]`, wearJob), `maintenance on "M1": must be a number, but is true`},
		{plants(`2`), "factories: must be a list such as"},
		{plants(`[]`), "factories: there are none; give at least one"},
		{plants(`[{"id": []}]`), "factories: factory number 1: id: must be text in quotes"},
		{plants(`[{"machines": 0}]`), "factories: factory number 1: machines: must be a whole number from 1"},
		{plants(`[{}, {"id": "F1"}]`), "factories: the id of factory number 2 is repeated"},

		{jobWith(`"duration": -4, "due": 1`), `job "J2": duration: must not be negative, but is -4`},
		{jobWith(`"duration": 1`), `job "J2": due: is missing`},
		{jobWith(`"duration": "1", "due": 1`), `job "J2": duration: must be a number, but is the text "1"`},
		{jobWith(`"duration": [1], "due": 1`), `job "J2": duration: must be a number, but is a list`},
		{jobWith(`"duration": 1, "due": 1000000001`), `job "J2": due: 1000000001 is too large to stay exact; the limit is 1000000000, so use a larger unit`},
		{jobWith(`"duration": 1e999, "due": 1`), `job "J2": duration: 1e999 is too large to stay exact`},
		{jobWith(dueJob + `, "id": "J1"`), `job "J1": id: is repeated: job number 1 and number 2 are both "J1"`},
		{jobWith(dueJob + `, "id": ""`), "job number 2: id: is empty"},
		{jobWith(dueJob + `, "id": {}`), "job number 2: id: must be text in quotes, but is an object"},
		{jobWith(dueJob + `, "id": "` + strings.Repeat("x", shop.MaxIDLength+1) + `"`), `job "` + strings.Repeat("x", 60) + `…": id: is longer than the limit of 1000 bytes`},
		{jobWith(dueJob + `, "due": 4`), `job "J2": due: is given twice`},
		{jobWith(`"id": "Door", "durration": 1`), `job "Door": durration: is not a field of this problem's jobs; did you mean "duration"?`},
		{jobWith(`"id": "a\nb", "\u001b[2J": 1`), `job "a\nb": "\x1b[2J": is not a field`},
		{wearWith(`"duration": 1`), `job "J1": wear: is missing; give wear or slowdown`},
		{wearWith(wearJob + `, "slowdown": 2`), `job "J1": wear: is given along with slowdown; keep one of them`},
		{wearWith(`"duration": 1, "wear": [0, 1]`), `job "J1": wear on "M2": must be below 1, but is 1`},
		{wearWith(`"duration": 1, "slowdown": 0.5`), `job "J1": slowdown: must be at least 1, but is 0.5`},
		{wearWith(`"duration": [], "wear": 0`), `job "J1": duration: is an empty list`},
		{wearWith(`"duration": [1, 2], "wear": [0, null]`), `job "J1": wear: item 2 must be a number, but is null`},
		{wearWith(`"duration": [1], "wear": 0`), `job "J1": duration: has 1 number, but needs a single number, or one for each machine (2)`},
		{instance("flow-shop", `"due": 1`, `"duration": [1, 2]`, `"duration": [1, 2, 3]`), `job "J2": duration: has 3 numbers, but needs one for each machine (2)`},
		{instance("factories", twoPlants, `"duration": [1, 2, 3, 4]`), `job "J1": duration: has 4 numbers, but needs a single number, or one for each factory (2) or one for each machine (3)`},
	}
}

func TestErrorsNameTheirLocationAndCause(t *testing.T) {
	for _, test := range errorCases() {
		_, err := shop.ParseInstance([]byte(test.json), nil)
		assertError(t, err, test.message)
	}
}

func TestErrorsOfInstancesBuiltInGo(t *testing.T) {
	for message, spoil := range map[string]func(*shop.Instance){
		`job "J1": due: is not a number`:                       func(in *shop.Instance) { in.Jobs[0].Due = math.NaN() },
		`job "J1": duration: +Inf is too large`:                func(in *shop.Instance) { in.Jobs[0].Duration[0] = shop.Forbidden() },
		`job "J1": duration: is missing`:                       func(in *shop.Instance) { in.Jobs[0].Duration = nil },
		`job "J1": duration: must be one number, not a list`:   func(in *shop.Instance) { in.Jobs[0].Duration = shop.PerMachine{1, 2} },
		"machines: there are none":                             func(in *shop.Instance) { in.Machines = nil },
		"factories: every machine needs a factory":             func(in *shop.Instance) { in.Problem = "factories" },
		`maintenance on "M1": machines of the earliness-tardi`: func(in *shop.Instance) { in.Machines[0].Maintenance = new(1.0) },
	} {
		in := parse(t, instance(justInTime, "", dueJob), nil)
		spoil(in)
		assertError(t, in.Validate(), message)
	}
}

func TestInputPastALimitIsMarkedTooLarge(t *testing.T) {
	list := func(item string, count int) string { return "[" + strings.Repeat(item+",", count-1) + item + "]" }
	for _, test := range []fault{
		{`{"problem": "batch", "capacity": 1, "jobs": ` + list("{}", shop.MaxJobs+1) + `}`, "jobs: there are more than the limit of 200000"},
		{instance(justInTime, `"machines": 1e300`, dueJob), "machines: there are more than the limit of 10000"},
		{instance(justInTime, `"machines": `+list("{}", shop.MaxMachines+1), dueJob), "machines: there are more than"},
		{instance("flow-shop", `"due": 1`, `"duration": `+list("1", shop.MaxMachines+5)), "machines: there are more than"},
		{instance("factories", `"factories": `+list(`{"machines": 6000}`, 2), `"duration": 1`), "machines: there are more than"},
		{`{"problem": "deterioration", "machines": 10000, "jobs": ` + list("{}", 501) + `}`, "jobs: 501 jobs on 10000 machines are more than the limit of 5000000"},
		{instance(justInTime, fmt.Sprintf(`"name": "%s"`, strings.Repeat("x", shop.MaxIDLength+1)), dueJob), "name: is longer than the limit"},
	} {
		_, err := shop.ParseInstance([]byte(test.json), nil)
		if assertError(t, err, test.message); !parseError(t, err).TooLarge {
			t.Errorf("not marked as too large: %v", err)
		}
	}
}

func TestTheLimitsThemselvesAreAllowed(t *testing.T) {
	for problem, jobs := range map[string]int{"batch": shop.MaxJobs, "flow-shop": shop.MaxCells / shop.MaxMachines} {
		schema, err := shop.SchemaOf(problem)
		if err != nil {
			t.Fatal(err)
		}
		if err := schema.CheckSize(jobs, shop.MaxMachines); err != nil {
			t.Errorf("%s: %v", problem, err)
		}
	}
}
