//go:build js && wasm

package view

import (
	"strconv"

	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// An area is a rectangle, in pixels from the chart's top left corner.
type area struct{ x, y, width, height float64 }

// A plot is the geometry of a painted chart.
type plot struct {
	area
	visible, whole state.Span
	rowTops        []float64
	rowHeight      float64
}

// dataNumber reads an attribute that package chart lists.
func dataNumber(source webdom.Element, name string) float64 {
	value, _ := strconv.ParseFloat(source.GetAttribute("data-"+name), 64)
	return value
}

func readPlot(svg webdom.Element) plot {
	read := func(name string) float64 { return dataNumber(svg, name) }
	p := plot{
		area:      area{read("plot-x"), read("plot-y"), read("plot-width"), read("plot-height")},
		visible:   state.Span{From: read("from"), To: read("to")},
		whole:     state.Span{From: read("full-from"), To: read("full-to")},
		rowHeight: read("lane-height"),
	}
	for _, row := range svg.QuerySelectorAll(".gantt-lane") {
		p.rowTops = append(p.rowTops, dataNumber(row, "y"))
	}
	return p
}

// shareAt returns how far across the plot a position lies, from 0 to 1.
func (p *plot) shareAt(x float64) float64 { return min(max((x-p.x)/p.width, 0), 1) }

func (p *plot) timeAt(x float64) float64 { return p.visible.From + p.shareAt(x)*p.visible.Length() }

func (p *plot) xOf(time float64) float64 {
	return p.x + p.width*min(max((time-p.visible.From)/p.visible.Length(), 0), 1)
}

// rowAt returns the lane at a height, or the nearest.
func (p *plot) rowAt(y float64) int {
	machineIndex := 0
	for machineIndex+1 < len(p.rowTops) && y > (p.rowTops[machineIndex]+p.rowHeight+p.rowTops[machineIndex+1])/2 {
		machineIndex++
	}
	return machineIndex
}

// areaOf returns a stretch of time on a lane.
func (p *plot) areaOf(machineIndex int, from, to float64) area {
	return area{p.xOf(from), p.rowTops[machineIndex], p.xOf(to) - p.xOf(from), p.rowHeight}
}
