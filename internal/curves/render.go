package curves

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/escala-sched/escala/internal/svg"
)

// A Series is one search on a chart.
type Series struct {
	Name    string
	Curve   Curve
	Seconds float64 // how long it ran
}

func (s Series) end() float64 { return max(s.Seconds, s.Curve[len(s.Curve)-1].Seconds) }

// Options say how to draw. The zero value gives a standalone file.
type Options struct {
	Title         string // what the chart is called for those who cannot see it
	Width, Height int    // of the plot and its axes, in pixels; the legend adds to the height
	Embedded      bool   // leave the background to the page
}

const (
	fontSize   = 12
	lineHeight = 20
	swatch     = 22
	muted      = "#5a6575"
	boundName  = "Lower bound"
)

// A pen is a line's look. Its colour is an attribute, so a file needs no CSS; its class lets a page replace that.
type pen struct{ class, colour, dashes string }

var (
	colours  = [...]string{"#1f5fa8", "#c9650f", "#2b7268", "#8d4fa8", "#b3365f", "#7d6b12"}
	dashes   = [...]string{"none", "9 3", "2 3", "9 3 2 3"}
	boundPen = pen{"curves-bound", muted, "4 4"}
	gridPen  = pen{"curves-grid", "#e6e9ee", "none"}
)

func seriesPen(i int) pen {
	k := i % len(colours)
	return pen{"curves-series-" + strconv.Itoa(k+1), colours[k], dashes[i/len(colours)%len(dashes)]}
}

type chart struct {
	svg.Writer
	x, y         span // in pixels
	time, values span
}

// Render draws each series' objective, and the best bound of them all, over a logarithmic time
// axis. It leaves out series that have no points.
func Render(series []Series, options Options) string {
	series = slices.DeleteFunc(slices.Clone(series), func(s Series) bool { return len(s.Curve) == 0 })
	width, height := float64(max(cmp.Or(options.Width, 720), 200)), float64(max(cmp.Or(options.Height, 300), 120))
	var best Series
	for _, s := range series {
		best.Curve, best.Seconds = Merge(best.Curve, s.Curve), max(best.Seconds, s.end())
	}
	bounded := len(series) > 0 && best.Curve[len(best.Curve)-1].Bound > 0
	keys := legend(series, bounded, width, height)
	total := height
	if len(keys) > 0 {
		total = keys[len(keys)-1].y + lineHeight/2
	}

	c := &chart{y: span{height - 26, 8}}
	c.Open("svg").Attr("xmlns", "http://www.w3.org/2000/svg").Attr("class", "curves").Px("width", width).Px("height", total).
		Attr("viewBox", "0 0 "+svg.Pixels(width)+" "+svg.Pixels(total)).Attr("font-family", svg.FontFamily).Int("font-size", fontSize).
		Attr("role", "img").Attr("aria-label", cmp.Or(options.Title, "Objective over time")).Enter()
	if !options.Embedded {
		c.Open("rect").Box(0, 0, width, total).Attr("fill", "#ffffff").Empty()
	}
	if len(series) > 0 {
		c.values = valueSpan(series)
		c.time = timeSpan(series, c.values)
		c.axes(width)
	}
	if bounded {
		c.steps(best, boundPen, func(p Point) float64 { return p.Bound })
	}
	for i, s := range slices.Backward(series) {
		c.steps(s, seriesPen(i), func(p Point) float64 { return p.Objective })
	}
	for _, k := range keys {
		c.stroke(svg.Path{}.To('M', k.x, k.y).To('h', swatch), k.pen, 2)
		c.text(k.x+swatch+6, k.y+4, "start", k.name)
	}
	c.Close("svg")
	return c.String()
}

type key struct {
	name string
	pen  pen
	x, y float64
}

// legend lays out the names in lines under the plot.
func legend(series []Series, bounded bool, width, top float64) []key {
	var keys []key
	x, y := 4.0, top+lineHeight/2
	add := func(name string, p pen) {
		name = svg.Fit(name, fontSize, width-2*swatch)
		length := swatch + 6 + svg.TextWidth(name, fontSize)
		if x+length > width && len(keys) > 0 {
			x, y = 4, y+lineHeight
		}
		keys = append(keys, key{name, p, x, y})
		x += length + 16
	}
	for i, s := range series {
		add(s.Name, seriesPen(i))
	}
	if bounded {
		add(boundName, boundPen)
	}
	return keys
}

func (c *chart) xOf(logSeconds float64) float64 {
	return c.x.from + max(c.time.share(logSeconds), 0)*(c.x.to-c.x.from)
}

func (c *chart) yOf(value float64) float64 {
	return c.y.from + min(max(c.values.share(value), 0), 1)*(c.y.to-c.y.from)
}

func (c *chart) axes(width float64) {
	// Labels are stacked, so they need less room than Ticks allows for along a line.
	ticks := svg.Ticks(c.values.from, c.values.to, 2*(c.y.from-c.y.to), fontSize)
	c.x = span{24, width - 20}
	for _, tick := range ticks {
		c.x.from = max(c.x.from, svg.TextWidth(tick.Label, fontSize)+12)
	}
	grid := svg.Path{}.To('M', c.x.from, c.y.from).To('H', c.x.to)
	for _, tick := range ticks {
		grid = grid.To('M', c.x.from, c.yOf(tick.Value)).To('H', c.x.to)
		c.text(c.x.from-8, c.yOf(tick.Value)+4, "end", tick.Label)
	}
	free := 0.0
	for exponent := int(c.time.from); float64(exponent) <= c.time.to; exponent++ {
		x, label := c.xOf(float64(exponent)), decadeLabel(exponent)
		grid = grid.To('M', x, c.y.to).To('V', c.y.from+4)
		if half := svg.TextWidth(label, fontSize) / 2; x-half >= free {
			c.text(x, c.y.from+18, "middle", label)
			free = x + half + 4
		}
	}
	c.stroke(grid, gridPen, 1)
}

// steps draws a value that holds until the next point, and a dot where it ends. A value off the
// chart is not drawn, so its line enters at the edge.
func (c *chart) steps(s Series, p pen, value func(Point) float64) {
	var path svg.Path
	var x, y float64
	for i, point := range s.Curve {
		until := s.end()
		if i+1 < len(s.Curve) {
			until = s.Curve[i+1].Seconds
		}
		x, y = c.xOf(logTime(until)), c.yOf(value(point))
		switch share := c.values.share(value(point)); {
		case share < 0 || share > 1:
			path = path[:0].To('M', x, y)
		case i == 0:
			path = path.To('M', c.xOf(logTime(point.Seconds)), y).To('H', x)
		default:
			path = path.To('V', y).To('H', x)
		}
	}
	c.stroke(path, p, 2)
	if p != boundPen {
		c.stroke(svg.Path{}.To('M', x-2, y).To('a', 2, 2, 0, 1, 0, 4, 0).To('a', 2, 2, 0, 1, 0, -4, 0), pen{p.class, p.colour, "none"}, 4)
	}
}

func (c *chart) stroke(path svg.Path, p pen, width int) {
	c.Open("path").Attr("class", p.class).Path(path).Attr("fill", "none").Attr("stroke", p.colour).
		Int("stroke-width", width).Attr("stroke-dasharray", p.dashes).Empty()
}

func (c *chart) text(x, y float64, anchor, text string) {
	c.Open("text").Px("x", x).Px("y", y).Attr("text-anchor", anchor).Attr("fill", muted).Content("text", text)
}
