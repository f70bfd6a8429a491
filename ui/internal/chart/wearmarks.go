package chart

import "github.com/escala-sched/escala/internal/svg"

// Sizes, in pixels.
const (
	hatchPitch = 5
	speedGap   = 5       // between the bars and the line of full speed
	mostHatch  = 120_000 // the length of all chart rows, past which solid colour stands for hatching
)

// mostScales is the most chart rows that each get figures on their scale; of more, only the first does.
const mostScales = 6

func (v *wear) measure(c *chart) {
	height := c.byRows([...]float64{52, 32, 19, 14})
	if chartRows := len(c.chartRows); 16 < chartRows && chartRows <= 24 { // the scale's figures still fit
		height, c.padding = 19, max(c.padding, 4)
	}
	v.strip = c.addStrip(height)
	c.nameWidth = max(c.nameWidth, svg.TextWidth("100%", tinySize)+scaleGap-nameGap) // the scale lies under the name
}

func (v *wear) keys(c *chart, keys []key) []key {
	if v.added > tolerance {
		keys = append(keys, key{label: "Wear adds " + c.rounded(v.added), counts: true, icon: func(x, y float64) {
			c.drawWorn(box{x, y - iconWidth/2, iconWidth, iconWidth}, 0, true)
		}})
	}
	if c.unplaced < len(c.operations) {
		keys = append(keys, key{label: "Speed, " + percent(v.floor()) + " to 100%", icon: func(x, y float64) {
			c.stroke(svg.Path{}.To('M', x, y-4).To('h', 4).To('v', 4).To('h', 4).To('v', 4).To('h', 4), speedPaint, 1.5)
		}})
	}
	return keys
}

func (v *wear) drawRow(c *chart, k int) {
	top, foot, floor := c.stripTop(k, v.strip)+speedGap, c.stripTop(k, v.strip)+v.strip.height, v.floor()
	if foot-top >= tinySize*lineHeight && (k == 0 || len(c.chartRows) <= mostScales) {
		c.text("100%", c.left-scaleGap, top+0.5, tinySize, "end", mutedPaint)
		c.text(percent(floor), c.left-scaleGap, foot-0.5, tinySize, "end", mutedPaint)
	}
	scale := svg.Path{}.To('M', c.left-3, top).To('H', c.right).To('M', c.left-3, foot).To('h', 3).To('V', top)
	c.stroke(scale, axisPaint, 0.5)

	line, from := v.speedLine(c, c.all[k], func(speed float64) float64 { return top + (foot-top)*(1-speed)/(1-floor) })
	if len(line) == 0 {
		return
	}
	c.out.Open("g").Attr("class", "gantt-speed").Enter()
	c.fill(append(svg.Path{}, line...).To('V', top).To('H', from).To('z'), lostPaint)
	c.stroke(line, speedPaint, 1.25)
	c.out.Close("g")
}

// speedLine steps down after each job, and climbs through a maintenance. Where runs crowd, it
// keeps the slowest and the fastest of each few pixels. It begins at the position from.
func (v *wear) speedLine(c *chart, chartRow []bar, y func(speed float64) float64) (line svg.Path, from float64) {
	pitch := max(1, (c.right-c.left)*float64(len(c.chartRows))/(3*barBudget))
	at, slowest, fastest := 0.0, 1.0, 0.0
	for i := range chartRow {
		b, speed := &chartRow[i], v.runs[chartRow[i].op].speed
		if b.end < c.from || b.start > c.to {
			continue
		}
		if line == nil {
			at, from = c.x(b.start), c.x(b.start)
			line = line.To('M', at, y(speed))
		}
		slowest, fastest = min(slowest, speed), max(fastest, speed)
		end := c.x(b.end)
		if end-at < pitch && i+1 < len(chartRow) {
			continue
		}
		if slowest < speed {
			line = line.To('V', y(slowest))
		}
		if fastest > speed {
			line = line.To('V', y(fastest))
		}
		if line = line.To('V', y(speed)); b.paint == maintenancePaint {
			line = line.To('L', end, y(1))
		} else {
			line = line.To('H', end)
		}
		at, slowest, fastest = end, 1, 0
	}
	return line, from
}

// drawJob hatches the end of a bar, from where the job would have ended at full speed.
func (*wear) drawJob(c *chart, k int, b *bar) {
	at := c.boxOf(k, b)
	width := min(b.hatched, at.width)
	if width < 0.3 {
		return
	}
	isHatched := width >= 3 && c.hasRoomToHatch()
	c.drawWorn(box{at.x + at.width - width, at.y, width, at.height}, at.radius(), isHatched)
}

func (c *chart) hasRoomToHatch() bool { return (c.right-c.left)*float64(len(c.chartRows)) <= mostHatch }

// drawWorn hatches or fills a box whose right corners have a radius.
func (c *chart) drawWorn(at box, radius float64, isHatched bool) {
	across := min(radius, at.width)
	outline := svg.Path{}.To('M', at.x, at.y).To('h', at.width-across)
	if radius == 0 {
		outline = outline.To('v', at.height)
	} else {
		outline = outline.To('q', across, 0, across, radius).To('v', at.height-2*radius).To('q', 0, radius, -across, radius)
	}
	outline = outline.To('H', at.x).To('z')
	if !isHatched {
		c.fill(outline, latePaint) // the pale tint alone would pass for a gap
		return
	}
	c.fill(outline, wornPaint)
	c.stroke(hatch(at), hatchPaint, 1)
}

// hatch returns rising diagonals cut to a box. An SVG pattern would need an id, which charts that
// share a page cannot have.
func hatch(at box) (lines svg.Path) {
	for reach := hatchPitch / 2.0; reach < at.width+at.height-2; reach += hatchPitch {
		left, right := max(reach-at.height, 0), min(reach, at.width)
		lines = lines.To('M', at.x+left, at.y+reach-left).To('l', right-left, left-right)
	}
	return lines
}
