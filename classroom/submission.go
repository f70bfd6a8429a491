package classroom

import (
	"encoding/json"

	"github.com/escala-sched/escala/internal/course"
	"github.com/escala-sched/escala/solvers/shop"
)

// A Submission is a student's answer.
type Submission struct {
	Format     int              `json:"format"`
	Student    string           `json:"student"`
	Assignment string           `json:"assignment,omitempty"` // its [Assignment.ID]; grading does not insist on one
	Operations []shop.Operation `json:"operations"`
}

// Submit returns a student's schedule as a submission for the assignment.
func (a *Assignment) Submit(student string, operations []shop.Operation) Submission {
	return Submission{Format: Format, Student: course.TrimID(student), Assignment: a.ID(), Operations: append([]shop.Operation{}, operations...)}
}

// parseSubmission reads a submission file. Anything else that the file holds, such as an objective
// or an instance, is ignored. With an error it still returns the student's id, if it found one.
func parseSubmission(data []byte) (Submission, error) {
	text, err := decode(data)
	if err != nil {
		return Submission{}, err
	}
	var head struct {
		Student    json.RawMessage `json:"student"`
		Assignment json.RawMessage `json:"assignment"`
		Operations json.RawMessage `json:"operations"`
		Format     json.RawMessage `json:"format,omitempty"`
	}
	if json.Unmarshal(text, &head) != nil {
		return Submission{}, syntaxFault(text)
	}
	s := Submission{Format: Format, Student: course.TrimID(textOf(head.Student)), Assignment: textOf(head.Assignment)}
	if err := checkStudent(s.Student); err != nil {
		return Submission{}, err
	}
	bare, err := json.Marshal(head)
	if err != nil {
		return s, err
	}
	result, err := shop.ParseResult(bare)
	if err != nil {
		return s, err
	}
	s.Operations = result.Operations
	return s, nil
}

// textOf returns a JSON string or, since ids are often numbers, a number as it is spelled.
func textOf(raw json.RawMessage) string {
	var text string
	if json.Unmarshal(raw, &text) == nil {
		return text
	}
	var number json.Number
	if json.Unmarshal(raw, &number) == nil {
		return number.String()
	}
	return ""
}
