package workbook

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/planbook"
	"github.com/escala-sched/escala/solvers/shop"
)

// Excel's limits, and those within which package xlsx reads a workbook again.
const (
	maxColumns = 16_384
	maxCell    = 32_767 // characters, and so at least that many bytes
	maxRows    = shop.MaxJobs + 10_000
	maxCells   = 5_000_000
	maxEmpty   = 1_000_000
	maxText    = 48 << 20
)

// Widths count characters.
const (
	narrowest, widest = 8, 45 // longer text wraps
	padding           = 3     // for an indent, bold type or a filter's button
	portraitWidth     = 95    // what an upright page takes without shrinking
	pageWidth         = 240   // what a page on its side takes, at a size that can still be read
	longestNumber     = 11    // that a spreadsheet shows
)

// size counts what has been written.
type size struct{ cells, empty, text int }

// measure returns the width of each column, and counts the rows. It refuses a sheet that is past a limit.
func (b *book) measure(sheet planbook.Sheet) (widths []int, rows int, err error) {
	tooLarge := func(limit int, what string) error {
		return shop.Errorf("", "the plan is too large for a workbook: at the worksheet %s it passes the limit of %s %s; write it as CSV or JSON",
			textformat.Quote(sheet.Name), textformat.Number(float64(limit)), what).WithKind(shop.TooLarge)
	}
	for cells := range sheet.Rows {
		last := -1
		for i, cell := range cells {
			if cell.Empty() {
				continue
			}
			for len(widths) <= i {
				widths = append(widths, narrowest)
			}
			widths[i] = max(widths[i], min(widthOf(cell)+padding, widest))
			b.size, last = size{b.cells + i - last, b.empty + i - last - 1, b.text + len(cell.Text)}, i
			if len(cell.Text) > maxCell {
				return nil, 0, tooLarge(maxCell, "bytes in a cell")
			}
		}
		switch rows++; {
		case rows > maxRows:
			return nil, 0, tooLarge(maxRows, "rows")
		case len(widths) > maxColumns:
			return nil, 0, tooLarge(maxColumns, "columns")
		case b.cells > maxCells:
			return nil, 0, tooLarge(maxCells, "cells")
		case b.empty > maxEmpty:
			return nil, 0, tooLarge(maxEmpty, "empty cells")
		case b.text > maxText:
			return nil, 0, tooLarge(maxText, "bytes of text")
		}
	}
	return widths, rows, nil
}

func widthOf(cell planbook.Cell) (width int) {
	switch {
	case cell.Style == planbook.Title: // it runs on over its neighbours
		return 0
	case cell.Style >= planbook.Day:
		return looks[cell.Style].width
	case cell.Style >= planbook.Number:
		return min(len(strconv.FormatFloat(cell.Number, 'f', -1, 64)), longestNumber)
	}
	for line := range strings.Lines(cell.Text) {
		line = strings.TrimRight(line, "\r\n")
		runes := utf8.RuneCountInString(line)
		width = max(width, runes+(len(line)-runes)/2) // East Asian letters take three bytes, and two places
	}
	return width
}

// heightOf returns a row's height in points, since not every spreadsheet fits rows to their text on opening.
func heightOf(cells []planbook.Cell, widths []int) int {
	const titleHeight, lineHeight, margin, tallest = 28, 15, 3, 409
	most := 1
	for i, cell := range cells {
		if cell.Style == planbook.Title {
			return titleHeight
		}
		lines := 0
		for line := range strings.Lines(cell.Text) {
			lines += 1 + widthOf(planbook.Cell{Text: line})/(widths[i]-padding+1)
		}
		most = max(most, lines)
	}
	return min(most*lineHeight+margin, tallest)
}
