package parallel

import "math"

// price returns the energy of a machine sequence after an edit, or +Inf if that breaks a rule or is sure to pass the limit.
//
// With leap it concatenates subsequences (Kramer and Subramanian, 2019): a stretch of jobs that stays
// on its machine shifts as one, and is priced in constant time by the tangent to its cost. What comes
// back is then a lower bound, which refuses most moves, unless it is said to be exact.
func (a *annealer) price(e *edit, leap bool, limit float64) (energy float64, exact bool) {
	l, exact := e.machineSequence, true
	kept := &l.slots[e.keep]
	t, family, pause, timed := kept.tally, kept.family, kept.pause, 0
	for x := range e.pieces[:e.count] {
		p := &e.pieces[x]
		slots, own := p.machineSequence.slots[:p.to], p.machineSequence == l
		tail := own && p.to == len(l.slots)
		for i := p.from; i < len(slots); i++ {
			at := &slots[i]
			job, duration, setup := &a.jobs[at.job], l.durations[at.job], at.setup
			if !own || i == p.from {
				setup = l.setups.Between(int(family), int(at.family)) + job.setup
			}
			free, start := t.end, max(t.end+setup, job.release)
			if t.end = start + duration; t.end > l.down[pause].From {
				start, t.end, pause = l.follow(free, setup, job.release, duration, pause)
				a.steps += stepsPerPause
			}
			if timed++; duration == barred || job.fixed && start != job.release {
				a.steps += stepsPerEdit + stepsPerJob*timed
				return math.Inf(1), true
			}
			t.work, t.worst, family = t.work+setup+duration, max(t.worst, t.end-job.due), at.family
			t.cost += job.cost(t.end) + float64(a.Prices.Setup*float64(setup))
			if !own {
				continue
			}
			shift, through := t.end-at.end, len(slots)-1
			switch {
			case tail && shift == 0: // the rest is as it was
			case tail && shift > 0 && t.cost+slots[through].cost-at.cost > limit:
				a.steps += stepsPerEdit + stepsPerJob*timed
				return math.Inf(1), true
			case leap && pause >= at.pause: // a job that gets ahead of a pause gains more than those behind it
				through = min(through, int(at.stretch))
			default:
				continue
			}
			if through == i {
				continue
			}
			next, last := &slots[i+1], &slots[through]
			t.cost += last.cost - at.cost + float64(float64(shift)*(last.slope-at.slope))
			if -shift >= next.nearest {
				t.cost -= last.late - at.late
			}
			if through == len(l.slots)-1 {
				t.worst = max(t.worst, next.latest+shift)
			}
			if tail && shift == 0 {
				t.end, pause = last.end, last.pause
			} else {
				t.end, pause = l.finish(t.end, last.work-at.work, pause)
				exact = false
			}
			t.work, family, i = t.work+last.work-at.work, last.family, through
		}
	}
	a.steps += stepsPerEdit + stepsPerJob*timed
	return a.energy(&t), exact
}
