//go:build js && wasm

package view

import (
	"math"

	"github.com/vugu/vugu"
	"honnef.co/go/js/dom/v2"

	"github.com/escala-sched/escala/internal/svg"
	"github.com/escala-sched/escala/ui/internal/arrange"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// A trayHand drags a job from the tray onto the chart. Like the surface, it listens past Vugu.
type trayHand struct {
	surface   *surface
	ghost     webdom.Element
	listeners listeners

	held, moved bool
	job         int
	x, y        float64 // where it began, in the window
}

func (h *trayHand) mount(s *surface, jobs webdom.Element) {
	h.surface = s
	if h.listeners != nil {
		return
	}
	h.listeners = listeners{
		webdom.Listen(jobs.BasicNode, "pointerdown", h.press),
		webdom.Listen(jobs.BasicNode, "pointermove", h.move),
		webdom.Listen(jobs.BasicNode, "pointerup", h.release),
		webdom.Listen(jobs.BasicNode, "pointercancel", func(dom.Event) { h.cancel() }),
		webdom.Listen(jobs.BasicNode, "keydown", h.key),
	}
}

func (h *trayHand) mountGhost(layer webdom.Element) {
	if !layer.HasChildNodes() {
		layer.SetInnerHTML("<div hidden></div>")
	}
	h.ghost = layer.Child(0)
}

func (h *trayHand) close() { h.listeners.removeAll() }

// justDragged reports whether a click is only the end of a drag. One by the keyboard has no detail.
func (h *trayHand) justDragged(click vugu.DOMEvent) bool {
	return h.moved && click.PropFloat64("detail") > 0
}

func (h *trayHand) press(event *dom.PointerEvent) {
	chip := webdom.TargetOf(event).Closest("[data-job]")
	if !chip.Exists() || event.Button() != 0 || !webdom.IsPrimary(event) {
		return
	}
	h.held, h.moved, h.job = true, false, int(dataNumber(chip, "job"))
	h.x, h.y = webdom.ClientPoint(event.MouseEvent)
	h.ghost.SetTextContent(chip.QuerySelector("strong").TextContent())
	chip.CapturePointer(event)
}

func (h *trayHand) move(event *dom.PointerEvent) {
	if !h.held || !webdom.IsPrimary(event) {
		return
	}
	x, y := webdom.ClientPoint(event.MouseEvent)
	if h.moved = h.moved || math.Hypot(x-h.x, y-h.y) > dragSlack; !h.moved {
		return
	}
	h.ghost.SetStyle("translate", svg.Pixels(x)+"px "+svg.Pixels(y)+"px")
	h.ghost.SetHidden(false)
	h.surface.markDrop(h.dropAt(event))
}

func (h *trayHand) dropAt(event *dom.PointerEvent) (arrange.Position, bool) {
	s := h.surface
	if s.painted.schedule == nil || s.painted.schedule != s.workspace.Board.Shown || isOverTray(event) {
		return arrange.Position{}, false
	}
	x, y := s.pointOf(event.MouseEvent)
	s.scrollTowards(y)
	return s.placeAt(x, y)
}

func (h *trayHand) release(event *dom.PointerEvent) {
	if !h.held || !webdom.IsPrimary(event) {
		return
	}
	if place, ok := h.dropAt(event); ok && h.moved {
		h.surface.workspace.Work.PlaceJob(h.job, place)
	}
	h.cancel()
}

func (h *trayHand) key(event *dom.KeyboardEvent) {
	if event.Key() == "Escape" {
		h.cancel()
	}
}

func (h *trayHand) cancel() {
	h.held = false
	h.ghost.SetHidden(true)
	h.surface.marks.hide(dropMark)
}

// isOverTray goes by position, since a captured pointer's target is where it began.
func isOverTray(event *dom.PointerEvent) bool {
	under := webdom.ElementAt(event.MouseEvent)
	return under.Exists() && under.Closest(".tray").Exists()
}
