package build

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/roles"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/values"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// A workReader computes durations:
//
//	setup + processing time + teardown
//
// where the processing time is given, or is quantity × unit time, ⌈quantity ÷ batch size⌉ × unit time, or
// quantity ÷ rate. Only the work that is left counts, and a step that has begun needs no setup.
type workReader struct {
	frame                         *frame.Frame
	parser                        *values.Parser
	quantity, batchSize, teardown *frame.Column
	baseQuantity                  *frame.Column
	quantityFactors               map[*frame.Column]float64 // by column of rates or unit times
	setups                        map[string]*frame.Column  // by machine, in lower case
}

func newWorkReader(f *frame.Frame, parser *values.Parser) workReader {
	r := workReader{
		frame: f, parser: parser, setups: map[string]*frame.Column{},
		quantity: f.Columns.First(reading.Quantity), batchSize: f.Columns.First(reading.BatchSize),
		teardown: f.Columns.First(reading.Teardown), baseQuantity: f.Columns.First(reading.BaseQuantity),
		quantityFactors: map[*frame.Column]float64{},
	}
	for _, c := range f.Columns.Providing("duration") {
		r.quantityFactors[c], _ = c.QuantityFactor(r.quantity) // package roles asks about inconvertible units
	}
	for _, c := range f.Columns.Holding(reading.Setup) {
		r.setups[strings.ToLower(c.Machine)] = c
	}
	return r
}

// findQuantityRow returns the row that holds the quantity for a row of a job: that row, or else an earlier one.
func (r workReader) findQuantityRow(row cells.Row, draft *jobDraft) cells.Row {
	if cells.IsFilled(r.quantity.Cell(row)) {
		draft.quantityRow = cells.Row{Line: row.Line, Cells: make([]string, r.quantity.Index+1)}
		draft.quantityRow.Cells[r.quantity.Index] = r.quantity.Cell(row)
	}
	if draft.quantityRow.Line == 0 {
		return row
	}
	return draft.quantityRow
}

// durationSource returns the columns of durations.
func (b *builder) durationSource() *roles.Source {
	sources := b.Assignment.Sources
	return &sources[slices.IndexFunc(sources, func(source roles.Source) bool { return source.Name == "duration" })]
}

// readDurations reads the durations of a job that is its own single step.
func (b *builder) readDurations(job *shop.Job, row, quantityRow cells.Row, state *progress) error {
	durations, err := b.work.readAll(b.durationSource(), row, quantityRow, state)
	job.Duration = durations
	if roles.IsGeneral(b.schema) {
		job.Status = state.status
	}
	if err == nil && !slices.ContainsFunc(durations, isAllowed) {
		return b.noMachineError(job, row.Line)
	}
	return cmp.Or(err, b.checkRange(job, b.durationSource().Field, durations, row))
}

// checkRange reports a single number that is out of its field's range together with the other invalid cells.
// The instance's validation reports numbers by machine, with the machine's name.
func (b *builder) checkRange(job *shop.Job, field shop.Field, numbers shop.PerMachine, row cells.Row) error {
	if len(numbers) != 1 {
		return nil
	}
	if err := field.Check(numbers[0]); err != nil {
		return b.Frame.Report.Locate(&shop.Error{Job: job.ID, Field: field.Name, Reason: err.Error()}, row.Line, 0)
	}
	return nil
}

func isAllowed(duration float64) bool { return !shop.IsForbidden(duration) }

func (b *builder) noMachineError(job *shop.Job, line int) error {
	err := &shop.Error{Job: job.ID, Field: "duration",
		Reason: "no machine can run the job; give a number, or remove the row"}
	return b.Frame.Report.Locate(err, line, 0)
}

// readAll returns a row's duration for each column of the source.
func (r workReader) readAll(source *roles.Source, row, quantityRow cells.Row, state *progress) (shop.PerMachine,
	error) {
	durations := make(shop.PerMachine, len(source.Columns))
	isPlain := len(r.setups) == 0 && r.teardown == nil && !state.isPartial()
	for k, c := range source.Columns {
		cell := c.Cell(row)
		var err error
		switch {
		case source.Nullable && notation.IsNone(cell):
			durations[k] = shop.Forbidden()
		case !cells.IsFilled(cell):
			err = emptyCellError(r.frame, c, row)
		case isPlain && c.Field == "duration":
			durations[k], err = r.parser.Number(cell, c, row)
		default:
			durations[k], err = r.compute(c, row, quantityRow, state)
		}
		if err == nil && durations[k] < 0 && len(durations) > 1 { // checkRange reports a single duration
			err = r.frame.CellErrorf(row.Line, c, "duration", "must not be negative, but is %s under %s",
				values.FormatNumber(durations[k]), c.Label())
		}
		if err != nil {
			if err := r.frame.Report.AddInvalidCell(err); err != nil {
				return nil, err
			}
		}
	}
	return durations, nil
}

func (r workReader) compute(c *frame.Column, row, quantityRow cells.Row, state *progress) (float64, error) {
	processing, err := r.computeProcessing(c, row, quantityRow, state.fractionLeft)
	setup, setupErr := r.readOptional(cmp.Or(r.setups[strings.ToLower(c.Machine)], r.setups[""]), row)
	teardown, teardownErr := r.readOptional(r.teardown, row)
	if err := cmp.Or(err, setupErr, teardownErr); err != nil {
		return 0, err
	}
	if min(processing, setup, teardown) < 0 {
		return 0, r.frame.CellErrorf(row.Line, c, "duration", "neither a time nor a quantity may be negative")
	}
	switch {
	case state.timeLeft > 0:
		state.markBegun(state.timeLeft < processing)
		if state.timeLeft >= processing+setup { // it includes the setup
			setup = 0
		}
		processing = state.timeLeft
	case state.timeWorked > 0 && state.timeWorked >= processing:
		return 0, r.frame.CellErrorf(row.Line, c, reading.Completed,
			"the time worked is not less than the time under %s; give the time that is left, or mark the row as done",
			c.Label())
	case state.timeWorked > 0:
		processing -= state.timeWorked
	}
	if state.hasBegun {
		setup = 0
	}
	return fixedpoint.Round(setup + processing + teardown), nil
}

func (r workReader) computeProcessing(c *frame.Column, row, quantityRow cells.Row, fractionLeft float64) (float64,
	error) {
	if c.Field == "duration" {
		duration, err := r.parser.Unrounded(c, row)
		return duration * fractionLeft, err
	}
	if r.quantity == nil || !cells.IsFilled(r.quantity.Cell(quantityRow)) {
		return 0, emptyCellError(r.frame, cmp.Or(r.quantity, c), row)
	}
	quantity, err := r.parser.Number(r.quantity.Cell(quantityRow), r.quantity, quantityRow)
	if err != nil {
		return 0, err
	}
	quantity = fixedpoint.Round(quantity * fractionLeft)
	baseQuantity, err := r.readOptional(r.baseQuantity, row)
	if err != nil {
		return 0, err
	}
	if c.Field == reading.Rate {
		timePerPiece, err := r.parser.TimePerPiece(c, row)
		return float64(quantity*r.quantityFactors[c]*timePerPiece) / cmp.Or(baseQuantity, 1), err
	}
	unitTime, err := r.parser.Unrounded(c, row)
	batchSize, batchErr := r.readOptional(r.batchSize, row)
	if min(quantity, unitTime, batchSize, baseQuantity) < 0 {
		return -1, nil // the caller reports it
	}
	if batchSize > 0 {
		quantity = math.Ceil(fixedpoint.Round(quantity / batchSize))
	} else {
		quantity *= r.quantityFactors[c]
	}
	return float64(quantity*unitTime) / cmp.Or(baseQuantity, c.PerPieces, 1), cmp.Or(err, batchErr)
}

// readOptional returns 0 for an empty cell or a nil column.
func (r workReader) readOptional(c *frame.Column, row cells.Row) (float64, error) {
	if notation.IsNone(c.Cell(row)) {
		return 0, nil
	}
	return r.parser.Unrounded(c, row)
}
