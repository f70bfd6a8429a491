package shop

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/calendar"
	"github.com/escala-sched/escala/internal/textformat"
)

// maxExtraShifts is the most entries in one list of extra shifts.
const maxExtraShifts = 1000

const extraShiftsExample = `as in "2027-01-16 08:00-12:00; 2027-01-23 08:00-12:00"`

// A shiftsKey is what a machine says of its own shifts. The zero value stands for the shop's.
type shiftsKey struct{ week, extraShifts string }

func (m *Machine) shiftsKey() shiftsKey { return shiftsKey{m.Week, m.ExtraShifts} }

func (m *Machine) hasOwnShifts() bool { return m.shiftsKey() != shiftsKey{} }

func (c *Calendar) hasShifts() bool { return c.Week != "" || len(c.Closed)+len(c.ExtraShifts) > 0 }

// shifts say when a machine works, unless it is down or the day is closed.
type shifts struct {
	week  week
	extra map[int64][]calendar.Interval // by the clock's day, in seconds since that day's midnight
}

// splitExtraShifts splits text into entries that each begin with a date.
func splitExtraShifts(text string) (entries []string) {
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(";,|\n", r) }) {
		part = strings.TrimSpace(part)
		_, dateErr := parseDate(part[:min(len(part), len(dateLayout))], DayStart)
		_, shiftErr := parseShift(normalizeShifts(part))
		switch {
		case part == "":
		case dateErr != nil && shiftErr == nil && len(entries) > 0: // another shift on the previous date
			entries[len(entries)-1] += " " + part
		default:
			entries = append(entries, part)
		}
	}
	return entries
}

// addExtraShifts parses entries such as "2027-01-16 08:00-12:00 13:00-15:00" into s.
func (c *Clock) addExtraShifts(s *shifts, entries []string) error {
	if len(entries) > maxExtraShifts {
		return tooLarge("", "has more entries than the limit of %d", maxExtraShifts)
	}
	for _, entry := range entries {
		date := entry[:min(len(entry), len(dateLayout))]
		words := strings.Fields(normalizeShifts(strings.TrimPrefix(entry[len(date):], "T")))
		midnight, err := parseDate(date, DayStart)
		if err != nil || len(words) == 0 {
			return fmt.Errorf("%s is not a date followed by its shifts, %s", textformat.Quote(entry),
				extraShiftsExample)
		}
		if s.extra == nil {
			s.extra = map[int64][]calendar.Interval{}
		}
		day := (midnight - c.origin) / secondsPerDay
		for _, word := range words {
			shift, err := parseShift(word)
			if err != nil {
				return err
			}
			s.extra[day] = append(slices.Clip(s.extra[day]), shift) // the list may be the shop's too
		}
	}
	return nil
}

// parseShifts fills c.shifts. A machine's own week replaces the shop's, and its extra shifts add to the shop's.
func (c *Clock) parseShifts(settings *Calendar, machines []Machine) (err error) {
	var common shifts
	if common.week, err = parseWeek(settings.Week); err != nil {
		return Errorf("week", "%v", err)
	}
	if err := c.addExtraShifts(&common, settings.ExtraShifts); err != nil {
		return withLocation(err, Error{Field: "extra_shifts"})
	}
	if len(machines) == 0 {
		machines = []Machine{{}}
	}
	c.shifts = map[shiftsKey]*shifts{}
	for k := range machines {
		machine := &machines[k]
		if c.shifts[machine.shiftsKey()] != nil {
			continue
		}
		own := common
		if own.week, err = parseWeek(cmp.Or(machine.Week, settings.Week)); err != nil {
			return &Error{Field: "week", Machine: machine.ID, Reason: err.Error()}
		}
		if machine.ExtraShifts != "" {
			own.extra = maps.Clone(common.extra)
			if err := c.addExtraShifts(&own, splitExtraShifts(machine.ExtraShifts)); err != nil {
				return withLocation(err, Error{Field: "extra_shifts", Machine: machine.ID})
			}
		}
		c.shifts[machine.shiftsKey()] = &own
	}
	return nil
}

// unionOfShifts returns the shifts in which any machine works.
func (c *Clock) unionOfShifts() *shifts {
	union := &shifts{extra: map[int64][]calendar.Interval{}}
	for _, s := range c.shifts {
		for weekday := range s.week {
			union.week[weekday] = calendar.Merge(append(union.week[weekday], s.week[weekday]...))
		}
		for day, extra := range s.extra {
			union.extra[day] = calendar.Merge(append(union.extra[day], extra...))
		}
	}
	return union
}

// irregularDays returns the ranges of days on which s may differ from its week: each closed day or day
// with extra shifts, and the next, into which a night shift runs.
func (c *Clock) irregularDays(s *shifts) []calendar.Interval {
	var ranges []calendar.Interval
	for _, day := range slices.AppendSeq(slices.Collect(maps.Keys(c.closedDays)), maps.Keys(s.extra)) {
		ranges = append(ranges, calendar.Interval{From: max(day, 1), To: min(day+2, c.end/secondsPerDay)})
	}
	return calendar.Merge(ranges)
}

// shiftsOn returns the shifts of s that start on a range of days, or on the day before it, on the wall clock.
func (c *Clock) shiftsOn(s *shifts, days calendar.Interval) (list []calendar.Interval) {
	for day := days.From - 1; day < days.To; day++ {
		list = appendShifted(list, s.extra[day], day*secondsPerDay)
		if !c.closedDays[day] {
			list = appendShifted(list, s.week[day%7], day*secondsPerDay)
		}
	}
	return calendar.Merge(list)
}

// A projection maps the wall clock to the time of a calendar under construction.
type projection struct {
	timeAt  func(wall int64) int64
	phaseAt func(wall int64) int64 // the time of the calendar's weekly pattern
}

// buildCalendar lays s out until the clock's end: as a weekly pattern, but shift by shift on irregular days.
func (c *Clock) buildCalendar(s *shifts, week *calendar.Pattern, irregular []calendar.Interval,
	p projection) *calendar.Calendar {
	var b calendar.Builder
	appendWeeksUntil := func(wall int64) { b.AppendPattern(week, p.phaseAt(wall)-p.timeAt(wall), p.timeAt(wall)) }
	for _, days := range irregular {
		appendWeeksUntil(days.From * secondsPerDay)
		end := p.timeAt(days.To * secondsPerDay)
		for _, shift := range c.shiftsOn(s, days) {
			b.AppendDown(p.timeAt(shift.From))
			b.AppendUp(min(p.timeAt(shift.To), end))
		}
		b.AppendDown(end)
	}
	appendWeeksUntil(c.end)
	return b.Build()
}

// wallCalendar returns s as a calendar on the wall clock.
func (c *Clock) wallCalendar(s *shifts) *calendar.Calendar {
	identity := func(wall int64) int64 { return wall }
	return c.buildCalendar(s, s.week.pattern(), c.irregularDays(s), projection{identity, identity})
}

// planCalendar returns s as a calendar in the instance's time, counted in seconds.
func (c *Clock) planCalendar(s *shifts) *calendar.Calendar {
	if c.axisShifts == nil {
		identity := func(wall int64) int64 { return wall }
		return c.buildCalendar(s, s.week.pattern(), c.irregularDays(s), projection{c.secondsAt, identity})
	}
	axisWeek := c.axisShifts.week.pattern()
	week := s.week.pattern().Project(axisWeek)
	return c.buildCalendar(s, week, c.irregularDays(c.axisShifts), projection{c.secondsAt, axisWeek.Uptime})
}
