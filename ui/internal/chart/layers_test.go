package chart_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/chart"
)

func oven(capacity float64) (*shop.Instance, []shop.Operation) {
	in := &shop.Instance{Problem: "batch", Capacity: capacity, Machines: shop.NumberedMachines(1), Jobs: []shop.Job{
		{ID: "A", Duration: shop.PerMachine{4}, Size: 0.2, Release: 2}, {ID: "B", Duration: shop.PerMachine{8}, Size: 0.1},
	}}
	return in, []shop.Operation{
		{Kind: shop.KindJob, Job: "A", Machine: "M1", Start: 2, End: 10, Batch: 1},
		{Kind: shop.KindJob, Job: "B", Machine: "M1", Start: 2, End: 10, Batch: 1},
	}
}

func TestJobsFillTheirBatchBySizeAndDuration(t *testing.T) {
	in, operations := oven(0.3)
	root := parse(t, chart.Render(in, operations, chart.Options{}))
	track, bars := areaOf(root.all("gantt-track")[0]), root.all("gantt-op")
	x := func(time float64) float64 { return track.left + (track.right-track.left)*time/10 }
	third := track.bottom - (track.bottom-track.top)/3
	for i, want := range []area{{"", x(2), third, x(10), track.bottom}, {"", x(2), track.top, x(6), third}} {
		got := areaOf(bars[i].all("gantt-job")[0])
		if max(math.Abs(got.left-want.left), math.Abs(got.right-want.right), math.Abs(got.top-want.top), math.Abs(got.bottom-want.bottom)) > 3.1 { // a batch stands 3 pixels clear
			t.Errorf("bar %d is at %v, want %v", i, got, want)
		}
	}
	want := "A\nM1, 2 to 10\nSize 0.2, duration 4, released at 2\nIts batch holds 0.3 of 0.3"
	if got := bars[1].all("title")[0].Text; got != want || bars[1].attr("data-op") != "0" {
		t.Errorf("the tooltip is %q, want %q", got, want)
	}
	if marks := root.all("gantt-strip")[0].all("path"); len(marks) != 1 || strings.Count(marks[0].attr("d"), "M") != 1 {
		t.Error("want one release marked")
	}
}

func TestAnOverfullBatchSpills(t *testing.T) {
	in, operations := oven(0.299)
	root := parse(t, chart.Render(in, operations, chart.Options{}))
	faults := root.all("gantt-lane")[0].all("gantt-fault")
	if len(faults) != 2 || areaOf(faults[1]).top > areaOf(root.all("gantt-track")[0]).top-4 {
		t.Errorf("want both jobs marked, and one above the rim; %d are marked", len(faults))
	}
	if name := root.attr("aria-label"); !strings.Contains(name, "over capacity (2)") {
		t.Errorf("the chart is named %q", name)
	}
}

func TestAJobKeepsItsColourAndLinkAlongItsRoute(t *testing.T) {
	const jobs = 100
	in := &shop.Instance{Problem: "flow-shop", Due: 50, Machines: shop.NumberedMachines(3)}
	var operations []shop.Operation
	for j := range jobs {
		in.Jobs = append(in.Jobs, shop.Job{ID: shop.JobID(j)})
		for k, machine := range in.Machines {
			start := float64(j*9%jobs + k)
			operations = append(operations, shop.Operation{Kind: shop.KindJob, Job: shop.JobID(j), Machine: machine.ID, Start: start, End: start + 1})
		}
	}
	root := parse(t, chart.Render(in, operations, chart.Options{}))
	looks, links, previous := map[string]bool{}, map[string]bool{}, ""
	for _, chartRow := range root.all("gantt-lane") {
		for i, bar := range chartRow.all("gantt-op") {
			colour, link := bar.all("rect")[0].attr("class"), bar.attr("data-link")
			looks[operations[int(bar.number("data-op"))].Job+colour+link], links[link] = true, true
			if i > 0 && colour == previous {
				t.Errorf("two neighbours are both %s", colour)
			}
			previous = colour
		}
	}
	if len(looks) != jobs || len(links) != jobs {
		t.Errorf("%d jobs have %d looks and %d links", jobs, len(looks), len(links))
	}
	if lines := root.all("gantt-due")[0].all("gantt-focus"); len(lines) == 0 || !strings.Contains(root.attr("aria-label"), "Due date 50") {
		t.Error("the due date is not shown")
	}
	if zoomed := parse(t, chart.Render(in, operations, chart.Options{To: 20})); len(zoomed.all("gantt-due")[0].all("gantt-focus")) > 0 {
		t.Error("a due date out of view has a line")
	}
}

func TestLayersCombine(t *testing.T) {
	all := []shop.Layer{
		shop.LayerMakespan, shop.LayerFactories, shop.LayerJobColours, shop.LayerBatches,
		shop.LayerReleases, shop.LayerDueDates, shop.LayerWear, shop.LayerCommonDue,
	}
	in, operations := oven(0.3)
	in.Machines[0].Factory, in.Jobs[0].Due = "North", 7
	draw := func(layers ...shop.Layer) *node {
		in.Problem = fmt.Sprint("stack of ", layers)
		shop.Register(shop.Schema{Problem: in.Problem, Layers: layers})
		return parse(t, chart.Render(in, operations, chart.Options{}))
	}
	root, strips := draw(all...), 0.0
	for _, class := range []string{"gantt-makespan", "gantt-factory", "gantt-job-1", "gantt-room", "gantt-late-line", "gantt-speed", "gantt-due"} {
		if len(root.all(class)) == 0 {
			t.Errorf("nothing is drawn as %s", class)
		}
	}
	for _, layer := range all[4:7] {
		strips += draw(layer).number("data-lane-height") - draw().number("data-lane-height")
	}
	if got := root.number("data-lane-height") - draw(all[:4]...).number("data-lane-height"); got != strips {
		t.Errorf("three strips take %v pixels together, and %v apart", got, strips)
	}
	want := "A\nM1, 2 to 10\nTakes 8; at best 4, on M1\nSize 0.2, duration 4, released at 2\nIts batch holds 0.3 of 0.3\nDue 7: 3 late\nRuns at full speed\nDue 0: 10 late"
	if got := root.all("gantt-op")[1].all("title")[0].Text; got != want {
		t.Errorf("the tooltip is %q, want %q", got, want)
	}
}

func TestAJobKeepsItsColourInAnotherOrder(t *testing.T) {
	in, operations := schedule(seeded(1), 30, 1, 1)
	in.Problem = "flow-shop"
	before := barsOf(parse(t, chart.Render(in, operations, chart.Options{})))
	for i := range operations {
		operations[i].Start, operations[i].End = float64(30-i), float64(31-i)
	}
	for i, bar := range barsOf(parse(t, chart.Render(in, operations, chart.Options{}))) {
		if got, want := bar.all("rect")[0].attr("class"), before[i].all("rect")[0].attr("class"); got != want {
			t.Errorf("%s turns from %s to %s", operations[i].Job, want, got)
		}
	}
}
