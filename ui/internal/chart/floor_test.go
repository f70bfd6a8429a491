package chart_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/chart"
)

// joinery is a job shop with something of everything. The table is late.
func joinery(t *testing.T) (*shop.Instance, []shop.Operation) {
	t.Helper()
	in, err := shop.ParseInstance([]byte(`{"problem": "job-shop", "setups": [{"time": 1}],
		"machines": [{"id": "Saw"}, {"id": "Mill 1", "group": "Mill", "down": [[8, 12]]}, {"id": "Mill 2", "group": "Mill"}],
		"jobs": [
		{"id": "Legs", "family": "oak", "steps": [{"duration": 3, "pin": {"machine": "Saw", "start": 0}}, {"id": "Turn", "duration": 7}]},
		{"id": "Table", "family": "pine", "release": 2, "due": 13, "weight": 2, "after": ["Legs"], "notes": {"Customer": "<b>Acme</b>"}, "steps": [{"duration": 4}]},
		{"id": "Shelf", "family": "oak", "due": 11, "notes": {"Customer": "Brill"}, "steps": [{"duration": 2}, {"duration": 2}]}]}`), nil)
	if err != nil {
		t.Fatal(err)
	}
	return in, []shop.Operation{
		{Kind: shop.KindJob, Job: "Legs", Step: 1, Machine: "Saw", End: 3},
		{Kind: shop.KindJob, Job: "Shelf", Step: 1, Machine: "Saw", Start: 3, End: 5},
		{Kind: shop.KindJob, Job: "Legs", Step: 2, Machine: "Mill 1", Start: 3, End: 14},
		{Kind: shop.KindSetup, Job: "Table", Step: 1, Machine: "Mill 1", Start: 14, End: 15},
		{Kind: shop.KindJob, Job: "Table", Step: 1, Machine: "Mill 1", Start: 15, End: 19},
		{Kind: shop.KindJob, Job: "Shelf", Step: 2, Machine: "Mill 2", Start: 5, End: 7},
	}
}

// barsOf returns a chart's bars by operation.
func barsOf(root *node) map[int]*node {
	bars := map[int]*node{}
	for _, bar := range root.all("gantt-op") {
		bars[int(bar.number("data-op"))] = bar
	}
	return bars
}

func TestARunningStepIsLabelledAsRunning(t *testing.T) {
	in, operations := joinery(t)
	for j := range in.Jobs {
		if step := in.Jobs[j].StepFieldsAt(0); step.Pin != nil {
			step.Status, step.Pin.Start = shop.StepRunning, nil
		}
	}
	legend := parse(t, chart.Render(in, operations, chart.Options{})).all("gantt-legend")[0].texts("text")
	if !slices.Contains(legend, "Running (1)") || strings.Contains(strings.Join(legend, " "), "Pinned") {
		t.Errorf("the legend is %q, expected one running step and no pinned step", legend)
	}
	if description := chart.Describe(in, operations, 0); !strings.Contains(description, "\nRunning on Saw\n") {
		t.Errorf("the description is %q, expected the step to be running on Saw", description)
	}
}

func TestAShopFloorShowsAndTellsEachFeature(t *testing.T) {
	in, operations := joinery(t)
	root := parse(t, chart.Render(in, operations, chart.Options{}))
	bars := barsOf(root)
	for i, want := range []string{
		"Legs\nSaw, 0 to 3\nStep 1 of 2\nPinned to Saw at 0\nFamily: oak",
		"Shelf\nSaw, 3 to 5\nStep 1 of 2\nDue 11: the job ends 4 early\nFamily: oak\nCustomer: Brill",
		"Legs\nMill 1, 3 to 14\nStep 2 of 2: Turn\nRuns for 7, and pauses for 4\nFamily: oak",
		"Setup for Table\nMill 1, 14 to 15\nChanges to pine",
		"Table\nMill 1, 15 to 19\nDue 13: 6 late\nReleased 2\nAfter Legs\nFamily: pine\nWeight: 2\nCustomer: <b>Acme</b>",
	} {
		if got, alone := bars[i].texts("title")[0], chart.Describe(in, operations, i); got != want || alone != want {
			t.Errorf("got %q and %q, want %q", got, alone, want)
		}
		if flagged := len(bars[i].all("gantt-overdue")) > 0; flagged != (i == 4) {
			t.Errorf("bar %d: flagged is %v", i, flagged)
		}
	}
	want := []string{"One colour a job", "Setup (1)", "Down", "Late (1)", "Due date", "Release", "Pinned (1)"}
	if got := root.all("gantt-legend")[0].texts("text"); !slices.Equal(got, want) {
		t.Errorf("the legend is %q, want %q", got, want)
	}
	for _, class := range []string{"gantt-group", "gantt-pin", "gantt-setups", "gantt-pauses"} {
		if marks := root.all(class); len(marks) != 1 || class != "gantt-group" && marks[0].attr("pointer-events") != "none" {
			t.Errorf("want one %s, which lets the pointer through; got %d", class, len(marks))
		}
	}
	if band := root.all("gantt-pauses")[0].all("gantt-job-1"); len(band) != 1 || !strings.HasPrefix(band[0].attr("d"), fmt.Sprintf("M%d", int(root.xOf(8)))) {
		t.Error("the paused step does not run through its pause")
	}
	for _, label := range labels(bars[2], false) {
		if label.right > root.xOf(8) {
			t.Errorf("%v lies in a pause", label)
		}
	}
}

func TestFocusFadesTheRestAndMovesNoRow(t *testing.T) {
	in, operations := joinery(t)
	top := parse(t, chart.Render(in, operations, chart.Options{Width: 390})).attr("data-plot-y")
	for options, want := range map[chart.Options][]int{
		{Job: "Shelf"}:                 {1, 5},
		{Job: "Table"}:                 {0, 2, 4},
		{Job: "Legs"}:                  {0, 2, 4},
		{Job: "nobody", Now: 4}:        {0, 1, 2, 3, 4, 5},
		{Critical: true}:               {0, 2, 3, 4},
		{Critical: true, Job: "Shelf"}: {0, 1, 5},
		{Search: " brill OAK"}:         {1, 5},
		{Search: "turn"}:               {0, 2},
		{Search: hostile}:              nil,
	} {
		options.Width = 390
		root := parse(t, chart.Render(in, operations, options))
		var lit []int
		for i := range operations {
			if barsOf(root)[i].attr("opacity") == "" {
				lit = append(lit, i)
			}
		}
		if !slices.Equal(lit, want) || root.attr("data-plot-y") != top || len(root.all("gantt-now")) != int(min(options.Now, 1)) {
			t.Errorf("%+v lights %v under %s, want %v under %s", options, lit, root.attr("data-plot-y"), want, top)
		}
	}
}

func TestColouringsGroupTheBars(t *testing.T) {
	in, operations := joinery(t)
	for colouring, want := range map[chart.Colouring][3]string{ // of the legs, the table and the shelf
		"":                       {"job-1", "job-2", "job-3"},
		chart.ByFamily:           {"job-1", "job-2", "job-1"},
		chart.ByLateness:         {"other", "late", "early"},
		chart.ByNote("Customer"): {"other", "job-1", "job-2"},
		chart.ByNote("None"):     {"job", "job", "job"},
	} {
		bars := barsOf(parse(t, chart.Render(in, operations, chart.Options{Colour: colouring})))
		for i, job := range map[int]int{0: 0, 2: 0, 4: 1, 1: 2, 5: 2} {
			if got := bars[i].all("rect")[0].attr("class"); got != "gantt-"+want[job] {
				t.Errorf("by %q, bar %d is %s, want %s", colouring, i, got, want[job])
			}
		}
	}
	in.Problem, in.Jobs[1].Family = "parallel", "Signal red"
	if got := barsOf(parse(t, chart.Render(in, operations, chart.Options{})))[4].all("rect")[0].attr("class"); got != "gantt-red" {
		t.Errorf("a red family is %s", got)
	}
}

func TestJobRowsHoldTheirStepsAndKeepWhatIsSought(t *testing.T) {
	in, operations := joinery(t)
	root := parse(t, chart.Render(in, operations, chart.Options{JobRows: true}))
	var got []string
	for _, row := range root.all("gantt-lane") {
		got = append(got, strings.Join(row.texts("text"), ", "))
	}
	if want := []string{"Legs, Saw, Mill 1 · Turn", "Table, Mill 1", "Shelf, Saw, Mill 2"}; !slices.Equal(got, want) || root.attr("data-rows") != "jobs" {
		t.Errorf("the rows are %q, want %q", got, want)
	}
	in, operations = schedule(seeded(1), 3000, 10, 1)
	in.Problem, in.Jobs[2998].Due = "parallel", 1e6
	root = parse(t, chart.Render(in, operations, chart.Options{JobRows: true, Search: "J2999"}))
	if name := root.attr("aria-label"); root.number("data-lanes") != 200 || barsOf(root)[2998] == nil || !strings.Contains(name, "No row for 2,800 jobs") {
		t.Errorf("%v rows in %q", root.number("data-lanes"), name)
	}
}

// decade has ten years of work, on machines that keep different shifts.
func decade() (*shop.Instance, []shop.Operation) {
	in, operations := schedule(seeded(1), 10_000, 50, 20)
	recast(in, operations, "parallel")
	in.Calendar = &shop.Calendar{Begin: "2027-01-11", Week: "Mon-Fri 06:00-22:00"}
	for k := 1; k < len(in.Machines); k++ {
		in.Machines[k].Week = "Mon-Fri 08:00-12:00 13:00-17:00"
	}
	return in, operations
}

func TestYearsOfPausesStaySmallUntilZoomedIn(t *testing.T) {
	in, operations := decade()
	whole := chart.Render(in, operations, chart.Options{Lean: true, Job: "J5000"})
	if len(whole) > 400_000 || !strings.Contains(whole, "Zoom in for short pauses") {
		t.Errorf("%d bytes, with the legend %q", len(whole), parse(t, whole).all("gantt-legend")[0].texts("text"))
	}
	if bar := barsOf(parse(t, whole))[4999]; bar == nil || bar.attr("data-count") != "" {
		t.Error("the selected job is merged")
	}
	day := parse(t, chart.Render(in, operations, chart.Options{From: 16, To: 32}))
	if off := day.all("gantt-lane")[1].all("gantt-off-shift"); len(off) != 1 || strings.Count(off[0].attr("d"), "M") != 3 {
		t.Error("want a morning, a lunch and an evening off")
	}
}

func BenchmarkDecade(b *testing.B) {
	in, operations := decade()
	for _, options := range []chart.Options{{}, {Lean: true}, {Lean: true, Critical: true}, {Lean: true, To: 400}, {Lean: true, JobRows: true}} {
		b.Run(fmt.Sprintf("lean=%v,critical=%v,to=%v,rows=%v", options.Lean, options.Critical, options.To, options.JobRows), func(b *testing.B) {
			bytes := 0
			for b.Loop() {
				bytes = len(chart.Render(in, operations, options))
			}
			b.ReportMetric(float64(bytes)/1000, "kB")
		})
	}
	b.Run("describe", func(b *testing.B) {
		for b.Loop() {
			chart.Describe(in, operations, 5000)
		}
	})
}
