package drafts

import (
	"slices"

	"github.com/escala-sched/escala/solvers/shop"
)

// withFieldsOf sets the fields and layouts that the instance's jobs need, with a column for each of stepNoteNames.
// An optional field that no job uses is hidden.
func (d Draft) withFieldsOf(in *shop.Instance, stepNoteNames []string) Draft {
	d.Fields = slices.Concat(d.Schema.Columns, stepFields(d.Schema, stepNoteNames))
	d.Layouts, d.firstNote = make([]Layout, len(d.Fields)), len(d.Fields)
	for f, field := range d.Fields {
		switch {
		case !field.OmitEmpty || isStepNote(&field):
			d.Layouts[f] = layoutOf(field, in.Jobs)
		case d.OfStep(f) && in.UsesStepColumn(declared(field)), !d.OfStep(f) && in.UsesColumn(field):
			d.Layouts[f] = Single
		}
	}
	return d.withNotes(NoteNames(in))
}

func layoutOf(field shop.Field, jobs []shop.Job) Layout {
	switch field.Shape {
	case shop.Each:
		return PerMachine
	case shop.OneOrEach:
		longest := 0
		for j := range jobs {
			longest = max(longest, len(jobs[j].Get(field.Name)))
		}
		return min(Layout(longest), PerMachine)
	}
	return Single
}

// HiddenFields returns the optional fields that have no column. [Draft.ShowField] gives one a column.
func (d Draft) HiddenFields() (fields []int) {
	for f := range d.Fields {
		if d.Fields[f].OmitEmpty && d.Layouts[f] == Hidden {
			fields = append(fields, f)
		}
	}
	return fields
}

// ShowField gives the optional field f an empty column.
func (d Draft) ShowField(f int) Draft {
	d.Layouts = replaced(d.Layouts, f, Single)
	return d.arranged()
}

// checkSize returns an error unless a table of rowCount rows for machineCount machines is within the limits.
func checkSize(schema shop.Schema, rowCount, machineCount int) error {
	if !schema.Has(shop.Steps) {
		return schema.CheckSize(rowCount, machineCount)
	}
	if err := schema.CheckSize(0, machineCount); err != nil {
		return err
	}
	return shop.CheckStepCount(rowCount, 0) // validation counts the modes
}
