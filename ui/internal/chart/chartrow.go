package chart

import (
	"github.com/escala-sched/escala/internal/svg"
	"github.com/escala-sched/escala/solvers/shop"
)

// Sizes, in pixels.
const (
	nameGap     = 12 // between a machine's name and its chart row
	labelInset  = 3  // between a label and the side of its bar
	needleWidth = 3  // of a bar that takes no time
)

func (c *chart) drawRow(k int) {
	c.out.Open("g").Attr("class", "gantt-lane").Int("data-lane", k).Px("data-y", c.rowTop(k)).Px("data-height", c.rowHeight).Enter()
	c.filled("rect", trackPaint).Box(c.left, c.barTop(k), c.right-c.left, c.barHeight).Px("rx", 3).Empty()

	c.out.Open("g").Enter()
	c.out.Open("title").Content("title", c.ids[k])
	c.text(c.names[k], c.left-c.gutter-nameGap, c.barTop(k)+c.barHeight/2, labelSize, "end", inkPaint)
	c.out.Close("g")

	for _, l := range c.layers {
		l.drawRow(c, k)
	}
	for _, instants := range [...]bool{false, true} { // needles come last, to lie over their neighbours
		for i := range c.chartRows[k] {
			if b := &c.chartRows[k][i]; b.instant() == instants {
				c.drawBar(k, b)
			}
		}
	}
	for _, l := range c.layers {
		l.drawAbove(c, k)
	}
	c.out.Close("g")
}

// A box is a rectangle, in pixels.
type box struct{ x, y, width, height float64 }

// radius returns that of the corners of a bar in this box.
func (at box) radius() float64 {
	if at.width < 6 {
		return 0
	}
	return min(at.width/6, at.height/6, 3)
}

// boxOf returns where a bar of chart row k is drawn.
func (c *chart) boxOf(k int, b *bar) box {
	at := box{c.x(b.start), c.barTop(k) + b.offset*c.barHeight, c.x(b.end) - c.x(b.start), b.share * c.barHeight}
	if b.share < 1 {
		at.height = max(at.height-1, at.height*0.75, 0.5)
	}
	if b.paint == setupPaint {
		at.y, at.height = at.y+at.height*(1-setupShare)/2, at.height*setupShare
	}
	switch {
	case b.instant():
		overhang := min(c.padding, 4)
		return box{at.x - needleWidth/2.0, at.y - overhang, needleWidth, at.height + 2*overhang}
	case b.inset > 0:
		at.x, at.width = at.x+b.inset, max(at.width-2*b.inset, 1)
	case at.width < 2.5 || b.count > 1 && at.width < 12:
		at.width = max(at.width, 1)
	default: // a gap sets neighbours apart
		gap := min(at.width/6, 1.5)
		at.x, at.width = at.x+gap/2, at.width-gap
	}
	if b.paint == maintenancePaint && b.share == 1 { // it stands proud, or a thin one would pass for a gap
		overhang := min(c.padding, 3)
		at.y, at.height = at.y-overhang, at.height+2*overhang
	}
	return at
}

func (c *chart) drawBar(k int, b *bar) {
	op, at := &c.operations[b.op], c.boxOf(k, b)
	single := b.count == 1
	var name, caption, details string
	if !c.lean || at.width >= tinySize*lineHeight { // else there is neither tooltip nor label
		name, caption, details = c.wordsOf(b)
	}
	c.out.Open("g").Attr("class", "gantt-op").Int("data-op", b.op)
	if !single {
		c.out.Int("data-count", b.count)
	}
	if b.faded {
		c.out.Attr("opacity", fadedOpacity)
	}
	if b.link > 0 {
		c.out.Attr("data-link", linkDigits(b.link))
	}
	c.out.Enter()
	if !c.lean {
		c.out.Open("title").Content("title", c.tooltip(b, name, details))
	}

	c.filled("rect", b.paint).Box(at.x, at.y, at.width, at.height)
	if b.instant() {
		c.out.Attr("stroke", mutedPaint.light)
	}
	if single && at.radius() > 0 {
		c.out.Px("rx", at.radius())
	}
	c.out.Empty()
	if single && b.job != nil {
		for _, l := range c.layers {
			l.drawJob(c, k, b)
		}
	}
	// The legend names a maintenance better than a part of the word would.
	isStub := op.Kind == shop.KindMaintenance && svg.TextWidth(name, tinySize) > at.width-2*labelInset
	if single && !b.buried && !isStub && op.Kind != shop.KindSetup {
		if c.jobRows {
			name, caption = op.Machine, c.stepOf(b).ID
		}
		at.x, at.width = at.x+b.covered[0], at.width-b.covered[0]-b.covered[1]
		if svg.TextWidth(name, labelSize) <= at.width-b.hatched-2*labelInset {
			at.width -= b.hatched
		}
		c.drawLabel(at, name, caption, b.paint.ink)
	}
	c.out.Close("g")
}

// drawLabel writes in a bar as much as fits: its name and caption, its name across or upright, a
// part of its name, or nothing.
func (c *chart) drawLabel(at box, name, caption string, ink *paint) {
	if min(at.width, at.height) < tinySize*lineHeight {
		return
	}
	x, y := at.x+at.width/2, at.y+at.height/2
	room, size := at.width-2*labelInset, float64(labelSize)
	if at.height < 20 || svg.TextWidth(name, size) > room {
		size = tinySize
	}
	if width := svg.TextWidth(name, size); width > room && width <= at.height-2*labelInset {
		c.out.Open("g").Attr("transform", "rotate(-90 "+svg.Pixels(x)+" "+svg.Pixels(y)+")").Enter()
		c.text(name, x, y, size, "middle", ink)
		c.out.Close("g")
		return
	}
	if both := name + " · " + caption; caption != "" && at.height < 36 && c.schema.Has(shop.Steps) && svg.TextWidth(both, size) <= room {
		name = both
	}
	name = c.fitLabel(name, size, room)
	if name != "" && caption != "" && at.height >= 36 && svg.TextWidth(caption, tinySize) <= room {
		c.text(name, x, y-7, size, "middle", ink)
		c.text(caption, x, y+8, tinySize, "middle", ink)
		return
	}
	c.text(name, x, y, size, "middle", ink)
}

// fitLabel cuts a label that is too wide, and keeps what tells it from the others.
func (c *chart) fitLabel(label string, size, room float64) string {
	if svg.TextWidth(label, size) <= room {
		return label
	}
	if c.labels == nil {
		all := make([]string, len(c.operations))
		for i := range c.operations {
			if all[i] = c.operations[i].Job; c.jobRows {
				all[i] = c.operations[i].Machine
			}
		}
		c.labels = svg.NewNames(all)
	}
	return c.labels.Fit(label, size, room)
}
