// Package statement reads the lines around a job table that describe the shop, such as "Number of machines: 2".
package statement

import (
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/shop"
)

// A Statement gives a setting a value.
type Statement struct {
	Line   int
	Name   string // of the setting
	Label  string // as it is written
	Values []string
}

const (
	// Origin is the setting of "Today is day 40": the time from which numeric release and due times count.
	Origin = "origin"
	// MachinePrefix starts the name of a statement that has a value for each machine, such as "machine group".
	MachinePrefix = "machine "

	maxLabelBytes = 60
	maxCellCount  = 50
)

// Parse reads a line: labels with their values beside or below them or in the same cell, a list of machines, or a
// sentence that counts them. It reports whether the values are in the row below.
func Parse(line, below cells.Row) (found []Statement, usesRowBelow bool) {
	filled := line.Filled()
	add := func(label string, values ...string) {
		found = append(found, Statement{Line: line.Line, Name: findSetting(label), Label: label, Values: values})
	}
	if values := below.Filled(); len(filled) > 1 && areLabelsOf(filled, values) {
		for i, label := range filled {
			add(label, values[i])
		}
		return found, true
	}
	if isMachineList(filled) {
		add(filled[0], filled[1:]...)
		return found, false
	}
	for i := 0; i < min(len(filled), maxCellCount); i++ {
		label, value, cellCount := cutLabel(filled[i:])
		name := findSetting(label)
		machineCount, origin := findMachineCount(filled[i]), findOrigin(filled[i])
		switch {
		case value != "" && accepts(name, value):
			add(label, value)
			i += cellCount - 1
		case i == 0 && cellCount == 1 && name == "machines" && value != "" &&
			len(filled)+len(cells.SplitList(value)) > 2:
			add(label, append(cells.SplitList(value), filled[1:]...)...)
			return found, false
		case machineCount != "":
			add("machines", machineCount)
		case origin != "":
			add("today", origin)
		}
	}
	return found, false
}

func isMachineList(filled []string) bool {
	return len(filled) > 1 && MachinesWords.Has(filled[0]) &&
		(!notation.IsDigits(filled[1]) || len(filled) > 2 && cells.All(filled[1:], notation.IsDigits))
}

// cutLabel returns the label and value that start at filled[0], and whether they take one cell or two.
func cutLabel(filled []string) (label, value string, cellCount int) {
	label = filled[0]
	if i := strings.IndexAny(label, ":="); i >= 0 {
		label, value = label[:i], strings.TrimSpace(label[i+1:])
	}
	if value == "" && len(filled) > 1 && (len(filled) == 2 || !cells.IsValue(filled[2])) {
		return filled[0], filled[1], 2
	}
	return label, value, 1
}

func areLabelsOf(labels, values []string) bool {
	return slices.EqualFunc(labels, values, func(label, value string) bool {
		return accepts(findSetting(label), value)
	})
}

// accepts reports whether a setting could have a value. That distinguishes "Shifts, Mon-Fri 8-16" from "Shift, day".
func accepts(name, value string) bool {
	_, isDate := notation.ParseDate(value)
	switch name {
	case "":
		return false
	case "machines":
		return notation.IsDigits(value)
	case "begin":
		return isDate
	case "closed":
		_, isDate = notation.ParseDate(cells.SplitList(value)[0])
		return isDate
	case "week":
		_, err := (&shop.Instance{Calendar: &shop.Calendar{Begin: "2000-01-01", Week: value}}).Clock()
		return err == nil && strings.Contains(value, "-")
	case "unit":
		return notation.UnitOf(value).Seconds() >= 1
	case "time_basis":
		return strings.EqualFold(value, "working") || strings.EqualFold(value, "elapsed")
	case "extra_shifts":
		return notation.HasDigit(value)
	case "objective":
		return slices.ContainsFunc(header.Schemas(), func(schema shop.Schema) bool {
			field, exists := schema.Setting(name)
			return exists && new(shop.Instance).SetText(field, value) == nil
		})
	case "idle":
		return header.YesWords.Has(value) || header.NoWords.Has(value)
	}
	return notation.IsNumber(value) || isDate && name == "due"
}

// ParseMachineField reads the last of the lines as one such as "machine group, Mill, Mill", which must follow
// a statement.
func ParseMachineField(lines []cells.Row) (Statement, bool) {
	last := lines[len(lines)-1]
	first := last.FirstFilled()
	name := strings.ToLower(last.Cells[first])
	field, hasPrefix := strings.CutPrefix(name, MachinePrefix)
	isMachineField := hasPrefix && slices.ContainsFunc(header.Schemas(), func(schema shop.Schema) bool {
		column, exists := schema.MachineColumn(field)
		return exists && !column.Numeric()
	})
	if !isMachineField || len(lines) == 1 || !IsSettingRow(lines[:len(lines)-1], last) {
		return Statement{}, false
	}
	return Statement{Line: last.Line, Name: name, Label: name, Values: last.Cells[first+1:]}, true
}

// IsSettingRow reports whether the last of the lines describes the shop, and so is not a header.
func IsSettingRow(lines []cells.Row, below cells.Row) bool {
	if _, isMachineField := ParseMachineField(lines); isMachineField {
		return true
	}
	last := lines[len(lines)-1]
	found, _ := Parse(last, below)
	return len(found) > 0 && (len(last.Filled()) <= 2*len(found) || len(found[0].Values) > 1)
}
