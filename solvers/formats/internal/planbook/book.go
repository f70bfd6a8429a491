package planbook

import (
	"slices"

	"github.com/escala-sched/escala/solvers/formats/internal/jobtable"
	"github.com/escala-sched/escala/solvers/shop"
)

// A Book is a workbook of [Sheets] that has come back, perhaps edited.
type Book struct {
	plan, operations jobtable.Sheet
	header           int // the plan's, from 0

	shop      shop.Instance // without jobs or settings
	overrides shop.Overrides
	notes     []string // their headers
	once      []string
	padded    bool
	stepNotes []stepNoteColumn

	version int
	state   shop.ReplanState
	freeze  float64
	// Attachment is the text that a front end stored in the workbook, or "".
	Attachment string
}

// Open returns nil for any other workbook. It knows the sheets by their content, so they may be renamed or moved.
func Open(sheets []jobtable.Sheet) (*Book, error) {
	find := func(is func(top row) bool) int {
		return slices.IndexFunc(sheets, func(s jobtable.Sheet) bool { return len(s.Rows) > 0 && is(s.Rows[0]) })
	}
	own := find(func(top row) bool { return top.at(0) == mark && top.at(1) != "" })
	if own < 0 {
		return nil, nil
	}
	b := &Book{}
	if i := find(func(top row) bool { return top.at(0) == "kind" && top.at(1) == "job" }); i >= 0 {
		b.operations = sheets[i]
	}
	if err := b.readShop(sheets[own].Name, sheets[own].Rows); err != nil {
		return nil, err
	}
	if err := b.findPlan(sheets); err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(sheets, func(s jobtable.Sheet) bool { return s.Name == AttachmentName }); i >= 0 {
		b.Attachment = readAttachment(sheets[i])
	}
	if b.version == 1 {
		b.migrateVersion1()
		b.migrateFreeze(sheets)
	}
	return b, nil
}

// findPlan allows for some lines of titles. Of several copies, it takes the one that has kept the name.
func (b *Book) findPlan(sheets []jobtable.Sheet) error {
	const titles = 20
	var found []string
	for _, sheet := range sheets {
		header := slices.IndexFunc(sheet.Rows[:min(len(sheet.Rows), titles)], func(cells []string) bool {
			return row(cells).index("id") >= 0 && (sheet.Name == planName || row(cells).index(plannedStart) >= 0)
		})
		if header < 0 {
			continue
		}
		if b.plan, b.header, found = sheet, header, append(found, sheet.Name); sheet.Name == planName {
			return nil
		}
	}
	if len(found) == 1 {
		return nil
	}
	return shop.Errorf("", "the workbook needs a visible worksheet named %q, with the jobs under the header \"id\"", planName).WithKind(shop.Missing)
}

func (r row) index(header string) int {
	return slices.IndexFunc(r, func(cell string) bool { return fold(cell) == header })
}

// Table returns the plan's jobs, which reads as the whole instance.
func (b *Book) Table() *jobtable.Table {
	given := jobtable.Given{
		Header: b.header + 1, Name: b.shop.Name, Machines: b.shop.Machines, Overrides: b.overrides,
		Notes: map[int]string{}, Jobs: map[string]bool{}, Once: b.once, Padded: b.padded,
	}
	header := row(b.plan.Rows[b.header])
	for i, cell := range header {
		if slices.Contains(b.notes, cell) {
			given.Notes[i], _ = cutNoteHeader(cell)
		} else if isAdded(cell) || slices.ContainsFunc(b.stepNotes, func(c stepNoteColumn) bool { return c.header == cell }) {
			given.Ignored = append(given.Ignored, i)
		}
	}
	for _, cells := range b.operations.Rows {
		given.Jobs[row(cells).at(1)] = true
	}
	return jobtable.FromWorksheet(b.plan, given)
}
