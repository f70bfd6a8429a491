package chart

import (
	"cmp"
	"math"
	"slices"

	"github.com/escala-sched/escala/internal/svg"
)

// Sizes, in pixels.
const (
	defaultWidth, minWidth, maxWidth = 1100, 240, 20_000

	titleSize, labelSize, smallSize, tinySize = 18, 12, 11, 10

	headingHeight = 54
	axisHeight    = 24
	tallPlot      = 480 // a plot taller than this has its time axis above it as well
)

// lineHeight is the room that a line of text needs, in font sizes.
const lineHeight = 1.2

// maxTime is past the end of any schedule within the limits, and far from overflow.
const maxTime = 1e100

// A frame is the geometry of a chart.
type frame struct {
	width, height, margin float64
	left, right, top      float64 // of the plot
	from, to              float64 // the time in view
	fullFrom, fullTo      float64 // the time that shows the whole schedule

	// A chartRow is padding, bars, the layers' strips and padding. Its height depends on the number of
	// machines alone, so that chart rows keep still while a schedule improves.
	rowHeight, padding, barHeight, stripsHeight, plotHeight float64

	gutter, nameWidth float64   // the widths left of the plot: for a layer's scale, and at least for names
	ids, names        []string  // of the chart rows: in full, and as they are shown
	above             []float64 // the room over each chart row, for a heading
	offsets           []float64 // of each chart row, from the top of the plot
}

// A strip is a layer's own band under the bars of every chart row.
type strip struct{ offset, height float64 }

func (f *frame) addStrip(height float64) strip {
	s := strip{f.stripsHeight, height}
	f.stripsHeight += height
	return s
}

// x returns the position of a time, held within the plot.
func (f *frame) x(time float64) float64 {
	return f.left + (f.right-f.left)*min(max((time-f.from)/(f.to-f.from), 0), 1)
}

func (f *frame) rowTop(k int) float64            { return f.top + f.offsets[k] }
func (f *frame) barTop(k int) float64            { return f.rowTop(k) + f.padding }
func (f *frame) barFoot(k int) float64           { return f.barTop(k) + f.barHeight }
func (f *frame) stripTop(k int, s strip) float64 { return f.barFoot(k) + s.offset }
func (f *frame) bottom() float64                 { return f.top + f.plotHeight }

// byRows chooses a size for up to 2 chart rows, up to 6, up to 16, or more.
func (c *chart) byRows(sizes [4]float64) float64 {
	tier, _ := slices.BinarySearch([]int{2, 6, 16}, len(c.chartRows))
	return sizes[tier]
}

// measureUsual sets what layers may then change.
func (c *chart) measureUsual() {
	c.barHeight, c.padding = c.byRows([...]float64{52, 40, 24, 16}), c.byRows([...]float64{8, 6, 4, 2})
	c.fullTo, c.above, c.names = c.end, make([]float64, len(c.chartRows)), slices.Clone(c.ids)
}

// reach stretches the whole view to a time after the end, unless that would squeeze the schedule.
func (c *chart) reach(time float64) {
	if isTime(time) && (time <= 1.3*c.end || c.end == 0) {
		c.fullTo = max(c.fullTo, time)
	}
}

// layOut fixes all of the frame but its top and height, which wait for the legend.
func (c *chart) layOut(options Options) {
	c.width = defaultWidth
	if options.Width > 0 {
		c.width = float64(min(max(options.Width, minWidth), maxWidth))
	}
	switch {
	case c.embedded:
		c.margin = 2
	case c.width < 600:
		c.margin = 14
	default:
		c.margin = 28
	}
	c.rowHeight = c.barHeight + c.stripsHeight + 2*c.padding
	for k, name := range c.names {
		c.offsets = append(c.offsets, c.plotHeight+c.above[k])
		c.plotHeight = c.offsets[k] + c.rowHeight
		c.nameWidth = max(c.nameWidth, svg.TextWidth(name, labelSize))
	}
	c.left = c.margin + math.Ceil(min(c.nameWidth, c.width*0.22, 200)) + nameGap + c.gutter
	c.right = c.width - c.margin - markRadius
	c.fitNames(c.left - c.gutter - nameGap - c.margin)

	if !isWindow(c.fullFrom, c.fullTo) {
		c.fullTo = max(c.fullTo, 1)
	}
	c.from, c.to = c.fullFrom, c.fullTo
	if isWindow(options.From, options.To) {
		c.from, c.to = options.From, options.To
	}
}

// fitNames cuts the chart rows' names in the middle, or elsewhere if two would then read alike.
func (c *chart) fitNames(width float64) {
	whole, cutFrom := svg.NewNames(slices.Clone(c.names)), map[string]string{}
	alike := slices.ContainsFunc(c.names, func(name string) bool {
		short := svg.FitEnds(name, labelSize, width)
		cutFrom[short] = cmp.Or(cutFrom[short], name)
		return cutFrom[short] != name
	})
	for k, name := range c.names {
		if c.names[k] = svg.FitEnds(name, labelSize, width); alike {
			c.names[k] = cmp.Or(whole.Fit(name, labelSize, width), c.names[k])
		}
	}
}

// isTime reports whether a number can be placed on an axis; NaN cannot.
func isTime(time float64) bool { return math.Abs(time) <= maxTime }

func isWindow(from, to float64) bool { return isTime(from) && isTime(to) && to-from > 1e-12 }
