package chart

import (
	"cmp"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/svg"
	"github.com/escala-sched/escala/solvers/shop"
)

// factories sets each factory's machines together, under a heading with its name.
type factories struct{ blank }

func (factories) measure(c *chart) {
	c.barHeight, c.padding = min(c.barHeight, 40), min(c.padding, 3) // taller bars would dwarf the headings
	for k, machine := range c.in.Machines {
		c.names[k] = cmp.Or(strings.TrimPrefix(machine.ID, machine.Factory+"/"), machine.ID)
		if startsFactory(c.in.Machines, k) {
			c.above[k] += 30
		}
	}
}

func startsFactory(machines []shop.Machine, k int) bool {
	return machines[k].Factory != "" && (k == 0 || machines[k].Factory != machines[k-1].Factory)
}

func (factories) drawRow(c *chart, k int) {
	if startsFactory(c.in.Machines, k) {
		c.drawSubheading("gantt-factory", c.in.Machines[k].Factory, c.rowTop(k)-10)
	}
}

// drawSubheading writes a name over some chart rows, and rules the rest of its line.
func (c *chart) drawSubheading(class, title string, y float64) {
	name := svg.FitEnds(title, labelSize*svg.BoldFactor, c.right-c.margin-2*nameGap)
	c.out.Open("g").Attr("class", class).Attr("font-weight", "600").Enter()
	c.out.Open("title").Content("title", title)
	rule := c.margin + svg.TextWidth(name, labelSize*svg.BoldFactor) + nameGap/2
	c.text(name, c.margin, y, labelSize, "start", inkPaint)
	c.stroke(svg.Path{}.To('M', rule, y+0.5).To('H', c.right), axisPaint, 0.5)
	c.out.Close("g")
}

// describe tells where a job would be quicker, if anywhere.
func (factories) describe(c *chart, b *bar) (caption, details string) {
	job, op := b.job, &c.operations[b.op]
	taken := op.End - op.Start
	details = "\nTakes " + c.rounded(taken)
	if len(job.Duration) != len(c.in.Machines) {
		return c.rounded(taken), details
	}
	if least := slices.Min(job.Duration); isTime(least) && least < taken-tolerance-1e-13*op.End {
		details += "; at best " + c.amount(least) + ", on " + c.in.Machines[slices.Index(job.Duration, least)].ID
	}
	return c.rounded(taken), details
}
