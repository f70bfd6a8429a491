package state

import (
	"cmp"

	"github.com/escala-sched/escala/ui/internal/drafts"
	"github.com/escala-sched/escala/ui/internal/snapshot"
)

// Editor edits the job table and the shop's settings.
type Editor struct {
	*Page
	*snapshot.Table // the document's
	document        *Document

	Cursor    drafts.Place // the cell that takes typing
	Moves     int          // grows whenever the cursor should be brought into view
	Remark    Notice       // on the last paste
	Replacing bool         // the form that replaces all jobs is open
	Returned  bool         // from the preview of pasted jobs, so the table is to take the focus

	Sought drafts.Place // to bring into view and focus, until a panel has done so
}

func (e *Editor) reset() {
	*e = Editor{
		Page: e.Page, Table: e.Table, document: e.document, Cursor: drafts.Place{Part: drafts.Cell}, Moves: e.Moves + 1,
	}
}

// fault returns the first fault in the table. While there is one, Document.Instance lags behind it.
func (e *Editor) fault() error { return e.Faults.First }

// Reason returns what is wrong at a place, or "".
func (e *Editor) Reason(at drafts.Place) string { return e.Draft.Reason(at, e.Faults) }

// Text returns what stands at a place.
func (e *Editor) Text(at drafts.Place) string { return e.Draft.Text(at) }

// Type puts text at a place. All that is typed there until [Editor.EndTyping] is one edit, and one step to undo.
func (e *Editor) Type(at drafts.Place, text string) {
	if text != e.Text(at) {
		base := e.document.beginTyping(field{at: at})
		e.applyDraft(base.Draft.With(at, text), base, at)
	}
}

// EndTyping commits the edit in progress, as does any other edit, a move of the cursor, or a solve.
func (e *Editor) EndTyping() { e.document.EndTyping() }

// Choose puts text at a place, as a step of its own.
func (e *Editor) Choose(at drafts.Place, text string) { e.edit(e.Draft.With(at, text), at) }

// SeekFault turns to the first fault.
func (e *Editor) SeekFault() {
	switch e.Sought = e.Faults.At; e.Sought.Part {
	case drafts.Cell:
		e.MoveCursor(e.Sought.Row, e.Sought.Column)
		fallthrough
	case drafts.Name:
		e.ShowTab(JobsTab)
	default:
		e.ShowTab(ShopTab)
	}
}

// CancelTyping takes back what has just been typed in the cursor's cell.
func (e *Editor) CancelTyping() {
	if e.document.isTypingIn(field{at: e.Cursor}) {
		e.document.Undo()
	}
}

// MoveCursor goes to the cell nearest to the given one.
func (e *Editor) MoveCursor(row, column int) {
	e.Cursor.Row, e.Cursor.Column = max(min(row, e.Draft.Rows()-1), 0), max(min(column, len(e.Draft.Columns)-1), 0)
	e.EndTyping()
	e.Moves++
}

// edit makes a draft the current one, as a step that can be undone. The place is where it changed.
func (e *Editor) edit(next drafts.Draft, at drafts.Place) {
	e.document.checkpoint(at, false)
	e.applyDraft(next, e.document.Snapshot, at)
}

// applyDraft builds a draft, which is an edit of base at a place. If it has errors, the instance is that of base.
func (e *Editor) applyDraft(draft drafts.Draft, base snapshot.Snapshot, at drafts.Place) {
	in, faults := draft.Build()
	next := e.document.withInstance(cmp.Or(in, base.Instance))
	next.Table = snapshot.Table{Draft: draft, Faults: faults}
	if at.Part == drafts.Name {
		next.Title = snapshot.NormaliseTitle(draft.Text(at))
	}
	e.document.update(next)
	e.followTable()
}

// followTable clears the remark on an earlier table, and keeps the cursor within the present one.
func (e *Editor) followTable() {
	e.Remark = Notice{}
	if e.Cursor.Row >= e.Draft.Rows() || e.Cursor.Column >= len(e.Draft.Columns) {
		e.MoveCursor(e.Cursor.Row, e.Cursor.Column)
	}
}

// followRestore takes the cursor to the cell that an undo or redo has changed.
func (e *Editor) followRestore(at drafts.Place) {
	e.followTable()
	if at.Part == drafts.Cell {
		e.MoveCursor(at.Row, at.Column)
	}
}

// warnOfFaults says that what leaves the page is not the table on the screen, if it is not.
func (e *Editor) warnOfFaults() {
	if err := e.fault(); err != nil {
		e.warn("This leaves out your latest edits", []string{"It holds the jobs as they last were without errors. To correct: " + err.Error()})
		e.dismissWhen(func() bool { return e.fault() == nil })
	}
}
