package join

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/shop"
)

// Apply replaces the machines of an instance with those of the table. A step that named a machine, a group or a set
// of identical machines may then run on each machine that the name stands for, in its duration divided by that
// machine's efficiency. If hasNames is false, the instance's machines are placeholders, and any machine runs any step.
func (m *Machines) Apply(in *shop.Instance, hasNames bool) error {
	schema, err := shop.SchemaOf(in.Problem)
	if err != nil {
		return err
	}
	if _, hasGroups := schema.MachineColumn(groupRole); !hasGroups {
		return shop.Errorf("problem", "is %s, which takes no table of machines such as %s; set it to parallel or "+
			"job-shop, or leave that table out", in.Problem, textformat.Quote(m.table.Name)).WithKind(shop.Unsupported)
	}
	for _, machine := range in.Machines {
		if machine != (shop.Machine{ID: machine.ID}) {
			return m.table.Errorf(0, "the machine %s is described with the jobs too; keep one description",
				textformat.Quote(machine.ID)).WithKind(shop.Repeated)
		}
	}
	var targets [][]int
	if hasNames {
		if targets, err = m.resolveNames(in.Machines); err != nil {
			return err
		}
	}
	isUniform := slices.Min(m.efficiencies) == slices.Max(m.efficiencies)
	stepCount, modeCount := 0, 0
	for j := range in.Jobs {
		job := &in.Jobs[j]
		for i := range job.StepCount() {
			step := job.Step(i)
			runsAnywhere := !hasNames || step.Modes == nil && len(step.Duration) < len(in.Machines)
			switch {
			case runsAnywhere && isUniform:
				step.Duration = shop.PerMachine{fixedpoint.Round(step.Duration[0] / m.efficiencies[0])}
			case runsAnywhere:
				step.SetModes(m.modesOnAll(step.Duration[0]), len(m.machines))
			default:
				step.SetModes(m.modesOnTargets(step, targets), len(m.machines))
			}
			if len(job.Steps) > 0 {
				job.Steps[i] = step
			} else {
				job.Duration = step.DurationRow(len(m.machines))
			}
			stored := job.Step(i)
			stepCount, modeCount = stepCount+1, modeCount+len(stored.Duration)+len(stored.Modes)
			if err := shop.CheckStepCount(stepCount, modeCount); err != nil {
				return err
			}
		}
	}
	in.Machines = slices.Clone(m.machines)
	return nil
}

func (m *Machines) modesOnAll(duration float64) []shop.Mode {
	modes := make([]shop.Mode, len(m.machines))
	for k, efficiency := range m.efficiencies {
		modes[k] = shop.Mode{Machine: k, Duration: fixedpoint.Round(duration / efficiency)}
	}
	return modes
}

// modesOnTargets returns a step's modes on the machines of the table. targets holds the machines that each earlier
// machine stands for. Where two stand for the same one, the shorter duration applies.
func (m *Machines) modesOnTargets(step shop.Step, targets [][]int) []shop.Mode {
	var modes []shop.Mode
	for source, duration := range step.EligibleMachines(len(targets)) {
		for _, k := range targets[source] {
			modes = append(modes, shop.Mode{Machine: k, Duration: fixedpoint.Round(duration / m.efficiencies[k])})
		}
	}
	slices.SortFunc(modes, func(a, b shop.Mode) int {
		return cmp.Or(a.Machine-b.Machine, cmp.Compare(a.Duration, b.Duration))
	})
	return slices.CompactFunc(modes, func(a, b shop.Mode) bool { return a.Machine == b.Machine })
}

// resolveNames returns the indexes of the table's machines that each given machine stands for. A machine's own name
// takes precedence over a group's.
func (m *Machines) resolveNames(machines []shop.Machine) ([][]int, error) {
	byID, byName, byGroup := map[string][]int{}, map[string][]int{}, map[string][]int{}
	for k, machine := range m.machines {
		id, name, group := foldMachine(machine.ID), foldMachine(m.names[k]), foldMachine(machine.Group)
		byID[id], byName[name], byGroup[group] = append(byID[id], k), append(byName[name], k), append(byGroup[group], k)
	}
	targets := make([][]int, len(machines))
	for source, machine := range machines {
		key := foldMachine(machine.ID)
		for _, index := range []map[string][]int{byGroup, byName, byID} {
			// A group that is named after one of its machines still means the whole group.
			if found := index[key]; found != nil &&
				(targets[source] == nil || !slices.Contains(targets[source], found[0])) {
				targets[source] = found
			}
		}
		if targets[source] == nil {
			return nil, m.table.Errorf(0, "the jobs use %s, which is neither a machine nor a group here; %s",
				textformat.Quote(machine.ID), textformat.Suggest(machine.ID,
					textformat.AtMost(m.names, 30))).WithKind(shop.Unknown)
		}
	}
	return targets, nil
}

// foldMachine ignores case, accents and spaces, and takes 2 for M2, as the job table reader does.
func foldMachine(name string) string {
	if notation.IsDigits(name) {
		name = "M" + name
	}
	return notation.Fold(name)
}
