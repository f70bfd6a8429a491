package calendar

import (
	"cmp"
	"slices"
)

// An Interval is the half-open range of times [From, To).
type Interval struct{ From, To int64 }

// Merge sorts intervals in place, drops the empty ones, and joins those that overlap or touch.
func Merge(intervals []Interval) []Interval {
	slices.SortFunc(intervals, func(a, b Interval) int { return cmp.Compare(a.From, b.From) })
	merged := intervals[:0]
	for _, interval := range intervals {
		last := len(merged) - 1
		switch {
		case interval.From >= interval.To:
		case last >= 0 && interval.From <= merged[last].To:
			merged[last].To = max(merged[last].To, interval.To)
		default:
			merged = append(merged, interval)
		}
	}
	return merged
}

// A Pattern is a set of shifts that repeats from time 0, such as a working week. It is immutable.
type Pattern struct {
	period int64
	uptime int64   // in one period
	shifts []shift // sorted, disjoint, and within [0, period)
}

type shift struct {
	Interval
	uptimeBefore int64 // from the start of the period
}

// NewPattern returns the pattern that is up during the given shifts of each period. A shift starts
// within [0, period), and may run on into the next period. At least one shift must not be empty.
func NewPattern(period int64, shifts []Interval) *Pattern {
	wrapped := make([]Interval, 0, len(shifts)+1)
	for _, s := range shifts {
		wrapped = append(wrapped, Interval{s.From, min(s.To, period)})
		if s.To > period {
			wrapped = append(wrapped, Interval{0, s.To - period})
		}
	}
	wrapped = Merge(wrapped)
	p := &Pattern{period: period, shifts: make([]shift, len(wrapped))}
	for i, interval := range wrapped {
		p.shifts[i] = shift{interval, p.uptime}
		p.uptime += interval.To - interval.From
	}
	return p
}

// Project returns the pattern as seen on a time axis that advances only while axis is up. The two
// patterns have the same period, and axis is up whenever p is.
func (p *Pattern) Project(axis *Pattern) *Pattern {
	shifts := make([]Interval, len(p.shifts))
	for i, s := range p.shifts {
		shifts[i] = Interval{axis.Uptime(s.From), axis.Uptime(s.To)}
	}
	return NewPattern(axis.uptime, shifts)
}

// locate returns the start of the period that contains t ≥ 0, the number of whole periods before it,
// and the index of the first shift of that period to end after t, which may be len(p.shifts).
func (p *Pattern) locate(t int64) (periodStart, periodCount int64, index int) {
	periodCount = t / p.period
	periodStart = periodCount * p.period
	high := len(p.shifts)
	for index < high {
		middle := int(uint(index+high) / 2)
		if p.shifts[middle].To <= t-periodStart {
			index = middle + 1
		} else {
			high = middle
		}
	}
	return periodStart, periodCount, index
}

// Uptime returns how long the pattern is up during [0, t), for t ≥ 0.
func (p *Pattern) Uptime(t int64) int64 {
	periodStart, periodCount, index := p.locate(t)
	if index == len(p.shifts) {
		return (periodCount + 1) * p.uptime
	}
	s := &p.shifts[index]
	return periodCount*p.uptime + s.uptimeBefore + max(t-periodStart-s.From, 0)
}

// reach returns the first time t with p.Uptime(t) == uptime, for uptime > 0.
func (p *Pattern) reach(uptime int64) int64 {
	periodCount := (uptime - 1) / p.uptime
	uptime -= periodCount * p.uptime
	low, high := 0, len(p.shifts)-1
	for low < high {
		middle := int(uint(low+high+1) / 2)
		if p.shifts[middle].uptimeBefore < uptime {
			low = middle
		} else {
			high = middle - 1
		}
	}
	s := &p.shifts[low]
	return periodCount*p.period + s.From + uptime - s.uptimeBefore
}

// nextShift returns the first shift that ends after t ≥ 0.
func (p *Pattern) nextShift(t int64) Interval {
	periodStart, _, index := p.locate(t)
	if index == len(p.shifts) {
		periodStart, index = periodStart+p.period, 0
	}
	return Interval{periodStart + p.shifts[index].From, periodStart + p.shifts[index].To}
}

func (p *Pattern) equal(other *Pattern) bool {
	if p == other || p == nil || other == nil {
		return p == other
	}
	return p.period == other.period && slices.Equal(p.shifts, other.shifts)
}
