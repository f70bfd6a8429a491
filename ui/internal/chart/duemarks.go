package chart

import (
	"github.com/escala-sched/escala/internal/svg"
	"github.com/escala-sched/escala/solvers/shop"
)

func (d *dueDates) drawRow(c *chart, k int) {
	c.out.Open("g").Attr("class", "gantt-strip").Enter()
	if d.rows != nil {
		d.drawThreads(c, k)
	} else if d.earliest+d.latest > 0 && len(c.chartRows[k]) > 0 {
		d.drawColumns(c, k)
	}
	c.out.Close("g")
}

func (d *dueDates) drawThreads(c *chart, k int) {
	var earlyLines, lateLines, early, late, onTime svg.Path
	pitch := min(10, (d.strip.height-markRadius)/float64(max(d.rowCount, 1)))
	for b := range jobBars(c.chartRows[k]) {
		if !isTime(b.job.Due) {
			continue
		}
		y := c.stripTop(k, d.strip) + 2 + pitch*(float64(d.rows[b.op])+0.7)
		switch off := offBy(c, b); {
		case off < 0:
			earlyLines, early = c.thread(earlyLines, k, b, y), c.dueMark(early, b.job.Due, y)
		case off > 0:
			lateLines, late = c.thread(lateLines, k, b, y), c.dueMark(late, b.job.Due, y)
		case b.end <= c.to:
			onTime = c.dueMark(onTime, b.job.Due, y)
		}
	}
	c.stroke(earlyLines, earlyLinePaint, 1)
	c.stroke(lateLines, lateLinePaint, 1)
	c.fill(early, earlyMarkPaint)
	c.fill(late, lateMarkPaint)
	c.fill(onTime, onTimeMarkPaint)
}

func (d *dueDates) drawColumns(c *chart, k int) {
	var early, late svg.Path
	gap := c.padding / 2
	scale := (d.strip.height - gap) / (d.earliest + d.latest)
	zero := c.stripTop(k, d.strip) + gap + d.latest*scale
	for b := range jobBars(c.chartRows[k]) {
		at := c.boxOf(k, b)
		width := min(at.width, columnWidth)
		x := at.x + (at.width-width)/2
		switch off := offBy(c, b); {
		case off < 0:
			early = column(early, x, zero, width, max(-off*scale, 1))
		case off > 0:
			late = column(late, x, zero, width, -max(off*scale, 1))
		}
	}
	c.stroke(svg.Path{}.To('M', c.left, zero).To('H', c.right), axisPaint, 0.5)
	c.fill(early, earlyMarkPaint)
	c.fill(late, lateMarkPaint)
}

// drawJob adds what shows on hover: the job's own thread, and how far off it is.
func (d *dueDates) drawJob(c *chart, k int, b *bar) {
	if !isTime(b.job.Due) || c.lean && c.barCount > maxCaptions {
		return
	}
	y := c.stripTop(k, d.strip) + min(d.strip.height/2, 8)
	c.openDetail()
	c.stroke(c.dueMark(c.thread(make(svg.Path, 0, 96), k, b, y), b.job.Due, y), focusPaint, 1.5)
	if !c.lean && c.barCount <= maxCaptions && d.strip.height >= 24 {
		caption, _ := d.describe(c, b)
		line := svg.Fit("Due "+c.given(b.job.Due, b.job.DueAt, shop.DayEnd)+" · "+caption, smallSize, c.width)
		half := svg.TextWidth(line, smallSize) / 2
		c.text(line, min(max(c.x(b.job.Due), half), c.width-half), y+14, smallSize, "middle", inkPaint)
	}
	c.out.Close("g")
}

// thread adds a line that drops from a bar's end to the height y, and runs on to its due date.
func (c *chart) thread(path svg.Path, k int, b *bar, y float64) svg.Path {
	if b.end > c.to {
		return path.To('M', c.right, y).To('H', c.x(b.job.Due))
	}
	return path.To('M', c.x(b.end)-1, c.barFoot(k)).To('V', y).To('H', c.x(b.job.Due))
}

// dueMark adds a diamond at a due date, or an arrowhead towards one that is out of view.
func (c *chart) dueMark(path svg.Path, due, y float64) svg.Path {
	back := 2 * markRadius
	switch {
	case due > c.to:
		back = -back
	case due >= c.from:
		return diamond(path, c.x(due), y)
	}
	return path.To('M', c.x(due), y).To('l', back, -markRadius+1).To('v', 2*markRadius-2).To('z')
}
