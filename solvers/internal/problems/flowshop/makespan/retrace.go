package makespan

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/problem"
)

// RetraceJohnson says where a sequence first leaves Johnson's rule, or returns nil.
func (l *Line) RetraceJohnson(order []int, names *problem.TraceRecorder) *problem.Departure {
	t := l.twoStages()
	for range max(l.m-1, 1) {
		t.widen()
	}
	departure, _ := t.retrace(order, names)
	return departure
}

// retrace peels jobs off either end while the rule would put them there, and counts them.
func (t *twoStages) retrace(order []int, names *problem.TraceRecorder) (departure *problem.Departure, peeled int) {
	for front, back := 0, t.n-1; front <= back; peeled++ {
		j := slices.MinFunc(order[front:back+1], t.compareShorter)
		switch least := t.shorter(j); least {
		case t.first[order[front]]:
			front++
		case t.second[order[back]]:
			back--
		default:
			stage, other := t.stageNames(names)
			end, place := "first", front
			if t.first[j] != least {
				stage, end, place = other, "last", back
			}
			return problem.Departf(j, "Of the jobs left, %s has the shortest time, %s on %s, so it takes the %s free place, %d, but %s stands there.",
				names.Job(j), t.scale.Text(least), stage, end, place+1, names.Job(order[place])), peeled
		}
	}
	return nil, peeled
}

// RetraceCDS accepts a sequence that Johnson's rule gives in one trial, if each other trial may give none shorter.
func (l *Line) RetraceCDS(order []int, names *problem.TraceRecorder) *problem.Departure {
	var nearest, beaten *problem.Departure
	end, furthest, found := l.makespan(order), -1, false
	for t := l.twoStages(); t.span == 0 || t.span < l.m-1; {
		t.widen()
		departure, peeled := t.retrace(order, names)
		if departure == nil {
			found = true
			continue
		}
		first, second := t.stageNames(names)
		if peeled > furthest {
			nearest, furthest = problem.Departf(departure.Job, "No trial gives this order; nearest is that of %s against %s. %s", first, second, departure.Why), peeled
		}
		if longest := t.longestMakespan(end); longest < end {
			beaten = problem.Departf(departure.Job, "This order has a makespan of %s, but the trial of %s against %s gives %s.", l.scale.Text(end), first, second, l.scale.Text(longest))
		}
	}
	if !found {
		return nearest
	}
	return beaten
}

// mostSequences ends the search among a trial's ties: seven jobs that all tie have as many orders.
const mostSequences = 5040

// longestMakespan returns the worst that the rule gives under any way of breaking ties, or the first that is enough.
func (t *twoStages) longestMakespan(enough int64) (longest int64) {
	left, order, tried := t.byShorter(), make([]int, t.n), 0
	var fill func(i, front int)
	fill = func(i, front int) {
		if i == t.n {
			longest, tried = max(longest, t.makespan(order)), tried+1
		}
		for next := i; next < t.n && t.compareShorter(left[i], left[next]) == 0 && longest < enough && tried < mostSequences; next++ {
			left[i], left[next] = left[next], left[i]
			j := left[i]
			if t.first[j] <= t.second[j] {
				order[front] = j
				fill(i+1, front+1)
			}
			if t.first[j] >= t.second[j] {
				order[t.n-1-(i-front)] = j
				fill(i+1, front)
			}
			left[i], left[next] = left[next], left[i]
		}
	}
	fill(0, 0)
	return longest
}

// RetracePalmer says where a sequence first leaves the order of the slope index, or returns nil.
func (l *Line) RetracePalmer(order []int, names *problem.TraceRecorder) *problem.Departure {
	slopes := l.slopes()
	for i, given := range order {
		if j := slices.MaxFunc(order[i:], func(a, b int) int { return cmp.Compare(slopes[a], slopes[b]) }); j != given {
			return problem.Departf(j, "Place %d has %s (%s), but %s has the highest slope index left (%s).",
				i+1, names.Job(given), l.scale.Text(int64(slopes[given])), names.Job(j), l.scale.Text(int64(slopes[j])))
		}
	}
	return nil
}
