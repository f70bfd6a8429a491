package grid

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// A Cell is text that is copied from one table to another.
type Cell struct {
	Text string
	// IsTyped says that a point in its number may be a thousands separator.
	IsTyped bool
}

// Cell returns the cell of a row at the given index.
func (t *Table) Cell(row Row, index int) Cell {
	text := row.At(index)
	isTyped := t.separator != 0 && t.separator != ',' || t.typed[[2]int{row.Line, index + 1}]
	return Cell{Text: text, IsTyped: isTyped && strings.Contains(text, ".")}
}

// Cells returns the cells of a row at the given indexes.
func (t *Table) Cells(row Row, indexes []int) []Cell {
	cells := make([]Cell, len(indexes))
	for i, index := range indexes {
		cells[i] = t.Cell(row, index)
	}
	return cells
}

// Number reads a non-negative number. The error is the predicate of a sentence about the cell.
func (t *Table) Number(row Row, index int) (notation.Number, error) {
	cell := t.Cell(row, index)
	number, ok := notation.ParseNumber(cell.Text)
	switch {
	case !ok || number.Value < 0:
		return number, shop.Errorf("", "is %s, expected a number from 0", textformat.Quote(cell.Text))
	case !number.Doubt || number.Mark == '.' && !cell.IsTyped || number.Mark == t.DecimalMark:
	case t.DecimalMark != 0:
		number.Value = number.Grouped
	default:
		return number, shop.Errorf("", "is %s, which is ambiguous; write %s or one more decimal, or set decimal",
			textformat.Quote(cell.Text), strconv.FormatFloat(number.Grouped, 'f', -1, 64)).WithKind(shop.Ambiguous)
	}
	return number, nil
}

// Position names a line of the table, or at 0 the table itself.
func (t *Table) Position(line int) string {
	var parts []string
	if t.Name != "" {
		parts = append(parts, textformat.Quote(t.Name))
	}
	if line > 0 {
		parts = append(parts, "line "+strconv.Itoa(line))
	}
	return strings.Join(parts, ", ")
}

// Errorf returns an error about a line of the table. The position is in the reason, because a front end would
// look for [shop.Error.Line] in the job table.
func (t *Table) Errorf(line int, format string, args ...any) *shop.Error {
	err := shop.Errorf("", format, args...)
	if position := t.Position(line); position != "" {
		err.Reason = position + ": " + err.Reason
	}
	return err
}

// ColumnAnswer returns the answer that gives a column of this table a role.
func (t *Table) ColumnAnswer(label, header, role string) reading.Answer {
	return reading.Answer{Label: label, Option: "column", Value: t.Name + ":" + header + "=" + role, Role: role}
}

// NewQuestion returns the error that asks one question. There must be an answer.
func NewQuestion(text string, answers ...reading.Answer) *reading.Error {
	var values []string
	for _, answer := range answers {
		values = append(values, fmt.Sprintf("%s to %q", answer.Option, answer.Value))
	}
	field := answers[0].Option
	if field == "column" {
		field = "columns"
	}
	cause := shop.Errorf(field, "%s Set %s", text, strings.Join(textformat.AtMost(values, 8), ", or "))
	return &reading.Error{
		Questions: []reading.Question{{Text: text, Answers: answers}},
		Causes:    []*shop.Error{cause.WithKind(shop.Ambiguous)},
	}
}
