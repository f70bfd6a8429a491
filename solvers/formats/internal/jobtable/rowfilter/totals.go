package rowfilter

import (
	"math"
	"slices"
	"strings"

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

// maxSummedColumns is enough to distinguish a total from a job that equals it by chance.
const maxSummedColumns = 4

// A sum adds up some rows, in the summed columns.
type sum struct {
	rowCount int
	values   [maxSummedColumns]float64
	filled   uint // of a single row: a bit for each column that has a number
}

func (s *sum) add(other sum) {
	s.rowCount += other.rowCount
	for i, value := range other.values {
		s.values[i] += value
	}
}

// equals reports whether a single row has the values of a sum, wherever it has a number.
func (s sum) equals(others sum) bool {
	const tolerance = 1e-6
	for i, value := range others.values {
		if s.filled&(1<<i) != 0 && math.Abs(value-s.values[i]) > tolerance*max(1, value) {
			return false
		}
	}
	return s.filled != 0 && others.rowCount > 0
}

// runningSums holds the sum of all rows, and of those since the last total or heading.
type runningSums struct{ all, group sum }

func (r *runningSums) add(row sum) {
	r.all.add(row)
	r.group.add(row)
}

// A totalDetector finds totals by their numbers. A spreadsheet's total may or may not count hidden rows.
type totalDetector struct {
	frame                *frame.Frame
	parser               *values.Parser
	hasSteps, hasRepeats bool
	summed               frame.Columns
	routing              frame.Columns // a step fills one of these

	visible, withHidden runningSums
	totalCount          int
	hasJobWithoutID     bool
	lastID              string
	suspectLine         int // the last job's line, if it may be a total
}

func newTotalDetector(f *frame.Frame, assignment roles.Assignment, parser *values.Parser) *totalDetector {
	summed := append(f.Columns.Holding("duration"), f.Columns.Holding(reading.Quantity)...)
	return &totalDetector{
		frame: f, parser: parser, hasSteps: assignment.Schema.Has(shop.Steps), hasRepeats: assignment.HasRepeats,
		summed:  summed[:min(len(summed), maxSummedColumns)],
		routing: append(f.Columns.Holding(reading.Machine), f.Columns.Holding(reading.Step)...),
	}
}

// classify says why a row is not a job, or returns "". It must see every row, in order.
func (d *totalDetector) classify(row cells.Row, ahead cells.Cursor) (why reading.Reason) {
	own := d.readSum(row)
	if !d.frame.IsKept(row) {
		why = d.frame.OmissionReason(row)
		switch {
		case why != "":
		case d.isTotal(row, own, ahead):
			why = reading.Total
		case own.filled == 0 && d.isHeading(row, ahead):
			why = reading.Heading
		}
	}
	switch why {
	case "":
		d.lastID, d.suspectLine = d.frame.ID.Cell(row), 0
		d.hasJobWithoutID = d.hasJobWithoutID || d.lastID == ""
		if d.lastID == "" && !d.hasRepeats && d.visible.all.rowCount > 1 && own.equals(d.visible.all) {
			d.suspectLine = row.Line
		}
		d.visible.add(own)
		d.withHidden.add(own)
	case reading.Hidden, reading.Skipped:
		d.withHidden.add(own)
	case reading.Total:
		d.visible.group, d.withHidden.group, d.totalCount = sum{}, sum{}, d.totalCount+1
	default:
		d.visible.group, d.withHidden.group = sum{}, sum{}
	}
	return why
}

func (d *totalDetector) readSum(row cells.Row) sum {
	own := sum{rowCount: 1}
	for i, c := range d.summed {
		if value, ok := d.parser.Approximate(c, row); ok {
			own.values[i], own.filled = value, own.filled|1<<i
		}
	}
	return own
}

// isTotal accepts a row without an id if it sums those above, and an id with a word such as "total" unless the
// numbers contradict it.
func (d *totalDetector) isTotal(row cells.Row, own sum, ahead cells.Cursor) bool {
	f := d.frame
	hasID, mentionsTotal, label := cells.IsFilled(f.ID.Cell(row)), f.MentionsTotal(row), f.Label(row)
	if hasID && !mentionsTotal {
		return false
	}
	isStep := d.routing.Any(func(c *frame.Column) bool {
		return cells.IsFilled(c.Cell(row)) && !header.HasTotalWord(c.Cell(row))
	})
	if !hasID && isStep && !header.HasTotalWord(label) {
		return false
	}
	minRowCount := 2 // one row above is as likely a job of the same length
	if mentionsTotal || d.totalCount > 0 || len(d.routing) > 0 {
		minRowCount = 1
	}
	sums := []sum{d.visible.group, d.withHidden.group, d.visible.all, d.withHidden.all}
	isSum := slices.ContainsFunc(sums, func(s sum) bool { return s.rowCount >= minRowCount && own.equals(s) })
	switch {
	case !mentionsTotal:
		return isSum && f.ID != nil && (!d.hasJobWithoutID || len(d.routing) > 0)
	case isSum, own.filled == 0, own.equals(d.sumGroupBelow(ahead)),
		strings.Contains(notation.Squash(label), "subtotal"):
		return true
	case !hasID && f.ID != nil && header.HasTotalWord(label):
		return true
	}
	f.Report.WarnOncef("no total", f.Report.AboutRow(shop.Doubtful, row.Line),
		"%s (%s) does not sum the rows around it, so it was read as a job; set skip to leave it out",
		f.Report.RowName(row.Line), textformat.Quote(label))
	return false
}

// sumGroupBelow sums the rows down to the next total.
func (d *totalDetector) sumGroupBelow(ahead cells.Cursor) (group sum) {
	var row cells.Row
	for {
		if more, _ := ahead.Next(&row); !more || d.frame.MentionsTotal(row) {
			return group
		}
		group.add(d.readSum(row))
	}
}

func (d *totalDetector) warnAboutLastRow() {
	if findings := d.frame.Report; d.suspectLine > 0 {
		findings.Warnf(findings.AboutRow(shop.Doubtful, d.suspectLine),
			"%s sums the rows above, but was read as a job; remove it if it is a total",
			findings.RowName(d.suspectLine))
	}
}
