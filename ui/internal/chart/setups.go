package chart

import "github.com/escala-sched/escala/internal/svg"

var (
	setupPaint      = fillPaint("gantt-setup", "#e2e6ec", "#343b46", nil)
	setupHatchPaint = linePaint("gantt-setup-hatch", "#8794a5", "#8592a4")
)

// setupShare is the height of a setup, as a share of a job's, so that it stays in the background.
const setupShare = 0.6

// setups hatches the changeovers.
type setups struct{ blank }

func (setups) keys(c *chart, keys []key) []key {
	for _, k := range c.swatch(setupPaint, "Setup") {
		k.icon = func(x, y float64) {
			c.fill(column(nil, x, y-4, iconWidth, 8), setupPaint)
			c.stroke(hatch(box{x, y - 4, iconWidth, 8}), setupHatchPaint, 1)
		}
		keys = append(keys, k)
	}
	return keys
}

func (setups) drawAbove(c *chart, k int) {
	var lines svg.Path
	for i := range c.chartRows[k] {
		if b := &c.chartRows[k][i]; b.paint == setupPaint && !b.faded {
			if at := c.boxOf(k, b); at.width >= 3 && c.hasRoomToHatch() {
				lines = append(lines, hatch(at)...)
			}
		}
	}
	if len(lines) > 0 {
		c.openMarks("gantt-setups")
		c.stroke(lines, setupHatchPaint, 0.75)
		c.out.Close("g")
	}
}

// describeSetup names a setup's job, and the family that it changes to.
func (c *chart) describeSetup(id string) (name, details string) {
	if id == "" {
		return "Setup", ""
	}
	if job := c.jobs[id]; job != nil && job.Family != "" {
		details = "\nChanges to " + job.Family
	}
	return "Setup for " + id, details
}
