package timing

import (
	"math"
	"slices"
	"sort"

	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
)

// maxComparedGaps limits the gaps that are tried on each machine when the modes of a step are compared. Without a
// limit, a machine whose gaps fit no step would be scanned in full for every step, in quadratic time.
const maxComparedGaps = 64

// Slot returns the earliest slot of step s in one mode, if the step is ready at the given time.
func (b *Builder) Slot(s int, mode model.Mode, ready int64) Slot {
	slot, _ := b.findSlot(s, mode, ready, math.MaxInt)
	return slot
}

// EarliestEndSlot returns the slot in which step s ends first. Its predecessors must be placed.
func (b *Builder) EarliestEndSlot(s int) Slot {
	ready := b.Ready(s)
	best, bestMode, bestIsEarliest := Slot{End: model.Never}, model.Mode{}, true
	for _, mode := range b.Steps[s].Modes {
		if max(ready, b.cursors[mode.Machine].free)+mode.Duration >= best.End {
			continue
		}
		slot, isEarliest := b.findSlot(s, mode, ready, maxComparedGaps)
		if slot.End < best.End {
			best, bestMode, bestIsEarliest = slot, mode, isEarliest
		}
	}
	if !bestIsEarliest { // this scan is amortised, since placing the step moves the cursor past those gaps
		return b.Slot(s, bestMode, ready)
	}
	return best
}

// findSlot returns the slot in the first gap that fits. After maxGaps others, it returns the slot in the last gap,
// and false.
func (b *Builder) findSlot(s int, mode model.Mode, ready int64, maxGaps int) (slot Slot, isEarliest bool) {
	k := mode.Machine
	fixed := b.Machines[k].Fixed
	gap := b.cursors[k].gap
	if gap < len(fixed) { // skip the gaps that close before the step is ready
		gap += sort.Search(len(fixed)-gap, func(i int) bool { return b.Steps[fixed[gap+i]].Release >= ready })
	}
	for range maxGaps {
		slot, fits := b.tryGap(s, mode, ready, gap)
		switch {
		case fits:
			return slot, true
		case b.gapUptime(k, gap) < mode.Duration:
			gap = b.nextWider[k][gap]
		default:
			gap++
		}
	}
	slot, _ = b.tryGap(s, mode, ready, len(fixed))
	return slot, false
}

// tryGap returns the earliest slot from the beginning of a gap, and whether it lets the next fixed step start on time.
func (b *Builder) tryGap(s int, mode model.Mode, ready int64, gap int) (slot Slot, fits bool) {
	step, machine := &b.Steps[s], &b.Machines[mode.Machine]
	from := b.cursorAt(mode.Machine, gap)
	slot = Slot{Step: s, Machine: mode.Machine, Setup: machine.SetupTime(from.family, step), gap: gap}
	slot.Start, slot.End = machine.Follow(from.free, from.family, step, mode.Duration, ready)
	if gap == len(machine.Fixed) {
		return slot, true
	}
	next := machine.Fixed[gap]
	if b.Ends[next] <= ready { // it may be a predecessor, which the step would fit before if both have length 0
		return slot, false
	}
	return slot, machine.Finish(slot.End, machine.SetupTime(step.Family, &b.Steps[next])) <= b.Steps[next].Release
}

// cursorAt returns the state in which machine k continues in a gap, which must not lie before its cursor.
func (b *Builder) cursorAt(k, gap int) cursor {
	if gap == b.cursors[k].gap {
		return b.cursors[k]
	}
	previous := b.Machines[k].Fixed[gap-1]
	return cursor{free: b.Ends[previous], family: b.Steps[previous].Family, gap: gap}
}

// GapStart returns when a slot's machine has completed all that precedes the slot, fixed steps included.
func (b *Builder) GapStart(slot Slot) int64 { return b.cursorAt(slot.Machine, slot.gap).free }

// FitsGap reports whether step s fits a gap that has begun by time now: the given one, or the cursor's if that is
// later. It takes constant time.
func (b *Builder) FitsGap(s int, mode model.Mode, gap int, now int64) bool {
	slot, fits := b.tryGap(s, mode, b.Ready(s), max(gap, b.cursors[mode.Machine].gap))
	return fits && b.GapStart(slot) <= now
}

// gapUptime returns the uptime of a bounded gap of machine k, while the gap is empty.
func (b *Builder) gapUptime(k, gap int) int64 {
	machine := &b.Machines[k]
	uptime := machine.Uptime(b.Steps[machine.Fixed[gap]].Release)
	if gap > 0 {
		uptime -= machine.Uptime(b.Ends[machine.Fixed[gap-1]])
	}
	return uptime
}

// linkWiderGaps solves the next greater element problem on the uptimes of machine k's gaps, in linear time.
func (b *Builder) linkWiderGaps(k int) []int {
	nextWider := make([]int, len(b.Machines[k].Fixed))
	for gap := range slices.Backward(nextWider) {
		uptime, next := b.gapUptime(k, gap), gap+1
		for next < len(nextWider) && b.gapUptime(k, next) <= uptime {
			next = nextWider[next]
		}
		nextWider[gap] = next
	}
	return nextWider
}
