package answer

import (
	"slices"
	"strconv"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/delays"
	"github.com/escala-sched/escala/solvers/shop"
)

// A Column of the schedule as a table, on screen or on paper, gives a text for each operation by its index.
type Column struct {
	Label   string
	Numeric bool
	Text    func(op int) string
}

// Class names how the column is set, for a style sheet.
func (c Column) Class() string {
	if c.Numeric {
		return "numeric"
	}
	return "text"
}

// Columns returns those that the instance has anything to put in. The first is the machine.
func (a *Answer) Columns() []Column {
	var columns []Column
	add := func(isUsed bool, label string, numeric bool, text func(*shop.Operation) string) {
		if isUsed {
			columns = append(columns, Column{label, numeric, func(op int) string { return text(&a.Operations[op]) }})
		}
	}
	ofJob := func(text func(*Order, *shop.Operation) string) func(*shop.Operation) string {
		return func(op *shop.Operation) string {
			if order := a.orders[op.Job]; order != nil && op.Kind == shop.KindJob {
				return text(order, op)
			}
			return ""
		}
	}
	schema, _ := shop.SchemaOf(a.Instance.Problem)
	undated := a.Clock() == nil
	hasKeys := slices.ContainsFunc(a.Operations, func(op shop.Operation) bool { return op.Key != "" })
	hasStepIDs := slices.ContainsFunc(a.Operations, func(op shop.Operation) bool { return op.StepID != "" })
	hasFamilies := slices.ContainsFunc(a.Operations, func(op shop.Operation) bool { return op.Family != "" })
	add(true, "Machine", false, func(op *shop.Operation) string { return op.Machine })
	add(true, "Job", false, nameOf)
	add(hasKeys, "Op", false, ofJob(func(_ *Order, op *shop.Operation) string { return op.Key }))
	add(schema.Has(shop.Steps) && !hasKeys, "Step", false, ofJob(stepOf))
	add(hasStepIDs && hasKeys, "Step", false, ofJob(func(_ *Order, op *shop.Operation) string { return op.StepID }))
	add(schema.Has(shop.Batches), "Batch", true, func(op *shop.Operation) string { return textformat.Number(float64(op.Batch)) })
	add(true, "Start", undated, func(op *shop.Operation) string { return a.Start(op.Start) })
	add(true, "End", undated, func(op *shop.Operation) string { return a.End(op.End) })
	columns = append(columns, Column{"Takes", true, func(op int) string { return a.Amount(a.analyse().WorkedTime(op)) }})
	add(a.Promised > 0, "Due", undated, ofJob(func(order *Order, op *shop.Operation) string {
		if shop.IsForbidden(order.Due.Time) || !schema.Has(shop.Steps) && !a.ends(order, op) {
			return ""
		}
		return a.Due(order.Due)
	}))
	add(a.Promised > 0, "Ends", true, ofJob(func(order *Order, op *shop.Operation) string {
		if !a.ends(order, op) {
			return ""
		}
		return a.Punctuality(*order)
	}))
	add(hasFamilies, "Family", false, ofJob(func(_ *Order, op *shop.Operation) string { return op.Family }))
	for _, name := range a.Instance.NoteNames() {
		add(len(columns) < maxColumns, name, false, ofJob(func(order *Order, op *shop.Operation) string {
			return order.Job.StepNote(min(max(op.Step, 1), order.Job.StepCount())-1, name)
		}))
	}
	return columns
}

// maxColumns bounds the notes, of which every job may have its own.
const maxColumns = 11 + shop.MaxNotes

func (a *Answer) ends(order *Order, op *shop.Operation) bool {
	return order.Last != delays.None && op == &a.Operations[order.Last]
}

func nameOf(op *shop.Operation) string {
	switch op.Kind {
	case shop.KindMaintenance:
		return "Maintenance"
	case shop.KindSetup:
		return "Setup for " + op.Job
	}
	return op.Job
}

func stepOf(order *Order, op *shop.Operation) string {
	steps := order.Job.Steps
	text := strconv.Itoa(op.Step) + " of " + strconv.Itoa(len(steps))
	if 0 < op.Step && op.Step <= len(steps) && steps[op.Step-1].ID != "" {
		text += ": " + steps[op.Step-1].ID
	}
	return text
}
