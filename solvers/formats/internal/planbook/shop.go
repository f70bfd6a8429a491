package planbook

import (
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/jobtable"
	"github.com/escala-sched/escala/solvers/shop"
)

// Each line of the sheet "Shop" starts with a label that says what it holds: one of these, or a setting's.
// Saved workbooks have them all, so to change one is to raise the version.
const (
	shopName = "Shop"
	mark     = "Escala workbook" // the first line, with the version
	version  = 2

	nameLabel      = "Name"
	problemLabel   = "Problem"
	notesLabel     = "Notes"
	stepNotesLabel = "Step notes" // the column's header, and the note's name
	paddedLabel    = "Keep spaces"
	onceLabel      = "One number if alike" // of a field that some jobs give once, and others by machine
	machinesLabel  = "Machines"            // over the lines of machines, with their fields
	machineLabel   = "Machine"
	downtimeLabel  = "Downtime"
	downLabel      = "Down"
	setupsLabel    = "Setups on" // starts a table, for the machines or groups that follow, or for all
	otherLabel     = "Any other change"
	toLabel        = "To"
	fromLabel      = "From"

	factoryHeader = "factory"
)

func line(style Style, label string, cells ...Cell) []Cell {
	return append([]Cell{{Style: style, Text: label}}, cells...)
}

func heading(label string, headers ...string) []Cell {
	return line(Heading, label, styled(Heading, headers...)...)
}

func settingsOf(schema shop.Schema) []shop.Field {
	return slices.DeleteFunc(slices.Concat(schema.Settings, shop.CalendarFields()), func(f shop.Field) bool { return f.Shape == shop.Tables })
}

// labelOf is a setting's name, as in flags and JSON, since its label may be reworded.
func labelOf(setting shop.Field) string { return strings.ToUpper(setting.Name[:1]) + setting.Name[1:] }

func shopSheet(in *shop.Instance, schema shop.Schema, noteHeaders []string, stepNotes []stepNoteColumn, result *shop.Result) Sheet {
	in = in.WithStatedTimeBasis()
	rows := [][]Cell{heading(mark, strconv.Itoa(version)), line(Label, nameLabel, text(in.Name)), line(Label, problemLabel, text(in.Problem))}
	for _, setting := range settingsOf(schema) {
		values := []string{in.Text(setting)}
		if setting.Shape == shop.Names {
			values = strings.Split(values[0], ",")
		}
		for _, value := range values {
			rows = append(rows, line(Label, labelOf(setting), exact(value)))
		}
	}
	for _, header := range noteHeaders {
		rows = append(rows, line(Label, notesLabel, text(header)))
	}
	for _, column := range stepNotes {
		rows = append(rows, line(Label, stepNotesLabel, text(column.header), text(column.name)))
	}
	for _, field := range schema.Columns {
		isSingle := func(job shop.Job) bool { return len(job.Get(field.Name)) == 1 }
		if field.Shape == shop.OneOrEach && jobtable.HasLists(in) && slices.ContainsFunc(in.Jobs, isSingle) {
			rows = append(rows, line(Label, onceLabel, text(field.Name)))
		}
	}
	if isPadded(in) {
		rows = append(rows, line(Label, paddedLabel, text("true")))
	}
	rows = slices.Concat(rows, machineLines(in, schema), downLines(in, schema), setupLines(in), stateLines(result))
	return Sheet{Name: shopName, Own: true, Rows: slices.Values(rows)}
}

// isPadded reports whether some text has spaces around it. If none has, those that a user types are slips.
func isPadded(in *shop.Instance) bool {
	padded := func(texts ...string) bool {
		return slices.ContainsFunc(texts, func(text string) bool { return strings.TrimSpace(text) != text })
	}
	return padded(in.Name) || slices.ContainsFunc(in.Machines, func(m shop.Machine) bool { return padded(m.ID, m.Factory, m.Group, m.Family) }) ||
		slices.ContainsFunc(in.Setups, func(t shop.SetupTable) bool { return padded(t.Families...) }) ||
		slices.ContainsFunc(in.Jobs, func(job shop.Job) bool {
			isPaddedNote := func(note shop.Note) bool { return padded(note.Text) }
			isPaddedStep := func(step shop.Step) bool {
				return padded(step.ID, step.Key, step.Family) || slices.ContainsFunc(step.Notes, isPaddedNote)
			}
			return padded(job.ID, job.Key, job.Family) || slices.ContainsFunc(job.Steps, isPaddedStep) ||
				slices.ContainsFunc(job.Notes, isPaddedNote)
		})
}

func isDowntime(field shop.Field) bool { return field.Shape == shop.Intervals }

func machineLines(in *shop.Instance, schema shop.Schema) [][]Cell {
	fields, headers := slices.DeleteFunc(slices.Clone(schema.MachineColumns), isDowntime), []string{"id"}
	for _, field := range fields {
		headers = append(headers, field.Name)
	}
	if schema.Has(shop.Factories) {
		headers = append(headers, factoryHeader)
	}
	rows := [][]Cell{nil, heading(machinesLabel, headers...)}
	for _, machine := range in.Machines {
		cells := []Cell{text(machine.ID)}
		for _, field := range fields {
			if cells = append(cells, text(machine.Text(field))); field.Numeric() {
				cells[len(cells)-1] = exact(machine.Text(field))
			}
		}
		rows = append(rows, line(Label, machineLabel, append(cells, text(machine.Factory))...))
	}
	return rows
}

func downLines(in *shop.Instance, schema shop.Schema) [][]Cell {
	if !slices.ContainsFunc(schema.MachineColumns, isDowntime) {
		return nil
	}
	rows := [][]Cell{nil, heading(downtimeLabel, "machine", "from", "to")}
	for _, machine := range in.Machines {
		for i := 0; machine.Down != nil && i < len(*machine.Down); i++ {
			down := (*machine.Down)[i]
			rows = append(rows, line(Label, downLabel, text(machine.ID), exact(down.From.String()), exact(down.To.String())))
		}
	}
	return rows
}

func setupLines(in *shop.Instance) (rows [][]Cell) {
	time := func(value float64) Cell { return exact(shop.Timestamp{Time: value}.String()) }
	for _, table := range in.Setups {
		if rows = append(rows, nil, heading(setupsLabel, table.Machines...)); len(table.Families) > 0 {
			rows = append(rows, line(Label, toLabel, styled(Label, append([]string{""}, table.Families...)...)...))
		}
		for from, family := range table.Families {
			cells := styled(Label, fromLabel, family)
			for _, value := range table.Times[from] {
				cells = append(cells, time(value))
			}
			rows = append(rows, cells)
		}
		if table.Time != nil {
			rows = append(rows, line(Label, otherLabel, time(*table.Time)))
		}
	}
	return rows
}
