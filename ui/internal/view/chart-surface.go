//go:build js && wasm

package view

import (
	"time"

	"honnef.co/go/js/dom/v2"

	"github.com/escala-sched/escala/ui/internal/arrange"
	"github.com/escala-sched/escala/ui/internal/chart"
	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// restPerPaint is how many times as long as a paint took the chart rests, while a solve runs.
const restPerPaint = 10

// A surface is the chart's elements in the browser. It paints past Vugu, since it must measure the
// canvas first. It also listens past Vugu, which would render at every move of the pointer.
type surface struct {
	workspace *state.Workspace
	canvas    webdom.Element
	listeners listeners
	painted   picture
	restEnd   time.Time
	plot      plot
	marks     marks
	gesture   gesture
	hovered   int  // an operation of the painted schedule
	ringed    int  // the one that is marked as selected
	typing    bool // the keyboard was used last, so the details follow the selection
}

// A picture is all that a chart depends on.
type picture struct {
	schedule *arrange.Schedule
	options  chart.Options
}

// isBusy reports whether a new schedule must wait: the user holds the old one, or the chart rests.
func (s *surface) isBusy(workspace *state.Workspace) bool {
	resting := workspace.Solver.Run.Active() && workspace.Board.CanArrange() && time.Now().Before(s.restEnd)
	return resting || s.gesture.held && workspace.Board.Shown != nil
}

func (s *surface) mountMarks(layer webdom.Element) { s.marks.mount(layer) }

func (s *surface) close() { s.listeners.removeAll() }

func (s *surface) paint(workspace *state.Workspace, canvas webdom.Element) {
	s.workspace = workspace
	if s.listeners == nil || !canvas.Is(s.canvas) {
		s.close()
		s.canvas, s.painted, s.hovered = canvas, picture{}, arrange.None
		s.listen()
	}
	board := s.workspace.Board
	if board.Shown == nil {
		s.painted, s.gesture = picture{}, gesture{}
		canvas.SetInnerHTML("")
		return
	}
	next := picture{board.Shown, board.Options()}
	next.options.Width = canvas.ClientWidth()
	switch {
	case next != s.painted || !canvas.HasChildNodes():
		s.draw(next)
	case s.ringed == board.Selected():
		return
	}
	s.markSelected()
	s.showDetails()
}

func (s *surface) draw(next picture) {
	began := time.Now()
	if next.schedule != s.painted.schedule {
		s.gesture = gesture{}
		s.marks.hide(ghostMark, dropMark)
	}
	if next.schedule != s.painted.schedule || s.hovered != s.workspace.Board.Selected() { // a click repaints for the route, and its details stay
		s.hovered = arrange.None
	}
	s.painted = next
	s.canvas.SetInnerHTML(chart.Render(next.schedule.Instance, next.schedule.Operations, next.options))
	s.plot = readPlot(s.canvas.Child(0))
	s.workspace.Board.Zoom.Whole = s.plot.whole
	s.canvas.ClientHeight() // lays the chart out now, so that this counts too
	s.restEnd = time.Now().Add(restPerPaint * time.Since(began))
}

// listen adds the event listeners of the canvas.
func (s *surface) listen() {
	canvas := s.canvas.BasicNode
	s.listeners = listeners{
		webdom.Listen(canvas, "pointerdown", whenPainted(s, s.press)),
		webdom.Listen(canvas, "pointermove", whenPainted(s, s.move)),
		webdom.Listen(canvas, "pointerup", whenPainted(s, s.release)),
		webdom.Listen(canvas, "pointercancel", whenPainted(s, func(dom.Event) { s.cancel() })),
		webdom.Listen(canvas, "pointerleave", whenPainted(s, s.leave)),
		webdom.Listen(canvas, "wheel", whenPainted(s, s.wheel)),
		webdom.Listen(canvas, "focus", whenPainted(s, s.focus)),
		webdom.Listen(canvas, "blur", whenPainted(s, s.blur)),
		// Keys act on the board alone, and so need not wait for its paint.
		webdom.Listen(canvas, "keydown", func(event *dom.KeyboardEvent) {
			if s.workspace.Board.Shown != nil {
				s.key(event)
			}
		}),
	}
}

// whenPainted returns a listener that calls handle only while the canvas shows the board's current schedule.
func whenPainted[E dom.Event](s *surface, handle func(E)) func(E) {
	return func(event E) {
		shown := s.workspace.Board.Shown
		if shown != nil && shown == s.painted.schedule {
			handle(event)
		}
	}
}

// listeners holds the functions that remove a component's event listeners.
type listeners []func()

func (l *listeners) removeAll() {
	for _, remove := range *l {
		remove()
	}
	*l = nil
}
