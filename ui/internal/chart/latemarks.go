package chart

import "github.com/escala-sched/escala/internal/svg"

func (v *lateJobs) drawRow(c *chart, k int) {
	var lines, marks [2]svg.Path // on time, and late
	var overdue [][2]float64     // in pixels
	resolution := max(1, (c.right-c.left)*float64(len(c.chartRows))/barBudget/4)
	top := c.stripTop(k, v.strip)
	for b := range jobBars(c.all[k]) {
		late := 0
		if c.timeLate(b.job) > 0 {
			late = 1
		}
		if row, ok := v.rows[b.op]; ok {
			y := top + threadDrop(row)
			lines[late], marks[late] = c.thread(lines[late], k, b, y), c.dueMark(marks[late], b.job.Due, y)
		}
		if late == 0 || b.end <= b.job.Due || !c.inView(b) || b.faded {
			continue
		}
		from, to := c.x(max(b.start, b.job.Due)), c.x(b.end)
		if last := len(overdue) - 1; last >= 0 && from < overdue[last][1]+resolution {
			overdue[last][1] = max(overdue[last][1], to)
		} else {
			overdue = append(overdue, [2]float64{from, to})
		}
	}
	for _, stretch := range overdue {
		marks[1] = column(marks[1], stretch[0], top+1, max(stretch[1]-stretch[0]-0.5, 1.5), 2.5)
	}
	c.out.Open("g").Attr("class", "gantt-strip").Enter()
	c.stroke(lines[0], axisPaint, 1)
	c.fill(marks[0], mutedPaint)
	c.stroke(lines[1], overdueLinePaint, 1)
	c.fill(marks[1], overduePaint)
	c.out.Close("g")
}

// drawJob adds a late job's flag, and the thread that shows on hover.
func (v *lateJobs) drawJob(c *chart, k int, b *bar) {
	if !isTime(b.job.Due) || !c.isLast(b) {
		return
	}
	if at := c.boxOf(k, b); c.timeLate(b.job) > 0 && at.width >= 6 && b.end <= c.to {
		size := min(at.width-1.5, at.height/3, 10)
		c.fill(corner(nil, at.x+at.width, at.y, size+1.5), haloPaint)
		c.fill(corner(nil, at.x+at.width, at.y, size), overduePaint)
	}
	if c.barCount <= maxCaptions {
		y := c.stripTop(k, v.strip) + min(threadDrop(0), v.strip.height-1)
		c.openDetail()
		c.stroke(c.dueMark(c.thread(nil, k, b, y), b.job.Due, y), focusPaint, 1.5)
		c.out.Close("g")
	}
}
