package chart

import (
	"slices"

	"github.com/escala-sched/escala/internal/svg"
	"github.com/escala-sched/escala/solvers/shop"
)

// A release is a triangle this many pixels tall, unless a chart row has fewer than releaseRoom for each.
const releaseHeight, releaseRoom = 6, 16

// releases marks, in a strip under each chart row, when its jobs arrive.
type releases struct {
	blank
	strip strip
}

func newReleases(in *shop.Instance) layer {
	if !slices.ContainsFunc(in.Jobs, isHeldBack) {
		return blank{}
	}
	return &releases{}
}

func isHeldBack(job shop.Job) bool { return job.Release > 0 && isTime(job.Release) }

func (v *releases) measure(c *chart) { v.strip = c.addStrip(releaseHeight + 4) }

func (*releases) keys(c *chart, keys []key) []key {
	if !c.hasJobs {
		return keys
	}
	return append(keys, key{label: "Release", icon: func(x, y float64) {
		c.fill(triangle(nil, x+iconWidth/2, y-releaseHeight/2, releaseHeight), mutedPaint)
	}})
}

// drawRow draws triangles or, if they would pile up, a rug of ticks.
func (v *releases) drawRow(c *chart, k int) {
	var marks svg.Path
	var places []float64
	taken := map[int]bool{}
	pitch := max(2, (c.right-c.left)*float64(len(c.chartRows))/barBudget)
	for b := range jobBars(c.all[k]) {
		if !isHeldBack(*b.job) || c.operations[b.op].Step > 1 || b.faded || b.job.Release < c.from || b.job.Release > c.to {
			continue
		}
		if x := c.x(b.job.Release); !taken[int(x/pitch)] {
			taken[int(x/pitch)], places = true, append(places, x)
		}
	}
	for _, x := range places {
		if float64(len(places))*releaseRoom > c.right-c.left {
			marks = column(marks, x-0.5, c.stripTop(k, v.strip)+3, 1, releaseHeight)
		} else {
			marks = triangle(marks, x, c.stripTop(k, v.strip)+3, releaseHeight)
		}
	}
	c.out.Open("g").Attr("class", "gantt-strip").Enter()
	c.fill(marks, mutedPaint)
	c.out.Close("g")
}

// drawJob adds what shows on hover: a line from the job's release to its start.
func (v *releases) drawJob(c *chart, k int, b *bar) {
	if !isHeldBack(*b.job) || c.operations[b.op].Step > 1 {
		return
	}
	y := c.stripTop(k, v.strip) + 3
	path := svg.Path{}.To('M', c.x(b.start), c.barFoot(k)).To('V', y+releaseHeight).To('H', c.x(b.job.Release))
	if c.from <= b.job.Release && b.job.Release <= c.to {
		path = triangle(path, c.x(b.job.Release), y, releaseHeight)
	}
	c.openDetail()
	c.stroke(path, focusPaint, 1.5)
	c.out.Close("g")
}
