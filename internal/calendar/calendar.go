// Package calendar says when a machine or other resource is up, in integer time of any unit.
//
// A [Calendar] is a short list of segments, each of which is up, down, or follows a periodic
// [Pattern]. Its size depends on the number of exceptions, such as holidays, and not on the horizon.
package calendar

import (
	"iter"
	"math"
	"slices"
)

// Never is later than any time of a schedule, and can be added to one without overflow.
const Never = math.MaxInt64 / 4

// A Calendar is immutable, so resources can share one. It is up before time 0 and from [Calendar.End] on.
// The nil Calendar is always up.
type Calendar struct {
	segments []segment // the first starts at 0, and the last is up for ever
}

type segment struct {
	Interval
	uptimeBefore int64    // of the calendar, during [0, From)
	down         bool     // if so, pattern is nil
	pattern      *Pattern // nil if the segment is up or down throughout
	offset       int64    // time t of the calendar is time t + offset of the pattern
	uptimeOffset int64    // likewise for uptime
}

// indexAt returns the index of the segment that contains t, or 0 for a negative t.
func (c *Calendar) indexAt(t int64) int {
	low, high := 0, len(c.segments)-1
	for low < high {
		middle := int(uint(low+high) / 2)
		if c.segments[middle].To <= t {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// uptime is [Calendar.Uptime] for a time within the segment, or at its end.
func (s *segment) uptime(t int64) int64 {
	switch {
	case s.pattern != nil:
		return s.pattern.Uptime(t+s.offset) - s.uptimeOffset
	case s.down:
		return s.uptimeBefore
	}
	return s.uptimeBefore + t - s.From
}

// Uptime returns how long the calendar is up during [0, t).
func (c *Calendar) Uptime(t int64) int64 {
	if c == nil || t <= 0 {
		return t
	}
	return c.segments[c.indexAt(t)].uptime(t)
}

// Reach is the inverse of [Calendar.Uptime]: it returns the first time with the given uptime.
func (c *Calendar) Reach(uptime int64) int64 {
	if c == nil || uptime <= 0 {
		return uptime
	}
	low, high := 0, len(c.segments)-1
	for low < high {
		middle := int(uint(low+high+1) / 2)
		if c.segments[middle].uptimeBefore < uptime {
			low = middle
		} else {
			high = middle - 1
		}
	}
	s := &c.segments[low]
	if s.pattern != nil {
		return s.pattern.reach(uptime+s.uptimeOffset) - s.offset
	}
	return s.From + uptime - s.uptimeBefore
}

// Finish returns when work that begins at time t ends, if it pauses while the calendar is down.
func (c *Calendar) Finish(t, work int64) int64 {
	if c == nil || work == 0 {
		return t + work
	}
	return c.finish(t, work)
}

// finish is separate so that the compiler inlines [Calendar.Finish].
func (c *Calendar) finish(t, work int64) int64 { return c.Reach(c.Uptime(t) + work) }

// Resume returns the first time from t on at which the calendar is up.
func (c *Calendar) Resume(t int64) int64 {
	if c == nil {
		return t
	}
	return max(t, c.NextUp(t).From)
}

// NextUp returns an interval of uptime that contains c.Resume(t), for t ≥ 0. It may adjoin another.
// A search can cache it, and time the work that fits in it by addition.
func (c *Calendar) NextUp(t int64) Interval {
	if c == nil {
		return Interval{0, Never}
	}
	for i := c.indexAt(t); ; i++ {
		s := &c.segments[i]
		switch {
		case s.pattern != nil:
			next := s.pattern.nextShift(max(t, s.From) + s.offset)
			if next.From-s.offset < s.To {
				return Interval{max(s.From, next.From-s.offset), min(next.To-s.offset, s.To)}
			}
		case !s.down:
			return s.Interval
		}
		t = s.To
	}
}

// NextPause returns the first maximal interval of downtime within [t, Never), or {Never, Never}.
func (c *Calendar) NextPause(t int64) Interval {
	for t < Never {
		up := c.NextUp(t)
		if up.From > t {
			return Interval{t, up.From}
		}
		t = up.To
	}
	return Interval{Never, Never}
}

// Pauses yields, in order, the intervals of downtime that overlap [from, to). The first is clipped to
// begin no sooner than from.
func (c *Calendar) Pauses(from, to int64) iter.Seq[Interval] {
	return func(yield func(Interval) bool) {
		for pause := c.NextPause(max(from, 0)); pause.From < min(to, Never); pause = c.NextPause(pause.To) {
			if !yield(pause) {
				return
			}
		}
	}
}

// End returns a time from which the calendar is always up.
func (c *Calendar) End() int64 {
	if c == nil {
		return 0
	}
	return c.segments[len(c.segments)-1].From
}

// Equal reports whether two calendars were built alike, and so are up at the same times.
func (c *Calendar) Equal(other *Calendar) bool {
	if c == other || c == nil || other == nil {
		return c == other
	}
	return slices.EqualFunc(c.segments, other.segments, func(a, b segment) bool {
		return a.Interval == b.Interval && a.down == b.down && a.offset == b.offset && a.pattern.equal(b.pattern)
	})
}
