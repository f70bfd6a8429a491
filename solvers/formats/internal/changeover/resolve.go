package changeover

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"slices"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/grid"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// Apply replaces the setups of an instance with the rules, and adapts its families to their names. unit is that of
// the instance's times, or "" if it is unknown. defaultTime, if not nil, prices each change that no rule matches.
func (r *Rules) Apply(in *shop.Instance, unit notation.Unit, defaultTime *float64) error {
	if err := r.convertTimes(unit); err != nil {
		return err
	}
	if err := r.mergeSpellings(in); err != nil {
		return err
	}
	parents, err := r.assignFamilies(in)
	if err != nil {
		return err
	}
	if defaultTime != nil {
		r.ruleSetOf("") // for the machines that no rule names
	}
	in.Setups = nil
	budget := shop.MaxSetupCells
	for _, scope := range r.findScopes(in) {
		scope.parents, scope.defaultTime = parents, defaultTime
		table, err := scope.buildTable(&budget)
		if err != nil {
			return err
		}
		in.Setups = append(in.Setups, table)
	}
	return nil
}

// Tables returns the rules as setup tables, for a caller that has no instance yet. Wildcards match the names in the
// rules and the given families.
func (r *Rules) Tables(unit notation.Unit, families []string) ([]shop.SetupTable, error) {
	if err := r.convertTimes(unit); err != nil {
		return nil, err
	}
	general := r.byMachine[""]
	sets := slices.DeleteFunc(slices.Clone(r.sets), func(set *ruleSet) bool { return set == general })
	if general != nil {
		sets = append(sets, general) // the first table that fits a machine applies
	}
	var tables []shop.SetupTable
	budget := shop.MaxSetupCells
	for _, set := range sets {
		s := scope{machines: set.machineNames(), sets: []*ruleSet{set}, families: slices.Concat(set.names, families)}
		if general != nil && set != general {
			s.sets = append(s.sets, general)
		}
		if !s.hasOneSidedWildcard() {
			s.families = set.names
		}
		table, err := s.buildTable(&budget)
		if err != nil {
			return nil, err
		}
		tables = append(tables, table)
	}
	return tables, nil
}

// convertTimes gives every time the instance's unit.
func (r *Rules) convertTimes(unit notation.Unit) error {
	for _, set := range r.sets {
		for key, time := range set.times {
			switch {
			case time.unit == "" || time.unit == unit:
			case unit == "":
				return newUnitQuestion()
			case time.unit.Seconds() == 0 || unit.Seconds() == 0:
				return shop.Errorf("setups", "the changeovers and the durations are in units that cannot be "+
					"converted, "+
					"because the length of a day is not fixed; give the changeovers in %s", unit)
			default:
				set.times[key] = duration{fixedpoint.Round(time.value * time.unit.Seconds() / unit.Seconds()), unit}
			}
		}
	}
	return nil
}

func newUnitQuestion() error {
	var answers []reading.Answer
	for _, unit := range []string{"hour", "minute", "second"} {
		answers = append(answers, reading.Answer{Label: unit + "s", Option: "unit", Value: unit})
	}
	return grid.NewQuestion("The changeovers state a unit, and the durations do not. What do the durations count?",
		answers...)
}

// A scope is a set of machines to which the same rules apply. It becomes one setup table.
type scope struct {
	machines []string   // ids or groups; none for every machine that no other scope has
	sets     []*ruleSet // the most specific first
	families []string   // that need a time to and from each other; some may repeat

	parents     map[string]string // the earlier family of each job that became a family
	defaultTime *float64
}

// findScopes returns a scope for each name of a machine, then of a group, and then the general one. That is the order
// in which setup tables must be listed. A machine inherits the rules of its group, and both inherit the general ones.
func (r *Rules) findScopes(in *shop.Instance) []scope {
	var names []string
	setsByName := map[string][]*ruleSet{}
	for _, set := range r.sets {
		for _, name := range set.machineNames() {
			name = matchMachineName(in, name)
			if setsByName[name] == nil {
				names = append(names, name)
			}
			setsByName[name] = append(setsByName[name], set)
		}
	}
	var general []*ruleSet
	if set := r.byMachine[""]; set != nil {
		general = []*ruleSet{set}
	}
	var ofMachines, ofGroups []scope
	for _, name := range names {
		k := slices.IndexFunc(in.Machines, func(machine shop.Machine) bool { return machine.ID == name })
		if k >= 0 {
			sets := slices.Concat(setsByName[name], setsByName[in.Machines[k].Group], general)
			ofMachines = append(ofMachines, scope{machines: []string{name}, sets: sets})
		} else {
			ofGroups = append(ofGroups, scope{machines: []string{name}, sets: slices.Concat(setsByName[name], general)})
		}
	}
	scopes := slices.Concat(ofMachines, ofGroups)
	if general != nil {
		scopes = append(scopes, scope{sets: general})
	}
	collectFamilies(in, scopes)
	return scopes
}

// matchMachineName returns the id or group that a name stands for, ignoring case, accents and spaces.
// If there is none, it returns the name, which validation then rejects.
func matchMachineName(in *shop.Instance, name string) string {
	if slices.ContainsFunc(in.Machines, func(m shop.Machine) bool { return m.ID == name || m.Group == name }) {
		return name
	}
	key := notation.Fold(name)
	for _, machine := range in.Machines {
		for _, candidate := range []string{machine.ID, machine.Group} {
			if folded := notation.Fold(candidate); folded == key || folded == "m"+key {
				return candidate
			}
		}
	}
	return name
}

// collectFamilies gives each scope the families that may run on its machines.
func collectFamilies(in *shop.Instance, scopes []scope) {
	placeholders := shop.Instance{Machines: in.Machines}
	families := make([]map[string]bool, len(scopes))
	for index, s := range scopes {
		placeholders.Setups = append(placeholders.Setups, shop.SetupTable{Machines: s.machines})
		families[index] = map[string]bool{}
	}
	scopeOfMachine := make([]int, len(in.Machines))
	for k, machine := range in.Machines {
		scopeOfMachine[k] = placeholders.SetupTableOf(k)
		if scopeOfMachine[k] >= 0 && machine.Family != "" {
			families[scopeOfMachine[k]][machine.Family] = true
		}
	}
	for j := range in.Jobs {
		job := &in.Jobs[j]
		for i := range job.StepCount() {
			step, previous := job.Step(i), -1
			for k := range step.EligibleMachines(len(in.Machines)) {
				index := scopeOfMachine[k]
				if index >= 0 && index != previous && (step.Pin == nil || step.Pin.Machine == in.Machines[k].ID) {
					families[index][job.StepFamily(i)], previous = true, index
				}
			}
		}
	}
	for index := range scopes {
		scopes[index].families = slices.Sorted(maps.Keys(families[index]))
	}
}

// allFamilies yields a pointer to every family of a job, a step or a machine.
func allFamilies(in *shop.Instance) iter.Seq[*string] {
	return func(yield func(*string) bool) {
		for k := range in.Machines {
			if !yield(&in.Machines[k].Family) {
				return
			}
		}
		for j := range in.Jobs {
			job := &in.Jobs[j]
			if !yield(&job.Family) {
				return
			}
			for i := range job.Steps {
				if !yield(&job.Steps[i].Family) {
					return
				}
			}
		}
	}
}

// lookUp returns the time of the most specific rule for a change. The machine counts first, then the side to which
// the change goes, and then the side from which it comes; on each side a job precedes its family, and a family the
// wildcard. No wildcard applies within one family.
func (s *scope) lookUp(from, to string) (time float64, found bool) {
	fromFamily, toFamily := cmp.Or(s.parents[from], from), cmp.Or(s.parents[to], to)
	isSameFamily := fromFamily == toFamily
	for _, set := range s.sets {
		for _, toName := range [...]string{to, toFamily, wildcard} {
			for _, fromName := range [...]string{from, fromFamily, wildcard} {
				isAboutJob := from != to && (toName == to && to != toFamily || fromName == from && from != fromFamily)
				if isSameFamily && !isAboutJob && (fromName == wildcard || toName == wildcard) {
					continue
				}
				if rule, exists := set.times[transition{fromName, toName}]; exists {
					return rule.value, true
				}
			}
		}
	}
	switch {
	case isSameFamily:
		return 0, true
	case s.defaultTime != nil:
		return *s.defaultTime, true
	}
	return 0, false
}

func (s *scope) hasOneSidedWildcard() bool {
	return slices.ContainsFunc(s.sets, func(set *ruleSet) bool {
		for key := range set.times {
			if (key.from == wildcard) != (key.to == wildcard) {
				return true
			}
		}
		return false
	})
}

// buildTable returns the scope's setup table, and subtracts the number of its times from budget.
func (s *scope) buildTable(budget *int) (shop.SetupTable, error) {
	table := shop.SetupTable{Machines: s.machines, Time: s.defaultTime}
	for _, set := range slices.Backward(s.sets) {
		if rule, exists := set.times[transition{wildcard, wildcard}]; exists {
			table.Time = new(rule.value)
		}
	}
	var names []string
	for _, set := range s.sets {
		names = append(names, set.names...)
	}
	if table.Time == nil || len(s.parents) > 0 || s.hasOneSidedWildcard() {
		names = append(names, s.families...) // Time does not price their changes
	}
	names = removeDuplicates(names)
	if *budget -= len(names) * len(names); *budget < 0 {
		return table, newLimitError()
	}
	times, err := s.buildMatrix(names)
	if err != nil { // the families that no job has need no times
		isNeeded := make(map[string]bool, len(s.families))
		for _, family := range s.families {
			isNeeded[family] = true
		}
		names = slices.DeleteFunc(names, func(name string) bool { return !isNeeded[name] })
		times, err = s.buildMatrix(names)
	}
	table.Families, table.Times = names, times
	return table, err
}

func (s *scope) buildMatrix(names []string) ([][]float64, error) {
	var matrix [][]float64
	for _, from := range names {
		row := make([]float64, len(names))
		for index, to := range names {
			time, found := s.lookUp(from, to)
			if !found {
				return nil, s.newMissingError(from, to)
			}
			row[index] = time
		}
		matrix = append(matrix, row)
	}
	return matrix, nil
}

func (s *scope) newMissingError(from, to string) error {
	describe := func(family string) string {
		if family == "" {
			return "jobs with no family"
		}
		return textformat.Quote(family)
	}
	change := fmt.Sprintf("from %s to %s", describe(from), describe(to))
	if len(s.machines) > 0 {
		change += " on " + textformat.Quote(s.machines[0])
	}
	return shop.Errorf("setups", "no time is given for a change %s; add it, with 0 if it takes none, or price all "+
		"other changes with setup-time or a row from * to *", change).WithKind(shop.Missing)
}

// removeDuplicates keeps the first occurrence of each name.
func removeDuplicates(names []string) []string {
	seen := make(map[string]bool, len(names))
	return slices.DeleteFunc(names, func(name string) bool {
		isDuplicate := seen[name]
		seen[name] = true
		return isDuplicate
	})
}
