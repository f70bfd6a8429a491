package build

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/values"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// A routing collects the steps of jobs, and the machines that may run each, until all machines are known.
type routing struct {
	*builder
	machines *machineRegistry

	stepColumn, labelColumn, machineColumn, pinColumn *frame.Column
	// descriptionColumn labels the steps for the check of ties, in a table with no labelColumn.
	descriptionColumn  *frame.Column
	alternativeColumns frame.Columns
	hasKeys            bool // the step column gives the keys

	stepIndexes          map[stepKey]int
	stepCount, modeCount int
}

type stepKey struct {
	job    int
	number float64
}

// A stepDraft is a step whose machines are not yet in their final order.
type stepDraft struct {
	shop.Step
	// shared holds the fields and notes that may turn out to be the job's.
	shared      shop.StepFields
	number      float64 // by which a job's steps are sorted
	line        int
	description string
	isFinished  bool
	options     []option
}

// An option is one way to run a step.
type option struct {
	machine, line int
	duration      float64
}

const anyMachine = -1

func newRouting(b *builder) *routing {
	columns := b.Frame.Columns
	return &routing{
		builder: b, machines: newMachineRegistry(b.Frame, b.Parser, b.in), stepIndexes: map[stepKey]int{},
		stepColumn: columns.First(reading.Step), labelColumn: columns.First(reading.StepName),
		machineColumn: columns.First(reading.Machine), pinColumn: columns.First("pin"),
		alternativeColumns: columns.Holding(reading.AlternativeMachine),
		descriptionColumn: columns.Holding(reading.Note).Find(func(c *frame.Column) bool {
			return c.Has(header.Description|header.Step|header.Task) &&
				!c.Has(header.Item|header.Inert|header.Machine) && !c.IsChosen()
		}),
		hasKeys: !b.IsOwnWorksheet && columns.First("key") == nil,
	}
}

// addRow reads a row as a step, as more ways to run one, or as a step for each stage. It returns the step only if
// the row is one step of a job that has steps.
func (r *routing) addRow(j int, row, quantityRow cells.Row, state *progress) (*stepDraft, error) {
	hasSteps := r.schema.Has(shop.Steps)
	if state.isFinished {
		if !hasSteps || r.Assignment.HasStages {
			return nil, nil
		}
		step := r.appendStep(j, 0, row.Line)
		step.isFinished = true
		step.number, _ = header.ParseStepNumber(r.stepColumn.Cell(row))
		return step, nil
	}
	durations, err := r.work.readAll(r.durationSource(), row, quantityRow, state)
	headsSteps := hasSteps && !r.Assignment.HasStages && r.drafts[j].line == row.Line &&
		r.machineColumn.Cell(row)+r.stepColumn.Cell(row) == ""
	switch {
	case err != nil:
		return nil, err
	case !slices.ContainsFunc(durations, isAllowed) && headsSteps:
		return nil, nil
	case !slices.ContainsFunc(durations, isAllowed):
		return nil, r.noMachineError(&r.in.Jobs[j], row.Line)
	case r.Assignment.HasStages:
		return nil, r.addStages(j, durations, row, state)
	}
	if err := r.checkRange(&r.in.Jobs[j], r.durationSource().Field, durations, row); err != nil {
		return nil, err
	}
	options, err := r.readOptions(r.machineColumn, durations, row)
	if err != nil {
		return nil, err
	}
	step, err := r.findStep(j, options, row)
	if err != nil {
		return nil, err
	}
	r.addOptions(step, options)
	if step.Status != shop.StepRunning {
		step.Status = state.status
	}
	if cells.IsFilled(r.pinColumn.Cell(row)) {
		step.Pin, err = r.fields.readPin(r.pinColumn, row)
	}
	if !hasSteps {
		step = nil
	}
	return step, cmp.Or(err, shop.CheckStepCount(r.stepCount, r.modeCount))
}

func (r *routing) addStages(j int, durations shop.PerMachine, row cells.Row, state *progress) error {
	for k, c := range r.durationSource().Columns {
		if !isAllowed(durations[k]) {
			continue
		}
		options := []option{{k, row.Line, durations[k]}}
		if c.Partner != nil {
			var err error
			options, err = r.readOptions(c.Partner, durations[k:k+1], row)
			if err != nil {
				return err
			}
		}
		step := r.appendStep(j, float64(k), row.Line)
		r.addOptions(step, options)
		if state.status != "" {
			step.Status = shop.StepPending // the row does not say which of its steps is running
		}
	}
	return shop.CheckStepCount(r.stepCount, r.modeCount)
}

func (r *routing) appendStep(j int, number float64, line int) *stepDraft {
	draft := &r.drafts[j]
	draft.steps, r.stepCount = append(draft.steps, stepDraft{number: number, line: line}), r.stepCount+1
	return &draft.steps[len(draft.steps)-1]
}

// addOptions skips an option that the step has from an earlier row, as an export repeats a step for each component.
func (r *routing) addOptions(step *stepDraft, options []option) {
	earlier := step.options
	for _, o := range options {
		if slices.ContainsFunc(earlier, func(other option) bool {
			return other.machine == o.machine && other.duration == o.duration
		}) &&
			r.stepColumn != nil {
			r.Frame.Report.WarnOncef("repeated step", r.Frame.Report.AboutRow(shop.Assumed, o.line),
				"%s repeats a step with the same machine and time, so it and any like it were planned once",
				r.Frame.Report.RowName(o.line))
			continue
		}
		step.options, r.modeCount = append(step.options, o), r.modeCount+1
	}
}

// findStep returns the step that a row belongs to: by its number, by the label of the job's last step, or a new one.
func (r *routing) findStep(j int, options []option, row cells.Row) (*stepDraft, error) {
	cell, cellErr := r.Parser.Text(r.stepColumn, row)
	label, labelErr := r.Parser.Text(r.labelColumn, row)
	if err := cmp.Or(cellErr, labelErr); err != nil {
		return nil, err
	}
	cell, labelInCell := header.CutStepLabel(cell)
	label = cmp.Or(label, labelInCell)
	steps := r.drafts[j].steps
	number, isNumber := header.ParseStepNumber(cell)
	if !isNumber && cell != "" && r.stepColumn.IsNumeric() {
		return nil, r.Frame.CellErrorf(row.Line, r.stepColumn, reading.Step,
			"%s under %s is not a number, unlike the other steps",
			textformat.Quote(cell), r.stepColumn.Label())
	}
	var last *stepDraft
	if len(steps) > 0 {
		last = &steps[len(steps)-1]
	}
	if !isNumber {
		label, number = cmp.Or(label, cell), 0
		if last != nil {
			number = last.number
		}
	}
	label = values.UnescapeText(label)
	var tied *stepDraft
	i, isKnown := r.stepIndexes[stepKey{j, number}]
	switch {
	case last == nil:
	case !r.schema.Has(shop.Steps):
		return last, nil
	case isNumber && isKnown:
		tied = &steps[i]
	case !isNumber && cell != "" && last.ID == label && !last.isFinished:
		tied = last
	case r.stepColumn != nil && cell == "":
		return nil, r.Frame.CellErrorf(row.Line, r.stepColumn, reading.Step,
			"the cell under %s is empty; repeat the step "+
				"above if this is another way to do it, or give the next", r.stepColumn.Label()).WithKind(shop.Missing)
	}
	if tied != nil && r.isSameStep(tied, label, options, row) {
		tied.ID = cmp.Or(tied.ID, label)
		return tied, nil
	}
	step := r.appendStep(j, number, row.Line)
	step.ID, step.description = label, r.descriptionColumn.Cell(row)
	if isNumber {
		r.stepIndexes[stepKey{j, number}] = len(steps)
	}
	if isNumber && r.hasKeys {
		step.Key = values.UnescapeText(cell)
		if tied != nil {
			step.Key += "." + strconv.Itoa(len(steps)+1)
		}
	}
	return step, nil
}

// isSameStep decides whether a row with the number of an earlier step is another way to run it. It asks if the row
// has another name, or the same machine with another time.
func (r *routing) isSameStep(step *stepDraft, label string, options []option, row cells.Row) bool {
	differs := func(a, b string) bool { return a != "" && b != "" && a != b }
	hasOption := func(isMatch func(a, b option) bool) bool {
		return slices.ContainsFunc(options, func(a option) bool {
			return slices.ContainsFunc(step.options, func(b option) bool {
				return a.machine == b.machine && isMatch(a, b)
			})
		})
	}
	isCopy := hasOption(func(a, b option) bool { return a.duration == b.duration })
	hasOtherTime := hasOption(func(a, b option) bool { return a.duration != b.duration })
	description := r.descriptionColumn.Cell(row)
	first, second := step.ID, label
	if !differs(first, second) && !isCopy && r.labelColumn == nil {
		first, second = step.description, description
	}
	ties := r.Frame.Corrections.Ties
	switch {
	case isCopy && !hasOtherTime && !differs(first, second):
		return true
	case ties != "":
		return ties == reading.Alternatives
	case !hasOtherTime && !differs(first, second):
		return true
	}
	subject := "it and " + r.Frame.Report.RowName(step.line)
	if differs(first, second) {
		subject = textformat.Quote(first) + " and " + textformat.Quote(second)
	}
	answers := []string{string(reading.Sequential), "Separate steps, one after the other"}
	if !hasOtherTime {
		answers = append(answers, string(reading.Alternatives), "One step, done in either way")
	}
	r.Frame.Report.AskOption(r.Frame.CellErrorf(row.Line, r.stepColumn, "ties", "%s have the same value under %s, but "+
		"differ; say whether such rows are sequential steps or alternatives", subject, r.stepColumn.Label()),
		answers...)
	return false
}

// readOptions returns the machines that a row names in c or, if it names none, all that have a duration.
func (r *routing) readOptions(c *frame.Column, durations shop.PerMachine, row cells.Row) ([]option, error) {
	machines, err := r.machines.read(c, row)
	if err != nil {
		return nil, err
	}
	var options []option
	if machines == nil {
		for k, duration := range durations {
			if len(durations) == 1 {
				k = anyMachine
			}
			if isAllowed(duration) {
				options = append(options, option{k, row.Line, duration})
			}
		}
		return options, nil
	}
	for _, alternative := range r.alternativeColumns {
		more, err := r.machines.read(alternative, row)
		if err != nil {
			return nil, err
		}
		machines = append(machines, more...)
	}
	slices.Sort(machines)
	for _, k := range slices.Compact(machines) {
		if len(durations) > 1 && k >= len(durations) {
			return nil, r.noMachineError(&shop.Job{}, row.Line)
		}
		options = append(options, option{k, row.Line, durations.On(k)})
	}
	return options, nil
}
