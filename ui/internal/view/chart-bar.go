package view

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/chart"
	"github.com/escala-sched/escala/ui/internal/drafts"
	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/vugu/vugu"
)

// ChartBar chooses what the chart picks out, and where now is.
type ChartBar struct {
	Document *state.Document
	Board    *state.Board

	colours []state.Choice
	listed  *shop.Instance // that the colours are for

	compared       [2]*shop.Instance // the document's and the schedule's, for which hasDroppedJobs holds
	hasDroppedJobs bool
}

// Compute lists what the jobs can be coloured by, once an instance.
func (c *ChartBar) Compute() {
	in := c.Board.Shown.Instance
	if in == c.listed {
		return
	}
	c.listed, c.colours = in, []state.Choice{{Label: "Usual colours"}}
	offer := func(wanted bool, colouring chart.Colouring, label string) {
		if wanted && len(c.colours) < shop.MaxNotes {
			c.colours = append(c.colours, state.Choice{Value: string(colouring), Label: "Colour by " + brief(label)})
		}
	}
	offer(c.Document.Answer().Promised > 0, chart.ByLateness, "lateness")
	offer(slices.ContainsFunc(in.Jobs, func(job shop.Job) bool { return job.Family != "" }), chart.ByFamily, "family")
	offer(true, chart.ByJob, "job")
	for _, name := range drafts.NoteNames(in) {
		offer(true, chart.ByNote(name), name)
	}
}

func (c *ChartBar) colour(colouring string) { c.Board.View.Colour = chart.Colouring(colouring) }

func (c *ChartBar) isColour(colouring string) bool { return string(c.Board.View.Colour) == colouring }

func (c *ChartBar) isPlanned() bool { return c.Document.Problem.Has(shop.Replanning) }

func (c *ChartBar) turnRows() {
	view := &c.Board.View
	view.JobRows, view.Drawing = !view.JobRows, false
}

func (c *ChartBar) searchKey(event vugu.DOMEvent) {
	if event.PropString("key") == "Enter" {
		c.Board.SelectMatch()
	}
}

// isDateField reports whether a timestamp is entered as a date. One that no date states exactly stays a number.
func (c *ChartBar) isDateField(text string) bool {
	_, err := strconv.ParseFloat(text, 64)
	return c.Document.Instance.Dated() && err != nil
}

// timestampLabel adds the unit to the label of a timestamp that is entered as a number.
func (c *ChartBar) timestampLabel(label, text string) string {
	_, unit, hasUnit := strings.Cut(c.Document.Answer().Amount(0), " ")
	if hasUnit && !c.isDateField(text) {
		return label + " (" + unit + ")"
	}
	return label
}

func (c *ChartBar) nowError() error { return cmp.Or(c.Document.NowError(), c.Document.FreezeError()) }

// nowHelp says what is wrong with Now or the freeze, or else how Now bears on the next plan.
func (c *ChartBar) nowHelp() string {
	if err := c.nowError(); err != nil {
		return capital(err.Error())
	}
	if c.Document.NowChanged() && c.Document.Now.Text != "" {
		return "Every job in the table will be planned from Now. " +
			"If the table still lists finished work, use “Keep the plan until” instead."
	}
	if c.lacksNewNow() {
		return "Orders have left the table. If they are finished, set Now; " +
			"otherwise the rest is planned from " + c.Document.Answer().Start(0) + " again."
	}
	return ""
}

// lacksNewNow reports whether jobs of the schedule have left the table, with no sign that time has passed.
func (c *ChartBar) lacksNewNow() bool {
	d := c.Document
	if !d.Stale() || !c.Board.OffersPlanning() || d.FrozenUntil() != d.Result.Freeze {
		return false
	}
	compared := [2]*shop.Instance{d.Instance, d.Solved}
	if c.compared != compared {
		c.compared, c.hasDroppedJobs = compared, len(solvers.ChangesOf(d.Instance, d.Result.Operations).Dropped) > 0
	}
	return c.hasDroppedJobs
}
