package general

import (
	"cmp"
	"errors"
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/internal/checker"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/shop"
)

// A stepKey identifies a step in a schedule.
type stepKey struct {
	job  string
	step int // from 1
}

func keyOf(operation shop.Operation) stepKey { return stepKey{operation.Job, max(operation.Step, 1)} }

// A freezer derives the instance of a frozen horizon from an old schedule.
type freezer struct {
	instance *shop.Instance // a copy, which gains pins and downtime
	jobIndex map[string]int
	old      []shop.Operation
	until    float64
	begun    map[stepKey]bool // the step, or its setup, starts before until
}

// freeze returns the instance in which each step that has begun before until is pinned as in the old schedule. A step
// has begun if its setup has. Each machine is then down until that time, since no setup can be made in the past.
func freeze(in *shop.Instance, old []shop.Operation, until float64) (*shop.Instance, error) {
	f := freezer{instance: in.Clone(), jobIndex: model.JobIndex(in), old: old, until: until, begun: map[stepKey]bool{}}
	f.instance.Set(model.FreezeSetting, until)
	for _, operation := range old {
		if !checker.AtMost(until, operation.Start) {
			f.begun[keyOf(operation)] = true
		}
	}
	for _, phase := range []func() error{f.pinKeptSteps, f.instance.Validate, f.blockPast, f.validate} {
		if err := phase(); err != nil {
			return nil, freezeError(err)
		}
	}
	return f.instance, nil
}

func (f *freezer) validate() error { return model.Validate(f.instance) }

func (f *freezer) pinKeptSteps() error {
	for index, isKept := range f.findKeptOperations() {
		operation := f.old[index]
		j, isKnown := f.jobIndex[operation.Job]
		if !isKept || !isKnown || operation.Step > f.instance.Jobs[j].StepCount() {
			continue
		}
		job, i := &f.instance.Jobs[j], keyOf(operation).step-1
		if err := f.pinStep(j, i, operation); err != nil {
			return err
		}
		if checker.Equal(operation.Start, operation.End) {
			job.StepFieldsAt(i).Set(model.FreezeRankColumn, shop.PerMachine{float64(index + 1)})
		}
	}
	return nil
}

// findKeptOperations marks, by index in the old schedule, the steps that have begun and all that they wait for,
// through their jobs and their machines. A setup can begin before the preceding step of its job does, and the start
// that it prepares holds only if that step keeps its time too.
func (f *freezer) findKeptOperations() []bool {
	indices := make(map[stepKey]int, len(f.old))
	byMachine := map[string][]int{}
	var pending []int
	for index, operation := range f.old {
		if operation.Kind != shop.KindJob {
			continue
		}
		indices[keyOf(operation)] = index
		byMachine[operation.Machine] = append(byMachine[operation.Machine], index)
		if f.begun[keyOf(operation)] {
			pending = append(pending, index)
		}
	}
	previousOnMachine := make(map[int]int, len(indices))
	for _, sequence := range byMachine {
		slices.SortStableFunc(sequence, func(a, b int) int {
			return cmp.Or(cmp.Compare(f.old[a].Start, f.old[b].Start), cmp.Compare(f.old[a].End, f.old[b].End))
		})
		for i := 1; i < len(sequence); i++ {
			previousOnMachine[sequence[i]] = sequence[i-1]
		}
	}

	isKept := make([]bool, len(f.old))
	for len(pending) > 0 {
		index := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if isKept[index] {
			continue
		}
		isKept[index] = true
		if previous, exists := previousOnMachine[index]; exists {
			pending = append(pending, previous)
		}
		for _, key := range f.predecessorsOf(keyOf(f.old[index])) {
			if predecessor, exists := indices[key]; exists {
				pending = append(pending, predecessor)
			}
		}
	}
	return isKept
}

func (f *freezer) predecessorsOf(key stepKey) (predecessors []stepKey) {
	j, isKnown := f.jobIndex[key.job]
	switch {
	case !isKnown:
		return nil
	case key.step > 1:
		return []stepKey{{key.job, key.step - 1}}
	}
	for _, part := range f.instance.Jobs[j].After {
		predecessors = append(predecessors, stepKey{part, f.instance.Jobs[f.jobIndex[part]].StepCount()})
	}
	return predecessors
}

// pinStep pins step i of job j to the machine and start of an operation.
func (f *freezer) pinStep(j, i int, operation shop.Operation) error {
	in := f.instance
	step := in.Jobs[j].StepFieldsAt(i)
	if operation.Start < 0 {
		return problem.JobErrorf(in, j, "",
			"it started before this plan begins; begin no later than the old schedule did")
	}
	if given := step.Pin; given != nil {
		startDiffers := given.Start != nil && !checker.Equal(given.Start.Time, operation.Start)
		if given.Machine != operation.Machine || startDiffers {
			return problem.JobErrorf(in, j, "", "it is pinned to %s, but the old schedule has started it on %s at %s",
				textformat.Quote(given.String()), textformat.Quote(operation.Machine), checker.Number(operation.Start))
		}
	}
	step.Pin = &shop.Pin{Machine: operation.Machine, Start: &shop.Timestamp{Time: operation.Start}}
	return nil
}

// blockPast turns each machine's idle time into downtime, from the end of its last step that starts before the freeze
// until the freeze, or until a setup that has begun by then.
func (f *freezer) blockPast() error {
	d := model.NewData(f.instance)
	until := d.Scale.Ticks(f.until)
	for k := range d.Machines {
		machine := &d.Machines[k]
		idleFrom, idleTo, family := int64(0), until, machine.Family
		for _, s := range machine.Fixed {
			step := &d.Steps[s]
			hasBegun := f.begun[stepKey{f.instance.Jobs[step.Job].ID, s - d.Jobs[step.Job].First + 1}]
			if step.Release < until && !hasBegun {
				return d.PinErrorf(s, "but the old schedule has not started it by then")
			}
			if step.Release >= until {
				if hasBegun {
					idleTo = min(until, machine.Reach(max(machine.Uptime(step.Release)-machine.SetupTime(family, step),
						0)))
					break
				}
				continue
			}
			idleFrom, family = d.FixedEnd(s), step.Family
		}
		if idleFrom < idleTo {
			addDowntime(&f.instance.Machines[k], d.Scale.Number(idleFrom), d.Scale.Number(idleTo))
		}
	}
	return nil
}

func addDowntime(machine *shop.Machine, from, to float64) {
	down := shop.Downtime{{From: shop.Timestamp{Time: from}, To: shop.Timestamp{Time: to}}}
	if machine.Down != nil {
		down = slices.Concat(*machine.Down, down)
	}
	machine.Down = &down
}

func freezeError(cause error) error {
	if err, ok := errors.AsType[*shop.Error](cause); ok && err.Field == "pin" {
		err.Field = "" // the user wrote no such pin
	}
	return shop.Errorf("freeze", "cannot keep what has started: %v", cause)
}
