package drafts

import (
	"slices"
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
)

func parseInstance(text string) *shop.Instance { return must(shop.ParseInstance([]byte(text), nil)) }

func buildInstance(t *testing.T, d Draft) *shop.Instance {
	t.Helper()
	in, faults := d.Build()
	if faults.Count > 0 {
		t.Fatal(faults.First)
	}
	return in
}

func TestChangeoversNeedFamiliesAndLaterOrdersUseTheSameColumn(t *testing.T) {
	for name, newOrders := range map[string]func(colour string) string{
		"job note": func(colour string) string {
			return `{"problem": "parallel", "jobs": [{"id": "A", "duration": 1,
				"notes": {"Customer": "Acme", "Colour": "` + colour + `"}}]}`
		},
		"step note": func(colour string) string {
			return `{"problem": "job-shop", "machines": 1, "jobs": [{"id": "A", "notes": {"Customer": "Acme"},
				"steps": [{"duration": 1, "notes": {"Colour": "` + colour + `"}}]}]}`
		},
	} {
		d, _ := open(newOrders("Red")).AddChangeover()
		_, faults := d.Build()
		if !d.LacksFamilies() || faults.At != d.SettingAt(setupsSetting) {
			t.Fatalf("%s: got %+v, want an error at the changeovers", name, faults)
		}
		sources := d.FamilySources()
		colour := sources[slices.IndexFunc(sources, func(s FamilySource) bool { return s.Label == "Colour" })]
		d = d.WithFamiliesFrom(colour.Field)
		if got := buildInstance(t, d).Jobs[0].StepFamily(0); got != "Red" || len(sources) != 3 {
			t.Errorf("%s: got family %q from %+v", name, got, sources)
		}
		next := must(d.WithOrders(parseInstance(newOrders("Blue")), false)).Draft
		if got := buildInstance(t, next).Jobs[0].StepFamily(0); got != "Blue" {
			t.Errorf("%s: got family %q in the next orders, want Blue", name, got)
		}
	}
}

func TestAMachineThatJoinsAnothersNameSharesItsWork(t *testing.T) {
	const orders = `{"problem": "job-shop", "machines": [{"id": "Saw"}, {"id": "CNC"}], "jobs": [
		{"id": "A", "steps": [{"duration": {"CNC": 4}, "pin": {"machine": "CNC"}}, {"duration": {"Saw": 1}}]}]}`
	d := must(open(orders).AddGroups(1))
	groupCell := Place{GroupCell, 2, indexOf(d.Schema.MachineColumns, groupColumn)}
	d = d.With(Place{Part: GroupName, Row: 2}, "CNC 2").With(groupCell, "CNC")
	next := must(d.WithOrders(parseInstance(orders), true))
	for week, in := range []*shop.Instance{buildInstance(t, d), buildInstance(t, next.Draft)} {
		milling, sawing := &in.Jobs[0].Steps[0], &in.Jobs[0].Steps[1]
		if len(in.Machines) != 3 || milling.DurationOn(1) != 4 || milling.DurationOn(2) != 4 ||
			milling.Pin.Machine != "CNC 1" || !shop.IsForbidden(sawing.DurationOn(2)) {
			t.Errorf("week %d: got %+v on %+v", week+1, in.Jobs[0].Steps, in.Machines)
		}
	}
}
