package planbook

import (
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/shop"
)

// stepNoteNames returns the names of the notes that steps have.
func stepNoteNames(in *shop.Instance) []string {
	stepsOnly := shop.Instance{Jobs: make([]shop.Job, len(in.Jobs))}
	for j := range in.Jobs {
		stepsOnly.Jobs[j].Steps = in.Jobs[j].Steps
	}
	return stepsOnly.NoteNames()
}

// stepNoteHeader returns the header of a column of step notes. It is the name, unless that could be another column's.
func stepNoteHeader(name string, otherHeaders []Cell) string {
	isTaken := slices.ContainsFunc(otherHeaders, func(header Cell) bool { return fold(header.Text) == fold(name) })
	if isTaken || name == "" || strings.TrimSpace(name) != name || isAdded(name) {
		return `step note "` + name + `"`
	}
	return name
}

// ownNote returns the text of a step's own note, or "".
func ownNote(job *shop.Job, stepIndex int, name string) string {
	if stepIndex >= len(job.Steps) {
		return ""
	}
	return (&shop.Job{Steps: job.Steps}).StepNote(stepIndex, name)
}

// A stepNoteColumn is a column of the plan that holds a note of each step.
type stepNoteColumn struct{ header, name string }

// AddStepNotes gives the steps of the instance that was read from [Book.Table] their notes.
func (b *Book) AddStepNotes(in *shop.Instance) {
	if len(b.stepNotes) == 0 {
		return
	}
	jobs := make(map[string]*shop.Job, len(in.Jobs))
	for j := range in.Jobs {
		jobs[in.Jobs[j].ID] = &in.Jobs[j]
	}
	header := b.plan.Rows[b.header]
	for index, task := range b.findTasks() {
		job, cells := jobs[task.job], b.tidy(b.plan.Rows[b.header+1+index])
		if job == nil || task.step < 1 || task.step > len(job.Steps) {
			continue
		}
		for _, column := range b.stepNotes {
			text := cells.at(slices.Index(header, column.header))
			if text != "" && ownNote(job, task.step-1, column.name) == "" {
				step := &job.Steps[task.step-1]
				step.Notes = append(step.Notes, shop.Note{Name: column.name, Text: text})
			}
		}
	}
}
