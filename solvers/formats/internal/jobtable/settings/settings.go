// Package settings turns the statements around a job table into overrides and machines.
package settings

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/roles"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/statement"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/values"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// Settings holds what a table says of the shop, apart from the overrides that [Apply] sets.
type Settings struct {
	Machines []shop.Machine
	// Origin is the beginning of the plan on the scale of the numeric timestamps, as written in the table.
	Origin float64
	// CommonColumns each repeat one setting in every row.
	CommonColumns frame.Columns

	Applied      []reading.Setting
	IgnoredLines []int
}

type applier struct {
	Settings
	frame     *frame.Frame
	schema    shop.Schema
	parser    *values.Parser
	overrides shop.Overrides
}

var calendarSettings = []string{"begin", "unit", "week", "closed", "time_basis", "extra_shifts"}

// Apply adds to overrides each setting that a statement gives and no option does, and chooses the parser's unit.
func Apply(f *frame.Frame, assignment roles.Assignment, parser *values.Parser, overrides shop.Overrides) (Settings,
	error) {
	a := applier{frame: f, schema: assignment.Schema, parser: parser, overrides: overrides}
	a.Machines, a.Origin = assignment.Machines, f.Corrections.Origin
	for _, name := range calendarSettings { // first, since other times depend on the calendar
		if err := a.applyAll(func(s statement.Statement) bool { return s.Name == name }); err != nil {
			return a.Settings, err
		}
	}
	for _, setting := range a.schema.Settings {
		isStated := slices.ContainsFunc(f.Statements, func(s statement.Statement) bool {
			return s.Name == setting.Name
		})
		for _, c := range f.Columns.Holding(setting.Name) {
			if isStated || cells.IsFilled(overrides[setting.Name]) {
				c.KeepAsNote(setting.Name + " is set")
			} else {
				a.CommonColumns = append(a.CommonColumns, c)
			}
		}
	}
	parser.ChooseUnit(roles.IsGeneral(a.schema))
	err := a.applyAll(func(s statement.Statement) bool { return !slices.Contains(calendarSettings, s.Name) })
	slices.SortStableFunc(a.Applied, func(x, y reading.Setting) int { return x.Line - y.Line })
	return a.Settings, err
}

func (a *applier) applyAll(isSelected func(statement.Statement) bool) error {
	for _, s := range a.frame.Statements {
		if !isSelected(s) {
			continue
		}
		value, err := a.apply(s)
		if cause, ok := errors.AsType[*shop.Error](err); ok && cause.Line > 0 {
			cause.Line, cause.Column = s.Line, 0
		}
		switch {
		case err != nil:
			return err
		case value != "":
			a.Applied = append(a.Applied, reading.Setting{Line: s.Line, Name: s.Name, Value: cells.Truncate(value)})
		default:
			a.IgnoredLines = append(a.IgnoredLines, s.Line)
			a.frame.Report.Warnf(shop.Warning{Kind: shop.Ignored, Line: s.Line},
				"line %d (%s), beside the jobs, was ignored",
				s.Line, textformat.Quote(s.Label+", "+strings.Join(s.Values, ", ")))
		}
	}
	return nil
}

// apply returns the value that a statement has set, or "" if it does not apply.
func (a *applier) apply(s statement.Statement) (string, error) {
	if field, isMachineField := strings.CutPrefix(s.Name, statement.MachinePrefix); isMachineField {
		return a.setMachineField(field, s)
	}
	applies := slices.ContainsFunc(a.schema.Overrides(), func(field shop.Field) bool { return field.Name == s.Name })
	switch s.Name {
	case statement.Origin:
		number, _ := notation.ParseNumber(s.Values[0])
		a.Origin = cmp.Or(a.Origin, number.Value)
		return values.FormatNumber(a.Origin), nil
	case "machines":
		if len(s.Values) > 1 || !notation.IsDigits(s.Values[0]) {
			return a.listMachines(s.Values), nil
		}
		applies = a.Machines == nil || a.schema.Has(shop.Factories) || s.Values[0] == strconv.Itoa(len(a.Machines))
	case "week", "closed", "time_basis", "extra_shifts":
		applies = applies && a.parser.IsDated()
	}
	if !applies || cells.IsFilled(a.overrides[s.Name]) {
		return "", nil
	}
	value, err := a.formatOverride(s)
	if err == nil {
		a.overrides[s.Name] = strings.Clone(value)
		a.frame.Report.Warnf(shop.Warning{Kind: shop.Assumed, Line: s.Line, Field: s.Name},
			"line %d sets %s to %s", s.Line, s.Name, textformat.Echo(value))
	}
	return value, err
}

// formatOverride returns a statement's value as the text of an override.
func (a *applier) formatOverride(s statement.Statement) (string, error) {
	text, c := s.Values[0], values.StatementColumn(s)
	switch s.Name {
	case "machines", "week", "objective", "extra_shifts":
		return text, nil
	case "time_basis":
		return strings.ToLower(text), nil
	case "unit":
		return values.UnitOverride(notation.UnitOf(text)), nil
	case "idle":
		return strconv.FormatBool(header.YesWords.Has(text)), nil
	case "begin":
		date, _ := notation.ParseDate(text)
		return a.parser.FormatISO(date, text, c, s.Line)
	case "closed":
		var dates []string
		for _, item := range cells.SplitList(text) {
			date, _ := notation.ParseDate(item)
			iso, err := a.parser.FormatISO(date, item, c, s.Line)
			if err != nil {
				return "", err
			}
			dates = append(dates, iso)
		}
		return strings.Join(dates, ","), nil
	}
	timestamp, err := a.parser.Timestamp(text, c, cells.Row{Line: s.Line})
	return timestamp.String(), err
}

// listMachines names the machines, unless the columns name others.
func (a *applier) listMachines(names []string) string {
	var listed []shop.Machine
	for _, name := range names {
		listed = append(listed, shop.Machine{ID: values.UnescapeMachine(name)})
	}
	hasSameID := func(x, y shop.Machine) bool { return x.ID == y.ID }
	if a.schema.Has(shop.Factories) || a.Machines != nil && !slices.EqualFunc(a.Machines, listed, hasSameID) {
		return ""
	}
	a.Machines = listed
	return strings.Join(names, ", ")
}

func (a *applier) setMachineField(name string, s statement.Statement) (string, error) {
	field, exists := a.schema.MachineColumn(name)
	if !exists || (cells.Row{Cells: s.Values}).Width() > len(a.Machines) {
		return "", nil
	}
	for k, cell := range s.Values[:min(len(s.Values), len(a.Machines))] {
		if err := a.Machines[k].SetText(field, values.UnescapeText(cell)); err != nil {
			return "", &shop.Error{Line: s.Line, Field: name, Machine: a.Machines[k].ID, Reason: err.Error()}
		}
	}
	return cmp.Or(strings.Join(s.Values, ", "), "none"), nil
}
