package drafts

import (
	"errors"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// notePrefix keeps the name of a note's field apart from the schema's.
const notePrefix = "note:"

// NoteNames returns the names of an instance's notes, in the order that its jobs have them.
func NoteNames(in *shop.Instance) (names []string) {
	seen := map[string]bool{}
	for j := range in.Jobs {
		names = mergeNoteNames(names, seen, in.Jobs[j].Notes)
	}
	return names
}

// StepNoteNames is [NoteNames] for the notes of steps.
func StepNoteNames(in *shop.Instance) (names []string) {
	seen := map[string]bool{}
	for j := range in.Jobs {
		for i := range in.Jobs[j].Steps {
			names = mergeNoteNames(names, seen, in.Jobs[j].Steps[i].Notes)
		}
	}
	return names
}

// mergeNoteNames inserts each name that is not in seen before the next of notes that is.
func mergeNoteNames(names []string, seen map[string]bool, notes []shop.Note) []string {
	for i, note := range notes {
		if seen[note.Name] {
			continue
		}
		at := len(names)
		if next := slices.IndexFunc(notes[i:], func(later shop.Note) bool { return seen[later.Name] }); next >= 0 {
			at = slices.Index(names, notes[i+next].Name)
		}
		names, seen[note.Name] = slices.Insert(names, at, note.Name), true
	}
	return names
}

// NoteOf returns the text of a job's note, or "".
func NoteOf(job *shop.Job, name string) string { return findNote(job.Notes, name) }

func findNote(notes []shop.Note, name string) string {
	if i := slices.IndexFunc(notes, func(note shop.Note) bool { return note.Name == name }); i >= 0 {
		return notes[i].Text
	}
	return ""
}

func (d Draft) stepNotes() (names []string) {
	for f := range d.Fields {
		if isStepNote(&d.Fields[f]) {
			names = append(names, d.Fields[f].Label)
		}
	}
	return names
}

// IsNote reports whether field f is a note.
func (d Draft) IsNote(f int) bool { return f >= d.firstNote }

func (d Draft) notes() (names []string) {
	for _, field := range d.Fields[d.firstNote:] {
		names = append(names, field.Label)
	}
	return names
}

func (d Draft) withNotes(names []string) Draft {
	d.Fields, d.Layouts = slices.Clone(d.Fields[:d.firstNote]), slices.Clone(d.Layouts[:d.firstNote])
	for _, name := range names {
		field := shop.Field{Name: notePrefix + name, Label: name, Help: "A note, which never affects the schedule", Shape: shop.Text, Optional: true}
		d.Fields, d.Layouts = append(d.Fields, field), append(d.Layouts, Single)
	}
	return d
}

// AddNote adds a last column, for a note of that name.
func (d Draft) AddNote(name string) (Draft, error) {
	switch name = strings.TrimSpace(name); {
	case name == "":
		return d, errors.New("give the column a name, such as Customer")
	case slices.Contains(d.notes(), name):
		return d, errors.New("the table has " + textformat.Quote(name) + " already")
	}
	return d.withNotes(append(d.notes(), name)).arranged(), nil
}

// DeleteNote removes the note that is field f, with its texts.
func (d Draft) DeleteNote(f int) Draft {
	next := d.withNotes(slices.Delete(d.notes(), f-d.firstNote, f-d.firstNote+1)).arranged()
	return next.reread(d, nil, func(fields [][]string) { copy(fields[f:], fields[f+1:]) })
}
