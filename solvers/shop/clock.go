package shop

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"time"

	"github.com/escala-sched/escala/internal/calendar"
	"github.com/escala-sched/escala/internal/textformat"
)

// calendarYears is how far a calendar reaches, before and after its beginning.
const calendarYears = 10

const calendarDays = calendarYears*365 + 3

// A Clock converts between an instance's dates and its times.
//
// Its fields count seconds of the wall clock from origin, which is the midnight that begins a Monday
// more than [calendarYears] before the plan does. Days count from there too.
type Clock struct {
	origin      int64 // Unix time
	begin, end  int64 // of the plan, and of the calendar
	unitSeconds float64
	closedDays  map[int64]bool
	shifts      map[shiftsKey]*shifts // of each distinct kind of machine

	// The axis is up while the instance's time advances: always for [ElapsedTime], and else while any machine works.
	axis        *calendar.Calendar
	axisShifts  *shifts // nil for ElapsedTime
	axisAtBegin int64   // its uptime at begin
}

// Clock returns the clock of an instance, or nil if it has no dates. It checks the calendar in either case.
func (in *Instance) Clock() (*Clock, error) {
	settings := cmp.Or(in.Calendar, &Calendar{})
	c := &Clock{unitSeconds: settings.UnitSeconds(), closedDays: map[int64]bool{}}
	if c.unitSeconds == 0 {
		return nil, Errorf("unit", "must be hour, minute or second, but is %s", textformat.Quote(settings.Unit))
	}
	if !in.Dated() {
		return nil, in.validateUndated(settings)
	}
	if err := c.setDates(settings); err != nil {
		return nil, err
	}
	if err := cmp.Or(c.parseShifts(settings, in.Machines), in.validateTimeBasis()); err != nil {
		return nil, err
	}
	if in.TimeBasis() == WorkingTime {
		c.axisShifts = c.unionOfShifts()
		c.axis = c.wallCalendar(c.axisShifts)
	}
	c.axisAtBegin = c.axis.Uptime(c.begin)
	if c.Limit() <= 0 {
		return nil, Errorf("closed", "leaves no working day")
	}
	return c, nil
}

// validateUndated rejects the settings that need dates.
func (in *Instance) validateUndated(settings *Calendar) error {
	if err := cmp.Or(new(Clock).parseShifts(settings, in.Machines), in.validateTimeBasis()); err != nil {
		return err
	}
	const reason = "is missing; %s need the date on which the plan begins"
	for _, machine := range in.Machines {
		if machine.hasOwnShifts() {
			return Errorf("begin", reason, "the shifts of "+textformat.Quote(machine.ID)).WithKind(Missing)
		}
	}
	if settings.hasShifts() {
		return Errorf("begin", reason, "shifts and closed days").WithKind(Missing)
	}
	return nil
}

func (c *Clock) setDates(settings *Calendar) error {
	begin, err := parseDate(settings.Begin, DayStart)
	if err != nil {
		return Errorf("begin", "%v", err)
	}
	firstDay := time.Unix(begin, 0).UTC().Truncate(24 * time.Hour)
	c.origin = firstDay.AddDate(0, 0, -calendarDays).Truncate(7 * 24 * time.Hour).Unix() // the zero Time is a Monday
	c.begin, c.end = begin-c.origin, firstDay.AddDate(0, 0, calendarDays).Unix()-c.origin
	for _, text := range settings.Closed {
		midnight, err := parseDate(text, DayStart)
		if err != nil || len(text) != len(dateLayout) {
			return Errorf("closed", "%s is not a day that exists, written as 2027-01-15", textformat.Quote(text))
		}
		c.closedDays[(midnight-c.origin)/secondsPerDay] = true
	}
	return nil
}

// secondsAt returns the instance's time, in seconds, at a time of the wall clock.
func (c *Clock) secondsAt(wall int64) int64 {
	return c.axis.Uptime(min(max(wall, 0), c.end)) - c.axisAtBegin
}

// timeAt is [Clock.secondsAt] in the instance's unit.
func (c *Clock) timeAt(wall int64) float64 { return float64(c.secondsAt(wall)) / c.unitSeconds }

func (c *Clock) dateAt(wall int64) time.Time { return time.Unix(c.origin+wall, 0).UTC() }

// Limit returns the last time that has a date.
func (c *Clock) Limit() float64 { return c.timeAt(c.end) }

// Time returns the time from the beginning to a date, which is negative for an earlier one.
func (c *Clock) Time(date time.Time) float64 { return c.timeAt(date.Unix() - c.origin) }

// Parse is [Clock.Time] for ISO text. The clock may be nil, and then says that dates need a beginning.
func (c *Clock) Parse(text string, edge Edge) (float64, error) {
	unix, err := parseDate(text, edge)
	if err != nil {
		return 0, err
	}
	if c == nil {
		const reason = "is missing; a date such as %s needs the date on which the plan begins"
		return 0, Errorf("begin", reason, textformat.Quote(text)).WithKind(Missing)
	}
	wall := unix - c.origin
	if max(wall-c.begin, c.begin-wall) > calendarDays*secondsPerDay {
		const reason = "%s is past the calendar's limit of %d years from its beginning"
		return 0, fmt.Errorf(reason, textformat.Quote(text), calendarYears)
	}
	return c.timeAt(wall), nil
}

// Date returns the wall clock at a time, to the second, in UTC for want of a zone. At a [Break], a start
// falls after it and an end before it.
func (c *Clock) Date(at float64, edge Edge) time.Time {
	last := c.secondsAt(c.end)
	seconds := int64(math.Round(min(max(float64(at*c.unitSeconds), float64(-c.axisAtBegin)), float64(last))))
	wall := c.axis.Reach(c.axisAtBegin + seconds)
	if seconds < last && (edge != DayEnd || seconds == 0) {
		wall = c.axis.Resume(wall)
	}
	return c.dateAt(wall)
}

// Text is [Clock.Date] as ISO text.
func (c *Clock) Text(at float64, edge Edge) string { return formatDate(c.Date(at, edge)) }

// A Break is a stretch of the wall clock in which no machine works, and which so takes no [WorkingTime].
// There are none in [ElapsedTime].
type Break struct {
	At       float64
	From, To time.Time
}

// Breaks yields those that lie strictly between two times, in order.
func (c *Clock) Breaks(from, to float64) iter.Seq[Break] {
	return func(yield func(Break) bool) {
		firstWall := c.Date(from, DayEnd).Unix() - c.origin - 1 // Date rounds to the second
		for pause := range c.axis.Pauses(firstWall, c.end) {
			at := c.timeAt(pause.From)
			if at >= min(to, c.Limit()) {
				return
			}
			if at > from && !yield(Break{at, c.dateAt(pause.From), c.dateAt(pause.To)}) {
				return
			}
		}
	}
}

// Stamp gives operations the key, id and family of their steps, and their dates if the instance has any.
// It fails if one ends past the calendar's limit.
func (in *Instance) Stamp(operations []Operation) error {
	in.labelOperations(operations)
	clock, err := in.Clock()
	if clock == nil {
		return err
	}
	limit := clock.Limit()
	for i := range operations {
		op := &operations[i]
		if op.End > limit {
			return ErrPastCalendar()
		}
		op.StartAt = clock.Text(op.Start, DayStart)
		op.EndAt = max(op.StartAt, clock.Text(op.End, DayEnd)) // an operation of length 0 may lie at a break
	}
	return nil
}

// ErrPastCalendar returns the error about a plan that is too long to have dates.
func ErrPastCalendar() *Error {
	return tooLarge("calendar", "the plan would run past the limit of %d years from its beginning; "+
		"check the unit of the durations, and the shifts", calendarYears)
}
