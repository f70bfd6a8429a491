package roles

import (
	"cmp"
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/statement"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/values"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// checkHeadersAgainstValues withdraws each meaning that the values contradict, and infers those that they show.
func checkHeadersAgainstValues(t table) {
	endMergedHeaders(t.Columns)
	releaseStageNames(t.Columns)
	hasResults := t.Columns.Any(func(c *frame.Column) bool {
		return c.Fields == nil && c.Has(header.End) && c.HasOnly(header.End|header.Time) || isResult(c) && !c.IsPlain()
	})
	for _, c := range t.Columns {
		switch {
		case c.IsChosen():
		case holdsTimeUnits(c):
			c.Infer(reading.TimeUnit, "it holds units of time")
		case c.Is(reading.Completed) && holdsFlags(c):
			c.Infer(reading.State, "it marks what is done")
		case (c.Is(reading.Step) || c.Is(reading.StepName)) && holdsStatuses(c):
			c.Infer(reading.State, "it holds statuses")
		case c.FlagKind() == header.ClosingFlag:
			c.Infer(reading.State, "it marks what is closed")
		case c.FlagKind() != header.NoFlag && !c.Is(reading.State):
			c.Infer(reading.Note, "") // the audit asks whether it excludes rows
		case c.Suggests(header.MinLag) && !c.Has(header.Process) && c.IsNumeric() && c.Min == 0 && c.Max == 0:
			c.Infer(reading.Note, "it holds only zeros")
		case isResult(c) && (hasResults || !c.IsPlain()):
			c.Infer(reading.Note, "it is a result of a schedule")
		case c.IsData() && isContradicted(c):
			withdrawMeaning(c)
		}
	}
	inferDuration(t.Columns)
}

// isResult reports whether a header names a figure that a schedule produces, such as tardiness or completion time.
func isResult(c *frame.Column) bool {
	return c.Has(header.Result) && c.Rank != header.Usual &&
		c.HasOnly(header.Result|header.Time|header.TimeUnit|header.Order|header.Total) && c.IsNumeric()
}

func holdsTimeUnits(c *frame.Column) bool {
	isNamed := c.Has(header.Measure) || c.Is(reading.Quantity)
	isUnit := func(cell string) bool {
		return notation.UnitOf(cell) != "" && (isNamed || len(cell) > 1 || cell == "h" || cell == "H")
	}
	return cells.All(c.Distinct, isUnit) && (isNamed || c.Fields == nil && len(c.Distinct) > 1)
}

// holdsStatuses reports whether a column has several values, and each is a known status.
func holdsStatuses(c *frame.Column) bool {
	return len(c.Distinct) > 1 && cells.All(c.Distinct, func(cell string) bool { return header.ParseStatus(cell) != "" })
}

// holdsFlags reports whether a column says only whether work is done: by yes and no, by 0 and 1, or by a date.
func holdsFlags(c *frame.Column) bool {
	isFlag := func(cell string) bool { return header.IsFlag(cell) || header.ParseStatus(cell) != "" }
	return c.HasOnly(header.Done|header.Order|header.Step|header.Task) && c.Form == "" && c.PercentCount == 0 &&
		(c.DateCount == len(c.Values) || cells.All(c.Distinct, isFlag))
}

// isContradicted reports whether the values are not what the header suggests, as "Express" is under "Delivery".
// Under a field's usual name such values are invalid cells instead, which are reported with their location.
func isContradicted(c *frame.Column) bool {
	hasOnlyWords := c.TextCount > 0 && c.NumberCount+c.DateCount+c.PriorityCount == 0
	switch {
	case c.Is(reading.Machine): // "Machines" may count them
		return c.Rank == header.Loose && statement.MachinesWords.Within(c.Header) && c.NumberCount > 0 &&
			c.TextCount == 0 && (c.Min == c.Max || c.ByTokens) &&
			!strings.ContainsAny(strings.Join(c.Distinct, ""), ",;")
	case c.Is(reading.State): // "State" may be part of an address
		isKnown := func(cell string) bool { return header.ParseStatus(cell) != "" }
		return !slices.ContainsFunc(c.Distinct, isKnown) &&
			(len(c.Distinct) < 2 || strings.EqualFold(c.Header, "state")) &&
			!c.Has(header.Done)
	case c.Is(reading.TimeUnit):
		return hasOnlyWords && !slices.ContainsFunc(c.Distinct, func(cell string) bool {
			return notation.UnitOf(cell) != ""
		})
	case c.IsText():
		return false
	case c.ByTokens && header.Field(c.Fields[0]).Edge == "" && c.DateCount > c.NumberCount:
		return true
	case header.IsTableField(c.Fields[0]) && !c.IsWork(), c.Is("size"), c.Rank == header.Vague, c.ByTokens,
		c.Machine != "" && c.Rank != header.Usual:
		return hasOnlyWords
	}
	return hasOnlyWords && c.Rank > header.Usual && !slices.ContainsFunc(c.Distinct, notation.HasDigit)
}

func withdrawMeaning(c *frame.Column) {
	field := c.Fields[0]
	c.IsContradicted = c.IsPriority || c.Rank <= header.Loose && c.Machine == "" && !c.IsText() &&
		!header.IsTableField(field)
	switch {
	case c.IsPriority:
		field = "priority"
	case field == reading.Machine:
		c.Hints = []string{reading.MachineCapacity}
	}
	c.Why = "its cells are no " + field
	c.Meaning, c.Machine = header.Meaning{}, header.MachineName(c.Header)
}

// endMergedHeaders detaches a column from the header on its left, if it is not a machine. A text file does not show
// where a merged cell ends.
func endMergedHeaders(columns frame.Columns) {
	typical := typicalMax(columns.Filter(func(c *frame.Column) bool { return c.Machine != "" && c.NumberCount > 0 }))
	for _, c := range columns {
		if c.Subheader == "" || c.IsChosen() {
			continue
		}
		detached := *c
		detached.Header, detached.Heading = c.Subheader, header.Parse(c.Subheader)
		if c.TextCount > c.NumberCount || whyNoMachine(&detached, typical) != "" {
			*c = detached
		}
	}
}

// isNamedWork reports whether a header certainly names the processing time of a row, on no particular machine.
func isNamedWork(c *frame.Column) bool { return c.IsPlain() && c.IsWork() }

// releaseStageNames lets "Colour", "Pin" or "Cleaning" name a machine, over numbers, in a table whose other durations
// stand under the names of machines.
func releaseStageNames(columns frame.Columns) {
	mayBeStage := func(c *frame.Column) bool {
		return c.Unit == "" && strings.EqualFold(c.Header, "work") || c.ByTokens && c.Has(header.Process)
	}
	if columns.Any(func(c *frame.Column) bool { return isNamedWork(c) && !mayBeStage(c) }) {
		return
	}
	stageCount := len(columns.Filter(func(c *frame.Column) bool { return c.Machine != "" && c.NumberCount > 0 }))
	for _, c := range columns {
		if c.Index == 0 || c.IsChosen() || c.NumberCount == 0 || c.TextCount > 0 || stageCount == 0 {
			continue
		}
		switch {
		case c.ByTokens && (mayBeStage(c) || c.IsText() && c.HasOnly(header.Machine|header.Step)) &&
			!c.Is(reading.Step):
			literal := header.ParseLiteral(c.Header)
			literal.Tokens = c.Tokens
			c.Heading = literal
		case c.Is("pin"), c.Is("family") && c.Rank == header.Loose, stageCount > 1 && mayBeStage(c):
			c.Meaning, c.Machine = header.Meaning{}, c.Header
		default:
			continue
		}
		stageCount++
	}
}

// inferDuration finds the processing time in a table in which no header names it: the time that is left, or the only
// numeric column whose header suggests a time.
func inferDuration(columns frame.Columns) {
	if columns.Any(func(c *frame.Column) bool { return c.IsWork() && !c.MaybeRemark }) {
		return
	}
	times := columns.Filter(func(c *frame.Column) bool {
		isTime := c.Suggests("duration") || c.Unit != "" || c.TimeCount == c.NumberCount
		isOpen := c.Fields == nil || c.Is(reading.Remaining) || c.Is(reading.Note) && c.Has(header.Total) || c.IsWork()
		return !c.IsChosen() && c.IsNumeric() && isTime && isOpen
	})
	if len(times) != 1 || times[0].IsWork() {
		return
	}
	c := times[0]
	hasBareNumbers := columns.Any(func(other *frame.Column) bool {
		return other != c && other.Index > 0 && other.IsNumeric() &&
			(isProbablyMachine(other) || c.Has(header.Total) && other.Fields == nil)
	})
	if !hasBareNumbers && (c.Is(reading.Remaining) || len(c.Hints) == 0 || c.Hints[0] == "duration") {
		c.Unit = cmp.Or(c.Unit, c.TokenUnit)
		c.Infer("duration", "it is the only column of times")
		if c.PerPieces > 0 || c.PerBatch {
			c.Infer(reading.UnitTime, c.Why)
		}
	}
}

// findDigitDates distinguishes 20270111, and a spreadsheet's 46398, from numbers of hours.
func findDigitDates(t table) {
	isCompactDate := func(cell string) bool {
		_, ok := notation.CompactDate(cell)
		return ok
	}
	for _, c := range t.Columns {
		isTimestamp := slices.ContainsFunc(c.Fields, func(name string) bool { return header.Field(name).Edge != "" })
		switch {
		case !isTimestamp || c.Form != "" || c.Unit != "" || c.DateCount > 0 || c.NumberCount == 0:
		case cells.All(c.Distinct, isCompactDate):
			c.Form, c.Why = reading.Date, "its digits spell dates"
		case holdsSerialDays(t, c):
			c.Form, c.Why = reading.Date, "its numbers are a spreadsheet's days"
			t.Report.Warnf(c.Warning(shop.Assumed),
				"the numbers under %s were read as a spreadsheet's dates; if they are "+
					"times, say in columns that it holds %s (number)", c.Label(), c.Fields[0])
		}
	}
}

// holdsSerialDays reports whether a column's numbers are days near the beginning, or days of these decades that are
// far larger than the total work.
func holdsSerialDays(t table, c *frame.Column) bool {
	const (
		firstDay, lastDay = 43_831, 54_789 // 2020 to 2050
		workFactor        = 10
		nearYears         = 2
	)
	if c.Min < firstDay || c.Max > lastDay {
		return false
	}
	first, _ := notation.SerialDate(c.Min)
	if years := first.Year - values.BeginDay(t.overrides).Year(); -nearYears <= years && years <= nearYears {
		return true
	}
	workPerRow, rowCount := 0.0, 0
	for _, other := range t.Columns {
		if (other.IsWork() || other.Fields == nil && other.Min < firstDay) && other.NumberCount > 0 {
			workPerRow += other.Sum / float64(other.NumberCount)
		}
	}
	for range t.LikelyJobs {
		rowCount++
	}
	return workFactor*workPerRow*float64(rowCount) < c.Min
}
