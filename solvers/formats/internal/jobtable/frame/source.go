package frame

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unsafe"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/statement"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
)

const (
	// TopRowCount is how many rows are searched for the header.
	TopRowCount = 50
	topBytes    = 4 << 20 // how much of a text is searched for the header
)

// A Sheet is a worksheet, as package formats describes it.
type Sheet struct {
	Name                      string
	Rows                      [][]string
	HiddenRows, HiddenColumns []int
	Typed                     [][2]int
}

// A Source is a text or a worksheet, with its most likely header.
type Source struct {
	Sheet  Sheet        // zero for a text
	Start  cells.Cursor // at the first line
	Above  []cells.Row  // titles and settings
	Header cells.Row    // without cells if there is none
	Body   cells.Cursor // after the header

	headerScore int
}

// FromText finds the separator and the header of UTF-8 text, which must not change while the source is in use.
func FromText(data []byte) Source {
	// A copy would double the memory of a large file. What outlives the source is cloned.
	start := cells.Cursor{Text: unsafe.String(unsafe.SliceData(data), len(data))}
	separators := ",;\t|"
	if declared := findDeclaredSeparator(start.Text); declared != 0 {
		separators, start.Separator = string(declared), declared
		start.Skip()
	}
	var best Source
	for i, separator := range []byte(separators) {
		if i > 0 && bytes.IndexByte(data[:min(len(data), topBytes)], separator) < 0 {
			continue
		}
		start.Separator = separator
		source, isCertain := findHeader(start)
		if isCertain {
			return source
		}
		if i == 0 || source.isBetterThan(&best) {
			best = source
		}
	}
	return best
}

// findDeclaredSeparator reads Excel's first line, "sep=;". It returns 0 if there is none.
func findDeclaredSeparator(text string) byte {
	line := strings.TrimPrefix(text, `"`)
	if len(line) <= 4 || !strings.EqualFold(line[:4], "sep=") || line[4] >= 0x7F || line[4] == '\n' || line[4] == '\r' {
		return 0
	}
	return line[4]
}

func (s *Source) isBetterThan(other *Source) bool {
	if s.headerScore != other.headerScore || s.headerScore > 0 {
		return s.headerScore > other.headerScore
	}
	return cmp.Or(s.countNumbers()-other.countNumbers(), s.Width()-other.Width()) > 0
}

// countNumbers counts the numeric cells of the top rows, which only the right separator isolates.
func (s *Source) countNumbers() (count int) {
	for _, row := range s.Start.Peek(TopRowCount) {
		count += len(slices.DeleteFunc(row.Cells, func(cell string) bool { return !notation.IsNumber(cell) }))
	}
	return count
}

// FromSheet finds the header of a worksheet.
func FromSheet(sheet Sheet) Source {
	source, _ := findHeader(cells.Cursor{Grid: sheet.Rows})
	source.Sheet = sheet
	return source
}

// HasHeader reports whether some row resembles a header.
func (s *Source) HasHeader() bool { return s.headerScore > 0 }

// IsWorksheet reports whether the source is a worksheet, and not delimited text.
func (s *Source) IsWorksheet() bool { return s.Start.Separator == 0 }

// Width counts the columns. A worksheet omits trailing empty cells, so its rows may be wider than its header.
func (s *Source) Width() int {
	width := len(s.Header.Cells)
	if width == 0 || s.Body.Separator == 0 {
		for _, row := range s.Body.Peek(TopRowCount) {
			width = max(width, len(row.Cells))
		}
	}
	return width
}

// SetHeader makes a line the header, and reports whether it is among the top rows.
func (s *Source) SetHeader(line int) bool {
	s.Body, s.Above = s.Start, nil
	for len(s.Above) < TopRowCount {
		var row cells.Row
		if more, _ := s.Body.Next(&row); !more {
			break
		}
		if row.Line == line {
			s.Header, s.headerScore = row, max(s.headerScore, 1)
			return true
		}
		s.Above = append(s.Above, row)
	}
	return false
}

// findHeader picks the top row with the best score. It is certain of one that names only fields.
func findHeader(start cells.Cursor) (source Source, isCertain bool) {
	source = Source{Start: start, Body: start}
	top := start
	top.Text = top.Text[:min(len(top.Text), topBytes)]
	var seen []cells.Row
	for len(seen) < TopRowCount && !isCertain {
		var row, below cells.Row
		if more, _ := top.Next(&row); !more {
			break
		}
		ahead := top
		_, _ = ahead.Next(&below) // a malformed row is reported when the body is read
		seen = append(seen, row)
		score, hasOnlyFields := scoreHeader(row, below)
		if score > source.headerScore && !statement.IsSettingRow(seen, below) {
			source.Header, source.headerScore, isCertain = row, score, hasOnlyFields
		}
	}
	if source.HasHeader() {
		source.SetHeader(source.Header.Line)
	}
	return source, isCertain
}

// scoreHeader counts the names of fields in a row, and its other words that stand over a value.
func scoreHeader(row, below cells.Row) (score int, hasOnlyFields bool) {
	const fieldScore = 4
	hasValue := slices.ContainsFunc(row.Cells, cells.IsValue)
	fieldCount, otherCount := 0, 0
	for i, cell := range row.Cells {
		if !cells.IsFilled(cell) {
			continue
		}
		if cells.IsValue(cell) || notation.IsNone(cell) || isUnsplitRow(cell) {
			otherCount++
			continue
		}
		if namesField(cell, hasValue) {
			fieldCount++
		} else {
			otherCount++
		}
		if cells.IsValue(below.Cell(i)) {
			score++
		}
	}
	if score == 0 && fieldCount == 1 && !slices.ContainsFunc(row.Cells, isLiteralField) {
		return 0, false // a title such as "Open orders" matches a rule over tokens
	}
	return score + fieldScore*fieldCount, fieldCount > 1 && otherCount == 0 && score > 0
}

func isLiteralField(cell string) bool { return header.ParseLiteral(cell).Fields != nil }

// namesField reports whether a cell is a field's header. Beside values, words that jobs also have do not count.
func namesField(cell string, isBesideValues bool) bool {
	if !isBesideValues {
		return header.Parse(cell).Fields != nil
	}
	h := header.ParseLiteral(cell)
	return h.Fields != nil && h.Rank != header.Symbol && !h.IsText() && header.ParseStatus(cell) == ""
}

// isUnsplitRow reports whether a cell is a whole row, with other separators than the one being tried.
func isUnsplitRow(cell string) bool {
	return !strings.Contains(cell, `"`) &&
		(strings.ContainsAny(cell, ";\t") || strings.Count(cell, ",") > 1 || strings.Count(cell, "|") > 1)
}
