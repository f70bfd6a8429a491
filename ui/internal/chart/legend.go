package chart

import (
	"cmp"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/svg"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// Sizes, in pixels.
const (
	keyHeight = 22
	keyGap    = 14
	iconWidth = 12
	iconGap   = 6
)

// A key is one entry of the legend.
type key struct {
	label  string
	icon   func(x, y float64) // draws from x rightwards, about the height y
	counts bool               // it counts bars, which is worth reading aloud
	below  bool               // it comes and goes with the zoom or the selection, so stands under the plot, and moves no chart row
	x, y   float64
}

// swatch returns the key of a paint with its count, or no key if no bar has that paint.
func (c *chart) swatch(p *paint, label string) []key {
	if c.tally[p] == 0 {
		return nil
	}
	return []key{{label: counted(label, c.tally[p]), counts: true, icon: c.square(p)}}
}

func counted(label string, count int) string {
	return label + " (" + textformat.Number(float64(count)) + ")"
}

// square returns the icon of a bar.
func (c *chart) square(p *paint) func(x, y float64) {
	return func(x, y float64) {
		c.filled("rect", p).Box(x, y-iconWidth/2, iconWidth, iconWidth).Px("rx", 3).Empty()
	}
}

func (c *chart) layerKeys() (keys []key) {
	if c.plain {
		keys = c.swatch(jobPaint, "Jobs")
	}
	for _, l := range c.layers {
		keys = l.keys(c, keys)
	}
	return keys
}

// layOutLegend sets the keys in as many rows as they need, and the plot between those over and under it.
func (c *chart) layOutLegend() []key {
	keys := slices.Concat(c.layerKeys(), c.swatch(maintenancePaint, "Maintenance"), c.swatch(unknownPaint, "Unknown job"))
	if c.lean && slices.ContainsFunc(slices.Concat(c.chartRows...), func(b bar) bool { return b.count > 1 }) { // with no tooltip to say so, one would pass for a job
		keys = append(keys, key{label: "Thin bars are merged: zoom in", icon: func(x, y float64) {
			c.fill(column(column(nil, x, y-iconWidth/2, 3, iconWidth), x+4, y-iconWidth/2, 8, iconWidth), mutedPaint)
		}})
	}
	if c.unplaced > 0 {
		keys = append(keys, key{label: textformat.Count(c.unplaced, "operation") + " not drawn", icon: func(x, y float64) {
			c.stroke(cross(nil, x+iconWidth/2, y, 4), focusPaint, 1.5)
		}})
	}
	y := c.margin
	if !c.embedded {
		y += headingHeight
	}
	over, under := c.axisRoom()
	c.top = max(c.setKeys(keys, false, y), y+keyHeight) + 10 + over
	c.height = c.setKeys(keys, true, c.bottom()+under) + c.margin
	return keys
}

// setKeys places the keys of one side in rows from the height y down, and returns where those end.
func (c *chart) setKeys(keys []key, below bool, y float64) float64 {
	x := c.width
	for i := range keys {
		k := &keys[i]
		if k.below != below {
			continue
		}
		k.label = svg.Fit(k.label, labelSize, c.width-2*c.margin-iconWidth-iconGap)
		width := iconWidth + iconGap + svg.TextWidth(k.label, labelSize)
		if x+width > c.width-c.margin {
			x, y = c.margin, y+keyHeight
		}
		k.x, k.y = x, y-keyHeight/2
		x += width + keyGap
	}
	return y
}

func (c *chart) drawLegend(keys []key) {
	c.out.Open("g").Attr("class", "gantt-legend").Enter()
	for _, k := range keys {
		k.icon(k.x, k.y)
		c.text(k.label, k.x+iconWidth+iconGap, k.y, labelSize, "start", mutedPaint)
	}
	c.out.Close("g")
}

// drawHeading draws what a chart needs to stand alone.
func (c *chart) drawHeading() {
	room := c.width - 2*c.margin
	c.out.Open("title").Content("title", c.title())
	rules := hoverRules
	if c.links > 0 {
		rules += linkRules()
	}
	c.out.Open("style").Content("style", rules)
	c.filled("rect", paperPaint).Box(0, 0, c.width, c.height).Empty()
	c.out.Open("g").Attr("font-weight", "600").Enter()
	c.text(svg.Fit(c.title(), titleSize*svg.BoldFactor, room), c.margin, c.margin+10, titleSize, "start", inkPaint)
	c.out.Close("g")
	c.text(svg.Fit(c.summary(), labelSize, room), c.margin, c.margin+33, labelSize, "start", mutedPaint)
}

func (c *chart) title() string { return cmp.Or(strings.TrimSpace(c.in.Name), "Schedule") }

func (c *chart) summary() string {
	summary := textformat.Count(len(c.in.Jobs), "job") + " on " + textformat.Count(len(c.in.Machines), "machine")
	if len(c.tally) == 0 {
		return summary + ", none scheduled"
	}
	if c.hasDate(c.end) {
		return summary + ", ending on " + c.moment(c.end, shop.DayEnd)
	}
	return summary + ", ending at " + c.rounded(c.end)
}

// description returns the chart's accessible name.
func (c *chart) description() string {
	sentences := []string{"Gantt chart: " + c.title(), c.summary()}
	for _, k := range c.layerKeys() {
		if k.counts {
			sentences = append(sentences, k.label)
		}
	}
	return strings.Join(sentences, ". ") + "."
}
