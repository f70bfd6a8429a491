package roles

import (
	"cmp"
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// A keyReading is one way to divide the rows into jobs and to order each job's steps. Either column may be nil.
// Its score is the sum of the evidence from both headers and from the structure of the rows.
type keyReading struct {
	id, step *frame.Column
	jobs     grouping
	score    float64
}

// The evidence of a header, for the id and for the step.
const (
	scoreOrder       = 6   // "Work order", "Job no."
	scoreBareID      = 5.5 // "ID", which may number the rows
	scoreTask        = 5
	scoreName        = 3 // "Item", "Name", or a header that only suggests an id
	scoreFirstColumn = 2
	scoreStepNumber  = 6 // "Operation" over numbers
	scoreStepLabel   = 3 // "Operation" over words, or "Task" over numbers
	scoreStepHint    = 1.5
)

// The evidence of the structure.
const (
	scoreUniqueSteps   = 4    // no job has a step twice
	scoreExplainedTies = 2    // rows with one step differ in their machine, or repeat each other
	scoreConstantStep  = -6   // the step column has one value
	scoreMissingStep   = -2.5 // ids repeat, and nothing orders their rows

	// rivalMargin is the difference in score below which a second reading is plausible.
	rivalMargin = 2.5
	// maxCandidates bounds the columns that are tried for each key.
	maxCandidates = 8
)

// A candidate is a column that may hold a key, with the evidence of its header.
type candidate struct {
	column *frame.Column
	score  float64
}

// chooseKeys sets the id and step columns of the best reading, and asks if a plausible one gives other jobs.
func chooseKeys(t table) {
	inferMachineColumn(t)
	readings := scoreKeyReadings(t)
	best := readings[0]
	for _, other := range readings[1:] {
		if other.id != nil && best.id != nil && other.step == best.step && other.id.Is(reading.ID) &&
			other.id.Rank < best.id.Rank && other.jobs.equals(best.jobs) {
			best.id = other.id // the same jobs, under a more usual header
		}
	}
	isCertain := best.id == nil || len(best.jobs.repeated()) == 0 || best.id.IsChosen() || namesOrder(best.id) ||
		best.id.Is(reading.ID) && best.id.IsUnique() ||
		best.step != nil && best.jobs.restarts(best.step) ||
		!t.Columns.Any(func(c *frame.Column) bool { return c != best.id && c.Is(reading.ID) }) &&
			(best.id.Is(reading.ID) || best.id.Is(reading.Step) || best.id.Index == 0 && best.step != nil)
	applyKeys(t, best)
	if !isCertain {
		askKey(t, best.id, reading.ID, "repeats; say whether its rows are the steps of one job, or it is a note")
		return
	}
	for _, rival := range readings[1:] {
		switch {
		case best.score-rival.score >= rivalMargin:
		case rival.id != nil && !rival.jobs.equals(best.jobs):
			askKey(t, rival.id, reading.ID, "may identify the jobs, and groups the rows otherwise than "+
				labelOf(best.id))
		case rival.step != nil && rival.id == best.id && !best.jobs.sameOrder(best.step, rival.step):
			askKey(t, rival.step, reading.Step,
				"may order the steps, and orders them otherwise than "+labelOf(best.step))
		}
	}
	findOrderLines(t, best)
}

func labelOf(c *frame.Column) string {
	if c == nil {
		return "the file does"
	}
	return c.Label()
}

func askKey(t table, c *frame.Column, role, text string) {
	field := c.Field
	t.AskRole(c, []string{role, reading.Note}, "%s", text)
	c.Field = field // the provisional reading continues
}

func namesOrder(c *frame.Column) bool { return c.Is(reading.ID) && c.Has(header.Order|header.Batch) }

// scoreKeyReadings returns all readings, the best first.
func scoreKeyReadings(t table) []keyReading {
	machines := t.Columns.Meaning(reading.Machine)
	work := t.Columns.Filter(func(c *frame.Column) bool { return c.IsWork() })
	steps := listCandidates(t, reading.Step, scoreStepHeader)
	hasUniqueID := t.Columns.Any(func(c *frame.Column) bool {
		_, isCandidate := scoreIDHeader(t, c)
		return isCandidate && c.Is(reading.ID) && c.IsUnique() && len(c.Values) > 0
	})
	var readings []keyReading
	for _, id := range listCandidates(t, reading.ID, scoreIDHeader) {
		jobs := groupBy(t.sample, id.column)
		repeated := jobs.repeated()
		for _, step := range steps {
			r := keyReading{id: id.column, step: step.column, jobs: jobs, score: id.score}
			isNamedID := r.id != nil && (r.id.Is(reading.ID) || r.id.Suggests(reading.ID))
			switch {
			case r.step == nil && len(repeated) == 0:
			case r.step == nil && len(machines) == 0 && !r.id.IsChosen() && !r.id.IsUnique() && hasUniqueID:
				continue // with no steps and no machines, a repeated column only classifies the jobs
			case r.step == nil && (isNamedID || len(machines) > 0 && id.score > 0):
				r.score += scoreMissingStep + min(1, max(0, scoreName-id.score)) // a first column still beats no id
			case r.step == nil, r.id == r.step, r.id == nil:
				continue
			case len(repeated) == 0 && (!namesOrder(r.id) || !r.step.Is(reading.Step)) && !r.step.IsChosen():
				continue
			case !r.step.IsChosen() && !r.step.Is(reading.Step) && (len(machines) == 0 || step.score == 0) &&
				!jobs.restarts(r.step):
				continue
			case len(r.step.Distinct) == 1 && len(repeated) > 0:
				r.score += step.score + scoreConstantStep
			case repeated.isUnique(r.step):
				r.score += step.score + scoreUniqueSteps
			case repeated.determines(append(frame.Columns{r.step}, machines...), work):
				r.score += step.score + scoreExplainedTies
			case isNamedID:
				r.score += step.score
			default:
				continue
			}
			readings = append(readings, r)
		}
	}
	if len(readings) == 0 {
		id := t.Columns.Find(func(c *frame.Column) bool { return c.IsChosen() && c.Is(reading.ID) })
		return []keyReading{{id: id, jobs: groupBy(t.sample, id)}}
	}
	slices.SortStableFunc(readings, func(a, b keyReading) int { return cmp.Compare(b.score, a.score) })
	return readings
}

// listCandidates returns the column that the user chose for a role, or else the best columns and the choice of none.
func listCandidates(t table, role string, score func(table, *frame.Column) (float64, bool)) []candidate {
	if c := t.Columns.Find(func(c *frame.Column) bool { return c.IsChosen() && c.Is(role) }); c != nil {
		return []candidate{{c, scoreOrder}}
	}
	var candidates []candidate
	for _, c := range t.Columns {
		if value, ok := score(t, c); ok && !c.IsChosen() {
			candidates = append(candidates, candidate{c, value})
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	return append(candidates[:min(len(candidates), maxCandidates)], candidate{})
}

// groupWords identify a job only in a table that has no order number.
var groupWords = notation.SetOf("lot lote los batch charge route routing project")

// scoreIDHeader returns the evidence that a column identifies the jobs, and whether it can.
func scoreIDHeader(t table, c *frame.Column) (float64, bool) {
	const minSerial = 1000
	hasNamedID := t.Columns.Any(func(c *frame.Column) bool { return c.Is(reading.ID) })
	isFirst := c == t.Columns.Find(func(c *frame.Column) bool { return len(c.Values) > 0 })
	isIntegers := cells.All(c.Distinct, notation.IsDigits)
	isKey := c.IsWords() || isIntegers
	switch {
	case c.Is(reading.ID) && len(c.Values) == 0:
		return 0.5, true
	case len(c.Distinct) == 1 && t.Columns.Any(func(other *frame.Column) bool {
		return other.Is(reading.ID) && len(other.Distinct) > 1
	}):
		return 0, false
	case namesOrder(c) && groupWords.Within(c.Header) && t.Columns.Any(func(other *frame.Column) bool {
		return other.Is(reading.ID) && other.Has(header.Order|header.Task) && !groupWords.Within(other.Header)
	}):
		return scoreName, true
	case namesOrder(c) && namesOperations(t, c):
		return scoreName, true
	case namesOrder(c):
		return scoreOrder, true
	case c.Is(reading.Step) && isFirst && strings.EqualFold(c.Header, "OP") && len(t.Columns.Meaning(reading.Step)) > 1:
		return scoreTask, true // in Portuguese and Spanish, a production order
	case c.Is(reading.ID) && c.Has(header.Item):
		return scoreName, !t.Columns.Any(func(other *frame.Column) bool {
			return namesOrder(other) && len(other.Values) > 0
		})
	case c.Is(reading.ID) && c.Has(header.Task):
		return scoreTask, true
	case c.Is(reading.ID) && c.Rank == header.Usual:
		return scoreBareID, true
	case c.Is(reading.ID) && c.Rank == header.Symbol:
		return scoreFirstColumn, true
	case c.Is(reading.ID):
		return scoreName, true
	case c.Is("key"):
		return scoreFirstColumn, !hasNamedID
	case c.Rank == header.Loose && (c.Is(reading.Step) || c.Is(reading.StepName) || c.Is("family") && !t.hasSetups()):
		return scoreFirstColumn, isFirst && !hasNamedID &&
			(c.IsWords() || c.IsUnique() && c.Is(reading.Step) && c.Has(header.Identifier))
	case c.Fields != nil || !isKey:
		return 0, false
	case c.Suggests(reading.ID) && !c.Has(header.Inert|header.Time|header.TimeUnit|header.Quantity|header.Date):
		return scoreName, !hasNamedID || !c.IsUnique()
	case isFirst && !hasNamedID && (c.IsWords() || c.Min >= minSerial && c.IsUnique()):
		return scoreFirstColumn, true
	}
	return 0, !c.Has(inertConcepts) && !c.IsUnique() && !t.Columns.Any(namesOrder)
}

// namesOperations reports whether a column such as "Work order" holds the names of operations: repeated words, each
// with one machine, beside a column of order numbers.
func namesOperations(t table, c *frame.Column) bool {
	machines := t.Columns.Meaning(reading.Machine)
	hasOrderNumbers := t.Columns.Any(func(other *frame.Column) bool {
		return namesOrder(other) && cells.All(other.Distinct, notation.HasDigit)
	})
	return hasOrderNumbers && len(machines) == 1 && len(machines[0].Distinct) > 1 && !c.IsUnique() &&
		!slices.ContainsFunc(c.Distinct, notation.HasDigit) && grouping{t.sample}.determines(frame.Columns{c}, machines)
}

// scoreStepHeader returns the evidence that a column orders the steps, and whether it can.
func scoreStepHeader(_ table, c *frame.Column) (float64, bool) {
	isNumbered := holdsStepNumbers(c)
	switch {
	case c.Is(reading.Step) && isNumbered && c.Rank == header.Usual:
		return scoreStepNumber + 0.5, true
	case c.Is(reading.Step) && isNumbered:
		return scoreStepNumber, true
	case c.Is(reading.Step), c.Is(reading.ID) && c.Has(header.Task) && isNumbered:
		return scoreStepLabel, len(c.Values) > 0
	case c.Is(reading.ID) && c.Has(header.Task), c.Fields == nil && c.Suggests(reading.Step) && isNumbered:
		return scoreStepHint, true
	}
	return 0, c.Fields == nil && isNumbered && !c.Has(inertConcepts) && c.Unit == "" && len(c.Hints) == 0
}

func holdsStepNumbers(c *frame.Column) bool {
	return cells.All(c.Distinct, func(cell string) bool {
		_, ok := header.ParseStepNumber(cell)
		return ok
	})
}

func applyKeys(t table, best keyReading) {
	if best.step != nil && !best.step.Is(reading.Step) {
		best.step.Infer(reading.Step, "it orders the rows of each job")
	}
	for _, c := range t.Columns {
		switch {
		case c == best.id || c == best.step:
		case c.Is(reading.ID):
			c.KeepAsNote("")
		case c.Is(reading.Step) && best.step != nil && holdsStepNumbers(c) && !c.IsChosen():
			c.Infer(reading.Note, "another column orders the steps")
		}
	}
	t.ID = best.id
	if best.id == nil {
		return
	}
	if !best.id.Is(reading.ID) {
		best.id.Infer(reading.ID, "its values identify the jobs")
		t.Report.Warnf(best.id.Warning(shop.Assumed), "the column %s was taken for the jobs' ids", best.id.Label())
	}
	best.id.Field = reading.ID
}

// findOrderLines finds a column that divides an order into several jobs, such as its item or its line number.
func findOrderLines(t table, best keyReading) {
	repeated := best.jobs.repeated()
	if len(t.Columns.Meaning(reading.IDSuffix)) > 0 || best.step != nil && repeated.isUnique(best.step) {
		return
	}
	machines := t.Columns.Meaning(reading.Machine)
	work := t.Columns.Filter(func(c *frame.Column) bool { return c.IsWork() })
	if best.step != nil && repeated.determines(frame.Columns{best.step}, slices.Concat(machines, work)) {
		return // a step is repeated for each of its components
	}
	for _, c := range t.Columns {
		isLine := c.Has(header.Item) || c.Is(reading.ID) && len(c.Distinct) > 1 ||
			c.Has(header.Equipment) && c.IsNumeric() && len(machines) > 0
		isFree := c.Fields == nil || c.Is(reading.ID) || c.Is("family") && c.Rank == header.Loose && best.step != nil
		if c == best.id || c.IsChosen() || !isLine || !isFree || !repeated.varies(c) ||
			namesOrder(c) && namesOperations(t, c) {
			continue
		}
		switch {
		case best.step != nil && !repeated.isUnique(c, best.step) &&
			!repeated.isUnique(slices.Concat(machines, frame.Columns{c, best.step})...):
			continue
		case best.step != nil && !groupBy(t.sample, best.id, c).restarts(best.step), best.step == nil &&
			len(machines) > 0:
			t.AskRole(c, []string{reading.IDSuffix, reading.Note},
				"differs between the rows of one %s, which may be separate jobs or the steps of one", best.id.Label())
		}
		c.Infer(reading.IDSuffix, "it distinguishes the lines of an order")
		c.Field = reading.IDSuffix
		return
	}
}

// inferMachineColumn accepts a header such as "Line" or "Press" for the machine, if no other names it and the values
// are like the names of machines.
func inferMachineColumn(t table) {
	if len(t.Columns.Meaning(reading.Machine)) > 0 {
		return
	}
	hasSteps := len(t.Columns.Meaning(reading.Step)) > 0
	found := t.Columns.Filter(func(c *frame.Column) bool {
		isNamed := c.Has(header.Equipment) && c.HasOnly(header.Equipment|header.Identifier|header.Planned|header.Run)
		return c.Fields == nil && isNamed && c.IsWords() && !c.IsUnique() &&
			(hasSteps || cells.All(c.Distinct, notation.HasDigit))
	})
	if len(found) == 1 {
		found[0].Infer(reading.Machine, "it names a few machines")
	}
}
