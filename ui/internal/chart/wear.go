package chart

import (
	"math"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// wear draws machines that slow down. The time that wear adds to a job is hatched, and a stepped
// line under the bars follows the machine's speed.
type wear struct {
	blank
	strip   strip
	runs    []run   // by operation
	slowest float64 // the least speed at which any job runs
	added   float64 // to all jobs
}

// A run is an operation as its machine goes through it.
type run struct {
	speed float64 // at the start, as a share of full speed
	added float64 // the time past the job's duration at full speed
	drawn bool    // as a bar of its own
}

// numberOn returns a job's number for machine k, if it has one that can be drawn.
func numberOn(values shop.PerMachine, k int) (float64, bool) {
	if len(values) != 1 && k >= len(values) {
		return 0, false
	}
	return values.On(k), isTime(values.On(k))
}

// speedKept returns the share of its speed that machine k keeps after a job.
func speedKept(job *shop.Job, k int) float64 {
	if share, ok := numberOn(job.Wear, k); ok {
		return min(max(1-share, 0), 1)
	}
	if factor, ok := numberOn(job.Slowdown, k); ok {
		return 1 / max(factor, 1)
	}
	return 1
}

func (v *wear) prepare(c *chart) {
	v.slowest, v.runs = 1, make([]run, len(c.operations))
	for k, chartRow := range c.all {
		speed := 1.0
		for i := range chartRow {
			b, r := &chartRow[i], run{speed: speed}
			if b.paint == maintenancePaint {
				speed = 1
			} else if b.job != nil {
				if duration, ok := numberOn(b.job.Duration, k); ok && speed < 1 {
					r.added = max(b.end-b.start-max(duration, 0), 0)
				}
				speed *= speedKept(b.job, k)
			}
			v.runs[b.op], v.slowest, v.added = r, min(v.slowest, r.speed), v.added+r.added
		}
	}
}

func (v *wear) arrange(c *chart) {
	for b := range jobBars(c.chartRows...) {
		if r := &v.runs[b.op]; b.count == 1 {
			r.drawn, b.hatched = true, c.x(b.end)-c.x(b.end-r.added)
		}
	}
}

// floor returns the round speed at the foot of the scale, which all chart rows share.
func (v *wear) floor() float64 {
	step := 10.0
	if v.slowest >= 0.8 {
		step = 5
	}
	return min(math.Floor(100*v.slowest/step+1e-9)*step, 95) / 100
}

func percent(share float64) string { return textformat.Number(math.Round(1000*share)/10) + "%" }

func (v *wear) describe(c *chart, b *bar) (caption, details string) {
	r := v.runs[b.op]
	switch {
	case !r.drawn:
		return "", ""
	case r.speed == 1:
		return "", "\nRuns at full speed"
	case r.added > tolerance:
		caption = "+" + c.rounded(r.added)
	}
	return caption, "\nRuns at " + percent(r.speed) + " of full speed: wear adds " + c.rounded(r.added) + " to " + c.rounded(b.end-b.start-r.added)
}
