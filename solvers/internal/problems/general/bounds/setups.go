package bounds

import (
	"maps"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
)

// findEntries prices the cheapest way into each family. Whatever lies between two steps of different
// families, the machine must come that way once, so no triangle inequality is needed.
func (r *relaxation) findEntries() {
	r.entries = make([][]int64, len(r.Machines))
	tables := map[*model.Setups][]int64{}
	for k, machine := range r.Machines {
		if machine.Setups == nil {
			continue
		}
		if tables[machine.Setups] == nil {
			tables[machine.Setups] = make([]int64, r.Families)
		}
		r.entries[k] = tables[machine.Setups]
		r.entries[k][machine.Family] = never // marks the families that a table meets
	}
	for s := range r.Steps {
		for _, mode := range r.Steps[s].Modes {
			if entries := r.entries[mode.Machine]; entries != nil {
				entries[r.Steps[s].Family] = never
			}
		}
	}
	for table, entries := range tables {
		priceEntries(table, entries)
	}
}

func priceEntries(table *model.Setups, entries []int64) {
	var sources []int // two families of each row stand for all
	taken := map[int]int{}
	for family, mark := range entries {
		if row := table.Row(family); mark == never && family != model.NoFamily && taken[row] < 2 {
			sources, taken[row] = append(sources, family), taken[row]+1
		}
	}
	for to := range entries {
		entries[to] = min(entries[to], table.Longest)
		for _, from := range sources {
			if from != to && entries[to] > 0 {
				entries[to] = min(entries[to], table.Between(from, to))
			}
		}
	}
}

// entry returns the least setup time of machine k before it runs a family, given its present one.
func (r *relaxation) entry(k, from, to int) int64 {
	if r.entries[k] == nil || from == to || from == model.NoFamily {
		return 0
	}
	return r.entries[k][to]
}

// setUp returns the earliest that machine k, free at some time and set up for some family, can be ready for a step.
func (r *relaxation) setUp(k int, free int64, family int, step *model.Step) int64 {
	return r.Machines[k].Finish(free, r.entry(k, family, step.Family)+step.Setup)
}

// sumStepSetups returns the total of the steps' own setups, without the omittedCount longest.
func (r *relaxation) sumStepSetups(steps []int, omittedCount int) (total int64) {
	var setups []int64
	for _, s := range steps {
		if r.Steps[s].Setup > 0 {
			setups = append(setups, r.Steps[s].Setup)
		}
	}
	slices.Sort(setups)
	for _, setup := range setups[:max(len(setups)-omittedCount, 0)] {
		total += setup
	}
	return total
}

// leastSetups is the cheapest-entry relaxation of the total setup time, over work centres that share no step.
func (r *relaxation) leastSetups() (total int64) {
	for _, pool := range r.pools {
		if !pool.closed || r.Prices.Setup == 0 {
			continue
		}
		blank := 0
		for _, k := range pool.machines {
			if r.entries[k] != nil && r.Machines[k].Family == model.NoFamily {
				blank++
			}
		}
		total += r.entering(pool.steps, blank, func(k, family int) bool { return r.Machines[k].Family == family })
	}
	return total + r.sumStepSetups(r.order, 0)
}

// entering returns the least time to enter every family of some steps, if so many entries are
// spared, as is that of a machine into a family that it is set up for.
func (r *relaxation) entering(steps []int, spared int, isSetUp func(k, family int) bool) (total int64) {
	cheapest := map[int]int64{}
	for _, s := range steps {
		family := r.Steps[s].Family
		least, met := cheapest[family]
		if !met {
			least = never
		}
		for _, mode := range r.Steps[s].Modes {
			if least == 0 || r.entries[mode.Machine] == nil || isSetUp(mode.Machine, family) {
				least = 0
				break
			}
			least = min(least, r.entries[mode.Machine][family])
		}
		cheapest[family] = least
	}
	for _, time := range slices.Sorted(maps.Values(cheapest))[:max(len(cheapest)-spared, 0)] {
		total += time
	}
	return total
}
