// Package report collects the warnings, questions and invalid cells that the stages of the table reader find.
package report

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

const (
	// MaxListLength is the most items that a message lists.
	MaxListLength = 20
	// maxCauses is the most questions, and the most invalid cells, that one error reports.
	maxCauses = 100
)

// A Report holds what the reader has to tell the user. The zero value is for a table whose jobs run down the page.
//
// Its methods take a row and a column position of the table. If the table was transposed, they convert those to a
// line and a column of the file.
type Report struct {
	// TransposedAt is the first line of a table whose jobs run across the page, or 0.
	TransposedAt int
	Warnings     []shop.Warning

	topics       map[string]bool
	questions    []reading.Question
	causes       []*shop.Error // one for each question
	invalidCells []*shop.Error
}

// Layout returns the direction in which the jobs run.
func (r *Report) Layout() reading.Layout {
	if r.TransposedAt > 0 {
		return reading.Across
	}
	return reading.Down
}

// RowName returns the location of a row in the file, as in "line 4".
func (r *Report) RowName(row int) string { return r.Layout().Name(reading.Span{First: row, Last: row}) }

// Locate sets the line and column of err, and returns it. A position of 0 stands for the whole row.
func (r *Report) Locate(err *shop.Error, row, position int) *shop.Error {
	switch {
	case r.TransposedAt == 0:
		err.Line = row
	case position == 0:
		err.Line, err.Column = r.TransposedAt, row
	default:
		err.Line, err.Column = position, row
	}
	return err
}

// AboutRow returns a warning about a row, without its text.
func (r *Report) AboutRow(kind shop.WarningKind, row int) shop.Warning {
	if r.TransposedAt > 0 {
		return shop.Warning{Kind: kind, Columns: []int{row}}
	}
	return shop.Warning{Kind: kind, Line: row}
}

// AboutCell returns a warning about a cell, without its text.
func (r *Report) AboutCell(kind shop.WarningKind, row, position int) shop.Warning {
	if r.TransposedAt > 0 {
		return shop.Warning{Kind: kind, Line: position, Columns: []int{row}}
	}
	return shop.Warning{Kind: kind, Line: row, Columns: []int{position}}
}

// Warnf adds a warning with the kind and subject of about.
func (r *Report) Warnf(about shop.Warning, format string, args ...any) {
	r.Warnings = append(r.Warnings, about.Saying(format, args...))
}

// WarnOncef is [Report.Warnf] for only the first warning on a topic.
func (r *Report) WarnOncef(topic string, about shop.Warning, format string, args ...any) {
	if r.isNewTopic(topic) {
		r.Warnf(about, format, args...)
	}
}

func (r *Report) isNewTopic(topic string) bool {
	if r.topics == nil {
		r.topics = map[string]bool{}
	}
	isNew := !r.topics[topic]
	r.topics[topic] = true
	return isNew
}

// Ask records a question, unless the same topic has been asked. The text of the question is the reason of cause,
// whose field names the option that answers it.
func (r *Report) Ask(topic string, cause *shop.Error, question reading.Question) {
	if !r.isNewTopic("question "+topic) || len(r.questions) == maxCauses {
		return
	}
	question.Text, question.Line = cause.Reason, cause.Line
	// the answers replace it
	for _, advice := range []string{"; say in columns", "; rename it", "; remove one", "; set "} {
		if i := strings.LastIndex(question.Text, advice); i >= 0 {
			question.Text = question.Text[:i]
		}
	}
	r.questions = append(r.questions, question)
	r.causes = append(r.causes, cause.WithKind(shop.Ambiguous))
}

// AskOption records a question that one of the values of an option answers. The option is the field of cause.
func (r *Report) AskOption(cause *shop.Error, valuesAndLabels ...string) {
	var question reading.Question
	for pair := range slices.Chunk(valuesAndLabels, 2) {
		question.Answers = append(question.Answers, reading.Answer{Option: cause.Field, Value: pair[0], Label: pair[1]})
	}
	r.Ask(cause.Field, cause, question)
}

// Questions returns the open questions.
func (r *Report) Questions() []reading.Question { return r.questions }

// AddInvalidCell records an error in one cell, so that reading can continue. It returns an error that must end the
// reading: one that is not about a cell, or that exceeds a limit.
func (r *Report) AddInvalidCell(err error) error {
	cause, isInputError := errors.AsType[*shop.Error](err)
	if !isInputError || cause.TooLarge || cause.Line == 0 || len(r.invalidCells) == maxCauses-1 {
		return err
	}
	if r.isNewTopic("cell " + cause.Error()) {
		r.invalidCells = append(r.invalidCells, cause)
	}
	return nil
}

// HasErrors reports whether there is a question or an invalid cell.
func (r *Report) HasErrors() bool { return len(r.questions)+len(r.invalidCells) > 0 }

// Err returns the result of a reading that ended with the error last, which may be nil.
// While a column's role is in question, other errors may be mere consequences, and are omitted.
func (r *Report) Err(last error) error {
	cause, isInputError := errors.AsType[*shop.Error](last)
	if !r.HasErrors() || last != nil && (!isInputError || cause.TooLarge) {
		return last
	}
	causes := slices.Clone(r.causes)
	isStructural := func(cause *shop.Error) bool { return cause.Field == "columns" || cause.Field == "problem" }
	if !slices.ContainsFunc(causes, isStructural) {
		causes = append(causes, r.invalidCells...)
		if cause != nil {
			causes = append(causes, cause)
		}
	}
	return &reading.Error{Questions: r.questions, Causes: causes}
}

// List writes "a, b and c", and replaces the items past [MaxListLength] with their count.
func List(items []string, conjunction string) string {
	return textformat.List(textformat.AtMost(items, MaxListLength), conjunction)
}

// ColumnTopic returns the topic of a question about the column at a position.
func ColumnTopic(position int) string { return fmt.Sprint("column ", position) }
