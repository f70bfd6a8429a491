package roles

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/report"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/statement"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// maxComparedMachines bounds the quadratic comparison of columns. A wider table is certainly one of machines.
const maxComparedMachines = 50

// auditMachineColumns asks about each column that became a machine, but whose header or values suggest another role.
func (u auditor) auditMachineColumns() {
	if len(u.work) < 2 || len(u.work) > maxComparedMachines {
		return
	}
	hasEvidence := u.work.Any(func(c *frame.Column) bool {
		return c.Why != whyBareMachine || isProbablyMachine(c) || len(c.Values) < len(u.sample)
	}) || slices.ContainsFunc(u.Statements, isMachinesStatement)
	for _, c := range u.work {
		if c.Machine != "" && c.Partner == nil && isBesideMachineColumn(u.Columns, c) {
			u.AskRole(c, []string{c.Field, reading.Setup, reading.Teardown, reading.Note},
				"is one of several times; say in columns what it holds")
			continue
		}
		if c.IsChosen() || c.Machine == "" || c.Partner != nil || c.Why != whyBareMachine && !c.MaybeRemark ||
			header.NamesMachine(c.Machine) {
			continue
		}
		isHinted := !c.Has(header.Process) && slices.ContainsFunc(c.Hints, func(role string) bool {
			return !slices.Contains([]string{"duration", reading.Machine, reading.Step, reading.ID, "family",
				header.Tool, header.Requirements}, role)
		})
		isUnnamed := c.Why == whyBareMachine && !isProbablyMachine(c)
		isOutlier := u.exceedsOtherMachines(c) || IsGeneral(u.Schema) && (!hasEvidence || u.hasOtherScale(c))
		if !isHinted && (!isUnnamed || !isOutlier) {
			continue
		}
		roles := u.filterFree(c.Hints...)
		if !hasEvidence && IsGeneral(u.Schema) { // no column is like a machine, so one of them is the duration
			roles = appendNew(roles, "duration", reading.UnitTime)
		}
		roles = appendNew(roles, header.Format(c.Field, c.Machine))
		if IsGeneral(u.Schema) {
			roles = appendNew(appendNew(roles,
				u.filterFree("due", "release", "weight", reading.Rank, reading.Quantity, reading.Setup)...), "duration")
		} else if u.Schema.Has(shop.Line) && !u.isProvided["due"] {
			roles = appendNew(roles, "due")
		}
		u.AskRole(c, append(roles, reading.Note),
			"may be a machine, or hold something else; say in columns what it holds")
	}
}

// exceedsOtherMachines reports whether a column is at least the sum of the other machines in every row, as a due date
// or a total is.
func (u auditor) exceedsOtherMachines(c *frame.Column) bool {
	return len(u.work) > 2 && len(u.sample) > 2 && !slices.ContainsFunc(u.sample, func(row cells.Row) bool {
		own, _ := c.Number(row)
		sum := 0.0
		for _, other := range u.work {
			value, _ := other.Number(row)
			sum += value
		}
		return own < sum-own
	})
}

// hasOtherScale reports whether a column's mean differs from that of the other machines by more than a factor of two.
func (u auditor) hasOtherScale(c *frame.Column) bool {
	sum, count := 0.0, 0
	for _, other := range u.work.Filter(func(other *frame.Column) bool { return other != c }) {
		sum, count = sum+other.Sum, count+other.NumberCount
	}
	return math.Abs(math.Log2(c.Sum/float64(c.NumberCount)/(sum/float64(count)))) > 1
}

// auditWeights asks about "Tardiness" or "Earliness" over a column with zeros, which may be results and not weights.
func (u auditor) auditWeights() {
	for _, c := range u.Columns {
		isWeight := c.Field == "weight" || c.Field == "late_weight" || c.Field == "early_weight"
		if isWeight && !c.IsChosen() && isResult(c) && c.Min <= 0 {
			u.AskRole(c, []string{reading.Note, c.Field}, "may be the result of a schedule, or a weight")
		}
	}
}

// auditMissingMachine asks about a routing in which no column names a machine. Without a step column, its rows may
// also be separate jobs.
func (u auditor) auditMissingMachine() {
	hasSteps := u.isProvided[reading.Step]
	if !u.HasRepeats || !u.Schema.Has(shop.Steps) || u.isProvided[reading.Machine] || len(u.work) != 1 ||
		u.Report.HasErrors() || u.isSet("machines") && (hasSteps || u.isOverridden("problem")) {
		return
	}
	var answers []reading.Answer
	for _, c := range u.Columns.Holding(reading.Note) {
		if !c.IsChosen() && len(c.Distinct) > 1 && c.DateCount == 0 && len(answers) < report.MaxListLength {
			answer := u.RoleAnswer(c, reading.Machine)
			answer.Label = c.Label() + " names the machine"
			answers = append(answers, answer)
		}
	}
	if !hasSteps && !u.isOverridden("problem") {
		separate := u.RoleAnswer(u.ID, reading.Note)
		separate.Label = "Each row is a job of its own"
		answers = append([]reading.Answer{separate,
			{Label: "Rows with one id are steps", Option: "problem", Value: jobShop}}, answers...)
	} else {
		answers = append(answers, reading.Answer{Label: "All steps run on one machine", Option: "machines", Value: "1"})
	}
	u.AskAbout(u.ID, "columns", answers, "has several rows for one job, but no column names a machine")
}

func isMachinesStatement(s statement.Statement) bool { return s.Name == "machines" }

// TitlePattern returns a line above the table as a mapping records it: with # in place of each run of digits.
func TitlePattern(title cells.Row) string {
	var pattern []rune
	for _, r := range cells.Truncate(strings.Join(title.Filled(), ", ")) {
		if unicode.IsDigit(r) {
			r = '#'
		}
		if r != '#' || len(pattern) == 0 || pattern[len(pattern)-1] != '#' {
			pattern = append(pattern, r)
		}
	}
	return string(pattern)
}

// askAboutTitles asks about each line above the table that holds a number which nothing explains.
func askAboutTitles(t table, mapping *reading.Mapping) {
	for _, title := range t.Titles {
		text := textformat.Quote(strings.Join(title.Filled(), ", "))
		number := statement.FindUnexplainedNumber(title)
		value, _ := notation.ParseNumber(number)
		isAnswered := t.IsSkippedLine(title.Line) || value.Value != 0 && value.Value == t.Corrections.Origin ||
			slices.ContainsFunc([]string{"machines", "setup-time", "due", "capacity"}, func(name string) bool {
				return t.overrides[name] == number
			}) ||
			mapping != nil && slices.Contains(mapping.Titles, TitlePattern(title))
		if number == "" || isAnswered || t.Corrections.Header > 0 {
			if slices.ContainsFunc(title.Cells, notation.IsNumber) && !t.IsSkippedLine(title.Line) {
				t.Report.Warnf(shop.Warning{Kind: shop.Ignored, Line: title.Line},
					"line %d (%s), above the header, was ignored", title.Line, text)
			}
			continue
		}
		// Across the page, skip counts columns, so the answer confirms the line of the header instead.
		answers := []reading.Answer{{Label: "It is only a title", Option: "skip", Value: strconv.Itoa(title.Line)}}
		if t.IsTransposed() {
			answers[0].Option, answers[0].Value = "header", strconv.Itoa(t.Report.TransposedAt)
		}
		if notation.IsDigits(number) {
			answers = append(answers,
				reading.Answer{Label: "There are " + number + " machines", Option: "machines", Value: number},
				reading.Answer{Label: "The plan begins at " + number, Option: "origin", Value: number})
		}
		cause := &shop.Error{Line: title.Line, Field: answers[0].Option,
			Reason: text + " stands above the table and holds the number " + number + ", which may be a setting"}
		t.Report.Ask("title "+strconv.Itoa(title.Line), cause, reading.Question{Answers: answers})
	}
}

// listUnlikelyRoles returns the free roles that a column's values permit, although nothing suggests them. They are no
// reason for a question, but complete the answers to one.
func (u auditor) listUnlikelyRoles(c *frame.Column) []string {
	switch {
	case c.DateCount > 0 && len(c.Values) < len(u.sample):
		return u.filterFree(reading.State)
	case c.DateCount > 0:
		return nil
	case c.IsNumeric() && c.Has(header.Quantity):
		return u.filterFree(reading.Completed, reading.Remaining, reading.BaseQuantity, reading.BatchSize)
	case c.IsNumeric() && len(c.Hints) > 0:
		return u.filterFree("due", "release")
	case c.IsNumeric() && !u.isProvided["duration"]:
		return append(u.filterFree(reading.Teardown, reading.BatchSize), "rate (hours)", "rate (minutes)")
	case c.IsNumeric():
		roles := u.filterFree(reading.Teardown, reading.Completed, reading.Remaining)
		if u.isProvided[reading.Quantity] {
			roles = append(roles, u.filterFree(reading.BaseQuantity, reading.BatchSize)...)
		}
		if u.HasRepeats {
			roles = append(roles, reading.IDSuffix)
		}
		return roles
	case u.hasSetups():
		return append(u.filterFree("family"), reading.State)
	}
	return []string{reading.State}
}

// mayCountProgress reports whether a column holds a second quantity, such as "Confirmed quantity", that is below the
// row's quantity in some row and above it in none, in a table with no other column of progress.
func (u auditor) mayCountProgress(c *frame.Column) bool {
	quantity := u.Columns.Find(func(other *frame.Column) bool { return other != c && other.Is(reading.Quantity) })
	return quantity != nil && c.Has(header.Quantity) && !c.Has(header.Inert|header.Per|header.Batch) &&
		(c.Fields == nil || c.Is(reading.Quantity)) &&
		!u.isProvided[reading.Completed] && !u.isProvided[reading.Remaining] &&
		!exceeds(u.sample, c, quantity) && exceeds(u.sample, quantity, c)
}

// contradictsFormula reports whether a column of units marks some row as a rate ("Units/Hour") or a unit time
// ("Hours/Unit"), although the column of times has another role.
func (u auditor) contradictsFormula(c *frame.Column) bool {
	return len(u.work) == 1 && c.Has(header.Measure) && slices.ContainsFunc(c.Distinct, func(cell string) bool {
		unit, field := header.Parse(cell), u.work[0].Field
		return unit.PerUnit != "" && field != reading.Rate || unit.PerPieces > 0 && field != reading.UnitTime
	})
}
