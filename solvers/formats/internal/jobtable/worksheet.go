package jobtable

import (
	"iter"
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/build"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/values"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// A worksheet's cells have types, so its text needs none of the apostrophes that guard text in CSV.
// [Worksheet] takes them off, and [FromWorksheet] puts them back.

// A Header stands over a column of a worksheet.
type Header struct {
	Name string
	Text bool // else it holds numbers, or dates as ISO text
}

// A Line is the row of a job's step, on some of the machines that can do it.
type Line struct {
	Job      *shop.Job
	Step     int   // from 0
	Machines []int // nil if the step has no other row
	Cells    []string
}

// Worksheet lays a valid instance's jobs out, without their notes. The cells' memory is reused.
func Worksheet(in *shop.Instance, schema shop.Schema) ([]Header, iter.Seq[Line]) {
	bare := *in
	bare.Jobs = slices.Clone(in.Jobs)
	for j := range bare.Jobs {
		bare.Jobs[j].Notes = nil
	}
	if !schema.Has(shop.Line) && !HasLists(in) {
		bare.Machines = shop.NumberedMachines(len(in.Machines)) // no column has to carry their names
	}
	columns, _ := columnsOf(&bare, schema)
	headers := make([]Header, len(columns))
	for i, c := range columns {
		headers[i] = Header{c.header, isTextField(c.header) || c.header == reading.Machine ||
			strings.HasPrefix(c.header, reading.StepNote)}
	}
	names := build.MachinesByName(in.Machines)
	return headers, func(yield func(Line) bool) {
		row := make([]string, len(columns))
		for j := range in.Jobs {
			job := &in.Jobs[j]
			for i := range job.StepCount() {
				ways := waysOf(in, names, job, i)
				for w, way := range ways {
					for n, c := range columns {
						switch {
						case c.once && i+w > 0:
							row[n] = ""
						case c.header == reading.Machine:
							row[n] = way.name
						case headers[n].Text:
							row[n] = values.UnescapeText(c.cell(job, i, way.machines[0]))
						default:
							row[n] = c.cell(job, i, way.machines[0])
						}
					}
					if len(ways) == 1 {
						way.machines = nil
					}
					if !yield(Line{job, i, way.machines, row}) {
						return
					}
				}
			}
		}
	}
}

// HasLists reports whether some job has a number for each machine, so that the table has a column for each.
func HasLists(in *shop.Instance) bool {
	return slices.ContainsFunc(in.Jobs, func(job shop.Job) bool {
		return max(len(job.Duration), len(job.Wear), len(job.Slowdown)) > 1
	})
}

// isTextField reports whether a role's cells are text that CSV must escape. Machines have their own escape.
func isTextField(role string) bool {
	field := header.Field(role)
	return field.Name != "" && !field.Numeric() && role != reading.Machine && role != reading.Step
}

// A way is the machines that share a row of a step, and their name in it.
type way struct {
	name     string
	machines []int
}

// longestWay is the most machines that a cell lists and can still be read at a glance.
const longestWay = 10

// waysOf gives machines that are equally fast one row, if a group or a list can name them.
func waysOf(in *shop.Instance, names map[string][]int, job *shop.Job, i int) (ways []way) {
	machines := rowsOf(job, i)
	if machines[0] == anyMachine {
		return []way{{"", machines}}
	}
	var ids []string
	alike, listable, step := len(machines) > 1, len(machines) <= longestWay, job.Steps[i]
	for _, k := range machines {
		id := in.Machines[k].ID
		ways, ids = append(ways, way{id, []int{k}}), append(ids, id)
		alike, listable = alike && step.DurationOn(k) == step.DurationOn(machines[0]), listable &&
			!strings.Contains(id, "|") && strings.TrimSpace(id) == id
	}
	switch group, list := in.Machines[machines[0]].Group, strings.Join(ids, " | "); {
	case alike && cells.IsFilled(group) && slices.Equal(names[group], machines):
		return []way{{group, machines}}
	case alike && listable && names[list] == nil && values.EscapeMachine(list) == list:
		return []way{{list, machines}}
	}
	return ways
}
