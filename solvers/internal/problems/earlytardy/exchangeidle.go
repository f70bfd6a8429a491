package earlytardy

import "math"

// tryWithIdle makes the exchange on machines that may wait, if it costs no more than limit. The dual
// prices of the present timing turn most exchanges away in O(1); the rest re-time only the blocks
// that they disturb.
func (s *annealer) tryWithIdle(e *exchange, limit int64) (steps int) {
	steps = 80 + 15*(e.a.length()+e.b.length())
	if s.estimate(e.a, e.b)+s.estimate(e.b, e.a) > limit {
		return steps
	}
	rewrites := s.rewrites(e)
	var change int64
	for i := range rewrites {
		cost, timed := s.retime(&rewrites[i])
		change, steps = change+cost, steps+60+30*timed
	}
	if change > limit {
		return steps
	}
	for _, r := range rewrites {
		s.machineSequences[r.machine] = s.machineSequences[r.machine].splice(r.from, r.to, r.jobs, s.data)
		s.machineSequences[r.machine].setTimes(r.from, r.ends)
		steps += 30 + 10*len(r.jobs) + (len(s.machineSequences[r.machine])-r.from)/2
	}
	s.moved(change)
	return steps
}

// estimate prices putting the jobs of source in place, with the neighbours pushed or pulled at
// their dual prices. It is optimistic.
func (s *annealer) estimate(place, source span) int64 {
	l, incoming := s.machineSequences[place.machine], s.machineSequences[source.machine][source.from:source.to]
	var length, old int64
	for i := range incoming {
		length += incoming[i].duration
	}
	for i := place.from; i < place.to; i++ {
		old += l[i].cost(l[i].end)
	}
	opens, closes := l[place.from-1].end, s.horizon()
	if place.to < len(l) {
		closes = l[place.to].start()
	}
	before, after := -l[place.from-1].slope, -l[place.to-1].slope
	if len(incoming) == 0 {
		return min(before, after)*(opens-closes) - old
	}
	low, high := max(min(opens, closes-length)-length/2, 0), max(opens, closes-length)+length/2
	least := int64(math.MaxInt64)
	for _, start := range [...]int64{low, high, min(max(incoming[0].due-incoming[0].duration, low), high)} {
		cost, end := before*(opens-start)+after*(start+length-closes), start
		for i := range incoming {
			end += incoming[i].duration
			cost += incoming[i].cost(end)
		}
		least = min(least, cost)
	}
	return least - old
}

// retime widens a rewrite to whole blocks, and further until its best timing stays clear of its
// neighbours, which is then the best timing of the whole machine. It returns the change in cost and
// how many jobs it timed.
func (s *annealer) retime(r *rewrite) (change int64, timed int) {
	l := s.machineSequences[r.machine]
	for left, right := true, true; left || right; {
		from, to := r.from, r.to
		if left && from > 1 {
			from = l.blockStart(from - 1)
		}
		if right && to < len(l) {
			to = l.blockEnd(to)
		}
		s.spare = l.appendJobs(append(l.appendJobs(s.spare[:0], from, r.from), r.jobs...), r.to, to)
		r.jobs, s.spare, r.from, r.to = s.spare, r.jobs, from, to
		change, timed = s.timer.run(r.jobs), timed+len(r.jobs)
		ends := s.timer.ends
		left = len(ends) > 0 && from > 1 && ends[0]-s.jobs[r.jobs[0]].duration <= l[from-1].end
		right = len(ends) > 0 && to < len(l) && ends[len(ends)-1] >= l[to].start()
	}
	r.ends = append(r.ends[:0], s.timer.ends...)
	for i := r.from; i < r.to; i++ {
		change -= l[i].cost(l[i].end)
	}
	return change, timed
}

// setTimes gives whole blocks from a position on their optimal completion times.
func (l machineSequence) setTimes(from int, ends []int64) {
	for i, end := range ends {
		l[from+i].end = end
	}
	if from == 1 {
		l[0].slope = 0
	}
	l.balance(from, from+len(ends))
}
