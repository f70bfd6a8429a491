package values

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// Number reads text as a number of column c in a row. It converts a time to the instance's unit.
func (p *Parser) Number(text string, c *frame.Column, row cells.Row) (float64, error) {
	number, err := p.parseNumber(text, c, row)
	if err != nil || number.Unit == "" {
		return number.Value, err
	}
	value, err := p.Convert(number.Value, number.Unit, c, row.Line)
	if number.Unit != p.Unit || number.Parts > 0 {
		value = fixedpoint.Round(value)
	}
	return value, err
}

// Unrounded is [Parser.Number] for a cell whose value is used in further arithmetic.
func (p *Parser) Unrounded(c *frame.Column, row cells.Row) (float64, error) {
	number, err := p.parseNumber(c.Cell(row), c, row)
	if err != nil {
		return 0, err
	}
	return p.Convert(number.Value, number.Unit, c, row.Line)
}

// TimePerPiece reads a rate, and returns its reciprocal in the instance's unit.
func (p *Parser) TimePerPiece(c *frame.Column, row cells.Row) (float64, error) {
	number, err := p.parseNumber(c.Cell(row), c, row)
	if err != nil {
		return 0, err
	}
	if number.Value <= 0 {
		return 0, p.cellErrorf(c.Cell(row), c, row.Line, c.Field,
			"must be above 0, since the quantity is divided by it")
	}
	return p.Convert(1/number.Value, number.Unit, c, row.Line)
}

// Approximate reads a cell with no checks, and returns a time in seconds if it has a unit.
func (p *Parser) Approximate(c *frame.Column, row cells.Row) (value float64, ok bool) {
	number, ok := notation.ParseNumber(c.Cell(row))
	value, _ = p.resolveDecimal(number, c, row.Line)
	return value * cmp.Or(cmp.Or(number.Unit, c.Unit).Seconds(), 1), ok
}

func (p *Parser) cellErrorf(text string, c *frame.Column, line int, field, format string, args ...any) *shop.Error {
	return p.frame.CellErrorf(line, c, field, "%s under %s %s", textformat.Quote(text), c.Label(),
		fmt.Sprintf(format, args...))
}

// parseNumber returns a number with its decimal mark resolved and, if it is a time, with the unit that applies to it.
func (p *Parser) parseNumber(cell string, c *frame.Column, row cells.Row) (notation.Number, error) {
	measures, findings := c.Measures(), p.frame.Report
	isProgress := c.Field == reading.Completed || c.Field == reading.Remaining
	isRatio := measures == shop.Ratio || isProgress && c.Form == reading.Percent
	text := cell
	if isRatio && c.Form == reading.Percent && !strings.Contains(cell, "%") {
		text += "%"
	}
	number, ok := notation.ParseNumber(text)
	switch {
	case !ok:
		return number, p.cellErrorf(cell, c, row.Line, c.Field, "%s", describeNonNumber(cell, c))
	case number.Percent && !isRatio && measures != shop.Room:
		return number, p.cellErrorf(cell, c, row.Line, c.Field, "is a percentage; write a plain number")
	case number.Percent && !isRatio:
		findings.WarnOncef("percent", findings.AboutCell(shop.Assumed, row.Line, c.Position),
			"percentages under %s were read as shares, so 100%% is 1", c.Label())
	case number.Unit != "" && measures != shop.Time:
		return number, p.cellErrorf(cell, c, row.Line, c.Field, "is a time; write a plain number")
	case number.Clock && number.Parts == 2 && c.Unit == notation.Minutes:
		number.Unit = notation.Minutes
		findings.WarnOncef("clock", findings.AboutCell(shop.Assumed, row.Line, c.Position),
			"times such as %s under %s were read as minutes and seconds", textformat.Quote(cell), c.Label())
	case text != cell && number.Value < 0.01 && number.Mark == '.' && p.frame.IsStoredNumber(row.Line, c):
		findings.WarnOncef("percent", findings.AboutCell(shop.Assumed, row.Line, c.Position),
			"%s under %s was read as %s%%; if the cells are formatted as percentages, take %% out of the header",
			cell, c.Label(), cell)
	}
	if measures == shop.Time {
		unit, unitCell := rowUnit(c, row), c.UnitColumn.Cell(row)
		if unit == "" && number.Value != 0 && !notation.IsNone(unitCell) {
			return number, p.cellErrorf(unitCell, c.UnitColumn, row.Line, reading.TimeUnit,
				"is not a unit of time, such as min or h")
		}
		number.Unit = cmp.Or(number.Unit, unit, c.Unit)
	}
	var err error
	number.Value, err = p.checkDecimal(cell, number, c, row.Line)
	return number, err
}

// checkDecimal returns a number's value. It asks if the decimal mark is ambiguous, and fails if it is not the given
// one.
func (p *Parser) checkDecimal(cell string, number notation.Number, c *frame.Column, line int) (float64, error) {
	value, isCertain := p.resolveDecimal(number, c, line)
	findings := p.frame.Report
	mark, otherMark := markName(number.Mark), markName(notation.OtherMark(number.Mark))
	switch {
	case !isCertain && !number.Doubt:
		return 0, p.cellErrorf(cell, c, line, "decimal", "does not fit a decimal %s; correct it, or set decimal to %s",
			otherMark, mark)
	case !isCertain:
		grouped := FormatNumber(number.Grouped)
		cause := p.cellErrorf(cell, c, line, "decimal",
			"is ambiguous: set decimal to %s if it means %s, or to %s if it is a little over %d",
			otherMark, grouped, mark, int(number.Value))
		findings.AskOption(cause, otherMark, "It means "+grouped, mark,
			fmt.Sprint("It is a little over ", int(number.Value)))
	case value != number.Value && p.format.DecimalMark == 0:
		findings.WarnOncef("thousands", findings.AboutCell(shop.Assumed, line, c.Position),
			"%s: %s was read as %s, since other numbers in the table have a decimal %s",
			findings.RowName(line), textformat.Quote(cell), FormatNumber(value), otherMark)
	}
	return value, nil
}

// resolveDecimal returns a number's value, and whether its decimal mark is certain.
func (p *Parser) resolveDecimal(number notation.Number, c *frame.Column, line int) (value float64, isCertain bool) {
	mark := p.format.DecimalMark
	switch {
	case number.Mark == 0, number.Mark == '.' && p.frame.IsStoredNumber(line, c):
		return number.Value, true
	case !number.Doubt:
		return number.Value, mark == 0 || mark == number.Mark
	case mark != 0:
	case p.hasCommas && !p.hasPoints:
		mark = ','
	case p.hasPoints && !p.hasCommas:
		mark = '.'
	case !p.hasCommas && number.Mark == '.' && p.frame.Start.Separator == ',': // between commas, a point is decimal
		mark = '.'
	}
	if mark == 0 || mark == number.Mark {
		return number.Value, mark != 0
	}
	return number.Grouped, true
}

func markName(mark byte) string {
	if mark == '.' {
		return "point"
	}
	return "comma"
}

const uncalculatedAdvice = "is a formula that nothing has calculated; open the file in a spreadsheet program, " +
	"recalculate it and save it"

// describeNonNumber says what a cell holds instead of a number, and what to write.
func describeNonNumber(cell string, c *frame.Column) string {
	_, isDate := notation.ParseDate(cell)
	switch {
	case cell == notation.Uncalculated:
		return uncalculatedAdvice
	case strings.HasPrefix(cell, "=") || strings.HasPrefix(cell, "#"):
		return "is a formula or its error; give its value, as a number"
	case isDate:
		return "looks like a calendar date; write a number, and check the cell's format"
	case c.Field == "weight":
		return "is no weight; write a number, or low, normal, high or urgent"
	case header.Field(c.Field).Edge != "":
		return "is neither a number nor a date; write one such as 7.5, or 2027-01-11T08:00 without a time zone"
	case c.Measures() == shop.Time && c.Field != reading.Rate:
		return "is not a number or a time; write one such as 7.5, 90 min or 2:30"
	}
	return "is not a number; write one such as 1200 or 7.5"
}

// FormatNumber writes a number with no exponent and no rounding.
func FormatNumber(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
