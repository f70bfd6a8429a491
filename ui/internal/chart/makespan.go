package chart

import (
	"slices"

	"github.com/escala-sched/escala/internal/svg"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// makespan draws a schedule that is judged by its end: a line marks that time, and the machines
// that work up to it stand out.
type makespan struct {
	blank
	critical []int // the chart rows that end last
}

// newMakespan draws nothing where the instance has chosen other measures.
func newMakespan(in *shop.Instance) layer {
	if goal := in.Goal(); len(goal) > 0 && goal.Weight(shop.Makespan) == 0 {
		return blank{}
	}
	return &makespan{}
}

// prepare finds the chart rows that end last, and repaints their jobs unless all chart rows do.
func (v *makespan) prepare(c *chart) {
	for k, chartRow := range c.all {
		if c.end > 0 && slices.ContainsFunc(chartRow, func(b bar) bool { return b.end >= c.end-tolerance-1e-13*c.end }) {
			v.critical = append(v.critical, k)
		}
	}
	if len(v.critical) == len(c.chartRows) || c.coloured {
		return
	}
	for _, k := range v.critical {
		for b := range jobBars(c.all[k]) {
			if b.paint == jobPaint {
				c.repaint(b, criticalPaint)
			}
		}
	}
}

func (v *makespan) keys(c *chart, keys []key) []key {
	if len(v.critical) == 0 {
		return keys
	}
	label := "Makespan " + c.rounded(c.end)
	if c.hasDate(c.end) {
		label = "Ends " + c.moment(c.end, shop.DayEnd)
	}
	keys = append(keys, key{label: label, counts: true, icon: func(x, y float64) {
		c.stroke(svg.Path{}.To('M', x+iconWidth/2, y-2).To('v', 9), focusPaint, 1.5)
		c.fill(triangle(nil, x+iconWidth/2, y-1, -5), inkPaint)
	}})
	setter, p := c.in.Machines[v.critical[0]].ID, criticalPaint
	switch {
	case len(c.chartRows) == 1 || c.coloured:
		return keys
	case len(v.critical) == len(c.chartRows):
		setter, p = "every machine", jobPaint
	case len(v.critical) > 1:
		setter = textformat.Count(len(v.critical), "machine")
	}
	return append(keys, key{label: "Set by " + setter, counts: true, icon: c.square(p)})
}

// drawOver draws the line of the makespan, with a stop at the end of each chart row that stands out.
func (v *makespan) drawOver(c *chart) {
	if len(v.critical) == 0 || c.end < c.from || c.end > c.to {
		return
	}
	x := c.x(c.end)
	marks := triangle(nil, x, c.top, -5)
	if len(v.critical) < len(c.chartRows) {
		for _, k := range v.critical {
			marks = column(marks, x-0.5, c.barTop(k), 3, c.barHeight)
		}
	}
	c.openMarks("gantt-makespan")
	c.stroke(svg.Path{}.To('M', x, c.top-1).To('V', c.bottom()), focusPaint, 1)
	c.fill(marks, inkPaint)
	c.out.Close("g")
}
