package formats

import (
	"bytes"

	"github.com/escala-sched/escala/solvers/formats/internal/jobtable"
	"github.com/escala-sched/escala/solvers/formats/internal/planbook"
	"github.com/escala-sched/escala/solvers/shop"
)

// planOf returns nil for a workbook that package workbook did not write.
func planOf(sheets []Sheet) (*planbook.Book, error) {
	own := make([]jobtable.Sheet, len(sheets))
	for i, sheet := range sheets {
		own[i] = jobtable.Sheet(sheet)
	}
	return planbook.Open(own)
}

// ReadSchedule is [ReadSchedule] that, with [Options.Workbook], also reads what package workbook wrote.
// Changes to the planned machines and times on its first sheet count.
func (o Options) ReadSchedule(data []byte) (*shop.Result, error) {
	if len(data) > MaxBytes || !bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		result, err := readScheduleText(data, o.Encoding)
		return result, toShopError(err)
	}
	if o.Workbook == nil {
		return nil, shop.Errorf("", "an xlsx workbook cannot be read here; give the schedule as CSV or JSON").WithKind(shop.Unsupported)
	}
	sheets, err := o.Workbook(data)
	if err != nil {
		return nil, err
	}
	book, err := planOf(sheets)
	switch {
	case err != nil:
		return nil, err
	case book == nil:
		return nil, shop.Errorf("", `the workbook holds no schedule; one that Escala wrote does, while its worksheet "Shop" is visible`).WithKind(shop.Missing)
	}
	return book.Schedule()
}

// addPlan gives the document what a plan workbook holds beside its table of jobs.
func addPlan(document *Document, book *planbook.Book) {
	book.AddStepNotes(document.Instance)
	result, err := book.Schedule()
	if err != nil {
		warning := shop.Warning{Kind: shop.Ignored}.Saying("the workbook's schedule was left out: %v", err)
		document.Remarks = append(document.Remarks, warning)
	}
	document.IsPlan, document.Result, document.Attachment = true, result, book.Attachment
}
