package state

import (
	"encoding/json"
	"fmt"

	"github.com/escala-sched/escala/classroom"
	"github.com/escala-sched/escala/internal/course"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/shop"
)

// maxUploaded leaves room for a maintenance after every job of the largest assignment.
const maxUploaded = 2 * course.MaxCells

// Work is what makes a workspace a student's desk.
type Work struct {
	*Page
	document *Document
	board    *Board
	solver   *Solver

	Assignment   *classroom.Assignment
	Unplaced     []int // the jobs in the tray
	MachineIndex int   // the machine that a job goes to when it is pressed
	Join         bool  // and there into the last batch, not a new one

	student string
	saved   savedWork
}

func (w *Coursework) newDesk(in *shop.Instance, key string) *Workspace {
	desk := newWorkspace(&Page{Problems: w.Problems, Screen: Workbench, host: w.host, changed: w.changed}, w.solver.pool)
	work := &Work{Page: desk.Page, document: desk.Document, board: desk.Board, solver: desk.Solver, saved: savedWork{key: key}}
	desk.Work, desk.Document.onChange, desk.Solver.incomplete = work, work.keepWork, work.Incomplete
	desk.Board.editor = nil // the shop is not the student's to change
	empty := &shop.Result{Format: shop.Format, Problem: in.Problem, Method: ManualMethod}
	desk.Document.replace(Contents{Problem: w.Problem, Instance: in, Result: empty, Solved: in})
	desk.Solver.resetSettings()
	work.fillTray()
	desk.Board.Refresh()
	return desk
}

// Incomplete reports whether a student has jobs left to place.
func (w *Work) Incomplete() bool { return len(w.Unplaced) > 0 }

// fillTray lists the jobs that have a step on no machine, and takes them off the list of broken rules.
func (w *Work) fillTray() {
	d := w.document
	machines, placed := map[string]bool{}, map[string]int{}
	for _, machine := range d.Instance.Machines {
		machines[machine.ID] = true
	}
	for _, op := range d.Result.Operations {
		if op.Kind == shop.KindJob && machines[op.Machine] {
			placed[op.Job]++
		}
	}
	w.Unplaced = nil
	for j := range d.Instance.Jobs {
		if job := &d.Instance.Jobs[j]; placed[job.ID] < job.StepCount() {
			w.Unplaced, placed[job.ID] = append(w.Unplaced, j), 0
		}
	}
	report, _ := solvers.Check(d.Instance, d.Result.Operations) // a document's instance is valid
	d.Violations = nil
	for _, fault := range report.Faults {
		if fault.Kind != shop.Unscheduled || placed[fault.Job] > 0 {
			d.Violations = append(d.Violations, fault.String())
		}
	}
}

// asGiven checks operations, and leaves their times alone.
func asGiven(in *shop.Instance, operations []shop.Operation) (Schedule, error) {
	if len(operations) > maxUploaded {
		return Schedule{}, fmt.Errorf("it has more than the limit of %s", textformat.Count(maxUploaded, "operation"))
	}
	report, err := solvers.Check(in, operations)
	result := &shop.Result{Format: shop.Format, Problem: in.Problem, Method: ManualMethod, Status: shop.Feasible, Objective: report.Objective, Operations: operations}
	return Schedule{Result: result, Solved: in, Violations: report.Violations}, err
}

// UploadSchedule asks the student for a schedule from their own program.
func (w *Work) UploadSchedule() { w.pickFile(w.adoptUpload) }

func (w *Work) adoptUpload(name string, content []byte) error {
	if len(content) > course.MaxBytes {
		return fmt.Errorf("the file is larger than a schedule’s limit of %d MB", course.MaxBytes>>20)
	}
	read, err := formats.ReadSchedule(content)
	if err != nil {
		return err
	}
	return w.replaceWork(read.Operations, "Uploaded "+name+", with its own times.")
}

// ClearSchedule puts every job back in the tray.
func (w *Work) ClearSchedule() {
	if len(w.document.Result.Operations) == 0 {
		return
	}
	if err := w.replaceWork(nil, "Put every job back in the tray."); err != nil {
		w.fail("Could not change the schedule", err)
	}
}

// replaceWork shows other operations, as a step that can be undone.
func (w *Work) replaceWork(operations []shop.Operation, text string) error {
	schedule, err := asGiven(w.document.Instance, operations)
	if err != nil {
		return err
	}
	w.document.swapSchedule(schedule)
	w.board.reset()
	w.board.change = Change{Text: clip(text), result: schedule.Result}
	w.board.Refresh()
	return nil
}

// SaveSubmission offers the file to hand in, and warns if it would not count as valid.
func (w *Work) SaveSubmission() {
	w.Dismiss()
	var faults []string
	if w.Incomplete() {
		faults = append(faults, "It is incomplete, with "+textformat.Count(len(w.Unplaced), "job")+" still in the tray.")
	}
	if broken := w.document.Violations; len(broken) > 0 {
		faults = append(faults, "It breaks "+textformat.Count(len(broken), "rule")+": "+broken[0]+".")
	}
	if faults != nil {
		w.warn("This submission will be graded as not valid", append(faults, "Mend it, and download it again before you hand it in."))
	}
	content, err := json.MarshalIndent(w.Assignment.Submit(w.student, w.document.Result.Operations), "", "  ")
	w.offer(fileName(w.student+" "+w.Assignment.Title, ".submission.json"), jsonType, append(content, '\n'), err)
}
