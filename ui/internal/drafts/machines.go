package drafts

import (
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/shop"
)

func (d Draft) machines() []shop.Machine {
	var machines []shop.Machine
	for _, group := range d.Groups {
		if d.Schema.Has(shop.Factories) {
			machines = append(machines, shop.FactoryMachines([]shop.Factory{{ID: group.Name, Machines: group.Size}})...)
		} else {
			machines = append(machines, shop.Machine{ID: group.Name, Group: strings.TrimSpace(group.cells[groupColumn])})
		}
	}
	return machines
}

// AddGroups adds machines, or factories of one machine. They start with the numbers of the last machine.
func (d Draft) AddGroups(count int) (Draft, error) {
	old, machines := d, len(d.Machines)
	if err := checkSize(d.Schema, len(d.rows), machines+count); err != nil {
		return d, err
	}
	prefix := "M"
	if d.Schema.Has(shop.Factories) {
		prefix = "F"
	}
	name := namer(prefix, len(d.Groups), func(g int) string { return d.Groups[g].Name })
	last := d.Groups[len(d.Groups)-1]
	for _, column := range d.Schema.MachineColumns {
		if !column.Numeric() {
			last = last.with(column.Name, "")
		}
	}
	d.Groups = slices.Clone(d.Groups)
	for range count {
		d.Groups = append(d.Groups, Group{name(), 1, last.cells})
	}
	return d.spliced(machines, count).rerouted(old), nil
}

// Resize gives group g so many machines, copying or dropping its last. A size of 0 removes the
// group, unless it is the only one.
func (d Draft) Resize(g, size int) (Draft, error) {
	old, change, end := d, size-d.Groups[g].Size, 0
	if size == 0 && len(d.Groups) == 1 {
		return d, shop.Errorf("", "a shop needs at least one machine")
	}
	if err := checkSize(d.Schema, len(d.rows), len(d.Machines)+change); err != nil {
		return d, err
	}
	for _, group := range d.Groups[:g+1] {
		end += group.Size
	}
	d.Groups = slices.Clone(d.Groups)
	if d.Groups[g].Size = size; size == 0 {
		d.Groups = slices.Delete(d.Groups, g, g+1)
	}
	return d.spliced(end, change).rerouted(old), nil
}

// spliced makes the rows follow a change in the number of machines, just before machine end.
func (d Draft) spliced(end, change int) Draft {
	if d = d.arranged(); !slices.Contains(d.Layouts, PerMachine) {
		return d
	}
	return d.rewritten(func(fields [][]string) {
		for f, texts := range fields {
			if len(texts) > 1 {
				fields[f] = slices.Concat(texts[:end+min(change, 0)], slices.Repeat(texts[end-1:end], max(change, 0)), texts[end:])
			}
		}
	})
}

// Flexible reports whether field f is shown, and may have either layout.
func (d Draft) Flexible(f int) bool {
	return d.Layouts[f] != Hidden && d.Fields[f].Shape == shop.OneOrEach
}

// WithLayout gives field f one column, or one for each machine. A single column keeps the first
// text of each job.
func (d Draft) WithLayout(f int, layout Layout) Draft {
	d.Layouts = replaced(d.Layouts, f, layout)
	if d = d.arranged(); layout == PerMachine {
		return d
	}
	return d.rewritten(func(fields [][]string) {
		fields[f] = []string{on(fields[f], slices.IndexFunc(fields[f], filled))}
	})
}

// Using shows field f in place of the one that stands instead, and converts the jobs' numbers.
func (d Draft) Using(f int) Draft {
	other := d.fieldIndex(d.Schema.Columns[f].Instead)
	d.Layouts = replaced(d.Layouts, f, max(d.Layouts[f], d.Layouts[other]))
	d.Layouts[other] = Hidden
	return d.arranged().rewritten(func(fields [][]string) {
		if allBlank(fields[f]) {
			fields[f] = fields[other]
			for k, text := range fields[f] {
				fields[f][k] = convert(d.Schema.Columns[other], text)
			}
		}
		fields[other] = []string{""}
	})
}

// convert turns wear into slowdown, or back. Text that it cannot read stays.
func convert(from shop.Field, text string) string {
	value, err := read(&from, text)
	switch {
	case err != nil:
		return text
	case from.Name == "wear":
		return format(1 / (1 - value))
	}
	return format(tidy(1 - 1/value))
}
