package state

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// columnOption is the option of a [reading.Answer] that gives a column its role.
const columnOption = "column"

// additiveOptions are those for which several answers apply together. For any other, a new value replaces the old.
var additiveOptions = []string{columnOption, tableOption, statusOption, keepOption, skipOption}

// readingError returns the questions and invalid cells of the last reading, or nil if it failed otherwise or succeeded.
func (i *Import) readingError() *reading.Error {
	err, _ := errors.AsType[*reading.Error](i.Fault)
	return err
}

// OpenQuestions returns the questions that block the import.
func (i *Import) OpenQuestions() []reading.Question {
	if i.readingError() == nil {
		return nil
	}
	return i.readingError().Questions
}

// asksFor reports whether an open question is about option.
func (i *Import) asksFor(option string) bool {
	return slices.ContainsFunc(i.OpenQuestions(), func(question reading.Question) bool {
		return question.Answers[0].Option == option
	})
}

// InvalidCells returns an error for each cell that cannot be read.
func (i *Import) InvalidCells() []*shop.Error {
	if i.readingError() == nil {
		return nil
	}
	return i.readingError().InvalidCells()
}

// ChosenAnswer returns the index of the user's answer to question, or -1.
func (i *Import) ChosenAnswer(question reading.Question) int {
	return slices.IndexFunc(question.Answers, func(answer reading.Answer) bool {
		return slices.ContainsFunc(i.Answers, isSameAnswer(answer))
	})
}

func isSameAnswer(answer reading.Answer) func(reading.Answer) bool {
	return func(other reading.Answer) bool { return other.Option == answer.Option && other.Value == answer.Value }
}

// updateQuestions follows a reading. Answered questions keep their positions, so that an answer can be changed and the
// focus stays where it is.
func (i *Import) updateQuestions() {
	open := slices.Clone(i.OpenQuestions())
	var questions []reading.Question
	for _, question := range i.Questions {
		k := slices.IndexFunc(open, func(other reading.Question) bool { return other.Text == question.Text })
		switch {
		case k >= 0:
			questions = append(questions, open[k])
			open = slices.Delete(open, k, k+1)
		case i.ChosenAnswer(question) >= 0:
			questions = append(questions, question)
		}
	}
	i.Questions = slices.Concat(questions, open)
}

// AnswerQuestion chooses an answer to one of [Import.Questions], in place of any earlier one, and reads again.
func (im *Importer) AnswerQuestion(question reading.Question, answerIndex int) {
	if im.source == nil {
		return
	}
	for _, earlier := range question.Answers {
		im.Answers = slices.DeleteFunc(im.Answers, isSameAnswer(earlier))
	}
	answer := question.Answers[answerIndex]
	im.deleteAnswersFor(answer.Option)
	im.Answers = append(im.Answers, answer)
	if im.headers == nil { // the answer may reveal them, as one about the encoding or the worksheet does
		im.readFirst()
		return
	}
	im.reread()
}

// deleteAnswersFor deletes the answer that a new value of option replaces.
func (i *Import) deleteAnswersFor(option string) {
	if !slices.Contains(additiveOptions, option) {
		i.Answers = slices.DeleteFunc(i.Answers, func(answer reading.Answer) bool { return answer.Option == option })
	}
}

// deleteAnswersAbout deletes the answers that give column a role.
func (i *Import) deleteAnswersAbout(column reading.Column) {
	i.Answers = slices.DeleteFunc(i.Answers, func(answer reading.Answer) bool {
		key := strings.TrimSuffix(answer.Value, "="+answer.Role)
		return answer.Option == columnOption && (key == column.Header || key == "#"+strconv.Itoa(column.Place))
	})
}

// optionValue returns the value that the control of option shows: that of an answer, or else what was typed.
func (i *Import) optionValue(option string) string {
	k := slices.IndexFunc(i.Answers, func(answer reading.Answer) bool { return answer.Option == option })
	if k < 0 || slices.Contains(additiveOptions, option) {
		return i.Values[option]
	}
	return i.Answers[k].Value
}
