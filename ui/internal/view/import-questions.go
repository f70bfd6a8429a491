package view

import (
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/ui/internal/state"
)

// maxInvalidCellsShown bounds the list of invalid cells, which every render rebuilds.
const maxInvalidCellsShown = 200

// ImportQuestions shows every question of the reader as a choice, and every invalid cell.
type ImportQuestions struct{ Importer *state.Importer }

func (c *ImportQuestions) title() string {
	openCount := len(c.Importer.OpenQuestions())
	if openCount == 0 {
		return "Your answers"
	}
	return count(openCount, "question") + " to answer"
}

func samplesLabel(question reading.Question) string {
	if question.Header == "" {
		return "It holds"
	}
	return brief(question.Header) + " holds"
}

func (c *ImportQuestions) invalidCellMessages() (messages []string) {
	for _, err := range c.Importer.InvalidCells() {
		messages = append(messages, err.Error())
	}
	return textformat.AtMost(messages, maxInvalidCellsShown)
}
