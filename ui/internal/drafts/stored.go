package drafts

import (
	"slices"

	"github.com/escala-sched/escala/solvers/shop"
)

// Stored is a draft as the library keeps it, beside the last valid instance that it built. Fields go
// by their names in the schema, so a draft still opens once the schema has gained or reordered some.
type Stored struct {
	Faulty   bool              `json:"faulty,omitempty"` // the instance lags behind it
	Name     string            `json:"name"`
	Settings map[string]string `json:"settings,omitempty"`
	Groups   []Group           `json:"groups"`
	Layouts  map[string]string `json:"layouts"`
	Rows     []storedRows      `json:"rows"`

	Notes       []string      `json:"notes,omitempty"`
	StepNotes   []string      `json:"step_notes,omitempty"`
	Changeovers *[]Changeover `json:"changeovers,omitempty"` // nil if they are just the instance's
}

// storedRows is Count rows just as the instance has them or, if Count is 0, one row as it was typed.
type storedRows struct {
	From  int                 `json:"from,omitempty"`
	Count int                 `json:"count,omitempty"`
	ID    string              `json:"id,omitempty"`
	Cells map[string][]string `json:"cells,omitempty"` // one text for all machines, or one for each
}

var layoutNames = []string{Hidden: "hidden", Single: "single", PerMachine: "per-machine"}

// Store returns the draft for keeping, or nil if [New] makes the same of the instance and the name.
func (d Draft) Store(in *shop.Instance, name string, faulty bool) *Stored {
	plain := New(in, d.Schema, name)
	rows, sameSetups := d.storeRows(plain.rows), slices.EqualFunc(d.Changeovers, plain.Changeovers, Changeover.equal)
	if !faulty && d.name == name && len(rows) == 1 && rows[0].Count == len(plain.rows) && sameSetups && slices.Equal(d.notes(), plain.notes()) &&
		slices.Equal(d.settings, plain.settings) && slices.EqualFunc(d.Groups, plain.Groups, Group.equal) && slices.Equal(d.Layouts, plain.Layouts) {
		return nil
	}
	s := &Stored{Faulty: faulty, Name: d.name, Groups: d.Groups, Layouts: map[string]string{}, Rows: rows, Notes: d.notes()}
	s.StepNotes = d.stepNotes()
	if !sameSetups {
		s.Changeovers = new(append([]Changeover{}, d.Changeovers...))
	}
	for i, setting := range d.Settings {
		if d.settings[i] == "" && plain.settings[i] == "" {
			continue
		}
		if s.Settings == nil {
			s.Settings = map[string]string{}
		}
		s.Settings[setting.Name] = d.settings[i]
	}
	for f, field := range d.Fields[:d.firstNote] {
		if field.OmitEmpty && d.Layouts[f] != Hidden || !field.OmitEmpty && field.Numeric() { // no other has a choice
			s.Layouts[field.Name] = layoutNames[d.Layouts[f]]
		}
	}
	return s
}

// storeRows refers to the instance's rows wherever it can.
func (d Draft) storeRows(plain []*row) (rows []storedRows) {
	heads := make(map[string]int, len(plain))
	for j, r := range plain {
		heads[r.job.ID] = j - r.step
	}
	j := None
	for _, r := range d.rows {
		if head, found := heads[r.id()]; found {
			j = head
		} else {
			j++
		}
		switch last := len(rows) - 1; {
		case j >= len(plain) || !d.reads(r, plain[j]):
			rows = append(rows, d.storeRow(r))
		case last >= 0 && rows[last].Count > 0 && rows[last].From+rows[last].Count == j:
			rows[last].Count++
		default:
			rows = append(rows, storedRows{From: j, Count: 1})
		}
	}
	return rows
}

// reads reports whether a row is one of the instance, in its values and in how they are written.
func (d Draft) reads(r, plain *row) bool {
	if r.faults > 0 || r.id() != plain.id() || plain.step == 0 && !d.sameJob(r.job, plain.job) {
		return false
	}
	if d.Routed() && !d.equalSteps(r.job.Steps[r.step], plain.job.Steps[plain.step]) {
		return false
	}
	return r.typed == nil || !slices.ContainsFunc(d.Columns, func(c Column) bool { return d.cell(r, c) != d.cell(plain, c) })
}

// sameJob leaves out the steps, and the times that stand for dates.
func (d Draft) sameJob(a, b *shop.Job) bool {
	for f := range d.Schema.Columns {
		field := &d.Schema.Columns[f]
		if a.Text(*field) != b.Text(*field) || d.isByMachine(f) && !slices.Equal(a.Get(field.Name), b.Get(field.Name)) {
			return false
		}
	}
	return slices.Equal(a.After, b.After) && slices.Equal(a.Notes, b.Notes)
}

func (d Draft) storeRow(r *row) storedRows {
	stored := storedRows{ID: r.id()}
	for f, texts := range d.cells(r).fields {
		if slices.Equal(texts, []string{""}) {
			continue
		}
		if stored.Cells == nil {
			stored.Cells = map[string][]string{}
		}
		stored.Cells[d.Fields[f].Name] = texts
	}
	return stored
}
