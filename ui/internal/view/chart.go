package view

import "github.com/escala-sched/escala/ui/internal/state"

// Chart is the Gantt chart, and its tools. The elements that its surface takes over have names of
// their own, so that Vugu reuses them for nothing else.
type Chart struct {
	Workspace  *state.Workspace
	surface    surface
	explaining bool // the keys are listed
}

// Compute takes up the document's schedule, if the surface is ready for it.
func (c *Chart) Compute() {
	if !c.surface.isBusy(c.Workspace) {
		c.Workspace.Board.Refresh()
	}
}

// Destroy stops listening.
func (c *Chart) Destroy() { c.surface.close() }
