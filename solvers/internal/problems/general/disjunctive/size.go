package disjunctive

import (
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/milp"
	"github.com/escala-sched/escala/solvers/shop"
)

// features are those that the model supports.
var features = model.Features{
	model.MachineChoice, model.JobReleases, model.StepReleases, model.Assemblies, model.Changeovers, model.StepSetups,
	model.Downtime, model.PinnedStarts,
}

// longestHorizon is in ticks. Past it, an engine's tolerance of 10^−7, times the big M, is more than a tick.
const longestHorizon = 10_000_000

// horizon returns a time by which every semi-active schedule has ended: that of running one step at a time.
// With downtime, they either wait for the last pause, or each is the longest on the worst machine.
func horizon(d *model.Data) int64 {
	var released, total, longest, resumed int64
	for s := range d.Steps {
		work := int64(0)
		for _, mode := range d.Steps[s].Modes {
			if setups := d.Machines[mode.Machine].Setups; setups != nil {
				mode.Duration += setups.Longest + d.Steps[s].Setup
			}
			work = max(work, mode.Duration)
		}
		released, total, longest = max(released, d.Steps[s].Release), total+work, max(longest, work)
	}
	for _, machine := range d.Machines {
		resumed = max(resumed, machine.End())
	}
	patient, now := max(released, resumed)+total, released
	for s := 0; s < len(d.Steps) && now < patient; s++ {
		from := now
		for k := range d.Machines {
			now = max(now, d.Machines[k].Finish(from, longest))
		}
	}
	return min(patient, now)
}

func checkSupported(d *model.Data, horizon int64) error {
	instant := model.ForbidSteps("a duration of 0 on a machine with setups or downtime, which %s has", func(d *model.Data, step *model.Step) bool {
		return slices.ContainsFunc(step.Modes, func(mode model.Mode) bool {
			machine := &d.Machines[mode.Machine]
			return mode.Duration == 0 && (machine.Setups != nil || machine.HasDowntime())
		})
	})
	fine := func(d *model.Data) string {
		if horizon > longestHorizon {
			return "times as fine as " + d.Scale.Text(1) + " over a horizon of " + textformat.Number(d.Scale.Number(horizon)) + ", which an engine cannot keep exact"
		}
		return ""
	}
	return features.Check(d, name, "auto", instant, fine)
}

func size(in *shop.Instance) (milp.Size, error) {
	d := model.NewData(in)
	end := horizon(d)
	if err := checkSupported(d, end); err != nil {
		return milp.Size{}, err
	}
	var variables, rows, terms float64
	add := func(count, variablesEach, rowsEach, termsEach float64) {
		variables, rows, terms = variables+float64(count*variablesEach), rows+float64(count*rowsEach), terms+float64(count*termsEach)
	}
	visits := make([]float64, len(d.Machines))
	for s := range d.Steps {
		for _, mode := range d.Steps[s].Modes {
			visits[mode.Machine]++
		}
		d.Predecessors(s, func(int) { add(1, 0, 1, 2) })
	}
	add(float64(len(d.Steps)), 4, 5, 7)
	add(float64(len(d.Jobs)), 3, 5, 10)
	add(float64(len(d.Machines)), 2, 2, 1)
	for k, n := range visits {
		machine, pairs := &d.Machines[k], float64(n*(n-1))
		add(n, 1, 0, 3)
		add(float64(n*float64(len(pausesBefore(machine, end)))), 2, 6, 16)
		if machine.Setups == nil {
			add(float64(pairs/2), 1, 2, 10)
		} else {
			add(pairs, 1, 1, 7)
			add(n, 1, 3, 7)
		}
	}
	return problem.SizeOf(variables, rows, terms), nil
}
