package drafts

import (
	"errors"
	"fmt"
	"slices"

	"github.com/escala-sched/escala/solvers/shop"
)

// Restore returns the draft that was stored beside the instance. Stored text may have been damaged,
// so nothing about it is taken on trust.
func (s *Stored) Restore(in *shop.Instance) (Draft, error) {
	schema, err := shop.SchemaOf(in.Problem)
	if err != nil {
		return Draft{}, err
	}
	d := New(in, schema, s.Name)
	if s.StepNotes != nil {
		d = d.withFieldsOf(in, s.StepNotes)
	}
	d = d.withNotes(s.Notes)
	if err := errors.Join(s.checkSize(schema, len(d.rows)), s.restoreFields(&d)); err != nil {
		return Draft{}, err
	}
	jobs := d.rows
	d.Groups, d.rows = s.Groups, nil
	d = d.arranged()
	for _, stored := range s.Rows {
		if stored.Count > 0 {
			d.rows = append(d.rows, jobs[stored.From:stored.From+stored.Count]...)
			continue
		}
		text := d.blank(stored.ID)
		for name, texts := range stored.Cells {
			f := d.fieldIndex(name)
			if f == None || len(texts) != 1 && (len(texts) != len(d.Machines) || !d.isByMachine(f)) {
				return Draft{}, fmt.Errorf("its draft has a %q that fits no column", name)
			}
			text.fields[f] = texts
		}
		d.rows = append(d.rows, d.parse(text))
	}
	return d, d.checkWidths()
}

func (s *Stored) restoreFields(d *Draft) error {
	for name, text := range s.Settings {
		i := indexOf(d.Settings, name)
		if i == None {
			return fmt.Errorf("its draft has the unknown setting %q", name)
		}
		d.settings[i] = text
	}
	for name, layout := range s.Layouts {
		f, known := d.fieldIndex(name), slices.Index(layoutNames, layout)
		if f == None || known == None {
			return fmt.Errorf("its draft has the unknown column %q, or an unknown layout for it", name)
		}
		d.Layouts[f] = Layout(known)
	}
	if s.Changeovers != nil {
		d.Changeovers = *s.Changeovers
	}
	if slices.ContainsFunc(d.Changeovers, func(c Changeover) bool { return !c.isSquare() }) {
		return errors.New("its draft has changeovers that do not fit their families")
	}
	return nil
}

func (s *Stored) checkSize(schema shop.Schema, jobs int) error {
	rows, machines := 0, 0
	for _, stored := range s.Rows {
		if stored.From < 0 || stored.Count < 0 || stored.Count > jobs-stored.From {
			return errors.New("its draft refers to jobs that it lacks")
		}
		rows += max(stored.Count, 1)
	}
	for _, group := range s.Groups {
		if group.Size < 1 || group.Size > shop.MaxMachines || group.Size > 1 && !schema.Has(shop.Factories) {
			return errors.New("its draft has a wrong number of machines")
		}
		machines += group.Size
	}
	if rows == 0 || machines == 0 {
		return errors.New("its draft lacks jobs or machines")
	}
	return checkSize(schema, rows, machines)
}

// checkWidths refuses jobs of the instance whose numbers are for other machines than the draft's.
func (d Draft) checkWidths() error {
	for _, r := range d.rows {
		fits := d.fitsMachines(r.job.Step(r.step))
		for _, field := range d.Schema.Columns {
			count := len(r.job.Get(field.Name))
			fits = fits && (count <= 1 || count == len(d.Machines))
		}
		if !fits {
			return errors.New("its draft has jobs that do not fit its machines")
		}
	}
	return nil
}
