package parallel

import (
	"slices"

	"github.com/escala-sched/escala/internal/calendar"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
)

// A job holds what pricing reads of it, with its weight already in its prices.
type job struct {
	release, due          int64
	setup                 int64 // its own, beside the changeover
	flow, tardiness, late float64
	released              int64 // whence its flow time counts, which a pin or freeze does not move
	fixed                 bool
}

// cost returns what the job adds to the sums if it ends at the given time.
func (j *job) cost(end int64) float64 {
	cost := float64(j.flow * float64(end-j.released))
	if end > j.due {
		cost += j.late + float64(j.tardiness*float64(end-j.due))
	}
	return cost
}

// barred is the duration of a job on a machine that may not run it.
const barred = -1

// A machineSequence is one machine's sequence, with sums by which an edit is priced without timing all of it.
type machineSequence struct {
	index     int
	slots     []slot  // the first stands for the machine at time 0
	durations []int64 // by job
	setups    *model.Setups
	calendar  *calendar.Calendar
	down      []calendar.Interval // its first pauses, as far as any timing has reached
	energy    float64
	unsaved   bool // it differs from the best plan's
}

// A tally is a machine's state after some jobs.
type tally struct {
	end   int64
	work  int64   // durations and setups
	worst int64   // tardiness
	cost  float64 // of the measures that are sums
}

// A slot is one place in a machine sequence.
type slot struct {
	job, family   int32
	pause         int32 // the first that may lie ahead
	stretch       int32 // the last slot that follows this one with no wait, pause or pin between
	setup, setups int64 // before it, and so far
	tally
	slope, late float64 // so far: what a tick's delay of each job costs at least, and the price of being late
	// From here on: the greatest lateness, and the least of a job that is late.
	latest, nearest int64
}

func (l *machineSequence) last() *slot { return &l.slots[len(l.slots)-1] }

func (l *machineSequence) meanSetup() float64 {
	return float64(l.last().setups+1) / float64(len(l.slots))
}

// finish is [model.Machine.Finish] for a walk down the machine sequence, which knows the next pause and need not search.
func (l *machineSequence) finish(t, work int64, pause int32) (end int64, next int32) {
	for l.down[pause].To <= t {
		pause = l.nextPause(pause)
	}
	for ; work > 0 && t+work > l.down[pause].From; pause = l.nextPause(pause) {
		t, work = l.down[pause].To, work-max(l.down[pause].From-t, 0)
	}
	return t + work, pause
}

// nextPause returns the index after pause, and lists that pause if it is new.
func (l *machineSequence) nextPause(pause int32) int32 {
	if int(pause)+1 == len(l.down) {
		l.listPause()
	}
	return pause + 1
}

// listPause is rare, and kept out of line so that [machineSequence.nextPause] is inlined.
//
//go:noinline
func (l *machineSequence) listPause() {
	l.down = append(l.down, l.calendar.NextPause(l.down[len(l.down)-1].To))
}

// follow times a job that may meet downtime.
func (l *machineSequence) follow(free, setup, release, duration int64, pause int32) (start, end int64, next int32) {
	start, pause = l.finish(free, setup, pause)
	start = max(start, release)
	end, pause = l.finish(start, duration, pause)
	return start, end, pause
}

// slotAt returns the first slot that ends at time t or later, or else the machine sequence's length.
func (l *machineSequence) slotAt(t int64) int {
	low := 0
	for size := len(l.slots); size > 1; size -= size / 2 {
		low += size / 2 & int((l.slots[low+size/2].end-t)>>63) // a branch here would be guessed wrong half the time
	}
	return low + 1
}

// rewrite puts jobs in place of all that follow slot keep.
func (s *schedule) rewrite(l *machineSequence, keep int, jobs []int) {
	l.slots = slices.Grow(l.slots[:keep+1], len(jobs))[:keep+1+len(jobs)]
	for x, j := range jobs {
		i := keep + 1 + x
		before, at, job, duration := &l.slots[i-1], &l.slots[i], &s.jobs[j], l.durations[j]
		at.job, at.family, s.places[j] = int32(j), s.families[j], place{int32(l.index), int32(i)}
		at.setup = l.setups.Between(int(before.family), int(at.family)) + job.setup
		at.end, at.pause = max(before.end+at.setup, job.release)+duration, before.pause
		if at.end > l.down[at.pause].From {
			_, at.end, at.pause = l.follow(before.end, at.setup, job.release, duration, at.pause)
		}
		at.setups = before.setups + at.setup
		at.work, at.worst = before.work+at.setup+duration, max(before.worst, at.end-job.due)
		at.cost = before.cost + job.cost(at.end) + float64(s.Prices.Setup*float64(at.setup))
		at.slope, at.late = before.slope+job.flow, before.late
		if at.end > job.due {
			at.slope, at.late = at.slope+job.tardiness, at.late+job.late
		}
	}
	s.lookAhead(l, keep)
	s.steps += stepsPerRewrite * len(jobs)
}

// lookAhead gives each slot what it knows of those after it, going back until nothing changes.
func (s *schedule) lookAhead(l *machineSequence, keep int) {
	stretch, latest, nearest := int32(len(l.slots)-1), int64(-model.Never), int64(model.Never)
	for i := len(l.slots) - 1; i > 0; i-- {
		at, before := &l.slots[i], &l.slots[i-1]
		job := &s.jobs[at.job]
		lateness := at.end - job.due
		if latest = max(latest, lateness); lateness > 0 {
			nearest = min(nearest, lateness)
		}
		if i <= keep && at.stretch == stretch && at.latest == latest && at.nearest == nearest {
			return
		}
		at.stretch, at.latest, at.nearest = stretch, latest, nearest
		if job.fixed || at.end-before.end != at.work-before.work {
			stretch = int32(i - 1)
		}
		s.steps += stepsPerLookAhead
	}
}
