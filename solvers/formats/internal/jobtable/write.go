package jobtable

import (
	"bufio"
	"io"
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/roles"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/values"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// anyMachine stands for the machine of a row that names none.
const anyMachine = -1

// A written is a column as it is written. Its cell is that of a job's step on one machine, or on any.
type written struct {
	header string
	cell   func(job *shop.Job, step, machine int) string
	once   bool // it stands only in the job's first row
}

// Write writes a valid instance as CSV, and returns the overrides that say the rest.
func Write(w io.Writer, in *shop.Instance, schema shop.Schema) (shop.Overrides, error) {
	out := bufio.NewWriter(w)
	writeRow := func(row []string) {
		for i, cell := range row {
			row[i] = quote(cell)
		}
		_, _ = out.WriteString(strings.Join(row, ",") + "\n") // Flush returns the first error
	}
	columns, namesMachines := columnsOf(in, schema)
	for _, row := range machineRows(in, schema, namesMachines) {
		writeRow(row)
	}
	var row []string
	for _, c := range columns {
		row = append(row, c.header)
	}
	writeRow(row)
	for j := range in.Jobs {
		job, first := &in.Jobs[j], true
		for i := range job.StepCount() {
			for _, k := range rowsOf(job, i) {
				for n, c := range columns {
					if row[n] = ""; first || !c.once {
						row[n] = c.cell(job, i, k)
					}
				}
				writeRow(row)
				first = false
			}
		}
	}
	return in.Overrides(), out.Flush()
}

// rowsOf returns the machine of each row of a step.
func rowsOf(job *shop.Job, i int) (machines []int) {
	if len(job.Steps) == 0 || len(job.Steps[i].Duration) == 1 {
		return []int{anyMachine}
	}
	for k := range job.Steps[i].EligibleMachines(len(job.Steps[i].Duration)) {
		machines = append(machines, k)
	}
	return machines
}

func hasOwnNames(in *shop.Instance) bool {
	return !slices.EqualFunc(in.Machines, shop.NumberedMachines(len(in.Machines)), func(a, b shop.Machine) bool {
		return a.ID == b.ID
	})
}

// machineRows lists the machines above the header, with whatever no override can say of them.
func machineRows(in *shop.Instance, schema shop.Schema, headerNamesThem bool) [][]string {
	rows := [][]string{{"machines"}}
	for _, machine := range in.Machines {
		rows[0] = append(rows[0], values.EscapeMachine(machine.ID))
	}
	for _, field := range schema.MachineColumns {
		row := []string{"machine " + field.Name}
		for _, machine := range in.Machines {
			row = append(row, values.EscapeText(machine.Text(field)))
		}
		if !field.Numeric() && slices.ContainsFunc(row[1:], cells.IsFilled) {
			rows = append(rows, row)
		}
	}
	if len(rows) == 1 && (headerNamesThem || !hasOwnNames(in)) {
		return nil
	}
	return rows
}

// columnsOf gives durations a column for each machine wherever those can carry the machines' names.
func columnsOf(in *shop.Instance, schema shop.Schema) (columns []written, namesMachines bool) {
	columns = []written{{header: reading.ID, cell: func(job *shop.Job, _, _ int) string {
		return values.EscapeText(job.ID)
	}}}
	if schema.Has(shop.Steps) {
		columns = append(columns, stepColumns(in, schema)...)
	}
	for _, field := range schema.Columns {
		if field.OmitEmpty && !in.UsesColumn(field) {
			continue
		}
		widest, isUsual := 0, field.Optional && (roles.IsGeneral(schema) || !field.Numeric())
		for j := range in.Jobs {
			job := &in.Jobs[j]
			widest = max(widest, len(job.Get(field.Name)))
			text := job.Text(field)
			isUsual = isUsual && (text == "" ||
				field.Numeric() && !field.Nullable && text == values.FormatNumber(field.Default))
		}
		named := field.Name == "duration" && field.Shape != shop.Number && !roles.IsGeneral(schema) && hasOwnNames(in)
		switch {
		case isUsual && (field.Name != "family" || len(in.Setups) == 0), field.Numeric() && widest == 0:
		case field.Shape == shop.Names:
			columns = append(columns, afterColumns(in)...)
		case widest > 1 || field.Shape == shop.Each || named:
			namesMachines = namesMachines || field.Name == "duration"
			for k, machine := range in.Machines {
				columns = append(columns, written{header: header.Format(field.Name, machine.ID),
					cell: func(job *shop.Job, _, _ int) string { return numberCell(job.Get(field.Name), k) }})
			}
		default:
			columns = append(columns, singleColumn(in, field))
		}
	}
	return append(columns, noteColumns(in)...), namesMachines
}

func numberCell(numbers shop.PerMachine, k int) string {
	if len(numbers) == 0 || shop.IsForbidden(numbers.On(max(k, 0))) {
		return ""
	}
	return values.FormatNumber(numbers.On(max(k, 0)))
}

// singleColumn says so if a time such as 46398 is no date.
func singleColumn(in *shop.Instance, field shop.Field) written {
	c := written{header: field.Name, once: true, cell: func(job *shop.Job, _, _ int) string {
		switch {
		case field.Shape == shop.Pinned:
			return pinCell(job.Pin)
		case field.Numeric():
			return job.Text(field)
		}
		return values.EscapeText(job.Text(field))
	}}
	if field.Name == reading.Setup { // which, under its own name, is added to the duration
		c.header = header.StepPrefix + field.Name
	}
	if field.Edge != "" && slices.ContainsFunc(in.Jobs, func(job shop.Job) bool {
		_, isDate := values.ParseDigitDate(job.Text(field))
		return isDate
	}) {
		c.header += " (" + reading.Number + ")"
	}
	return c
}

func quote(cell string) string {
	if strings.ContainsAny(cell, ",;|\t\"\r\n") || strings.TrimSpace(cell) != cell {
		return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	return cell
}
