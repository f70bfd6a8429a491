package chart

import (
	"strings"
	"time"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// times writes an instance's times: as dates, with a unit, or as bare numbers.
type times struct {
	clock *shop.Clock // nil without dates
	unit  string      // with a space before it; empty if the numbers have none
	year  int         // in which the plan begins, and which goes without saying
}

func timesOf(in *shop.Instance) (t times) {
	t.unit = map[float64]string{3600: " h", 60: " min", 1: " s"}[in.Calendar.UnitSeconds()]
	if in.Dated() {
		t.clock, _ = in.Clock() // a faulty calendar leaves numbers
	}
	if t.clock != nil {
		t.year = t.clock.Date(0, shop.DayStart).Year()
	}
	return t
}

// amount writes a length of time.
func (t *times) amount(length float64) string {
	if t.unit != "" {
		length = textformat.Round(length)
	}
	return textformat.Number(length) + t.unit
}

// rounded writes a length that was computed, and so may have more places than anyone reads.
func (t *times) rounded(length float64) string { return t.amount(textformat.Round(length)) }

func (t *times) hasDate(at float64) bool { return t.clock != nil && at <= t.clock.Limit() }

// moment writes a computed point in time. At a break, the edge says on which side of it.
func (t *times) moment(at float64, edge shop.Edge) string {
	if !t.hasDate(at) {
		return t.rounded(at)
	}
	return t.date(t.clock.Date(at, edge), true)
}

// given writes a point in time that the instance states, as the date that was typed if there was one.
func (t *times) given(at float64, typed string, edge shop.Edge) string {
	for _, layout := range [...]string{time.DateOnly, "2006-01-02T15:04", "2006-01-02T15:04:05"} {
		if len(typed) != len(layout) {
			continue
		}
		if date, err := time.Parse(layout, typed); err == nil {
			return t.date(date, layout != time.DateOnly)
		}
	}
	if !t.hasDate(at) {
		return textformat.Number(at) + t.unit
	}
	return t.moment(at, edge)
}

// period writes two points in time, and a day that they share only once.
func (t *times) period(from, to float64) string {
	start, end := t.moment(from, shop.DayStart), t.moment(to, shop.DayEnd)
	if from == to {
		end = start
	}
	if day := start[:strings.LastIndexByte(start, ' ')+1]; t.hasDate(to) && strings.Count(start, " ") == strings.Count(end, " ") {
		end = strings.TrimPrefix(end, day)
	}
	return start + " to " + end
}

func (t *times) date(date time.Time, withTime bool) string {
	layout := "Mon 2 Jan"
	if date.Year() != t.year {
		layout += " 2006"
	}
	switch {
	case withTime && date.Second() != 0:
		layout += " 15:04:05"
	case withTime:
		layout += " 15:04"
	}
	return date.Format(layout)
}
