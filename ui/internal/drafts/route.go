package drafts

import (
	"errors"

	"github.com/escala-sched/escala/solvers/shop"
)

// A routing has a row a step. A row whose id is empty, or the one above, goes on with that job.
// What belongs to the job as a whole stands in its first row.

// Routed reports whether the table has a row a step.
func (d Draft) Routed() bool { return len(d.Schema.StepColumns) > 0 }

// OfStep reports whether field f belongs to a step, and not to its whole job.
func (d Draft) OfStep(f int) bool { return len(d.Schema.Columns) <= f && f < d.firstNote }

// rank orders the columns of a routing: the step's, the job's, and then the pin, the optional ones and the notes.
func (d Draft) rank(f int) int {
	switch {
	case d.IsNote(f) || d.Fields[f].Shape == shop.Pinned || d.Fields[f].OmitEmpty:
		return 2
	case d.OfStep(f):
		return 0
	}
	return 1
}

// Head returns the first row of the job that row j belongs to.
func (d Draft) Head(j int) int {
	head, id := j, ""
	for ; d.Routed() && j >= 0; j-- {
		switch own := d.rows[j].id(); {
		case !filled(own) && (j > 0 || id != ""):
		case id == "" || own == id:
			head, id = j, own
		default:
			return head
		}
	}
	return head
}

// Continues reports whether row j is a further step of the job above it.
func (d Draft) Continues(j int) bool { return d.Head(j) != j }

// End returns the row after the last of the job that row j belongs to.
func (d Draft) End(j int) int {
	id, end := d.rows[d.Head(j)].id(), j+1
	for end < len(d.rows) && d.goesOn(id, d.rows[end]) {
		end++
	}
	return end
}

func (d Draft) goesOn(id string, r *row) bool {
	return d.Routed() && (r.id() == id || !filled(r.id()))
}

// InsertStep adds an empty step after row j.
func (d Draft) InsertStep(j int) (Draft, error) { return d.inserted(j+1, "") }

// handedDown gives the id and the job's cells of row j to the next.
func (d Draft) handedDown(j int) Draft {
	text, next := d.cells(d.rows[j]), d.cells(d.rows[j+1])
	copy(text.fields[len(d.Schema.Columns):d.firstNote], next.fields[len(d.Schema.Columns):])
	d.rows = replaced(d.rows, j+1, d.parse(text))
	return d
}

var errOfJob = errors.New("belongs to the whole job, so give it in the job's first row")

// speaksOfJob is a quick test of whether a row may have text outside the fields of its step.
func (r *row) speaksOfJob(firstOfStep, firstNote int) bool {
	for f, texts := range r.typed {
		if (f < firstOfStep || f >= firstNote) && texts[0] != "" {
			return true
		}
	}
	return r.typed == nil && r.step == 0
}

// strays reports whether a further step says something of its job that the job's first row does not.
func (d Draft) strays(r, head *row, column Column) bool {
	if r == head || r.typed == nil && r.step > 0 || column.Field == None || d.OfStep(column.Field) {
		return false
	}
	text := d.cell(r, column)
	return filled(text) && text != d.cell(head, column)
}
