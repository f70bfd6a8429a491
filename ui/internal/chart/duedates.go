package chart

import (
	"slices"
)

const (
	markRadius  = 3.5 // of the diamond at a due date, in pixels
	columnWidth = 7   // at most, so that a column never looks like a bar
	// Threads need this many pixels between their rows, and this many of a chart row for each bar.
	threadPitch, threadRoom = 5, 16
	// maxCaptions is the most bars whose hover details include words; the tooltip always has them.
	maxCaptions = 600
)

// dueDates runs a thread, in a strip under the bars, from each job's end to its due date. Where threads
// would tangle, a column shows how far off each job is instead: up for late, down for early.
type dueDates struct {
	blank
	strip            strip
	rows             map[int]int // the row of each thread, by operation; nil if columns are drawn
	rowCount         int
	earliest, latest float64 // the greatest times early and late in view
}

func (d *dueDates) measure(c *chart) {
	d.strip = c.addStrip(c.byRows([...]float64{60, 30, 18, 8}))
	for j := range c.in.Jobs {
		c.reach(c.in.Jobs[j].Due)
	}
}

func (*dueDates) describe(c *chart, b *bar) (caption, details string) {
	return c.tellLateness(b.job, c.operations[b.op].End)
}

func (d *dueDates) arrange(c *chart) {
	for b := range jobBars(c.chartRows...) {
		d.earliest, d.latest = max(d.earliest, -offBy(c, b)), max(d.latest, offBy(c, b))
	}
	d.rows = map[int]int{}
	for _, chartRow := range c.chartRows {
		if float64(len(chartRow))*threadRoom > c.right-c.left || !d.fitThreads(c, chartRow) {
			d.rows = nil
			return
		}
	}
}

// fitThreads puts each thread of a chart row in the first row where it touches no earlier one, and reports
// whether the strip holds those rows.
func (d *dueDates) fitThreads(c *chart, chartRow []bar) bool {
	var ends []float64
	for b := range jobBars(chartRow) {
		end, due := c.x(b.end), c.x(b.end-offBy(c, b))
		row := slices.IndexFunc(ends, func(taken float64) bool { return taken+2*markRadius+1 < min(end, due) })
		if row < 0 {
			row, ends = len(ends), append(ends, 0)
		}
		d.rows[b.op], ends[row] = row, max(end, due)
	}
	d.rowCount = max(d.rowCount, len(ends))
	return float64(len(ends))*threadPitch <= d.strip.height-markRadius
}

func (d *dueDates) keys(c *chart, keys []key) []key {
	switch {
	case !c.hasJobs:
	case d.rows != nil:
		keys = append(keys, key{label: "Due date", icon: func(x, y float64) {
			c.fill(diamond(nil, x+iconWidth/2, y), mutedPaint)
		}})
	case d.earliest+d.latest > 0:
		keys = append(keys, key{label: "Time late (up) or early (down), at most " + c.amount(max(d.earliest, d.latest)), icon: func(x, y float64) {
			c.fill(column(nil, x, y, 5, -7), lateMarkPaint)
			c.fill(column(nil, x+6, y, 5, 7), earlyMarkPaint)
		}})
	}
	return keys
}
