package chart_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/chart"
)

const hostile = `<img src=x onerror="alert(1)">`

// drawn lists the problems that have layers of their own.
var drawn = []string{"earliness-tardiness", "batch", "flow-shop", "deterioration", "factories", "parallel", "job-shop"}

func example() (*shop.Instance, []shop.Operation) {
	in := &shop.Instance{Problem: "earliness-tardiness", Name: "A & B", Machines: shop.NumberedMachines(2), Jobs: []shop.Job{
		{ID: hostile, Due: 6, EarlyWeight: 3}, {ID: "B", Due: 0.1 + 8.2}, {ID: "C", Due: 7, LateWeight: 2}, {ID: "D", Due: 4},
	}}
	return in, []shop.Operation{
		{Kind: shop.KindJob, Job: hostile, Machine: "M1", End: 4},
		{Kind: shop.KindJob, Job: "B", Machine: "M1", Start: 4, End: 8.3},
		{Kind: shop.KindJob, Job: "C", Machine: "M2", Start: 2, End: 10},
		{Kind: shop.KindJob, Job: "D", Machine: "M1", Start: 4, End: 4},
	}
}

func TestBarsTellTheirJobs(t *testing.T) {
	in, operations := example()
	root := parse(t, chart.Render(in, operations, chart.Options{}))
	want := []struct{ class, tooltip string }{
		{"gantt-early", hostile + "\nM1, 0 to 4\nDue 6: 2 early, costing 6"},
		{"gantt-on-time", "B\nM1, 4 to 8.3\nDue 8.3: on time"},
		{"gantt-late", "C\nM2, 2 to 10\nDue 7: 3 late, costing 6"},
		{"gantt-on-time", "D\nM1, 4 to 4\nDue 4: on time"},
	}
	bars := root.all("gantt-op")
	if len(bars) != len(want) {
		t.Fatalf("%d bars, want %d", len(bars), len(want))
	}
	for _, bar := range bars {
		rect, tooltip, want := bar.all("rect")[0], bar.all("title")[0].Text, want[int(bar.number("data-op"))]
		if rect.attr("class") != want.class || tooltip != want.tooltip || rect.number("width") < 3 {
			t.Errorf("got %v with %q, want a visible bar like %q", rect.Attrs, tooltip, want)
		}
	}
	name := "Gantt chart: A & B. 4 jobs on 2 machines, ending at 10. Early (1). On time (2). Late (1)."
	if root.attr("role") != "img" || root.attr("aria-label") != name || root.number("width") != 1100 || len(root.all("gantt-paper")) != 1 {
		t.Errorf("the root is %v", root.Attrs)
	}
}

func TestGeometryLocatesBarsInAWindow(t *testing.T) {
	in, operations := schedule(seeded(1), 90, 3, 1)
	root := parse(t, chart.Render(in, operations, chart.Options{From: 100, To: 160, Embedded: true}))
	x := func(time float64) float64 {
		share := (time - root.number("data-from")) / (root.number("data-to") - root.number("data-from"))
		return root.number("data-plot-x") + min(max(share, 0), 1)*root.number("data-plot-width")
	}
	seen := map[int]bool{}
	for _, chartRow := range root.all("gantt-lane") {
		top := root.number("data-plot-y") + chartRow.number("data-lane")*root.number("data-lane-height")
		for _, bar := range chartRow.all("gantt-op") {
			i, got := int(bar.number("data-op")), areaOf(bar.all("rect")[0])
			op := operations[i]
			seen[i] = true
			want := area{"", x(op.Start) - 2, top, x(op.End) + 2, top + root.number("data-lane-height")}
			if op.Machine != in.Machines[int(chartRow.number("data-lane"))].ID || !got.within(want) || got.right-got.left < want.right-want.left-6 {
				t.Errorf("%v is drawn at %v, want %v", op, got, want)
			}
		}
	}
	for i, op := range operations {
		if op.End > op.Start && seen[i] != (op.End > 100 && op.Start < 160) {
			t.Errorf("%v: drawn is %v", op, seen[i])
		}
	}
}

func TestEmbeddedChartsSuitAStrictPage(t *testing.T) {
	markup := "<all>"
	for _, problem := range drawn {
		in, operations := schedule(seeded(1), 40, 2, 1)
		recast(in, operations, problem)
		markup += chart.Render(in, operations, chart.Options{Embedded: true})
	}
	markup += "</all>"
	for _, banned := range []string{"<style", " style=", " id=", "gantt-paper"} {
		if strings.Contains(markup, banned) {
			t.Errorf("the chart holds %s", banned)
		}
	}
	css := chart.Stylesheet()
	for rule := range strings.Lines(css) {
		if !strings.HasPrefix(rule, ".gantt ") && !strings.HasPrefix(rule, ".gantt[data-linked]:") {
			t.Errorf("%q is not scoped", rule)
		}
	}
	for _, element := range []string{"text", "rect", "path"} {
		for _, n := range parse(t, markup).all(element) {
			if !strings.Contains(css, "var(--"+n.attr("class")+",") {
				t.Errorf("the %s %v has no theme", element, n.Attrs)
			}
		}
	}
}

func TestUnknownShopsGetPlainBars(t *testing.T) {
	for _, problem := range []string{"open-shop", ""} {
		in, operations := example()
		in.Problem = problem
		operations = append(operations, shop.Operation{Kind: shop.KindMaintenance, Machine: "M2", End: 2})
		chartRows := &node{Children: parse(t, chart.Render(in, operations, chart.Options{})).all("gantt-lane")}
		if len(chartRows.all("gantt-job")) != 4 || len(chartRows.all("gantt-maintenance")) != 1 {
			t.Errorf("%q: want four plain bars and a maintenance", problem)
		}
	}
}

func TestBrokenSchedulesStillDraw(t *testing.T) {
	parse(t, chart.Render(nil, nil, chart.Options{}))
	odd := []float64{math.NaN(), math.Inf(1), math.Inf(-1), math.MaxFloat64, 1e99, -1e99, -5, 0, 5e-324, 3}
	for _, a := range odd {
		for _, b := range odd {
			in, operations := example()
			in.Jobs[0].Due, in.Jobs[2].LateWeight, in.Due, in.Capacity = a, b, a, b
			in.Jobs[0].Size, in.Jobs[0].Release, in.Jobs[0].Duration, in.Jobs[2].Size = a, a, shop.PerMachine{b}, 2
			in.Jobs[0].Wear, in.Jobs[3].Slowdown, in.Jobs[1].Duration = shop.PerMachine{a}, shop.PerMachine{b}, shop.PerMachine{a, b}
			operations[1].Start, operations[1].End = a, b
			in.Machines[0].Down, operations[2].Step = &shop.Downtime{{From: shop.Timestamp{Time: a}, To: shop.Timestamp{Time: b}}}, 7
			for i := range 3 * len(drawn) {
				if in.Problem, in.Calendar = drawn[i/3], nil; i%3 == 2 {
					in.Calendar = &shop.Calendar{Begin: "2027-01-11"}
				}
				options := []chart.Options{{Width: -1}, {Width: 1, From: a, To: b}, {From: b, To: a, Now: a, Job: "B", Critical: true, JobRows: i%2 == 0}}[i%3]
				markup := chart.Render(in, operations, options)
				parse(t, markup)
				if strings.Contains(markup, "NaN") || strings.Contains(markup, "Inf") {
					t.Fatalf("%v and %v leak into the chart", a, b)
				}
			}
		}
	}
	in, operations := example()
	operations[0].Machine, operations[1].Job = "nowhere", "nobody"
	markup := chart.Render(in, operations, chart.Options{})
	for _, want := range []string{"1 operation not drawn", "Unknown job (1)"} {
		if !strings.Contains(markup, want) {
			t.Errorf("the legend lacks %q", want)
		}
	}
}

func TestHugeSchedulesMergeAndLoseNothing(t *testing.T) {
	for i := range 2 * len(drawn) {
		machines := []int{1, 200}[i%2]
		in, operations := schedule(seeded(1), 100_000, machines, 1)
		recast(in, operations, drawn[i/2])
		markup := chart.Render(in, operations, chart.Options{})
		total := 0.0
		for _, bar := range parse(t, markup).all("gantt-op") {
			total += max(1, bar.number("data-count"))
		}
		if total != 100_000 || len(markup) > 1_500_000 {
			t.Errorf("%s, %d machines: %v operations in %d bytes", in.Problem, machines, total, len(markup))
		}
	}
}

func BenchmarkRender(b *testing.B) {
	for _, size := range [][2]int{{20, 3}, {2000, 1}, {2000, 10}, {100_000, 10}, {100_000, 200}} {
		b.Run(fmt.Sprintf("%dx%d", size[0], size[1]), func(b *testing.B) {
			in, operations := schedule(seeded(1), size[0], size[1], 1)
			bytes := 0
			for b.Loop() {
				bytes = len(chart.Render(in, operations, chart.Options{Embedded: true}))
			}
			b.ReportMetric(float64(bytes)/1000, "kB")
		})
	}
}
