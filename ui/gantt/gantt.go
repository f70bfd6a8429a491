// Package gantt draws a schedule as an SVG Gantt chart: a document of its own, or a part of a page.
// docs/chart.md says how to read one.
package gantt

import (
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/chart"
)

// Options shape a chart. The zero value gives a whole schedule as a self-contained document.
type Options struct {
	Width    int     // in pixels, from 240 to 20,000; 1100 if zero
	From, To float64 // the time in view; the whole schedule unless From < To
	Embedded bool    // for a page that adopts [Stylesheet]: no heading, background or style element

	JobRows bool    // a row a job, in place of a chart row a machine
	Colour  string  // "lateness", "family", "job", or "note:" and a note's name; else the problem's own choice
	Now     float64 // the time of a line for now, if it is above zero

	// Each of these picks out some bars, and the others fade.
	Job      string // the id of a job: its route, its parts, and what it is a part of
	Critical bool   // the critical path: to the end of Job if there is one, else to the end of the schedule
	Search   string // the jobs that have each of its words in their id, family, notes or steps
}

// Render returns the chart of the operations as SVG. The schedule may be partial or break rules;
// operations that have no place on the chart are counted in its legend.
func Render(in *shop.Instance, operations []shop.Operation, options Options) string {
	return chart.Render(in, operations, chart.Options{
		Width: options.Width, From: options.From, To: options.To, Embedded: options.Embedded,
		JobRows: options.JobRows, Colour: chart.Colouring(options.Colour), Now: options.Now,
		Job: options.Job, Critical: options.Critical, Search: options.Search,
	})
}

// Stylesheet returns the CSS for embedded charts, all of it scoped under the class "gantt". It is
// light or dark as the page's colour scheme is, and a custom property such as --gantt-late
// replaces each colour.
func Stylesheet() string { return chart.Stylesheet() }
