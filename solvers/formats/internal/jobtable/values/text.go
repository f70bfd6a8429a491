package values

import (
	"strings"

	"github.com/escala-sched/escala/internal/sheet"
	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
)

// Text returns a cell that names something, or an error if it is a formula without a value. The column may be nil.
func (p *Parser) Text(c *frame.Column, row cells.Row) (string, error) {
	if cell := c.Cell(row); cell != notation.Uncalculated {
		return cell, nil
	}
	return "", p.frame.CellErrorf(row.Line, c, c.Field, "the cell under %s %s", c.Label(), uncalculatedAdvice)
}

// EscapeText puts an apostrophe before text that would read as a formula, a total or an empty cell.
func EscapeText(text string) string {
	bare := strings.TrimLeft(text, "'")
	isReserved := header.IsSummary(bare) || header.HasTotalWord(bare) || bare != "" && notation.IsNone(bare) ||
		bare == notation.Uncalculated
	if isReserved && sheet.TextCell(text) == text {
		return "'" + text
	}
	return sheet.TextCell(text)
}

// UnescapeText reverses [EscapeText], and returns a copy. It also reads ="007", which keeps an id text in Excel.
func UnescapeText(cell string) string {
	if bare, found := strings.CutPrefix(cell, "'"); found && EscapeText(bare) == cell {
		cell = bare
	} else if len(cell) > 3 && strings.HasPrefix(cell, `="`) && strings.HasSuffix(cell, `"`) {
		cell = cell[2 : len(cell)-1]
	}
	return strings.Clone(cell)
}

// AnyMachineWords stand for every machine.
var AnyMachineWords = notation.SetOf("any all qualquer todas cualquiera alle beliebig toutes")

// EscapeMachine is [EscapeText] that also keeps a machine named 3 from reading as a count.
func EscapeMachine(id string) string {
	if bare := strings.TrimLeft(id, "'"); notation.IsDigits(bare) || AnyMachineWords.Has(bare) && EscapeText(id) == id {
		return "'" + id
	}
	return EscapeText(id)
}

// UnescapeMachine reverses [EscapeMachine], and returns a copy.
func UnescapeMachine(cell string) string {
	if bare, found := strings.CutPrefix(cell, "'"); found && EscapeMachine(bare) == cell {
		cell = bare
	}
	return strings.Clone(cell)
}
