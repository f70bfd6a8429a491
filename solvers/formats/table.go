package formats

import (
	"io"

	"github.com/escala-sched/escala/internal/sheet"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable"
	"github.com/escala-sched/escala/solvers/shop"
)

// WriteTable writes an instance as a job table in CSV, and returns the overrides that say what the
// table cannot hold. With those, [Read] gives the instance back, all but its name.
func WriteTable(w io.Writer, in *shop.Instance) (shop.Overrides, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	if len(jobtable.NoteNames(in)) > shop.MaxNotes {
		return nil, shop.Errorf("notes", "a table holds at most %d columns of notes; save the instance as JSON", shop.MaxNotes).WithKind(shop.TooLarge)
	}
	schema, err := shop.SchemaOf(in.Problem)
	if err == nil && needsMark(in) {
		_, err = io.WriteString(w, sheet.ByteOrderMark)
	}
	if err != nil {
		return nil, err
	}
	return jobtable.Write(w, in, schema)
}

// Template returns a small job table of the problem, as CSV, to fill in.
func Template(problem string) ([]byte, error) {
	schema, err := shop.SchemaOf(problem)
	if err != nil {
		return nil, err
	}
	return []byte(schema.Template), nil
}

func (o Options) table() jobtable.Options {
	return jobtable.Options{
		Overrides: o.Overrides, Decimal: o.Decimal, Dates: o.Dates, Columns: o.Columns, Corrections: o.Corrections,
		Mapping: o.Mapping, Method: jobtable.Method(o.Method),
	}
}
