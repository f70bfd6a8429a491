package drafts

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
)

// floor is a shop with every field, and with names that lists, pins and inputs could garble.
const floor = `"objective": {"late-jobs": 2.5, "setup": 1},
	"calendar": {"begin": "2027-01-11T08:00", "unit": "hour", "week": "Monday, Wed-Fri 8-12 13-17:30 Sat 22:00-06:00", "closed": ["2027-01-15"]},
	"machines": [{"id": "Saw | 1 @ \"home\"", "family": "oak", "week": "Mon-Fri 06:00-14:00"},
		{"id": "Mill 1", "group": "Mill", "down": [[8, 12.5], ["2027-01-13T09:00", "2027-01-13"]]}, {"id": "Mill 2", "group": "Mill"}, {"id": " Tor, 3"}],
	"setups": [{"machines": ["Saw | 1 @ \"home\"", "Mill"], "families": ["oak", " pine", ""], "times": [[0, 2, 1], [3, 0.5, 1], [1, 1, 0]]}, {"time": 0.5}],`

const (
	book = `{"problem": "parallel", ` + floor + ` "jobs": [
		{"id": "A", "family": "oak", "duration": 3, "due": "2027-01-14", "pin": {"machine": "Saw | 1 @ \"home\"", "start": "2027-01-11T09:00"}, "notes": {"Item": "\"Big\""}},
		{"id": "B", "family": " pine", "duration": [null, 4, 5, 1], "release": "2027-01-13T10:30", "due": -2, "weight": 0, "notes": {"Customer": "A\nB ", "Item": "=1"}},
		{"id": "C", "duration": {"Mill": 0}, "release": 2.5, "pin": {"machine": "Mill 2"}}]}`
	routing = `{"problem": "job-shop", ` + floor + ` "jobs": [
		{"id": "Legs, 4", "family": "oak", "notes": {"Item": "Leg"}, "steps": [
			{"id": "Cut", "duration": {"Saw | 1 @ \"home\"": 3}, "pin": {"machine": "Saw | 1 @ \"home\"", "start": 0}}, {"duration": {"Mill": 4}}, {"duration": 1}]},
		{"id": "Table", "release": 2, "due": "2027-01-20T12:00", "weight": 2, "after": ["Legs, 4"], "notes": {"Customer": "Acme", "Item": "Table"}, "steps": [
			{"id": "Finish", "duration": {"Mill 1": 4, "Mill 2": 5, " Tor, 3": 0.25}, "pin": {"machine": " Tor, 3"}}, {"duration": [2, 2, 2, 2]}]}]}`
	twoMills = `{"problem": "job-shop", "machines": [{"id": "Saw"}, {"id": "M1", "group": "Mill"}, {"id": "M2", "group": "Mill"}],
		"setups": [{"machines": ["M1", "Saw"], "time": 1}], "jobs": [{"id": "A", "family": "oak", "due": 9, "steps": [
		{"duration": {"Saw": 1}}, {"duration": {"Mill": 2}}, {"duration": {"M1": 3, "M2": 4}, "pin": {"machine": "M2"}}]}]}`
	datedRoute = `{"problem": "flow-shop", "machines": 2, "due": "2027-01-12T09:00", "calendar": {"begin": "2027-01-11", "unit": "minute"},
		"jobs": [{"id": "A", "duration": [1, 2], "notes": {"For": "Ana"}}]}`
)

// retyped types every text of a draft again, where it stands.
func retyped(d Draft) Draft {
	retype := func(part Part, rows, columns int) {
		for row := range rows {
			for column := range columns {
				at := Place{part, row, column}
				d = d.With(at, d.Text(at))
			}
		}
	}
	retype(Cell, d.Rows(), len(d.Columns))
	retype(Setting, len(d.Settings), 1)
	retype(GroupName, len(d.Groups), 1)
	retype(GroupCell, len(d.Groups), len(d.Schema.MachineColumns))
	retype(Weight, len(d.Goals()), 1)
	for t, table := range d.Changeovers {
		for cell := range len(table.Families) * len(table.Families) {
			d = d.With(Place{ChangeCell, t, cell}, d.Text(Place{ChangeCell, t, cell}))
		}
	}
	return d
}

func TestEveryFieldSurvivesBeingRetypedAndStored(t *testing.T) {
	for _, text := range []string{book, routing, datedRoute} {
		want := must(shop.ParseInstance([]byte(text), nil))
		d := retyped(open(text))
		var stored Stored
		cell := Place{Cell, d.Rows() / 2, 3}
		faulty := d.With(Place{Part: GroupName}, "").With(cell, "soon")
		if err := json.Unmarshal(must(json.Marshal(faulty.Store(want, "", true))), &stored); err != nil {
			t.Fatal(err)
		}
		back := must(stored.Restore(want))
		back = back.With(Place{Part: GroupName}, d.Groups[0].Name).With(cell, d.Text(cell))
		for way, draft := range map[string]Draft{"opened": open(text), "retyped": d, "stored": back} {
			if got, faults := draft.Build(); !reflect.DeepEqual(got, want) {
				t.Errorf("%s, %s: got %v and\n%s\nwant\n%s", want.Problem, way, faults.First, must(json.Marshal(got)), must(json.Marshal(want)))
			}
		}
	}
}

func TestARoutingFollowsItsMachines(t *testing.T) {
	d := open(twoMills)
	group := func(k int) Place { return Place{Part: GroupCell, Row: k} }
	for _, c := range []struct {
		draft        Draft
		want, setups string
	}{
		{d, "Saw 1, Mill 2, M1 | M2 3 | 4 M2", "M1 | Saw"},
		{d.With(Place{Part: GroupName, Row: 1}, "Old").With(Place{Part: GroupName, Row: 2}, "New"), "Saw 1, Mill 2, Old | New 3 | 4 New", "Old | Saw"},
		{d.With(group(1), "CNC").With(group(2), "CNC"), "Saw 1, CNC 2, M1 | M2 3 | 4 M2", "M1 | Saw"},
		{must(d.Resize(1, 0)), "Saw 1, Mill 2, M2 4 M2", "Saw"},
	} {
		var steps []string
		for j := range c.draft.Rows() {
			text := func(column int) string { return c.draft.Text(Place{Cell, j, column}) }
			steps = append(steps, strings.TrimSpace(text(2)+" "+text(3)+" "+text(len(d.Columns)-1)))
		}
		if _, faults := c.draft.Build(); strings.Join(steps, ", ") != c.want || c.draft.Changeovers[0].Machines != c.setups || faults.Count > 0 {
			t.Errorf("got %q, %q and %v; want %s", steps, c.draft.Changeovers[0].Machines, faults.First, c.want)
		}
	}
	if in, faults := must(d.AddGroups(1)).With(group(3), "Mill").Build(); in == nil || in.Jobs[0].Steps[1].Duration[3] != 2 || !shop.IsForbidden(in.Jobs[0].Steps[2].Duration[3]) {
		t.Errorf("a third mill gave %+v and %v", in, faults.First)
	}
}

func TestRowsMakeJobs(t *testing.T) {
	d := open(twoMills)
	for want, draft := range map[string]Draft{
		"A:3 due 9":     d.With(Place{Cell, 1, 0}, "A"),
		"A:1 B:2 due 9": d.With(Place{Cell, 1, 0}, "B"),
		"A:2 due 9":     d.DeleteRow(0),
		"A:4 due 9":     must(d.InsertStep(0)).With(Place{Cell, 1, 3}, "2,5"),
		"A:3 B:2 due 9": must(must(d.InsertJob(3)).Paste(Place{Cell, 3, 0}, "Job\tMachine\tDuration\nB\tSaw\t1\nB\tMill\t2")).Draft,
	} {
		in, faults := draft.Build()
		if in == nil {
			t.Fatalf("%s: %v", want, faults.First)
		}
		got := ""
		for _, job := range in.Jobs {
			got += job.ID + ":" + format(float64(len(job.Steps))) + " "
		}
		if got += "due " + format(in.Jobs[0].Due); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestFaultsOfAShopStandAtTheirPlace(t *testing.T) {
	mills, dated := open(twoMills), open(book)
	for _, c := range []struct {
		draft      Draft
		at         Place
		text, want string
	}{
		{mills, Place{Cell, 1, 2}, "Mil", `"Mill"`},
		{mills, Place{Cell, 1, 3}, "1 | 2", "2 times for 1 machine"},
		{mills, Place{Cell, 2, 5}, "10", "first row"},
		{mills, Place{Cell, 2, len(mills.Columns) - 1}, "Saw", "cannot run"},
		{mills, Place{ChangeMachines, 0, 0}, "Lathe", "neither"},
		{mills, Place{Weight, 1, 0}, "much", "must be a number"},
		{dated, Place{Cell, 0, 6}, "2027-02-30", "no date that exists"},
		{dated, Place{Day, 1, 0}, "8-25", "cannot be read"},
		{dated, Place{DownEnd, 1, 1}, "7", "before it starts"},
		{dated, Place{ChangeCell, 0, 4}, "-1", "negative"},
		{dated, dated.SettingAt("begin"), "", "is missing"},
	} {
		d := c.draft.With(c.at, c.text)
		if in, faults := d.Build(); in != nil || faults.Count != 1 || faults.At.Part == Nowhere || !strings.Contains(d.Reason(c.at, faults), c.want) || d.Text(c.at) != c.text {
			t.Errorf("%q at %v: got %+v and %q, want %q", c.text, c.at, faults, d.Reason(c.at, faults), c.want)
		}
	}
}

func TestDatesStayPutWhenTheShiftsChange(t *testing.T) {
	d := open(book)
	before, _ := d.Build()
	in, faults := d.With(Place{Part: Day}, "07:00-12:00").With(Place{Day, 1, 0}, "07:00-12:00").With(d.SettingAt("begin"), "2027-01-11T07:00").Build()
	if in == nil {
		t.Fatal(faults.First)
	}
	if want := "Mon-Tue 07:00-12:00; Wed-Fri 08:00-12:00 13:00-17:30; Sat 22:00-06:00"; in.Calendar.Week != want {
		t.Errorf("got the week %q, want %q", in.Calendar.Week, want)
	}
	if in.Jobs[0].Pin.Start.Time != 2 || before.Jobs[0].Pin.Start.Time != 1 {
		t.Errorf("the pin is at %v, and was at %v", in.Jobs[0].Pin.Start.Time, before.Jobs[0].Pin.Start.Time)
	}
}

func TestPastedChangeoversReplaceThoseOfTheSameMachines(t *testing.T) {
	d, table, err := open(book).PasteChangeovers("\toak\tash\noak\t0\t7\nash\t8\t0\n")
	if err != nil {
		t.Fatal(err)
	}
	in, faults := must(d.ListFamilies(table, d.Unlisted(table))).Build()
	if want := [][]float64{{0, 7, 0.5}, {8, 0, 0.5}, {0.5, 0.5, 0}}; in == nil || len(in.Setups) != 2 || !reflect.DeepEqual(in.Setups[1].Times, want) {
		t.Errorf("got %+v and %v", in, faults.First)
	}
}

func TestNewOrdersTakeTheShopsMachinesAndKeepPins(t *testing.T) {
	next := must(shop.ParseInstance([]byte(`{"problem": "job-shop", "machines": [{"id": "MILL"}, {"id": "Oven"}], "jobs": [
		{"id": "A", "family": "ash", "steps": [{"duration": 1}, {"duration": {"Oven": 2}}, {"duration": {"MILL": 5}}]}]}`), nil))
	orders := must(open(twoMills).WithOrders(next, true))
	in, faults := orders.Draft.Build()
	if in == nil {
		t.Fatal(faults.First)
	}
	never, last := shop.Forbidden(), in.Jobs[0].Steps[2]
	if !reflect.DeepEqual(last.Duration, shop.PerMachine{never, 5, 5, never}) || last.Pin.String() != "M2" || len(in.Setups) != 1 || strings.Join(orders.Machines, "") != "Oven" {
		t.Errorf("got %+v, with %v", in, orders.Machines)
	}
}

func TestAFirstWeightAddsToTheUsualGoal(t *testing.T) {
	d := open(twoMills)
	if got := d.With(Place{Weight, 5, 0}, "0,5").Goal(); got != "tardiness,setup=0.5" {
		t.Errorf("got %s", got)
	}
	if got := d.With(Place{Cell, 0, 5}, "").Goal(); got != "makespan" {
		t.Errorf("with no due date, got %s", got)
	}
}
