// Package grid holds a table as rows of text cells, before any column has a role. The stages that precede the job
// table reader work on it: packages layout, join and changeover.
package grid

import (
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
)

// previewRowCount is how many rows a table has before [Table.LoadAll].
const previewRowCount = 250

// A Table is a text file or a worksheet. It starts with only its first rows, which suffice to recognise it.
type Table struct {
	Name string
	// Rows holds the visible rows that are not blank.
	Rows []Row
	// Roles holds the roles that the user gave to columns, by header in lower case.
	Roles map[string]string
	// DecimalMark is '.' or ',' if the user gave it, and otherwise 0.
	DecimalMark byte

	isComplete bool
	text       []byte // of a text file
	separator  byte   // of a text file
	sheet      jobtable.Sheet
	typed      map[[2]int]bool // as in the sheet
}

// A Row holds cells without surrounding spaces, up to the last that is filled.
type Row struct {
	Line  int // from 1
	Cells []string
}

// FromSheet returns the table of a worksheet, without its hidden rows.
func FromSheet(sheet jobtable.Sheet) *Table {
	t := &Table{Name: sheet.Name, sheet: sheet, typed: make(map[[2]int]bool, len(sheet.Typed))}
	for _, position := range sheet.Typed {
		t.typed[position] = true
	}
	t.loadSheet(previewRowCount)
	return t
}

// FromRows returns a complete table of text rows, in which a point in a number is a decimal point.
func FromRows(name string, rows []Row) *Table {
	return &Table{Name: name, Rows: rows, isComplete: true}
}

func (t *Table) loadSheet(maxRowCount int) {
	hidden := slices.Sorted(slices.Values(t.sheet.HiddenRows))
	t.Rows, t.isComplete = nil, false
	for index, cells := range t.sheet.Rows {
		if len(t.Rows) == maxRowCount {
			return
		}
		if _, isHidden := slices.BinarySearch(hidden, index+1); !isHidden {
			t.Rows = appendRow(t.Rows, index+1, cells)
		}
	}
	t.isComplete = true
}

// appendRow appends a trimmed copy of cells, unless all are blank.
func appendRow(rows []Row, line int, cells []string) []Row {
	for len(cells) > 0 && strings.TrimSpace(cells[len(cells)-1]) == "" {
		cells = cells[:len(cells)-1]
	}
	if len(cells) == 0 {
		return rows
	}
	trimmed := make([]string, len(cells))
	for i, cell := range cells {
		trimmed[i] = strings.TrimSpace(cell)
	}
	return append(rows, Row{Line: line, Cells: trimmed})
}

// IsComplete reports whether Rows holds every row.
func (t *Table) IsComplete() bool { return t.isComplete }

// LoadAll reads the remaining rows.
func (t *Table) LoadAll() error {
	switch {
	case t.isComplete:
		return nil
	case t.separator == 0:
		t.loadSheet(len(t.sheet.Rows))
		return nil
	}
	return t.loadText(t.text, len(t.text))
}

// Text returns the contents of a text file, or nil for a worksheet.
func (t *Table) Text() []byte { return t.text }

// JobTable returns the unchanged table for the job table reader.
func (t *Table) JobTable() *jobtable.Table {
	if t.separator != 0 {
		return jobtable.FromText(t.text)
	}
	return jobtable.FromSheet(t.sheet)
}

// HiddenRowCount returns the number of rows that a worksheet hides.
func (t *Table) HiddenRowCount() int { return len(t.sheet.HiddenRows) }

// IsHiddenColumn reports whether a worksheet hides the column at the given index.
func (t *Table) IsHiddenColumn(index int) bool {
	return slices.Contains(t.sheet.HiddenColumns, index+1)
}

// RoleOf returns the role that the user gave to the column with this header, or "".
func (t *Table) RoleOf(header string) string { return t.Roles[strings.ToLower(header)] }

// HeaderIndex returns the index in Rows of the header, which is the first row that is no title or setting.
// The table must have a row.
func (t *Table) HeaderIndex() int {
	const searchedRowCount = 50
	rows := t.Rows[:min(len(t.Rows), searchedRowCount)]
	maxWidth, maxFilledCount := 0, 0
	for _, row := range rows {
		maxWidth, maxFilledCount = max(maxWidth, len(row.Cells)), max(maxFilledCount, row.FilledCount())
	}
	for index, row := range rows {
		hasValue := slices.ContainsFunc(row.Cells, cells.IsValue)
		isSetting := hasValue && index+1 < len(rows) && rows[index+1].namesFields()
		isFullWidth := len(row.Cells) == maxWidth && row.FilledCount() >= min(2, maxFilledCount)
		if isFullWidth && !isSetting || !hasValue && row.FilledCount() >= 3 {
			return index
		}
	}
	return 0
}

// Header returns the row at [Table.HeaderIndex].
func (t *Table) Header() Row { return t.Rows[t.HeaderIndex()] }

// Body returns the rows below the header.
func (t *Table) Body() []Row { return t.Rows[t.HeaderIndex()+1:] }

// At returns the cell at the given index, or "" if the row has none.
func (r Row) At(index int) string {
	if index < 0 || index >= len(r.Cells) {
		return ""
	}
	return r.Cells[index]
}

// FilledCount returns the number of cells that are not empty.
func (r Row) FilledCount() int {
	count := 0
	for _, cell := range r.Cells {
		if cell != "" {
			count++
		}
	}
	return count
}

// namesFields reports whether the row has no values, and some cell is the header of a field.
func (r Row) namesFields() bool {
	isField := func(cell string) bool { return FieldOf(cell) != "" }
	return !slices.ContainsFunc(r.Cells, cells.IsValue) && slices.ContainsFunc(r.Cells, isField)
}

// FieldOf returns the field of a job table that a header names, or "".
func FieldOf(header string) string {
	field, _, _ := jobtable.FieldOf(header)
	return field
}

// IsNumericColumn reports whether the column at the given index has a number, and no text.
func IsNumericColumn(rows []Row, index int) bool {
	hasNumber := false
	for _, row := range rows {
		switch cell := row.At(index); {
		case notation.IsNumber(cell):
			hasNumber = true
		case !notation.IsNone(cell):
			return false
		}
	}
	return hasNumber
}

// DistinctValues returns the set of the filled cells in the column at the given index.
func DistinctValues(rows []Row, index int) map[string]bool {
	values := map[string]bool{}
	for _, row := range rows {
		if cell := row.At(index); cell != "" {
			values[cell] = true
		}
	}
	return values
}

// UnitIn returns the unit of time that a header or a title mentions, as in "Changeover time (min)", or "".
func UnitIn(text string) notation.Unit {
	words := notation.Words(text)
	for index, word := range slices.Backward(words) {
		isAbbreviation := len(word) == 1 // the last word of "time (h)", but not the article of "d'usinage"
		if unit := notation.UnitOf(word); unit != "" && (!isAbbreviation || index > 0 && index == len(words)-1) {
			return unit
		}
	}
	return ""
}

// Slice returns a complete table of the rows from index start up to index end.
func (t *Table) Slice(start, end int) *Table {
	part := *t
	part.Rows, part.isComplete = t.Rows[start:end], true
	return &part
}

// MergeUnitRow moves a row of units of time, directly below the header, into the header.
func (t *Table) MergeUnitRow() {
	index := t.HeaderIndex()
	if index+1 == len(t.Rows) {
		return
	}
	header, units := t.Rows[index].Cells, t.Rows[index+1].Cells
	isUnit := func(cell string) bool { return notation.UnitOf(cell) != "" }
	if units[0] != "" || slices.ContainsFunc(units, cells.IsValue) || !slices.ContainsFunc(units, isUnit) {
		return
	}
	for column, unit := range units[:min(len(units), len(header))] {
		if isUnit(unit) {
			header[column] += " (" + string(notation.UnitOf(unit)) + ")"
		}
	}
	t.Rows = slices.Delete(t.Rows, index+1, index+2)
}
