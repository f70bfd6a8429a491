package chart

import (
	"github.com/escala-sched/escala/internal/svg"
	"github.com/escala-sched/escala/solvers/shop"
)

// commonDue marks the due date that all jobs share, on which they should leave the last machine.
type commonDue struct{ blank }

func newCommonDue(in *shop.Instance) layer {
	switch {
	case len(in.Machines) == 0:
		return nil
	case !isTime(in.Due):
		return blank{}
	}
	return commonDue{}
}

func (commonDue) measure(c *chart) { c.reach(c.in.Due) }

func (commonDue) describe(c *chart, b *bar) (caption, details string) {
	if op := &c.operations[b.op]; op.Machine == c.in.Machines[len(c.in.Machines)-1].ID {
		return c.tellLateness(&shop.Job{Due: c.in.Due, DueAt: c.in.DueAt}, op.End)
	}
	return "", ""
}

func (commonDue) keys(c *chart, keys []key) []key {
	return append(keys, key{label: "Due date " + c.given(c.in.Due, c.in.DueAt, shop.DayEnd), counts: true, icon: func(x, y float64) {
		c.stroke(svg.Path{}.To('M', x+iconWidth/2, y-2).To('v', 9), focusPaint, 1.5)
		c.fill(diamond(nil, x+iconWidth/2, y-4), inkPaint)
	}})
}

// drawOver draws the due date: firm between the chart rows, and faint where it may cross a label.
func (commonDue) drawOver(c *chart) {
	c.openMarks("gantt-due")
	c.fill(c.dueMark(nil, c.in.Due, c.top-1), inkPaint)
	if c.from <= c.in.Due && c.in.Due <= c.to {
		x := c.x(c.in.Due)
		firm := svg.Path{}.To('M', x, c.top)
		for k := range c.chartRows {
			firm = firm.To('V', c.barTop(k)).To('M', x, c.barFoot(k))
		}
		c.stroke(firm.To('V', c.bottom()), focusPaint, 1.5)
		c.out.Open("g").Attr("opacity", "0.4").Enter()
		c.stroke(svg.Path{}.To('M', x, c.top).To('V', c.bottom()), focusPaint, 1.5)
		c.out.Close("g")
	}
	c.out.Close("g")
}
