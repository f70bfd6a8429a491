package model

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/heap"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/shop"
)

// The values that a freeze adds to an instance.
const (
	// FreezeSetting is the time before which only pinned steps start.
	FreezeSetting = "freeze"
	// FreezeRankColumn holds a step's position in the frozen schedule, from 1. Only steps of length 0 have it: it
	// orders those that share a start, which their times cannot do.
	FreezeRankColumn = "freeze_rank"
)

// addFixedSteps lists each machine's fixed steps by start, then by end, then by freeze rank, then topologically.
func (d *Data) addFixedSteps() {
	var ranks []float64 // by step
	for _, j := range d.Order {
		job := &d.Jobs[j]
		for s := job.First; s <= job.Last; s++ {
			if !d.Steps[s].Fixed {
				continue
			}
			if ranks == nil {
				ranks = make([]float64, len(d.Steps))
			}
			if rank := d.Instance.Jobs[j].StepFieldsAt(s - job.First).Own[FreezeRankColumn]; len(rank) > 0 {
				ranks[s] = rank[0]
			}
			d.Predecessors(s, func(predecessor int) { ranks[s] = max(ranks[s], ranks[predecessor]) })
			machine := &d.Machines[d.Steps[s].Modes[0].Machine]
			machine.Fixed = append(machine.Fixed, s)
		}
	}
	for k := range d.Machines {
		slices.SortStableFunc(d.Machines[k].Fixed, func(a, b int) int {
			if order := cmp.Compare(d.Steps[a].Release, d.Steps[b].Release); order != 0 {
				return order
			}
			return cmp.Or(cmp.Compare(d.FixedEnd(a), d.FixedEnd(b)), cmp.Compare(ranks[a], ranks[b]))
		})
	}
}

// FixedEnd returns when a fixed step ends.
func (d *Data) FixedEnd(s int) int64 {
	step := &d.Steps[s]
	return d.Machines[step.Modes[0].Machine].Finish(step.Release, step.Modes[0].Duration)
}

// stateBeforePin returns when a machine is free and the family that it is set up for, after the fixed steps before the
// one at the given index.
func (d *Data) stateBeforePin(machine *Machine, index int) (free int64, family int) {
	if index == 0 {
		return 0, machine.Family
	}
	previous := machine.Fixed[index-1]
	return d.FixedEnd(previous), d.Steps[previous].Family
}

// reachesPinDirectly reports whether a machine's fixed step at the given index can directly follow the previous one.
func (d *Data) reachesPinDirectly(machine *Machine, index int) bool {
	free, family := d.stateBeforePin(machine, index)
	step := &d.Steps[machine.Fixed[index]]
	return machine.Finish(free, machine.SetupTime(family, step)) <= step.Release
}

func findIndirectPin(d *Data) string {
	for k := range d.Machines {
		machine := &d.Machines[k]
		for index, s := range machine.Fixed {
			if !d.reachesPinDirectly(machine, index) {
				return "a pinned start that the direct changeover would miss, such as that of " + d.Name(s)
			}
		}
	}
	return ""
}

// validatePins rejects the pins that provably cannot hold.
func (d *Data) validatePins() error {
	var intermediates [][]intermediate // by machine, once a pin needs them
	for k := range d.Machines {
		machine := &d.Machines[k]
		for index, s := range machine.Fixed {
			step := &d.Steps[s]
			free, family := d.stateBeforePin(machine, index)
			switch {
			case step.Release < step.Arrival:
				return d.PinErrorf(s, "before its release at %s", d.Timestamp(step.Arrival, shop.DayStart))
			case step.Release < free:
				return d.PinErrorf(s, "before %s on %s", d.describeEnd(machine.Fixed[index-1]), d.machineName(k))
			}
			if !d.reachesPinDirectly(machine, index) && !d.isTied(machine, index) && !d.isTied(machine, index-1) {
				if intermediates == nil {
					intermediates = d.listIntermediates()
				}
				if !mayReachPin(machine, intermediates[k], free, family, step) {
					return d.setupError(k, index)
				}
			}
			if err := d.validatePinPredecessors(s); err != nil {
				return err
			}
		}
	}
	return nil
}

// isTied reports whether a machine's fixed step at the given index has length 0, and shares its start with another
// such step. The order of the two is then the search's to choose.
func (d *Data) isTied(machine *Machine, index int) bool {
	if index < 0 {
		return false
	}
	start := d.Steps[machine.Fixed[index]].Release
	isInstantAtStart := func(i int) bool {
		return i >= 0 && i < len(machine.Fixed) &&
			d.Steps[machine.Fixed[i]].Release == start && d.FixedEnd(machine.Fixed[i]) == start
	}
	return isInstantAtStart(index) && (isInstantAtStart(index-1) || isInstantAtStart(index+1))
}

// An intermediate stands for the steps of one family that a machine may run between two pins. Each field is the
// minimum over those steps.
type intermediate struct {
	family                   int
	setup, release, duration int64
}

func (d *Data) listIntermediates() [][]intermediate {
	type machineFamily struct{ machine, family int }
	byMachine, indices := make([][]intermediate, len(d.Machines)), map[machineFamily]int{}
	for s := range d.Steps {
		step := &d.Steps[s]
		for _, mode := range step.Modes {
			k := mode.Machine
			if step.Fixed || len(d.Machines[k].Fixed) == 0 {
				continue
			}
			index, isListed := indices[machineFamily{k, step.Family}]
			if !isListed {
				index = len(byMachine[k])
				indices[machineFamily{k, step.Family}] = index
				byMachine[k] = append(byMachine[k], intermediate{step.Family, Never, Never, Never})
			}
			via := &byMachine[k][index]
			via.setup, via.release = min(via.setup, step.Setup), min(via.release, step.Release)
			via.duration = min(via.duration, mode.Duration)
		}
	}
	return byMachine
}

// mayReachPin is false only if no chain of intermediate families lets a machine start the pinned step on time.
// Changeovers need not satisfy the triangle inequality, so such a chain can be shorter than the direct changeover.
// It is Dijkstra's algorithm, on the earliest time at which the machine is free and set up for each family.
func mayReachPin(machine *Machine, intermediates []intermediate, free int64, family int, pinned *Step) bool {
	earliestEnds := slices.Repeat([]int64{pinned.Release + 1}, len(intermediates))
	var queue heap.Heap[int64, int] // of families, by when the machine is free
	queue.Push(heap.Item[int64, int]{Key: free, Value: family})
	isSettled := map[int]bool{}
	for len(queue) > 0 {
		free, family = queue[0].Key, queue[0].Value
		queue.Pop()
		if isSettled[family] {
			continue
		}
		isSettled[family] = true
		if machine.Finish(free, machine.SetupTime(family, pinned)) <= pinned.Release {
			return true
		}
		for i, via := range intermediates {
			start := max(machine.Finish(free, machine.Setups.Between(family, via.family)+via.setup), via.release)
			end := machine.Finish(start, via.duration)
			if end < earliestEnds[i] {
				earliestEnds[i] = end
				queue.Push(heap.Item[int64, int]{Key: end, Value: via.family})
			}
		}
	}
	return false
}

func (d *Data) setupError(k, index int) error {
	machine := &d.Machines[k]
	s, previous := machine.Fixed[index], "the plan begins"
	if index > 0 {
		previous = d.describeEnd(machine.Fixed[index-1])
	}
	_, family := d.stateBeforePin(machine, index)
	setup := d.Scale.Text(machine.SetupTime(family, &d.Steps[s]))
	return d.PinErrorf(s, "which leaves %s no room for a setup of %s after %s", d.machineName(k), setup, previous)
}

func (d *Data) validatePinPredecessors(s int) error {
	for _, arc := range d.Steps[s].Incoming {
		switch {
		case !d.Steps[arc.From].Fixed:
			return d.PinErrorf(s, "so %s, which must precede it, needs a start too", d.Name(arc.From))
		case d.FixedEnd(arc.From) > d.Steps[s].Release:
			return d.PinErrorf(s, "before %s, which must precede it", d.describeEnd(arc.From))
		}
	}
	return nil
}

func (d *Data) describeEnd(fixed int) string {
	return d.Name(fixed) + " ends at " + d.Timestamp(d.FixedEnd(fixed), shop.DayEnd)
}

// PinErrorf returns an error about the pinned start of step s. The format completes "it must start at 5, ".
func (d *Data) PinErrorf(s int, format string, args ...any) error {
	j, start := d.Steps[s].Job, d.Timestamp(d.Steps[s].Release, shop.DayStart)
	err := problem.JobErrorf(d.Instance, j, "pin", "it must start at %s, %s", start, fmt.Sprintf(format, args...))
	if len(d.Instance.Jobs[j].Steps) > 0 {
		err.Step = s - d.Jobs[j].First + 1
	}
	return err
}
