//go:build js && wasm

package view

import (
	"honnef.co/go/js/dom/v2"

	"github.com/escala-sched/escala/solvers/shop"
)

// markDown shows the downtime that is being drawn, from where the gesture began, and says when it is.
func (s *surface) markDown(x float64) {
	board, g := s.workspace.Board, &s.gesture
	from := board.Snapped(s.plot.timeAt(min(x, g.x)), shop.DayStart).Time
	to := board.Snapped(s.plot.timeAt(max(x, g.x)), shop.DayEnd).Time
	drawn := s.plot.areaOf(s.plot.rowAt(g.y), from, to)
	s.marks.show(dropMark, drawn)
	s.marks.tell("Down\n"+s.workspace.Document.Answer().Period(from, to), drawn)
}

// finishDown adds the downtime that a drag has drawn, or takes away one that was clicked.
func (s *surface) finishDown(g gesture, event *dom.PointerEvent) {
	machineIndex, began := s.plot.rowAt(g.y), s.plot.timeAt(g.x)
	if x, _ := s.pointOf(event.MouseEvent); g.moved {
		s.workspace.Board.DrawDown(machineIndex, began, s.plot.timeAt(x))
	} else {
		s.workspace.Board.ClearDown(machineIndex, began, s.plot.visible.Length()*dragSlack/s.plot.width)
	}
}
