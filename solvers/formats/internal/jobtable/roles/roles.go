// Package roles decides what each column of a table holds, and which problem the table states.
//
// [Assign] runs these steps in order:
//
//  1. choices.go applies the roles that the user or a mapping gives.
//  2. structure.go compares each header with its values, and infers roles from the values.
//  3. keys.go scores every pairing of an id column and a step column, and takes the best.
//  4. problem.go chooses the problem.
//  5. fields.go, work.go, steps.go and machines.go give each column a field of that problem.
//  6. audit.go asks about every remaining column that could change the schedule.
package roles

import (
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/report"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/statement"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// Options are what the user says about the columns and the problem.
type Options struct {
	Overrides shop.Overrides
	Columns   map[string]string // roles, by header or by "#position"
	Mapping   *reading.Mapping
	Method    Method
	// Machines are known in advance for a worksheet that Escala wrote.
	Machines []shop.Machine
}

// A Method lists the problems that a solution method supports, and its only objective or "".
type Method struct {
	Name      string
	Problems  []string
	Objective string
}

// An Assignment is the result of this stage, apart from the fields that it sets in the columns.
type Assignment struct {
	Schema shop.Schema
	Why    string // what shows the problem

	HasRepeats bool // several rows belong to one job
	FoldsIDs   bool // ids that differ only in letter case are one job
	HasStages  bool // each column of durations is a step

	Machines []shop.Machine // that the headers name
	Sources  []Source
	// IsComplete says that every required field has a column, so that the rows can be read.
	IsComplete bool
}

// A Source is a field with its one column, or with a column for each machine in order. It may have none.
type Source struct {
	shop.Field
	Columns frame.Columns
}

// IsGeneral reports whether a problem's jobs may name their machines.
func IsGeneral(schema shop.Schema) bool {
	_, hasGroups := schema.MachineColumn("group")
	return hasGroups
}

// A table is the input that all steps share.
type table struct {
	*frame.Frame
	sample    frame.Sample
	overrides shop.Overrides
}

// isOverridden reports whether an option gives a setting.
func (t table) isOverridden(name string) bool { return cells.IsFilled(t.overrides[name]) }

// isSet reports whether an option or a statement gives a setting.
func (t table) isSet(name string) bool {
	return t.isOverridden(name) || slices.ContainsFunc(t.Statements, func(s statement.Statement) bool {
		return s.Name == name
	})
}

func (t table) hasSetups() bool { return t.isSet("setups") || t.isSet("setup-time") }

// Assign sets the field of every column, or asks through the frame's report. It returns what it has decided so far
// even with an error.
func Assign(f *frame.Frame, options Options) (Assignment, error) {
	result := Assignment{Machines: options.Machines}
	if err := applyChoices(f, options); err != nil {
		return result, err
	}
	t := table{Frame: f, sample: f.TakeSample(), overrides: options.Overrides}
	checkHeadersAgainstValues(t)
	chooseKeys(t)
	askAboutUnmapped(t, options.Mapping)
	findDigitDates(t)
	if name := strings.TrimSpace(t.overrides["problem"]); name == "" || name == jobShop {
		result.HasRepeats, result.FoldsIDs = findRepeats(t)
	}
	var err error
	result.Schema, result.Why, err = chooseProblem(t, result.HasRepeats, options.Method)
	if err != nil || result.Schema.Problem == "" {
		return result, err
	}
	a := assigner{table: t, Assignment: &result}
	if err := a.assignFields(); err != nil {
		return result, err
	}
	audit(a)
	askAboutTitles(t, options.Mapping)
	if f.Columns.Any(func(c *frame.Column) bool { return c.Field == "" }) {
		// A provisional reading, in which those columns are unused, finds the questions about cell values too.
		result.IsComplete = a.checkComplete() == nil && a.findSources() == nil
		return result, nil
	}
	if err := a.checkComplete(); err != nil {
		return result, err
	}
	err = a.findSources()
	result.IsComplete = err == nil
	return result, err
}

// checkComplete returns an error if no column holds a field that every job needs.
func (a assigner) checkComplete() error {
	for _, field := range header.JobFields(a.Schema) {
		if !field.Optional && !a.Columns.Provide(field) {
			return a.HeaderErrorf("columns",
				"the %s problem needs a column for %s, but the table has %s; add or rename one, or say in columns "+
					"which holds it",
				a.Schema.Problem, strings.TrimSuffix(field.Name+" or "+field.Instead, " or "),
				report.List(a.Columns.Labels(), "and")).WithKind(shop.Missing)
		}
	}
	if rate := a.Columns.First(reading.Rate); rate != nil && a.Columns.First(reading.Quantity) == nil {
		return a.HeaderErrorf("columns", "%s holds a rate, which needs a column for quantity; add or rename one, "+
			"or say "+
			"in columns which holds it", rate.Label()).WithKind(shop.Missing)
	}
	return nil
}
