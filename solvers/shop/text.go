package shop

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
)

// This file has the text form of the settings, as access.go has that of the columns.

// Text returns a setting as it is typed.
func (in *Instance) Text(setting Field) string {
	calendar := cmp.Or(in.Calendar, &Calendar{})
	text := calendar.slot(setting.Name)
	switch {
	case text != nil:
		return *text
	case setting.Name == "closed":
		return strings.Join(calendar.Closed, ",")
	case setting.Name == "extra_shifts":
		return strings.Join(calendar.ExtraShifts, "; ")
	case setting.Shape == Weights:
		return in.Objective.String()
	case setting.Shape == Tables && len(in.Setups) > 0:
		tables, _ := json.Marshal(in.Setups) // fails only for numbers that no valid instance has
		return string(tables)
	case setting.Shape == Tables:
		return ""
	case setting.Shape == Switch:
		return strconv.FormatBool(in.Get(setting.Name) != 0)
	case setting.Name == "due" && in.DueAt != "":
		return in.DueAt
	case setting.Nullable && IsForbidden(in.Get(setting.Name)):
		return ""
	}
	return formatNumber(in.Get(setting.Name))
}

// SetText is the inverse of [Instance.Text].
func (in *Instance) SetText(setting Field, text string) (err error) {
	text = strings.TrimSpace(text)
	calendar := *cmp.Or(in.Calendar, &Calendar{})
	slot := calendar.slot(setting.Name)
	switch {
	case setting.Name == "unit":
		calendar.Unit = strings.TrimSuffix(strings.ToLower(text), "s")
	case setting.Name == "time_basis":
		calendar.TimeBasis = TimeBasis(strings.ToLower(text))
	case slot != nil:
		*slot = text
	case setting.Name == "extra_shifts":
		calendar.ExtraShifts = splitExtraShifts(text)
	case setting.Name == "closed":
		calendar.Closed = splitNames(strings.ReplaceAll(text, " ", ","))
	case setting.Shape == Weights:
		in.Objective, err = parseObjective(text, setting)
		return err
	case setting.Shape == Tables:
		in.Setups, err = parseSetups(text)
		return err
	default:
		timestamp, err := setting.parse(text)
		in.Set(setting.Name, timestamp.Time)
		if setting.Name == "due" {
			in.DueAt = timestamp.Date
		}
		return err
	}
	in.Calendar = &calendar
	if calendar.isEmpty() {
		in.Calendar = nil
	}
	return nil
}

func (c *Calendar) slot(name string) *string {
	return map[string]*string{"begin": &c.Begin, "unit": &c.Unit, "week": &c.Week,
		"time_basis": (*string)(&c.TimeBasis)}[name]
}

// parse reads a number, a switch as 0 or 1, or a date where the field may be one.
func (f Field) parse(text string) (m Timestamp, err error) {
	switch {
	case text == "" && (f.Optional || f.Nullable):
		return Timestamp{Time: f.Absent()}, nil
	case text == "":
		return m, errMissing
	case f.Shape == Switch:
		on, err := strconv.ParseBool(text)
		if err != nil {
			return m, fmt.Errorf("must be true or false, but is %s", textformat.Quote(text))
		}
		if on {
			m.Time = 1
		}
		return m, nil
	case f.Edge != "" && isDateText(text):
		return ParseTimestamp(text)
	}
	if m.Time, err = parseNumber(text); err != nil {
		return m, err
	}
	if f.Edge == DayStart {
		m.Time = max(m.Time, 0)
	}
	return m, f.Check(m.Time)
}

func parseNumber(text string) (float64, error) {
	number, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil {
		return 0, fmt.Errorf("must be a number such as 12 or 7.5, but is %s", textformat.Quote(text))
	}
	return number + 0, nil // adding zero turns −0 into 0
}

// splitNames parts a list at its bars or, if it has none, at its commas.
func splitNames(text string) (names []string) {
	separators := ",;"
	if strings.Contains(text, "|") {
		separators = "|"
	}
	for _, name := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		names = append(names, strings.TrimSpace(name))
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "" })
}

func checkLength(texts ...string) error {
	if slices.ContainsFunc(texts, func(text string) bool { return len(text) > MaxIDLength }) {
		return errTooLong
	}
	return nil
}
