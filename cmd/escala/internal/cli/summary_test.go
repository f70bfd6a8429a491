package cli

import (
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
)

func TestBatchesReadAsOneAndFitTheLine(t *testing.T) {
	in := &shop.Instance{Machines: shop.NumberedMachines(1)}
	operations := []shop.Operation{{Job: "Fuses", Machine: "M1", Start: 4, End: 9, Batch: 2}}
	for _, name := range []string{"Relay boards", "Sensors", "Power units", "Radios"} {
		operations = append(operations, shop.Operation{Job: name, Machine: "M1", End: 4, Batch: 1})
	}
	for width, want := range map[int]string{
		80: "M1  Relay boards + Sensors + Power units + Radios [0–4]   Fuses [4–9]\n",
		45: "M1  Relay boards + Sensors + 2 more [0–4]\n    Fuses [4–9]\n",
	} {
		if got := chartRows(in, operations, width); got != want {
			t.Errorf("at width %d, got\n%swant\n%s", width, got, want)
		}
	}
}

func TestASummaryShowsMaintenanceAndRoundsForReading(t *testing.T) {
	in := &shop.Instance{Machines: []shop.Machine{{ID: "Mill", Maintenance: new(2.0)}}}
	result := &shop.Result{Objective: 42.061856, Operations: []shop.Operation{
		{Kind: shop.KindMaintenance, Machine: "Mill", Start: 10, End: 12},
		{Kind: shop.KindJob, Job: "Axle", Machine: "Mill", Start: 12, End: 42.061856},
	}}
	got := summary("mill", shop.Problem{Objective: "Makespan"}, in, nil, result, "") + chartRows(in, result.Operations, 80)
	for _, want := range []string{"42.06 (makespan)", "Maintenance  1 stop, taking 2\n", "(maintenance) [10–12]   Axle [12–42.06]"} {
		if !strings.Contains(got, want) {
			t.Errorf("%q is missing from\n%s", want, got)
		}
	}
}

func TestAReplayIsQuotedForItsSystem(t *testing.T) {
	for text, want := range map[string][2]string{
		"in/a.json":   {"in/a.json", "in/a.json"},
		`C:\in\a.csv`: {`'C:\in\a.csv'`, `C:\in\a.csv`},
		"Ann's jobs":  {`'Ann'\''s jobs'`, `"Ann's jobs"`},
		"2,3":         {"2,3", `"2,3"`},
	} {
		if got := [2]string{shellWordOn("linux", text), shellWordOn("windows", text)}; got != want {
			t.Errorf("%s: got %q", text, got)
		}
	}
}
