// Package drafts holds an instance as it was typed, faults and all. An edit returns a new [Draft]
// that shares what it can with the old one, so keeping the old one is all that undo takes.
package drafts

import (
	"slices"
	"strconv"

	"github.com/escala-sched/escala/solvers/shop"
)

// A Draft is the job table and the shop's settings, as text.
type Draft struct {
	Schema   shop.Schema
	Groups   []Group
	Machines []shop.Machine // of the groups, for their names
	Fields   []shop.Field   // of the table: the schema's columns, then those of a step, then the notes
	Layouts  []Layout       // of each field
	Columns  []Column
	Settings []shop.Field // the schema's, then the calendar's

	Changeovers []Changeover

	name      string
	settings  []string
	rows      []*row
	firstNote int              // among the fields
	named     map[string][]int // the machines that each id or group stands for
}

// A Layout says how many columns of the table a field takes.
type Layout int

// The layouts.
const (
	Hidden Layout = iota // the jobs have the field that stands instead
	Single
	PerMachine
)

// A Column of the table holds one of its fields, or the job's id. Either index may be [None].
type Column struct{ Field, Machine int }

// None is the field of the column of ids, and the machine of a column that serves all machines.
const None = -1

// A Part is a kind of place to type in.
type Part int

// The parts.
const (
	Nowhere Part = iota
	Cell
	Name
	Setting
	GroupName
	GroupCell

	// These are pieces of a setting, or of a machine's cell.
	Day     // Row is a day of the week, from Monday
	Weight  // Row is one of the objective's choices
	DownEnd // Row is a group; Column counts the starts and ends of its downtime

	// Row is one of the changeovers.
	ChangeMachines
	ChangeTime
	ChangeFamily // Column is one of its families
	ChangeCell   // Column counts its times, row by row
)

// A Place holds one text. Row counts the table's rows, settings or groups; Column counts the table's columns, or the machines'.
type Place struct {
	Part        Part
	Row, Column int
}

// New returns the draft of a valid instance, under a name. It writes no number until one is asked for.
func New(in *shop.Instance, schema shop.Schema, name string) Draft {
	d := Draft{Schema: schema, Groups: groupsOf(in, schema), Changeovers: changeoversOf(in), name: name, rows: rowsOf(in.Jobs)}
	d.Settings = slices.Concat(schema.Settings, shop.CalendarFields())
	for _, setting := range d.Settings {
		d.settings = append(d.settings, settingText(in, setting))
	}
	return d.withFieldsOf(in, StepNoteNames(in)).arranged()
}

// arranged derives the machines and the columns from the groups and the layouts.
func (d Draft) arranged() Draft {
	d.Machines, d.Columns = d.machines(), []Column{{None, None}}
	d.named = namesOf(d.Machines)
	for f, layout := range d.Layouts {
		if layout == Single {
			d.Columns = append(d.Columns, Column{f, None})
		}
		for k := 0; layout == PerMachine && k < len(d.Machines); k++ {
			d.Columns = append(d.Columns, Column{f, k})
		}
	}
	if d.Routed() { // a row reads as a step first
		slices.SortStableFunc(d.Columns[1:], func(a, b Column) int { return d.rank(a.Field) - d.rank(b.Field) })
	}
	return d
}

// Rows returns the number of rows, which is never 0: one a job or, where jobs are routed, one a step.
func (d Draft) Rows() int { return len(d.rows) }

// Text returns what stands at a place.
func (d Draft) Text(at Place) string {
	switch at.Part {
	case Cell:
		return d.cell(d.rows[at.Row], d.Columns[at.Column])
	case Name:
		return d.name
	case Setting:
		return d.settings[at.Row]
	case GroupName:
		return d.Groups[at.Row].Name
	case GroupCell:
		return d.Groups[at.Row].cells[d.Schema.MachineColumns[at.Column].Name]
	case Day:
		return d.days()[at.Row]
	case Weight:
		return d.weight(at.Row)
	case DownEnd:
		return d.downEnds(at.Row)[at.Column]
	case ChangeMachines, ChangeTime, ChangeFamily, ChangeCell:
		return d.Changeovers[at.Row].text(at)
	}
	return ""
}

// With returns the draft with other text at a place.
func (d Draft) With(at Place, text string) Draft {
	switch at.Part {
	case Cell:
		cells := d.cells(d.rows[at.Row])
		d.put(&cells, d.Columns[at.Column], text)
		d.rows = replaced(d.rows, at.Row, d.parse(cells))
	case Name:
		d.name = text
	case Setting:
		d.settings = replaced(d.settings, at.Row, text)
	case GroupName:
		return d.renamed(at.Row, text)
	case GroupCell:
		return d.withGroupCell(at.Row, d.Schema.MachineColumns[at.Column].Name, text)
	case Day:
		return d.withDay(at.Row, text)
	case Weight:
		return d.withWeight(at.Row, text)
	case DownEnd:
		return d.withDownEnds(at.Row, replaced(d.downEnds(at.Row), at.Column, text))
	case ChangeMachines, ChangeTime, ChangeFamily, ChangeCell:
		d.Changeovers = replaced(d.Changeovers, at.Row, d.Changeovers[at.Row].with(at, text))
	}
	return d
}

// InsertJob adds a row before row j, empty but for a new id.
func (d Draft) InsertJob(j int) (Draft, error) { return d.inserted(j, d.jobNamer()()) }

func (d Draft) inserted(j int, id string) (Draft, error) {
	d.rows = slices.Concat(d.rows[:j], []*row{d.parse(d.blank(id))}, d.rows[j:])
	return d, checkSize(d.Schema, len(d.rows), len(d.Machines))
}

// DeleteRow removes row j, or empties it if it is the only one.
func (d Draft) DeleteRow(j int) Draft {
	if !d.Continues(j) && j+1 < len(d.rows) && d.Continues(j+1) {
		d = d.handedDown(j)
	}
	if d.rows = slices.Concat(d.rows[:j], d.rows[j+1:]); len(d.rows) == 0 {
		d.rows = []*row{d.parse(d.blank(shop.JobID(0)))}
	}
	return d
}

func (d Draft) jobNamer() func() string {
	var ids []string
	for _, r := range d.rows {
		if id := r.id(); id != "" {
			ids = append(ids, id)
		}
	}
	return namer("J", len(ids), func(j int) string { return ids[j] })
}

// namer returns a source of numbered names, none of which is among the count that exist.
func namer(prefix string, count int, existing func(int) string) func() string {
	taken := make(map[string]bool, count)
	for i := range count {
		taken[existing(i)] = true
	}
	return func() string {
		for {
			count++
			if name := prefix + strconv.Itoa(count); !taken[name] {
				return name
			}
		}
	}
}

func replaced[T any](items []T, i int, item T) []T {
	items = slices.Clone(items)
	items[i] = item
	return items
}
