package grid

import (
	"bytes"
	"cmp"
	"errors"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/shop"
)

// previewByteCount is how much of a text is searched for its separator.
const previewByteCount = 256 << 10

// FromText returns the table of UTF-8 text, which must not change while the table is in use. The separator is the
// one that gives the most rows an equal number of cells.
func FromText(name string, text []byte) *Table {
	preview := text
	if len(text) > previewByteCount {
		preview = text[:bytes.LastIndexAny(text[:previewByteCount], "\r\n")+1]
	}
	var best *Table
	bestRowCount, bestWidth := 0, 0
	for _, separator := range []byte("\t;,|") {
		if best != nil && bytes.IndexByte(preview, separator) < 0 {
			continue
		}
		t := &Table{Name: name, text: text, separator: separator}
		err := t.loadText(preview, previewRowCount) // LoadAll reports the error again
		t.isComplete = t.isComplete && err == nil && len(preview) == len(text)
		rowCount, width := measureRows(t.Rows)
		if best == nil || cmp.Or(rowCount-bestRowCount, width-bestWidth) > 0 {
			best, bestRowCount, bestWidth = t, rowCount, width
		}
	}
	return best
}

// measureRows returns the number of rows with several cells, and the width of the first of them.
func measureRows(rows []Row) (rowCount, width int) {
	for _, row := range rows {
		if len(row.Cells) > 1 {
			rowCount, width = rowCount+1, cmp.Or(width, len(row.Cells))
		}
	}
	return rowCount, width
}

// loadText replaces Rows with the first maxRowCount rows of text.
func (t *Table) loadText(text []byte, maxRowCount int) error {
	cursor := cells.Cursor{Text: string(text), Separator: t.separator}
	t.Rows, t.isComplete = nil, false
	var row cells.Row
	for cellCount := 0; len(t.Rows) < maxRowCount; {
		more, err := cursor.Next(&row)
		if cause, ok := errors.AsType[*shop.Error](err); ok {
			return t.Errorf(cause.Line, "%s", cause.Reason).WithKind(cause.Kind())
		}
		if !more {
			t.isComplete = true
			return nil
		}
		if cellCount += len(row.Cells); cellCount > maxCellCount {
			return t.Errorf(row.Line, "the table has more cells than the limit of %d",
				maxCellCount).WithKind(shop.TooLarge)
		}
		if row.Line > 1 || !strings.HasPrefix(row.Cells[0], "sep=") {
			t.Rows = appendRow(t.Rows, row.Line, row.Cells)
		}
	}
	return nil
}
