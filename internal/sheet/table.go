package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

const (
	headerSearch  = 20      // how many lines from the top a header may stand, below titles and blank lines
	longestHeader = 1 << 20 // in bytes
)

// A Table reads the rows under a header, whichever separator and line ends a spreadsheet chose.
type Table struct {
	reader  *csv.Reader
	above   int      // lines before the first row
	columns []string // in lower case
	padded  bool     // the header has spaces around its names, so the cells' are padding too
	cells   []string // of the current row
}

// Open finds the first line that names all the given columns. It returns nil if there is none.
func Open(text []byte, required ...string) *Table {
	text = unifyLineEnds(text)
	for above := 1; above <= headerSearch && len(text) > 0; above++ {
		line, rest, _ := bytes.Cut(text, []byte("\n"))
		for _, separator := range ",;\t|" {
			names, _ := newCSVReader(line[:min(len(line), longestHeader)], separator).Read()
			t := &Table{reader: newCSVReader(rest, separator), above: above}
			for _, name := range names {
				trimmed := strings.TrimSpace(name)
				t.columns, t.padded = append(t.columns, strings.ToLower(trimmed)), t.padded || trimmed != name
			}
			if !slices.ContainsFunc(required, func(name string) bool { return !slices.Contains(t.columns, name) }) {
				t.reader.TrimLeadingSpace = t.padded && separator != '\t'
				return t
			}
		}
		text = rest
	}
	return nil
}

// CheckUnique returns an error if one of the given names heads two columns.
func (t *Table) CheckUnique(names ...string) error {
	for _, name := range names {
		if i := slices.Index(t.columns, name); i >= 0 && slices.Contains(t.columns[i+1:], name) {
			return &Error{Line: t.above, Field: name, Reason: "heads two columns; keep one of them", Repeated: true}
		}
	}
	return nil
}

func newCSVReader(text []byte, separator rune) *csv.Reader {
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.ReuseRecord = separator, -1, true
	return reader
}

// unifyLineEnds ends every row with LF. Inside quotes it doubles the CR of a CRLF, since
// encoding/csv drops one.
func unifyLineEnds(text []byte) []byte {
	if bytes.IndexByte(text, '\r') < 0 {
		return text
	}
	out := make([]byte, 0, len(text))
	quoted := false
	for i, c := range text {
		quoted = quoted != (c == '"')
		beforeLF := i+1 < len(text) && text[i+1] == '\n'
		switch {
		case c != '\r', quoted && !beforeLF:
			out = append(out, c)
		case quoted:
			out = append(out, c, c)
		case !beforeLF:
			out = append(out, '\n')
		}
	}
	return out
}

// Next moves to the next row that is not blank, and reports whether there is one.
func (t *Table) Next() (bool, error) {
	filled := func(cell string) bool { return strings.TrimSpace(cell) != "" }
	for {
		var err error
		if t.cells, err = t.reader.Read(); errors.Is(err, io.EOF) {
			return false, nil
		}
		if broken, ok := errors.AsType[*csv.ParseError](err); ok {
			return false, &Error{Line: t.above + broken.StartLine, Reason: "broken CSV: " + broken.Err.Error()}
		}
		if width := len(t.columns); len(t.cells) > width && slices.ContainsFunc(t.cells[width:], filled) {
			return false, t.Errorf("", "the row has %d cells, but the header has %d", len(t.cells), width)
		}
		if slices.ContainsFunc(t.cells, filled) {
			return true, nil
		}
	}
}

// Text returns a cell of the current row, or "" if the row or the table lacks it.
func (t *Table) Text(column string) string {
	i := slices.Index(t.columns, column)
	switch {
	case i < 0 || i >= len(t.cells):
		return ""
	case t.padded:
		return CellText(strings.TrimSpace(t.cells[i]))
	}
	return CellText(t.cells[i])
}

// Number reads a cell with a decimal point or comma. Only a semicolon between cells settles that
// the comma of 1,234 is a decimal one.
func (t *Table) Number(column string) (float64, error) {
	number, err := ParseNumber(t.Text(column), t.reader.Comma == ';')
	if err != nil {
		return 0, t.Errorf(column, "%v", err)
	}
	return number, nil
}

// Errorf returns an error about a cell of the current row.
func (t *Table) Errorf(column, format string, args ...any) *Error {
	return &Error{Line: t.Line(), Field: column, Reason: fmt.Sprintf(format, args...)}
}

// Line returns the line on which the current row starts, from 1.
func (t *Table) Line() int {
	line, _ := t.reader.FieldPos(0)
	return t.above + line
}
