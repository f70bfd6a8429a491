// Package cells splits delimited text or a worksheet into rows of cells, without copying the text.
package cells

import (
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/shop"
)

// A Row holds the cells of one line. Spaces around a cell are removed, unless it is quoted.
type Row struct {
	Line       int // from 1
	Cells      []string
	AfterBlank bool // a blank line precedes the row
}

// Cell returns the cell at index i, or "" if the row has none there.
func (r Row) Cell(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// Filled returns the cells that are not blank.
func (r Row) Filled() []string {
	return slices.DeleteFunc(slices.Clone(r.Cells), func(cell string) bool { return !IsFilled(cell) })
}

// FirstFilled returns the index of the first cell that is not blank, or -1.
func (r Row) FirstFilled() int { return slices.IndexFunc(r.Cells, IsFilled) }

// Width counts the cells up to the last that is not blank.
func (r Row) Width() int {
	width := len(r.Cells)
	for width > 0 && !IsFilled(r.Cells[width-1]) {
		width--
	}
	return width
}

// IsFilled reports whether a cell holds anything but spaces.
func IsFilled(cell string) bool { return strings.TrimSpace(cell) != "" }

// IsValue reports whether a cell holds a number, a time or a date.
func IsValue(cell string) bool {
	if notation.IsNumber(cell) || cell == notation.Uncalculated {
		return true
	}
	_, isDate := notation.ParseDate(cell)
	return isDate
}

// All reports whether there is at least one cell, and every cell satisfies predicate.
func All(cells []string, predicate func(string) bool) bool {
	return len(cells) > 0 && !slices.ContainsFunc(cells, func(cell string) bool { return !predicate(cell) })
}

// Truncate returns a copy of at most [shop.MaxIDLength] bytes of a cell.
func Truncate(cell string) string {
	if len(cell) > shop.MaxIDLength {
		cell = strings.ToValidUTF8(cell[:shop.MaxIDLength], "")
	}
	return strings.Clone(cell)
}

// SplitList splits a cell at its bars or, if it has none, at its commas and semicolons. It returns at least one item.
func SplitList(cell string) []string {
	isSeparator := func(r rune) bool { return r == ',' || r == ';' }
	if strings.Contains(cell, "|") {
		isSeparator = func(r rune) bool { return r == '|' }
	}
	var items []string
	for item := range strings.FieldsFuncSeq(cell, isSeparator) {
		if IsFilled(item) {
			items = append(items, strings.TrimSpace(item))
		}
	}
	if len(items) == 0 {
		return []string{cell}
	}
	return items
}
