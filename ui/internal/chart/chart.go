// Package chart draws a schedule as an SVG Gantt chart. Package gantt offers it to other programs; the
// page also uses its lean charts, and finds its way in them by data attributes:
//
//   - The root has the time in view (from, to), that of the whole schedule (full-from, full-to), and the chart rows'
//     area in viewBox units (plot-x, plot-y, plot-width, plot-height). Its rows are "jobs" if a chart row is a job.
//   - A gantt-chart row has its index (chart row), top (y) and height. A heading lies between chart rows, in none.
//   - A gantt-op has its operation's index (op). A merged bar has that of its first, and a count. Where
//     colours tell jobs, all bars of one job have the same link, and the root is linked.
package chart

import (
	"cmp"
	"strconv"

	"github.com/escala-sched/escala/internal/svg"
	"github.com/escala-sched/escala/solvers/shop"
)

// Render returns the chart of the operations as SVG. The schedule may be partial or break rules;
// operations that have no place on the chart are counted in its legend.
func Render(in *shop.Instance, operations []shop.Operation, options Options) string {
	c := newChart(in, operations, options)
	legend := c.layOutLegend()

	c.openRoot()
	if !c.embedded {
		c.drawHeading()
	}
	c.drawLegend(legend)
	c.drawAxis()
	for k := range c.chartRows {
		c.drawRow(k)
	}
	c.eachLayer(layer.drawOver)
	c.out.Close("svg")
	return c.out.String()
}

// A chart is one drawing in progress.
type chart struct {
	frame
	times
	in         *shop.Instance
	schema     shop.Schema
	operations []shop.Operation
	embedded   bool
	lean       bool
	jobRows    bool
	jobs       map[string]*shop.Job // by id
	lastOf     map[*shop.Job]int    // the operation that ends each job
	layers     []layer
	plain      bool       // the problem has no layers for this instance
	coloured   bool       // a layer gives the jobs colours of its own
	labels     *svg.Names // of the bars, once one has to be cut

	ownDue, sharedDue bool // jobs have due dates of their own, or the shop has one for all

	all       [][]bar        // a bar for each operation, by chart row, in order of start
	chartRows [][]bar        // the bars to draw, likewise
	hasJobs   bool           // some bar is of a job of the instance
	end       float64        // of the last operation
	barCount  int            // in view, after merging
	tally     map[*paint]int // the operations of each paint, in view or not
	unplaced  int            // operations with an unknown machine or impossible times
	links     int            // the jobs whose bars light up together

	out svg.Writer
}

// newChart returns a chart whose bars are ready to draw.
func newChart(in *shop.Instance, operations []shop.Operation, options Options) *chart {
	in = cmp.Or(in, &shop.Instance{})
	c := &chart{in: in, operations: operations, embedded: options.Embedded, lean: options.Lean, jobRows: options.JobRows, tally: map[*paint]int{}}
	c.schema, _ = shop.SchemaOf(in.Problem)
	_, c.ownDue = c.schema.Column("due")
	_, c.sharedDue = c.schema.Setting("due")
	c.times = timesOf(in)
	c.fillRows()
	c.stackLayers(options)
	c.measureUsual()
	c.eachLayer(layer.measure)
	c.layOut(options)
	c.eachLayer(layer.prepare)
	c.arrangeBars()
	c.eachLayer(layer.arrange)
	return c
}

// eachLayer takes a step with every layer, from the bottom up.
func (c *chart) eachLayer(step func(layer, *chart)) {
	for _, l := range c.layers {
		step(l, c)
	}
}

func (c *chart) openRoot() {
	c.out.Grow(4096 + 450*c.barCount)
	exact := func(time float64) string { return strconv.FormatFloat(time, 'g', -1, 64) }
	c.out.Open("svg").Attr("xmlns", "http://www.w3.org/2000/svg").Attr("class", "gantt").
		Px("width", c.width).Px("height", c.height).Attr("viewBox", "0 0 "+exact(c.width)+" "+exact(c.height)).
		Attr("role", "img").Attr("aria-label", c.description()).
		Attr("font-family", svg.FontFamily).Px("font-size", labelSize).
		Attr("data-from", exact(c.from)).Attr("data-to", exact(c.to)).
		Attr("data-full-from", exact(c.fullFrom)).Attr("data-full-to", exact(c.fullTo)).
		Px("data-plot-x", c.left).Px("data-plot-y", c.top).
		Px("data-plot-width", c.right-c.left).Px("data-plot-height", c.bottom()-c.top).
		Px("data-lane-height", c.rowHeight).Int("data-lanes", len(c.chartRows))
	if c.jobRows {
		c.out.Attr("data-rows", "jobs")
	}
	if c.links > 0 {
		c.out.Attr("data-linked", "")
	}
	c.out.Enter()
}

// openDetail begins a group that shows only while its bar is pointed at.
func (c *chart) openDetail() {
	c.out.Open("g").Attr("class", "gantt-detail").Attr("display", "none").Attr("pointer-events", "none").Enter()
}

// openMarks begins a group that lets the pointer through to the bars under it.
func (c *chart) openMarks(class string) {
	c.out.Open("g").Attr("class", class).Attr("pointer-events", "none").Enter()
}

// filled begins an element whose inside has a paint.
func (c *chart) filled(element string, p *paint) *svg.Writer {
	return c.out.Open(element).Attr("class", p.class).Attr("fill", p.light)
}

// stroke draws the lines of a path, if it has any.
func (c *chart) stroke(path svg.Path, p *paint, width float64) {
	if len(path) > 0 {
		c.out.Open("path").Attr("class", p.class).Attr("fill", "none").Attr("stroke", p.light).Px("stroke-width", width).Path(path).Empty()
	}
}

// fill draws the shapes of a path, if it has any.
func (c *chart) fill(path svg.Path, p *paint) {
	if len(path) > 0 {
		c.filled("path", p).Path(path).Empty()
	}
}

// text draws a line of text, if there is any, with its middle at the height y.
func (c *chart) text(text string, x, y, size float64, anchor string, p *paint) {
	if text == "" {
		return
	}
	c.filled("text", p).Px("x", x).Px("y", y+0.35*size).Px("font-size", size).Attr("text-anchor", anchor).Content("text", text)
}
