package shop

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
)

// A Timestamp is a time that may be given as a date. [Instance.Complete] then works out its Time.
type Timestamp struct {
	Time float64
	Date string // ISO text, or empty
}

// ParseTimestamp reads a number or ISO text.
func ParseTimestamp(text string) (Timestamp, error) {
	text = strings.TrimSpace(text)
	if isDateText(text) {
		_, err := parseDate(text, DayStart)
		return Timestamp{Date: strings.Replace(text, " ", "T", 1)}, err
	}
	number, err := parseNumber(text)
	if err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
		err = fmt.Errorf("must be a number, or a date such as 2027-01-11 or 2027-01-11T08:00, but is %s",
			textformat.Quote(text))
	}
	return Timestamp{Time: number}, err
}

// String is the inverse of [ParseTimestamp].
func (m Timestamp) String() string { return cmp.Or(m.Date, formatNumber(m.Time)) }

// An Interval is the time from one timestamp until another.
type Interval struct{ From, To Timestamp }

// A Downtime lists when a machine cannot work.
type Downtime []Interval

// String writes the intervals as in "8 to 12; 2027-01-12 to 2027-01-13".
func (d Downtime) String() string {
	texts := make([]string, len(d))
	for i, interval := range d {
		texts[i] = interval.From.String() + " to " + interval.To.String()
	}
	return strings.Join(texts, "; ")
}

// parseDowntime is the inverse of [Downtime.String]. A day alone stands for all of it.
func parseDowntime(text string) (down Downtime, err error) {
	for part := range strings.SplitSeq(strings.NewReplacer("..", " to ", "–", " to ", " - ", " to ").Replace(text),
		";") {
		from, to, isPair := strings.Cut(strings.TrimSpace(part), " to ")
		switch {
		case from == "":
			continue
		case !isPair && len(from) == len(dateLayout) && isDateText(from):
			to = from
		case !isPair:
			return nil, fmt.Errorf(`%s needs a start and an end, as in "8 to 12" or "2027-01-12T08:00 to 2027-01-13"`, textformat.Quote(from))
		}
		start, startErr := ParseTimestamp(from)
		end, endErr := ParseTimestamp(to)
		if err := cmp.Or(startErr, endErr); err != nil {
			return nil, err
		}
		down = append(down, Interval{start, end})
	}
	return down, nil
}

func (d Downtime) validate() error {
	if len(d) > maxDowntimes {
		return tooLarge("", "has more intervals than the limit of %d", maxDowntimes)
	}
	for _, interval := range d {
		from, to := interval.From, interval.To
		if err := cmp.Or(due.Check(from.Time), due.Check(to.Time)); err != nil {
			return err
		}
		start, _ := parseDate(from.Date, DayStart)
		if end, err := parseDate(to.Date, DayEnd); to.Time < from.Time || err == nil && end < start {
			return fmt.Errorf("ends at %s, before it starts at %s", to, from)
		}
	}
	return nil
}

// A dateResolver computes the time of every date, and stores it or else verifies the stored one.
type dateResolver struct {
	clock *Clock
	store bool
	pins  *pinCalendars
}

// resolveDates checks the calendar and every date.
func (in *Instance) resolveDates(store bool) error {
	clock, err := in.Clock()
	if err != nil {
		return err
	}
	d := dateResolver{clock, store, in.newPinCalendars(clock)}
	if err := d.resolve(&in.Due, in.DueAt, DayEnd, -MaxNumber); err != nil {
		return withLocation(err, Error{Field: "due"})
	}
	for _, machine := range in.Machines {
		for i := 0; machine.Down != nil && i < len(*machine.Down); i++ {
			from, to := &(*machine.Down)[i].From, &(*machine.Down)[i].To
			if err := cmp.Or(d.resolve(&from.Time, from.Date, DayStart, -MaxNumber),
				d.resolve(&to.Time, to.Date, DayEnd, -MaxNumber)); err != nil {
				return withLocation(err, Error{Field: "down", Machine: machine.ID})
			}
		}
	}
	for j := range in.Jobs {
		if location, err := d.resolveJob(&in.Jobs[j]); err != nil {
			location.Row, location.Job = j+1, in.Jobs[j].ID
			return withLocation(err, location)
		}
	}
	return nil
}

// resolveJob returns the first error in a job's dates, with its field and step in location.
func (d dateResolver) resolveJob(job *Job) (location Error, err error) {
	job.visitTimestamps(func(field *Field, step int, t TimestampRef) {
		if err != nil {
			return
		}
		minTime := -MaxNumber
		if t.Edge == DayStart { // a release in the past has happened
			minTime = 0
			if d.store && *t.Time < 0 {
				*t.Time = 0
			}
		}
		location.Field, location.Step = field.Name, step
		err = d.resolve(t.Time, *t.Date, t.Edge, minTime)
	})
	for i := 0; err == nil && i < job.StepCount(); i++ {
		if pin := job.StepFieldsAt(i).Pin; pin != nil && pin.Start != nil {
			location = Error{Field: "pin"}
			err = d.resolve(&pin.Start.Time, d.pins.startDate(pin), DayStart, -MaxNumber)
		}
	}
	return location, err
}

// resolve sets time from date, raised to minTime, or checks that it has been set.
func (d dateResolver) resolve(time *float64, date string, edge Edge, minTime float64) error {
	if date == "" {
		return nil
	}
	resolved, err := d.clock.Parse(date, edge)
	resolved = max(resolved, minTime)
	switch {
	case err != nil || *time == resolved:
		return err
	case !d.store:
		return fmt.Errorf("is %s, but its time has not been worked out from the calendar; call Complete", date)
	}
	*time = resolved
	return nil
}
