package view

import (
	"slices"

	"github.com/vugu/vugu"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/arrange"
	"github.com/escala-sched/escala/ui/internal/state"
)

// A zoomTool is a button, and the keys that do the same.
type zoomTool struct {
	sign, name string
	keys       []string
	zoom       state.Zoom // that it leads to
}

func zoomTools(board *state.Board) []zoomTool {
	zoom, centre := board.Zoom, 0.5
	if op := board.Selected(); op != arrange.None { // keep it in view
		span := zoom.Visible()
		if share := ((board.Shown.Operations[op].Start+board.Shown.Operations[op].End)/2 - span.From) / span.Length(); 0 <= share && share <= 1 {
			centre = share
		}
	}
	return []zoomTool{
		{"‹", "Pan earlier", []string{"PageUp"}, zoom.Panned(-0.5)},
		{"›", "Pan later", []string{"PageDown"}, zoom.Panned(0.5)},
		{"−", "Zoom out", []string{"-"}, zoom.Scaled(0.5, centre)},
		{"+", "Zoom in", []string{"+", "="}, zoom.Scaled(2, centre)},
		{"Fit", "Fit", []string{"0"}, zoom.Fit()},
	}
}

func (c *Chart) bestLabel() string {
	if best := c.Workspace.Solver.Best(); best != nil {
		return "Back to the best, " + number(best.Objective)
	}
	return ""
}

// showBest hands the focus to the chart, since its button goes away.
func (c *Chart) showBest(event vugu.DOMEvent) {
	c.Workspace.Solver.ShowBest()
	focusWithin(event, ".chart", ".chart-canvas")
}

// hasBar spares a small example of the theses the tools that it has no use for.
func (c *Chart) hasBar() bool {
	const fewJobs = 30
	shown := c.Workspace.Board.Shown
	return shown != nil && c.Workspace.Document.Result != nil && (shown.Schema.Has(shop.Replanning) && c.Workspace.Work == nil || len(shown.Instance.Jobs) > fewJobs ||
		slices.ContainsFunc(shown.Instance.Jobs, func(job shop.Job) bool { return len(job.Notes) > 0 }))
}

func (c *Chart) pinLabel() string {
	if c.Workspace.Board.SelectedIsPinned() {
		return "Unpin"
	}
	return "Pin"
}

func (c *Chart) turnDrawing() {
	view := &c.Workspace.Board.View
	view.Drawing, view.JobRows = !view.Drawing, false
}

type chartKey struct{ keys, effect string }

func (c *Chart) keyHelp() []chartKey {
	help := []chartKey{
		{"Arrows", "Go from bar to bar"},
		{"Shift + arrows", "Move the selected bar"},
		{"Home, End", "Go to the machine's first or last bar"},
		{"+, −, 0", "Zoom in, zoom out, fit"},
		{"Page Up, Page Down", "Pan earlier or later"},
		{"Escape", "Let go of the bar"},
	}
	if c.Workspace.Board.OffersMaintenance() {
		help = append(help, chartKey{"M", "Add a maintenance after the bar"})
	}
	if c.Workspace.Board.OffersPlanning() {
		help = append(help, chartKey{"P", "Pin or unpin the bar"}, chartKey{"N", "Keep the plan until its start"},
			chartKey{"D", "Put its machine down while it lasts"}, chartKey{"Shift + D", "Take away the nearest downtime"})
	}
	switch {
	case c.Workspace.Work != nil:
		help = append(help, chartKey{"Delete", "Take the bar off the chart"},
			chartKey{"Arrows, in the tray", "Choose a job, and its machine"}, chartKey{"Enter, in the tray", "Add the job at the end"})
	case c.Workspace.Board.OffersMaintenance():
		help = append(help, chartKey{"Delete", "Remove the selected maintenance"})
	}
	return help
}
