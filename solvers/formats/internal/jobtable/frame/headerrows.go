package frame

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/statement"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// readColumns names the columns by the header, by a second row of names above or below it, and by a row of units.
func (f *Frame) readColumns() {
	upper, lower := f.findHeaderRows()
	units := f.findUnitRow()
	f.HeaderRows = reading.Span{First: upper.Line, Last: max(upper.Line, lower.Line, units.Line)}
	width := max(f.Width(), len(upper.Cells), len(lower.Cells))
	if f.IsTransposed() {
		width = len(f.columnLines)
	}
	group := ""
	for i := range width {
		if cells.IsFilled(upper.Cell(i)) || !cells.IsFilled(lower.Cell(i)) {
			group = strings.TrimSpace(upper.Cell(i))
		}
		text, heading := joinHeaders(group, strings.TrimSpace(lower.Cell(i)), isMerged(upper, lower, i))
		c := &Column{Heading: heading, Index: i, Position: i + 1, Header: strings.Clone(text)}
		if c.Machine != "" && !cells.IsFilled(upper.Cell(i)) {
			c.Subheader = strings.Clone(lower.Cell(i))
		}
		c.Unit = cmp.Or(notation.UnitOf(units.Cell(i)), c.Unit)
		if strings.Contains(units.Cell(i), "%") {
			c.Form = reading.Percent
		}
		if f.IsTransposed() {
			c.Position = f.columnLines[i]
			if i == 0 && (!c.IsData() || c.Is(reading.Machine)) { // the corner, as in "Machine / Job"
				c.Heading = header.Heading{Meaning: header.Means(reading.ID, header.Loose)}
			}
		}
		_, c.IsHidden = slices.BinarySearch(f.hiddenColumns, c.Position)
		f.Columns = append(f.Columns, c)
	}
}

// findHeaderRows returns the two rows of names. If there is only one, lower has no cells.
func (f *Frame) findHeaderRows() (upper, lower cells.Row) {
	next := f.Body.Peek(3)
	if !f.HasHeader() || f.IsTransposed() || len(next) == 0 || f.Corrections.Header != 0 {
		return f.Header, cells.Row{}
	}
	job := next[len(next)-1]
	if len(next) > 1 && !isUnitRow(next[0]) && isSecondHeaderRow(f.Header, next[0], job) {
		f.Body.Skip()
		return f.Header, next[0]
	}
	if len(f.Above) > 0 {
		previous := f.Above[len(f.Above)-1]
		isAdjacent := previous.Line == f.Header.Line-1
		if isAdjacent && !statement.IsSettingRow(f.Above, f.Header) && isUpperHeaderRow(previous, f.Header, job) {
			f.Above = f.Above[:len(f.Above)-1]
			return previous, f.Header
		}
	}
	return f.Header, cells.Row{}
}

// findUnitRow consumes a row of units under the header, if there is one.
func (f *Frame) findUnitRow() cells.Row {
	next := f.Body.Peek(2)
	if len(next) < 2 || !f.HasHeader() || !isUnitRow(next[0]) {
		return cells.Row{}
	}
	line := next[0].Line
	f.Report.Warnf(f.Report.AboutRow(shop.Assumed, line), "%s was read as the columns' units", f.Report.RowName(line))
	f.Body.Skip()
	return next[0]
}

// isUnitRow reports whether a row has no digit, and a unit after its first cell, which might be an id.
// A row of dashes says that no column has a unit.
func isUnitRow(row cells.Row) bool {
	const maxUnitBytes = 20
	if strings.Trim(strings.Join(row.Cells, ""), "-–—:") == "" {
		return true
	}
	isNoUnit := func(cell string) bool { return len(cell) > maxUnitBytes || notation.HasDigit(cell) }
	isUnit := func(cell string) bool {
		return notation.UnitOf(cell) != "" || strings.Contains(cell, "%") || header.MassUnits.Has(cell)
	}
	return !slices.ContainsFunc(row.Cells, isNoUnit) && slices.ContainsFunc(row.Cells[1:], isUnit)
}

// isMerged reports whether the upper name of column i is shared with a neighbour, as that of a merged cell is.
func isMerged(upper, lower cells.Row, i int) bool {
	continuesLeft := func(i int) bool {
		return i > 0 && cells.IsFilled(lower.Cell(i)) &&
			(!cells.IsFilled(upper.Cell(i)) || upper.Cell(i) == upper.Cell(i-1))
	}
	return continuesLeft(i) || continuesLeft(i+1)
}

// isUpperHeaderRow reports whether one row of names stands over another, given the row of a job below both.
func isUpperHeaderRow(upper, lower, job cells.Row) bool {
	if slices.ContainsFunc(upper.Cells, cells.IsValue) || !isRowOfNames(lower) {
		return false
	}
	isSingleCell := len(upper.Filled()) == 1
	for i, above := range upper.Cells {
		if !cells.IsFilled(above) {
			continue
		}
		below, h := lower.Cell(i), header.ParseLiteral(above)
		joined := header.Lookup(above + below)
		isTerm := joined.Fields != nil && joined.Rank <= header.Loose && notation.Squash(above) != "" &&
			notation.Squash(below) != ""
		switch {
		case !cells.IsFilled(below):
			if h.Is(reading.ID) && !isSingleCell {
				return true
			}
		case !cells.IsValue(job.Cell(i)):
		case isTerm:
			return true
		case i == lower.FirstFilled() && isSingleCell: // a title
		case isMerged(upper, lower, i) && !header.Parse(below).IsSelfContained():
			if h.PerMachineField() != "" || header.NamesFactory(above) {
				return true
			}
		}
	}
	return false
}

// isSecondHeaderRow is [isUpperHeaderRow], but also accepts any names that stand over values, in a row without an id.
func isSecondHeaderRow(upper, lower, job cells.Row) bool {
	nameCount := 0
	for i, cell := range lower.Cells {
		if !notation.IsNone(cell) && cells.IsValue(job.Cell(i)) {
			nameCount++
		}
	}
	id := lower.Cell(upper.FirstFilled())
	hasNoID := !cells.IsFilled(id) || id == upper.Cell(upper.FirstFilled())
	return isUpperHeaderRow(upper, lower, job) ||
		nameCount > 1 && hasNoID && !slices.ContainsFunc(lower.Cells, cells.IsValue)
}

// isRowOfNames reports whether a row has no value, other than machines that are numbered from 1.
func isRowOfNames(row cells.Row) bool {
	next := 1
	for _, cell := range row.Cells {
		switch {
		case cell == "1":
			next = 2
		case cell == strconv.Itoa(next):
			next++
		case cells.IsValue(cell):
			return false
		}
	}
	return next != 2
}

// joinHeaders reads "Processing time" over "Cut", "Plant A" over "M1", and "Due" over "date".
func joinHeaders(above, below string, isMerged bool) (string, header.Heading) {
	if below == "" || below == above {
		return above, header.Parse(above)
	}
	both := strings.TrimSpace(above + " " + below)
	upper, lower, joined := header.Parse(above), header.Parse(below), header.Parse(both)
	literal := header.ParseLiteral(below)
	lower.Unit = cmp.Or(lower.Unit, upper.Unit)
	switch {
	case joined.IsPlain() && !joined.ByTokens:
		return both, joined
	case literal.IsSelfContained():
		return below, lower
	case isMerged && upper.PerMachineField() != "":
		upper.Meaning, upper.Machine = header.Means(upper.PerMachineField(), header.Usual), literal.Machine
		upper.MaybeRemark, upper.ByTokens, upper.Unit = false, false, lower.Unit
		return both, upper
	case header.NamesFactory(above):
		return both, header.Parse(above + "/" + literal.Machine)
	case joined.IsPlain():
		return both, joined
	case !isMerged:
		return both, upper
	}
	return below, lower
}
