//go:build js && wasm

package view

import (
	"strconv"

	"github.com/escala-sched/escala/internal/svg"
	"github.com/escala-sched/escala/ui/internal/arrange"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// A mark lies over the chart, and moves without a repaint of it.
type mark int

const (
	ringMark  mark = iota // around the selected bar
	dropMark              // where a dragged bar would land
	ghostMark             // the dragged bar
	tipMark               // the details of a bar
)

const (
	marksMarkup = `<div class="chart-ring" hidden></div><div class="chart-drop" hidden></div>` +
		`<div class="chart-ghost" hidden></div><div class="chart-tip" hidden></div>`
	tipGap = 8 // pixels between the details and their bar, or the window's edge
)

type marks struct{ layer webdom.Element }

func (m *marks) mount(layer webdom.Element) {
	m.layer = layer
	if !layer.HasChildNodes() {
		layer.SetInnerHTML(marksMarkup)
	}
}

func (m *marks) element(which mark) webdom.Element { return m.layer.Child(int(which)) }

func (m *marks) hide(which ...mark) {
	for _, one := range which {
		m.element(one).SetHidden(true)
	}
}

func (m *marks) show(which mark, at area) {
	overlay := m.element(which)
	overlay.SetStyle("translate", svg.Pixels(at.x)+"px "+svg.Pixels(at.y)+"px")
	overlay.SetStyle("width", svg.Pixels(at.width)+"px")
	overlay.SetStyle("height", svg.Pixels(at.height)+"px")
	overlay.SetHidden(false)
}

// tell shows text above an area, or below it where there is no room.
func (m *marks) tell(text string, about area) {
	tip, origin := m.element(tipMark), m.layer.GetBoundingClientRect()
	tip.SetTextContent(text)
	tip.SetHidden(false)
	width, height := tip.OffsetWidth(), tip.OffsetHeight()
	x := max(min(about.x+(about.width-width)/2, origin.Width()-width), 0)
	y, scroll := about.y-height-tipGap, m.layer.ParentElement()
	top := scroll.ScrollTop()
	if y < top {
		y = max(min(about.y+about.height+tipGap, top+float64(scroll.ClientHeight())-height), top)
	}
	tip.SetStyle("translate", svg.Pixels(x)+"px "+svg.Pixels(y)+"px")
}

// barOf returns the element of an operation that is drawn apart, or null.
func (s *surface) barOf(op int) webdom.Element {
	return s.canvas.QuerySelector(`[data-op="` + strconv.Itoa(op) + `"]:not([data-count])`)
}

// areaOf returns where an operation is drawn, or would be if it were not merged.
func (s *surface) areaOf(op int) area {
	bar := s.barOf(op)
	if bar.Exists() {
		box := bar.QuerySelector("rect").BBox()
		return area{box.X, box.Y, box.Width, box.Height}
	}
	schedule := s.painted.schedule
	return s.plot.areaOf(schedule.PositionOf(op).MachineIndex, schedule.Operations[op].Start, schedule.Operations[op].End)
}

func (s *surface) isInView(op int) bool {
	if op == arrange.None {
		return false
	}
	if s.painted.options.JobRows && !s.barOf(op).Exists() { // its lane would not tell where
		return false
	}
	operation := &s.painted.schedule.Operations[op]
	return operation.Start <= s.plot.visible.To && operation.End >= s.plot.visible.From
}

func (s *surface) markSelected() {
	moved := s.ringed != s.workspace.Board.Selected()
	if s.ringed = s.workspace.Board.Selected(); !s.isInView(s.ringed) {
		s.marks.hide(ringMark)
		return
	}
	s.marks.show(ringMark, s.areaOf(s.ringed))
	if s.typing && (moved || !s.workspace.Solver.Run.Active()) {
		s.marks.element(ringMark).ScrollIntoView()
	}
}

// showDetails tells of the bar under the pointer or, for the keyboard, of the selected one.
func (s *surface) showDetails() {
	op := s.hovered
	if s.typing {
		op = s.workspace.Board.Selected()
	}
	if s.gesture.moved || !s.isInView(op) {
		s.marks.hide(tipMark)
		return
	}
	s.marks.tell(s.workspace.Board.Details(op), s.areaOf(op))
}
