package values

import (
	"cmp"
	"strings"
	"time"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// maxCachedDates covers ten years of days.
const maxCachedDates = 4096

// IsDated reports whether the plan has a beginning.
func (p *Parser) IsDated() bool { return cells.IsFilled(p.overrides["begin"]) }

// BeginDay returns the day on which the plan begins, or the zero time. The instance reports an invalid one.
func BeginDay(overrides shop.Overrides) time.Time {
	text := strings.TrimSpace(overrides["begin"])
	day, _ := time.Parse(time.DateOnly, text[:min(len(text), len(time.DateOnly))])
	return day
}

// parseDate also reads digits alone, in a column that is known to hold dates.
func (p *Parser) parseDate(cell string, c *frame.Column) (notation.Date, bool) {
	s := p.surveyOf(c)
	if date, isCached := s.dates[cell]; isCached {
		return date, true
	}
	if notation.IsNumber(cell) {
		if !c.HoldsDates() || c.Form == reading.Number {
			return notation.Date{}, false
		}
		return ParseDigitDate(cell)
	}
	date, ok := notation.ParseDate(cell)
	if ok && len(s.dates) < maxCachedDates {
		if s.dates == nil {
			s.dates = map[string]notation.Date{}
		}
		s.dates[cell] = date
	}
	return date, ok
}

// ParseDigitDate reads a number as a date such as 20270111, or as a spreadsheet's serial day.
func ParseDigitDate(cell string) (notation.Date, bool) {
	if date, ok := notation.CompactDate(cell); ok {
		return date, true
	}
	number, isNumber := notation.ParseNumber(cell)
	if number.Doubt { // a serial day with a thousands separator
		number.Value = number.Grouped
	}
	date, ok := notation.SerialDate(number.Value)
	return date, ok && isNumber && number.Unit == ""
}

// Timestamp reads text as a number or a date of column c, with the time of day that c's partner has in the row.
func (p *Parser) Timestamp(text string, c *frame.Column, row cells.Row) (shop.Timestamp, error) {
	date, isDate := p.parseDate(text, c)
	second, isTimeOfDay := 0, false
	if !isDate && p.IsDated() && c.Unit == "" && !notation.IsDigits(text) && !strings.ContainsAny(text, "hH") {
		second, isTimeOfDay = notation.ParseTimeOfDay(text)
	}
	timeOfDay, findings := c.Partner.Cell(row), p.frame.Report
	switch {
	case !isDate && !isTimeOfDay, header.Field(c.Field).Edge == "":
		number, err := p.Number(text, c, row)
		return shop.Timestamp{Time: number}, err
	case !p.IsDated():
		return shop.Timestamp{}, missingBeginError(text, c)
	case !isDate:
		day := BeginDay(p.overrides)
		date = notation.Date{Year: day.Year(), Month: int(day.Month()), Day: day.Day(), Timed: true, Second: second}
		findings.WarnOncef("clock "+c.Field, findings.AboutCell(shop.Assumed, row.Line, c.Position),
			"times such as %s under %s were read as times of the plan's first day", textformat.Quote(text), c.Label())
	case cells.IsFilled(timeOfDay):
		date.Second, date.Timed = notation.ParseTimeOfDay(timeOfDay)
		if !date.Timed {
			return shop.Timestamp{}, p.cellErrorf(timeOfDay, c.Partner, row.Line, c.Field,
				"is no time of day, such as 14:30")
		}
	case date.Timed && date.Second == 0 && !strings.HasSuffix(text, "T00:00") && !p.surveyOf(c).hasTimesOfDay:
		date.Timed = false // a database writes a day with the time 00:00:00
	}
	iso, err := p.FormatISO(date, text, c, row.Line)
	return shop.Timestamp{Date: iso}, err
}

func missingBeginError(text string, c *frame.Column) error {
	advice := ""
	if c.Form == reading.Date {
		advice = "; if it is a time, say in columns that the column holds " + c.Field + " (number)"
	}
	return shop.Errorf("begin", "is missing; %s under %s is a date, which needs the date on which the plan begins%s",
		textformat.Quote(text), c.Label(), advice).WithKind(shop.Missing)
}

// FormatISO writes a date in the order that its column shows, or else the given one, or else the one that the other
// columns show. If there is none, it asks.
func (p *Parser) FormatISO(date notation.Date, text string, c *frame.Column, line int) (string, error) {
	s, findings, given := p.surveyOf(c), p.frame.Report, p.format.DateOrder
	order := cmp.Or(s.dateOrder, date.Shows(), given)
	if order == "" && date.InDoubt() {
		order = p.findTableOrder()
		if order == "" {
			cause := shop.Errorf("dates", "%s under %s may have its day or its month first, and no other date shows "+
				"which; set dates to dmy or mdy", textformat.Quote(text), c.Label())
			findings.AskOption(cause, string(notation.DayFirst), "Day first", string(notation.MonthFirst),
				"Month first")
			order = notation.DayFirst // provisional, so that the other cells are checked
		}
		s.dateOrder = order
	}
	if date.Open {
		p.DateOrder = cmp.Or(p.DateOrder, order)
		if given != "" && order != given {
			findings.WarnOncef("order", findings.AboutCell(shop.Doubtful, line, c.Position),
				"dates is %s, but those under %s can only be %s, and were read so", given, c.Label(), order)
		}
	}
	iso, exists := date.ISO(order, BeginDay(p.overrides))
	switch {
	case date.Year == 0 && (c.Field == "begin" || !p.IsDated()):
		return "", p.cellErrorf(text, c, line, c.Field, "is no date with a year")
	case !exists && date.Shows() != "" && date.Shows() != order:
		return "", p.cellErrorf(text, c, line, c.Field, "is %s, but other dates there are %s; write them all one way",
			date.Shows(), order)
	case !exists:
		return "", p.cellErrorf(text, c, line, c.Field, "is no date that exists")
	case date.Year == 0:
		findings.WarnOncef("year", findings.AboutCell(shop.Assumed, line, c.Position),
			"%s under %s has no year, and was read as %s", textformat.Quote(text), c.Label(), iso)
	}
	return iso, nil
}

// findTableOrder returns the order that the table's dates show, or "" if they show none or both.
func (p *Parser) findTableOrder() notation.Order {
	shown := map[notation.Order]bool{}
	add := func(texts []string) {
		for _, text := range texts {
			date, _ := notation.ParseDate(text)
			shown[date.Shows()] = true
		}
	}
	for _, c := range p.frame.Columns {
		shown[p.surveyOf(c).dateOrder] = true
		if c.DateCount > 0 {
			add(c.Distinct)
		}
	}
	for _, s := range p.frame.Statements {
		add(s.Values)
	}
	switch {
	case shown[notation.DayFirst] == shown[notation.MonthFirst]:
		return ""
	case shown[notation.DayFirst]:
		return notation.DayFirst
	}
	return notation.MonthFirst
}
