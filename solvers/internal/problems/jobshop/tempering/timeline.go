package tempering

import "github.com/escala-sched/escala/solvers/internal/problems/general/model"

// An interval is the time that a step occupies a machine, without its setup.
type interval struct {
	start, end   int64
	step, family int32
}

// A timeline holds a machine's intervals in order. The first only gives the state in which the machine begins.
type timeline []interval

// A slot is an interval that a step could take, and where in the timeline it goes.
type slot struct {
	start, end int64
	index      int
	addedSetup int64 // to the machine's total
}

// findPlainSlot returns the earliest slot from ready on, for a machine without setups or downtime. A step goes before
// another only if it starts strictly earlier, so that the order of starts determines the machine's sequence.
func (t timeline) findPlainSlot(ready, duration int64) (start int64, index int) {
	index = len(t)
	start = max(ready, t[index-1].end)
	length := max(duration, 1)
	for next := index - 1; next > 0 && t[next].start >= ready+length; next-- {
		earlier := max(ready, t[next-1].end)
		if earlier+length <= t[next].start {
			start, index = earlier, next
		}
	}
	return start, index
}

// findSlot is [timeline.findPlainSlot] for any machine.
func (t timeline) findSlot(d *model.Data, step *model.Step, mode model.Mode, ready int64) (best slot) {
	machine := &d.Machines[mode.Machine]
	last := t[len(t)-1]
	best.start, best.end = machine.Follow(last.end, int(last.family), step, mode.Duration, ready)
	best.index, best.addedSetup = len(t), machine.SetupTime(int(last.family), step)
	for next := len(t) - 1; next > 0 && t[next].start >= ready+mode.Duration; next-- {
		before, after := &t[next-1], &t[next]
		if before.end+mode.Duration > after.start {
			continue
		}
		start, end := machine.Follow(before.end, int(before.family), step, mode.Duration, ready)
		nextStep := &d.Steps[after.step]
		nextSetup := machine.SetupTime(step.Family, nextStep)
		if start < after.start && machine.Finish(end, nextSetup) <= after.start {
			savedSetup := machine.SetupTime(int(before.family), nextStep)
			best = slot{start, end, next, machine.SetupTime(int(before.family), step) + nextSetup - savedSetup}
		}
	}
	return best
}

func (t timeline) insert(index int, inserted interval) timeline {
	t = append(t, inserted)
	for i := len(t) - 1; i > index; i-- {
		t[i] = t[i-1]
	}
	t[index] = inserted
	return t
}
