package chart

import (
	"math"

	"github.com/escala-sched/escala/internal/svg"
	"github.com/escala-sched/escala/internal/textformat"
)

// Sizes, in pixels.
const (
	widestScale = 48
	scaleGap    = 6  // between the capacity scale and its chart row
	boxRoom     = 48 // of a chart row for each box, below which outlines would be clutter
)

func (v *batches) measure(c *chart) {
	c.barHeight = math.Round(max(min(400/float64(max(len(c.chartRows), 1)), 176), min(2*c.barHeight, 64)))
	c.padding += 2
	c.gutter += math.Ceil(min(svg.TextWidth(textformat.Number(v.capacity), tinySize), widestScale)) + scaleGap
}

func (v *batches) keys(c *chart, keys []key) []key {
	if keys = append(keys, c.swatch(faultPaint, "In a batch over capacity")...); len(keys) == 0 {
		return nil
	}
	return append(keys, key{label: "Unused room", icon: func(x, y float64) {
		v.drawBoxes(c, column(nil, x+0.5, y-iconWidth/2+0.5, iconWidth-1, iconWidth-1))
	}})
}

func (v *batches) drawRow(c *chart, k int) {
	v.drawScale(c, k)
	var boxes svg.Path
	for _, batch := range v.boxes[k] {
		at := c.boxOf(k, &batch)
		if !v.isDense { // room for the outline
			at = box{at.x - 1, at.y - 1.5, at.width + 2, at.height + 2}
		}
		boxes = column(boxes, at.x, at.y, at.width, at.height)
	}
	v.drawBoxes(c, boxes)
}

func (v *batches) drawBoxes(c *chart, boxes svg.Path) {
	if v.isDense {
		c.fill(boxes, denseRoomPaint)
		return
	}
	c.fill(boxes, roomPaint)
	c.stroke(boxes, rimPaint, 1)
}

// drawScale marks the floor and the capacity beside a chart row, and half of it where that fits.
func (v *batches) drawScale(c *chart, k int) {
	var marks svg.Path
	for _, share := range [...]float64{0, 0.5, 1} {
		y, label := c.barFoot(k)-share*c.barHeight, textformat.Number(share*v.capacity)
		if share == 0.5 && (c.barHeight < 60 || svg.TextWidth(label, tinySize) > c.gutter-scaleGap) {
			continue
		}
		marks = marks.To('M', c.left, y).To('h', -3)
		y = min(max(y, c.barTop(k)+3), c.barFoot(k)-3)
		c.text(svg.Fit(label, tinySize, c.gutter-scaleGap), c.left-scaleGap, y, tinySize, "end", mutedPaint)
	}
	c.stroke(marks, axisPaint, 1)
}
