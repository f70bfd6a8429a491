package roles

import (
	"cmp"
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/report"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/values"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// inertConcepts mark a header whose column cannot affect a schedule, unless other words of it suggest a role.
const inertConcepts = header.Money | header.Audit | header.Party | header.Inert | header.Result | header.Description

// constraintNames describes the roles that a header may suggest, but that a schema may not have. A column for one of
// them is asked about, and never dropped silently.
var constraintNames = map[string]string{
	header.Requirements:     "an operator or a skill",
	header.Tool:             "a tool",
	header.MinLag:           "a waiting time between steps",
	header.TransferFraction: "a transfer batch",
	header.Efficiency:       "an efficiency or a scrap rate",
	"deadline":              "a hard deadline beside the due date",
}

// An auditor finds the other plausible roles of the columns that the reading does not use, or uses on weak evidence.
type auditor struct {
	assigner
	// isAccepted holds the roles of the problem and, if that was inferred, those of the general problems too.
	isAccepted map[string]bool
	// isProvided holds the roles that some column has. It is fixed before the first question removes a role.
	isProvided map[string]bool
	work       frame.Columns
}

// audit makes the reader fail closed: it asks about every column whose other plausible role would change the schedule.
func audit(a assigner) {
	u := auditor{assigner: a, isAccepted: map[string]bool{}, isProvided: map[string]bool{},
		work: a.Columns.Providing("duration")}
	schemas := []shop.Schema{a.Schema}
	if !a.isOverridden("problem") && !a.Schema.Has(shop.Line) && !a.Schema.Has(shop.Factories) &&
		a.Columns.First("size") == nil {
		schemas = append(schemas, slices.DeleteFunc(slices.Clone(header.Schemas()), func(s shop.Schema) bool {
			return !IsGeneral(s)
		})...)
	}
	for _, schema := range schemas {
		for _, choice := range reading.Roles(schema) {
			u.isAccepted[choice.Role] = true
		}
	}
	for _, c := range a.Columns {
		u.isProvided[c.Field] = true
		if c.Field == "" && len(c.Fields) == 1 {
			u.isProvided[c.Fields[0]] = true // it is in question already
		}
	}
	u.isProvided["duration"] = u.isProvided["duration"] || u.isProvided[reading.UnitTime] || u.isProvided[reading.Rate]
	u.isProvided["weight"] = u.isProvided["weight"] || u.isProvided[reading.Rank] || u.isProvided["late_weight"]
	u.isProvided[reading.Rank] = u.isProvided["weight"]
	u.isProvided["due"] = u.isProvided["due"] || a.isSet("due")
	notes := a.Columns.Holding(reading.Note)
	u.auditMachineColumns()
	u.auditWeights()
	for _, c := range notes {
		if !c.IsChosen() && len(c.Values) > 0 {
			u.auditNote(c)
		}
	}
	u.auditMissingMachine()
}

func (u auditor) isFree(role string) bool { return u.isAccepted[role] && !u.isProvided[role] }

func (u auditor) filterFree(roles ...string) []string {
	return slices.DeleteFunc(appendNew(nil, roles...), func(role string) bool { return !u.isFree(role) })
}

func (u auditor) auditNote(c *frame.Column) {
	if c.FlagKind() != header.NoFlag {
		u.auditFlag(c)
		return
	}
	if u.contradictsFormula(c) {
		u.AskRole(c, []string{reading.Note}, "says that some rows under %s are stated otherwise than as %s; convert "+
			"those rows, and say in columns that it is a note", u.work[0].Label(), u.work[0].Field)
		return
	}
	if constraint := u.findConstraint(c); constraint != "" {
		roles := []string{reading.Note}
		if c.IsWords() {
			roles = append(roles, u.filterFree(reading.Machine)...)
		}
		if c.IsWords() && u.hasSetups() {
			roles = append(roles, u.filterFree("family")...)
		}
		if c.IsNumeric() && constraint == header.MinLag {
			roles = append(roles, u.filterFree("duration", "due")...)
		}
		u.AskRole(c, roles, "seems to hold %s, which a job table cannot yet express; say in columns that it is a "+
			"note, to plan without it", constraintNames[constraint])
		return
	}
	var roles []string
	switch {
	case c.DateCount > c.NumberCount+c.TextCount:
		roles = u.suggestForDates(c)
	case c.IsNumeric():
		roles = u.suggestForNumbers(c)
	default:
		roles = u.suggestForWords(c)
	}
	if len(roles) > 0 {
		u.AskRole(c, appendNew(append(slices.Clone(roles), reading.Note), u.listUnlikelyRoles(c)...),
			"may hold %s, which would change the schedule; say in columns what it holds",
			report.List(roles[:min(len(roles), 3)], "or"))
	}
}

// findConstraint returns the key in constraintNames that a column seems to hold, if it could affect the schedule.
func (u auditor) findConstraint(c *frame.Column) string {
	if strings.Contains(strings.ToLower(c.Header), "deadline") && u.isProvided["due"] && !c.IsWords() {
		return "deadline"
	}
	i := slices.IndexFunc(c.Hints, func(role string) bool { return constraintNames[role] != "" })
	if i < 0 || c.Has(header.Audit|header.Money) || c.IsNumeric() && c.Max == 0 || c.DateCount > 0 {
		return ""
	}
	switch role := c.Hints[i]; role {
	case header.Requirements, header.Tool:
		// A resource matters only if two steps share it and could otherwise run at once.
		hasOneMachine := !u.isProvided[reading.Machine] && len(u.work) < 2 &&
			cmp.Or(u.overrides["machines"], "1") == "1" &&
			!slices.ContainsFunc(u.Statements, isMachinesStatement) && len(c.Distinct) == 1
		if c.IsUnique() && !c.IsNumeric() || hasOneMachine || u.isBoundToMachine(c) && c.IsWords() {
			return ""
		}
		return role
	default:
		if !c.IsNumeric() || role == header.Efficiency && c.Min == c.Max && (c.Max == 1 || c.Max == 100) {
			return ""
		}
		return role
	}
}

// isBoundToMachine reports whether each value of a column occurs with only one machine.
func (u auditor) isBoundToMachine(c *frame.Column) bool {
	machine := u.Columns.First(reading.Machine)
	filled := slices.DeleteFunc(slices.Clone(u.sample), func(row cells.Row) bool {
		return notation.IsNone(c.Cell(row))
	})
	return machine != nil && !strings.ContainsAny(strings.Join(machine.Distinct, ""), "|,;") &&
		len(u.sample) < frame.TopRowCount && grouping{filled}.determines(frame.Columns{c}, frame.Columns{machine})
}

func (u auditor) suggestForDates(c *frame.Column) []string {
	isFinishDate := c.Has(header.Done) && !c.Has(header.Planned) || c.Has(header.Actual) && c.Has(header.End) ||
		header.ParseFlagKind(c.Header) != header.NoFlag && header.ParseFlagKind(c.Header) != header.ActiveFlag
	switch {
	case isFinishDate && !u.isProvided[reading.State] && len(c.Values) < len(u.sample):
		return append([]string{reading.State}, u.filterFree("due")...)
	case c.Has(header.Audit | header.Actual):
		return nil
	case u.isFree("due") && c.Suggests("release"):
		return u.filterFree("release", "due")
	case u.isFree("due"):
		return u.filterFree("due", "release")
	case c.Has(header.Planned) || c.Suggests("due") || c.Is("due") || u.isPartOfPlan(c) || !u.hasDateAfterBegin(c):
		return nil
	}
	return u.filterFree("release")
}

// isPartOfPlan reports whether a column is the start or the end of an earlier schedule, since the table has both.
func (u auditor) isPartOfPlan(c *frame.Column) bool {
	has := func(concept header.Concept) bool {
		return u.Columns.Any(func(other *frame.Column) bool {
			return other.Has(concept) && (other.Field == reading.Note || other.Field == "")
		})
	}
	return c.Has(header.Start|header.End) && has(header.Start) && has(header.End)
}

func (u auditor) hasDateAfterBegin(c *frame.Column) bool {
	begin := values.BeginDay(u.overrides)
	if begin.IsZero() {
		return u.isSet("begin")
	}
	return slices.ContainsFunc(c.Distinct, func(cell string) bool {
		date, _ := notation.ParseDate(cell)
		dayFirst, _ := date.ISO(cmp.Or(date.Shows(), notation.DayFirst), begin)
		monthFirst, _ := date.ISO(cmp.Or(date.Shows(), notation.MonthFirst), begin)
		return min(dayFirst, monthFirst) > begin.Format("2006-01-02")
	})
}

func (u auditor) suggestForNumbers(c *frame.Column) []string {
	needsQuantity := u.isFree(reading.Quantity) && u.Columns.Any(func(other *frame.Column) bool {
		return other.Is(reading.UnitTime) || other.Is(reading.Rate) || other.Form == reading.Pieces ||
			other.Field == reading.Setup && len(u.work) == 1 && 2*u.work[0].Sum < other.Sum // a time for one piece
	})
	switch {
	case c.Min == 0 && c.Max == 0, c.MoneyCount > 0, c.Has(header.Money), u.isPartOfPlan(c), c.Is(reading.ID),
		isResult(c):
		return nil
	case u.mayCountProgress(c):
		return append([]string{reading.Completed + " (pieces)", reading.Remaining + " (pieces)"},
			u.filterFree(reading.BaseQuantity, reading.BatchSize)...)
	case c.Is("capacity"):
		return u.filterFree(reading.MachineCapacity)
	case c.Is("duration") && c.Machine != "" &&
		!c.Has(header.Total|header.Labour|header.Actual|header.Audit|header.Start|header.End):
		// A second time, such as "Inspection time", beside the duration.
		return appendNew(u.filterFree(append(slices.Clone(c.Hints), reading.Teardown, reading.Setup, "due",
			"release")...), "duration")
	case c.Is(reading.Setup) && u.isAccepted[reading.Setup] && !u.HasStages:
		return u.filterFree(reading.Setup, reading.Teardown)
	case c.Fields != nil && !c.Is(reading.Note) && !c.Is("duration"), c.Is(reading.Note) && c.Why != "":
		return nil // its meaning is known, and another column or the problem displaced it
	}
	roles := u.filterFree(c.Hints...)
	roles = slices.DeleteFunc(roles, func(role string) bool {
		switch role {
		case reading.Quantity, reading.BatchSize:
			return !needsQuantity && (role == reading.Quantity || !u.isProvided[reading.Quantity])
		case reading.UnitTime, reading.Rate:
			return u.isProvided["duration"] && !u.work.Any(func(work *frame.Column) bool { return work.MaybeRemark })
		case reading.Completed, reading.Remaining:
			return u.isProvided[reading.Completed] || u.isProvided[reading.Remaining] || c.Has(header.Inert)
		case "weight", reading.MachineCapacity:
			return c.Has(header.Inert|header.Run|header.Item|header.Measure|header.Total) ||
				role != "weight" && !u.isProvided[reading.Machine]
		case reading.ID, reading.Step, reading.StepName, reading.TimeUnit, reading.State, "family":
			return !u.HasRepeats || role != reading.Step
		}
		return false
	})
	if i := slices.Index(roles, reading.Rate); i >= 0 && c.PerUnit == "" {
		roles = slices.Replace(roles, i, i+1, "rate (hours)", "rate (minutes)")
	}
	isUnexplained := c.Has(header.Other|header.Date) &&
		!c.Has(inertConcepts|header.Identifier|header.Total|header.Item|header.Quantity) ||
		c.Header == "" || c.Has(header.Time|header.TimeUnit) &&
		!c.Has(inertConcepts|header.Total|header.Labour|header.Actual) && c.Fields == nil
	if isUnexplained && !u.isSerial(c) || !u.isProvided["duration"] && !c.Has(inertConcepts|header.Identifier) {
		roles = appendNew(roles, u.listNumericRoles(c, needsQuantity)...)
	}
	return roles
}

// listNumericRoles returns every role that a column of numbers under an unknown header could have.
func (u auditor) listNumericRoles(c *frame.Column, needsQuantity bool) []string {
	roles := u.filterFree(findMisspeltField(c))
	if !u.isProvided["duration"] {
		roles = appendNew(roles, "duration", reading.UnitTime)
	}
	if needsQuantity || !u.isProvided["duration"] {
		roles = appendNew(roles, u.filterFree(reading.Quantity)...)
	}
	roles = appendNew(roles, u.filterFree("due", "release", "weight", reading.Rank, reading.Setup, "size")...)
	if len(u.work) > 1 || len(u.work) == 1 && u.work[0].Machine != "" {
		roles = appendNew(roles, header.Format("duration", header.MachineName(c.Header)))
	}
	if cells.All(c.Distinct, notation.IsDigits) {
		roles = appendNew(roles, u.filterFree(reading.Step, reading.Machine, reading.ID)...)
	}
	return roles
}

// isSerial reports whether a column numbers the rows, or holds whole numbers far too large to be times or quantities.
func (u auditor) isSerial(c *frame.Column) bool {
	const minSerial = 100_000
	_, isDate := notation.CompactDate(c.Values[0])
	return c.Index == 0 && c.IsRowCounter() ||
		c.Min >= minSerial && cells.All(c.Distinct, notation.IsDigits) && !isDate ||
		!IsGeneral(u.Schema) && c.Why != "" && findMisspeltField(c) == "" && u.Schema.Has(shop.Line)
}

func (u auditor) suggestForWords(c *frame.Column) []string {
	var roles []string
	isDone := func(cell string) bool { return header.ParseStatus(cell) == reading.Done }
	mayBeStatus := holdsStatuses(c) || c.Suggests(reading.State) || !c.Has(header.Party|header.Item)
	mayExclude := func(cell string) bool {
		return header.ParseFlagKind(cell) == header.ClosingFlag || header.TentativeWords.Has(cell)
	}
	namesCompletion := c.Has(header.Done) && c.HasOnly(header.Done|header.Order|header.Step|header.Task)
	if mayBeStatus && slices.ContainsFunc(c.Distinct, mayExclude) ||
		u.isFree(reading.State) && (namesCompletion || mayBeStatus && slices.ContainsFunc(c.Distinct, isDone)) {
		roles = append(roles, reading.State)
	}
	if c.Is(reading.Note) || c.Fields != nil && c.Why != "" {
		return roles
	}
	if c.PriorityCount == len(c.Values) && len(c.Distinct) > 1 ||
		c.IsContradicted && c.IsPriority && c.PriorityCount > 0 {
		roles = append(roles, u.filterFree("weight")...)
	}
	if u.namesOtherJobs(c) {
		roles = append(roles, u.filterFree("after")...)
	}
	machine := u.Columns.First(reading.Machine)
	isAlternative := machine != nil && c.Fields == nil && (c.Suggests(reading.AlternativeMachine) ||
		!c.Has(header.Step|header.Sequence|header.Task|header.Description) && u.namesOtherMachines(c, machine))
	if isAlternative {
		roles = append(roles, reading.AlternativeMachine)
	}
	hasWeakMachines := len(u.work) < 2 || !u.work.Any(isProbablyMachine) && u.work[0].Why == whyBareMachine
	hasOneMachine := u.overrides["machines"] == "1" && !u.HasRepeats && !c.Suggests(reading.Machine)
	if hasWeakMachines && !hasOneMachine && mayNameMachines(c, u.HasRepeats) {
		roles = append(roles, u.filterFree(reading.Machine)...)
	}
	if u.isSet("setup-time") && !u.isOverridden("setups") && !c.IsUnique() &&
		!c.Has(header.Party|header.Audit|header.Order) {
		roles = append(roles, u.filterFree("family")...)
	}
	if u.ID == nil && u.isProvided[reading.Machine] && c.Fields == nil && !c.IsUnique() && !c.Has(inertConcepts) {
		roles = append(roles, reading.ID)
	}
	return roles
}

// mayNameMachines reports whether a column under an unknown header holds a small set of short names.
func mayNameMachines(c *frame.Column, isRouting bool) bool {
	const maxWords = 4
	const otherConcepts = inertConcepts | header.Item | header.Order | header.Measure | header.Date | header.Done
	isName := func(cell string) bool { return len(strings.Fields(cell)) <= maxWords }
	isFlag := func(cell string) bool {
		return header.YesWords.Has(cell) || header.NoWords.Has(cell) || header.ParseStatus(cell) != ""
	}
	if c.Fields != nil || !c.IsWords() || len(c.Distinct) < 2 || cells.All(c.Distinct, isFlag) {
		return false
	}
	if c.Suggests(reading.Machine) {
		return true
	}
	namesMachine := func(cell string) bool {
		return header.NamesMachine(cell) || header.Parse(cell).Has(header.Machine|header.Equipment|header.Process)
	}
	isUnknown := (c.Has(header.Other) || c.Header == "") && len(c.Hints) == 0 && !c.Has(otherConcepts)
	return isUnknown && cells.All(c.Distinct, isName) &&
		(isRouting || !c.IsUnique() || cells.All(c.Distinct, namesMachine)) ||
		!c.Has(header.Item|header.Party|header.Description) && isRouting && cells.All(c.Distinct, namesMachine)
}

// namesOtherJobs reports whether every cell of a column lists ids of other rows.
func (u auditor) namesOtherJobs(c *frame.Column) bool {
	if u.ID == nil {
		return false
	}
	isID := map[string]bool{}
	for _, id := range u.ID.Distinct {
		isID[id] = true
	}
	return cells.All(c.Distinct, func(cell string) bool {
		return cells.All(cells.SplitList(cell), func(name string) bool { return isID[name] })
	}) && !slices.ContainsFunc(u.sample, func(row cells.Row) bool {
		return c.Cell(row) != "" && c.Cell(row) == u.ID.Cell(row)
	})
}

// namesOtherMachines reports whether a column holds only names of machines, other than the row's own.
func (u auditor) namesOtherMachines(c, machine *frame.Column) bool {
	return cells.All(c.Distinct, func(cell string) bool { return slices.Contains(machine.Distinct, cell) }) &&
		!slices.ContainsFunc(u.sample, func(row cells.Row) bool {
			return c.Cell(row) != "" && c.Cell(row) == machine.Cell(row)
		})
}
