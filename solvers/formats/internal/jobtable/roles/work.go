package roles

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// assignWork decides between a duration, a quantity times a unit time, and a quantity divided by a rate.
func assignWork(a assigner) {
	if batchSize := a.Columns.First(reading.BatchSize); batchSize != nil && !batchSize.IsChosen() &&
		a.Columns.First(reading.Quantity) == nil && batchSize.Has(header.Batch) {
		batchSize.Field, batchSize.Why = reading.Quantity, "no other column holds a quantity"
	}
	if base := a.Columns.First(reading.BaseQuantity); base != nil && base.Rank == header.Loose &&
		a.Columns.First(reading.Quantity) == nil {
		base.Field, base.Why = reading.Quantity, "no other column holds a quantity"
	}
	findPerPieceDuration(a)
	formula := chooseFormula(a.Columns)
	for _, field := range []string{"duration", reading.UnitTime, reading.Rate} {
		for _, c := range a.Columns.Holding(field) {
			if field != formula {
				c.KeepAsNote("another column holds the duration")
			}
		}
	}
	hasQuantity := a.Columns.First(reading.Quantity) != nil
	for _, c := range a.Columns.Holding(reading.UnitTime) {
		if !hasQuantity && c.PerPieces <= 1 {
			c.Field = "duration"
			a.Report.WarnOncef("each", c.Warning(shop.Assumed),
				"no column holds a quantity, so %s was taken for the whole duration", c.Label())
		}
	}
	checkBatches(a)
	checkBaseQuantity(a)
	checkQuantityUnits(a)
	hasDuration := map[string]bool{"": true}
	for _, c := range a.Columns.Providing("duration") {
		hasDuration[strings.ToLower(c.Machine)] = true
	}
	for _, c := range a.Columns.Holding(reading.Setup) {
		if !hasDuration[strings.ToLower(c.Machine)] && !c.MaybeRemark {
			c.KeepAsNote("")
		}
	}
}

// chooseFormula returns the role from which durations are computed: the one that the user chose, or else the most
// direct one.
func chooseFormula(columns frame.Columns) string {
	for _, isEligible := range []func(*frame.Column) bool{
		(*frame.Column).IsChosen,
		func(c *frame.Column) bool { return !c.MaybeRemark && len(c.Values) > 0 },
		func(*frame.Column) bool { return true },
	} {
		for _, field := range []string{"duration", reading.UnitTime, reading.Rate} {
			if columns.Holding(field).Any(isEligible) {
				return field
			}
		}
	}
	return ""
}

// findPerPieceDuration checks whether a header such as "Run time" stands over the time of one piece. A column of
// totals can prove it. If the values only suggest it, the user is asked.
func findPerPieceDuration(a assigner) {
	quantity, durations := a.Columns.First(reading.Quantity), a.Columns.Holding("duration")
	if quantity == nil || quantity.Max <= 1 || len(durations) == 0 || a.Columns.First(reading.UnitTime) != nil ||
		a.Columns.First(reading.Rate) != nil || durations.Any((*frame.Column).IsChosen) {
		return
	}
	c, setup := durations[0], a.Columns.First(reading.Setup)
	if len(durations) > 1 && c.Machine != "" && durations[1].Machine != "" && !c.MaybeRemark {
		// A time for each machine beside a quantity is as often for one piece as for the lot.
		if !a.HasStages && !a.Schema.Has(shop.Line) || quantity.IsChosen() {
			return
		}
		a.AskRole(quantity, []string{reading.Quantity, reading.Note},
			"stands beside a time for each machine; say in columns that it is quantity if those times are for one "+
				"piece, or else note")
		return
	}
	for _, total := range a.Columns.Filter(func(total *frame.Column) bool {
		return total != c && total.Has(header.Total)
	}) {
		if isProduct(a.sample, total, c, quantity, setup) {
			c.Field, c.Why = reading.UnitTime, "times "+quantity.Label()+", it gives "+total.Label()
			return
		}
	}
	if c.Has(header.Total) || strings.EqualFold(c.Header, "duration") || c.NumberCount == 0 {
		return
	}
	isTiny := c.Max < 1 && quantity.Sum >= 5*float64(quantity.NumberCount)
	isBelowSetup := setup != nil && setup.Unit == c.Unit && 2*c.Sum < setup.Sum
	isSeconds := c.Unit.Seconds() == 1 && c.Max < 600
	if isTiny || isBelowSetup || isSeconds || isIndependentOfQuantity(a, c, quantity) {
		a.AskRole(c, []string{reading.UnitTime, "duration"}, "may be the time for one piece of %s, or for all",
			quantity.Label())
	}
}

// isProduct reports whether total = time × quantity in every row, with or without the setup, in some unit.
func isProduct(sample frame.Sample, total, time, quantity, setup *frame.Column) bool {
	return slices.ContainsFunc([]float64{1, 60, 3600}, func(scale float64) bool {
		return total.NumberCount > 0 && !slices.ContainsFunc(sample, func(row cells.Row) bool {
			sum, _ := total.Number(row)
			each, _ := time.Number(row)
			count, _ := quantity.Number(row)
			added, _ := setup.Number(row)
			product := float64(each * count)
			isClose := func(value float64) bool { return math.Abs(value-sum) <= 0.02*sum }
			return !isClose(product/scale) && !isClose((product+added)/scale) && !isClose(product/scale+added)
		})
	})
}

// isIndependentOfQuantity reports whether one item has the same time on a machine for different quantities, and never
// different times.
func isIndependentOfQuantity(a assigner, time, quantity *frame.Column) bool {
	item := a.Columns.Find(func(c *frame.Column) bool { return c.Has(header.Item) && c != a.ID && c.Is(reading.ID) })
	if item == nil {
		return false
	}
	rows, keys := grouping{a.sample}, frame.Columns{item, a.Columns.First(reading.Step),
		a.Columns.First(reading.Machine)}
	return rows.determines(keys, frame.Columns{time}) && !rows.determines(keys, frame.Columns{quantity})
}

// checkBatches asks where a batch size and the time do not clearly belong together.
func checkBatches(a assigner) {
	work, batchSize := a.Columns.Providing("duration"), a.Columns.First(reading.BatchSize)
	if len(work) == 0 || a.Columns.First(reading.Quantity) == nil {
		if batchSize != nil {
			batchSize.KeepAsNote("")
		}
		return
	}
	c := work[0]
	switch {
	case batchSize == nil && c.Field == reading.UnitTime && c.PerBatch && c.Has(header.Per) && !c.IsChosen() &&
		!strings.Contains(strings.ToLower(c.Header), "cycle"):
		a.AskRole(c, []string{"duration", reading.UnitTime},
			"is the time of a batch, but no column holds the batch size")
	case batchSize == nil:
	case c.Field == "duration" && !c.IsChosen() && len(work) == 1:
		a.AskRole(c, []string{reading.UnitTime, "duration"},
			"may be the time for each batch of %s, or for the whole quantity",
			batchSize.Label())
	case c.Field != reading.UnitTime, c.PerPieces > 0 && !batchSize.IsChosen():
		batchSize.KeepAsNote("the time is not for a batch")
	case !c.PerBatch && !c.IsChosen() && !batchSize.IsChosen() && batchSize.Has(header.Batch):
		a.AskRole(batchSize, []string{reading.BatchSize, reading.Note}, "may be the number of pieces made in each %s",
			c.Label())
	}
}

// checkBaseQuantity asks whether a duration beside a base quantity is stated for that many pieces.
func checkBaseQuantity(a assigner) {
	base, work := a.Columns.First(reading.BaseQuantity), a.Columns.Providing("duration")
	switch {
	case base == nil || len(work) == 0:
	case a.Columns.First(reading.Quantity) == nil:
		base.KeepAsNote("no column holds the whole quantity")
	case work[0].Field == "duration" && !work[0].IsChosen():
		a.AskRole(work[0], []string{reading.UnitTime, "duration"},
			"may be the time for the pieces under %s, or for the whole quantity", base.Label())
	case work[0].Field == "duration", !base.IsChosen() && (work[0].Field == reading.Rate || work[0].PerPieces > 0):
		base.KeepAsNote("the time is not for that quantity")
	}
}

// checkQuantityUnits asks about a rate or a unit time whose unit cannot be converted to that of the quantity.
func checkQuantityUnits(a assigner) {
	for _, c := range a.Columns.Providing("duration") {
		quantity := a.Columns.First(reading.Quantity)
		_, isConvertible := c.QuantityFactor(quantity)
		if quantity != nil && !c.IsChosen() && (!isConvertible || hasOtherRowUnit(a.Columns, c)) {
			a.AskRole(c, []string{reading.Note, c.Field}, "has another unit than %s; convert "+
				"one of them, or say in columns that it is %s to use the numbers as they are", quantity.Label(), c.Field)
		}
	}
}

// hasOtherRowUnit reports whether a column such as "UoM" gives some row a unit other than that of a rate or unit time.
func hasOtherRowUnit(columns frame.Columns, work *frame.Column) bool {
	expected := work.QuantityUnit()
	isOtherUnit := func(cell string) bool {
		unit, _ := header.ParseQuantityUnits(cell)
		return unit.Dimension != "" && unit != expected
	}
	return expected.Dimension != "" && columns.Any(func(c *frame.Column) bool {
		return c.Has(header.Measure) && c.IsWords() && slices.ContainsFunc(c.Distinct, isOtherUnit)
	})
}

// assignProgress finds what each column of completed or remaining work counts, and keeps the quantity only if
// something is computed from it.
func assignProgress(a assigner) {
	quantity, work := a.Columns.First(reading.Quantity), a.Columns.Providing("duration")
	for _, c := range append(a.Columns.Holding(reading.Completed), a.Columns.Holding(reading.Remaining)...) {
		c.Unit = cmp.Or(c.Unit, c.TokenUnit)
		isPerPiece := len(work) > 0 && work[0].Field != "duration"
		switch {
		case c.Form != "":
		case c.PercentCount > 0, c.Has(header.Percentage) && c.Max > 1:
			c.Form = reading.Percent
		case c.Unit != "" || c.Has(header.Time) || c.TimeCount+c.ClockCount > 0:
			c.Form = reading.Time
		case c.Has(header.Quantity), quantity != nil &&
			(isPerPiece || c.Field == reading.Completed && c.Max != 0 && !c.Has(header.Percentage) || c.Max == 0):
			c.Form = reading.Pieces
		case quantity == nil && c.Field == reading.Remaining, c.Max == 0:
			c.Form = reading.Time
		case quantity != nil && len(work) == 1 && exceeds(a.sample, c, work[0]):
			c.Form = reading.Pieces
		default:
			askProgressForm(a, c, quantity != nil)
			continue
		}
		checkProgress(a, c, quantity, work)
	}
	isUsed := func(c *frame.Column) bool {
		isProgress := c.Field == reading.Completed || c.Field == reading.Remaining
		return c.Field == reading.UnitTime || c.Field == reading.Rate || isProgress && c.Form == reading.Pieces
	}
	if quantity != nil && quantity.IsChosen() && len(work) > 1 && !work.Any((*frame.Column).IsChosen) {
		for _, c := range work {
			c.Field = reading.UnitTime
		}
	}
	if quantity != nil && !a.Columns.Any(isUsed) {
		quantity.KeepAsNote("another column holds the duration")
	}
}

func askProgressForm(a assigner, c *frame.Column, hasQuantity bool) {
	roles := []string{c.Field + " (time)", c.Field + " (percent)", reading.Note}
	if hasQuantity {
		roles = slices.Insert(roles, 0, c.Field+" (pieces)")
	}
	a.AskRole(c, roles, "may count pieces, time or a percentage of the work")
}

// checkProgress handles a column of progress that does not fit the quantity or the duration.
func checkProgress(a assigner, c, quantity *frame.Column, work frame.Columns) {
	isRemaining := c.Field == reading.Remaining
	switch {
	case c.Form == reading.Pieces && quantity == nil && isRemaining && len(work) > 0 && work[0].Is(reading.UnitTime):
		c.Field, c.Why = reading.Quantity, "no other column holds a quantity"
		for _, time := range work {
			time.Field = reading.UnitTime
		}
	case c.Form == reading.Pieces && quantity == nil:
		c.IsContradicted = c.Max > 0
		c.KeepAsNote("no column holds the whole quantity")
	case c.Form == reading.Time && isRemaining && !c.IsChosen() && len(work) == 1 && work[0].Field == "duration" &&
		c.Unit == work[0].Unit && mostlyExceeds(a.sample, c, work[0]):
		a.AskRole(c, []string{"due", reading.Remaining, reading.Note},
			"may be the time until the due date, or the work that is left")
	}
}

// exceeds reports whether some row has a larger number in c than in limit.
func exceeds(sample frame.Sample, c, limit *frame.Column) bool {
	return countExceeding(sample, c, limit) > 0
}

func mostlyExceeds(sample frame.Sample, c, limit *frame.Column) bool {
	return 2*countExceeding(sample, c, limit) >= max(c.NumberCount, 1)
}

func countExceeding(sample frame.Sample, c, limit *frame.Column) (count int) {
	for _, row := range sample {
		value, _ := c.Number(row)
		if maximum, ok := limit.Number(row); ok && value > maximum {
			count++
		}
	}
	return count
}

// assignRowUnits links each column of units to the times that it applies to: a single one to every time whose header
// has no unit, and each of several to the nearest time on its left.
func assignRowUnits(columns frame.Columns) {
	units := columns.Holding(reading.TimeUnit)
	for i, c := range columns {
		if c.Measures() != shop.Time || c.Unit != "" || header.Field(c.Field).Edge != "" || len(units) == 0 {
			continue
		}
		c.UnitColumn = cmp.Or(columns[i:].First(reading.TimeUnit), units[len(units)-1])
	}
}
