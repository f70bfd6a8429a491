package dispatch

import (
	"sort"

	"github.com/escala-sched/escala/solvers/internal/heap"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
)

// An entry is a waiting step. Its Key is the priority, and its Index the step, so that ties go to the earlier job.
type entry = heap.Item[float64, priorityTerms]

// priorityTerms are the constants from which a time-dependent rule recomputes a priority.
type priorityTerms struct {
	base, due float64
	family    int
}

// A queue holds the steps that are ready for one machine. It may still hold some that another machine has taken.
type queue struct {
	entries      heap.Heap[float64, priorityTerms]
	rankedAt     int64 // when a time-dependent rule last computed the priorities, or −1
	needsHeapify bool  // only the first entry is in order, since most decisions need no other
	blockedUntil int64 // the end of a fixed step, before which no entry fits
	isActive     bool  // it is in [Dispatcher.active]
	wakeUpAt     int64 // of its latest entry in [Dispatcher.wakeUps]
}

// A rule must return a schedule on any budget. Once the run has stopped, these limits keep that nearly linear, and
// the schedule of a large instance then only approximates the rule.
const (
	maxRankedEntries     = 10_000    // a longer queue keeps its last priorities
	maxGapTests          = 1_000_000 // in all, of whether a step fits before a fixed step
	maxEntriesInLateScan = 32        // in each scan after those
)

// availableAt returns the first time from now on at which machine k might take a step.
func (x *Dispatcher) availableAt(k int) int64 {
	free, _ := x.State(k)
	return x.Machines[k].Resume(max(x.Now, free, x.queues[k].blockedUntil))
}

func (x *Dispatcher) modeOn(s, k int) model.Mode {
	duration, _ := x.Steps[s].On(k)
	return model.Mode{Machine: k, Duration: duration}
}

func (x *Dispatcher) slot(s, k int) timing.Slot { return x.Slot(s, x.modeOn(s, k), x.Ready(s)) }

// fits reports whether step s is still waiting, and no fixed step keeps it from machine k now.
func (x *Dispatcher) fits(s, k int) bool { return x.fitsGap(s, k, x.countEndedPins(k)) }

// fitsGap is [Dispatcher.fits], given the index of machine k's current gap. A step that fitted an earlier gap was
// dispatched then, unless it has length 0: such a gap may have length 0 too, or lie within downtime.
func (x *Dispatcher) fitsGap(s, k, currentGap int) bool {
	const maxEarlierGaps = 4 // keeps the test in constant time
	if x.Ends[s] != model.Never {
		return false
	}
	if len(x.Machines[k].Fixed) == 0 {
		return true
	}
	mode, firstGap := x.modeOn(s, k), currentGap
	if mode.Duration == 0 {
		firstGap = max(currentGap-maxEarlierGaps, 0)
	}
	for gap := firstGap; gap <= currentGap; gap++ {
		x.gapTestCount++
		if x.FitsGap(s, mode, gap, x.Now) {
			return true
		}
	}
	return false
}

// countEndedPins returns how many of machine k's fixed steps have ended by now.
func (x *Dispatcher) countEndedPins(k int) int {
	fixed := x.Machines[k].Fixed
	return sort.Search(len(fixed), func(i int) bool { return x.Ends[fixed[i]] > x.Now })
}

// chooseFor returns the best step for the available machine k, if any fits.
func (x *Dispatcher) chooseFor(k int) (Choice, bool) {
	q := &x.queues[k]
	x.updatePriorities(k)
	for len(q.entries) > 0 && x.Ends[q.entries[0].Index] != model.Never {
		if q.needsHeapify {
			q.entries.Heapify()
			q.needsHeapify = false
			x.run.Spend(rankEffort * len(q.entries))
		} else {
			q.entries.Pop()
		}
	}
	if len(q.entries) == 0 {
		return Choice{}, false
	}
	best := &q.entries[0]
	if !x.fits(best.Index, k) {
		best = x.scanForFit(k)
	}
	if best == nil {
		q.blockedUntil = x.Ends[x.Machines[k].Fixed[x.countEndedPins(k)]]
		return Choice{}, false
	}
	return Choice{best.Index, k, best.Key}, true
}

// scanForFit returns the best entry that fits before machine k's next fixed step, or nil.
func (x *Dispatcher) scanForFit(k int) (best *entry) {
	entries, currentGap := x.queues[k].entries, x.countEndedPins(k)
	if x.run.Stopped() && x.gapTestCount > maxGapTests {
		entries = entries[:min(len(entries), maxEntriesInLateScan)]
	}
	for i := range entries {
		e := &entries[i]
		if (best == nil || e.Less(best)) && x.fitsGap(e.Index, k, currentGap) {
			best = e
		}
	}
	x.run.Spend(rankEffort * len(entries))
	return best
}

// updatePriorities recomputes the priorities in machine k's queue, if the rule depends on time.
func (x *Dispatcher) updatePriorities(k int) {
	q := &x.queues[k]
	if x.rule.update == nil || q.rankedAt == x.Now {
		return
	}
	if x.run.Stopped() && (len(q.entries) > maxRankedEntries || x.gapTestCount > maxGapTests) {
		return
	}
	waiting, ends := q.entries, x.Ends
	for i := len(waiting) - 1; i >= 0; i-- {
		if ends[waiting[i].Index] != model.Never {
			waiting[i] = waiting[len(waiting)-1]
			waiting = waiting[:len(waiting)-1]
		}
	}
	x.rule.update(x, k, waiting)
	for i := range waiting {
		if waiting[i].Key <= waiting[0].Key && waiting[i].Less(&waiting[0]) {
			waiting[0], waiting[i] = waiting[i], waiting[0]
		}
	}
	q.entries, q.rankedAt, q.needsHeapify = waiting, x.Now, true
	x.run.Spend(rankEffort * len(waiting))
}
