package frame

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/report"
	"github.com/escala-sched/escala/solvers/formats/reading"
)

const maxSamples = 5

// Samples returns the first distinct values of the column, for a question.
func (c *Column) Samples() []string {
	var samples []string
	for _, value := range c.Distinct[:min(len(c.Distinct), maxSamples)] {
		samples = append(samples, strings.Clone(textformat.Echo(value)))
	}
	return samples
}

// RoleAnswer returns the answer that gives a column a role. It names the column by position if its header is empty,
// repeated or long.
func (f *Frame) RoleAnswer(c *Column, role string) reading.Answer {
	key := c.Header
	isRepeated := f.Columns.Any(func(other *Column) bool { return other != c && strings.EqualFold(other.Header, key) })
	if key == "" || isRepeated || key != textformat.Echo(key) || strings.ContainsAny(key, "=#\n") {
		key = "#" + strconv.Itoa(c.Position)
	}
	return reading.Answer{Label: reading.RoleLabel(role), Option: "column", Value: key + "=" + role, Role: role}
}

// AskRole asks which of the roles a column has, and removes its field. The text follows the column's label.
func (f *Frame) AskRole(c *Column, roles []string, format string, args ...any) {
	var answers []reading.Answer
	for _, role := range roles {
		answers = append(answers, f.RoleAnswer(c, role))
	}
	c.Field = ""
	f.AskAbout(c, "columns", answers, format, args...)
}

// AskAbout asks a question about a column, which the named option answers. The text follows the column's label.
func (f *Frame) AskAbout(c *Column, option string, answers []reading.Answer, format string, args ...any) {
	cause := f.HeaderErrorf(option, "%s %s", c.Label(), fmt.Sprintf(format, args...))
	question := reading.Question{Column: c.Position, Header: c.Header, Samples: c.Samples(), Answers: answers}
	f.Report.Ask(report.ColumnTopic(c.Position), cause, question)
}
