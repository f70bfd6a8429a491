package view

import (
	"cmp"
	"slices"

	"github.com/vugu/vugu"

	"github.com/escala-sched/escala/internal/curves"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/chart"
	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// ComparePanel runs several methods, and shows their figures, their curves, and the charts of any two.
type ComparePanel struct {
	Document   *state.Document
	Solver     *state.Solver
	Comparison *state.Comparison

	table  comparisonTable
	chosen [2]string // the method of each chart
	charts [2]easel[comparisonMoment]
	curves easel[comparisonMoment]
}

type comparisonMoment struct {
	instance *shop.Instance
	version  int
	method   string
}

// Compute fills the table.
func (c *ComparePanel) Compute(vugu.ComputeCtx) { c.table = tableOf(c.Comparison, c.Document) }

func (c *ComparePanel) action() string {
	if c.Comparison.Running() {
		return "Stop comparing"
	}
	return "Compare methods"
}

func (c *ComparePanel) startOrStop() {
	if c.Comparison.Running() {
		c.Comparison.StopComparing()
	} else {
		c.Comparison.Compare()
	}
}

func (c *ComparePanel) budget() string {
	if s := &c.Solver.Settings; s.ByWork() {
		return "They run in turn, each with a work budget of " + s.Work + ". A model stops after " + s.Seconds + " s."
	}
	return "They run in turn, each for up to " + c.Solver.Settings.Seconds + " s."
}

// solved returns the best run of each method that has a schedule, the lowest objective first.
func (c *ComparePanel) solved() (entries []state.Entry) {
	for _, standing := range c.Comparison.Standings() {
		if standing.Solved > 0 {
			entries = append(entries, c.Comparison.Entries[standing.Best])
		}
	}
	slices.SortStableFunc(entries, func(a, b state.Entry) int { return cmp.Compare(a.Result.Objective, b.Result.Objective) })
	return entries
}

func (c *ComparePanel) sides() []string {
	return []string{"First schedule", "Second schedule"}[:min(len(c.solved()), len(c.chosen))]
}

// shownOn returns the entry that the user chose for a side, or else the best and the second best.
func (c *ComparePanel) shownOn(side int) state.Entry {
	entries := c.solved()
	if i := slices.IndexFunc(entries, func(e state.Entry) bool { return e.Name == c.chosen[side] }); i >= 0 {
		return entries[i]
	}
	return entries[side]
}

func (c *ComparePanel) paintCurves(canvas webdom.Element) {
	comparison := c.Comparison
	c.curves.paint(canvas, comparisonMoment{comparison.Instance, comparison.Version, ""}, func(width int) string {
		var series []curves.Series
		for _, standing := range comparison.Standings() {
			series = append(series, comparison.Entries[standing.Best].Series)
		}
		return curves.Render(series, curves.Options{Title: "Each method's objective over time", Width: width, Height: 260, Embedded: true})
	})
}

// paintChart waits for the end, since any new schedule may change the scale of both.
func (c *ComparePanel) paintChart(side int, canvas webdom.Element) {
	comparison := c.Comparison
	if comparison.Running() {
		canvas.SetInnerHTML("")
		return
	}
	shown := c.shownOn(side)
	c.charts[side].paint(canvas, comparisonMoment{comparison.Instance, comparison.Version, shown.Name}, func(width int) string {
		options := chart.Options{Width: width, Embedded: true}
		for _, entry := range c.solved() {
			for _, op := range entry.Result.Operations {
				options.To = max(options.To, op.End)
			}
		}
		return chart.Render(comparison.Instance, shown.Result.Operations, options)
	})
}
