// Package values converts cells to numbers, times and dates. It surveys whole columns first, since one cell often
// does not show its decimal mark, its unit or the order of its day and month.
package values

import (
	"cmp"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// A Format holds what the user has said about the notation of numbers and dates.
type Format struct {
	DecimalMark byte // '.', ',' or 0
	DateOrder   notation.Order
}

// ParseFormat reads the options decimal and dates.
func ParseFormat(decimal, dates string) (Format, error) {
	format := Format{DateOrder: notation.Order(strings.ToLower(strings.TrimSpace(dates)))}
	switch strings.ToLower(strings.TrimSpace(decimal)) {
	case "":
	case "point", ".":
		format.DecimalMark = '.'
	case "comma", ",":
		format.DecimalMark = ','
	default:
		return format, shop.Errorf("decimal", "must be point or comma, but is %s", textformat.Quote(decimal))
	}
	if !slices.Contains([]notation.Order{"", notation.DayFirst, notation.MonthFirst}, format.DateOrder) {
		return format, shop.Errorf("dates", "must be dmy or mdy, but is %s", textformat.Quote(dates))
	}
	return format, nil
}

// A Parser reads the cells of a table whose columns have their roles.
type Parser struct {
	// Unit is the unit of the instance's times, or "" if nothing shows it. [Parser.ChooseUnit] sets it.
	Unit notation.Unit
	// DateOrder is the order in which dates such as 02/03/2027 were read, if there were any.
	DateOrder notation.Order

	frame     *frame.Frame
	overrides shop.Overrides
	format    Format
	surveys   []survey // by column index

	hasPoints, hasCommas bool    // the decimal marks that the table shows
	hasClockTimes        bool    // such as 2:30
	dayLength            float64 // in Unit, once needed
}

// A survey holds what all cells of a column show.
type survey struct {
	units          []notation.Unit // that its cells name
	hasBareNumbers bool            // some cell names none
	max            float64
	dateOrder      notation.Order
	hasTimesOfDay  bool                     // some date has a time other than midnight
	dates          map[string]notation.Date // a cache, since the same few days recur
}

// NewParser surveys the numeric columns of a table. It reads the calendar from overrides whenever it needs it.
func NewParser(f *frame.Frame, overrides shop.Overrides, format Format) *Parser {
	p := &Parser{frame: f, overrides: overrides, format: format, surveys: make([]survey, len(f.Columns))}
	numeric := f.Columns.Filter(func(c *frame.Column) bool {
		return (header.Field(c.Field).Numeric() || c.Field == reading.Rank) && !c.IsPartner
	})
	for row := range f.LikelyJobs {
		for _, c := range numeric {
			p.surveyCell(c, row)
		}
	}
	return p
}

// surveyOf returns an empty survey for a column that stands in for a statement.
func (p *Parser) surveyOf(c *frame.Column) *survey {
	if c.Index < 0 {
		return &survey{}
	}
	return &p.surveys[c.Index]
}

func (p *Parser) surveyCell(c *frame.Column, row cells.Row) {
	cell, s := c.Cell(row), p.surveyOf(c)
	if _, isCached := s.dates[cell]; isCached {
		return
	}
	number, isNumber := notation.ParseNumber(cell)
	if c.Form == reading.Date || !isNumber {
		if date, isDate := p.parseDate(cell, c); isDate {
			s.dateOrder, s.hasTimesOfDay = cmp.Or(s.dateOrder, date.Shows()), s.hasTimesOfDay || date.Second != 0
			return
		}
	}
	if !isNumber {
		return
	}
	switch unit := cmp.Or(rowUnit(c, row), number.Unit); {
	case unit == "":
		s.hasBareNumbers = true
	case !slices.Contains(s.units, unit):
		s.units = append(s.units, unit)
	}
	s.max, p.hasClockTimes = max(s.max, number.Value), p.hasClockTimes || number.Parts > 0
	if !number.Doubt {
		p.hasPoints = p.hasPoints || number.Mark == '.' && !p.frame.IsStoredNumber(row.Line, c)
		p.hasCommas = p.hasCommas || number.Mark == ','
	}
}

func rowUnit(c *frame.Column, row cells.Row) notation.Unit {
	if c.UnitColumn == nil {
		return ""
	}
	return notation.UnitOf(c.UnitColumn.Cell(row))
}

// Max returns the largest number in a column.
func (p *Parser) Max(c *frame.Column) float64 { return p.surveyOf(c).max }

// DecimalMark returns the decimal mark that was given or that the table shows, as "point", "comma" or "".
func (p *Parser) DecimalMark() string {
	switch {
	case p.format.DecimalMark != 0:
		return markName(p.format.DecimalMark)
	case p.hasPoints && !p.hasCommas:
		return markName('.')
	case p.hasCommas && !p.hasPoints:
		return markName(',')
	}
	return ""
}

// ColumnUnit returns the unit of a column as a reading states it.
func (p *Parser) ColumnUnit(c *frame.Column) string {
	units := p.surveyOf(c).units
	switch {
	case c.Measures() != shop.Time || c.IsPartner:
		return ""
	case c.HoldsDates():
		return reading.Date
	case c.Unit == "" && len(units) == 1:
		return string(units[0])
	case c.Unit != "" || len(units) == 0:
		return string(cmp.Or(c.Unit, p.Unit))
	}
	return ""
}
