package earlytardy

import "slices"

// A slot is a job in its place on a machine.
type slot struct {
	job
	index int
	end   int64
	// slope sums, over this slot and those before it, what one tick of delay would cost.
	slope int64
}

func (s *slot) start() int64 { return s.end - s.duration }

// A machineSequence is one machine's slots, behind an empty one that ends at time 0.
type machineSequence []slot

// shiftCost returns what it costs to move the slots from..to−1 later by shift.
func (l machineSequence) shiftCost(from, to int, shift int64) int64 {
	var change int64
	slots := l[from:to]
	for i := range slots {
		s := &slots[i]
		change += s.cost(s.end+shift) - s.cost(s.end)
	}
	return change
}

// shiftBound is the tangent of shiftCost, and so, costs being convex, a lower bound on it in O(1).
func (l machineSequence) shiftBound(from, to int, shift int64) int64 {
	return shift * (l[to-1].slope - l[from-1].slope)
}

// positionAt returns the first position whose slot ends after the time, or len(l).
func (l machineSequence) positionAt(time int64) int {
	low := 0
	for size := len(l); size > 1; size -= size / 2 {
		if middle := low + size/2; l[middle].end <= time {
			low = middle
		}
	}
	return low + 1
}

// appendJobs appends the job indices of the slots from..to−1.
func (l machineSequence) appendJobs(jobs []int, from, to int) []int {
	for i := from; i < to; i++ {
		jobs = append(jobs, l[i].index)
	}
	return jobs
}

// splice returns the machine sequence with new jobs, not yet timed, in place of the slots from..to−1.
func (l machineSequence) splice(from, to int, jobs []int, d *data) machineSequence {
	tail, length := l[to:], len(l)+len(jobs)-(to-from)
	if length != len(l) {
		l = slices.Grow(l, max(length-len(l), 0))[:length]
		copy(l[from+len(jobs):], tail)
	}
	for i, j := range jobs {
		l[from+i] = slot{job: d.jobs[j], index: j}
	}
	return l
}

// pack runs the slots from a position on without a pause, and returns how many it had to touch. It
// stops early past the last changed slot, if it finds the rest as it should be.
func (l machineSequence) pack(from, changedTo int) int {
	end, slope := l[from-1].end, l[from-1].slope
	for i := from; i < len(l); i++ {
		s := &l[i]
		end += s.duration
		step := s.late
		if end < s.due {
			step = -s.early
		}
		slope += step
		if i >= changedTo && s.end == end && s.slope == slope {
			return i - from
		}
		s.end, s.slope = end, slope
	}
	return len(l) - from
}

// blockStart returns the first position of the run without a pause that holds the given one.
func (l machineSequence) blockStart(position int) int {
	for position > 1 && l[position-1].end == l[position].start() {
		position--
	}
	return position
}

// blockEnd returns the position after the run without a pause that holds the given one.
func (l machineSequence) blockEnd(position int) int {
	for position++; position < len(l) && l[position-1].end == l[position].start(); {
		position++
	}
	return position
}

// balance sets the slopes of optimally timed blocks from..to−1 to their dual values. A job that
// ends on its due date may have any slope from −early to late: it takes the one that leaves no
// block wanting to move, and no part of one wanting to break off.
func (l machineSequence) balance(from, to int) {
	for first := from; first < to; {
		last := l.blockEnd(first)
		var lacking, price int64
		for i := first; i < last; i++ {
			l[i].slope = l[i].late
			if l[i].end <= l[i].due {
				l[i].slope = -l[i].early
			}
			lacking -= l[i].slope
		}
		for i := last - 1; i >= first; i-- {
			if s := &l[i]; s.end == s.due {
				raise := min(s.early+s.late, max(lacking, -price-s.slope, 0))
				s.slope, lacking = s.slope+raise, lacking-raise
			}
			price += l[i].slope
		}
		// Sums count up to 0 at each block's end, so that no other block's need change.
		if first == 1 {
			l[0].slope = -price
		}
		for i := first; i < last; i++ {
			price -= l[i].slope
			l[i].slope = -price
		}
		first = last
	}
}
