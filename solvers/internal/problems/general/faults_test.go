package general_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/problems/general"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/shop"
)

// twoMachines reads a job shop with a saw, which is set up for oak and down from 10 to 12, and a mill.
func twoMachines(t *testing.T, fields string) *shop.Instance {
	t.Helper()
	in, err := shop.ParseInstance([]byte(`{"problem": "job-shop", "machines": [{"id": "Saw", "family": "oak", "down": [[10, 12]]}, {"id": "Mill"}],
		"setups": [{"machines": ["Saw"], "time": 2}], `+fields+"}"), nil)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func jobs(each ...string) string { return `"jobs": [{` + strings.Join(each, "}, {") + "}]" }

// sawn is a job that takes 3 on the saw, from a pinned start.
func sawn(id, family, start string) string {
	return `"id": "` + id + `", "family": "` + family + `", "steps": [{"duration": 3, "pin": {"machine": "Saw", "start": ` + start + `}}]`
}

func TestAnInstanceWithNoScheduleIsRefusedByName(t *testing.T) {
	const step, milled = `"steps": [{"duration": 1}]`, `"steps": [{"duration": 1, "pin": {"machine": "Mill", "start": 1}}]`
	for _, c := range [][2]string{
		{jobs(`"id": "A", "after": ["Z"], ` + step), `job "A": after: "Z" is not a job of this instance`},
		{jobs(`"id": "A", "after": ["A"], ` + step), `job "A": after: the jobs wait for each other in a circle: "A" after "A"`},
		{jobs(`"id": "A", "after": ["B"], `+step, `"id": "B", "after": ["C"], `+step, `"id": "C", "after": ["B"], `+step),
			`job "B": after: the jobs wait for each other in a circle: "B" after "C" after "B"`},
		{jobs(`"release": 5, ` + sawn("A", "oak", "4")), `job "A": step 1: pin: it must start at 4, before its release at 5`},
		{jobs(sawn("A", "oak", "0"), sawn("B", "oak", "2")), `job "B": step 1: pin: it must start at 2, before step 1 of job "A" ends at 3 on "Saw"`},
		{jobs(sawn("A", "oak", "9"), sawn("B", "oak", "13")), `job "B": step 1: pin: it must start at 13, before step 1 of job "A" ends at 14 on "Saw"`},
		{jobs(sawn("A", "ash", "1")), `job "A": step 1: pin: it must start at 1, which leaves "Saw" no room for a setup of 2 after the plan begins`},
		{jobs(sawn("A", "oak", "6"), sawn("B", "ash", "12")),
			`job "B": step 1: pin: it must start at 12, which leaves "Saw" no room for a setup of 2 after step 1 of job "A" ends at 9`},
		{jobs(`"id": "A", `+step, `"id": "B", "after": ["A"], `+milled),
			`job "B": step 1: pin: it must start at 1, so step 1 of job "A", which must precede it, needs a start too`},
		{jobs(sawn("A", "oak", "0"), `"id": "B", "after": ["A"], `+milled),
			`job "B": step 1: pin: it must start at 1, before step 1 of job "A" ends at 3, which must precede it`},
		{`"calendar": {"begin": "2027-01-11T08:00"}, ` + jobs(sawn("A", "oak", "0"), sawn("B", "oak", `"2027-01-11T10:00"`)),
			`job "B": step 1: pin: it must start at 2027-01-11T10:00, before step 1 of job "A" ends at 2027-01-11T11:00 on "Saw"`},
		{`"calendar": {"begin": "2027-01-11T08:00"}, ` + jobs(`"steps": [{"duration": 1e8}]`), shop.ErrPastCalendar().Error()},
		{jobs(`"id": "A", "steps": [` + strings.Repeat(`{"duration": 1e9}, `, 10) + `{"duration": 0.000001}]`),
			`job "A": duration: the times add up to a total too large to stay exact, and this is the largest; use a larger unit or fewer decimals`},
	} {
		if err := model.Validate(twoMachines(t, c[0])); err == nil || err.Error() != c[1] {
			t.Errorf("got  %v\nwant %s", err, c[1])
		}
	}
}

func operation(job string, step int, machine string, start, end float64) shop.Operation {
	return shop.Operation{Kind: shop.KindJob, Job: job, Step: step, Machine: machine, Start: start, End: end}
}

func TestAFreezeThatCannotHoldIsRefusedByName(t *testing.T) {
	const free = `"id": "A", "family": "oak", "steps": [{"duration": {"Saw": 3}}]`
	started := operation("A", 1, "Saw", 0, 3)
	for _, c := range []struct {
		jobs string
		old  []shop.Operation
		want string
	}{
		{jobs(free), []shop.Operation{operation("A", 1, "Saw", -1, 2)}, `job "A": it started before this plan begins; begin no later than the old schedule did`},
		{jobs(sawn("A", "oak", "6")), []shop.Operation{started}, `job "A": it is pinned to "Saw @ 6", but the old schedule has started it on "Saw" at 0`},
		{jobs(free), []shop.Operation{operation("A", 1, "Mill", 0, 3)}, `job "A": step 1: "Mill" cannot run this job`},
		{jobs(free, sawn("B", "oak", "3")), []shop.Operation{started}, `job "B": step 1: it must start at 3, but the old schedule has not started it by then`},
		{jobs(`"release": 1, ` + free), []shop.Operation{started}, `job "A": step 1: it must start at 0, before its release at 1`},
	} {
		_, err := general.Complete(&problem.Definition{}).Freeze(twoMachines(t, c.jobs), c.old, 4)
		if want := "freeze: cannot keep what has started: " + c.want; err == nil || err.Error() != want {
			t.Errorf("got  %v\nwant %s", err, want)
		}
	}
}

func TestTheCheckerNamesEachBrokenRule(t *testing.T) {
	in := twoMachines(t, jobs(
		`"id": "A", "family": "oak", "release": 1, "steps": [{"duration": {"Saw": 3}}, {"duration": 2, "pin": {"machine": "Mill"}}]`,
		`"id": "B", "family": "ash", "after": ["A"], "steps": [{"duration": {"Saw": 2}}]`,
		`"id": "C", "family": "ash", "steps": [{"duration": 1, "pin": {"machine": "Mill", "start": 20}}]`))
	valid := []shop.Operation{operation("A", 1, "Saw", 1, 4), operation("A", 2, "Mill", 5, 7), operation("B", 1, "Saw", 9, 13), operation("C", 1, "Mill", 20, 21)}
	definition := general.Complete(&problem.Definition{Name: "job-shop"})
	if report := definition.CheckSchedule(in, valid); !report.Valid || report.Objective != 21 {
		t.Fatalf("a valid schedule gets %+v", report)
	}
	for _, c := range []struct {
		replaces int
		op       shop.Operation
		want     string
	}{
		{0, operation("A", 1, "Saw", 0, 3), `step 1 of job "A" on "Saw" starts at 0, before its release at 1`},
		{0, operation("A", 1, "Saw", 1, 5), `step 1 of job "A" on "Saw" lasts 4, but should last 3`},
		{0, operation("A", 1, "Mill", 1, 4), `step 1 of job "A" on "Mill" is on a machine that cannot run it`},
		{1, operation("A", 2, "Mill", 3, 5), `step 2 of job "A" on "Mill" starts at 3, before step 1 of job "A" ends at 4`},
		{1, operation("A", 2, "Saw", 4, 6), `step 2 of job "A" on "Saw" is pinned to "Mill"`},
		{2, operation("B", 1, "Saw", 6, 8), `step 1 of job "B" on "Saw" starts at 6, before step 2 of job "A" ends at 7`},
		{2, operation("B", 1, "Saw", 9, 11), `step 1 of job "B" on "Saw" has the machine working for 1, but needs 2`},
		{2, operation("B", 1, "Saw", 5, 7), `step 1 of job "B" on "Saw" needs a setup of 2, but the machine has only 1 before it starts at 5`},
		{3, operation("C", 1, "Mill", 19, 20), `step 1 of job "C" on "Mill" starts at 19, but is pinned to start at 20`},
	} {
		operations := slices.Clone(valid)
		operations[c.replaces] = c.op
		if report := definition.CheckSchedule(in, operations); report.Valid || !slices.Contains(report.Violations, c.want) {
			t.Errorf("got  %q\nwant %s", report.Violations, c.want)
		}
	}
}
