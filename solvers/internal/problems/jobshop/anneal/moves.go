package anneal

// The mix of moves, in percent, as tuned on shops of 100 to 1,000 steps. The rest are short shifts.
const (
	longShifts = 20 // which drag much of the job along
	runMoves   = 10
	toKin      = 15
	swaps      = 30
	elsewhere  = 55 // of any of those, to another machine if the step has one
)

// How far a move goes, in places.
const (
	shortReach = 3
	longReach  = 25
	runReach   = 9
	kinReach   = 100
	longestRun = 8
)

// propose makes a random move of step s, and reports whether it could.
func (a *annealer) propose(s int32) bool {
	at, modes := &a.tasks[s], a.Steps[s].Modes
	k, place := at.machine, s
	if len(modes) > 1 && a.rand.Intn(100) < elsewhere {
		if k = int32(modes[a.rand.Intn(len(modes)-1)].Machine); k == at.machine {
			k = int32(modes[len(modes)-1].Machine)
		}
		place = a.taskAt(k, at.end-at.duration/2)
	}
	distance := a.distance(shortReach)
	if k != at.machine {
		distance--
	}
	switch kind := a.rand.Intn(100); {
	case kind < longShifts:
		return a.insert(s, a.walk(s, place, a.distance(min(longReach, len(a.Steps)/len(a.Machines)+1)), a.coin()))
	case kind < longShifts+runMoves:
		return a.moveRun(s, place)
	case kind < longShifts+runMoves+toKin && a.hasSetups:
		return a.insert(s, a.kin(s, place))
	case kind < longShifts+runMoves+toKin+swaps:
		return a.swap(s, a.tasks[a.walk(s, place, distance, a.coin())].next)
	}
	return a.insert(s, a.walk(s, place, distance, a.coin()))
}

// distance draws from 1 to most, the small ones more often.
func (a *annealer) distance(most int) int { return a.rand.Between(1, a.rand.Between(1, most)) }

func (a *annealer) coin() bool { return a.rand.Uint64()&1 == 0 }

// taskAt returns the last task of machine k that is half done by some time. The sweep keeps a finger near it.
func (a *annealer) taskAt(k int32, time int64) int32 {
	tasks, s := a.tasks, a.fingers[k]
	if tasks[s].machine != k {
		s = a.head(k)
	}
	for ; tasks[s].slot >= 0 && tasks[s].end-tasks[s].duration/2 > time; s = tasks[s].prev {
		a.effort += 2
	}
	for next := tasks[s].next; next != none && tasks[next].end-tasks[next].duration/2 <= time; next = tasks[s].next {
		s, a.effort = next, a.effort+2
	}
	a.fingers[k] = s
	return s
}

// walk returns the task for step s to follow, so many places from that after another task, or as far as the list goes.
func (a *annealer) walk(s, from int32, distance int, forward bool) int32 {
	tasks := a.tasks
	if from == s && !forward {
		from = tasks[s].prev
	}
	for a.effort += 2 * distance; distance > 0; distance-- {
		if forward && tasks[from].next != none {
			from = tasks[from].next
		} else if !forward && tasks[from].slot >= 0 {
			from = tasks[from].prev
		}
	}
	return from
}

// kin returns a place for step s within the next run of its family, one way or the other.
func (a *annealer) kin(s, from int32) int32 {
	family, forward, away := a.tasks[s].family, a.coin(), from != s
	for range kinReach {
		if a.tasks[from].family != family {
			away = true
		} else if away {
			return a.walk(s, from, a.rand.Intn(2), false)
		}
		next := a.walk(none, from, 1, forward)
		if next == from {
			break
		}
		from = next
	}
	return from
}

// continues reports whether a step has a successor of its family, on a machine where that saves a setup.
func (a *annealer) continues(s int32) bool {
	at := &a.tasks[s]
	return at.slot >= 0 && at.next != none && a.tasks[at.next].family == at.family && a.Machines[at.machine].Setups != nil
}

// moveRun moves step s, and those of its family just after it, to between two other runs.
func (a *annealer) moveRun(s, from int32) bool {
	forward, last, count := a.coin(), s, 1
	for ; count < longestRun && a.continues(last); count++ {
		last = a.tasks[last].next
	}
	if from == s && forward {
		from = last
	}
	from = a.walk(s, from, a.distance(runReach), forward)
	for i := 0; i < longestRun && a.continues(from); i++ {
		from = a.walk(none, from, 1, forward)
	}
	for ; count > 0 && s != none; count-- {
		next := a.tasks[s].next
		if !a.insert(s, from) {
			return false
		}
		from, s = s, next
	}
	return true
}

func (a *annealer) swap(s, other int32) bool {
	if other == none || other == s {
		return false
	}
	prev := a.tasks[s].prev
	return a.insert(s, other) && (prev == other || a.insert(other, prev))
}
