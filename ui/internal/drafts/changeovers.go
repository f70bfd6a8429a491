package drafts

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/shop"
)

// A Changeover is a table of setups, as typed.
type Changeover struct {
	Machines string         `json:"machines,omitempty"`
	Time     string         `json:"time,omitempty"` // of any change that the square leaves out
	Families []string       `json:"families,omitempty"`
	Times    [][]float64    `json:"times,omitempty"`
	Typed    map[int]string `json:"typed,omitempty"` // over the times, of which there may be millions
}

const setupsSetting = "setups"

var setupTime = shop.Field{Label: "Time", Shape: shop.Number, Unit: shop.Time}

func changeoversOf(in *shop.Instance) (tables []Changeover) {
	for _, table := range in.Setups {
		c := Changeover{Machines: joinNames(table.Machines)}
		if table.Time != nil {
			c.Time = format(*table.Time)
		}
		for from, family := range table.Families {
			c.Families, c.Times = append(c.Families, quote(family)), append(c.Times, table.Times[from])
		}
		tables = append(tables, c)
	}
	return tables
}

func (c Changeover) text(at Place) string {
	switch typed, isTyped := c.Typed[at.Column]; {
	case at.Part == ChangeMachines:
		return c.Machines
	case at.Part == ChangeTime:
		return c.Time
	case at.Part == ChangeFamily:
		return c.Families[at.Column]
	case isTyped:
		return typed
	}
	return format(c.Times[at.Column/len(c.Families)][at.Column%len(c.Families)])
}

func (c Changeover) with(at Place, text string) Changeover {
	switch at.Part {
	case ChangeMachines:
		c.Machines = text
	case ChangeTime:
		c.Time = text
	case ChangeFamily:
		c.Families = replaced(c.Families, at.Column, text)
	default:
		typed := map[int]string{}
		maps.Copy(typed, c.Typed)
		typed[at.Column], c.Typed = text, typed
	}
	return c
}

func (c Changeover) equal(other Changeover) bool {
	return c.Machines == other.Machines && c.Time == other.Time && slices.Equal(c.Families, other.Families) &&
		maps.Equal(c.Typed, other.Typed) && slices.EqualFunc(c.Times, other.Times, slices.Equal)
}

func (c Changeover) isSquare() bool {
	n := len(c.Families)
	return len(c.Times) == n && !slices.ContainsFunc(c.Times, func(row []float64) bool { return len(row) != n }) &&
		!slices.ContainsFunc(slices.Collect(maps.Keys(c.Typed)), func(cell int) bool { return cell < 0 || cell >= n*n })
}

func (d Draft) readChangeovers(in *shop.Instance, faults *Faults) {
	for t, c := range d.Changeovers {
		check := func(part Part, column int, err error) {
			if err != nil {
				faults.add(Place{part, t, column}, shop.Errorf("changeovers", "%v", err))
			}
		}
		table := shop.SetupTable{Machines: splitNames(c.Machines), Times: slices.Clone(c.Times)}
		check(ChangeMachines, 0, d.checkNames(table.Machines))
		if filled(c.Time) {
			time, err := read(&setupTime, c.Time)
			table.Time = &time
			check(ChangeTime, 0, err)
		}
		for _, family := range c.Families {
			table.Families = append(table.Families, unquote(family))
		}
		for _, cell := range slices.Sorted(maps.Keys(c.Typed)) {
			time, err := read(&setupTime, c.Typed[cell])
			from, to := cell/len(c.Families), cell%len(c.Families)
			table.Times[from] = replaced(table.Times[from], to, time)
			check(ChangeCell, cell, err)
		}
		in.Setups = append(in.Setups, table)
	}
}

// AddChangeover adds a table ahead of any that serves all machines, behind which it would never apply. It returns its index.
func (d Draft) AddChangeover() (Draft, int) {
	t := slices.IndexFunc(d.Changeovers, func(c Changeover) bool { return !filled(c.Machines) })
	added := Changeover{Time: "0"}
	if t == None {
		t = len(d.Changeovers)
	} else {
		added.Machines = quoteName(d.Machines[0].ID)
	}
	d.Changeovers = slices.Insert(slices.Clone(d.Changeovers), t, added)
	return d, t
}

// DeleteChangeover removes table t.
func (d Draft) DeleteChangeover(t int) Draft {
	d.Changeovers = slices.Concat(d.Changeovers[:t], d.Changeovers[t+1:])
	return d
}

// Unlisted returns the families of jobs and machines that table t does not list.
func (d Draft) Unlisted(t int) (families []string) {
	seen := map[string]bool{"": true}
	for _, family := range d.Changeovers[t].Families {
		seen[unquote(family)] = true
	}
	note := func(family string) {
		if !seen[family] {
			seen[family], families = true, append(families, family)
		}
	}
	for _, r := range d.rows {
		if r.step == 0 { // a later row may share a job whose first has been edited
			note(r.job.Family)
		}
	}
	for _, group := range d.Groups {
		note(unquote(group.cells["family"]))
	}
	return families
}

// ListFamilies adds families to the square of table t, at the time of any other change.
func (d Draft) ListFamilies(t int, families []string) (Draft, error) {
	old := d.Changeovers[t]
	c, listed, n := old, len(old.Families), len(old.Families)+len(families)
	if n*n > shop.MaxSetupCells {
		return d, errors.New("a square of " + textformat.Count(n*n, "time") + " is past the limit")
	}
	usual, err := read(&setupTime, c.Time)
	if err != nil {
		usual = 0
	}
	c.Families, c.Times, c.Typed = slices.Clone(c.Families), make([][]float64, n), map[int]string{}
	for _, family := range families {
		c.Families = append(c.Families, quote(family))
	}
	for from := range c.Times {
		c.Times[from] = slices.Repeat([]float64{usual}, n)
		if c.Times[from][from] = 0; from < listed {
			copy(c.Times[from], old.Times[from])
		}
	}
	for cell, text := range old.Typed {
		c.Typed[cell/listed*n+cell%listed] = text
	}
	d.Changeovers = replaced(d.Changeovers, t, c)
	return d, nil
}

// PasteChangeovers reads tables from a spreadsheet. Each replaces the times of the table for the same
// machines, or else is added. It also returns the index of the last.
func (d Draft) PasteChangeovers(text string) (_ Draft, t int, err error) {
	withEmptyTable, last := d.AddChangeover()
	tables, err := formats.ReadSetups([]byte(text), d.Unit(), withEmptyTable.Unlisted(last)...)
	for _, c := range changeoversOf(&shop.Instance{Setups: tables}) {
		if t = slices.IndexFunc(d.Changeovers, func(old Changeover) bool { return joinNames(splitNames(old.Machines)) == c.Machines }); t == None {
			d, t = d.AddChangeover()
		} else {
			c.Time = cmp.Or(c.Time, d.Changeovers[t].Time)
		}
		d.Changeovers = replaced(d.Changeovers, t, c)
	}
	return d, t, err
}
