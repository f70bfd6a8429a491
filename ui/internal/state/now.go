package state

import (
	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

// SetNow types the time from which the jobs are planned. All that they list is then still to do.
func (d *Document) SetNow(text string) {
	if text != d.Now.Text {
		d.beginTyping(field{name: "now"})
		next := d.Snapshot
		next.Now.Text = text
		d.update(next)
	}
}

// SetFreeze types the time before which the plan is kept, in a solve and in an edit on the chart.
func (d *Document) SetFreeze(text string) {
	if text != d.Now.Freeze {
		d.beginTyping(field{name: "freeze"})
		next := d.Snapshot
		next.Now.Freeze = text
		d.update(next)
	}
}

// NowLine returns the time at which the chart marks the present, or 0 for no mark. A re-plan needs none,
// since it begins then. Without a Now, the freeze says how far the plan has been followed.
func (d *Document) NowLine() float64 {
	if d.Now.Text == "" {
		return d.FrozenUntil()
	}
	return max(d.NowTime(), 0)
}

// applyFreeze returns a version of the solved instance with all before the freeze pinned as on the chart.
func (d *Document) applyFreeze(in *shop.Instance) (*shop.Instance, error) {
	until := d.FrozenUntil()
	if until == 0 {
		return in, d.FreezeError()
	}
	return solvers.Freeze(in, d.Result.Operations, shop.Timestamp{Time: until})
}

// applicableBound returns the schedule's bound, or 0 if that was proven under another freeze.
func (d *Document) applicableBound() float64 {
	if d.Result.Freeze > 0 && d.Result.Freeze != d.FrozenUntil() {
		return 0
	}
	return d.Result.Bound
}
