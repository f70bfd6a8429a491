package anneal

import (
	"math/bits"

	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
)

// reprice gives each step, from a slot back, its shadow price: the slopes of all the jobs whose critical paths it lies on.
func (a *annealer) reprice(from int32) {
	peak := a.peaks()
	if peak.latest != a.peak.latest || peak.tardiest != a.peak.tardiest {
		from = int32(len(a.slots)) - 1
	}
	a.peak = peak
	for word := from >> 6; word >= 0; word-- {
		for set := a.taken[word]; set != 0; {
			bit := bits.Len64(set) - 1
			a.price(a.slots[word<<6+int32(bit)])
			set &^= 1 << bit
		}
	}
	a.effort += 3 * int(from) / 2
}

func (a *annealer) price(s int32) {
	at, price := &a.tasks[s], 0.0
	add := func(next int32) {
		if after := &a.tasks[next]; after.waitsFor == s {
			price += after.price
		}
	}
	if at.last {
		price = a.penalties[at.job].slope(at.end) + a.peakSlope(s)
		for _, j := range a.Jobs[at.job].Before {
			if whole := int32(a.Jobs[j].First); whole != at.next {
				add(whole)
			}
		}
	} else if s+1 != at.next {
		add(s + 1)
	}
	if at.next != none {
		add(at.next)
	}
	at.price = price
}

// propagate times again the steps that a move has touched, and in order all that this changes. It returns the change
// in cost, and whether the change in penalties is within a limit. A penalty is convex in a delay, so once the steps
// that moved are timed, the shadow prices of those still waiting bound the rest from below, and most moves end early.
func (a *annealer) propagate(limit float64) (change float64, ok bool) {
	for _, s := range a.touched {
		a.touch(s)
	}
	tasks, moved, setups := a.tasks, a.lastDirty, a.setups
	var energy, foreseen float64
	for s := a.nextDirty(); s != none; s = a.nextDirty() {
		at := &tasks[s]
		end, setup, waitsFor := a.time(s)
		a.retimes = append(a.retimes, retime{s, at.waitsFor, at.end, at.setup})
		old, delay := at.end, float64(end-at.end)
		foreseen -= at.credit
		energy += float64(a.Prices.Setup * float64(setup-at.setup))
		a.setups, at.end, at.setup, at.waitsFor, at.credit = a.setups+setup-at.setup, end, setup, waitsFor, 0
		if end == model.Never {
			return 0, false
		}
		if end != old {
			foreseen += a.pass(s, at.next, delay)
			if !at.last {
				foreseen += a.pass(s, s+1, delay)
			} else {
				p := &a.penalties[at.job]
				energy, foreseen = energy+p.at(end)-p.at(old), foreseen+float64(a.peakSlope(s)*delay)
				for _, j := range a.Jobs[at.job].Before {
					foreseen += a.pass(s, int32(a.Jobs[j].First), delay)
				}
			}
		}
		if at.slot >= moved && energy+foreseen > limit {
			return 0, false
		}
	}
	change = a.peakCost(a.peaks()) - a.peakCost(a.peak)
	if energy+change > limit {
		return 0, false
	}
	for _, old := range a.retimes {
		if at := &tasks[old.step]; at.last {
			change += a.JobCost(int(at.job), at.end) - a.JobCost(int(at.job), old.end)
		}
	}
	return change + float64(a.Prices.Setup*float64(a.setups-setups)), true
}

// pass hands a delay of step s on to a successor, and returns what that is foreseen to cost.
func (a *annealer) pass(s, next int32, delay float64) float64 {
	if next == none {
		return 0
	}
	a.touch(next)
	at := &a.tasks[next]
	if at.waitsFor != s || at.credit != 0 {
		return 0
	}
	at.credit = float64(delay * at.price)
	return at.credit
}
