package state

import (
	"errors"
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/drafts"
)

// A second click can come before the render that removes its button, so each removal checks its index.

// AddGroup adds a machine, or a factory where the shop has those.
func (e *Editor) AddGroup() {
	next, err := e.Draft.AddGroups(1)
	e.tryEdit("Could not add a "+next.GroupNoun(), next, drafts.Place{}, err)
}

// ResizeGroup sets the number of a factory's machines. A size of 0 removes the factory, or the machine.
func (e *Editor) ResizeGroup(group, size int) {
	if group < len(e.Draft.Groups) {
		next, err := e.Draft.Resize(group, size)
		e.tryEdit("Could not change the machines", next, drafts.Place{}, err)
	}
}

// AddHoliday closes the shop on a day, given as ISO text.
func (e *Editor) AddHoliday(day string) {
	if day != "" {
		e.edit(e.Draft.WithHolidays(append(e.Draft.Holidays(), day)), drafts.Place{})
	}
}

// DeleteHoliday opens the shop on a day again.
func (e *Editor) DeleteHoliday(day string) {
	e.edit(e.Draft.WithHolidays(slices.DeleteFunc(e.Draft.Holidays(), func(other string) bool { return other == day })), drafts.Place{})
}

// AddDown puts machine k down between two moments, as typed, and reports whether it could.
func (e *Editor) AddDown(k int, from, to string) bool {
	var down shop.Interval
	var err error
	if down.From, err = shop.ParseTimestamp(from); err != nil {
		err = shop.Errorf("from", "%v", err)
	} else if down.To, err = shop.ParseTimestamp(to); err != nil {
		err = shop.Errorf("until", "%v", err)
	}
	return e.tryEdit("Could not add the downtime", e.Draft.AddDown(min(k, len(e.Draft.Groups)-1), down), drafts.Place{}, err)
}

// DeleteDown removes the downtime at index i of machine k.
func (e *Editor) DeleteDown(k, i int) {
	if k < len(e.Draft.Groups) && i < e.Draft.Downs(k) {
		e.edit(e.Draft.DeleteDown(k, i), drafts.Place{})
	}
}

// AddChangeover adds a table of changeovers, and returns its index.
func (e *Editor) AddChangeover() int {
	next, t := e.Draft.AddChangeover()
	e.edit(next, drafts.Place{})
	return t
}

// UseAsFamily gives the jobs their families from a column, unless they have some already.
func (e *Editor) UseAsFamily(source drafts.FamilySource) {
	if e.Draft.LacksFamilies() {
		e.edit(e.Draft.WithFamiliesFrom(source.Field), drafts.Place{})
	}
}

// DeleteChangeover removes table t.
func (e *Editor) DeleteChangeover(t int) {
	if t < len(e.Draft.Changeovers) {
		e.edit(e.Draft.DeleteChangeover(t), drafts.Place{})
	}
}

// ListFamilies gives every family a row and a column in table t.
func (e *Editor) ListFamilies(t int) {
	families := e.Draft.Unlisted(t)
	next, err := e.Draft.ListFamilies(t, families)
	if families == nil {
		err = errors.New("first give the jobs their families, in the table of jobs")
	}
	e.tryEdit("Could not list the families", next, drafts.Place{}, err)
}

// PasteChangeovers takes tables from a spreadsheet, and returns the index of the last, if it could.
func (e *Editor) PasteChangeovers(text string) (t int, ok bool) {
	next, t, err := e.Draft.PasteChangeovers(text)
	if ok = e.tryEdit("Could not read the changeovers", next, drafts.Place{}, err); ok {
		e.Remark.Title = "Pasted the changeovers between " + textformat.Number(float64(len(next.Changeovers[t].Families))) + " families"
	}
	return t, ok
}
