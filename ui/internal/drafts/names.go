package drafts

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// Steps, pins and changeovers name machines and groups, and follow them when those change.

const groupColumn = "group"

// mostSuggested is the most names among which a message looks for the one that was meant.
const mostSuggested = 30

// namesOf says which machines each name stands for. An id hides a group of the same name.
func namesOf(machines []shop.Machine) map[string][]int {
	named := make(map[string][]int, len(machines))
	for k, machine := range machines {
		if machine.Group != "" {
			named[machine.Group] = append(named[machine.Group], k)
		}
	}
	for k, machine := range machines {
		named[machine.ID] = []int{k}
	}
	return named
}

func (d Draft) checkNames(names []string) error {
	for _, name := range names {
		if d.named[name] == nil {
			known := textformat.AtMost(slices.Sorted(maps.Keys(d.named)), mostSuggested)
			return fmt.Errorf("%s is neither a machine nor a group; %s", textformat.Quote(name), textformat.Suggest(name, known))
		}
	}
	return nil
}

func (d Draft) renamed(g int, name string) Draft {
	old, from := d, d.Groups[g].Name
	d.Groups = slices.Clone(d.Groups)
	d.Groups[g].Name = name
	if d = d.arranged(); !d.Schema.Has(shop.Replanning) {
		return d
	}
	names := func(r *row) bool { return r.typed != nil || r.job.Step(r.step).Pin != nil } // the others go by a machine's place
	return d.following(old, names, from, name)
}

func (d Draft) withGroupCell(g int, column, text string) Draft {
	if column == groupColumn {
		d = d.withMachineAsGroup(strings.TrimSpace(text), g)
	}
	old := d
	d.Groups = replaced(d.Groups, g, d.Groups[g].with(column, text))
	if column != groupColumn {
		return d
	}
	d = d.arranged()
	from := old.Machines[g].Group
	to := from
	if from != "" && d.named[from] == nil { // its last machine has left
		to = cmp.Or(d.Machines[g].Group, d.Machines[g].ID)
	}
	return d.following(old, func(*row) bool { return d.Routed() }, from, to)
}

// withMachineAsGroup prepares for the machine at joiningIndex to join the group name. If name is the id of another
// machine, that id would hide the group, and the new member would get no work. So that machine becomes "name 1" in the
// group: steps and changeovers keep naming the group, and pins follow the machine.
func (d Draft) withMachineAsGroup(name string, joiningIndex int) Draft {
	k := slices.IndexFunc(d.Machines, func(machine shop.Machine) bool { return machine.ID == name })
	if name == "" || k == None || k == joiningIndex || cmp.Or(d.Machines[k].Group, name) != name {
		return d
	}
	old, member := d, d.Groups[k].with(groupColumn, name)
	for number := 1; d.named[member.Name] != nil; number++ {
		member.Name = name + " " + strconv.Itoa(number)
	}
	d.Groups = replaced(d.Groups, k, member)
	d = d.arranged()
	return d.reread(old, nil, func(fields [][]string) { d.renamePinnedMachine(fields, name, member.Name) })
}

func (d Draft) renamePinnedMachine(fields [][]string, from, to string) {
	cell := &fields[d.fieldIndex("pin")][0]
	pin, err := readPin(*cell)
	if err == nil && pin != nil && pin.Machine == from {
		pin.Machine = to
		*cell = pinText(pin)
	}
}

// following puts one name for another in the chosen rows, and in the changeovers.
func (d Draft) following(old Draft, chosen func(*row) bool, from, to string) Draft {
	rename := func(list string) string {
		names := splitNames(list)
		if i := slices.Index(names, from); i >= 0 {
			return joinNames(replaced(names, i, to))
		}
		return list
	}
	d.Changeovers = slices.Clone(d.Changeovers)
	for t := range d.Changeovers {
		d.Changeovers[t].Machines = rename(d.Changeovers[t].Machines)
	}
	machines := d.fieldIndex(stepMachines)
	return d.reread(old, chosen, func(fields [][]string) {
		if machines != None {
			fields[machines][0] = rename(fields[machines][0])
		}
		d.renamePinnedMachine(fields, from, to)
	})
}

// rerouted reads a routing for other machines than it was written for. A machine or group that has gone
// leaves each step and changeover that has another; where it was the only one, it stays, as a fault.
func (d Draft) rerouted(old Draft) Draft {
	gone := func(names []string) int {
		if len(names) < 2 {
			return None
		}
		return slices.IndexFunc(names, func(name string) bool { return old.named[name] != nil && d.named[name] == nil })
	}
	d.Changeovers = slices.Clone(d.Changeovers)
	for t, table := range d.Changeovers {
		if names := splitNames(table.Machines); gone(names) != None {
			d.Changeovers[t].Machines = joinNames(slices.Delete(names, gone(names), gone(names)+1))
		}
	}
	if !d.Routed() {
		return d
	}
	machines, durations := d.fieldIndex(stepMachines), d.fieldIndex("duration")
	return d.reread(old, nil, func(fields [][]string) {
		names, times := splitNames(fields[machines][0]), strings.Split(strings.ReplaceAll(fields[durations][0], " ", ""), "|")
		if i := gone(names); i != None {
			if len(times) == len(names) {
				fields[durations][0] = joinTimes(slices.Delete(times, i, i+1))
			}
			fields[machines][0] = joinNames(slices.Delete(names, i, i+1))
		}
	})
}
