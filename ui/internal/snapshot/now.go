package snapshot

import (
	"strings"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/solvers/shop"
)

// Now holds the two timestamps of re-planning, as typed. Each is a date, or a number in the document's
// time. An empty one is not set.
type Now struct {
	Text   string `json:"now,omitempty"`    // as --now: the jobs are the work that remains at this time
	Freeze string `json:"freeze,omitempty"` // as --freeze: whatever starts before this time is kept
}

// The names by which errors refer to the fields of [Now].
const (
	nowField    = "now"
	freezeField = "keep the plan until"
)

// parseTimestamp returns nil for blank text.
func parseTimestamp(field, text string) (*shop.Timestamp, error) {
	if strings.TrimSpace(text) == "" {
		return nil, nil //nolint:nilnil // the timestamp is optional
	}
	timestamp, err := shop.ParseTimestamp(text)
	if err == nil && timestamp.Date == "" {
		err = shop.Field{}.Check(timestamp.Time)
	}
	if err != nil {
		return nil, shop.Errorf(field, "%v", err)
	}
	return &timestamp, nil
}

// timeIn returns the time of a timestamp in an instance whose time 0 is the document's time origin.
func timeIn(in *shop.Instance, origin float64, timestamp shop.Timestamp, edge shop.Edge) (float64, error) {
	if timestamp.Date == "" {
		return fixedpoint.Round(timestamp.Time - origin), nil
	}
	clock, _ := in.Clock() // the instance is valid; without dates, Parse returns the error
	return clock.Parse(timestamp.Date, edge)
}

// Origin returns the document's time at which the schedule's time is 0. It is 0 except in a re-plan.
func (s Schedule) Origin() float64 {
	if s.Input == nil {
		return 0
	}
	now, _ := shop.ParseTimestamp(s.Result.Now) // Solved was derived from it
	origin, _ := timeIn(s.Input, 0, now, shop.DayStart)
	return origin
}

// TimeOf converts a timestamp of the document to the schedule's time.
func (s Schedule) TimeOf(timestamp shop.Timestamp, edge shop.Edge) (float64, error) {
	return timeIn(s.Solved, s.Origin(), timestamp, edge)
}

// TimestampAt converts a start in the schedule's time to a timestamp of the document. That is a date if one
// is exact, since a date stays fixed when the shifts change.
func (s Schedule) TimestampAt(start float64) shop.Timestamp {
	timestamp := shop.Timestamp{Time: fixedpoint.Round(start + s.Origin())}
	if !s.Solved.Dated() {
		return timestamp
	}
	clock, _ := s.Solved.Clock() // the instance is valid
	date := clock.Text(start, shop.DayStart)
	parsed, err := clock.Parse(date, shop.DayStart)
	if err == nil && parsed == start {
		timestamp.Date = date
	}
	return timestamp
}

// timeOfText returns the schedule's time of a typed timestamp, and whether the text has one.
func (s Schedule) timeOfText(field, text string) (time float64, isSet bool, err error) {
	timestamp, err := parseTimestamp(field, text)
	if timestamp == nil || s.Solved == nil {
		return 0, false, err
	}
	time, err = s.TimeOf(*timestamp, shop.DayStart)
	if err != nil {
		return 0, false, shop.Errorf(field, "%v", err)
	}
	return time, true, nil
}

// NowError says why Now cannot be read, or is nil.
func (s Snapshot) NowError() error {
	_, _, err := Schedule{Solved: s.Instance}.timeOfText(nowField, s.Now.Text)
	return err
}

// FreezeError says why the freeze cannot be read, or is nil.
func (s Snapshot) FreezeError() error {
	_, _, err := Schedule{Solved: s.Instance}.timeOfText(freezeField, s.Now.Freeze)
	return err
}

// NowTime returns Now in the schedule's time, or 0 if it is not set.
func (s Snapshot) NowTime() float64 {
	time, _, _ := s.timeOfText(nowField, s.Now.Text)
	return time
}

// NowChanged reports whether the schedule was planned from another Now than the document's.
func (s Snapshot) NowChanged() bool {
	if s.Result == nil {
		return false
	}
	time, isSet, _ := s.timeOfText(nowField, s.Now.Text)
	return isSet != (s.Input != nil) || time != 0
}

// FrozenUntil returns the freeze in the schedule's time, or 0 if nothing is kept.
func (s Snapshot) FrozenUntil() float64 {
	time, _, _ := s.timeOfText(freezeField, s.Now.Freeze)
	return max(time, 0)
}
