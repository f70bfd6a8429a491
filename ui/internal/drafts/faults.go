package drafts

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/shop"
)

// Faults says why a draft is not an instance. The zero value is none.
type Faults struct {
	Count int
	First error
	At    Place // of the first

	reasons map[Place]string // all but the cells that cannot be read, which may be millions
}

func (f *Faults) add(at Place, err *shop.Error) {
	if f.Count++; f.First == nil {
		f.First, f.At, f.reasons = err, at, map[Place]string{}
	}
	f.reasons[at] = err.Reason
}

// Reason returns what is wrong at a place, or "". The faults are those that [Draft.Build] returned.
func (d Draft) Reason(at Place, faults Faults) string {
	if faults.Count == 0 {
		return ""
	}
	switch at.Part {
	case Cell:
		if err := d.cellFault(d.rows[at.Row], d.rows[d.Head(at.Row)], d.Columns[at.Column]); err != nil {
			return err.Error()
		}
	case Day:
		if text := d.Text(at); filled(text) {
			if _, err := shop.ParseWeek(DayNames[at.Row] + " " + text); err != nil {
				return err.Error()
			}
		}
	case Weight:
		at = d.SettingAt(objectiveSetting)
	case DownEnd:
		at = d.DownAt(at.Row)
	}
	return faults.reasons[at]
}

// cellFault says what is wrong with a cell of a row, whose job begins at head.
func (d Draft) cellFault(r, head *row, column Column) error {
	f := column.Field
	switch {
	case d.strays(r, head, column):
		return errOfJob
	case r.faults == 0 || f == None || f >= len(r.typed) || d.unused(r.typed, f):
		return nil
	case !d.holdsNumbers(f, r.typed[f][0]):
		return d.readText(&shop.Job{Steps: make([]shop.Step, 1)}, r.typed, f)
	}
	_, err := read(&d.Fields[f], d.cell(r, column))
	return err
}

func (d Draft) checkRows(heads []int, faults *Faults) {
	for j, first := range heads[:len(heads)-1] {
		head := d.rows[first]
		for i, r := range d.rows[first:heads[j+1]] {
			count, mayStray := faults.Count+r.faults, i > 0 && r.speaksOfJob(len(d.Schema.Columns), d.firstNote)
			for c := 0; c < len(d.Columns) && (mayStray || r.faults > 0 && faults.First == nil); c++ {
				err := d.cellFault(r, head, d.Columns[c])
				if errors.Is(err, errOfJob) {
					count++
				}
				if err != nil && faults.First == nil {
					faults.add(Place{Cell, first + i, c}, d.cellError(shop.Error{Row: j + 1, Job: head.id(), Step: i + 1, Reason: err.Error()}, d.Columns[c]))
				}
			}
			faults.Count = count
		}
	}
}

func (d Draft) cellError(fault shop.Error, column Column) *shop.Error {
	if fault.Field = strings.TrimPrefix(declared(d.Fields[column.Field]).Name, notePrefix); !d.Routed() {
		fault.Step = 0
	}
	if column.Machine != None {
		fault.Machine = d.Machines[column.Machine].ID
	}
	return &fault
}

func (d Draft) placeOf(fault *shop.Error, heads []int) Place {
	f := d.fieldIndex(fault.Field)
	if stepField := d.fieldIndex(stepPrefix + fault.Field); fault.Step > 0 && stepField != None {
		f = stepField
	}
	k := slices.IndexFunc(d.Machines, func(m shop.Machine) bool { return m.ID == fault.Machine })
	s, m := indexOf(d.Settings, fault.Field), indexOf(d.Schema.MachineColumns, fault.Field)
	switch {
	case fault.Row > 0 && fault.Field != setupsSetting:
		c := slices.IndexFunc(d.Columns, func(c Column) bool { return c.Field == f && (c.Machine == k || c.Machine == None || k == None) })
		return Place{Cell, heads[fault.Row-1] + max(fault.Step-1, 0), max(c, 0)}
	case m != None && k != None:
		group := cmp.Or(d.Machines[k].Factory, fault.Machine)
		return Place{GroupCell, slices.IndexFunc(d.Groups, func(g Group) bool { return g.Name == group }), m}
	case s != None:
		return Place{Part: Setting, Row: s}
	case fault.Field == "name":
		return Place{Part: Name}
	}
	return Place{}
}
