package roles

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// assignSteps finds whether a job's steps are rows or columns.
func assignSteps(a assigner) error {
	if !a.Schema.Has(shop.Steps) {
		return nil
	}
	durations := a.Columns.Providing("duration")
	if machines := a.Columns.Holding(reading.Machine); isPaired(machines, durations) {
		for k, c := range durations {
			c.Machine, c.Partner = "M"+strconv.Itoa(k+1), machines[k]
		}
	}
	isByMachine := len(durations) > 1 && !durations.Any(func(c *frame.Column) bool {
		return c.Machine == "" && !c.Has(header.Total)
	}) &&
		(durations[0].Partner != nil || a.Columns.First(reading.Machine) == nil)
	a.HasStages = isByMachine && (!a.HasRepeats || a.Columns.First(reading.Step) == nil)
	if a.HasStages {
		return assignStages(a, durations)
	}
	assignStepLabels(a, isByMachine)
	checkPredecessors(a)
	return nil
}

// isPaired reports whether columns of machines and of durations alternate.
func isPaired(machines, durations frame.Columns) bool {
	if len(machines) < 2 || len(machines) != len(durations) {
		return false
	}
	for k := 1; k < len(machines); k++ {
		if max(machines[k-1].Index, durations[k-1].Index) > min(machines[k].Index, durations[k].Index) {
			return false
		}
	}
	return true
}

// assignStages links each column of durations to the one that names its machine, if the table has those.
func assignStages(a assigner, durations frame.Columns) error {
	for _, c := range durations {
		c.Partner = cmp.Or(c.Partner, findStageMachine(a.Columns, c))
		if c.Partner != nil {
			c.Partner.Field, c.Partner.IsPartner = reading.Machine, true
			c.Partner.Why = "it names the machine of " + c.Label()
		}
		if (c.Partner == nil) != (durations[0].Partner == nil) {
			return a.HeaderErrorf("columns", "of %s and %s, only one stands beside a column that names its machine",
				durations[0].Label(), c.Label())
		}
	}
	stepRoles := []string{reading.Step, reading.StepName, reading.Machine, reading.StepNote, reading.Teardown, "pin",
		"key"}
	for _, c := range a.Columns {
		if !c.IsPartner && (slices.Contains(stepRoles, c.Field) || c.Field == reading.Setup && c.Machine == "") {
			c.KeepAsNote("each row has several steps")
		}
	}
	return nil
}

// assignStepLabels distinguishes a step's number from its label. Labels may be all that names the machines.
func assignStepLabels(a assigner, isByMachine bool) {
	steps := a.Columns.Holding(reading.Step)
	hasOtherNames := a.Columns.Any(func(c *frame.Column) bool {
		return c.Field == reading.Note && mayNameMachines(c, true)
	})
	for _, c := range append(steps, a.Columns.Holding(reading.StepName)...) {
		hasMachines := isByMachine || a.Columns.First(reading.Machine) != nil || a.isSet("machines") || hasOtherNames
		switch {
		case holdsStepNumbers(c) || c.IsChosen():
		case !hasMachines && c.TextCount > 0 && (c.Field == reading.Step || c.ByTokens || !c.IsUnique()):
			c.Field, c.Why = reading.Machine, "no other column names a machine"
			a.Report.Warnf(c.Warning(shop.Assumed),
				"no column names a machine, so each name under %s was taken for one", c.Label())
		case steps.Any(holdsStepNumbers):
			c.Field = reading.StepName
		}
	}
}

// checkPredecessors finds a column of predecessors that names steps of the same job, and not other jobs.
func checkPredecessors(a assigner) {
	step, jobs := a.Columns.First(reading.Step), a.jobs()
	for _, c := range a.Columns.Holding("after") {
		if step == nil || c.IsChosen() || len(c.Values) == 0 || c.Header == "after" {
			continue
		}
		isChain, namesOwnSteps := true, true
		for _, rows := range jobs {
			for i, row := range rows {
				cell := c.Cell(row)
				isEmpty := notation.IsNone(cell) || cell == "0"
				isChain = isChain && (i == 0 && isEmpty || i > 0 && cell == step.Cell(rows[i-1]))
				namesOwnSteps = namesOwnSteps && (isEmpty || slices.ContainsFunc(rows, func(other cells.Row) bool {
					return other.Line != row.Line && slices.Contains(cells.SplitList(cell), step.Cell(other))
				}))
			}
		}
		switch {
		case isChain:
			c.Infer(reading.Note, "it restates the order of the steps")
			c.Field, c.Hints = reading.Note, nil
		case namesOwnSteps:
			a.AskRole(c, []string{reading.Note, "after"},
				"seems to name steps of the same job, but a job's steps run one "+
					"after another, in the order of %s; say whether it is a note, or names other jobs", step.Label())
		}
	}
}

// findStageMachine returns "Machine 2" for "Time 2", or nil.
func findStageMachine(columns frame.Columns, stage *frame.Column) *frame.Column {
	if !header.IsNumbered(stage.Machine, "M") || stage.Why != "" {
		return nil
	}
	return columns[max(stage.Index-1, 0):min(stage.Index+2, len(columns))].Find(func(c *frame.Column) bool {
		stem := notation.Stem(c.Header)
		return c.Fields == nil && header.MachineNouns.Has(stem) && c.Header[len(stem):] == stage.Machine[1:]
	})
}
