package shop

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/escala-sched/escala/internal/calendar"
	"github.com/escala-sched/escala/internal/textformat"
)

const secondsPerDay = 24 * 60 * 60

const secondsPerWeek = 7 * secondsPerDay

// A week holds the shifts that start on each day, from Monday, in seconds since that day's midnight.
type week [7][]calendar.Interval

// maxWeekLength is room for a dozen shifts on each day.
const maxWeekLength = 1200

const weekExample = `as in "Mon-Fri 08:00-12:00 13:00-17:00; Sat 08:00-12:00"`

const noHours = "has days with no hours, or no hours at all; give each its shifts, " + weekExample

// A Shift is a stretch of work, counted from the midnight before it starts.
type Shift struct{ From, To time.Duration }

// ParseWeek returns the shifts of a [Calendar.Week] on each day from Monday. Those that touch are joined.
func ParseWeek(text string) (days [7][]Shift, err error) {
	w, err := parseWeek(text)
	for day, spans := range w {
		for _, s := range spans {
			days[day] = append(days[day], Shift{time.Duration(s.From) * time.Second, time.Duration(s.To) * time.Second})
		}
	}
	return days, err
}

// parseWeek reads days and their shifts. With no text, the shop works round the clock.
func parseWeek(text string) (w week, err error) {
	if len(text) > maxWeekLength {
		return w, fmt.Errorf("is longer than the limit of %d bytes", maxWeekLength)
	}
	if text, err = translateDays(normalizeShifts(cmp.Or(text, "Mon-Sun 0-24"))); err != nil {
		return w, err
	}
	for part := range strings.SplitSeq(text, ";") {
		if err := w.add(strings.Fields(part)); err != nil {
			return w, err
		}
	}
	if !slices.ContainsFunc(w[:], func(shifts []calendar.Interval) bool { return len(shifts) > 0 }) {
		return w, errors.New(noHours)
	}
	return w, nil
}

var (
	punctuationReplacer = strings.NewReplacer("–", "-", "—", "-", ",", " ")
	dashReplacer        = strings.NewReplacer(" - ", "-", " -", "-", "- ", "-")
)

// normalizeShifts writes each range with a bare hyphen, and separates words with one space.
func normalizeShifts(text string) string {
	return dashReplacer.Replace(strings.Join(strings.Fields(punctuationReplacer.Replace(text)), " "))
}

// pattern returns the week in seconds since Monday's midnight.
func (w *week) pattern() *calendar.Pattern {
	var shifts []calendar.Interval
	for day, dayShifts := range w {
		shifts = appendShifted(shifts, dayShifts, int64(day)*secondsPerDay)
	}
	return calendar.NewPattern(secondsPerWeek, shifts)
}

// appendShifted appends the intervals to list, each moved later by offset.
func appendShifted(list, intervals []calendar.Interval, offset int64) []calendar.Interval {
	for _, interval := range intervals {
		list = append(list, calendar.Interval{From: interval.From + offset, To: interval.To + offset})
	}
	return list
}

// add reads what stands between two semicolons: days, then their shifts, and perhaps more of both.
func (w *week) add(items []string) (err error) {
	var days []int // those that the next shift is for
	shifts := 0    // that they have had
	for _, word := range items {
		if word[0] < '0' || word[0] > '9' {
			if shifts > 0 {
				days, shifts = nil, 0
			}
			if days, err = appendDays(days, word); err != nil {
				return err
			}
			continue
		}
		shift, err := parseShift(word)
		if err == nil && days == nil {
			err = fmt.Errorf("the shift %s has no days before it, %s", textformat.Quote(word), weekExample)
		}
		if err != nil {
			return err
		}
		for _, day := range days {
			w[day] = calendar.Merge(append(w[day], shift))
		}
		shifts++
	}
	if days != nil && shifts == 0 {
		return errors.New(noHours)
	}
	return nil
}

// appendDays reads "Sat", or a range such as "Mon-Fri" or "Sun-Thu".
func appendDays(days []int, word string) ([]int, error) {
	english := strings.Fields(dayNamesByLanguage[0])
	from, to, isRange := strings.Cut(word, "-")
	if !isRange {
		to = from
	}
	first, last := findDay(english, strings.ToLower(from)), findDay(english, strings.ToLower(to))
	if first < 0 || last < 0 {
		return nil, fmt.Errorf("%s is neither days nor a shift; write them %s", textformat.Quote(word), weekExample)
	}
	for day := first; day != last; day = (day + 1) % 7 {
		days = append(days, day)
	}
	return append(days, last), nil
}

func parseShift(word string) (calendar.Interval, error) {
	from, to, _ := strings.Cut(word, "-")
	shift := calendar.Interval{From: timeOfDay(from), To: timeOfDay(to)}
	switch {
	case shift.From < 0 || shift.To < 0 || shift.From == secondsPerDay:
		return shift, fmt.Errorf("the shift %s cannot be read; write its start and end on the 24-hour clock, as in 08:00-16:30", textformat.Quote(word))
	case shift.From == shift.To:
		return shift, fmt.Errorf("the shift %s has no hours; for a whole day write 00:00-24:00, or two shifts",
			textformat.Quote(word))
	case shift.To < shift.From: // it passes midnight
		shift.To += secondsPerDay
	}
	return shift, nil
}

// timeOfDay reads "8" or "08:30" as seconds, or returns −1.
func timeOfDay(text string) int64 {
	before, after, hasMinutes := strings.Cut(text, ":")
	if !hasMinutes {
		after = "00"
	}
	hours, hoursErr := strconv.ParseUint(before, 10, 8)
	minutes, minutesErr := strconv.ParseUint(after, 10, 8)
	if seconds := int64(60 * (60*hours + minutes)); hoursErr == nil && minutesErr == nil && len(after) == 2 && minutes < 60 && seconds <= secondsPerDay {
		return seconds
	}
	return -1
}
