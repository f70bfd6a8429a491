//go:build js && wasm

package view

import (
	"math"
	"slices"

	"honnef.co/go/js/dom/v2"

	"github.com/escala-sched/escala/ui/internal/arrange"
)

var chartArrows = map[string]arrange.Direction{
	"ArrowLeft": {Along: -1}, "ArrowRight": {Along: 1}, "ArrowUp": {Across: -1}, "ArrowDown": {Across: 1},
}

func (s *surface) key(event *dom.KeyboardEvent) {
	name := event.Key()
	switch {
	case event.CtrlKey() || event.MetaKey() || event.AltKey():
	case s.gesture.held:
		if name == "Escape" {
			s.cancel()
		}
	case s.obey(name, event.ShiftKey()):
		s.typing = true
		event.PreventDefault()
	}
}

// obey does what a key stands for, and reports whether it stands for anything.
func (s *surface) obey(key string, shifted bool) bool {
	direction, isArrow := chartArrows[key]
	switch {
	case isArrow && shifted:
		s.workspace.Board.MoveSelected(direction)
	case isArrow:
		s.workspace.Board.SelectNeighbour(direction)
	case key == "Home":
		s.selectInRow(math.Inf(-1))
	case key == "End":
		s.selectInRow(math.Inf(1))
	case key == "Escape":
		s.workspace.Board.View.Drawing = false
		s.workspace.Board.SelectOperation(arrange.None)
	case key == "p" || key == "P":
		s.workspace.Board.TogglePin()
	case key == "n" || key == "N":
		s.workspace.Board.FreezeAtSelected()
	case (key == "d" || key == "D") && shifted:
		s.workspace.Board.ClearDownAtSelected()
	case key == "d" || key == "D":
		s.workspace.Board.DownAtSelected()
	case key == "m" || key == "M":
		s.workspace.Board.AddMaintenance()
	case (key == "Delete" || key == "Backspace") && s.workspace.Work != nil:
		s.workspace.Work.TakeOff(s.workspace.Board.Selected())
	case key == "Delete" || key == "Backspace":
		s.workspace.Board.RemoveMaintenance()
	default:
		tools := zoomTools(s.workspace.Board)
		i := slices.IndexFunc(tools, func(tool zoomTool) bool { return slices.Contains(tool.keys, key) })
		if i < 0 {
			return false
		}
		s.workspace.Board.SetZoom(tools[i].zoom)
	}
	return true
}

func (s *surface) selectInRow(time float64) {
	if board := s.workspace.Board; board.Selected() != arrange.None {
		s.workspace.Board.SelectOperation(board.Shown.At(board.Shown.PositionOf(board.Selected()).MachineIndex, time))
		s.workspace.Board.RevealSelected()
	}
}

// focus gives the keyboard a bar to start from.
func (s *surface) focus(dom.Event) {
	if !s.gesture.held && s.canvas.Matches(":focus-visible") {
		s.typing = true
		s.workspace.Board.SelectNeighbour(arrange.Direction{})
		s.showDetails()
	}
}

func (s *surface) blur(dom.Event) {
	s.typing, s.hovered = false, arrange.None
	s.marks.hide(tipMark)
}
