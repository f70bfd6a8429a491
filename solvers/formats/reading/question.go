package reading

import (
	"errors"
	"strings"

	"github.com/escala-sched/escala/solvers/shop"
)

// A Question is an ambiguity that the user must resolve, because its answers give different schedules.
type Question struct {
	// Text states the ambiguity in one sentence, and names the column or line.
	Text string `json:"text"`
	// Column is the position of the column in question, from 1, or 0 if the question is not about one column.
	Column int    `json:"column,omitempty"`
	Header string `json:"header,omitempty"`
	Line   int    `json:"line,omitempty"`
	// Samples holds the first distinct values of the column.
	Samples []string `json:"samples,omitempty"`
	// Answers holds the plausible answers, the most likely first. There is at least one.
	Answers []Answer `json:"answers"`
}

// An Answer resolves a [Question] by setting one option. Package formats applies it with Options.WithAnswer.
type Answer struct {
	// Label describes the answer in a planner's words, as in "Due date".
	Label string `json:"label"`
	// Option is the name of a flag or API parameter: "column", "problem", "dates", "decimal", "unit", "table",
	// or one of [CorrectionFields].
	Option string `json:"option"`
	// Value is that option's value, as in "Needed on=due". The values of "column", "table", "status", "skip" and
	// "keep" add to earlier ones; any other replaces the earlier value.
	Value string `json:"value"`
	// Role is set if Option is "column". It is the part of Value after the header.
	Role string `json:"role,omitempty"`
}

// An Error holds every open question and every invalid cell of a table.
type Error struct {
	Questions []Question
	// Causes holds one error for each question, in the same order, and then one for each invalid cell.
	Causes []*shop.Error
}

// InvalidCells returns the causes that are not questions.
func (e *Error) InvalidCells() []*shop.Error { return e.Causes[len(e.Questions):] }

// Error returns one line for each cause.
func (e *Error) Error() string {
	lines := make([]string, len(e.Causes))
	for i, cause := range e.Causes {
		lines[i] = cause.Error()
	}
	return strings.Join(lines, "\n")
}

// Unwrap returns the causes, so that [errors.AsType] finds the first [*shop.Error].
func (e *Error) Unwrap() []error {
	causes := make([]error, len(e.Causes))
	for i, cause := range e.Causes {
		causes[i] = cause
	}
	return causes
}

// Details is the part of an [Error] that the API and the npm package send as JSON.
type Details struct {
	Questions    []Question    `json:"questions,omitempty"`
	InvalidCells []InvalidCell `json:"invalid_cells,omitempty"`
}

// An InvalidCell is an error in one cell or row of a table.
type InvalidCell struct {
	Line   int    `json:"line,omitempty"`
	Column int    `json:"column,omitempty"` // only in a table that runs across
	Field  string `json:"field,omitempty"`
	Reason string `json:"reason"`
}

// DetailsOf returns the questions and invalid cells of err, or the zero value if err is not an [*Error].
func DetailsOf(err error) Details {
	failure, ok := errors.AsType[*Error](err)
	if !ok {
		return Details{}
	}
	details := Details{Questions: failure.Questions}
	for _, cause := range failure.InvalidCells() {
		details.InvalidCells = append(details.InvalidCells, InvalidCell{cause.Line, cause.Column, cause.Field, cause.Reason})
	}
	return details
}
