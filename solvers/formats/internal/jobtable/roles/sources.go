package roles

import (
	"cmp"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/report"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/shop"
)

// findSources orders each field's columns by machine. The first field that names machines defines their order.
func (a assigner) findSources() error {
	for _, field := range header.JobFields(a.Schema) {
		columns := a.Columns.Providing(field.Name)
		var err error
		switch {
		case len(columns) == 0 || columns[0].Machine == "" || !field.Numeric() ||
			a.HasStages && columns[0].Partner != nil:
		case a.Schema.Has(shop.Factories):
			columns = a.groupByFactory(columns)
		case a.Machines == nil:
			for _, c := range columns {
				a.Machines = append(a.Machines, shop.Machine{ID: c.Machine})
			}
		default:
			columns, err = a.sortByMachine(columns)
		}
		if err != nil {
			return err
		}
		a.Sources = append(a.Sources, Source{field, columns})
	}
	// The order of the columns decides a route, and which machine has which maintenance time.
	for k := 1; k < len(a.Machines); k++ {
		previous, id := a.Machines[k-1].ID, a.Machines[k].ID
		if notation.Stem(previous) == notation.Stem(id) && header.CompareNames(previous, id) > 0 {
			a.Report.WarnOncef("machine order", shop.Warning{Kind: shop.Doubtful, Field: "machines"},
				"the machines are in the order of their columns, so %s comes before %s", textformat.Quote(previous),
				textformat.Quote(id))
		}
	}
	return a.Schema.CheckSize(0, len(a.Machines))
}

func (a assigner) sortByMachine(columns frame.Columns) (frame.Columns, error) {
	unmatched, byLowerCase := map[string]*frame.Column{}, map[string]*frame.Column{}
	for _, c := range columns {
		unmatched[c.Machine], byLowerCase[strings.ToLower(c.Machine)] = c, c
	}
	var sorted frame.Columns
	for _, machine := range a.Machines {
		c := cmp.Or(unmatched[machine.ID], byLowerCase[strings.ToLower(machine.ID)])
		if c == nil {
			return nil, a.HeaderErrorf("columns", "there is no column %s; give one for each machine, or one for all",
				textformat.Quote(header.Format(columns[0].Field, machine.ID))).WithKind(shop.Missing)
		}
		sorted = append(sorted, c)
		delete(unmatched, c.Machine)
	}
	if c := columns.Find(func(c *frame.Column) bool { return unmatched[c.Machine] != nil }); c != nil {
		return nil, a.HeaderErrorf("columns",
			"%s names a machine that the other columns do not have; add it to them, or ignore it in columns", c.Label())
	}
	return sorted, nil
}

// groupByFactory reads F1/M2 as a machine of factory F1, and any other name as a factory.
func (a assigner) groupByFactory(columns frame.Columns) frame.Columns {
	var factories []shop.Factory
	members := map[string]frame.Columns{}
	for _, c := range columns {
		id, _ := header.CutFactory(c.Machine)
		if members[id] == nil {
			factories = append(factories, shop.Factory{ID: id})
		}
		members[id] = append(members[id], c)
	}
	var sorted frame.Columns
	for i, factory := range factories {
		own := members[factory.ID]
		slices.SortStableFunc(own, func(a, b *frame.Column) int { return header.CompareNames(a.Machine, b.Machine) })
		factories[i].Machines, sorted = len(own), append(sorted, own...)
	}
	a.Machines = shop.FactoryMachines(factories)
	var renamed []string
	for k, c := range sorted {
		if id := a.Machines[k].ID; !strings.EqualFold(id, c.Machine) && id != c.Machine+"/M1" {
			renamed = append(renamed, c.Label()+" is "+textformat.Quote(id))
		}
	}
	if renamed != nil {
		a.Report.Warnf(shop.Warning{Kind: shop.Assumed, Field: "machines"},
			"a factory's machines go by number, so %s", report.List(renamed, "and"))
	}
	return sorted
}
