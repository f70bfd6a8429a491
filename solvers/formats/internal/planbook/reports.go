package planbook

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/escala-sched/escala/solvers/shop"
)

// maxSequences is the most machines that get a sheet each. Spreadsheets take long to open more.
const maxSequences = 250

const operationsName = "Operations"

// machineSequences are the machines' lists of work, to hand out.
func (l *layout) machineSequences() (sheets []Sheet) {
	if len(l.Machines) > maxSequences {
		return nil
	}
	work := map[string][]*shop.Operation{}
	for i := range l.operations {
		work[l.operations[i].Machine] = append(work[l.operations[i].Machine], &l.operations[i])
	}
	for _, operations := range work {
		slices.SortStableFunc(operations, byTime)
	}
	columns, noJob := l.sequenceColumns(l.computeWorkTimes(work)), &shop.Job{}
	for _, machine := range l.Machines {
		sheets = append(sheets, Sheet{Name: machine.ID, Head: 2, Rows: func(yield func([]Cell) bool) {
			cells := make([]Cell, len(columns))
			for i, c := range columns {
				cells[i] = Cell{Style: Heading, Text: c.header}
			}
			if !yield(styled(Title, machine.ID)) || !yield(cells) {
				return
			}
			for _, op := range work[machine.ID] {
				for i, c := range columns {
					cells[i] = c.cell(cmp.Or(l.solvedJobs[op.Job], noJob), op, op)
				}
				if !yield(cells) {
					return
				}
			}
		}})
	}
	return sheets
}

// computeWorkTimes returns the time worked in each job or setup operation, which leaves out its pauses. work holds
// each machine's operations in order. The result is nil for a problem whose steps never pause.
func (l *layout) computeWorkTimes(work map[string][]*shop.Operation) map[*shop.Operation]float64 {
	if !l.schema.Has(shop.Replanning) {
		return nil
	}
	times, setupTime := map[*shop.Operation]float64{}, l.SetupTimes()
	for k, machine := range l.Machines {
		var previous shop.StepRef
		for _, op := range work[machine.ID] {
			step := shop.StepRef{Job: l.solvedJobs[op.Job], Index: max(op.Step-1, 0)}
			switch {
			case step.Job == nil || step.Index >= step.Job.StepCount():
			case op.Kind == shop.KindSetup:
				times[op] = setupTime(k, previous, step)
			case op.Kind == shop.KindJob:
				times[op], previous = step.Job.Step(step.Index).DurationOn(k), step
			}
		}
	}
	return times
}

func (l *layout) sequenceColumns(workTimes map[*shop.Operation]float64) []column {
	columns := []column{{"start", l.start}, {"end", l.end}}
	add := func(wanted bool, header string, cell func(*shop.Job, *shop.Operation) Cell) {
		if wanted {
			columns = append(columns, column{header, func(job *shop.Job, op, _ *shop.Operation) Cell { return cell(job, op) }})
		}
	}
	ofJobs := func(cell func(*shop.Job) Cell) func(*shop.Job, *shop.Operation) Cell {
		return func(job *shop.Job, op *shop.Operation) Cell {
			if op.Kind != shop.KindJob {
				return Cell{}
			}
			return cell(job)
		}
	}
	add(slices.ContainsFunc(l.operations, func(op shop.Operation) bool { return op.Kind != shop.KindJob }), "kind",
		func(_ *shop.Job, op *shop.Operation) Cell { return text(string(op.Kind)) })
	add(l.schema.Has(shop.Batches), "batch", func(_ *shop.Job, op *shop.Operation) Cell { return count(op.Batch) })
	add(true, "job", func(_ *shop.Job, op *shop.Operation) Cell { return text(op.Job) })
	add(l.schema.Has(shop.Steps), "step", func(job *shop.Job, op *shop.Operation) Cell {
		if op.Step < 1 || op.Step > len(job.Steps) {
			return Cell{}
		}
		label := cmp.Or(op.Key, fmt.Sprintf("%d of %d", op.Step, len(job.Steps)))
		if op.StepID != "" && op.StepID != op.Key {
			label += ": " + op.StepID
		}
		return text(label)
	})
	hasKey := func(op shop.Operation) bool { return op.Key != "" }
	add(!l.schema.Has(shop.Steps) && slices.ContainsFunc(l.operations, hasKey), "step",
		func(_ *shop.Job, op *shop.Operation) Cell { return text(op.Key) })
	hasFamily := func(op shop.Operation) bool { return op.Family != "" }
	add(slices.ContainsFunc(l.operations, hasFamily), "family", func(job *shop.Job, op *shop.Operation) Cell {
		if op.Step > len(job.Steps) {
			return Cell{}
		}
		return text(job.StepFamily(max(op.Step-1, 0)))
	})
	add(workTimes != nil, l.withUnit("time worked"), func(_ *shop.Job, op *shop.Operation) Cell {
		if time, exists := workTimes[op]; exists && !shop.IsForbidden(time) {
			return number(time)
		}
		return Cell{}
	})
	if l.hasDue() {
		add(true, "due", ofJobs(func(job *shop.Job) Cell {
			if due := l.due(job); !shop.IsForbidden(due.Time) {
				return exact(due.String())
			}
			return Cell{}
		}))
		columns = append(columns, l.lateness())
	}
	for _, name := range l.NoteNames() {
		add(true, name, func(job *shop.Job, op *shop.Operation) Cell {
			if op.Kind != shop.KindJob {
				return Cell{}
			}
			return text(job.StepNote(op.Step-1, name))
		})
	}
	return columns
}

func (l *layout) measures(result *shop.Result) Sheet {
	rows := [][]Cell{styled(Heading, "measure", "value")}
	add := func(wanted bool, label string, value Cell) {
		if wanted {
			rows = append(rows, []Cell{{Style: Label, Text: label}, value})
		}
	}
	add(l.Goal() != nil, "Minimised", text(l.Goal().Label()))
	add(true, "Objective", number(result.Objective))
	add(result.Status != "", "Status", text(string(result.Status)))
	add(result.Bound > 0, "Lower bound", number(result.Bound))
	add(result.Bound > 0, "Gap", Cell{Style: Percent, Number: result.Gap})
	add(result.Now != "", "Now", exact(result.Now))
	add(result.Freeze > 0, "Frozen until", number(result.Freeze))
	values := l.Measure(l.operations)
	for _, measure := range shop.Measures() {
		value, has := values[measure]
		add(has, measure.Label(), number(value))
	}
	if l.Calendar != nil {
		basis := shop.WorkingTime
		if l.Dated() {
			basis = l.TimeBasis()
		}
		add(true, "Times count", text(string(basis)+" "+l.unit()))
	}
	add(result.Method != "", "Method", text(result.Method))
	add(result.Work > 0, "Seed", exact(strconv.FormatUint(result.Seed, 10)))
	add(result.Work > 0, "Work", number(float64(result.Work)))
	add(len(l.Machines) > maxSequences, "Machines", text(fmt.Sprintf("More than %d get no sheet each; filter %s instead.", maxSequences, planName)))
	add(true, "To plan again", text("Edit "+planName+" or "+shopName+", and open this workbook in Escala. The other sheets do not follow edits."))
	return Sheet{Name: "Measures", Own: true, Head: 1, Rows: slices.Values(rows)}
}

// operationsSheet has the columns of a schedule's CSV. It is locked, since the plan overrules it.
func (l *layout) operationsSheet() Sheet {
	head := styled(Heading, "kind", "job", "machine", "start", "end", "batch", "step")
	if l.Dated() {
		head = append(head, styled(Heading, "start_at", "end_at")...)
	}
	hasLabels := slices.ContainsFunc(l.operations, func(op shop.Operation) bool { return op.Key+op.StepID+op.Family != "" })
	if hasLabels {
		head = append(head, styled(Heading, "step_name", "key", "family")...)
	}
	return Sheet{Name: operationsName, Own: true, Head: 1, Locked: true, Rows: func(yield func([]Cell) bool) {
		for i, more := 0, yield(head); more && i < len(l.operations); i++ {
			op := &l.operations[i]
			cells := []Cell{
				text(string(op.Kind)), text(op.Job), text(op.Machine), number(op.Start), number(op.End),
				count(op.Batch), count(op.Step),
			}
			if l.Dated() {
				cells = append(cells, date(op.StartAt), date(op.EndAt))
			}
			if hasLabels {
				cells = append(cells, text(op.StepID), text(op.Key), text(op.Family))
			}
			more = yield(cells)
		}
	}}
}
