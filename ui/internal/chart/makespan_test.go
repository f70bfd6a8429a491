package chart_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/chart"
)

func TestWearIsHatchedAndSpeedRecovers(t *testing.T) {
	in := &shop.Instance{Problem: "deterioration", Machines: shop.NumberedMachines(1), Jobs: []shop.Job{
		{ID: "A", Duration: shop.PerMachine{10}, Slowdown: shop.PerMachine{2}},
		{ID: "B", Duration: shop.PerMachine{10}, Wear: shop.PerMachine{0}},
		{ID: "C", Duration: shop.PerMachine{5}, Wear: shop.PerMachine{0.9}},
	}}
	root := parse(t, chart.Render(in, []shop.Operation{
		{Kind: shop.KindJob, Job: "C", Machine: "M1", Start: 35, End: 40},
		{Kind: shop.KindJob, Job: "A", Machine: "M1", End: 10},
		{Kind: shop.KindJob, Job: "B", Machine: "M1", Start: 10, End: 30},
		{Kind: shop.KindMaintenance, Machine: "M1", Start: 30, End: 35},
	}, chart.Options{}))
	chartRow := root.all("gantt-lane")[0]
	worn := chartRow.all("gantt-op")[1]
	if len(chartRow.all("gantt-hatch")) != 1 || len(worn.all("gantt-hatch")) != 1 || len(chartRow.all("gantt-maintenance")) != 1 {
		t.Fatal("want one maintenance, and the second job alone hatched")
	}
	if got, want := worn.all("title")[0].Text, "B\nM1, 10 to 30\nRuns at 50% of full speed: wear adds 10 to 10"; got != want {
		t.Errorf("the tooltip is %q, want %q", got, want)
	}
	var x, y float64
	_, err := fmt.Sscanf(worn.all("gantt-worn")[0].attr("d"), "M%f %f", &x, &y)
	if want := root.number("data-plot-x") + root.number("data-plot-width")/2; err != nil || math.Abs(x-want) > 1 {
		t.Errorf("the hatching starts at %v, want %v (%v)", x, want, err)
	}
	var heights [6]float64
	line := chartRow.all("gantt-speed-line")[0].attr("d")
	_, err = fmt.Sscanf(line, "M%f %fV%fH%fV%fH%fV%fL%f %fV%f", &x, &heights[0], &heights[1], &x, &heights[2], &x, &heights[3], &x, &heights[4], &heights[5])
	if full, half := heights[0], heights[2]; err != nil || half <= full || heights != [6]float64{full, full, half, half, full, full} {
		t.Errorf("the speed is drawn as %s (%v)", line, err)
	}
}

func TestFactoriesHeadTheirRows(t *testing.T) {
	in, operations := schedule(seeded(1), 40, 7, 1)
	recast(in, operations, "factories")
	root := parse(t, chart.Render(in, operations, chart.Options{}))
	free := root.number("data-plot-y")
	for k, chartRow := range root.all("gantt-lane") {
		extent := area{"", 0, chartRow.number("data-y"), root.number("width"), chartRow.number("data-y") + chartRow.number("data-height")}
		headings := chartRow.all("gantt-factory")
		if isFirst := k%3 == 0; isFirst != (len(headings) == 1) || isFirst != (extent.top > free) {
			t.Fatalf("lane %d has %d headings, and starts at %v after %v", k, len(headings), extent.top, free)
		}
		for _, heading := range headings {
			if label := labels(heading, false)[0]; label.text != in.Machines[k].Factory || label.top < free || label.bottom > extent.top {
				t.Errorf("lane %d is headed by %v", k, label)
			}
		}
		for _, bar := range chartRow.all("gantt-op") {
			if got := areaOf(bar.all("rect")[0]); !got.within(extent) {
				t.Errorf("%v is outside its lane, %v", got, extent)
			}
		}
		free = extent.bottom
	}
}

func TestTheMakespanNamesItsMachine(t *testing.T) {
	for _, problem := range []string{"batch", "deterioration", "factories"} {
		in, operations := example()
		in.Problem, in.Capacity, operations[2].End = problem, 1, 10.123456
		root := parse(t, chart.Render(in, operations, chart.Options{}))
		chartRows := root.all("gantt-lane")
		if len(chartRows[0].all("gantt-critical")) != 0 || len(chartRows[1].all("gantt-critical")) != 1 || len(root.all("gantt-makespan")) != 1 {
			t.Errorf("%s: want a line, and the second machine marked", problem)
		}
		if name := root.attr("aria-label"); !strings.Contains(name, "Makespan 10.12. Set by M2.") {
			t.Errorf("%s: the chart is named %q", problem, name)
		}
		if zoomed := parse(t, chart.Render(in, operations, chart.Options{To: 5})); len(zoomed.all("gantt-makespan")) > 0 {
			t.Errorf("%s: a makespan out of view has a line", problem)
		}
	}
}
