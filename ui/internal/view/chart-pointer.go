//go:build js && wasm

package view

import (
	"math"

	"honnef.co/go/js/dom/v2"

	"github.com/escala-sched/escala/ui/internal/arrange"
	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// Sizes, in pixels.
const (
	dragSlack     = 4   // a pointer moves this far before a click becomes a drag
	dropReach     = 48  // a drop further than this from the lanes is no drop
	scrollEdge    = 24  // a drag this near the edge of a tall chart scrolls it
	leastGhost    = 8   // in width
	wheelDoubling = 200 // of the wheel's travel, to zoom in twice as close
	wheelLine     = 16  // where a wheel counts in lines
)

// A gesture is a pointer held down: on a bar, to drag it, on the background, to pan, or anywhere, to draw downtime.
type gesture struct {
	held, moved bool
	x, y        float64    // where it began
	zoom        state.Zoom // as it began
	op          int        // under it, or arrange.None
	bar         area
}

func (s *surface) pointOf(event *dom.MouseEvent) (x, y float64) {
	origin := s.canvas.GetBoundingClientRect()
	x, y = webdom.ClientPoint(event)
	return x - origin.Left(), y - origin.Top()
}

// operationUnder returns the operation that an event points at, even within a merged bar.
func (s *surface) operationUnder(event *dom.PointerEvent) int {
	bar := webdom.TargetOf(event).Closest(".gantt-op")
	if !bar.Exists() {
		return arrange.None
	}
	schedule, op := s.painted.schedule, int(dataNumber(bar, "op"))
	if !bar.HasAttribute("data-count") || s.painted.options.JobRows {
		return op
	}
	x, _ := s.pointOf(event.MouseEvent)
	if under := schedule.At(schedule.PositionOf(op).MachineIndex, s.plot.timeAt(x)); schedule.PositionOf(under) != schedule.PositionOf(op) {
		return under
	}
	return op
}

func (s *surface) press(event *dom.PointerEvent) {
	if event.Button() != 0 || !webdom.IsPrimary(event) {
		return
	}
	g := gesture{held: true, zoom: s.workspace.Board.Zoom, op: s.painted.schedule.Handle(s.operationUnder(event))}
	if g.x, g.y = s.pointOf(event.MouseEvent); g.op != arrange.None && !s.painted.options.JobRows {
		g.bar = s.areaOf(g.op)
	}
	s.gesture, s.typing = g, false
	s.canvas.CapturePointer(event)
}

func (s *surface) isDragging() bool {
	return s.gesture.moved && s.gesture.op != arrange.None && s.workspace.Board.CanArrange() && !s.painted.options.JobRows && !s.workspace.Board.View.Drawing
}

func (s *surface) move(event *dom.PointerEvent) {
	g := &s.gesture
	if !webdom.IsPrimary(event) {
		return
	}
	if !g.held {
		if op := s.operationUnder(event); op != s.hovered {
			s.hovered, s.typing = op, false
			s.showDetails()
		}
		return
	}
	x, y := s.pointOf(event.MouseEvent)
	if !g.moved && math.Hypot(x-g.x, y-g.y) > dragSlack {
		g.moved = true
		s.marks.hide(tipMark)
		if s.isDragging() {
			s.marks.element(ghostMark).SetTextContent(s.painted.schedule.Operations[g.op].Job)
		}
	}
	switch {
	case g.moved && s.workspace.Board.View.Drawing:
		s.markDown(x)
	case s.isDragging():
		s.drag(x, y)
	case g.moved:
		s.workspace.Board.SetZoom(g.zoom.Panned((g.x - x) / s.plot.width))
	}
}

func (s *surface) drag(x, y float64) {
	g := &s.gesture
	s.scrollTowards(y)
	top := min(max(g.bar.y+y-g.y, 0), s.plot.y+s.plot.height-g.bar.height) // any lower, it would lengthen the scroll
	s.marks.show(ghostMark, area{g.bar.x + x - g.x, top, max(g.bar.width, leastGhost), g.bar.height})
	s.markDrop(s.dropAt(x, y))
}

func (s *surface) markDrop(place arrange.Position, ok bool) {
	if !ok {
		s.marks.hide(dropMark)
		return
	}
	from, to := s.painted.schedule.Extent(place)
	s.marks.show(dropMark, s.plot.areaOf(place.MachineIndex, from, to))
}

func (s *surface) scrollTowards(y float64) {
	scroll := s.canvas.ParentElement()
	top, height := scroll.ScrollTop(), float64(scroll.ClientHeight())
	overshoot := min(y-top-scrollEdge, 0) + max(y-top-height+scrollEdge, 0)
	if overshoot != 0 {
		scroll.ScrollTo(scroll.ScrollLeft(), min(top+overshoot, float64(s.canvas.ClientHeight())-height))
	}
}

// dropAt returns where the dragged bar would go from a point, if that would move it.
func (s *surface) dropAt(x, y float64) (arrange.Position, bool) {
	place, ok := s.placeAt(x, y)
	return place, ok && !s.painted.schedule.Stays(s.gesture.op, place)
}

// placeAt returns the place at a point, if that is near enough to the lanes.
func (s *surface) placeAt(x, y float64) (arrange.Position, bool) {
	p := &s.plot
	return s.painted.schedule.PositionAt(p.rowAt(y), p.timeAt(x)), p.y-dropReach < y && y < p.y+p.height+dropReach
}

func (s *surface) release(event *dom.PointerEvent) {
	g := s.gesture
	if !g.held || !webdom.IsPrimary(event) {
		return
	}
	if s.workspace.Board.View.Drawing {
		s.cancel()
		s.finishDown(g, event)
		return
	}
	if s.isDragging() {
		if isOverTray(event) {
			s.workspace.Work.TakeOff(g.op)
		} else if place, ok := s.dropAt(s.pointOf(event.MouseEvent)); ok {
			s.workspace.Board.MoveOperation(g.op, place)
		}
	}
	s.cancel()
	if !g.moved {
		s.workspace.Board.SelectOperation(g.op)
		s.hovered = g.op // a finger has no other way to ask for details
		s.showDetails()
	}
}

func (s *surface) cancel() {
	s.gesture, s.hovered = gesture{}, arrange.None
	s.marks.hide(ghostMark, dropMark, tipMark)
	s.workspace.Board.SetZoom(s.workspace.Board.Zoom) // for the redraw, which takes up what a solve has found meanwhile
}

func (s *surface) leave(event *dom.PointerEvent) {
	if event.PointerType() != "touch" {
		s.hovered = arrange.None
		s.showDetails()
	}
}

// wheel zooms with Ctrl, as a touchpad's pinch also does, and pans sideways. The rest scrolls the page.
func (s *surface) wheel(event *dom.WheelEvent) {
	dx, dy, zoom := event.DeltaX(), event.DeltaY(), s.workspace.Board.Zoom
	if event.DeltaMode() != dom.DeltaPixel {
		dx, dy = dx*wheelLine, dy*wheelLine
	}
	switch {
	case event.CtrlKey() || event.MetaKey():
		x, _ := s.pointOf(event.MouseEvent)
		zoom = zoom.Scaled(math.Exp2(-dy/wheelDoubling), s.plot.shareAt(x))
	case math.Abs(dx) > math.Abs(dy) && !zoom.Fits():
		zoom = zoom.Panned(dx / s.plot.width)
	default:
		return
	}
	event.PreventDefault()
	s.workspace.Board.SetZoom(zoom)
}
