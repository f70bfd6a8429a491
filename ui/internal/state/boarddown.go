package state

import (
	"math"
	"slices"
	"time"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/arrange"
)

// resolutionsInView is about how many places a hand can tell apart, across the chart.
const resolutionsInView = 200

// Snapped returns a time under the pointer as a round one: a round date, if the chart has dates.
func (b *Board) Snapped(at float64, edge shop.Edge) shop.Timestamp {
	finest, clock := b.Zoom.Visible().Length()/resolutionsInView, b.document.Answer().Clock()
	if clock == nil {
		places := math.Pow(10, -math.Round(math.Log10(max(finest, 1e-6))))
		return shop.Timestamp{Time: math.Round(math.Round(max(at, 0)*places)/places*1e6) / 1e6}
	}
	resolution := time.Hour
	for _, finer := range []time.Duration{15 * time.Minute, 5 * time.Minute, time.Minute} {
		if finer.Seconds() >= finest*b.Shown.Instance.Calendar.UnitSeconds()/2 {
			resolution = finer
		}
	}
	date := clock.Date(max(at, 0), edge).Round(resolution)
	return shop.Timestamp{Time: clock.Time(date), Date: date.Format("2006-01-02T15:04")}
}

// DrawDown puts a machine down between two times under the pointer, in either order.
func (b *Board) DrawDown(machineIndex int, from, to float64) {
	if b.canChangeShop() {
		b.addDown(machineIndex, shop.Interval{From: b.Snapped(min(from, to), shop.DayStart), To: b.Snapped(max(from, to), shop.DayEnd)})
	}
}

// DownAtSelected puts the selected bar's machine down for as long as the bar lasts.
func (b *Board) DownAtSelected() {
	op := b.Selected()
	if !b.canChangeShop() || op == arrange.None {
		return
	}
	own := b.Shown.Operations[op]
	from, to := shop.Timestamp{Time: own.Start, Date: own.StartAt}, shop.Timestamp{Time: own.End, Date: own.EndAt}
	b.addDown(b.Shown.PositionOf(op).MachineIndex, shop.Interval{From: from, To: to})
}

// addDown adds downtime whose times are the chart's.
func (b *Board) addDown(machineIndex int, down shop.Interval) {
	if down.To.Time <= down.From.Time {
		b.declineEdit("Drag further, or zoom in: that is no time at all.")
		return
	}
	b.View.Drawing = false
	text, origin := b.downText(machineIndex, " is down ", down), b.document.Origin()
	down.From.Time, down.To.Time = fixedpoint.Round(down.From.Time+origin), fixedpoint.Round(down.To.Time+origin)
	b.changeShop(shopChange{next: b.editor.Draft.AddDown(machineIndex, down), text: text, retimes: true, narrows: true})
}

// downtimeOnChart returns the document's downtime of a machine, in the chart's time.
func (b *Board) downtimeOnChart(machineIndex int) shop.Downtime {
	d := b.document
	if d.Instance.Machines[machineIndex].Down == nil {
		return nil
	}
	downtime := slices.Clone(*d.Instance.Machines[machineIndex].Down)
	for i := range downtime {
		down := &downtime[i]
		down.From.Time, _ = d.TimeOf(down.From, shop.DayStart) // the instance is valid
		down.To.Time, _ = d.TimeOf(down.To, shop.DayEnd)
	}
	return downtime
}

// ClearDown removes the downtime of a machine that is nearest to a time, if it is within maxDistance of it.
func (b *Board) ClearDown(machineIndex int, at, maxDistance float64) {
	if !b.canChangeShop() {
		return
	}
	downtime, nearest := b.downtimeOnChart(machineIndex), arrange.None
	for i, down := range downtime {
		distance := max(down.From.Time-at, at-down.To.Time)
		if down.To.Time > 0 && distance <= maxDistance {
			nearest, maxDistance = i, distance
		}
	}
	if nearest == arrange.None {
		b.declineEdit(b.Shown.Instance.Machines[machineIndex].ID + " has no downtime there to take away.")
		return
	}
	b.View.Drawing = false
	text := b.downText(machineIndex, " is no longer down ", downtime[nearest])
	b.changeShop(shopChange{next: b.editor.Draft.DeleteDown(machineIndex, nearest), text: text, retimes: true})
}

// ClearDownAtSelected takes away the downtime that is nearest to the selected bar, on its machine.
func (b *Board) ClearDownAtSelected() {
	if op := b.Selected(); op != arrange.None {
		b.ClearDown(b.Shown.PositionOf(op).MachineIndex, b.Shown.Operations[op].Start, math.Inf(1))
	}
}

func (b *Board) downText(machineIndex int, verb string, down shop.Interval) string {
	return b.Shown.Instance.Machines[machineIndex].ID + verb + b.document.Answer().Period(down.From.Time, down.To.Time) + "."
}
