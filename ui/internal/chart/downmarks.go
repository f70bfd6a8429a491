package chart

import (
	"slices"

	"github.com/escala-sched/escala/internal/svg"
)

// drawRow gives downtime its tooltips, behind the bars, so that those can still be pointed at.
func (v *downtime) drawRow(c *chart, k int) {
	if c.jobRows {
		return
	}
	for _, pause := range v.shownDown[k] {
		c.out.Open("g").Attr("class", "gantt-downtime").Enter()
		c.out.Open("title").Content("title", c.in.Machines[k].ID+" is down\n"+c.period(pause[0], min(pause[1], maxTime)))
		c.fill(c.band(nil, k, pause[0], pause[1], 1), downPaint)
		c.out.Close("g")
	}
}

// band adds a stretch of chart row k, about its middle, that takes a share of the bars' height.
func (c *chart) band(path svg.Path, k int, from, to, share float64) svg.Path {
	return column(path, c.x(from), c.barTop(k)+c.barHeight*(1-share)/2, max(c.x(to)-c.x(from), 1), c.barHeight*share)
}

// pausedShare is what stays in view of a paused bar's height.
const pausedShare = 0.2

func (v *downtime) drawAbove(c *chart, k int) {
	var off, down, crosses svg.Path
	cover := func(machine int, from, to float64) {
		for _, pause := range within(v.shown[machine], from, to) {
			off = c.band(off, k, max(pause[0], from), min(pause[1], to), 1)
		}
		for _, pause := range within(v.shownDown[machine], from, to) {
			start, end := max(pause[0], from), min(pause[1], to)
			if down = c.band(down, k, start, end, 1); c.x(end)-c.x(start) >= 10 {
				y, radius := c.barHeight/2, 3.0
				if slices.ContainsFunc(c.chartRows[k], func(b bar) bool { return b.start < end-tolerance && start+tolerance < b.end }) {
					y, radius = c.barHeight/5, min(c.barHeight/10, 3) // clear of the paused bar
				}
				crosses = cross(crosses, (c.x(start)+c.x(end))/2, c.barTop(k)+y, radius)
			}
		}
	}
	if !c.jobRows {
		cover(k, c.from, c.to)
	}
	paused := map[bool]map[*paint]svg.Path{false: {}, true: {}} // by whether they have faded
	for i := range c.chartRows[k] {
		b := &c.chartRows[k][i]
		if c.jobRows {
			cover(b.machine, max(b.start, c.from), min(b.end, c.to))
		}
		for _, pause := range within(v.shown[b.machine], b.start, b.end) {
			if bands := paused[b.faded]; b.count == 1 {
				bands[b.paint] = c.band(bands[b.paint], k, max(pause[0], b.start), min(pause[1], b.end), pausedShare)
			}
		}
	}
	if len(off)+len(down) == 0 {
		return
	}
	c.openMarks("gantt-pauses")
	c.fill(off, offShiftPaint)
	c.fill(down, downPaint)
	c.stroke(crosses, downMarkPaint, 1.25)
	for _, p := range paints {
		if c.fill(paused[false][p], p); paused[true][p] != nil {
			c.filled("path", p).Attr("opacity", fadedOpacity).Path(paused[true][p]).Empty()
		}
	}
	c.out.Close("g")
}
