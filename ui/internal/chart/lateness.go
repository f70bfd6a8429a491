package chart

import (
	"cmp"
	"math"
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// lateness colours each job as early, on time or late.
type lateness struct{ blank }

func (lateness) prepare(c *chart) {
	bySign := [...]*paint{earlyPaint, onTimePaint, latePaint}
	for b := range jobBars(c.all...) {
		c.repaint(b, bySign[1+cmp.Compare(offBy(c, b), 0)])
	}
}

func (lateness) keys(c *chart, keys []key) []key {
	return slices.Concat(keys, c.swatch(earlyPaint, "Early"), c.swatch(onTimePaint, "On time"), c.swatch(latePaint, "Late"))
}

// timeLate returns by how much an end is past a due date; below zero, it is early.
func timeLate(due, end float64) float64 {
	if !isTime(due) || math.Abs(end-due) <= tolerance+1e-13*math.Abs(end) {
		return 0
	}
	return end - due
}

// dueOf returns a job's due date, be it its own or the shop's. It is no time if the job has none.
func (c *chart) dueOf(job *shop.Job) float64 {
	switch {
	case c.ownDue:
		return job.Due
	case c.sharedDue:
		return c.in.Due
	}
	return shop.Forbidden()
}

// offBy returns the lateness of a job's bar; for a merged one, that of its first job.
func offBy(c *chart, b *bar) float64 { return timeLate(b.job.Due, c.operations[b.op].End) }

func (c *chart) tellOff(late float64) string {
	switch {
	case late < 0:
		return c.amount(-late) + " early"
	case late > 0:
		return c.amount(late) + " late"
	}
	return "on time"
}

// tellLateness says how far from its due date a job ends, and what that costs.
func (c *chart) tellLateness(job *shop.Job, end float64) (caption, details string) {
	if !isTime(job.Due) {
		return "", ""
	}
	off := timeLate(job.Due, end)
	caption = c.tellOff(off)
	details = "\nDue " + c.given(job.Due, job.DueAt, shop.DayEnd) + ": " + caption
	if cost := max(-off*job.EarlyWeight, off*job.LateWeight); cost > 0 && isTime(cost) {
		details += ", costing " + textformat.Number(cost)
	}
	return caption, details
}
