package drafts

import (
	"strings"

	"github.com/escala-sched/escala/solvers/shop"
)

// written returns the text of a cell in a row that has not been edited.
func (d Draft) written(r *row, column Column) string {
	f, job := column.Field, r.job
	switch field := &d.Fields[f]; {
	case d.OfStep(f):
		return d.stepText(&job.Steps[r.step], field)
	case r.step > 0:
		return ""
	case d.IsNote(f):
		return quote(NoteOf(job, field.Label))
	case field.Shape == shop.Pinned:
		return pinText(job.Pin)
	case !field.Numeric() || field.Edge != "" && isDate(job.Text(*field)):
		return formatField(job, *field)
	}
	values := job.Get(d.Fields[f].Name)
	if len(values) == 0 || d.Schema.Has(shop.Replanning) && values[0] == d.Fields[f].Absent() && d.Fields[f].Optional {
		return "" // an order book has many optional columns, in which only the exceptions should stand out
	}
	return format(on(values, column.Machine))
}

func (d Draft) isByMachine(f int) bool {
	return d.Fields[f].Shape == shop.Each || d.Fields[f].Shape == shop.OneOrEach
}

// holdsNumbers reports whether a text of field f is for [read], and not for [Draft.readText].
func (d Draft) holdsNumbers(f int, text string) bool {
	field := &d.Fields[f]
	return field.Numeric() && !d.OfStep(f) && (field.Edge == "" || !isDate(text))
}

// readText gives a row's job what field f says.
func (d Draft) readText(job *shop.Job, fields [][]string, f int) (err error) {
	switch field, text := &d.Fields[f], fields[f][0]; {
	case d.OfStep(f):
		return d.readStep(&job.Steps[0], fields, f)
	case d.IsNote(f):
		if filled(text) {
			job.Notes = append(job.Notes, shop.Note{Name: field.Label, Text: unquote(text)})
		}
	case field.Shape == shop.Pinned:
		job.Pin, err = readPin(text)
	default:
		err = parseField(job, *field, text)
	}
	return err
}

// A record is a job or a step, whose declared fields are read and written by name.
type record interface {
	IsSet(field shop.Field) bool
	Text(field shop.Field) string
	Get(name string) shop.PerMachine
	Names(name string) []string
	SetText(field shop.Field, text string) error
	Set(name string, values shop.PerMachine)
	SetString(name, text string)
	SetNames(name string, names []string)
}

// formatField returns the cell text of a field that holds one value, or "" if it is unset.
func formatField(source record, field shop.Field) string {
	text := source.Text(field)
	switch {
	case !source.IsSet(field):
		return ""
	case field.Shape == shop.Text:
		return quote(text)
	case field.Shape == shop.Names:
		return joinNames(source.Names(field.Name))
	case field.Edge != "" && isDate(text):
		return spaced(text)
	case field.Shape == shop.Number:
		return format(source.Get(field.Name)[0])
	}
	return text
}

// parseField is the inverse of formatField.
func parseField(target record, field shop.Field, text string) error {
	switch {
	case field.Shape == shop.Text:
		target.SetString(field.Name, unquote(text))
	case field.Shape == shop.Names:
		target.SetNames(field.Name, splitNames(text))
	case field.Shape == shop.Number && filled(text) && (field.Edge == "" || !isDate(text)):
		value, err := read(&field, text)
		target.Set(field.Name, shop.PerMachine{value})
		return err
	default:
		return target.SetText(field, text)
	}
	return nil
}

// isDate tells a date, even a faulty one, from a number.
func isDate(text string) bool {
	text = strings.TrimSpace(text)
	return len(text) > len("1e-10") && strings.ContainsAny(text[1:], "-/:")
}

// spaced parts the day of an ISO date from its time as people do.
func spaced(dates string) string { return strings.ReplaceAll(dates, "T", " ") }

func pinText(pin *shop.Pin) string {
	if pin == nil {
		return ""
	}
	shown := shop.Pin{Machine: quoteName(pin.Machine)}
	if pin.Start != nil {
		shown.Start = &shop.Timestamp{Time: pin.Start.Time, Date: spaced(pin.Start.Date)}
	}
	return shown.String()
}

func readPin(text string) (*shop.Pin, error) {
	pin, err := shop.ParsePin(text)
	if pin != nil {
		pin.Machine = unquoteName(pin.Machine)
	}
	return pin, err
}
