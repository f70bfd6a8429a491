package frame

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
)

// sampleCellCount bounds the size of the sample, which has at least [TopRowCount] rows.
const sampleCellCount = 10_000

// A Profile summarises the values of a column in a sample of the rows.
type Profile struct {
	Values   []string // that are not empty, in order
	Distinct []string // the same without repeats

	NumberCount, DateCount, TextCount int
	MoneyCount, ClockCount            int // numbers with a currency, or with colons
	PercentCount, TimeCount           int // numbers with a percent sign, or with a unit of time
	PriorityCount                     int // priorities in words
	Min, Max, Sum                     float64
}

// A Sample holds the first rows that are likely to be jobs.
type Sample []cells.Row

// TakeSample profiles the columns on the first rows, and returns those rows. A column that is empty in all of them
// is profiled on its first values further down.
func (f *Frame) TakeSample() Sample {
	rowLimit := max(TopRowCount, sampleCellCount/max(len(f.Columns), 1))
	var sample Sample
	var sparse Columns
	for row := range f.LikelyJobs {
		if len(sample) < rowLimit {
			row.Cells = slices.Clone(row.Cells)
			sample = append(sample, row)
			for _, c := range f.Columns {
				c.add(c.Cell(row))
			}
			continue
		}
		if sparse == nil {
			sparse = f.Columns.Filter(func(c *Column) bool { return len(c.Values) == 0 && c.Header != "" })
		}
		if len(sparse) == 0 {
			break
		}
		for _, c := range sparse {
			if len(c.Values) < TopRowCount {
				c.add(c.Cell(row))
			}
		}
	}
	for _, c := range f.Columns {
		c.findDistinct()
	}
	return sample
}

func (p *Profile) add(cell string) {
	if notation.IsNone(cell) {
		return
	}
	p.Values = append(p.Values, cell)
	if number, ok := notation.ParseNumber(cell); ok || cell == notation.Uncalculated {
		p.addNumber(number)
		return
	}
	if _, isDate := notation.ParseDate(cell); isDate {
		p.DateCount++
		return
	}
	p.TextCount++
	if header.PriorityWeight(cell) > 0 {
		p.PriorityCount++
	}
}

func (p *Profile) addNumber(number notation.Number) {
	if p.NumberCount == 0 {
		p.Min = number.Value
	}
	p.NumberCount++
	p.Min, p.Max, p.Sum = min(p.Min, number.Value), max(p.Max, number.Value), p.Sum+number.Value
	switch {
	case number.Money:
		p.MoneyCount++
	case number.Clock:
		p.ClockCount++
	case number.Percent:
		p.PercentCount++
	case number.Unit != "":
		p.TimeCount++
	}
}

func (p *Profile) findDistinct() {
	seen := map[string]bool{}
	for _, value := range p.Values {
		if !seen[value] {
			seen[value] = true
			p.Distinct = append(p.Distinct, value)
		}
	}
}

// IsUnique reports whether no value is repeated.
func (p *Profile) IsUnique() bool { return len(p.Distinct) == len(p.Values) }

// IsNumeric reports whether most values are numbers.
func (p *Profile) IsNumeric() bool { return p.NumberCount > p.TextCount+p.DateCount }

// IsWords reports whether most values are neither numbers nor dates.
func (p *Profile) IsWords() bool { return p.TextCount > p.NumberCount+p.DateCount }

// IsRowCounter reports whether the values number the rows, from 0 or 1.
func (p *Profile) IsRowCounter() bool {
	const minLength = 4 // shorter runs are often durations
	for i, cell := range p.Values {
		if cell != strconv.Itoa(i+int(min(p.Min, 1))) {
			return false
		}
	}
	return len(p.Values) >= minLength
}

// HasValueOtherThan reports whether some job has a value in the column, other than defaultValue.
func (f *Frame) HasValueOtherThan(c *Column, defaultValue string) bool {
	for row := range f.LikelyJobs {
		if cell := c.Cell(row); !notation.IsNone(cell) && cell != defaultValue {
			return true
		}
	}
	return false
}

// Varies reports whether two jobs have different values in the column.
func (f *Frame) Varies(c *Column) bool {
	first := ""
	for row := range f.LikelyJobs {
		cell := c.Cell(row)
		first = cmp.Or(first, cell)
		if cell == "" || cell == first {
			continue
		}
		a, isNumber := notation.ParseNumber(first)
		b, _ := notation.ParseNumber(cell)
		if !isNumber || a.Value != b.Value {
			return true
		}
	}
	return false
}

// Number returns the number in a row's cell, for inference: it disregards units and thousands separators.
func (c *Column) Number(row cells.Row) (float64, bool) {
	number, ok := notation.ParseNumber(c.Cell(row))
	return number.Value, ok
}
