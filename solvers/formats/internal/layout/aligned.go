package layout

import (
	"bytes"
	"slices"
	"strings"
	"unicode"

	"github.com/escala-sched/escala/solvers/formats/internal/grid"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/shop"
)

// maxTitleCount is how many lines may stand above the header of an aligned table.
const maxTitleCount = 10

// A textLine is a line that is neither blank nor a horizontal rule.
type textLine struct {
	number int
	text   string
}

// splitAligned returns the table of a text whose columns are separated by spaces, or nil for any other table.
func splitAligned(table *grid.Table) *grid.Table {
	if table.Text() == nil || len(table.Rows) < 2 {
		return nil
	}
	// A header has no separator, though the numbers below it may have decimal commas.
	hasSeparator := func(row grid.Row) bool { return len(row.Cells) > 1 && !isSpaced(row) }
	if slices.ContainsFunc(table.Rows[len(table.Rows)/2:], hasSeparator) {
		return nil
	}
	lines := splitLines(table.Text())
	for _, split := range []func([]textLine) []grid.Row{splitAtWideGaps, splitAtGutters, splitAtSpaces} {
		for headerIndex := range min(len(lines)-1, maxTitleCount) {
			if strings.ContainsAny(lines[headerIndex].text, ",;\t|") {
				continue
			}
			rows := split(lines[headerIndex:])
			if !isTable(rows) {
				continue
			}
			var titles []grid.Row
			for _, line := range lines[:headerIndex] {
				titles = append(titles, grid.Row{Line: line.number, Cells: splitCells(line.text)})
			}
			return grid.FromRows(table.Name, append(titles, rows...))
		}
	}
	return nil
}

// isSpaced reports whether a row that was split at commas is rather one with spaces between its cells.
func isSpaced(row grid.Row) bool {
	return strings.Contains(row.Cells[0], "  ") || len(strings.Fields(row.Cells[0])) > 1 &&
		notation.HasDigit(row.Cells[0])
}

// splitLines returns the first lines of text, up to the limit on rows.
func splitLines(text []byte) []textLine {
	var lines []textLine
	number := 0
	for line := range bytes.Lines(text) {
		number++
		if len(bytes.Trim(line, "-=_+ \r\n")) > 0 {
			lines = append(lines, textLine{number, strings.TrimRightFunc(string(line), unicode.IsSpace)})
		}
		if len(lines) > shop.MaxCells/2 {
			return nil
		}
	}
	return lines
}

// isTable reports whether rows have a header of several cells, some of them words, above a column of numbers.
func isTable(rows []grid.Row) bool {
	if len(rows) < 2 || len(rows[0].Cells) < 2 || notation.IsNumber(rows[0].Cells[0]) {
		return false
	}
	field, machine, _ := jobtable.FieldOf(strings.Join(rows[0].Cells, " "))
	isOneHeader := field != "" && machine == "" && len(rows[0].Cells) == 2 &&
		notation.IsNumber(strings.Join(rows[1].Cells, " "))
	for index := range rows[0].Cells {
		if grid.IsNumericColumn(rows[1:], index) {
			return !isOneHeader // as "Processing time" above "3 h"
		}
	}
	return false
}

// splitCells splits a line at runs of two or more spaces.
func splitCells(text string) []string {
	var cells []string
	for cell := range strings.SplitSeq(text, "  ") {
		if cell = strings.TrimSpace(cell); cell != "" {
			cells = append(cells, cell)
		}
	}
	return cells
}

func splitAtWideGaps(lines []textLine) []grid.Row { return splitEvenly(lines, splitCells) }

func splitAtSpaces(lines []textLine) []grid.Row { return splitEvenly(lines, strings.Fields) }

// splitEvenly returns nil unless split gives every line the same number of cells.
func splitEvenly(lines []textLine, split func(string) []string) []grid.Row {
	var rows []grid.Row
	for _, line := range lines {
		rows = append(rows, grid.Row{Line: line.number, Cells: split(line.text)})
		if width := len(rows[0].Cells); width < 2 || len(rows[len(rows)-1].Cells) != width {
			return nil
		}
	}
	return rows
}

// splitAtGutters splits at the positions where every line has two spaces, which allows for empty cells. It returns
// nil unless that gives the header the same cells as its own gaps do, but for an empty corner.
func splitAtGutters(lines []textLine) []grid.Row {
	headers := splitCells(lines[0].text)
	if len(headers) < 2 {
		return nil
	}
	var isOccupied []bool
	for _, line := range lines {
		for position, character := range []rune(line.text) {
			if position == len(isOccupied) {
				isOccupied = append(isOccupied, false)
			}
			isOccupied[position] = isOccupied[position] || character != ' '
		}
	}
	var starts []int
	for position, occupied := range isOccupied {
		if occupied && !slices.Contains(isOccupied[max(position-2, 0):position], true) {
			starts = append(starts, position)
		}
	}
	var rows []grid.Row
	for _, line := range lines {
		row, characters := grid.Row{Line: line.number}, []rune(line.text)
		for index := 0; index < len(starts) && starts[index] < len(characters); index++ {
			end := len(characters)
			if index+1 < len(starts) {
				end = min(end, starts[index+1])
			}
			row.Cells = append(row.Cells, strings.TrimSpace(string(characters[starts[index]:end])))
		}
		if rows == nil && (len(row.Cells) != len(starts) || !hasHeaders(row.Cells, headers)) {
			return nil
		}
		rows = append(rows, row)
	}
	return rows
}

func hasHeaders(cells, headers []string) bool {
	return slices.Equal(cells, headers) || cells[0] == "" && slices.Equal(cells[1:], headers)
}

// copyAligned returns an aligned table as it is, with each row on its own line.
func copyAligned(table *grid.Table) *Result {
	plain := grid.NewDerived("")
	plain.Sheet.Rows = make([][]string, table.Rows[len(table.Rows)-1].Line)
	for _, row := range table.Rows {
		plain.Sheet.Rows[row.Line-1] = row.Cells
	}
	return &Result{Derived: plain, Description: "columns aligned with spaces"}
}
