package view

import (
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/solvers/shop"
)

// A jobColumn is one of a job's fields, on one machine or on all.
type jobColumn struct {
	label   string
	field   shop.Field
	machine int
}

func (column jobColumn) text(job *shop.Job) string {
	values := job.Get(column.field.Name)
	switch {
	case len(values) < 2:
		return brief(job.Text(column.field))
	case shop.IsForbidden(values[column.machine]):
		return "cannot run"
	}
	return inFull(values[column.machine])
}

// inFull rounds nothing, since students calculate with these numbers.
func inFull(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// jobColumns leaves out an optional field that every job has at its default.
func jobColumns(in *shop.Instance, schema shop.Schema) (columns []jobColumn) {
	for _, field := range schema.Columns {
		byMachine := func(job shop.Job) bool { return len(job.Get(field.Name)) > 1 }
		tells := func(job shop.Job) bool {
			text := job.Text(field)
			return text != "" && (!field.Optional || field.Nullable || text != inFull(field.Default))
		}
		switch {
		case slices.ContainsFunc(in.Jobs, byMachine):
			for k, machine := range in.Machines {
				columns = append(columns, jobColumn{field.Label + " on " + machine.ID, field, k})
			}
		case slices.ContainsFunc(in.Jobs, tells):
			columns = append(columns, jobColumn{field.Label, field, 0})
		}
	}
	return columns
}

// route returns each step of a job, as its machines with their durations.
func route(in *shop.Instance, job *shop.Job) (steps []string) {
	for _, step := range job.Steps {
		var options []string
		for k, machine := range in.Machines {
			if duration := step.DurationOn(k); !shop.IsForbidden(duration) {
				options = append(options, machine.ID+" ("+inFull(duration)+")")
			}
		}
		text := strings.Join(options, " or ")
		if step.Pin != nil {
			text += ", pinned to " + step.Pin.String()
		}
		steps = append(steps, brief(text))
	}
	return steps
}

// jobFacts returns a job's fields in brief: the numbers of one field on all machines stand together.
func jobFacts(job *shop.Job, columns []jobColumn) (facts []figure) {
	for _, column := range columns {
		switch text := strings.Replace(column.text(job), "cannot run", noFigure, 1); {
		case column.machine > 0:
			last := &facts[len(facts)-1]
			last.text = brief(last.text + " · " + text)
		case text == "":
			facts = append(facts, figure{label: column.field.Label, text: noFigure})
		default:
			facts = append(facts, figure{label: column.field.Label, text: text})
		}
	}
	return facts
}
