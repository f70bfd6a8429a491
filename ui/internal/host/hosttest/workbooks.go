package hosttest

import (
	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/ui/internal/host"
)

// Workbooks finds Sheets in every workbook, or fails with Err.
type Workbooks struct {
	Sheets  []formats.Sheet
	Err     error
	Written host.Plan // the last one
	pending func([]formats.Sheet, error)
}

// Read waits for [Workbooks.Finish].
func (w *Workbooks) Read(_ []byte, done func([]formats.Sheet, error)) { w.pending = done }

// Finish completes the last reading.
func (w *Workbooks) Finish() { w.pending(w.Sheets, w.Err) }

// Write sets Written, and gives the instance's JSON for the file, at once.
func (w *Workbooks) Write(plan host.Plan, done func([]byte, error)) {
	w.Written = plan
	done(plan.Solved, w.Err)
}

// WriteTemplate gives a fixed text for the file, at once.
func (w *Workbooks) WriteTemplate(done func([]byte, error)) { done([]byte("template"), w.Err) }
