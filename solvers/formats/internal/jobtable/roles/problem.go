package roles

import (
	"cmp"
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/report"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// The problems that the columns distinguish by more than their schemas' signs.
const parallel, jobShop, flowShop, factories = "parallel", "job-shop", "flow-shop", "factories"

var problemLabels = map[string]string{
	parallel:              "Each job runs once, on any one of its machines",
	jobShop:               "Each job visits its machines in turn",
	flowShop:              "All jobs pass through the machines in one sequence",
	factories:             "Each job goes to one of several factories",
	"batch":               "Jobs run together in batches",
	"deterioration":       "Machines wear with each job",
	"earliness-tardiness": "Jobs should end neither early nor late",
}

// chooseProblem returns the schema of the problem that is given, or else of the only one that fits the columns, the
// settings and the method. If several fit, it asks and returns the zero schema.
func chooseProblem(t table, hasRepeats bool, method Method) (schema shop.Schema, why string, err error) {
	if name := strings.TrimSpace(t.overrides["problem"]); name != "" {
		schema, err = shop.SchemaOf(name)
		return schema, "as given", err
	}
	e := gatherEvidence(t, hasRepeats)
	fits, why := e.findFits()
	if problem := e.findMethodProblem(fits, method); problem != "" {
		fits, why = []string{problem}, "since the method is "+method.Name
		if method.Objective != "" && !t.isSet("objective") {
			t.overrides["objective"] = method.Objective
		}
	}
	switch {
	case len(fits) == 0 && hasRepeats:
		fits = []string{jobShop} // provisional: the audit asks for the duration
	case len(fits) == 0:
		fits = []string{parallel}
	case len(fits) > 1:
		var answers []string
		for _, problem := range fits {
			answers = append(answers, problem, cmp.Or(problemLabels[problem], problem))
		}
		t.Report.AskOption(t.HeaderErrorf("problem", "%s; set problem to %s",
			cmp.Or(why, "the columns do not tell which problem this is"), report.List(fits, "or")), answers...)
		return shop.Schema{}, "", nil
	}
	schema, err = shop.SchemaOf(fits[0])
	return schema, why, err
}

// evidence is what a table shows of its problem.
type evidence struct {
	table
	hasRepeats   bool
	byField      map[string]*frame.Column
	machineCount int // of the columns of durations under a name
	factoryCount int // of those that name a factory
	isGiven      func(setting string) bool
}

// dueOrWear is the key in byField of a column headed d whose values are all below 1.
const dueOrWear = "d"

func gatherEvidence(t table, hasRepeats bool) evidence {
	e := evidence{table: t, hasRepeats: hasRepeats, byField: map[string]*frame.Column{}, isGiven: t.isOverridden}
	named := findBareMachines(t.Columns)
	for _, c := range t.Columns {
		isAmbiguousSymbol := c.Rank == header.Symbol && len(c.Fields) > 1
		switch {
		case c.IsWork() && (c.Machine == "" || c.Rank == header.Symbol || isBesideMachineColumn(t.Columns, c)):
			e.byField["duration"] = c
		case c.IsWork():
			named = append(named, c)
		case isAmbiguousSymbol && c.Max < 1 && c.DateCount == 0:
			e.byField[dueOrWear] = c
		case isAmbiguousSymbol:
			e.byField["due"] = c
		case c.Is("due") && e.has("due") && e.byField["due"].HoldsDates():
		case c.Is("family") && c.Rank == header.Loose, c.Is("size") && c.Rank == header.Vague:
		case c.Is("capacity") && len(t.Columns.Meaning(reading.Machine)) > 0 && len(t.Columns.Meaning("size")) == 0:
		case len(c.Fields) == 1:
			e.byField[c.Fields[0]] = c
		case slices.Contains(c.Fields, "wear"):
			e.byField["wear"] = c
		case slices.Contains(c.Fields, "weight"):
			e.byField["weight"] = c
		}
	}
	e.byField["weight"] = cmp.Or(e.byField["weight"], e.byField[reading.Rank])
	e.machineCount = len(named)
	e.factoryCount = len(named.Filter(func(c *frame.Column) bool { return header.NamesFactory(c.Machine) }))
	return e
}

func (e evidence) has(field string) bool { return e.byField[field] != nil }

// isByMachine reports whether the durations are in a column for each machine, in a problem without wear.
func (e evidence) isByMachine() bool {
	return !e.has("duration") && e.machineCount > 0 && !e.has("wear") && !e.has("slowdown") && !e.isGiven("maintenance")
}

// findFits returns the problems that fit. It keeps a table to a specialised problem, unless that would drop something
// that affects the schedule.
func (e evidence) findFits() (fits []string, why string) {
	fits, why = e.findSpecialisedFits()
	if len(fits) == 0 {
		e.isGiven = e.isSet // with the statements above the table
		fits, why = e.findSpecialisedFits()
	}
	if len(fits) > 1 {
		why = ""
	}
	routingSign, parallelSign := e.findRoutingSign(len(fits) == 0), e.findParallelSign()
	isFlowShop := slices.Equal(fits, []string{flowShop})
	switch {
	case e.excludesGeneral() && routingSign != "" && (e.has(reading.Machine) || e.has("after")):
		return append(fits, jobShop), ""
	case e.excludesGeneral(), isFlowShop && e.isGiven("due"):
		return fits, why
	case routingSign != "":
		return e.findRoutingFits(routingSign)
	case isFlowShop && parallelSign == "" && e.Varies(e.byField["due"]):
		return []string{flowShop, parallel, jobShop}, ""
	case parallelSign != "" && e.isByMachine() && e.machineCount > 1 && !e.areMachinesAlternatives():
		return []string{jobShop, parallel, flowShop}, "each job may need one of the machines, or visit them in turn"
	case parallelSign != "":
		if e.isByMachine() && e.machineCount > 1 {
			e.Report.Warnf(shop.Warning{Kind: shop.Assumed, Field: "problem"},
				"each job was read as needing any one of the "+
					"machines; if it visits them in turn, set problem to job-shop or flow-shop")
		}
		return []string{parallel}, parallelSign
	case len(fits) > 0:
		return fits, why
	case e.isByMachine() && e.machineCount > 1:
		return []string{flowShop, factories, parallel, jobShop}, ""
	case e.has("duration") || e.machineCount > 0:
		return []string{parallel}, "since the table has durations alone"
	}
	return nil, ""
}

// areMachinesAlternatives reports whether the columns of durations are machines of one kind, such as "Press 1" and
// "Press 2", or are written as Escala writes those of parallel machines.
func (e evidence) areMachinesAlternatives() bool {
	named := append(findBareMachines(e.Columns), e.Columns.Filter(func(c *frame.Column) bool { return c.IsWork() })...)
	var names []string
	for _, c := range named {
		names = append(names, c.Machine)
	}
	isExplicit := !named.Any(func(c *frame.Column) bool { return c.Rank != header.Usual && !c.IsChosen() })
	return isExplicit || e.has("pin") || e.hasSetups() || shareStem(names) && !named[0].Has(header.Step)
}

// shareStem reports whether names differ only in a final number or letter.
func shareStem(names []string) bool {
	stem := func(name string) string {
		if i := strings.LastIndexAny(name, " -_"); i > 0 && len(name)-i == 2 {
			name = name[:i]
		}
		return notation.Squash(notation.Stem(name))
	}
	return cells.All(names, func(name string) bool { return stem(name) == stem(names[0]) })
}

// findRoutingFits decides whether rows with one id and no step column are steps, or alternative machines.
func (e evidence) findRoutingFits(sign string) (fits []string, why string) {
	machine := e.byField[reading.Machine]
	if !e.hasRepeats || e.has(reading.Step) || e.has(reading.StepName) || e.has("after") || machine == nil {
		return []string{jobShop}, sign
	}
	jobs := e.jobs().repeated()
	if !jobs.isUnique(machine) {
		return []string{jobShop}, sign
	}
	if e.ID.Has(header.Step) && !e.ID.Has(header.Order) {
		return []string{parallel}, "since each operation has a row for each machine that can run it"
	}
	isSameRoute := len(jobs) > 1 && !slices.ContainsFunc(jobs, func(rows []cells.Row) bool {
		return !slices.EqualFunc(rows, jobs[0], func(a, b cells.Row) bool { return machine.Cell(a) == machine.Cell(b) })
	})
	// Alternatives are listed in ascending order, and routes are not.
	isAscending := !slices.ContainsFunc(jobs, func(rows []cells.Row) bool {
		return !slices.IsSortedFunc(rows, func(a, b cells.Row) int {
			return header.CompareNames(machine.Cell(a), machine.Cell(b))
		})
	})
	if isSameRoute || isAscending && shareStem(machine.Distinct) || e.ID.Has(header.Task) {
		return []string{jobShop, parallel}, "the rows of one job may be its steps, or the machines that could each " +
			"run it"
	}
	return []string{jobShop}, sign
}

// findMethodProblem returns the problem that the method decides, or "". The method never overrides a routing or
// a problem whose fields it would drop.
func (e evidence) findMethodProblem(fits []string, method Method) string {
	supported := slices.DeleteFunc(slices.Clone(fits), func(problem string) bool {
		return !slices.Contains(method.Problems, problem)
	})
	switch {
	case len(supported) == 1 && len(fits) > 1:
		return supported[0]
	case len(supported) > 0 || len(method.Problems) != 1 || len(fits) != 1 || e.hasRepeats || e.excludesGeneral():
		return ""
	case method.Problems[0] == parallel && e.has("duration") && fits[0] != jobShop:
		return parallel
	case method.Problems[0] == flowShop && e.isByMachine() && e.findParallelSign("objective") == "":
		return flowShop
	}
	return ""
}

// findSign describes the first of a problem's signs that the table or a setting has, or returns "".
func (e evidence) findSign(schema shop.Schema, except ...string) string {
	for _, sign := range schema.Signs {
		_, isColumn := schema.Column(sign)
		switch {
		case slices.Contains(except, sign):
		case e.has(sign):
			return "since the table has " + e.byField[sign].Label()
		case e.has(dueOrWear) && (sign == "wear" || sign == "due"):
			return "since the table has " + e.byField[dueOrWear].Label()
		case !isColumn && e.isGiven(sign):
			return "since " + sign + " is set"
		}
	}
	return ""
}

// findSpecialisedFits returns the problems that fit, of those that are not general.
func (e evidence) findSpecialisedFits() (fits []string, why string) {
	switch {
	case e.has("duration") && e.has("size") && e.isGiven("capacity"):
		return []string{"batch"}, "since the jobs have sizes, and capacity is set"
	case e.isByMachine() && e.factoryCount == e.machineCount && !e.isGiven("due"):
		return []string{factories}, "since the durations stand under factories"
	case e.isByMachine() && (e.isGiven("due") || e.has("due") && e.machineCount > 1):
		return []string{flowShop}, "since the durations are by machine, with one due date"
	}
	for _, schema := range header.Schemas() {
		if sign := e.findSign(schema); sign != "" && !IsGeneral(schema) {
			fits, why = append(fits, schema.Problem), sign
		}
	}
	return fits, why
}

// excludesGeneral reports whether the table has something that neither general problem can hold.
func (e evidence) excludesGeneral() bool {
	return e.isGiven("idle") || e.has(dueOrWear) ||
		slices.ContainsFunc(header.Schemas(), func(schema shop.Schema) bool {
			return !IsGeneral(schema) && e.findSign(schema, "due", "late_weight") != ""
		})
}

// findRoutingSign says what shows that jobs have steps, or returns "".
func (e evidence) findRoutingSign(fitsNoOther bool) string {
	step, after := e.byField[reading.Step], e.byField["after"]
	machines, durations := e.Columns.Meaning(reading.Machine), e.Columns.Meaning("duration")
	switch {
	case e.hasRepeats && (!e.isByMachine() || e.machineCount == 1 || step != nil):
		return "since several rows belong to one job"
	case after != nil && e.HasValueOtherThan(after, ""):
		return "since the table has " + after.Label()
	case step != nil && (fitsNoOther || len(machines) > 0) && !e.isByMachine():
		return "since the table has " + step.Label()
	case durations.Any(func(c *frame.Column) bool { return findStageMachine(e.Columns, c) != nil }),
		len(machines) > 1 && len(machines) == len(durations):
		return "since each step names its machine"
	}
	return ""
}

// findParallelSign says what shows that the problem is one of parallel machines, or returns "".
func (e evidence) findParallelSign(except ...string) string {
	schema, _ := shop.SchemaOf(parallel) // it exists
	for _, sign := range schema.Signs {
		c, defaultValue := e.byField[sign], ""
		if sign == "release" {
			defaultValue = "0"
		}
		// A symbol among machines is one of them, and a column of defaults affects nothing.
		if c != nil && (c.Rank == header.Symbol && e.isByMachine() || !e.HasValueOtherThan(c, defaultValue)) {
			except = append(except, sign)
		}
	}
	if why := e.findSign(schema, except...); why != "" {
		return why
	}
	for _, field := range header.JobFields(schema) {
		if field.OmitEmpty && field.Numeric() && e.has(field.Name) {
			return "since the table has " + e.byField[field.Name].Label()
		}
	}
	due := e.byField["due"]
	if due != nil && due.HoldsDates() && (!e.isByMachine() || e.machineCount == 1 || e.Varies(due)) {
		return "since " + due.Label() + " holds dates"
	}
	return ""
}
