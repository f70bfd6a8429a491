// Package build makes an instance from the selected rows of a table whose columns have their roles.
package build

import (
	"errors"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/roles"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/rowfilter"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/settings"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/values"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// Input holds the results of the earlier stages.
type Input struct {
	Frame      *frame.Frame
	Assignment roles.Assignment
	Parser     *values.Parser
	Selection  *rowfilter.Selection
	Settings   settings.Settings
	Overrides  shop.Overrides
	// IsOwnWorksheet says that Escala wrote the table, so that its step numbers are positions and not keys.
	IsOwnWorksheet bool
}

// A builder holds the jobs while the rows are read.
type builder struct {
	Input
	schema shop.Schema
	in     *shop.Instance
	drafts []jobDraft // one for each job of in

	jobIndexByID map[string]int // nil if each row is a job
	idSuffixes   frame.Columns
	lastOrder    string // the id of the row above, without its suffix
	unnamedCount int

	fields   fieldReader
	work     workReader
	progress *progressReader
	notes    noteReader
	routing  *routing // nil unless jobs have steps, or name their machines

	finishedLines []int
	finishedIDs   map[string]bool
	clocksByWeek  map[string]*shop.Clock
}

// A jobDraft holds what is known of a job beyond its fields.
type jobDraft struct {
	line         int    // of its first row
	givenSources uint64 // a bit for each source that has had a value
	dueStep      float64
	quantityRow  cells.Row // the last of its rows with a quantity, for the rows that omit it
	hasOpenRow   bool
	steps        []stepDraft
}

// Build reads the rows. It reports invalid cells and questions through the frame's report; if there are any, the
// instance is incomplete. It removes the rows of finished work from the selection.
func Build(input Input) (*shop.Instance, error) {
	f := input.Frame
	if input.Selection.RowCount == 0 {
		return nil, f.NoJobsError()
	}
	b := &builder{Input: input, schema: input.Assignment.Schema, finishedIDs: map[string]bool{}}
	b.in = &shop.Instance{Problem: b.schema.Problem, Machines: input.Settings.Machines}
	b.clocksByWeek = map[string]*shop.Clock{}
	b.idSuffixes = f.Columns.Holding(reading.IDSuffix)
	b.fields, b.work = fieldReader{f, input.Parser, input.Settings.Origin}, newWorkReader(f, input.Parser)
	b.progress, b.notes = newProgressReader(f, input.Parser), newNoteReader(f)
	if b.schema.Has(shop.Steps) || f.Columns.First(reading.Machine) != nil {
		b.routing = newRouting(b)
		if !input.Assignment.HasStages {
			b.jobIndexByID = map[string]int{}
		}
	}
	if err := b.readRows(); err != nil || f.Report.HasErrors() {
		return b.in, err
	}
	err := b.finish()
	if cause, ok := errors.AsType[*shop.Error](err); ok && cause.Row > 0 {
		err = f.Report.Locate(cause, b.drafts[cause.Row-1].line, 0)
	}
	if f.ID != nil && b.unnamedCount > 0 {
		f.Report.Warnf(shop.Warning{Kind: shop.Defaulted, Field: "id"},
			"jobs without an id (%d) were named by their position, as in J1", b.unnamedCount)
	}
	return b.in, err
}

func (b *builder) readRows() error {
	j := -1
	for row := range b.Selection.All {
		id, err := b.readID(row)
		if err == nil {
			err = b.Frame.CheckWidth(row)
		}
		if err == nil {
			j = b.findJob(id, j, row.Line)
			err = b.readRow(j, row)
		}
		if err != nil {
			err = b.Frame.Report.AddInvalidCell(err)
		}
		if err == nil && len(b.in.Jobs) > shop.MaxJobs {
			err = b.schema.CheckSize(len(b.in.Jobs), 0)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (b *builder) readID(row cells.Row) (string, error) {
	cell, err := b.Parser.Text(b.Frame.ID, row)
	id := values.UnescapeText(cell)
	for _, c := range b.idSuffixes {
		suffix := values.UnescapeText(c.Cell(row))
		if suffix != "" && id == "" && b.Frame.ID != nil { // the next line of the order above
			id = b.lastOrder
		}
		if c == b.idSuffixes[0] && id != "" {
			b.lastOrder = id
		}
		if suffix != "" {
			id = strings.TrimSpace(id + " " + suffix)
		}
	}
	return id, err
}

// findJob returns the index of the job that a row belongs to, which may be a new one.
func (b *builder) findJob(id string, previous, line int) int {
	key := id
	if b.Assignment.FoldsIDs {
		key = strings.ToLower(id)
	}
	if j, isKnown := b.jobIndexByID[key]; isKnown {
		if first := b.in.Jobs[j].ID; first != id {
			b.Frame.Report.WarnOncef("id case", b.Frame.Report.AboutRow(shop.Assumed, line),
				"%s and %s were read as one job", textformat.Quote(first), textformat.Quote(id))
		}
		return j
	}
	switch {
	case cells.IsFilled(id) && b.jobIndexByID != nil:
		b.jobIndexByID[key] = len(b.in.Jobs)
	case cells.IsFilled(id):
	case b.jobIndexByID != nil && b.schema.Has(shop.Steps) && b.Frame.ID != nil && previous >= 0:
		return previous
	default:
		id = shop.JobID(len(b.in.Jobs))
		b.unnamedCount++
	}
	b.in.Jobs, b.drafts = append(b.in.Jobs, shop.Job{ID: id}), append(b.drafts, jobDraft{line: line})
	job := &b.in.Jobs[len(b.in.Jobs)-1]
	for i := range b.Assignment.Sources {
		if source := &b.Assignment.Sources[i]; source.Optional && source.Numeric() && source.Absent() != 0 {
			job.Set(source.Name, shop.PerMachine{source.Absent()})
		}
	}
	return len(b.in.Jobs) - 1
}

// readRow reads what a row says of its job. It returns only an error that ends the reading.
func (b *builder) readRow(j int, row cells.Row) error {
	job, draft := &b.in.Jobs[j], &b.drafts[j]
	quantityRow := b.work.findQuantityRow(row, draft)
	state, err := b.progress.read(row, quantityRow)
	if err != nil {
		return err
	}
	if state.isFinished {
		b.finishedLines = append(b.finishedLines, row.Line)
	}
	draft.hasOpenRow = draft.hasOpenRow || !state.isFinished
	// The row of a finished step may hold the job's fields, but an error in it does not matter.
	check := func(err error) error {
		if err == nil || state.isFinished {
			return nil
		}
		return b.Frame.Report.AddInvalidCell(err)
	}
	var step *stepDraft
	if b.routing != nil {
		step, err = b.routing.addRow(j, row, quantityRow, &state)
	} else if !state.isFinished {
		err = b.readDurations(job, row, quantityRow, &state)
	}
	if err := check(err); err != nil {
		return err
	}
	for i := range b.Assignment.Sources {
		if err := check(b.readSource(j, i, step, row)); err != nil {
			return err
		}
	}
	b.notes.read(job, step, row)
	return check(b.readCommonColumns(row))
}

// finish completes and validates the instance, once all rows are read.
func (b *builder) finish() error {
	if b.routing != nil {
		if err := b.routing.finish(); err != nil || b.Frame.Report.HasErrors() {
			return err
		}
	}
	if err := b.removeFinishedJobs(); err != nil {
		return err
	}
	b.resolvePredecessors()
	if err := b.checkSettings(); err != nil {
		return err
	}
	limitRunningSteps(b.in, b.Overrides, b.Frame.Report)
	return b.in.Complete(b.Overrides)
}

func (b *builder) removeFinishedJobs() error {
	openCount := 0
	for j, draft := range b.drafts {
		if !draft.hasOpenRow {
			b.finishedIDs[b.in.Jobs[j].ID] = true
			continue
		}
		b.in.Jobs[openCount], b.drafts[openCount] = b.in.Jobs[j], draft
		openCount++
	}
	b.in.Jobs, b.drafts = b.in.Jobs[:openCount], b.drafts[:openCount]
	if len(b.finishedLines) > 0 {
		b.Selection.Remove(b.Frame, b.finishedLines, reading.Finished)
		b.Frame.Report.Warnf(b.Frame.Report.AboutRow(shop.Ignored, b.finishedLines[0]),
			"left out as finished, closed or cancelled: %s, the first on %s",
			textformat.Count(len(b.finishedLines), "row"), b.Frame.Report.RowName(b.finishedLines[0]))
	}
	if openCount == 0 {
		return b.Frame.HeaderErrorf("", "every row of the table is finished, so there is nothing to "+
			"plan").WithKind(shop.Missing)
	}
	return nil
}

// resolvePredecessors splits each list of predecessors, now that the ids are known: an id may itself hold a comma.
// It drops the predecessors that are finished.
func (b *builder) resolvePredecessors() {
	if b.Frame.Columns.First("after") == nil {
		return
	}
	ids := make(map[string]string, len(b.in.Jobs)) // by spelling
	for j := range b.in.Jobs {
		ids[strings.ToLower(b.in.Jobs[j].ID)] = b.in.Jobs[j].ID
	}
	for j := range b.in.Jobs {
		ids[b.in.Jobs[j].ID] = b.in.Jobs[j].ID
	}
	for j := range b.in.Jobs {
		job, isListed := &b.in.Jobs[j], map[string]bool{}
		lists := job.After
		job.After = nil
		for _, list := range lists {
			names := []string{list}
			if ids[list] != list && !b.finishedIDs[list] {
				names = cells.SplitList(list)
			}
			for _, name := range names {
				if ids[name] != name && ids[strings.ToLower(name)] != "" {
					name = ids[strings.ToLower(name)]
				}
				if !isListed[name] && (ids[name] == name || !b.finishedIDs[name]) {
					job.After, isListed[name] = append(job.After, name), true
				}
			}
		}
	}
}

// readCommonColumns reads the columns that repeat a setting of the shop.
func (b *builder) readCommonColumns(row cells.Row) error {
	for _, c := range b.Settings.CommonColumns {
		if !cells.IsFilled(c.Cell(row)) {
			continue
		}
		value, err := b.fields.readTimestamp(c.Cell(row), c, row)
		if err != nil {
			return err
		}
		if first := b.Overrides[c.Field]; cells.IsFilled(first) && first != value.String() {
			return b.Frame.CellErrorf(row.Line, c, c.Field,
				"is %s here and %s above, but the %s problem has one for all jobs; make them the same, or set %s",
				textformat.Quote(c.Cell(row)), first, b.schema.Problem, c.Field)
		}
		b.Overrides[c.Field] = value.String()
	}
	return nil
}

func (b *builder) checkSettings() error {
	for _, setting := range b.schema.Settings {
		switch {
		case setting.Optional || cells.IsFilled(b.Overrides[setting.Name]):
		case setting.Nullable: // the instance's validation knows whether it is needed
			b.in.Set(setting.Name, setting.Absent())
		default:
			return shop.Errorf(setting.Name, "is missing; the table does not hold it, so set %s: %s",
				setting.Name, strings.ToLower(setting.Help)).WithKind(shop.Missing)
		}
	}
	if b.schema.Has(shop.Factories) && b.in.Machines == nil && !cells.IsFilled(b.Overrides["machines"]) {
		return shop.Errorf("machines", "no column names a factory; head the durations F1, F2, …, or set machines "+
			"to a count "+
			"for each factory, such as 2,3").WithKind(shop.Missing)
	}
	return nil
}
