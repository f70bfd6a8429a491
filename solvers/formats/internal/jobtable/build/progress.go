package build

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/report"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/values"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// progress is what a row says of the work that has been done.
type progress struct {
	isFinished bool
	hasBegun   bool
	// status is "" in a table that has no column of progress.
	status shop.StepStatus
	// isStated says that the row's status column decides the status, whatever has been worked.
	isStated bool

	fractionLeft         float64
	timeLeft, timeWorked float64 // 0 unless given
}

func (p *progress) isPartial() bool { return p.fractionLeft != 1 || p.timeLeft > 0 || p.timeWorked > 0 }

func (p *progress) markBegun(hasBegun bool) {
	p.hasBegun = p.hasBegun || hasBegun
	if hasBegun && !p.isStated {
		p.status = shop.StepRunning
	}
}

// A statusColumn is a column of status words.
type statusColumn struct {
	*frame.Column
	// isOfOrder says that the column describes the whole order, so that it applies to the rows that continue the order,
	// and cannot show which step is running.
	isOfOrder bool
	inherited reading.Status
	flagKind  header.FlagKind
}

// A progressReader reads the columns status, completed and remaining.
type progressReader struct {
	frame                          *frame.Frame
	parser                         *values.Parser
	statuses                       []statusColumn
	completed, remaining, quantity *frame.Column
	meanings                       map[string]reading.Status // by cell
}

func newProgressReader(f *frame.Frame, parser *values.Parser) *progressReader {
	r := &progressReader{
		frame: f, parser: parser, meanings: map[string]reading.Status{},
		completed: f.Columns.First(reading.Completed), remaining: f.Columns.First(reading.Remaining),
		quantity: f.Columns.First(reading.Quantity),
	}
	step := cmp.Or(f.Columns.First(reading.Step), f.Columns.First(reading.Machine))
	for _, c := range f.Columns.Holding(reading.State) {
		r.statuses = append(r.statuses, statusColumn{
			Column: c, isOfOrder: step != nil && describesOrders(f, c, step), flagKind: c.FlagKind(),
		})
	}
	return r
}

// describesOrders reports whether a status column is one of whole orders in a table of steps: no order has two words
// in it, and one has a word for several steps.
func describesOrders(f *frame.Frame, status, step *frame.Column) bool {
	if status.Has(header.Step) || f.ID == nil || f.Columns.First(reading.Step) == nil && status.Index > step.Index {
		return false
	}
	wordByID, id, isShared := map[string]string{}, "", false
	for row := range f.LikelyJobs {
		id = cmp.Or(f.ID.Cell(row), id)
		word, isKnown := wordByID[id]
		cell := status.Cell(row)
		isInherited := cell == "" && f.ID.Cell(row) == "" && status.Index < step.Index
		switch {
		case !isKnown:
			wordByID[id] = cell
		case cell != word && !isInherited:
			return false
		default:
			isShared = isShared || isInherited || header.ParseStatus(word) == reading.Running
		}
	}
	return isShared
}

func (r *progressReader) read(row, quantityRow cells.Row) (progress, error) {
	state := progress{fractionLeft: 1}
	if len(r.statuses) == 0 && r.completed == nil && r.remaining == nil {
		return state, nil
	}
	state.status = shop.StepPending
	for i := range r.statuses {
		column := &r.statuses[i]
		status := r.readStatus(column, row)
		if column.isOfOrder && status == "" && !cells.IsFilled(r.frame.ID.Cell(row)) {
			status = column.inherited
		}
		column.inherited = status
		state.isFinished = state.isFinished || status == reading.Done
		if !column.isOfOrder && status != "" && !column.Has(header.Done) {
			state.isStated = true
			if status == reading.Running {
				state.status, state.hasBegun = shop.StepRunning, true
			}
		}
	}
	var err error
	if !state.isFinished {
		err = r.readAmount(&state, row, quantityRow)
	}
	if state.isFinished && r.frame.IsKept(row) {
		state = progress{fractionLeft: 1, status: shop.StepPending}
	}
	return state, err
}

// readStatus returns "" for an empty cell. It asks about a word that it does not know.
func (r *progressReader) readStatus(column *statusColumn, row cells.Row) reading.Status {
	c, cell := column.Column, column.Cell(row)
	isContinuation := cell == "" && r.frame.ID != nil && !cells.IsFilled(r.frame.ID.Cell(row))
	if column.flagKind != header.NoFlag && (header.IsFlag(cell) || notation.IsNone(cell)) {
		if column.flagKind.Excludes(cell) && !isContinuation {
			return reading.Done
		}
		return ""
	}
	holdsDates := c.DateCount > 0 && (c.Has(header.Done) || c.TextCount == 0)
	if c.Has(header.Done) && header.IsYes(cell) || holdsDates && cells.IsValue(cell) {
		return reading.Done
	}
	if notation.IsNone(cell) || c.Has(header.Done) && header.NoWords.Has(cell) {
		return ""
	}
	if status, isCached := r.meanings[cell]; isCached {
		return status
	}
	status := header.ParseStatus(cell)
	for word, meaning := range r.frame.Corrections.Statuses {
		if strings.EqualFold(word, cell) {
			status = meaning
		}
	}
	if status == "" {
		r.askAboutStatus(c, row)
	}
	r.meanings[cell] = status
	return status
}

func (r *progressReader) askAboutStatus(c *frame.Column, row cells.Row) {
	word := cells.Truncate(c.Cell(row))
	question := reading.Question{Column: c.Position, Header: c.Header, Samples: c.Samples()}
	for _, answer := range []reading.Answer{
		{Label: "Not started: plan it", Value: string(reading.Pending)},
		{Label: "Leave it out", Value: string(reading.Done)},
		{Label: "Running", Value: string(reading.Running)},
	} {
		answer.Option, answer.Value = "status", word+"="+answer.Value
		question.Answers = append(question.Answers, answer)
	}
	question.Answers = append(question.Answers, r.frame.RoleAnswer(c, reading.Note))
	cause := r.frame.CellErrorf(row.Line, c, "status",
		"%s under %s is not a known status; say whether it means pending, running or done",
		textformat.Quote(word), c.Label())
	r.frame.Report.Ask("status "+strings.ToLower(word), cause, question)
}

// readAmount reads the remaining work or, if the row does not give that, the completed work.
func (r *progressReader) readAmount(state *progress, row, quantityRow cells.Row) error {
	c := r.remaining
	if notation.IsNone(c.Cell(row)) {
		c = r.completed
	}
	if notation.IsNone(c.Cell(row)) {
		return nil
	}
	amount, err := r.parser.Unrounded(c, row)
	isRemaining := c == r.remaining
	switch {
	case err != nil:
		return err
	case amount < 0 && !isRemaining:
		return r.frame.CellErrorf(row.Line, c, c.Field, "the work under %s must not be negative", c.Label())
	case c.Form == reading.Time && isRemaining:
		state.timeLeft, state.isFinished = amount, amount <= 0
		return nil
	case c.Form == reading.Time:
		state.timeWorked = amount
		state.markBegun(amount > 0)
		return nil
	case c.Form == reading.Percent && c.PercentCount == 0 && r.parser.Max(c) <= 1 &&
		(r.frame.IsWorksheet() || c.Sum > 0 && !cells.All(c.Distinct, notation.IsDigits)):
		amount *= 100 // a cell that is formatted as a percentage holds a fraction, and is exported as one
	case c.Form == reading.Pieces:
		if !cells.IsFilled(r.quantity.Cell(quantityRow)) {
			return emptyCellError(r.frame, cmp.Or(r.quantity, c), row)
		}
		quantity, err := r.parser.Number(r.quantity.Cell(quantityRow), r.quantity, quantityRow)
		if err != nil || quantity <= 0 {
			return err
		}
		amount /= quantity
	}
	state.fractionLeft = amount
	if !isRemaining {
		state.fractionLeft = 1 - amount
	}
	state.isFinished = state.fractionLeft <= 0
	state.markBegun(state.fractionLeft < 1)
	return nil
}

// resumePinnedStep turns a step whose pin is before the beginning into a running one, and subtracts the working time
// since then from durations. It reports false if no work is left.
func (b *builder) resumePinnedStep(step *shop.StepFields, durations []float64, line int) bool {
	if step.Pin == nil || step.Pin.Start == nil || step.Pin.Start.Date == "" {
		return true
	}
	start, err := b.workingClock(step.Pin.Machine).Parse(step.Pin.Start.Date, shop.DayStart)
	if err != nil || start >= 0 {
		return true // the instance reports an invalid date
	}
	step.Pin.Start, step.Status = nil, shop.StepRunning
	b.Frame.Report.WarnOncef("early pin", b.Frame.Report.AboutRow(shop.Assumed, line),
		"%s is pinned before the plan begins, so only the rest of its work is planned", b.Frame.Report.RowName(line))
	if b.progress.completed != nil || b.progress.remaining != nil {
		return true // those columns say what is left
	}
	for k, duration := range durations {
		durations[k] = max(fixedpoint.Round(duration+start), 0)
	}
	return slices.ContainsFunc(durations, func(duration float64) bool { return duration > 0 && isAllowed(duration) })
}

// workingClock returns a clock that counts the working time of a machine, or nil if the calendar is invalid.
func (b *builder) workingClock(machineID string) *shop.Clock {
	week := b.Overrides["week"]
	if k := slices.IndexFunc(b.in.Machines, func(m shop.Machine) bool { return m.ID == machineID }); k >= 0 {
		week = cmp.Or(b.in.Machines[k].Week, week)
	}
	if clock, isCached := b.clocksByWeek[week]; isCached {
		return clock
	}
	in := shop.Instance{Calendar: &shop.Calendar{Begin: b.Overrides["begin"], Unit: b.Overrides["unit"], Week: week}}
	for _, field := range shop.OverrideFields() {
		if field.Name == "closed" && cells.IsFilled(b.Overrides[field.Name]) {
			_ = in.SetText(field, b.Overrides[field.Name]) // the instance reports an invalid one
		}
	}
	b.clocksByWeek[week], _ = in.Clock() // likewise
	return b.clocksByWeek[week]
}

// limitRunningSteps makes a running step pending if it cannot continue at once: if an earlier step of its job or a
// predecessor is open, or if other running steps occupy all of its machines.
func limitRunningSteps(in *shop.Instance, overrides shop.Overrides, findings *report.Report) {
	givenCount, _ := strconv.Atoi(overrides["machines"])
	machineCount := max(len(in.Machines), givenCount, 1)
	isBusy := make([]bool, min(machineCount, shop.MaxMachines))
	for j := range in.Jobs {
		job := &in.Jobs[j]
		for i := range job.StepCount() {
			fields := job.StepFieldsAt(i)
			if fields.Status != shop.StepRunning ||
				i == 0 && len(job.After) == 0 && occupyMachine(in, job.Step(i), isBusy) {
				continue
			}
			fields.Status = shop.StepPending
			findings.WarnOncef("running", shop.Warning{Kind: shop.Assumed, Field: reading.State},
				"work on %s has begun, but it "+
					"cannot continue at once, so its rest is planned like any other work", textformat.Quote(job.ID))
		}
	}
}

// occupyMachine marks the first free machine that can run a step, and reports whether there is one.
func occupyMachine(in *shop.Instance, step shop.Step, isBusy []bool) bool {
	if len(step.Duration) > 1 && len(step.Duration) != len(isBusy) {
		return true // the instance reports the mismatch
	}
	for k := range step.EligibleMachines(len(isBusy)) {
		isExcluded := step.Pin != nil && k < len(in.Machines) && in.Machines[k].ID != step.Pin.Machine
		if !isBusy[k] && !isExcluded {
			isBusy[k] = true
			return true
		}
	}
	return false
}
