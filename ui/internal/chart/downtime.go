package chart

import (
	"slices"
	"sort"

	"github.com/escala-sched/escala/internal/calendar"
	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/solvers/shop"
)

var (
	offShiftPaint = fillPaint("gantt-off-shift", "#d9dee5", "#303641", nil)
	downPaint     = fillPaint("gantt-down", "#7c8797", "#59636f", nil)
	downMarkPaint = linePaint("gantt-down-mark", "#ffffff", "#e8ecf1")
)

// pauseRoom is the pixels that a chart row needs for each pause. With fewer, it shows only pauses that wide.
const pauseRoom = 8

// downtime covers a chart row where its machine is down or off shift. Of a step that pauses there, a thin
// band stays in view.
type downtime struct {
	blank
	off, down                   [][][2]float64 // by machine: off shift, and down. They may overlap
	shown, shownDown            [][][2]float64 // the pauses to draw, of either kind, and those of them that are downtime
	anyDown, anyOff, anyDropped bool
}

// within returns the pauses that overlap a stretch of time.
func within(pauses [][2]float64, from, to float64) [][2]float64 {
	pauses = pauses[sort.Search(len(pauses), func(i int) bool { return pauses[i][1] > from+tolerance }):]
	return pauses[:sort.Search(len(pauses), func(i int) bool { return pauses[i][0] >= to-tolerance })]
}

// between returns a machine's pauses, of either kind, that overlap a stretch of time.
func (v *downtime) between(machine int, from, to float64) (pauses [][2]float64) {
	off, down := within(v.off[machine], from, to), within(v.down[machine], from, to)
	if len(down) == 0 {
		return off
	}
	pauses = make([][2]float64, 0, len(off)+len(down))
	for len(off)+len(down) > 0 {
		first := &off
		if len(off) == 0 || len(down) > 0 && down[0][0] < off[0][0] {
			first = &down
		}
		if last, next := len(pauses)-1, (*first)[0]; last >= 0 && next[0] <= pauses[last][1] {
			pauses[last][1] = max(pauses[last][1], next[1])
		} else {
			pauses = append(pauses, next)
		}
		*first = (*first)[1:]
	}
	return pauses
}

// listPauses returns the pauses of each calendar that begin before a time. Equal calendars share a list.
func listPauses(calendars []*calendar.Calendar, until float64) [][][2]float64 {
	lists, known := make([][][2]float64, len(calendars)), map[*calendar.Calendar][][2]float64{}
	for k, machine := range calendars {
		if known[machine] == nil {
			for pause := range machine.Pauses(0, calendar.Never) {
				from, to := fixedpoint.ToFloat(pause.From), fixedpoint.ToFloat(pause.To)
				if from > until {
					break
				}
				known[machine] = append(known[machine], [2]float64{from, to})
			}
		}
		lists[k] = known[machine]
	}
	return lists
}

// arrange lists off-shift time and downtime apart, since they are drawn differently.
func (v *downtime) arrange(c *chart) {
	withoutShifts := shop.Instance{Machines: c.in.Machines}
	until := max(c.to, c.fullTo)
	v.off, v.down = listPauses(c.in.ShiftCalendars(), until), listPauses(withoutShifts.MachineCalendars(), until)
	for k := range c.in.Machines {
		v.shown = append(v.shown, v.legible(c, v.between(k, c.from, c.to)))
		v.shownDown = append(v.shownDown, v.legible(c, within(v.down[k], c.from, c.to)))
		v.anyDown = v.anyDown || len(within(v.down[k], c.fullFrom, c.fullTo)) > 0
		v.anyOff = v.anyOff || len(within(v.off[k], c.fullFrom, c.fullTo)) > 0
	}
	for b := range jobBars(c.chartRows...) {
		v.placeLabel(c, b)
	}
}

// legible leaves the thin ones out of the pauses in view, if they crowd.
func (v *downtime) legible(c *chart, pauses [][2]float64) (wide [][2]float64) {
	room := max(pauseRoom, (c.right-c.left)*float64(len(c.in.Machines))/barBudget)
	if float64(len(pauses))*room <= c.right-c.left {
		return pauses
	}
	least := room * (c.to - c.from) / (c.right - c.left)
	for _, pause := range pauses {
		if pause[1]-pause[0] >= least {
			wide = append(wide, pause)
		}
	}
	v.anyDropped = v.anyDropped || len(wide) < len(pauses)
	return wide
}

// placeLabel keeps a bar's label to the longest stretch in which it runs.
func (v *downtime) placeLabel(c *chart, b *bar) {
	pauses := slices.Concat(within(v.shown[b.machine], b.start, b.end), [][2]float64{{b.end, b.end}})
	from, widest := b.start, -1.0
	for _, pause := range pauses {
		if width := c.x(pause[0]) - c.x(from); width > widest {
			widest, b.covered = width, [2]float64{c.x(from) - c.x(b.start), c.x(b.end) - c.x(pause[0])}
		}
		from = pause[1]
	}
}

func (v *downtime) describe(c *chart, b *bar) (caption, details string) {
	paused := 0.0
	for _, pause := range v.between(b.machine, b.start, b.end) {
		paused += min(pause[1], b.end) - max(pause[0], b.start)
	}
	if paused > tolerance {
		details = "\nRuns for " + c.rounded(b.end-b.start-paused) + ", and pauses for " + c.rounded(paused)
	}
	return "", details
}

func (v *downtime) keys(c *chart, keys []key) []key {
	if v.anyDown {
		keys = append(keys, key{label: "Down", icon: func(x, y float64) {
			c.fill(column(nil, x, y-iconWidth/2, iconWidth, iconWidth), downPaint)
			c.stroke(cross(nil, x+iconWidth/2, y, 2.5), downMarkPaint, 1.25)
		}})
	}
	if v.anyOff {
		keys = append(keys, key{label: "Off shift", icon: c.square(offShiftPaint)})
	}
	if v.anyDropped {
		keys = append(keys, key{label: "Zoom in for short pauses", below: true, icon: func(x, y float64) {
			c.fill(column(column(column(nil, x, y-6, 2, 12), x+5, y-6, 2, 12), x+10, y-6, 2, 12), downPaint)
		}})
	}
	return keys
}
