package state

import (
	"slices"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/arrange"
	"github.com/escala-sched/escala/ui/internal/chart"
)

// A View is how the user has chosen to look at the schedule.
type View struct {
	JobRows  bool
	Critical bool
	Search   string
	Colour   chart.Colouring
	Drawing  bool // a drag along a machine draws downtime
}

// Options returns how to draw the board, at any width.
func (b *Board) Options() chart.Options {
	view, window := b.View, b.Zoom.Window
	options := chart.Options{
		From: window.From, To: window.To, Embedded: true, Lean: true,
		JobRows: view.JobRows, Critical: view.Critical, Search: view.Search, Colour: view.Colour, Now: b.document.NowLine(),
	}
	if op := b.Selected(); op != arrange.None && (b.Shown.Schema.Has(shop.Steps) || view.Critical) {
		options.Job = b.Shown.Operations[op].Job
	}
	return options
}

// SelectJob selects the last step of a job, and brings it into view.
func (b *Board) SelectJob(id string) {
	b.Refresh()
	if order := b.document.Answer().Order(id); order != nil {
		b.SelectOperation(order.Last)
		b.RevealSelected()
	}
}

// SelectMatch goes to the next job that the search finds, and from the last to the first.
func (b *Board) SelectMatch() {
	if b.Shown == nil {
		return
	}
	jobs, after := b.Shown.Instance.Jobs, 0
	if op := b.Selected(); op != arrange.None {
		j, _ := b.Shown.StepOf(op)
		after = j + 1
	}
	for _, part := range [][]shop.Job{jobs[after:], jobs[:after]} {
		if j := slices.IndexFunc(part, func(job shop.Job) bool { return chart.Matches(&job, b.View.Search) }); j >= 0 {
			b.SelectJob(part[j].ID)
			return
		}
	}
}
