package drafts

import (
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/shop"
)

// A StepAt is a step by the index of its job, and its own.
type StepAt struct{ Job, Step int }

// WithPins pins steps, or unpins those with nil.
func (d Draft) WithPins(pins map[StepAt]*shop.Pin) Draft {
	heads, column := d.heads(), Column{d.fieldIndex("pin"), None}
	d.rows = slices.Clone(d.rows)
	for at, pin := range pins {
		j := heads[at.Job] + at.Step
		text := d.cells(d.rows[j])
		d.put(&text, column, pinText(pin))
		d.rows[j] = d.parse(text)
	}
	return d
}

// Orders is the outcome of [Draft.WithOrders].
type Orders struct {
	Draft    Draft
	Machines []string // that the shop has gained
	Pins     int      // that were kept
}

// WithOrders keeps the shop, and takes the jobs of another instance of its problem, which it may change. If that
// names its machines, they are this shop's machines or groups of those names, or else are added. Jobs that stay keep their pins.
func (d Draft) WithOrders(in *shop.Instance, named bool) (orders Orders, err error) {
	previous, old := d, d.jobs(d.heads())
	if named {
		d, orders.Machines = d.adopting(in)
	}
	orders.Pins = d.carryPins(old, in.Jobs)
	d.rows = rowsOf(in.Jobs)
	orders.Draft = d.withFieldsOf(in, StepNoteNames(in)).arranged().withFamiliesAsIn(previous)
	return orders, checkSize(d.Schema, len(d.rows), len(d.Machines))
}

// adopting gives an instance's steps their durations on this shop's machines.
func (d Draft) adopting(in *shop.Instance) (_ Draft, added []string) {
	ours := make([][]int, len(in.Machines))
	d.Groups = slices.Clone(d.Groups)
	for k, machine := range in.Machines {
		if ours[k] = d.called(machine.ID); ours[k] == nil {
			ours[k], added = []int{len(d.Groups)}, append(added, machine.ID)
			d.Groups = append(d.Groups, Group{Name: machine.ID, Size: 1})
		}
	}
	d = d.arranged()
	move := func(theirs shop.PerMachine) shop.PerMachine {
		if len(theirs) < len(ours) { // it names none
			return theirs
		}
		durations := slices.Repeat(shop.PerMachine{shop.Forbidden()}, len(d.Machines))
		for k, duration := range theirs {
			for _, own := range ours[k] {
				if !shop.IsForbidden(duration) && (len(ours[k]) == 1 || shop.IsForbidden(durations[own])) {
					durations[own] = duration
				}
			}
		}
		return durations
	}
	for j := range in.Jobs {
		job := &in.Jobs[j]
		job.Duration, job.Pin = move(job.Duration), d.adoptPin(job.Pin)
		for i := range job.Steps {
			step := &job.Steps[i]
			step.Duration, step.Modes = move(step.DurationRow(len(ours))), nil
			step.Pin = d.adoptPin(step.Pin)
			step.CompactDurations(len(d.Machines))
		}
	}
	return d, added
}

// adoptPin returns pin on this shop's machine of that name. A pin needs one machine, so a group gives its first.
func (d Draft) adoptPin(pin *shop.Pin) *shop.Pin {
	if pin == nil {
		return nil
	}
	machines := d.called(pin.Machine)
	if machines == nil {
		return pin
	}
	return &shop.Pin{Machine: d.Machines[machines[0]].ID, Start: pin.Start}
}

// called returns the machines of a name, in whatever case an export writes it.
func (d Draft) called(name string) []int {
	for k := 0; d.named[name] == nil && k < len(d.Machines); k++ {
		for _, own := range []string{d.Machines[k].ID, d.Machines[k].Group} {
			if strings.EqualFold(own, name) {
				return d.named[own]
			}
		}
	}
	return d.named[name]
}

// carryPins finds a step by its label, if it has one of its own, since an export may leave out those that are done.
func (d Draft) carryPins(old, jobs []shop.Job) (kept int) {
	byID := make(map[string]*shop.Job, len(jobs))
	for j := range jobs {
		byID[jobs[j].ID] = &jobs[j]
	}
	for j := range old {
		job := byID[old[j].ID]
		for i := 0; job != nil && i < old[j].StepCount(); i++ {
			pin, at := old[j].Step(i).Pin, SameStep(&old[j], i, job)
			if pin == nil || at == None || job.Step(at).Pin != nil || d.named[pin.Machine] == nil || shop.IsForbidden(job.Step(at).DurationOn(d.named[pin.Machine][0])) {
				continue
			}
			job.StepFieldsAt(at).Pin = pin
			kept++
		}
	}
	return kept
}

// SameStep returns where step i of a job stands in a later version of it, or [None].
// It goes by the step's label if that is the only one of its kind, and else by its place.
func SameStep(old *shop.Job, i int, job *shop.Job) int {
	label := old.Step(i).ID
	isSame := func(step shop.Step) bool { return step.ID == label }
	switch first := slices.IndexFunc(old.Steps, isSame); {
	case label != "" && first == i && !slices.ContainsFunc(old.Steps[i+1:], isSame) && slices.ContainsFunc(job.Steps, func(s shop.Step) bool { return s.ID != "" }):
		if at := slices.IndexFunc(job.Steps, isSame); at != None || len(job.Steps) != len(old.Steps) {
			return at
		}
		return i // it has only been renamed
	case i < job.StepCount():
		return i
	}
	return None
}
