package chart

import (
	"slices"

	"github.com/escala-sched/escala/solvers/shop"
)

var (
	overduePaint     = fillPaint("gantt-overdue", "#c2261b", "#ff7b6e", nil)
	overdueLinePaint = linePaint("gantt-overdue-line", "#c2261b", "#ff7b6e")
)

// lateJobs flags the corner of each late job's last bar, and underlines the work that is done past a due
// date. Threads run from jobs' ends to their due dates: for all jobs, the late ones or none, as fits.
type lateJobs struct {
	blank
	strip strip
	late  int
	rows  map[int]int // of the threads, by operation
}

func newLateJobs(in *shop.Instance) layer {
	if !slices.ContainsFunc(in.Jobs, func(job shop.Job) bool { return isTime(job.Due) }) {
		return blank{}
	}
	return &lateJobs{}
}

func (v *lateJobs) measure(c *chart) {
	height := c.byRows([...]float64{34, 22, 10, 5})
	if c.jobRows {
		height = 10
	}
	v.strip = c.addStrip(height)
	for j := range c.in.Jobs {
		job := &c.in.Jobs[j]
		if c.reach(job.Due); c.timeLate(job) > 0 {
			v.late++
		}
	}
}

// isLast reports whether a bar ends its job.
func (c *chart) isLast(b *bar) bool { return c.lastOf[b.job] == b.op }

// timeLate returns by how much a job's last operation is late; below zero, it is early.
func (c *chart) timeLate(job *shop.Job) float64 {
	last, scheduled := c.lastOf[job]
	if !scheduled {
		return 0
	}
	return timeLate(c.dueOf(job), c.operations[last].End)
}

func (v *lateJobs) arrange(c *chart) {
	for _, lateOnly := range [...]bool{false, true} {
		v.rows = map[int]int{}
		if !slices.ContainsFunc(c.all, func(chartRow []bar) bool { return !v.fitThreads(c, chartRow, lateOnly) }) {
			return
		}
	}
	v.rows = nil
}

// fitThreads gives each thread of a chart row the first row in which it touches no other, if there is one.
func (v *lateJobs) fitThreads(c *chart, chartRow []bar, lateOnly bool) bool {
	var ends []float64
	count := 0.0
	for b := range jobBars(chartRow) {
		if !c.isLast(b) || !isTime(b.job.Due) || !c.inView(b) && !c.jobRows || b.faded || lateOnly && c.timeLate(b.job) <= 0 {
			continue
		}
		end, due := c.x(b.end), c.x(b.job.Due)
		row := slices.IndexFunc(ends, func(taken float64) bool { return taken+2*markRadius < min(end, due) })
		if row < 0 {
			row, ends = len(ends), append(ends, 0)
		}
		v.rows[b.op], ends[row] = row, max(end, due)
		if count++; threadDrop(row)+markRadius > v.strip.height || count*threadRoom > c.right-c.left {
			return false
		}
	}
	return true
}

// threadDrop returns how far under the bars a row of threads runs.
func threadDrop(row int) float64 { return 6.5 + float64(row)*(threadPitch+1) }

func (*lateJobs) describe(c *chart, b *bar) (caption, details string) {
	if !isTime(b.job.Due) {
		return "", ""
	}
	off := c.timeLate(b.job)
	verdict := c.tellOff(off)
	if off > 0 && len(b.job.Steps) <= 1 {
		caption = verdict
	}
	if !c.isLast(b) {
		verdict = "the job ends " + verdict
	}
	return caption, "\nDue " + c.given(b.job.Due, b.job.DueAt, shop.DayEnd) + ": " + verdict
}

func (v *lateJobs) keys(c *chart, keys []key) []key {
	if v.late > 0 {
		keys = append(keys, key{label: counted("Late", v.late), counts: true, icon: func(x, y float64) {
			c.fill(column(nil, x, y-6, iconWidth, 9), unknownPaint)
			c.fill(column(corner(nil, x+iconWidth, y-6, 7), x, y+4, iconWidth, 2), overduePaint)
		}})
	}
	if len(v.rows) > 0 {
		keys = append(keys, key{label: "Due date", below: true, icon: func(x, y float64) { c.fill(diamond(nil, x+iconWidth/2, y), mutedPaint) }})
	}
	return keys
}
