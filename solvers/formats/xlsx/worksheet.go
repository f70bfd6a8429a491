package xlsx

import (
	"bytes"
	"encoding/xml"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
)

// A worksheet gathers rows from the elements of its part.
type worksheet struct {
	*book
	formats.Sheet
	row, column int // of the current cell, from 1
	cell        cell
	inline      richText
}

// A cell is as its element gives it.
type cell struct {
	kind, style, value string
	formula, stored    bool
}

func (b *book) readSheet(t tab) (formats.Sheet, error) {
	w := &worksheet{book: b, Name: t.name}
	err := b.stream(t.part, w)
	return w.Sheet, err
}

func (w *worksheet) start(name string, attrs []xml.Attr) (err error) {
	switch w.inline.start(name); name {
	case "row":
		w.row, w.column = w.row+1, 0
		if number := attribute(attrs, "r"); number != "" {
			w.row, err = strconv.Atoi(number)
		}
		if isOn(attribute(attrs, "hidden")) && len(w.HiddenRows) < maxRow {
			w.HiddenRows = append(w.HiddenRows, w.row)
		}
	case "col":
		w.hideColumns(attrs)
	case "c":
		w.column++
		w.cell = cell{kind: attribute(attrs, "t"), style: attribute(attrs, "s")}
		if place := attribute(attrs, "r"); place != "" {
			w.column, w.row, err = excelize.CellNameToCoordinates(place)
		}
	case "f":
		w.cell.formula = true
	case "mergeCell":
		err = w.merge(attribute(attrs, "ref"))
	}
	return err
}

func (w *worksheet) end(name string, text []byte) error {
	switch w.inline.end(name, text); name {
	case "v":
		// Only a formula that gives text can have given nothing.
		w.cell.stored = w.cell.kind == "str" || len(bytes.TrimSpace(text)) > 0
		w.cell.value = string(text)
	case "is":
		w.cell.value, w.cell.stored = w.inline.take(), true
	case "c":
		value, err := w.value()
		if err != nil || value == "" {
			return err
		}
		if w.cell.kind != "" && w.cell.kind != "n" && strings.Contains(value, ".") && notation.IsNumber(value) {
			w.Typed = append(w.Typed, [2]int{w.row, w.column})
		}
		return w.put(value)
	}
	return nil
}

func (w *worksheet) hideColumns(attrs []xml.Attr) {
	first, _ := strconv.Atoi(attribute(attrs, "min")) // a faulty span hides nothing
	last, _ := strconv.Atoi(attribute(attrs, "max"))
	for column := max(first, 1); isOn(attribute(attrs, "hidden")) && column <= last && len(w.HiddenColumns) < excelize.MaxColumns; column++ {
		w.HiddenColumns = append(w.HiddenColumns, column)
	}
}

// value returns the current cell as text.
func (w *worksheet) value() (string, error) {
	c := w.cell
	switch {
	case c.formula && (!c.stored || w.uncalculated && c.kind != "s" && c.kind != "b" && (c.value == "0" || c.value == "0.0")):
		return notation.Uncalculated, nil
	case !c.stored:
		return "", nil
	}
	switch c.kind {
	case "s":
		i, err := strconv.Atoi(strings.TrimSpace(c.value))
		if err != nil || i < 0 || i >= len(w.strings) {
			return "", errDamaged
		}
		return w.strings[i], nil
	case "b":
		return strings.ToUpper(strconv.FormatBool(c.value != "0" && c.value != "false")), nil
	case "d":
		return formatISOCell(c.value, w.format()), nil
	case "str":
		return unescape(c.value), nil
	case "", "n":
		if number, err := strconv.ParseFloat(strings.TrimSpace(c.value), 64); err == nil {
			return w.format().spell(number, w.from1904), nil
		}
	}
	return c.value, nil
}

func (w *worksheet) format() numberFormat {
	i, err := 0, error(nil)
	if w.cell.style != "" {
		i, err = strconv.Atoi(w.cell.style)
	}
	if err != nil || i < 0 || i >= len(w.styles) {
		return numberFormat{}
	}
	return w.styles[i]
}

// put sets the current cell, after empty rows and cells where they are needed.
func (w *worksheet) put(value string) error {
	switch {
	case w.row < 1 || w.column < 1 || w.column > excelize.MaxColumns:
		return errDamaged
	case w.row > maxRow:
		return tooManyRows(w.place())
	}
	if w.text += len(value); w.text > maxText {
		return tooMuchText()
	}
	if gap := w.row - len(w.Rows); gap > 0 {
		w.gaps += gap
		w.Rows = append(w.Rows, make([][]string, gap)...)
	}
	row := w.Rows[w.row-1]
	gap := max(w.column-len(row), 0)
	if w.gaps += max(gap-1, 0); w.gaps > maxGaps {
		return tooManyGaps(w.place())
	}
	if err := w.count(max(gap, 1)); err != nil {
		return err
	}
	if row == nil && w.row > 1 {
		row = slices.Grow(row, w.expectedWidth())
	}
	row = append(row, make([]string, gap)...)
	row[w.column-1] = value
	w.Rows[w.row-1] = row
	return nil
}

// expectedWidth is that of the row above, which spares most rows of a table from growing.
func (w *worksheet) expectedWidth() int { return min(len(w.Rows[w.row-2]), 64) }

func (w *worksheet) count(cells int) error {
	if w.cells += cells; w.cells > maxCells {
		return tooManyCells(w.place())
	}
	return nil
}

// merge gives a merged cell to each row that it spans, as a reader would take it, and a number to each column too.
// A title or header stays in its first column.
func (w *worksheet) merge(area string) error {
	first, last, found := strings.Cut(area, ":")
	if !found {
		return nil
	}
	left, top, err := excelize.CellNameToCoordinates(first)
	if err != nil {
		return err
	}
	right, bottom, err := excelize.CellNameToCoordinates(last)
	if err != nil || top > len(w.Rows) || left > len(w.Rows[top-1]) || w.Rows[top-1][left-1] == "" {
		return err
	}
	value := w.Rows[top-1][left-1]
	if !notation.IsNumber(value) || len(w.Rows[top-1]) == left && left == 1 {
		right = left
	}
	for w.row = top; w.row <= min(bottom, len(w.Rows)) && err == nil; w.row++ {
		err = w.count(1)
		for w.column = left; w.column <= right && len(w.Rows[w.row-1]) > 0 && err == nil; w.column++ {
			err = w.put(value)
		}
	}
	return err
}

func (w *worksheet) place() string { return placeOf(w.row, w.column) }

func placeOf(row, column int) string {
	letters, _ := excelize.ColumnNumberToName(column) // there are none past the last column
	return letters + strconv.Itoa(row)
}
