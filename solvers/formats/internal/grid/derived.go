package grid

import (
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/jobtable"
	"github.com/escala-sched/escala/solvers/shop"
)

// maxCellCount limits a table that is loaded or derived.
const maxCellCount = shop.MaxCells + 1_000_000

// A Derived table is a plain job table that was built from the rows of other tables.
type Derived struct {
	Sheet      jobtable.Sheet
	HeaderLine int
	// Roles holds the roles that the derivation determines, by column index, as values of the option "columns".
	Roles map[int]string
	// PerPieceCandidates holds the indexes of the columns of times that may be for one piece or for the whole
	// quantity, because the table has a quantity and their headers do not say.
	PerPieceCandidates []int

	origins   [][]Origin // by line − 1
	cellCount int
}

// An Origin is a row from which a derived row was built.
type Origin struct {
	Table *Table
	Line  int
}

// NewDerived returns an empty table.
func NewDerived(name string) *Derived {
	return &Derived{Sheet: jobtable.Sheet{Name: name}, Roles: map[int]string{}}
}

// CopyTitles appends the rows of source that come before the row at headerIndex. They may hold settings.
func (d *Derived) CopyTitles(source *Table, headerIndex int) {
	for _, row := range source.Rows[:headerIndex] {
		cells := make([]Cell, len(row.Cells))
		for index := range cells {
			cells[index] = source.Cell(row, index)
		}
		d.appendRow(cells, []Origin{{source, row.Line}})
	}
}

// AddHeader appends the header.
func (d *Derived) AddHeader(headers []string, origins ...Origin) {
	d.Sheet.Rows, d.origins = append(d.Sheet.Rows, headers), append(d.origins, origins)
	d.HeaderLine = len(d.Sheet.Rows)
}

// Header returns the cells of the header.
func (d *Derived) Header() []string { return d.Sheet.Rows[d.HeaderLine-1] }

// AddRow appends a row of a job. It fails if the table grows past the limit.
func (d *Derived) AddRow(cells []Cell, origins ...Origin) error {
	if d.cellCount += len(cells); d.cellCount > maxCellCount {
		return origins[0].Table.Errorf(origins[0].Line, "with a row for each step, the table has more cells than "+
			"the limit of %d", maxCellCount).WithKind(shop.TooLarge)
	}
	d.appendRow(cells, origins)
	return nil
}

func (d *Derived) appendRow(cells []Cell, origins []Origin) {
	texts := make([]string, len(cells))
	for index, cell := range cells {
		texts[index] = cell.Text
		if cell.IsTyped {
			d.Sheet.Typed = append(d.Sheet.Typed, [2]int{len(d.Sheet.Rows) + 1, index + 1})
		}
	}
	d.Sheet.Rows, d.origins = append(d.Sheet.Rows, texts), append(d.origins, origins)
}

// Position names the rows from which the given line was built, or returns "" if there is no such line.
func (d *Derived) Position(line int) string {
	if line < 1 || line > len(d.origins) {
		return ""
	}
	var positions []string
	for _, origin := range d.origins[line-1] {
		positions = append(positions, origin.Table.Position(origin.Line))
	}
	return strings.Join(positions, " and ")
}
