package cells

import (
	"fmt"
	"strings"

	"github.com/escala-sched/escala/solvers/shop"
)

const (
	// MaxColumns is the limit of cells in a row. It allows three fields for each machine.
	MaxColumns   = 4 * shop.MaxMachines
	maxCellBytes = 1 << 20 // as in a workbook
)

// A Cursor iterates over the rows of a text or a worksheet. A copy continues from the same position.
type Cursor struct {
	Text       string
	Separator  byte       // between the cells of Text; 0 to read Grid
	Grid       [][]string // a worksheet
	KeepSpaces bool       // spaces around the cells of Grid are significant

	lineCount int
}

// Next reads the next row that is not blank into row, whose memory it reuses. It returns false at the end, and
// with an error.
func (c *Cursor) Next(row *Row) (bool, error) {
	row.AfterBlank = false
	for c.Text != "" || len(c.Grid) > 0 {
		c.lineCount++
		row.Line, row.Cells = c.lineCount, row.Cells[:0]
		if c.Separator == 0 {
			c.readGridRow(row)
		} else if err := c.readTextRow(row); err != nil {
			return false, err
		}
		if row.FirstFilled() >= 0 {
			return true, nil
		}
		row.AfterBlank = true
	}
	return false, nil
}

// Peek returns up to count rows, and does not advance the cursor. It stops at a malformed row.
func (c *Cursor) Peek(count int) []Row {
	var rows []Row
	for ahead := *c; len(rows) < count; {
		var row Row
		if more, _ := ahead.Next(&row); !more {
			break
		}
		rows = append(rows, row)
	}
	return rows
}

// Skip advances past one row, which the caller has already seen through [Cursor.Peek].
func (c *Cursor) Skip() { _, _ = c.Next(&Row{}) }

func (c *Cursor) readGridRow(row *Row) {
	for _, cell := range c.Grid[0] {
		if !c.KeepSpaces {
			cell = strings.TrimSpace(cell)
		}
		row.Cells = append(row.Cells, cell)
	}
	c.Grid = c.Grid[1:]
}

func (c *Cursor) readTextRow(row *Row) error {
	for {
		end := c.findCellEnd(c.Text)
		cell := strings.TrimSpace(c.Text[:end])
		if strings.HasPrefix(cell, `"`) {
			content, quotedEnd, closed := c.unquote()
			switch {
			case closed:
				cell, end = content, quotedEnd
				c.lineCount += strings.Count(cell, "\n")
			case c.Separator != '\t' && strings.Count(cell, `"`)%2 == 1: // the clipboard does not escape a lone quote
				return &shop.Error{Line: row.Line, Reason: "a quotation mark opens a cell, and none closes it"}
			}
		}
		switch {
		case end > maxCellBytes:
			reason := fmt.Sprintf("a cell is longer than the limit of %d MiB", maxCellBytes>>20)
			return &shop.Error{Line: row.Line, Reason: reason, TooLarge: true}
		case len(row.Cells) == MaxColumns:
			reason := fmt.Sprintf("the row has more cells than the limit of %d", MaxColumns)
			return &shop.Error{Line: row.Line, Reason: reason, TooLarge: true}
		}
		row.Cells = append(row.Cells, cell)
		rest := c.Text[end:]
		if rest == "" || rest[0] != c.Separator {
			c.Text = strings.TrimPrefix(strings.TrimPrefix(rest, "\r"), "\n")
			return nil
		}
		c.Text = rest[1:]
	}
}

// findCellEnd returns the index of the next separator or line end. It searches only just past maxCellBytes.
func (c *Cursor) findCellEnd(text string) int {
	text = text[:min(len(text), maxCellBytes+1)]
	for i := range len(text) {
		if b := text[i]; b == c.Separator || b == '\n' || b == '\r' {
			return i
		}
	}
	return len(text)
}

// unquote returns the content and the end of the cell at the cursor, if quotes enclose all of it.
func (c *Cursor) unquote() (content string, end int, closed bool) {
	start := strings.IndexByte(c.Text, '"') + 1
	for i := start; ; i++ {
		quote := strings.IndexByte(c.Text[i:], '"')
		if quote < 0 {
			return "", 0, false
		}
		i += quote + 1
		if i < len(c.Text) && c.Text[i] == '"' {
			continue
		}
		end = i + c.findCellEnd(c.Text[i:])
		if IsFilled(c.Text[i:end]) {
			return "", 0, false
		}
		return strings.ReplaceAll(c.Text[start:i-1], `""`, `"`), end, true
	}
}
