package chart

import (
	"github.com/escala-sched/escala/internal/svg"
	"github.com/escala-sched/escala/solvers/shop"
)

// The pins of a chart row stand at least pinPitch pixels apart, and so far that a chart has at most pinBudget.
const pinPitch, pinBudget = 8, 2000

// pins sticks a pin in each pinned step: with a solid head if its start is pinned, and a hollow one if
// only its machine is. A running step is pinned too, but is labelled as running.
type pins struct {
	blank
	toStart, toMachine, running int
}

// stepOf returns the step that a job's bar stands for, or none if the job has no such step.
func (c *chart) stepOf(b *bar) shop.Step {
	if step := max(c.operations[b.op].Step, 1); step <= b.job.StepCount() {
		return b.job.Step(step - 1)
	}
	return shop.Step{}
}

func (v *pins) prepare(c *chart) {
	for b := range jobBars(c.all...) {
		step := c.stepOf(b)
		switch {
		case step.Pin == nil:
		case step.Status == shop.StepRunning:
			v.running++
		case step.Pin.Start != nil:
			v.toStart++
		default:
			v.toMachine++
		}
	}
}

func (*pins) describe(c *chart, b *bar) (caption, details string) {
	step := c.stepOf(b)
	pin := step.Pin
	switch {
	case pin == nil:
		return "", ""
	case step.Status == shop.StepRunning:
		return "", "\nRunning on " + pin.Machine
	case pin.Start == nil:
		return "", "\nPinned to " + pin.Machine
	}
	return "", "\nPinned to " + pin.Machine + " at " + c.given(pin.Start.Time, pin.Start.Date, shop.DayStart)
}

func (v *pins) keys(c *chart, keys []key) []key {
	addKey := func(label string, count int, isSolid bool) {
		if count > 0 {
			icon := func(x, y float64) { pinMarks{}.add(x+iconWidth/2, y-3, isSolid).draw(c) }
			keys = append(keys, key{label: counted(label, count), counts: true, icon: icon})
		}
	}
	addKey("Running", v.running, false)
	addKey("Pinned", v.toStart, true)
	addKey("Pinned to its machine", v.toMachine, false)
	return keys
}

func (v *pins) drawAbove(c *chart, k int) {
	if v.toStart+v.toMachine+v.running == 0 {
		return
	}
	var marks pinMarks
	free, pitch := 0.0, max(pinPitch, (c.right-c.left)*float64(len(c.chartRows))/pinBudget)
	for b := range jobBars(c.all[k]) {
		x := min(c.x(b.start)+4, (c.x(b.start)+c.x(b.end))/2)
		if pin := c.stepOf(b).Pin; pin != nil && c.inView(b) && !b.faded && (x >= free || b.apart) {
			marks, free = marks.add(x, c.barTop(k), pin.Start != nil), x+pitch
		}
	}
	if free > 0 {
		c.openMarks("gantt-pin")
		marks.draw(c)
		c.out.Close("g")
	}
}

type pinMarks struct{ halos, pins, holes svg.Path }

// add adds a pin whose head is at a place.
func (m pinMarks) add(x, y float64, isSolid bool) pinMarks {
	shape := func(path svg.Path, rim float64) svg.Path {
		return disc(path, x, y, 3+rim).To('M', x+1+rim, y).To('l', -1-rim, 9+2*rim, -1-rim, -9-2*rim).To('z')
	}
	if m.halos, m.pins = shape(m.halos, 1), shape(m.pins, 0); !isSolid {
		m.holes = disc(m.holes, x, y, 1.8)
	}
	return m
}

func (m pinMarks) draw(c *chart) {
	c.fill(m.halos, haloPaint)
	c.fill(m.pins, inkPaint)
	c.fill(m.holes, haloPaint)
}
