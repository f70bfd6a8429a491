package view

import (
	"github.com/escala-sched/escala/internal/curves"
	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// SolverPanel has the method's settings, and the course of the latest search.
type SolverPanel struct {
	Solver *state.Solver
	Model  *state.Model
	canvas easel[*curves.Series]
}

func (c *SolverPanel) workFault() string { return faultText(c.Solver.Settings.WorkError()) }

func (c *SolverPanel) paint(canvas webdom.Element) {
	trace := c.Solver.Run.Trace
	c.canvas.paint(canvas, trace, func(width int) string {
		if trace == nil {
			return ""
		}
		return curves.Render([]curves.Series{*trace}, curves.Options{Title: "Objective and lower bound over time", Width: width, Height: 260, Embedded: true})
	})
}
