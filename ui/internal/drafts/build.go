package drafts

import (
	"errors"
	"slices"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

// Build returns a new, valid instance, or nil and the faults.
func (d Draft) Build() (*shop.Instance, Faults) {
	var faults Faults
	in := &shop.Instance{Problem: d.Schema.Problem, Name: d.name, Machines: slices.Clone(d.Machines)}
	heads := d.heads()
	d.checkRows(heads, &faults)
	for s, setting := range d.Settings {
		if err := readSetting(in, setting, d.settings[s]); err != nil {
			faults.add(Place{Part: Setting, Row: s}, shop.Errorf(setting.Name, "%v", err))
		}
	}
	d.readGroups(in, &faults)
	d.readChangeovers(in, &faults)
	d.checkFamilies(&faults)
	if faults.Count > 0 {
		return nil, faults
	}
	in.Jobs = d.jobs(heads)
	var err error
	if in.Dated() {
		err = in.Complete(nil) // which gives the dates their times
	}
	if err == nil {
		err = solvers.Validate(in)
	}
	if err == nil {
		return in, faults
	}
	fault, ok := errors.AsType[*shop.Error](err)
	if !ok {
		fault = shop.Errorf("", "%v", err)
	}
	faults.add(d.placeOf(fault, heads), fault)
	return nil, faults
}

// heads returns the first row of each job, and then the number of rows.
func (d Draft) heads() []int {
	heads := append(make([]int, 0, len(d.rows)+1), 0)
	for j, routed := 1, d.Routed(); j < len(d.rows); j++ {
		if !routed || !d.goesOn(d.rows[heads[len(heads)-1]].id(), d.rows[j]) {
			heads = append(heads, j)
		}
	}
	return append(heads, len(d.rows))
}

// jobs shares all with the rows but the starts of pins, which the calendar may move.
func (d Draft) jobs(heads []int) []shop.Job {
	own := func(pin *shop.Pin) *shop.Pin {
		if pin == nil || pin.Start == nil {
			return pin
		}
		return &shop.Pin{Machine: pin.Machine, Start: new(*pin.Start)}
	}
	jobs, steps := make([]shop.Job, len(heads)-1), []shop.Step(nil)
	for j := 0; j < len(d.rows) && len(d.Schema.StepColumns) > 0; j++ {
		step := d.rows[j].job.Steps[d.rows[j].step]
		step.Pin = own(step.Pin)
		steps = append(steps, step)
	}
	for j := range jobs {
		jobs[j] = *d.rows[heads[j]].job
		if jobs[j].Pin = own(jobs[j].Pin); steps != nil {
			jobs[j].Steps = slices.Clip(steps[heads[j]:heads[j+1]])
		}
	}
	return jobs
}

func (d Draft) readGroups(in *shop.Instance, faults *Faults) {
	field, machines, seen := d.GroupNoun()+" name", in.Machines, make(map[string]bool, len(d.Groups))
	for g, group := range d.Groups {
		switch at := (Place{Part: GroupName, Row: g}); {
		case !filled(group.Name):
			faults.add(at, shop.Errorf(field, "is empty"))
		case seen[group.Name]:
			faults.add(at, shop.Errorf(field, "is repeated; give each its own"))
		}
		seen[group.Name] = true
		for c, column := range d.Schema.MachineColumns {
			for k := range group.Size {
				if err := setCell(&machines[k], column, group.cells[column.Name]); err != nil {
					faults.add(Place{GroupCell, g, c}, &shop.Error{Field: column.Name, Machine: group.Name, Reason: err.Error()})
					break
				}
			}
		}
		machines = machines[group.Size:]
	}
}

// GroupNoun says what a [Group] is in this shop.
func (d Draft) GroupNoun() string {
	if d.Schema.Has(shop.Factories) {
		return "factory"
	}
	return "machine"
}
