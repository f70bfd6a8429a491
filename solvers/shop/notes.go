package shop

import "slices"

// NoteNames returns the name of each note of a job or a step once, in the order of first occurrence.
func (in *Instance) NoteNames() (names []string) {
	seen := map[string]bool{}
	addNames := func(notes []Note) {
		for _, note := range notes {
			if !seen[note.Name] {
				names, seen[note.Name] = append(names, note.Name), true
			}
		}
	}
	for j := range in.Jobs {
		addNames(in.Jobs[j].Notes)
		for i := range in.Jobs[j].Steps {
			addNames(in.Jobs[j].Steps[i].Notes)
		}
	}
	return names
}

// StepNote returns the text of the named note of the step at index i, or else of the job, or else "".
// An index out of range selects the job's note.
func (j *Job) StepNote(i int, name string) string {
	hasName := func(note Note) bool { return note.Name == name }
	notes := j.Notes
	if 0 <= i && i < len(j.Steps) && slices.ContainsFunc(j.Steps[i].Notes, hasName) {
		notes = j.Steps[i].Notes
	}
	if index := slices.IndexFunc(notes, hasName); index >= 0 {
		return notes[index].Text
	}
	return ""
}
