package shop

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/escala-sched/escala/internal/textformat"
)

// A Calendar ties an instance's times to dates: each counts time since Begin, on the instance's
// [TimeBasis]. Dates are the shop's wall clock, with no zone and no daylight saving.
type Calendar struct {
	Begin  string   // ISO text; without it there are no dates, and Unit only says what the numbers count
	Unit   string   // "hour", which is the default, "minute" or "second"
	Week   string   // as in "Mon-Fri 08:00-12:00 13:00-17:00; Sat 08:00-12:00"; round the clock if empty
	Closed []string // ISO dates, whose weekly shifts are dropped

	ExtraShifts []string  // shifts of every machine on given dates, as in "2027-01-16 08:00-12:00"
	TimeBasis   TimeBasis // empty for the default; see [Instance.TimeBasis]
}

func (c *Calendar) isEmpty() bool {
	return c.Begin+c.Unit+c.Week == "" && c.TimeBasis == "" && len(c.Closed)+len(c.ExtraShifts) == 0
}

// CalendarFields describes the settings that make up a [Calendar]. Every problem takes them.
func CalendarFields() []Field {
	return []Field{{
		Name: "begin", Label: "Plan begins", Shape: Text, Optional: true,
		Help: "The date and time at which the plan begins, as in 2027-01-11T08:00",
	}, {
		Name: "unit", Label: "Unit of time", Shape: Choice, Choices: "hour minute second", Optional: true,
		Help: "What the numbers count: hour, minute or second",
	}, {
		Name: "week", Label: "Shifts", Shape: Text, Optional: true,
		Help: "The shifts, " + weekExample + "; else round the clock",
	}, {
		Name: "closed", Label: "Closed on", Shape: Names, Optional: true,
		Help: "The days with no shifts, as in 2027-01-15,2027-04-02",
	}, {
		Name: "extra_shifts", Label: "Extra shifts", Shape: Text, Optional: true,
		Help: "Shifts on given dates, " + extraShiftsExample,
	}, {
		Name: "time_basis", Label: "Time counted", Shape: Choice, Choices: "working elapsed", Optional: true,
		Help: "Whether times and lateness count working time, or elapsed time on the clock",
	}}
}

// UnitSeconds returns the length of the unit of time, or 0 if Escala does not know it. The calendar may be nil.
func (c *Calendar) UnitSeconds() float64 {
	if c == nil {
		return 0
	}
	switch c.Unit {
	case "", "hour":
		return 3600
	case "minute":
		return 60
	case "second":
		return 1
	}
	return 0
}

// DayLength returns the working time of one day, if the calendar has a week whose working days are all as long.
func (c *Calendar) DayLength() (length float64, ok bool) {
	if c.UnitSeconds() == 0 || c.Week == "" {
		return 0, false
	}
	w, err := parseWeek(c.Week)
	var lengths []int64
	for _, shifts := range w {
		var seconds int64
		for _, shift := range shifts {
			seconds += shift.To - shift.From
		}
		if seconds > 0 {
			lengths = append(lengths, seconds)
		}
	}
	lengths = slices.Compact(lengths)
	if err != nil || len(lengths) != 1 {
		return 0, false
	}
	return float64(lengths[0]) / c.UnitSeconds(), true
}

// Dated reports whether the instance's times stand for dates.
func (in *Instance) Dated() bool { return in.Calendar != nil && in.Calendar.Begin != "" }

// An Edge says which end of its day a date alone stands for.
type Edge string

// The edges of a day.
const (
	DayStart Edge = "start"
	DayEnd   Edge = "end"
)

const dateLayout, minuteLayout, secondLayout = time.DateOnly, "2006-01-02T15:04", "2006-01-02T15:04:05"

// parseDate reads ISO text as seconds of the wall clock.
func parseDate(text string, edge Edge) (int64, error) {
	if len(text) > len(dateLayout) && text[len(dateLayout)] == ' ' {
		text = strings.Replace(text, " ", "T", 1)
	}
	for _, layout := range []string{dateLayout, minuteLayout, secondLayout} {
		if len(text) != len(layout) {
			continue
		}
		date, err := time.Parse(layout, text)
		switch {
		case err != nil:
		case layout == dateLayout && edge == DayEnd:
			return date.Unix() + secondsPerDay, nil
		default:
			return date.Unix(), nil
		}
	}
	if len(text) > len(minuteLayout) && strings.ContainsAny(text[len(minuteLayout):], "Z+-") {
		return 0, errors.New(textformat.Quote(text) + " has a time zone; dates are the shop's wall clock, so leave it out")
	}
	return 0, fmt.Errorf("%s is no date that exists, written as 2027-01-11 or 2027-01-11T08:00", textformat.Quote(text))
}

// formatDate writes seconds only where they are not zero.
func formatDate(date time.Time) string {
	if date.Second() == 0 {
		return date.Format(minuteLayout)
	}
	return date.Format(secondLayout)
}

// isDateText tells a date, even an invalid one, from a number.
func isDateText(text string) bool {
	return len(text) > 5 && strings.ContainsAny(text[1:], "-/:") && !strings.ContainsAny(text, "eE")
}
