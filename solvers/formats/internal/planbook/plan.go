package planbook

import (
	"cmp"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable"
	"github.com/escala-sched/escala/solvers/shop"
)

// The plan's name, and the headers that it adds to a job table.
const (
	planName       = "Plan"
	plannedMachine = "planned machine"
	plannedBatch   = "planned batch"
	plannedStart   = "planned start"
	plannedEnd     = "planned end"
	lateness       = "lateness"
)

// isAdded reports whether a header is one of those, perhaps with a unit.
func isAdded(header string) bool {
	name, _, _ := strings.Cut(fold(header), " (")
	return slices.Contains([]string{plannedMachine, plannedBatch, plannedStart, plannedEnd, lateness}, name)
}

func fold(label string) string { return strings.ToLower(strings.TrimSpace(label)) }

// A task is what a row of the plan schedules: a step, from 1, or at 0 a whole job.
type task struct {
	job  string
	step int
}

// tasksOf finds each task's operations, in the order of time. Only on a line has a task several.
func tasksOf(operations []shop.Operation) map[task][]*shop.Operation {
	tasks := make(map[task][]*shop.Operation, len(operations))
	for i := range operations {
		if op := &operations[i]; op.Kind == shop.KindJob {
			tasks[task{op.Job, op.Step}] = append(tasks[task{op.Job, op.Step}], op)
		}
	}
	for _, list := range tasks {
		slices.SortStableFunc(list, byTime)
	}
	return tasks
}

func byTime(a, b *shop.Operation) int {
	return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
}

// A layout holds what the sheets share.
type layout struct {
	*shop.Instance                // the solved one
	source         *shop.Instance // as it was read
	solvedJobs     map[string]*shop.Job
	schema         shop.Schema
	operations     []shop.Operation
	tasks          map[task][]*shop.Operation
	notes          []string
	stepNotes      []string
}

func newLayout(p Plan, schema shop.Schema, operations []shop.Operation) *layout {
	l := &layout{
		Instance: p.Solved, source: p.Instance, schema: schema, operations: operations, tasks: tasksOf(operations),
		solvedJobs: make(map[string]*shop.Job, len(p.Solved.Jobs)), stepNotes: stepNoteNames(p.Instance),
	}
	jobsOnly := shop.Instance{Jobs: make([]shop.Job, len(p.Instance.Jobs))}
	for j := range p.Instance.Jobs {
		jobsOnly.Jobs[j].Notes = p.Instance.Jobs[j].Notes
	}
	l.notes = jobtable.NoteNames(&jobsOnly)
	for j := range l.Jobs {
		l.solvedJobs[l.Jobs[j].ID] = &l.Jobs[j]
	}
	return l
}

// A column gives a cell for the operations of a task, or for one setup or maintenance.
type column struct {
	header string
	cell   func(job *shop.Job, first, last *shop.Operation) Cell
}

func (l *layout) when(time float64, iso string) Cell {
	if l.Dated() {
		return date(iso)
	}
	return number(time)
}

func (l *layout) start(_ *shop.Job, first, _ *shop.Operation) Cell {
	return l.when(first.Start, first.StartAt)
}

func (l *layout) end(_ *shop.Job, _, last *shop.Operation) Cell { return l.when(last.End, last.EndAt) }

func batch(_ *shop.Job, first, _ *shop.Operation) Cell { return count(first.Batch) }

func (l *layout) due(job *shop.Job) shop.Timestamp {
	if _, shared := l.schema.Setting("due"); shared {
		return shop.Timestamp{Time: l.Due, Date: l.DueAt}
	}
	if slices.ContainsFunc(l.schema.Columns, func(f shop.Field) bool { return f.Name == "due" }) {
		return shop.Timestamp{Time: job.Due, Date: job.DueAt}
	}
	return shop.Timestamp{Time: shop.Forbidden()}
}

func (l *layout) hasDue() bool {
	return slices.ContainsFunc(l.Jobs, func(job shop.Job) bool { return !shop.IsForbidden(l.due(&job).Time) })
}

// lateness stands beside the operation that ends a job, and is negative for an early one.
func (l *layout) lateness() column {
	return column{l.withUnit(lateness), func(job *shop.Job, _, last *shop.Operation) Cell {
		due := l.due(job).Time
		if shop.IsForbidden(due) || last.Kind != shop.KindJob || last.Step != len(job.Steps) ||
			l.schema.Has(shop.Line) && last.Machine != l.Machines[len(l.Machines)-1].ID {
			return Cell{}
		}
		cell := number(fixedpoint.Subtract(last.End, due))
		if cell.Number > 0 {
			cell.Style = Late
		}
		return cell
	}}
}

// withUnit appends the instance's unit to a header, if it has one.
func (l *layout) withUnit(header string) string {
	if l.Calendar == nil {
		return header
	}
	return header + " (" + l.unit() + ")"
}

func (l *layout) unit() string { return cmp.Or(l.Calendar.Unit, "hour") + "s" }

func (l *layout) addedColumns() []column {
	columns := []column{{plannedMachine, func(_ *shop.Job, first, last *shop.Operation) Cell {
		if first != last {
			return text(first.Machine + " to " + last.Machine)
		}
		return text(first.Machine)
	}}}
	if l.schema.Has(shop.Batches) {
		columns = append(columns, column{plannedBatch, batch})
	}
	if columns = append(columns, column{plannedStart, l.start}, column{plannedEnd, l.end}); l.hasDue() {
		columns = append(columns, l.lateness())
	}
	return columns
}

// plan also returns the headers of its notes.
func (l *layout) plan() (sheet Sheet, noteHeaders []string, stepNotes []stepNoteColumn) {
	headers, lines := jobtable.Worksheet(l.source, l.schema)
	var head []Cell
	for _, h := range headers {
		head = append(head, Cell{Style: Heading, Text: h.Name})
	}
	for _, name := range l.notes {
		_, quoted := cutNoteHeader(name)
		if quoted || name == "" || strings.TrimSpace(name) != name || isAdded(name) || slices.ContainsFunc(headers, func(h jobtable.Header) bool { return fold(h.Name) == fold(name) }) {
			name = jobtable.NoteHeader(name)
		}
		noteHeaders = append(noteHeaders, name)
	}
	head = append(head, styled(Heading, noteHeaders...)...)
	for _, name := range l.stepNotes {
		header := stepNoteHeader(name, head)
		head, stepNotes = append(head, Cell{Style: Heading, Text: header}), append(stepNotes, stepNoteColumn{header, name})
	}
	added := l.addedColumns()
	for _, c := range added {
		head = append(head, Cell{Style: Added, Text: c.header})
	}
	return Sheet{Name: planName, Own: true, Head: 1, Filter: true, Rows: func(yield func([]Cell) bool) {
		if !yield(head) {
			return
		}
		var cells []Cell
		var above jobtable.Line
		for line := range lines {
			cells = cells[:0]
			for i, value := range line.Cells {
				if value == "0" && headers[i].Name == "release" && l.source.Dated() {
					value = "" // the default, which would look odd among dates
				}
				if cells = append(cells, text(value)); !headers[i].Text {
					cells[i] = exact(value)
				}
			}
			for _, name := range l.notes {
				if cells = append(cells, Cell{}); line.Job != above.Job {
					cells[len(cells)-1] = text(jobtable.NoteText(line.Job, name))
				}
			}
			for _, name := range l.stepNotes {
				cells = append(cells, text(ownNote(line.Job, line.Step, name)))
			}
			if ops := l.operationsOf(line, line.Job != above.Job || line.Step != above.Step); ops != nil {
				for _, c := range added {
					cells = append(cells, c.cell(cmp.Or(l.solvedJobs[line.Job.ID], line.Job), ops[0], ops[len(ops)-1]))
				}
			}
			if above = line; !yield(cells) {
				return
			}
		}
	}}, noteHeaders, stepNotes
}

// operationsOf gives a step's operation to the row of its machine or, if that cannot do the step, to its first row.
func (l *layout) operationsOf(line jobtable.Line, isFirst bool) []*shop.Operation {
	ops := l.tasks[task{line.Job.ID, min(line.Step+1, len(line.Job.Steps))}]
	if ops == nil || line.Machines == nil {
		return ops
	}
	k := slices.IndexFunc(l.Machines, func(m shop.Machine) bool { return m.ID == ops[0].Machine })
	if slices.Contains(line.Machines, k) || isFirst && (k < 0 || shop.IsForbidden(line.Job.Steps[line.Step].DurationOn(k))) {
		return ops
	}
	return nil
}

// cutNoteHeader undoes [jobtable.NoteHeader].
func cutNoteHeader(header string) (name string, quoted bool) {
	if rest, ok := strings.CutPrefix(header, `note "`); ok && strings.HasSuffix(rest, `"`) {
		return rest[:len(rest)-1], true
	}
	return header, false
}
