package chart_test

import (
	"strings"
	"testing"

	"github.com/escala-sched/escala/internal/svg"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/chart"
)

type area struct {
	text                     string
	left, top, right, bottom float64
}

const rounding = 0.2 // of coordinates, in pixels

func (a area) within(b area) bool {
	return a.left > b.left-rounding && a.right < b.right+rounding && a.top > b.top-rounding && a.bottom < b.bottom+rounding
}

func (a area) overlaps(b area) bool {
	return min(a.right, b.right)-max(a.left, b.left) > rounding && min(a.bottom, b.bottom)-max(a.top, b.top) > rounding
}

func areaOf(rect *node) area {
	x, y := rect.number("x"), rect.number("y")
	return area{"", x, y, x + rect.number("width"), y + rect.number("height")}
}

// labels returns the area of each text that shows without hovering.
func labels(n *node, upright bool) []area {
	if n.attr("display") == "none" {
		return nil
	}
	if n.XMLName.Local == "text" {
		size := n.number("font-size")
		x, y, width := n.number("x"), n.number("y")-0.35*size, svg.TextWidth(n.Text, size)
		if upright {
			return []area{{n.Text, x - size*0.6, y - width/2, x + size*0.6, y + width/2}}
		}
		x -= width * map[string]float64{"middle": 0.5, "end": 1}[n.attr("text-anchor")]
		return []area{{n.Text, x, y - size*0.6, x + width, y + size*0.6}}
	}
	var areas []area
	for _, child := range n.Children {
		areas = append(areas, labels(child, n.attr("transform") != "")...)
	}
	return areas
}

func TestLabelsNeverOverlapOrSpill(t *testing.T) {
	names := []string{"", "", "", "Oak stairs ", "日本語のジョブ", "🎉🎉", "\x00<&>", strings.Repeat("W", 90)}
	inBars := 0
	for seed := range uint64(240) {
		random := seeded(seed)
		unit := []float64{1e-5, 0.1, 1, 5e7}[random.IntN(4)]
		machines := []int{1, 2, 3, 6, 12, 40, 200}[random.IntN(7)]
		in, operations := schedule(random, []int{1, 8, 30, 300}[random.IntN(4)], machines, unit, names...)
		recast(in, operations, drawn[random.IntN(len(drawn))])
		for range random.IntN(3) * 5 { // overlaps
			operations[random.IntN(len(operations))].Start *= random.Float64()
		}
		options := chart.Options{Width: []int{0, 240, 390, 1440}[random.IntN(4)], Embedded: seed%2 == 0}
		if seed%3 == 0 {
			options.From = random.Float64() * 20 * unit
			options.To = options.From + random.Float64()*60*unit
		}
		if seed%5 < 2 {
			in.Calendar = &shop.Calendar{Begin: "2027-01-11T09:30", Week: "Mon-Fri 08:00-12:00 13:00-17:00; Sat 22:00-03:00"}
			options.JobRows, options.Now, options.Job = seed%10 == 0, unit, in.Jobs[0].ID
		}
		root := parse(t, chart.Render(in, operations, options))

		all := labels(root, false)
		for i, label := range all {
			if !label.within(areaOf(root)) {
				t.Fatalf("seed %d: %v spills from the chart", seed, label)
			}
			for _, other := range all[:i] {
				if label.overlaps(other) {
					t.Fatalf("seed %d: %v overlaps %v", seed, label, other)
				}
			}
		}
		for _, bar := range root.all("gantt-op") {
			for _, label := range labels(bar, false) {
				if inBars++; !label.within(areaOf(bar.all("rect")[0])) {
					t.Fatalf("seed %d: %v spills from its bar", seed, label)
				}
			}
		}
	}
	if inBars < 1000 {
		t.Errorf("only %d labels were drawn in bars", inBars)
	}
}

func TestCutLabelsStayApart(t *testing.T) {
	in := &shop.Instance{Machines: []shop.Machine{{ID: "Packing line 1 in the north hall"}, {ID: "Packing line 2 in the north hall"}}}
	operations := []shop.Operation{
		{Job: "SO-2027-0141", Machine: in.Machines[0].ID, End: 1},
		{Job: "SO-2027-0142", Machine: in.Machines[1].ID, Start: 4, End: 5},
	}
	chartRows := parse(t, chart.Render(in, operations, chart.Options{Width: 390})).all("gantt-lane")
	for k, chartRow := range chartRows {
		number := string(rune('1' + k))
		if got := chartRow.texts("text"); len(got) != 2 || !strings.Contains(got[0], number) || got[1] != "…014"+number {
			t.Errorf("lane %d reads %q", k, got)
		}
	}
}
