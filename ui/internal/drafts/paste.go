package drafts

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/sheet"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// Pasted is the outcome of a paste.
type Pasted struct {
	Draft   Draft
	Rows    int
	LeftOut []string // the headings that name no column
}

var errNothing = errors.New("there are no cells in it; copy some from a spreadsheet first")

// Paste writes a block of cells from the given cell on, or under their headings if they have any.
// It adds the rows that this needs, and the machines where each has one column.
func (d Draft) Paste(at Place, text string) (Pasted, error) {
	block := splitCells(at, text)
	if len(block) == 0 {
		return Pasted{}, errNothing
	}
	if targets := d.targetsOf(block); targets != nil {
		return d.fillHeaded(at.Row, block, targets)
	}
	return d.fillFrom(at, block)
}

// splitCells splits pasted text at tabs. Text without tabs that is pasted into the id column is split at semicolons or
// commas instead, if that gives a number after an id: "A,3" is a job, but "Smith, John" is a name.
func splitCells(at Place, text string) [][]string {
	if at.Column == 0 && !strings.Contains(text, "\t") {
		block := sheet.Block(text, ";,")
		if slices.ContainsFunc(block, func(cells []string) bool { return slices.ContainsFunc(cells[1:], isNumber) }) {
			return block
		}
	}
	return sheet.Block(text, "\t")
}

// IsBlock reports whether text, pasted at a cell, is more than that cell's own text.
func IsBlock(at Place, text string) bool {
	return strings.ContainsAny(text, "\t\r\n") || widthOf(splitCells(at, text)) > 1
}

// IsWholeTable reports whether text, pasted at a cell, must go through the table reader as all of the jobs. In a blank
// grid, that is any table with headings or an id column. In another grid, it is a table whose headings
// [Draft.Paste] would take for a job, or match only in part.
func (d Draft) IsWholeTable(at Place, text string, isBlank bool) bool {
	block := splitCells(at, text[:min(len(text), surveyedBytes)])
	switch {
	case d.startsWithHeadings(at, block):
		return isBlank || !d.hasUsableHeadings(block)
	case isBlank:
		return at.Column == 0 && widthOf(block) > 1
	}
	return false
}

// hasUsableHeadings reports whether the first row of block names columns of the grid. A column of numbers may be left
// over only if the durations have been found, since it might otherwise hold them.
func (d Draft) hasUsableHeadings(block [][]string) bool {
	targets := d.targetsOf(block)
	hasDuration, hasLeftoverNumbers := false, false
	for c, columns := range targets {
		if len(columns) == 0 {
			hasLeftoverNumbers = hasLeftoverNumbers || c < len(block[1]) && isNumber(block[1][c])
		} else if columns[0].Field == d.fieldIndex(stepDuration) {
			hasDuration = true
		}
	}
	return targets != nil && (hasDuration || !hasLeftoverNumbers)
}

// startsWithHeadings reports whether the first row of block has several words and no number, where a later row has
// numbers, and one of those words would land in a numeric column or outside the grid. A title may precede that row.
func (d Draft) startsWithHeadings(at Place, block [][]string) bool {
	first := slices.IndexFunc(block, func(cells []string) bool { return !allBlank(cells[1:]) })
	hasNumber := func(cells []string) bool { return slices.ContainsFunc(cells, isNumber) }
	if first == None || hasNumber(block[first]) || !slices.ContainsFunc(block[first:], hasNumber) {
		return false
	}
	for c, cell := range block[first] {
		column := at.Column + c
		if filled(cell) && column > 0 && (column >= len(d.Columns) || d.Fields[d.Columns[column].Field].Numeric()) {
			return !isDate(cell)
		}
	}
	return d.targetsOf(block) != nil
}

// HasSameJobs reports whether every cell equals that of other, where other's first machine stands for all machines.
func (d Draft) HasSameJobs(other Draft) bool {
	if len(d.rows) != len(other.rows) || len(d.Fields) != len(other.Fields) {
		return false
	}
	for j, r := range d.rows {
		for _, column := range d.Columns {
			if d.cell(r, column) != other.cell(other.rows[j], Column{column.Field, min(column.Machine, 0)}) {
				return false
			}
		}
	}
	return true
}

// Truncated returns the draft with only its first rowCount rows. rowCount must be positive.
func (d Draft) Truncated(rowCount int) Draft {
	d.rows = slices.Clip(d.rows[:min(rowCount, len(d.rows))])
	return d
}

func (d Draft) fillFrom(at Place, block [][]string) (Pasted, error) {
	width := widthOf(block)
	if extra := at.Column + width - len(d.Columns); extra > 0 {
		if !d.Schema.Has(shop.Line) {
			return Pasted{}, fmt.Errorf("the cells are %s wide, but the table has room for %d; copy the row of headings too, or fewer columns",
				textformat.Count(width, "column"), width-extra)
		}
		var err error
		if d, err = d.AddGroups(extra); err != nil {
			return Pasted{}, err
		}
	}
	targets := make([][]Column, width)
	for c := range targets {
		targets[c] = d.Columns[at.Column+c:][:1]
	}
	return d.fill(at.Row, block, targets)
}

func (d Draft) fillHeaded(first int, block [][]string, targets [][]Column) (Pasted, error) {
	var leftOut []string
	for c, columns := range targets {
		if len(columns) == 0 && slices.ContainsFunc(block, func(cells []string) bool { return c < len(cells) && filled(cells[c]) }) {
			leftOut = append(leftOut, heading(block, c))
		}
		if len(columns) > 0 && columns[0].Field != None {
			d = d.showing(columns[0])
		}
	}
	pasted, err := d.fill(first, block[1:], targets)
	pasted.LeftOut = leftOut
	return pasted, err
}

// showing lays out the table so that it can take a column.
func (d Draft) showing(column Column) Draft {
	f := column.Field
	if d.Layouts[f] == Hidden {
		d = d.Using(f)
	}
	if column.Machine != None && d.Layouts[f] == Single {
		return d.WithLayout(f, PerMachine)
	}
	return d
}

// fill writes each column of the block to its targets, from row first on.
func (d Draft) fill(first int, block [][]string, targets [][]Column) (Pasted, error) {
	if err := checkSize(d.Schema, first+len(block), len(d.Machines)); err != nil {
		return Pasted{}, err
	}
	name := d.jobNamer()
	d.rows = append(make([]*row, 0, max(len(d.rows), first+len(block))), d.rows...)
	for i, cells := range block {
		var text rowText
		if first+i < len(d.rows) {
			text = d.cells(d.rows[first+i])
		} else {
			text, d.rows = d.blank(name()), append(d.rows, nil)
		}
		for c, cell := range cells {
			for _, column := range targets[c] {
				d.put(&text, column, cell)
			}
		}
		d.rows[first+i] = d.parse(text)
	}
	return Pasted{Draft: d, Rows: len(block)}, nil
}

func heading(block [][]string, c int) string {
	if c < len(block[0]) && filled(block[0][c]) {
		return block[0][c]
	}
	return "column " + strconv.Itoa(c+1)
}

func widthOf(block [][]string) (width int) {
	for _, cells := range block {
		width = max(width, len(cells))
	}
	return width
}
