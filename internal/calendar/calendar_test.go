package calendar

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// generateCalendar returns a random calendar, and whether it is up at each time until past its end.
func generateCalendar(random *rand.Rand) (*Calendar, []bool) {
	var b Builder
	var up []bool
	for range random.IntN(6) {
		period, offset, from := 2+random.Int64N(9), random.Int64N(30), int64(len(up))
		var shifts []Interval
		for range 1 + random.IntN(3) {
			start := random.Int64N(period)
			shifts = append(shifts, Interval{start, start + 1 + random.Int64N(period/2)})
		}
		until, kind := from+random.Int64N(40), random.IntN(4)
		for t := from; t < until; t++ {
			inShift := slices.ContainsFunc(shifts, func(s Interval) bool {
				return (t+offset-s.From+period)%period < s.To-s.From
			})
			up = append(up, kind == 0 || kind > 1 && inShift)
		}
		switch kind {
		case 0:
			b.AppendUp(until)
		case 1:
			b.AppendDown(until)
		default:
			b.AppendPattern(NewPattern(period, shifts), offset, until)
		}
	}
	up = append(up, slices.Repeat([]bool{true}, 60)...)
	var downtimes []Interval
	for range random.IntN(4) {
		from := random.IntN(len(up) - 40)
		to := from + random.IntN(30)
		clear(up[from:to])
		downtimes = append(downtimes, Interval{int64(from), int64(to)})
	}
	return b.Build().Without(Merge(downtimes)), up
}

func TestCalendarAgreesWithEnumeration(t *testing.T) {
	for seed := range uint64(2000) {
		c, up := generateCalendar(rand.New(rand.NewPCG(seed, 0)))
		tripled := NewConverter(3, 1).Convert(c)
		if tripled.Resolution()%3 != 0 || !NewConverter(1, 3).Convert(tripled).Equal(c) {
			t.Fatalf("seed %d: the conversion does not round-trip", seed)
		}
		var uptime int64
		var pauses []Interval
		for i, isUp := range up {
			at := int64(i)
			check := func(method string, got, want int64) {
				if got != want {
					t.Fatalf("seed %d: %s at %d = %d, want %d", seed, method, at, got, want)
				}
			}
			check("Uptime", c.Uptime(at), uptime)
			check("converted Uptime", tripled.Uptime(3*at), 3*uptime)
			resume := at + int64(slices.Index(up[i:], true))
			check("Resume", c.Resume(at), resume)
			check("Finish", c.Finish(at, 1), resume+1)
			next := c.NextUp(at)
			check("NextUp", c.Uptime(next.To)-c.Uptime(next.From), next.To-next.From)
			if isUp {
				uptime++
			} else {
				pauses = append(pauses, Interval{at, at + 1})
			}
		}
		got, want := slices.Collect(c.Pauses(0, Never)), Merge(pauses)
		if !slices.Equal(got, want) || (c == nil) != (len(want) == 0) {
			t.Fatalf("seed %d: got pauses %v, want %v", seed, got, want)
		}
	}
}

func BenchmarkFinish(b *testing.B) {
	var builder Builder
	week := NewPattern(168, []Interval{{8, 16}, {32, 40}, {56, 64}, {80, 88}, {104, 112}})
	builder.AppendPattern(week, 8, 87_600)
	c := builder.Build()
	for t := int64(0); b.Loop(); {
		t = c.Finish(t, 7) % 5000
	}
}
