package chart

import (
	"math"
	"slices"

	"github.com/escala-sched/escala/internal/svg"
	"github.com/escala-sched/escala/internal/textformat"
)

func (v *focus) keys(c *chart, keys []key) []key {
	if v.options.Job != "" {
		label := "Route of " + v.options.Job
		if v.related > 0 {
			label += ", with " + textformat.Count(v.related, "linked job")
		}
		keys = append(keys, key{label: label, counts: true, below: true, icon: func(x, y float64) {
			c.stroke(curve(nil, x, y-4, x+iconWidth, y+4), focusPaint, 1)
		}})
	}
	if len(v.critical) > 0 {
		label := "Critical path"
		if v.options.Job != "" {
			label = "What held up " + v.options.Job
		}
		keys = append(keys, key{label: label, counts: true, below: true, icon: func(x, y float64) {
			c.stroke(column(nil, x+1, y-5, iconWidth-2, 10), focusPaint, 2)
		}})
	}
	if v.options.Search != "" {
		keys = append(keys, key{label: textformat.Count(v.matches, "job") + " found for " + textformat.Quote(v.options.Search), counts: true, below: true, icon: func(x, y float64) {
			c.stroke(disc(nil, x+5, y-1, 4).To('M', x+8, y+2).To('l', 4, 4), focusPaint, 1.25)
		}})
	}
	return keys
}

// drawOver outlines the bars in focus, and joins them.
func (v *focus) drawOver(c *chart) {
	if len(v.lit) == 0 {
		return
	}
	var thin, bold svg.Path
	middles := map[int]float64{}
	for k := range c.chartRows {
		for _, b := range c.all[k] {
			if v.lit[b.op] {
				middles[b.op] = c.barTop(k) + c.barHeight/2
			}
		}
		for i := range c.chartRows[k] {
			switch b := &c.chartRows[k][i]; {
			case b.apart && v.critical[b.op]:
				bold = c.boxOf(k, b).outline(bold)
			case b.apart:
				thin = c.boxOf(k, b).outline(thin)
			}
		}
	}
	join := func(lines svg.Path, links [][2]int) svg.Path {
		links = slices.DeleteFunc(slices.Clone(links), func(link [2]int) bool {
			from, to := middles[link[0]], middles[link[1]]
			end, start := c.operations[link[0]].End, c.operations[link[1]].Start
			return from == 0 || to == 0 || end > c.to || start < c.from || from == to && c.x(start)-c.x(end) < 2
		})
		for _, link := range links[:min(len(links), mostApart)] {
			from, to := middles[link[0]], middles[link[1]]
			if edge := math.Copysign(c.barHeight/2, to-from); from != to { // from corner to corner, past no label
				from, to = from+edge, to-edge
			}
			lines = curve(lines, c.x(c.operations[link[0]].End), from, c.x(c.operations[link[1]].Start), to)
		}
		return lines
	}
	c.openMarks("gantt-route")
	c.stroke(join(thin, v.route), focusPaint, 1)
	c.stroke(join(bold, v.path), focusPaint, 2)
	c.out.Close("g")
}
