package shop

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Overrides hold what a flag, query parameter or form field says of the shop, as it was typed.
// The keys are those of [OverrideNames]; an empty value says nothing.
//
// "machines" is a count or, for factories, a comma-separated count for each. "maintenance" is one
// time for all machines or a comma-separated time for each, with "none" where a machine has none.
// "setups" is the JSON of that field.
type Overrides map[string]string

// get returns an override without the spaces around it, or "" if it says nothing.
func (o Overrides) get(name string) string { return strings.TrimSpace(o[name]) }

// OverrideNames returns the keys that [Overrides] may have.
func OverrideNames() []string { return fieldNames(OverrideFields()) }

// OverrideFields describes every override, for a front end that does not know the problem yet.
func OverrideFields() []Field {
	fields := []Field{
		{Name: "problem", Label: "Problem", Help: "The problem's name"},
		{Name: "machines", Label: "Machines",
			Help: "How many machines there are; for factories, one count for all or a list such as 2,3"},
		{Name: "capacity"}, {Name: "due"}, {Name: "idle"}, {Name: "maintenance"}, // callers may know these by their indices
		objective.with(Weights, objective.Help+"; in a flow shop, deviation, makespan or flow-time"),
	}
	for _, schema := range schemas {
		for _, field := range schema.Overrides() {
			i := slices.IndexFunc(fields, func(f Field) bool { return f.Name == field.Name })
			switch {
			case i < 0:
				fields = append(fields, field)
			case fields[i].Help == "":
				fields[i] = field
			}
		}
	}
	return fields
}

// Overrides describes the overrides that the problem takes, but for its name.
func (s Schema) Overrides() []Field {
	var fields []Field
	switch {
	case s.Has(Factories):
		fields = []Field{{Name: "machines", Label: "Machines", Help: "How many each factory has, such as 2, 3"}}
	case !s.Has(Line): // whose jobs list them
		fields = []Field{{Name: "machines", Label: "Machines", Help: "If empty, as many as the file tells, or one"}}
	}
	fields = append(fields, s.Settings...)
	if _, has := s.Setting("setups"); has {
		fields = append(fields, setupTime)
	}
	for _, column := range s.MachineColumns {
		if column.Numeric() {
			fields = append(fields,
				column.with(OneOrEach, column.Help+": one for all machines, or one for each, as in 5,8,none"))
		}
	}
	return append(fields, CalendarFields()...)
}

// Overrides returns what a job table of the instance does not hold.
func (in *Instance) Overrides() Overrides {
	schema, _ := SchemaOf(in.Problem) // an unknown problem has no settings
	overrides := Overrides{"problem": in.Problem}
	if !schema.Has(Factories) {
		overrides["machines"] = strconv.Itoa(len(in.Machines))
	}
	for _, setting := range append(schema.Settings, CalendarFields()...) {
		if text := in.Text(setting); text != "" {
			overrides[setting.Name] = text
		}
	}
	for _, column := range slices.DeleteFunc(schema.MachineColumns, func(f Field) bool { return !f.Numeric() }) {
		var texts []string
		for _, machine := range in.Machines {
			texts = append(texts, cmp.Or(machine.Text(column), "none"))
		}
		if slices.ContainsFunc(texts, func(text string) bool { return text != "none" }) {
			overrides[column.Name] = strings.Join(texts, ",")
		}
	}
	return overrides
}

// Complete is the last step of every reader. It applies the overrides (but for "problem", which a
// reader needs first), counts the machines if nothing names them, turns durations by factory into
// durations by machine and dates into times, and validates the instance.
func (in *Instance) Complete(overrides Overrides) error {
	schema, err := SchemaOf(in.Problem)
	if err != nil {
		return err
	}
	if text := overrides.get("machines"); text != "" {
		if err := in.overrideMachines(text, schema); err != nil {
			return err
		}
	}
	if len(in.Machines) == 0 && !schema.Has(Factories) {
		if err := in.resize(in.listLength(), schema); err != nil {
			return err
		}
	}
	for _, name := range slices.Sorted(maps.Keys(overrides)) {
		if text := overrides.get(name); text != "" && name != "problem" && name != "machines" && name != setupTime.Name {
			if err := in.override(name, text, schema); err != nil {
				return err
			}
		}
	}
	if err := cmp.Or(in.overrideSetupTime(overrides, schema), schema.checkJobCount(len(in.Jobs), len(in.Machines)),
		in.resolveDates(true)); err != nil {
		return err
	}
	if factories := in.Factories(); len(factories) > 1 && len(factories) < len(in.Machines) {
		for j := range in.Jobs {
			if job := &in.Jobs[j]; len(job.Duration) == len(factories) {
				job.Duration = expandByFactory(job.Duration, factories)
			}
		}
	}
	for j := range in.Jobs {
		for i := range in.Jobs[j].Steps {
			in.Jobs[j].Steps[i].CompactDurations(len(in.Machines))
		}
	}
	return in.Validate()
}

// listLength returns the length of the first per-machine list of the jobs, or 1.
func (in *Instance) listLength() int {
	for _, job := range in.Jobs {
		for i := range job.StepCount() {
			if length := max(len(job.Step(i).Duration), len(job.Wear), len(job.Slowdown)); length > 1 {
				return length
			}
		}
	}
	return 1
}

// resize sets the number of machines, and keeps those that are there.
func (in *Instance) resize(count int, schema Schema) error {
	if err := schema.checkJobCount(len(in.Jobs), count); err != nil {
		return err
	}
	machines := NumberedMachines(count)
	copy(machines, in.Machines)
	in.Machines = machines
	return nil
}

func (in *Instance) overrideMachines(text string, schema Schema) error {
	if schema.Has(Factories) {
		return in.overrideFactories(strings.Split(text, ","), schema)
	}
	count, err := parseCount(text)
	if err != nil {
		return err
	}
	return in.resize(count, schema)
}

func (in *Instance) overrideFactories(counts []string, schema Schema) error {
	factories := in.Factories()
	if factories == nil {
		for f := range counts {
			factories = append(factories, Factory{ID: "F" + strconv.Itoa(f+1)})
		}
	}
	if len(counts) > 1 && len(counts) != len(factories) {
		return Errorf("machines", "has %d counts, but needs one, or one for each factory (%d)", len(counts),
			len(factories))
	}
	total := 0
	for f := range factories {
		count, err := parseCount(counts[f%len(counts)])
		if err != nil {
			return err
		}
		factories[f].Machines = count
		total += count
	}
	if err := schema.checkJobCount(len(in.Jobs), total); err != nil {
		return err
	}
	in.Machines = FactoryMachines(factories)
	return nil
}

func (in *Instance) override(name, text string, schema Schema) error {
	if column, ok := schema.MachineColumn(name); ok && column.Numeric() {
		return in.overrideEachMachine(column, strings.Split(text, ","))
	}
	setting, ok := fieldNamed(append(schema.Settings, CalendarFields()...), name)
	if !ok {
		return Errorf(name, "is not a setting of the %s problem", in.Problem).WithKind(Unknown)
	}
	if err := in.SetText(setting, text); err != nil {
		return Errorf(name, "%v", err)
	}
	return nil
}

// overrideSetupTime prices every change of family, or those that an override's tables leave open.
func (in *Instance) overrideSetupTime(overrides Overrides, schema Schema) error {
	text := overrides.get(setupTime.Name)
	if text == "" {
		return nil
	}
	if _, has := schema.Setting("setups"); !has {
		return Errorf(setupTime.Name, "is not a setting of the %s problem", in.Problem).WithKind(Unknown)
	}
	length, err := setupTime.parse(text)
	if err != nil {
		return Errorf(setupTime.Name, "%v", err)
	}
	if overrides.get("setups") == "" {
		in.Setups = nil
	}
	if !slices.ContainsFunc(in.Setups, func(t SetupTable) bool { return len(t.Machines) == 0 }) {
		in.Setups = append(in.Setups, SetupTable{})
	}
	for t := range in.Setups {
		in.Setups[t].Time = new(length.Time)
	}
	return nil
}

func (in *Instance) overrideEachMachine(column Field, parts []string) error {
	if len(parts) != 1 && len(parts) != len(in.Machines) {
		return Errorf(column.Name, "has %d times, but needs one, or one for each machine (%d)", len(parts),
			len(in.Machines))
	}
	for k := range in.Machines {
		part := strings.TrimSpace(parts[k%len(parts)])
		if part == "" {
			return Errorf(column.Name, "has an empty entry; write none where a machine has none")
		}
		if part == "none" {
			part = ""
		}
		if err := in.Machines[k].SetText(column, part); err != nil {
			return Errorf(column.Name, "%v", err)
		}
	}
	return nil
}

func parseCount(text string) (count int, err error) {
	number, err := parseNumber(text)
	if err == nil {
		count, err = toMachineCount(number)
	}
	if err != nil {
		return 0, Errorf("machines", "%v", err)
	}
	return count, nil
}
