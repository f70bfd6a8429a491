// Package generaltest holds what the tests of the two general problems share: small instances with
// every feature mixed, and their optima by brute force.
package generaltest

import (
	"slices"

	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

// Draw returns a valid instance of "parallel" or "job-shop" with so many steps in all. Each feature is
// in about half of the instances; the seeds take each objective in turn, and then a sum.
func Draw(problem string, seed uint64, steps, machines int) *shop.Instance {
	for r := search.NewRand(seed); ; {
		d := drawer{Rand: r, Instance: &shop.Instance{Problem: problem, Machines: shop.NumberedMachines(machines)}}
		d.tick, d.span = []float64{1, 1, 0.25, 0.1}[r.Intn(4)], 5*steps/machines+5
		d.drawObjective(seed)
		d.drawJobs(steps)
		d.drawMachines()
		d.drawStepFields()
		if d.Complete(nil) == nil && model.Validate(d.Instance) == nil && timing.BuilderFeatures.Supports(model.NewData(d.Instance)) {
			return d.Instance
		}
	}
}

type drawer struct {
	*search.Rand
	*shop.Instance
	tick float64
	span int // about the makespan, in ticks
}

var families = []string{"a", "b", "c"}

func (d drawer) oneIn(n int) bool { return d.Intn(n) == 0 }

func (d drawer) time(least, most int) float64 { return float64(d.Between(least, most)) / (1 / d.tick) }

func (d drawer) drawObjective(seed uint64) {
	measures := shop.Measures()
	if turn := int(seed % uint64(len(measures)+2)); turn < len(measures) {
		d.Objective = shop.Objective{{Measure: measures[turn], Weight: 1}}
		return
	}
	for i, measure := range measures {
		if d.oneIn(2) || i == len(measures)-1 && d.Objective == nil {
			d.Objective = append(d.Objective, shop.Term{Measure: measure, Weight: float64(d.Between(1, 6)) / 2})
		}
	}
}

func (d drawer) drawJobs(steps int) {
	released, weighted, pinned, assembled, routed := d.oneIn(2), d.oneIn(2), d.oneIn(2), d.oneIn(2), d.Problem == "job-shop"
	shortest, spread := d.Intn(2), d.Intn(4)
	for steps > 0 {
		job := shop.Job{ID: shop.JobID(len(d.Jobs)), Weight: 1, Due: shop.Forbidden(), Family: families[d.Intn(len(families))]}
		if !d.oneIn(5) {
			job.Due = d.time(-2, d.span)
		}
		if released {
			job.Release = d.time(0, d.span/2)
		}
		if weighted {
			job.Weight = float64(d.Intn(8)) / 2
		}
		for range min(d.Between(1, 3), steps) {
			job.Steps = append(job.Steps, d.drawStep(shortest, spread, pinned))
		}
		if !routed {
			job.Duration, job.Pin, job.Steps = job.Steps[0].Duration, job.Steps[0].Pin, nil
		}
		if routed && assembled && len(d.Jobs) > 0 && d.oneIn(2) {
			job.After = []string{d.Jobs[d.Intn(len(d.Jobs))].ID}
		}
		d.Jobs, steps = append(d.Jobs, job), steps-job.StepCount()
	}
	if slices.Reverse(d.Jobs); d.oneIn(2) { // so that precedence may run either way down the list
		slices.Reverse(d.Jobs)
	}
}

// drawStep gives a step, by spread: like machines, one machine, unrelated machines, or some of them.
func (d drawer) drawStep(shortest, spread int, pinned bool) shop.Step {
	step, home := shop.Step{Duration: shop.PerMachine{d.time(shortest, 7)}}, d.Intn(len(d.Machines))
	if spread > 0 {
		step.Duration = make(shop.PerMachine, len(d.Machines))
		for k := range step.Duration {
			if step.Duration[k] = d.time(shortest, 7); k != home && (spread == 1 || spread == 3 && d.oneIn(2)) {
				step.Duration[k] = shop.Forbidden()
			}
		}
	}
	if pinned && d.Intn(d.span) < 3 {
		if step.Pin = (&shop.Pin{Machine: d.Machines[home].ID}); !d.oneIn(3) {
			step.Pin.Start = &shop.Timestamp{Time: d.time(0, d.span)}
		}
	}
	return step
}

func (d drawer) drawMachines() {
	down, changed := d.oneIn(2), d.oneIn(2) || d.Objective.Weight(shop.SetupTime) > 0
	for k := range d.Machines {
		machine := &d.Machines[k]
		if down && !d.oneIn(3) {
			machine.Down = &shop.Downtime{}
			for range d.Between(1, 3) {
				from := d.Intn(d.span)
				*machine.Down = append(*machine.Down, shop.Interval{From: shop.Timestamp{Time: d.time(from, from)}, To: shop.Timestamp{Time: d.time(from+1, from+4)}})
			}
		}
		if changed && d.oneIn(2) {
			machine.Family = families[d.Intn(len(families))]
		}
		if changed && d.oneIn(2) {
			d.Setups = append(d.Setups, d.drawSetups(machine.ID))
		}
	}
	if changed && !d.oneIn(4) {
		d.Setups = append(d.Setups, d.drawSetups())
	}
}

// drawStepFields gives some steps a family, a setup or a release of their own.
func (d drawer) drawStepFields() {
	hasFamilies, hasSetups, hasReleases := d.oneIn(3), d.oneIn(3), d.oneIn(3)
	for j := range d.Jobs {
		job := &d.Jobs[j]
		for i := range job.StepCount() {
			step := job.StepFieldsAt(i)
			if hasFamilies && d.oneIn(2) {
				step.Family = families[d.Intn(len(families))]
			}
			if hasSetups && d.oneIn(2) {
				step.Setup = d.time(1, 4)
			}
			if hasReleases && d.oneIn(3) {
				step.Release = d.time(0, d.span)
			}
		}
	}
}

// drawSetups keeps no triangle inequality, and may price a change within a family.
func (d drawer) drawSetups(machines ...string) shop.SetupTable {
	table := shop.SetupTable{Machines: machines, Families: families[:d.Intn(len(families)+1)], Time: new(d.time(0, 4))}
	table.Times = make([][]float64, len(table.Families))
	for from := range table.Times {
		table.Times[from] = make([]float64, len(table.Families))
		for to := range table.Times {
			if from != to || d.oneIn(6) {
				table.Times[from][to] = d.time(0, 5)
			}
		}
	}
	return table
}

// DrawIndirectPins returns an instance of [Draw] with one more pinned start, which the direct changeover would miss.
// It passes validation, but may have no schedule.
func DrawIndirectPins(problem string, seed uint64, steps, machines int) *shop.Instance {
	for r := search.NewRand(seed); ; {
		in := Draw(problem, r.Uint64(), steps, machines)
		in.Machines[0].Family = families[0]
		times := [][]float64{{0, 0, 30}, {1, 0, 0.5}, {2, 1, 0}}
		in.Setups = []shop.SetupTable{{Families: families, Times: times}}
		job := &in.Jobs[r.Intn(len(in.Jobs))]
		step := job.StepFieldsAt(0)
		step.Family = families[2]
		step.Pin = &shop.Pin{Machine: in.Machines[0].ID, Start: &shop.Timestamp{Time: float64(r.Between(1, 12))}}
		if in.Validate() == nil && model.Validate(in) == nil && !timing.BuilderFeatures.Supports(model.NewData(in)) {
			return in
		}
	}
}

// Simplify removes all but job releases and the choice of machines from an instance, and gives it one objective.
func Simplify(in *shop.Instance, goal shop.Measure) *shop.Instance {
	in.Setups, in.Objective = nil, shop.Objective{{Measure: goal, Weight: 1}}
	for k := range in.Machines {
		in.Machines[k].Down = nil
	}
	for j := range in.Jobs {
		job := &in.Jobs[j]
		job.After, job.Pin, job.Setup = nil, nil, 0
		for i := range job.Steps {
			job.Steps[i].Pin, job.Steps[i].Setup, job.Steps[i].Release = nil, 0, 0
		}
	}
	return in
}
