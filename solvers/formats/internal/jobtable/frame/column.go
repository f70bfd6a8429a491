package frame

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// A Column is one column of a table: what its header says, what its values look like, and its role once assigned.
type Column struct {
	header.Heading
	Profile
	Index    int    // in a row's cells
	Position int    // in the file, from 1; the line, if the table is transposed
	Header   string // as it is written
	// Subheader is the lower part of a two-row header, if the upper part may be a merged cell that spans the column.
	Subheader string
	IsHidden  bool
	IsUsed    bool // some row fills it

	Field string // a field of the schema, or a role of package reading; "" while it is in question
	Why   string // explains Field, if the header alone does not
	// IsContradicted says that the header names a field, but the values are not of that field.
	IsContradicted bool
	// Partner holds the time of day of a date, or names the machine of a stage.
	Partner   *Column
	IsPartner bool
	// UnitColumn holds the unit of the column's time in each row, or is nil.
	UnitColumn *Column
}

// Cell returns a row's cell in the column. The column may be nil.
func (c *Column) Cell(row cells.Row) string {
	if c == nil {
		return ""
	}
	return row.Cell(c.Index)
}

// Label names the column in a message.
func (c *Column) Label() string {
	if c.Header == "" {
		return "#" + strconv.Itoa(c.Position)
	}
	return textformat.Quote(c.Header)
}

// RoleText returns the column's role as a value of the column option.
func (c *Column) RoleText() string {
	if !header.IsPerMachine(c.Field) {
		return c.Field
	}
	return header.Format(c.Field, c.Machine)
}

// IsChosen reports whether the user gave the column its role.
func (c *Column) IsChosen() bool { return c.Rank == header.Chosen }

// HoldsDates reports whether the column holds dates, which may be written as digits alone.
func (c *Column) HoldsDates() bool { return c.DateCount > 0 || c.Form == reading.Date }

// Measures returns what the numbers of the column's field measure.
func (c *Column) Measures() shop.Unit {
	isProgress := c.Field == reading.Completed || c.Field == reading.Remaining
	if isProgress && c.Form == reading.Time || c.Field == "setup-time" || c.Field == "maintenance" {
		return shop.Time
	}
	return header.Field(c.Field).Unit
}

// KeepAsNote makes the column a note. An empty reason keeps the earlier one.
func (c *Column) KeepAsNote(why string) { c.Field, c.Why = reading.Note, cmp.Or(why, c.Why) }

// Infer replaces the meaning of the header with a field.
func (c *Column) Infer(field, why string) {
	c.Meaning, c.Why = header.Means(field, header.Loose), why
	c.Machine, c.MaybeRemark, c.IsContradicted = "", false, false
}

// Warning returns a warning about the whole column, without its text.
func (c *Column) Warning(kind shop.WarningKind) shop.Warning {
	return shop.Warning{Kind: kind, Columns: []int{c.Position}}
}

// Columns is a list of columns.
type Columns []*Column

// Filter returns the columns that satisfy predicate.
func (columns Columns) Filter(predicate func(*Column) bool) Columns {
	var matching Columns
	for _, c := range columns {
		if predicate(c) {
			matching = append(matching, c)
		}
	}
	return matching
}

// Find returns the first column that satisfies predicate, or nil.
func (columns Columns) Find(predicate func(*Column) bool) *Column {
	if i := slices.IndexFunc(columns, predicate); i >= 0 {
		return columns[i]
	}
	return nil
}

// Any reports whether some column satisfies predicate.
func (columns Columns) Any(predicate func(*Column) bool) bool {
	return slices.ContainsFunc(columns, predicate)
}

// Meaning returns the columns whose header has field as its only meaning.
func (columns Columns) Meaning(field string) Columns {
	return columns.Filter(func(c *Column) bool { return c.Is(field) })
}

// Holding returns the columns to which field has been assigned, without partners.
func (columns Columns) Holding(field string) Columns {
	return columns.Filter(func(c *Column) bool { return c.Field == field && !c.IsPartner })
}

// First returns the first of [Columns.Holding], or nil.
func (columns Columns) First(field string) *Column {
	return columns.Find(func(c *Column) bool { return c.Field == field && !c.IsPartner })
}

// Providing is [Columns.Holding], with the columns from which the field is computed.
func (columns Columns) Providing(field string) Columns {
	switch field {
	case "duration":
		return slices.Concat(columns.Holding(field), columns.Holding(reading.UnitTime), columns.Holding(reading.Rate))
	case "weight":
		return append(columns.Holding(field), columns.Holding(reading.Rank)...)
	}
	return columns.Holding(field)
}

// Provide reports whether some column provides a field, or the one that may replace it.
func (columns Columns) Provide(field shop.Field) bool {
	return len(columns.Providing(field.Name)) > 0 || field.Instead != "" && columns.First(field.Instead) != nil
}

// Labels returns the label of each column.
func (columns Columns) Labels() []string {
	labels := make([]string, len(columns))
	for i, c := range columns {
		labels[i] = c.Label()
	}
	return labels
}

// FlagKind returns the kind of flag that the header names, or [header.NoFlag] unless all values are yes or no.
func (c *Column) FlagKind() header.FlagKind {
	if !cells.All(c.Distinct, header.IsFlag) || c.Has(header.Time|header.TimeUnit|header.Quantity|header.Date) {
		return header.NoFlag
	}
	return header.ParseFlagKind(c.Header)
}

// QuantityUnit returns the unit of quantity in the header of a rate or a unit time, or else the zero value.
func (c *Column) QuantityUnit() header.QuantityUnit {
	numerator, denominator := header.ParseQuantityUnits(c.Header)
	switch {
	case c.Field == reading.Rate:
		return numerator
	case c.Field == reading.UnitTime && (c.PerPieces == 0 || denominator.Dimension != header.PieceCount):
		return denominator
	}
	return header.QuantityUnit{}
}

// QuantityFactor returns the factor that converts a quantity to the unit of this rate or unit time, as from "kg" to
// "t/h". It is 1 if the units are unknown or inconvertible. The quantity may be nil.
func (c *Column) QuantityFactor(quantity *Column) (factor float64, isConvertible bool) {
	if quantity == nil || c.Field == "duration" {
		return 1, true
	}
	source, _ := header.ParseQuantityUnits(quantity.Header)
	target := c.QuantityUnit()
	if source.Dimension == header.PieceCount || target.Dimension == header.PieceCount {
		piece := header.QuantityUnit{Dimension: header.PieceCount, Factor: 1}
		source, target = cmp.Or(source, piece), cmp.Or(target, piece)
	}
	if source.Dimension == "" || source.Dimension != target.Dimension {
		return 1, source.Dimension == "" || target.Dimension == ""
	}
	return source.Factor / target.Factor, true
}
