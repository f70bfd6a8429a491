package build

import (
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/roles"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/values"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// A record is a job or a step, whose fields are set by name.
type record interface {
	Set(column string, values shop.PerMachine)
	SetString(column, text string)
	SetText(column shop.Field, text string) error
	Text(column shop.Field) string
}

// A fieldReader reads one cell into one field, by the field's declaration.
type fieldReader struct {
	frame  *frame.Frame
	parser *values.Parser
	origin float64
}

// readSource reads the source at index i from a row of job j. The step is nil unless the row is one step of a routing.
func (b *builder) readSource(j, i int, step *stepDraft, row cells.Row) error {
	job, source := &b.in.Jobs[j], &b.Assignment.Sources[i]
	if len(source.Columns) == 0 || source.Name == "duration" || source.Shape == shop.Pinned && b.routing != nil {
		return nil
	}
	c, field := source.Columns[0], source.Field
	field.Name = strings.TrimPrefix(field.Name, header.StepPrefix)
	isStepField := slices.ContainsFunc(b.schema.StepColumns, func(other shop.Field) bool {
		return other.Name == field.Name
	})
	switch cell := c.Cell(row); {
	case field.Shape == shop.OneOrEach || field.Shape == shop.Each:
		return b.readPerMachine(job, source, row)
	case field.Name == "after":
		return b.readPredecessors(job, source, row)
	case field.Shape == shop.Pinned:
		return b.readJobPin(job, &b.drafts[j], c, row)
	case cells.IsFilled(cell) && (!field.Optional || field.Numeric() && !field.Nullable && !field.OmitEmpty ||
		!notation.IsNone(cell)):
	case !field.Optional:
		return emptyCellError(b.Frame, c, row)
	case field.Numeric() && !field.Nullable && !field.OmitEmpty && b.jobIndexByID == nil:
		findings := b.Frame.Report
		findings.WarnOncef(field.Name, findings.AboutCell(shop.Defaulted, row.Line, c.Position),
			"empty cells under %s, the first on %s, were read as %s", c.Label(), findings.RowName(row.Line),
			values.FormatNumber(field.Default))
		return nil
	default:
		return nil
	}
	_, isJobField := b.schema.Column(field.Name)
	switch {
	case isStepField && step != nil && isJobField && field.Name == source.Name:
		return b.fields.read(&step.shared, field, c, row)
	case isStepField && step != nil:
		return b.fields.read(&step.StepFields, field, c, row)
	case !isJobField: // the row heads its job's steps, or holds several
		return nil
	}
	return b.readJobField(j, i, field, step, row)
}

// readJobField reads a field of which a job has one value, although it may have several rows.
func (b *builder) readJobField(j, i int, field shop.Field, step *stepDraft, row cells.Row) error {
	job, draft, c := &b.in.Jobs[j], &b.drafts[j], b.Assignment.Sources[i].Columns[0]
	isRepeat, earlier := draft.givenSources&(1<<i) != 0, ""
	draft.givenSources |= 1 << i
	if isRepeat {
		earlier = job.Text(field)
	}
	if err := b.fields.read(job, field, c, row); err != nil {
		return err
	}
	if field.Numeric() {
		if err := b.checkRange(job, field, job.Get(field.Name), row); err != nil {
			return err
		}
	}
	differs := isRepeat && job.Text(field) != earlier
	if field.Name == "due" && step != nil && b.routing.stepColumn != nil {
		if differs {
			b.Frame.Report.WarnOncef("due by step", c.Warning(shop.Assumed),
				"the steps of a job differ under %s, so the last step's value is the job's", c.Label())
		}
		if isRepeat && step.number < draft.dueStep {
			return job.SetText(field, earlier)
		}
		draft.dueStep = step.number
		return nil
	}
	if differs {
		return b.Frame.CellErrorf(row.Line, c, field.Name,
			"is %s here and %s in another row of %s, but a job has only one; make them the same, or leave all but "+
				"one empty",
			textformat.Quote(c.Cell(row)), textformat.Echo(earlier), textformat.Quote(job.ID))
	}
	return nil
}

func (r fieldReader) read(target record, field shop.Field, c *frame.Column, row cells.Row) error {
	cell, err := r.parser.Text(c, row)
	var value shop.Timestamp
	switch {
	case err != nil:
		return err
	case field.Shape == shop.Text:
		target.SetString(field.Name, values.UnescapeText(cell))
		return nil
	case !field.Numeric() || field.Shape == shop.Switch:
		return r.setText(target, field, values.UnescapeText(cell), c, row)
	case field.Edge != "":
		value, err = r.readTimestamp(cell, c, row)
	case field.Name == "weight" && !notation.HasDigit(cell) && header.PriorityWeight(cell) > 0:
		value.Time = header.PriorityWeight(cell)
	default:
		value.Time, err = r.parser.Number(cell, c, row)
		if c.Field == reading.Rank {
			value.Time = r.parser.Max(c) + 1 - value.Time
		}
	}
	target.Set(field.Name, shop.PerMachine{value.Time})
	if err != nil || value.Date == "" {
		return err
	}
	return r.setText(target, field, value.Date, c, row)
}

func (r fieldReader) setText(target record, field shop.Field, text string, c *frame.Column, row cells.Row) error {
	if err := target.SetText(field, text); err != nil {
		return r.frame.CellErrorf(row.Line, c, field.Name, "%v", err)
	}
	return nil
}

// readTimestamp reads a date, or a number from which it subtracts the origin. Only a due time may become negative.
func (r fieldReader) readTimestamp(text string, c *frame.Column, row cells.Row) (shop.Timestamp, error) {
	value, err := r.parser.Timestamp(text, c, row)
	edge := header.Field(c.Field).Edge
	if err != nil || value.Date != "" || r.origin == 0 || edge == "" {
		return value, err
	}
	origin, err := r.parser.Convert(r.origin, c.Unit, c, row.Line)
	value.Time = fixedpoint.Subtract(value.Time, origin)
	if edge != shop.DayEnd {
		value.Time = max(value.Time, 0)
	}
	return value, err
}

// readPin reads "Mill" or "Mill @ 8", with a date in any notation. It returns nil for an empty cell or a nil column.
func (r fieldReader) readPin(c *frame.Column, row cells.Row) (*shop.Pin, error) {
	cell, err := r.parser.Text(c, row)
	if err != nil || notation.IsNone(cell) {
		return nil, err
	}
	pin, start := &shop.Pin{Machine: values.UnescapeText(cell)}, ""
	if i := strings.LastIndexByte(pin.Machine, '@'); i >= 0 {
		pin.Machine, start = strings.TrimSuffix(pin.Machine[:i], " "), strings.TrimSpace(pin.Machine[i+1:])
	}
	if start == "" {
		return pin, nil
	}
	asRelease := *c
	asRelease.Field = "release"
	timestamp, err := r.readTimestamp(start, &asRelease, row)
	//nolint:errorlint // the parser does not wrap
	if cause, ok := err.(*shop.Error); ok && cause.Field == asRelease.Field {
		cause.Field = c.Field
	}
	pin.Start = &timestamp
	return pin, err
}

// readJobPin reads the pin of a job that is its own single step, and has its durations already.
func (b *builder) readJobPin(job *shop.Job, draft *jobDraft, c *frame.Column, row cells.Row) (err error) {
	job.Pin, err = b.fields.readPin(c, row)
	if err == nil && draft.hasOpenRow && !b.resumePinnedStep(&job.StepFields, job.Duration, row.Line) {
		draft.hasOpenRow, b.finishedLines = false, append(b.finishedLines, row.Line)
	}
	return err
}

// readPredecessors adds a row's lists of predecessors to its job's, as they are written.
func (b *builder) readPredecessors(job *shop.Job, source *roles.Source, row cells.Row) error {
	for _, c := range source.Columns {
		cell, err := b.Parser.Text(c, row)
		if err != nil {
			return err
		}
		if !notation.IsNone(cell) {
			job.After = append(job.After, values.UnescapeText(cell))
		}
	}
	return nil
}

// readPerMachine reads a field other than the duration that may differ by machine.
func (b *builder) readPerMachine(job *shop.Job, source *roles.Source, row cells.Row) error {
	hasValue := source.Columns.Any(func(c *frame.Column) bool { return !notation.IsNone(c.Cell(row)) })
	if source.Instead != "" && !hasValue { // the job has the field in its other form
		return nil
	}
	numbers := make(shop.PerMachine, len(source.Columns))
	for k, c := range source.Columns {
		cell := c.Cell(row)
		var err error
		switch {
		case source.Nullable && notation.IsNone(cell):
			numbers[k] = shop.Forbidden()
		case notation.IsNone(cell) && len(job.Duration) == len(numbers) && shop.IsForbidden(job.Duration[k]):
			numbers[k] = source.Min // a job does not wear a machine that cannot run it
		case !cells.IsFilled(cell):
			err = emptyCellError(b.Frame, c, row)
		default:
			numbers[k], err = b.Parser.Number(cell, c, row)
		}
		if err != nil {
			return err
		}
	}
	job.Set(source.Name, numbers)
	return nil
}

func emptyCellError(f *frame.Frame, c *frame.Column, row cells.Row) error {
	return f.CellErrorf(row.Line, c, c.Field, "the cell under %s is empty; give a number, or remove the row",
		c.Label()).WithKind(shop.Missing)
}
