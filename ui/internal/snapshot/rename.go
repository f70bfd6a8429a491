package snapshot

import (
	"cmp"
	"reflect"
	"slices"

	"github.com/escala-sched/escala/solvers/shop"
)

// renames maps old names to new ones.
type renames struct {
	machines map[string]string // ids of machines, and names of groups and factories
	jobs     map[string]string
}

func (r renames) isEmpty() bool { return len(r.machines) == 0 && len(r.jobs) == 0 }

func (r renames) machineName(old string) string { return cmp.Or(r.machines[old], old) }

func (r renames) jobName(old string) string { return cmp.Or(r.jobs[old], old) }

func findRenames(from, to *shop.Instance) renames {
	return renames{machines: findMachineRenames(from.Machines, to.Machines), jobs: findJobRename(from.Jobs, to.Jobs)}
}

// findMachineRenames takes a new name, at the index of a name that has gone, for a rename.
func findMachineRenames(from, to []shop.Machine) map[string]string {
	if len(from) != len(to) {
		return nil
	}
	oldNames, newNames, renamed := machineNames(from), machineNames(to), map[string]string{}
	add := func(oldName, newName string) {
		if !newNames[oldName] && !oldNames[newName] {
			renamed[oldName] = newName
		}
	}
	for k := range from {
		add(from[k].ID, to[k].ID)
		add(from[k].Group, to[k].Group)
		add(from[k].Factory, to[k].Factory)
	}
	return renamed
}

// machineNames returns the set of names in use. It has the empty name, which is never renamed.
func machineNames(machines []shop.Machine) map[string]bool {
	names := map[string]bool{"": true}
	for _, machine := range machines {
		names[machine.ID], names[machine.Group], names[machine.Factory] = true, true, true
	}
	return names
}

// findJobRename finds a rename where exactly one id differs, and that job is otherwise unchanged.
func findJobRename(from, to []shop.Job) map[string]string {
	if len(from) != len(to) {
		return nil
	}
	var renamed map[string]string
	for j := range from {
		if from[j].ID == to[j].ID {
			continue
		}
		job := from[j]
		job.ID = to[j].ID
		if renamed != nil || !reflect.DeepEqual(job, to[j]) {
			return nil
		}
		renamed = map[string]string{from[j].ID: to[j].ID}
	}
	return renamed
}

// applyToInstance returns a renamed copy of an instance, or in itself if it is nil or nothing is renamed.
func (r renames) applyToInstance(in *shop.Instance) *shop.Instance {
	if in == nil || r.isEmpty() {
		return in
	}
	out := in.Clone()
	for k := range out.Machines {
		machine := &out.Machines[k]
		machine.ID, machine.Group = r.machineName(machine.ID), r.machineName(machine.Group)
		machine.Factory = r.machineName(machine.Factory)
	}
	for _, table := range out.Setups {
		for i, name := range table.Machines {
			table.Machines[i] = r.machineName(name)
		}
	}
	for j := range out.Jobs {
		job := &out.Jobs[j]
		job.ID = r.jobName(job.ID)
		for i, id := range job.After {
			job.After[i] = r.jobName(id)
		}
		for i := range job.StepCount() {
			if pin := job.Step(i).Pin; pin != nil {
				pin.Machine = r.machineName(pin.Machine)
			}
		}
	}
	return out
}

// applyToResult returns a renamed copy of a result, or the result itself if nothing is renamed.
func (r renames) applyToResult(result *shop.Result) *shop.Result {
	if r.isEmpty() {
		return result
	}
	out := *result
	out.Operations, out.Running = slices.Clone(result.Operations), slices.Clone(result.Running)
	for i := range out.Operations {
		op := &out.Operations[i]
		op.Job, op.Machine = r.jobName(op.Job), r.machineName(op.Machine)
	}
	out.Jobs = slices.Clone(result.Jobs)
	for j := range out.Jobs {
		out.Jobs[j].ID = r.jobName(out.Jobs[j].ID)
	}
	for i := range out.Running {
		step := &out.Running[i]
		step.Job, step.Machine = r.jobName(step.Job), r.machineName(step.Machine)
	}
	if result.MachineFamilies != nil {
		out.MachineFamilies = make(map[string]string, len(result.MachineFamilies))
	}
	for machine, family := range result.MachineFamilies {
		out.MachineFamilies[r.machineName(machine)] = family
	}
	return &out
}
