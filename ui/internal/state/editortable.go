package state

import (
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/ui/internal/drafts"
)

// AddJob adds an empty row before the given one, or after the route that this would part, and goes to it.
func (e *Editor) AddJob(row int) {
	if row > 0 {
		row = e.Draft.End(row - 1)
	}
	next, err := e.Draft.InsertJob(row)
	if e.tryEdit("Could not add a job", next, drafts.Place{Part: drafts.Cell, Row: row}, err) {
		e.MoveCursor(row, 0)
	}
}

// AddStep adds a step after the cursor's, and goes to it.
func (e *Editor) AddStep() {
	row := e.Cursor.Row + 1
	next, err := e.Draft.InsertStep(row - 1)
	if e.tryEdit("Could not add a step", next, drafts.Place{Part: drafts.Cell, Row: row}, err) {
		e.MoveCursor(row, 1)
	}
}

// AddNote adds a column for a note, goes to it, and reports whether it could.
func (e *Editor) AddNote(name string) bool {
	next, err := e.Draft.AddNote(name)
	added := e.tryEdit("Could not add a column", next, drafts.Place{}, err)
	if added {
		e.MoveCursor(e.Cursor.Row, len(next.Columns)-1)
	}
	return added
}

// AtNote reports whether the cursor is in the column of a note.
func (e *Editor) AtNote() bool { return e.Draft.IsNote(e.Draft.Columns[e.Cursor.Column].Field) }

// DeleteNote removes the cursor's column, if it is that of a note.
func (e *Editor) DeleteNote() {
	if e.AtNote() {
		e.edit(e.Draft.DeleteNote(e.Draft.Columns[e.Cursor.Column].Field), e.Cursor)
	}
}

// DeleteRow removes the cursor's row.
func (e *Editor) DeleteRow() {
	at := e.Cursor
	e.edit(e.Draft.DeleteRow(at.Row), at)
	e.MoveCursor(at.Row, at.Column)
}

// SpreadField gives a field of the jobs one column for each machine, or one for all.
func (e *Editor) SpreadField(field int, perMachine bool) {
	layout := drafts.Single
	if perMachine {
		layout = drafts.PerMachine
	}
	e.edit(e.Draft.WithLayout(field, layout), drafts.Place{})
	if !perMachine {
		e.Remark = Notice{Title: "Each job keeps its first number", Detail: "Undo brings back the others."}
	}
}

// UseField shows a field of the jobs in place of the one that stands instead of it.
func (e *Editor) UseField(field int) { e.edit(e.Draft.Using(field), drafts.Place{}) }

// Paste writes cells from a spreadsheet into the table, at the cursor.
func (e *Editor) Paste(text string) {
	at := e.Cursor
	pasted, err := e.Draft.Paste(at, text)
	if err == nil && pasted.Rows > 1 && e.hasPlaceholderJobs() {
		pasted.Draft = pasted.Draft.Truncated(at.Row + pasted.Rows)
	}
	if !e.tryEdit("Could not paste", pasted.Draft, at, err) {
		return
	}
	e.MoveCursor(at.Row, at.Column)
	e.Remark.Title = "Pasted " + textformat.Count(pasted.Rows, "row")
	if len(pasted.LeftOut) > 0 {
		e.Remark.Detail = clip("Left out, since the table has no such column or has it already: " + strings.Join(pasted.LeftOut, ", "))
	}
}

// hasPlaceholderJobs reports whether the table holds only the jobs of [Gallery.OpenBlank], unedited.
func (e *Editor) hasPlaceholderJobs() bool {
	schema := e.Draft.Schema
	return e.Draft.HasSameJobs(drafts.New(blank(schema), schema, ""))
}

// tryEdit makes an edit, or says why it cannot be made.
func (e *Editor) tryEdit(failure string, next drafts.Draft, at drafts.Place, err error) bool {
	if err != nil {
		e.Remark = Notice{Title: failure, Detail: clip(err.Error()), Failure: true}
		return false
	}
	e.edit(next, at)
	return true
}

// ShowField adds the column of an optional field that no job uses yet.
func (e *Editor) ShowField(field int) { e.edit(e.Draft.ShowField(field), e.Cursor) }
