package shop

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/internal/textformat"
)

// A SetupTable says how long some machines take to change from one family of jobs to another.
type SetupTable struct {
	Machines []string    `json:"machines,omitempty"` // ids or groups; none stands for every machine
	Families []string    `json:"families,omitempty"`
	Times    [][]float64 `json:"times,omitempty"` // from one of Families, to another
	Time     *float64    `json:"time,omitempty"`  // of any other change of family
}

// The limits of an instance's setups.
const (
	MaxSetupTables = 1000
	MaxSetupCells  = 5_000_000 // in all tables
)

// SetupTableOf returns the index of the first table that serves machine k, or −1.
func (in *Instance) SetupTableOf(k int) int {
	machine := in.Machines[k]
	return slices.IndexFunc(in.Setups, func(t SetupTable) bool {
		listsGroup := machine.Group != "" && slices.Contains(t.Machines, machine.Group)
		return len(t.Machines) == 0 || slices.Contains(t.Machines, machine.ID) || listsGroup
	})
}

// SetupTimes returns a function that gives the setup time on machine k between two steps of a valid instance:
// the changeover between their families, plus the next step's own setup. If previous is the zero [StepRef],
// the machine starts from its own family, and needs no changeover if it has none.
func (in *Instance) SetupTimes() func(k int, previous, next StepRef) float64 {
	tableOf, familyIndex := make([]int, len(in.Machines)), make([]map[string]int, len(in.Setups))
	for k := range tableOf {
		tableOf[k] = in.SetupTableOf(k)
	}
	for t, table := range in.Setups {
		familyIndex[t] = make(map[string]int, len(table.Families))
		for f, family := range table.Families {
			familyIndex[t][family] = f
		}
	}
	return func(k int, previous, next StepRef) float64 {
		t, from := tableOf[k], in.Machines[k].Family
		to, own := next.Job.StepFamily(next.Index), next.Job.StepFieldsAt(next.Index).Setup
		if t < 0 || previous.Job == nil && from == "" {
			return own
		}
		if previous.Job != nil {
			from = previous.Job.StepFamily(previous.Index)
		}
		table := &in.Setups[t]
		row, hasRow := familyIndex[t][from]
		column, hasColumn := familyIndex[t][to]
		switch {
		case hasRow && hasColumn:
			return table.Times[row][column] + own
		case from != to && table.Time != nil:
			return *table.Time + own
		}
		return own
	}
}

// HasSetups reports whether the instance has a table of changeovers, or a step with its own setup.
func (in *Instance) HasSetups() bool {
	return len(in.Setups) > 0 || in.UsesColumn(setup) || in.UsesStepColumn(setup)
}

// indexSteps returns a function that finds the step of a job or setup operation, or else the zero [StepRef].
func (in *Instance) indexSteps() func(op *Operation) StepRef {
	jobs := make(map[string]*Job, len(in.Jobs))
	for j := range in.Jobs {
		jobs[in.Jobs[j].ID] = &in.Jobs[j]
	}
	return func(op *Operation) StepRef {
		job, index := jobs[op.Job], max(op.Step-1, 0)
		if job == nil || index >= job.StepCount() {
			return StepRef{}
		}
		return StepRef{job, index}
	}
}

func (in *Instance) setupTotal(operations []Operation) (total float64) {
	findStep, machineSequences := in.indexSteps(), map[string][]*Operation{}
	for i := range operations {
		if op := &operations[i]; op.Kind == KindJob && findStep(op).Job != nil {
			machineSequences[op.Machine] = append(machineSequences[op.Machine], op)
		}
	}
	setupTime := in.SetupTimes()
	for k, machine := range in.Machines {
		sequence := machineSequences[machine.ID]
		slices.SortStableFunc(sequence, func(a, b *Operation) int {
			return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
		})
		var previous StepRef
		for _, op := range sequence {
			next := findStep(op)
			total += setupTime(k, previous, next)
			previous = next
		}
	}
	return fixedpoint.Round(total)
}

func (in *Instance) validateSetups() error {
	if len(in.Setups) > MaxSetupTables {
		return tooLarge("setups", "there are more tables than the limit of %d", MaxSetupTables)
	}
	names, cells := in.machineNames(), 0
	for t, table := range in.Setups {
		cells += len(table.Families) * len(table.Families)
		if cells > MaxSetupCells {
			return tooLarge("setups", "the tables have more times than the limit of %d", MaxSetupCells)
		}
		if err := table.check(names); err != nil {
			return Errorf("setups", "entry number %d: %v", t+1, err)
		}
	}
	return in.checkChangeoversDefined()
}

func (t SetupTable) check(names machineNames) error {
	for _, name := range t.Machines {
		if err := names.check(name); err != nil {
			return err
		}
	}
	if t.Time != nil {
		if err := (Field{}).Check(*t.Time); err != nil {
			return fmt.Errorf("time %w", err)
		}
	}
	if len(t.Times) != len(t.Families) {
		return fmt.Errorf("times has %s, but needs one for each family (%d)", textformat.Count(len(t.Times), "row"),
			len(t.Families))
	}
	for from, row := range t.Times {
		name := textformat.Quote(t.Families[from])
		if slices.Contains(t.Families[:from], t.Families[from]) {
			return fmt.Errorf("the family %s is listed twice", name)
		}
		if len(row) != len(t.Families) {
			return fmt.Errorf("the row from %s has %s, but needs one for each family (%d)", name,
				textformat.Count(len(row), "time"), len(t.Families))
		}
		for to, time := range row {
			if err := (Field{}).Check(time); err != nil {
				return fmt.Errorf("the time from %s to %s %w", name, textformat.Quote(t.Families[to]), err)
			}
		}
	}
	return nil
}

// checkChangeoversDefined rejects a change of family that a machine may have to make, and that its table lacks.
func (in *Instance) checkChangeoversDefined() error {
	if !slices.ContainsFunc(in.Setups, func(table SetupTable) bool { return table.Time == nil }) {
		return nil
	}
	type machineState struct {
		isListed    map[string]bool // nil if any change has a time
		firstFamily string
		hasFirst    bool
	}
	isListed, states := make([]map[string]bool, len(in.Setups)), make([]machineState, len(in.Machines))
	for t, table := range in.Setups {
		if table.Time == nil {
			isListed[t] = make(map[string]bool, len(table.Families))
			for _, family := range table.Families {
				isListed[t][family] = true
			}
		}
	}
	for k, machine := range in.Machines {
		if t := in.SetupTableOf(k); t >= 0 {
			states[k] = machineState{isListed[t], machine.Family, machine.Family != ""}
		}
	}
	for j := range in.Jobs {
		job := &in.Jobs[j]
		for i := range job.StepCount() {
			step, family := job.Step(i), job.StepFamily(i)
			for k := range step.EligibleMachines(len(in.Machines)) {
				state, id := &states[k], in.Machines[k].ID
				switch {
				case state.isListed == nil || step.Pin != nil && step.Pin.Machine != id:
				case !state.hasFirst:
					state.firstFamily, state.hasFirst = family, true
				case family != state.firstFamily && (!state.isListed[state.firstFamily] || !state.isListed[family]):
					return in.jobErrorf(j, "setups", "no time is given on %s for a change from %s to %s; "+
						"list both families, or give a time for any other change",
						textformat.Quote(id), formatFamily(state.firstFamily), formatFamily(family)).WithKind(Missing)
				}
			}
		}
	}
	return nil
}

func formatFamily(family string) string {
	if family == "" {
		return "jobs with no family"
	}
	return textformat.Quote(family)
}

func (t SetupTable) clone() SetupTable {
	t.Machines, t.Families, t.Times = slices.Clone(t.Machines), slices.Clone(t.Families), slices.Clone(t.Times)
	for from := range t.Times {
		t.Times[from] = slices.Clone(t.Times[from])
	}
	t.Time = clonePointer(t.Time)
	return t
}
