package state

import (
	"cmp"
	"encoding/json"
	"path"
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/host"
	"github.com/escala-sched/escala/ui/internal/snapshot"
)

// workbookPlan returns the schedule with its instance, and the whole document as an attachment.
func (d *Document) workbookPlan() (plan host.Plan, err error) {
	var solvedErr, resultErr, sourceErr, attachmentErr error
	plan.Solved, solvedErr = d.titled(d.Solved).MarshalJSON()
	plan.Result, resultErr = json.Marshal(d.Result)
	if d.Input != nil {
		plan.Source, sourceErr = d.titled(d.Input).MarshalJSON()
	}
	plan.Attachment, attachmentErr = d.Record().Encode(snapshot.Envelope{}, d.json.of)
	return plan, cmp.Or(solvedErr, resultErr, sourceErr, attachmentErr)
}

// openPlanWorkbook opens a workbook that Escala has written, on its plan and with its Now. It reports false for
// one with an error or without a schedule, which is left to the import screen.
func (a *App) openPlanWorkbook(name string, content []byte, sheets []formats.Sheet) bool {
	options := formats.Options{Workbook: func([]byte) ([]formats.Sheet, error) { return sheets, nil }}
	read, err := formats.Read(content, options)
	if err != nil || read.Result == nil || solvers.Validate(read.Instance) != nil {
		return false
	}
	title := snapshot.NormaliseTitle(cmp.Or(read.Instance.Name, strings.TrimSuffix(name, path.Ext(name))))
	restored, isEdited, err := snapshot.FromWorkbook(title, read.Instance, read.Result, read.Attachment)
	if err != nil {
		return false
	}
	var remarks []string
	if a.isOpenShop(restored) {
		a.Show(Workbench)
		a.Document.commitSchedule(restored)
		a.Editor.followTable()
		remarks = append(remarks, "It replaces the shop and the plan that were open; Undo brings them back.")
	} else if a.open(Contents{Snapshot: restored}) != nil {
		return false
	}
	switch {
	case isEdited && (restored.Stale() || len(restored.Violations) > 0):
		a.Solver.PlanAgain()
		remarks = append(remarks, "Its plan no longer fits its jobs and shop, so it is planned again.")
	case isEdited:
		a.Sharing.searchInBackground(true)
	}
	if !a.Notice.Failure {
		a.Dismiss()
		remarks = append(remarks, read.Warnings...)
		if len(remarks) > 0 {
			a.warn("Opened "+name, remarks)
		}
	}
	return true
}

// isOpenShop reports whether a snapshot has the title, the problem and the jobs of the open document.
func (a *App) isOpenShop(s snapshot.Snapshot) bool {
	d := a.Document
	return d.Sample == "" && d.Title == s.Title && d.Instance.Problem == s.Instance.Problem &&
		slices.EqualFunc(d.Instance.Jobs, s.Instance.Jobs, func(a, b shop.Job) bool { return a.ID == b.ID })
}
