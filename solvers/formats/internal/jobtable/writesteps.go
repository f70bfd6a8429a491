package jobtable

import (
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/values"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// stepColumns give a row to each machine that can do a step.
func stepColumns(in *shop.Instance, schema shop.Schema) []written {
	some := func(has func(shop.Step) bool) bool {
		return slices.ContainsFunc(in.Jobs, func(job shop.Job) bool { return slices.ContainsFunc(job.Steps, has) })
	}
	columns := []written{{header: reading.Step, cell: func(_ *shop.Job, i, _ int) string {
		return strconv.Itoa(i + 1)
	}}}
	if some(func(s shop.Step) bool { return s.ID != "" }) {
		columns = append(columns, written{header: reading.StepName, cell: func(job *shop.Job, i, _ int) string {
			return values.EscapeText(job.Steps[i].ID)
		}})
	}
	columns = append(columns,
		written{header: reading.Machine, cell: func(_ *shop.Job, _, k int) string {
			if k == anyMachine {
				return ""
			}
			return values.EscapeMachine(in.Machines[k].ID)
		}},
		written{header: "duration", cell: func(job *shop.Job, i, k int) string {
			return values.FormatNumber(job.Steps[i].DurationOn(max(k, 0)))
		}})
	if some(func(s shop.Step) bool { return s.Pin != nil }) {
		columns = append(columns, written{header: "pin", cell: func(job *shop.Job, i, _ int) string {
			return pinCell(job.Steps[i].Pin)
		}})
	}
	for _, field := range schema.StepColumns {
		if field.OmitEmpty && in.UsesStepColumn(field) {
			columns = append(columns, stepFieldColumn(schema, field))
		}
	}
	return append(columns, stepNoteColumns(in)...)
}

// stepFieldColumn writes any declared field of a step, under the name of its role.
func stepFieldColumn(schema shop.Schema, field shop.Field) written {
	name := field.Name
	if _, isJobField := schema.Column(name); isJobField || name == reading.Setup {
		name = header.StepPrefix + name
	}
	return written{header: name, cell: func(job *shop.Job, i, _ int) string {
		switch step := &job.Steps[i]; {
		case !step.IsSet(field):
			return ""
		case field.Numeric():
			return step.Text(field)
		default:
			return values.EscapeText(step.Text(field))
		}
	}}
}

func stepNoteColumns(in *shop.Instance) (columns []written) {
	isWritten := map[string]bool{}
	for j := range in.Jobs {
		for _, step := range in.Jobs[j].Steps {
			for _, note := range step.Notes {
				if isWritten[note.Name] {
					continue
				}
				isWritten[note.Name] = true
				columns = append(columns, written{
					header: header.FormatNote(reading.StepNote, note.Name),
					cell: func(job *shop.Job, i, _ int) string {
						return values.EscapeText(findNote(job.Steps[i].Notes, note.Name))
					},
				})
			}
		}
	}
	return columns
}

func pinCell(pin *shop.Pin) string { return values.EscapeText(pin.String()) }

// afterColumns are one list or, if the ids would not survive in a list, a column for each predecessor.
func afterColumns(in *shop.Instance) (columns []written) {
	most, listable := 0, true
	for j := range in.Jobs {
		id := in.Jobs[j].ID
		most, listable = max(most, len(in.Jobs[j].After)), listable && !strings.Contains(id, "|") &&
			strings.TrimSpace(id) == id
	}
	if listable {
		return []written{{header: "after", once: true, cell: func(job *shop.Job, _, _ int) string {
			return values.EscapeText(strings.Join(job.After, "|"))
		}}}
	}
	for n := range most {
		columns = append(columns, written{header: "after", once: true, cell: func(job *shop.Job, _, _ int) string {
			return values.EscapeText(cells.Row{Cells: job.After}.Cell(n))
		}})
	}
	return columns
}

// NoteNames lists the names of the jobs' notes, in an order that keeps each job's own where they agree.
func NoteNames(in *shop.Instance) (names []string) {
	known := map[string]bool{}
	for j := range in.Jobs {
		at := len(names)
		for _, note := range slices.Backward(in.Jobs[j].Notes) {
			if !known[note.Name] && len(names) < maxNoteNames {
				names, known[note.Name] = slices.Insert(names, at, note.Name), true
			} else if i := slices.Index(names, note.Name); i >= 0 {
				at = min(at, i)
			}
		}
	}
	return names
}

// maxNoteNames is one more than a table can hold, which shows that there are too many.
const maxNoteNames = shop.MaxNotes + 1

// NoteText returns a job's note of that name, or "".
func NoteText(job *shop.Job, name string) string { return findNote(job.Notes, name) }

func findNote(notes []shop.Note, name string) string {
	if i := slices.IndexFunc(notes, func(note shop.Note) bool { return note.Name == name }); i >= 0 {
		return notes[i].Text
	}
	return ""
}

// noteColumns stand under their own names where the reader takes those for notes whatever their values.
func noteColumns(in *shop.Instance) (columns []written) {
	for _, name := range NoteNames(in) {
		c := written{header: name, once: true, cell: func(job *shop.Job, _, _ int) string {
			return values.EscapeText(NoteText(job, name))
		}}
		h := header.Parse(name)
		isNote := h.Is(reading.Note) && h.NoteName == "" && len(h.Hints) == 0 && !h.Has(header.Total)
		if !isNote || strings.TrimSpace(name) != name || values.EscapeText(name) != name ||
			values.UnescapeText(name) != name {
			c.header = NoteHeader(name)
		}
		columns = append(columns, c)
	}
	return columns
}
