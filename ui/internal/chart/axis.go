package chart

import (
	"math"

	"github.com/escala-sched/escala/internal/svg"
)

// axisRoom returns the pixels that the time axis needs over the plot and under it. Dates stand on
// top, as on a planning board, and a tall plot has its axis on both sides.
func (c *chart) axisRoom() (over, under float64) {
	switch tall := c.plotHeight > tallPlot; {
	case c.clock != nil && tall:
		return dateAxisHeight - 4, dateAxisHeight
	case c.clock != nil:
		return dateAxisHeight - 4, 4
	case tall:
		return axisHeight - 6, axisHeight
	}
	return 0, axisHeight
}

// sharp returns the position of a time, moved to a whole pixel.
func (c *chart) sharp(time float64) float64 { return math.Floor(c.x(time)) + 0.5 }

// gridLine adds a line down the plot, which runs through no heading.
func (c *chart) gridLine(grid svg.Path, x float64) svg.Path {
	grid = grid.To('M', x, c.top)
	for k := range c.chartRows {
		if c.above[k] > 0 {
			grid = grid.To('V', c.rowTop(k)-c.above[k]).To('M', x, c.rowTop(k))
		}
	}
	return grid.To('V', c.bottom())
}

func (c *chart) drawAxis() {
	if c.clock != nil {
		c.drawDates()
		return
	}
	ticks := svg.Ticks(c.from, c.to, c.right-c.left, smallSize+2+float64(len(c.unit)))
	var grid svg.Path
	axis := svg.Path{}.To('M', c.left, c.bottom()+0.5).To('H', c.right)
	for _, tick := range ticks {
		x := c.sharp(tick.Value)
		grid, axis = c.gridLine(grid, x), axis.To('M', x, c.bottom()).To('v', 5)
	}
	c.stroke(grid, gridPaint, 1)
	c.stroke(axis, axisPaint, 1)

	free := 0.0
	for _, tick := range ticks {
		label := tick.Label + c.unit
		half := svg.TextWidth(label, smallSize) / 2
		x := min(max(c.x(tick.Value), half), c.width-half)
		if x-half < free {
			continue
		}
		free = x + half + 4
		c.text(label, x, c.bottom()+15, smallSize, "middle", mutedPaint)
		if c.plotHeight > tallPlot {
			c.text(label, x, c.top-10, smallSize, "middle", mutedPaint)
		}
	}
}
