package build

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/values"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// A noteReader keeps the cells that do not affect the schedule, and the quantity, which printed lists show.
type noteReader struct {
	frame   *frame.Frame
	columns frame.Columns
}

// newNoteReader gives each column of notes a unique name, and ignores those past the limit.
func newNoteReader(f *frame.Frame) noteReader {
	r := noteReader{frame: f}
	isTaken := map[[2]string]bool{} // by role and name
	for _, c := range f.Columns {
		isFull := len(r.columns) == shop.MaxNotes
		switch {
		case c.Field != reading.Note && c.Field != reading.StepNote && (c.Field != reading.Quantity || isFull):
			continue
		case c.Header == "" && (isFull || len(c.Values) == 0 && len(f.Columns) > shop.MaxNotes):
			c.Field = reading.Ignore
			continue
		case isFull:
			c.Field, c.Why = reading.Ignore, fmt.Sprintf("past the limit of %d notes", shop.MaxNotes)
			continue
		}
		role, name := reading.Note, cmp.Or(c.NoteName, values.UnescapeText(c.Header))
		if c.Field == reading.StepNote {
			role = c.Field
		}
		if name == "" || isTaken[[2]string{role, name}] || len(name) > shop.MaxIDLength {
			name = strings.TrimSpace(fmt.Sprintf("%.100s #%d", name, c.Position))
		}
		for isTaken[[2]string{role, name}] {
			name += "'"
		}
		c.NoteName, isTaken[[2]string{role, name}], r.columns = name, true, append(r.columns, c)
	}
	return r
}

// read adds a row's notes to its step or, if step is nil, to its job.
func (r noteReader) read(job *shop.Job, step *stepDraft, row cells.Row) {
	for _, c := range r.columns {
		cell := c.Cell(row)
		switch {
		case cell == "" || cell == notation.Uncalculated:
		case step == nil:
			job.Notes = r.add(job.Notes, c, row)
		case c.Field == reading.StepNote:
			step.Notes = r.add(step.Notes, c, row)
		default:
			step.shared.Notes = r.add(step.shared.Notes, c, row)
		}
	}
}

// add appends a note. If there is one of that name, as from another row of the same step, it lists both texts.
func (r noteReader) add(notes []shop.Note, c *frame.Column, row cells.Row) []shop.Note {
	const separator = "; "
	text := values.UnescapeText(c.Cell(row))
	i := indexOfNote(notes, c.NoteName)
	switch {
	case i < 0:
		i, notes = len(notes), append(notes, shop.Note{Name: c.NoteName})
	case strings.Contains(separator+notes[i].Text+separator, separator+text+separator):
		return notes
	default:
		text = notes[i].Text + separator + text
	}
	if len(text) > shop.MaxIDLength {
		text = cells.Truncate(text)
		findings := r.frame.Report
		findings.WarnOncef("long note", findings.AboutCell(shop.Ignored, row.Line, c.Position),
			"notes under %s were cut to the limit of %d bytes, the first on %s", c.Label(), shop.MaxIDLength,
			findings.RowName(row.Line))
	}
	notes[i].Text = text
	return notes
}

func indexOfNote(notes []shop.Note, name string) int {
	return slices.IndexFunc(notes, func(note shop.Note) bool { return note.Name == name })
}

// distribute moves each shared note to the job if the steps that have it agree and include the first row's.
// Otherwise the note stays with its steps.
func (r noteReader) distribute(job *shop.Job, steps []stepDraft, isOwnWorksheet bool) {
	for _, c := range r.columns.Filter(func(c *frame.Column) bool { return c.Field != reading.StepNote }) {
		textOf := func(step *stepDraft) string {
			if i := indexOfNote(step.shared.Notes, c.NoteName); i >= 0 {
				return step.shared.Notes[i].Text
			}
			return ""
		}
		text, isCommon := findCommonValue(steps, textOf)
		isOfJob := isCommon && text != "" && (isOwnWorksheet || isGivenFirst(steps, textOf))
		if isOfJob && indexOfNote(job.Notes, c.NoteName) < 0 {
			job.Notes = append(job.Notes, shop.Note{Name: c.NoteName, Text: text})
			continue
		}
		for i := range steps {
			if text := textOf(&steps[i]); text != "" && indexOfNote(steps[i].Notes, c.NoteName) < 0 {
				steps[i].Notes = append(steps[i].Notes, shop.Note{Name: c.NoteName, Text: text})
			}
		}
	}
}

// findCommonValue returns the value that all steps with a nonempty one have, and whether they agree.
func findCommonValue(steps []stepDraft, valueOf func(*stepDraft) string) (common string, agree bool) {
	for i := range steps {
		value := valueOf(&steps[i])
		common = cmp.Or(common, value)
		if value != "" && value != common {
			return "", false
		}
	}
	return common, true
}

// isGivenFirst reports whether a job's first row or its first step has a value.
func isGivenFirst(steps []stepDraft, valueOf func(*stepDraft) string) bool {
	first := slices.MinFunc(steps, func(a, b stepDraft) int { return cmp.Compare(a.number, b.number) })
	return valueOf(&steps[0]) != "" || valueOf(&first) != ""
}
