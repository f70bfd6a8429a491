package tempering

import (
	"slices"
	"sort"

	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/search"
)

// The mix of moves, in percent. The rest exchange the time windows of two jobs.
const advanceStepPercent, shiftJobPercent, compactJobPercent = 50, 27, 15

// shiftScale is the typical distance of a move of a job, in mean durations.
const shiftScale = 5

// A neighbourhood draws moves. A move is a list of steps with new keys, sorted by key.
type neighbourhood struct {
	*model.Data
	random     *search.Rand
	shiftTicks float64

	schedule *schedule
	moved    []entry
}

func newNeighbourhood(d *model.Data, random *search.Rand) *neighbourhood {
	return &neighbourhood{Data: d, random: random, shiftTicks: shiftScale * d.MeanDuration()}
}

// draw returns a random move of the schedule, which may be empty. It is valid until the next call.
func (n *neighbourhood) draw(s *schedule) []entry {
	n.schedule, n.moved = s, n.moved[:0]
	step := n.random.Intn(len(n.Steps))
	job := &n.Jobs[n.Steps[step].Job]
	kind := n.random.Intn(100)
	switch {
	case n.Steps[step].Fixed:
	case kind < advanceStepPercent:
		n.advanceStep(job, step)
	case kind < advanceStepPercent+shiftJobPercent:
		n.shiftJob(job, step)
	case kind < advanceStepPercent+shiftJobPercent+compactJobPercent:
		n.compactJob(job, step)
	default:
		n.exchangeJobs(job, &n.Jobs[n.random.Intn(len(n.Jobs))])
	}
	return n.moved
}

func (n *neighbourhood) flipCoin() bool { return n.random.Uint64()&1 == 0 }

// move gives a step a key and a machine. It reports false if the step is pinned or has moved already.
func (n *neighbourhood) move(step int, key int64, machine int32) bool {
	isSame := func(e entry) bool { return int(e.step) == step }
	hasArcsToOtherJobs := len(n.Jobs[n.Steps[step].Job].After)+len(n.Jobs[n.Steps[step].Job].Before) > 0
	if n.Steps[step].Fixed || hasArcsToOtherJobs && slices.ContainsFunc(n.moved, isSame) {
		return false
	}
	if len(n.Steps[step].Modes) == 1 {
		machine = n.schedule.machines[step]
	}
	n.moved = insertByTime(n.moved, entry{key, int32(step), machine})
	return true
}

// moveRange moves the steps from first to last of one job to the keys that findKey gives, which must not decrease.
// Steps that would then be on the wrong side of them come along.
func (n *neighbourhood) moveRange(first, last int, findKey func(step int) int64) {
	n.pullPredecessors(first, findKey(first))
	for step := first; step <= last; step++ {
		n.move(step, findKey(step), anyMachine)
	}
	n.pushSuccessors(last, findKey(last))
}

func (n *neighbourhood) lengthOf(step int) int64 {
	return max(n.schedule.ends[step]-n.schedule.starts[step], 1)
}

func (n *neighbourhood) pullPredecessors(step int, key int64) {
	for _, arc := range n.Steps[step].Incoming {
		latest := key - n.lengthOf(arc.From)
		if n.schedule.starts[arc.From] > latest && n.move(arc.From, latest, n.schedule.machines[arc.From]) {
			n.pullPredecessors(arc.From, latest)
		}
	}
}

func (n *neighbourhood) pushSuccessors(step int, key int64) {
	earliest := key + n.lengthOf(step)
	for _, arc := range n.Steps[step].Outgoing {
		if n.schedule.starts[arc.To] < earliest && n.move(arc.To, earliest, n.schedule.machines[arc.To]) {
			n.pushSuccessors(arc.To, earliest)
		}
	}
}

// advanceStep moves a step that waits for its machine ahead of one or a few others there, or else to another machine.
// Half of the time, the rest of its job advances by as much.
func (n *neighbourhood) advanceStep(job *model.Job, step int) {
	s, modes := n.schedule, n.Steps[step].Modes
	machine, key := int32(modes[n.random.Intn(len(modes))].Machine), s.starts[step]
	passCount := 1
	if n.random.Intn(3) == 0 {
		passCount += n.random.Intn(4)
	}
	if machine != s.machines[step] {
		passCount -= n.random.Intn(2)
	} else if step > job.First && s.ends[step-1] == key {
		return
	}
	index := sort.Search(len(s.list), func(i int) bool { return s.list[i].time >= key })
	for index--; index >= 0 && passCount > 0; index-- {
		if s.list[index].machine == machine {
			key, passCount = s.list[index].time, passCount-1
		}
	}
	n.pullPredecessors(step, key)
	n.move(step, key, machine)
	for next, isCarried := step+1, n.flipCoin(); isCarried && next <= job.Last; next++ {
		n.move(next, s.starts[next]-(s.starts[step]-key), s.machines[next])
	}
}

// shiftJob moves a job, or its steps from one on, later; or a job, or its steps up to one, earlier.
func (n *neighbourhood) shiftJob(job *model.Job, step int) {
	distance := 1 + int64(2*n.shiftTicks*n.random.Float()*n.random.Float())
	if n.random.Intn(8) == 0 {
		distance *= 4
	}
	first, last := job.First, job.Last
	isLater, isWholeJob := n.flipCoin(), n.flipCoin()
	switch {
	case isWholeJob:
	case isLater:
		first = step
	default:
		last = step
	}
	if !isLater {
		distance = -distance
	}
	n.moveRange(first, last, func(step int) int64 { return n.schedule.starts[step] + distance })
}

// compactJob positions a job's steps without waiting time between them, with the given one near its present start.
func (n *neighbourhood) compactJob(job *model.Job, step int) {
	key := n.schedule.starts[step] + int64(n.shiftTicks*(float64(2*n.random.Float())-1))
	for earlier := job.First; earlier < step; earlier++ {
		key -= n.lengthOf(earlier)
	}
	n.pullPredecessors(job.First, key)
	for next := job.First; next <= job.Last; next++ {
		n.move(next, key, anyMachine)
		key += n.lengthOf(next)
	}
	n.pushSuccessors(job.Last, key-n.lengthOf(job.Last))
}

// exchangeJobs maps each of two jobs linearly onto the other's time window, if they end near each other.
func (n *neighbourhood) exchangeJobs(a, b *model.Job) {
	starts, ends := n.schedule.starts, n.schedule.ends
	distance := float64(max(ends[a.Last]-ends[b.Last], ends[b.Last]-ends[a.Last]))
	if a == b || distance > 4*n.shiftTicks*n.random.Float() {
		return
	}
	for _, pair := range [][2]*model.Job{{a, b}, {b, a}} {
		job, other := pair[0], pair[1]
		stretch := float64(ends[other.Last]-starts[other.First]) / float64(max(ends[job.Last]-starts[job.First], 1))
		n.moveRange(job.First, job.Last, func(step int) int64 {
			return starts[other.First] + int64(stretch*float64(starts[step]-starts[job.First]))
		})
	}
}
