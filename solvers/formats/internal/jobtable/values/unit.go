package values

import (
	"cmp"
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/statement"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// UnitOverride returns a unit as a value of the override unit.
func UnitOverride(unit notation.Unit) string { return strings.TrimSuffix(string(unit), "s") }

// ChooseUnit sets the unit of the instance's times: the one that is given, or else that of the durations.
// It records the unit in the overrides if the instance needs it, as one of a general problem always does.
func (p *Parser) ChooseUnit(isGeneral bool) {
	if given := p.overrides["unit"]; cells.IsFilled(given) {
		p.Unit = cmp.Or(notation.UnitOf(given), notation.Hours) // the instance reports an invalid one
		return
	}
	columns, findings := p.frame.Columns, p.frame.Report
	units, workUnits := p.listUnits()
	work := columns.Providing("duration")[0]
	// mixed has numbers both with and without a unit.
	mixed := columns.Find(func(c *frame.Column) bool {
		s := p.surveyOf(c)
		return c.Measures() == shop.Time && c.Unit == "" && s.hasBareNumbers && len(s.units) > 0
	})
	switch {
	case len(units) == 0 && !p.IsDated():
		return
	case len(units) == 1 && !p.IsDated():
		p.Unit = units[0]
	case len(workUnits) == 0 && !p.IsDated(), mixed != nil && len(p.surveyOf(mixed).units) > 1:
		cause := shop.Errorf("unit", "the table has times in %s and in %s, and numbers under %s that name no unit; "+
			"set "+
			"unit to what they count: hour, minute or second", units[0], units[1], cmp.Or(mixed, work).Label())
		findings.AskOption(cause, "hour", "Hours", "minute", "Minutes", "second", "Seconds")
		p.Unit = notation.Hours // provisional, so that the cells are checked
	case len(workUnits) == 0:
		p.Unit = notation.Hours
		findings.Warnf(shop.Warning{Kind: shop.Defaulted, Field: "unit"},
			"unit is not set, so the numbers under %s count hours", work.Label())
	default:
		p.Unit = coarsestUnit(workUnits)
	}
	if mixed == nil && len(workUnits) == 0 && !p.IsDated() && columns.First(reading.Setup) != nil {
		mixed = work
	}
	if mixed != nil {
		findings.Warnf(mixed.Warning(shop.Assumed), "numbers under %s that name no unit were read as %s", mixed.Label(),
			p.Unit)
	}
	if p.Unit.Seconds() >= 1 && (len(units) > 1 || p.hasClockTimes || p.IsDated() || isGeneral) {
		p.overrides["unit"] = UnitOverride(p.Unit)
	}
}

// coarsestUnit returns the largest of units, or hours in place of days and longer ones.
func coarsestUnit(units []notation.Unit) notation.Unit {
	switch {
	case slices.ContainsFunc(units, func(unit notation.Unit) bool {
		return unit.Seconds() == 0 || unit == notation.Hours
	}):
		return notation.Hours
	case slices.Contains(units, notation.Minutes):
		return notation.Minutes
	}
	return notation.Seconds
}

// listUnits returns the units that headers, cells and statements name: all, and those of the durations.
func (p *Parser) listUnits() (units, workUnits []notation.Unit) {
	add := func(list []notation.Unit, items ...notation.Unit) []notation.Unit {
		for _, unit := range items {
			if unit != "" && !slices.Contains(list, unit) {
				list = append(list, unit)
			}
		}
		return list
	}
	for _, c := range p.frame.Columns {
		if c.Measures() != shop.Time || c.IsPartner {
			continue
		}
		units = add(add(units, c.Unit), p.surveyOf(c).units...)
	}
	for _, c := range p.frame.Columns.Providing("duration") {
		if c.Unit != "" { // it takes precedence over the hours of 2:30
			workUnits = add(workUnits, c.Unit)
		} else {
			workUnits = add(workUnits, p.surveyOf(c).units...)
		}
	}
	for _, s := range p.frame.Statements {
		if c := StatementColumn(s); c.Measures() == shop.Time {
			number, _ := notation.ParseNumber(s.Values[0])
			units = add(units, cmp.Or(number.Unit, c.Unit))
		}
	}
	return units, workUnits
}

// StatementColumn returns a column that stands in for a statement, so that its value is parsed as a cell is.
func StatementColumn(s statement.Statement) *frame.Column {
	c := &frame.Column{Index: -1, Header: s.Label, Field: s.Name}
	c.CutUnit(s.Label)
	return c
}

// Convert returns a time in the instance's unit. A day is a working day, so it needs shifts of equal length each day.
func (p *Parser) Convert(value float64, unit notation.Unit, c *frame.Column, line int) (float64, error) {
	if unit == "" || unit == p.Unit {
		return value, nil
	}
	if unit == notation.Days && p.dayLength == 0 {
		p.dayLength, _ = (&shop.Calendar{Unit: UnitOverride(p.Unit), Week: p.overrides["week"]}).DayLength()
	}
	switch {
	case unit == notation.Days && p.dayLength == 0:
		return 0, shop.Errorf("week", "%s is in days and other times are in %s, but a day may have 8 hours or 24; set "+
			"begin, and a week whose working days are equally long, or give all times in one unit",
			c.Label(), p.Unit).WithKind(shop.Ambiguous)
	case unit == notation.Days:
		return value * p.dayLength, nil
	case unit.Seconds() == 0 || p.Unit.Seconds() == 0:
		return 0, p.frame.CellErrorf(line, c, c.Field,
			"the units differ: %s is in %s, which cannot be converted; give all times in one unit", c.Label(), unit)
	}
	return value * unit.Seconds() / p.Unit.Seconds(), nil
}
