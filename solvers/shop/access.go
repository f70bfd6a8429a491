package shop

import (
	"slices"
	"strings"
)

// This file reads and writes any declared field of a job, step or machine, so that readers, writers and
// editors need no field's name. Text returns "" for an unset value, and SetText is its inverse. An error of
// SetText gives only the reason. Dates get their times from [Instance.Complete].

// jobFields holds each field of a job or step once, in the order of the schemas. machineFields does so for machines.
var jobFields, machineFields []*Field

// jobAccessors indexes jobFields by name.
var jobAccessors = map[string]*accessor{}

func init() {
	for _, schema := range schemas {
		indexFields(schema)
	}
}

func indexFields(schema Schema) {
	for _, field := range slices.Concat(schema.Columns, schema.StepColumns) {
		if _, isKnown := jobAccessors[field.Name]; !isKnown {
			jobAccessors[field.Name], jobFields = field.access, append(jobFields, &field)
		}
	}
	for _, field := range schema.MachineColumns {
		if findMachineField(field.Name) == nil && field.access != nil {
			machineFields = append(machineFields, &field)
		}
	}
}

func findMachineField(name string) *Field {
	for _, field := range machineFields {
		if field.Name == name {
			return field
		}
	}
	return nil
}

// A record is a job or a step.
type record interface{ slot(name string) slot }

func (s *StepFields) slot(name string) slot { return jobAccessors[name].slotInStep(s, name) }
func (j *Job) slot(name string) slot        { return jobAccessors[name].slotInJob(j, name) }

func (a *accessor) slotInStep(s *StepFields, name string) slot {
	if a == nil || a.step == nil {
		return ownSlot{&s.Own, name}
	}
	return a.step(s)
}

func (a *accessor) slotInJob(j *Job, name string) slot {
	if a == nil || a.job == nil {
		return a.slotInStep(&j.StepFields, name)
	}
	return a.job(j)
}

// slotInJob and slotInStep skip the lookup by name, for a field of jobFields.
func (f *Field) slotInJob(j *Job) slot         { return f.access.slotInJob(j, f.Name) }
func (f *Field) slotInStep(s *StepFields) slot { return f.access.slotInStep(s, f.Name) }

// isStepField reports whether a [Step] has storage for the field.
func (f *Field) isStepField() bool { return f.access == nil || f.access.step != nil }

// Get returns the numbers of the named column, or nil if the job has none.
func (j *Job) Get(column string) PerMachine { return getNumbers(j.slot(column)) }

// Set stores the numbers of the named column. A column of single numbers takes the first.
func (j *Job) Set(column string, values PerMachine) { setNumbers(j.slot(column), values) }

// Text returns a column of the job as it is typed. Of numbers by machine it returns the first: see [Job.Get].
func (j *Job) Text(column Field) string { return j.slot(column.Name).text() }

// SetText is the inverse of [Job.Text].
func (j *Job) SetText(column Field, text string) error {
	return j.slot(column.Name).setText(&column, strings.TrimSpace(text))
}

// IsSet reports whether the job's value of a column differs from that of an absent one.
func (j *Job) IsSet(column Field) bool { return isSet(j.slot(column.Name), &column) }

// SetString stores a [Text] or [Choice] column verbatim, where [Job.SetText] trims and validates it.
func (j *Job) SetString(column, text string) { setString(j.slot(column), text) }

// SetNames stores a [Names] column.
func (j *Job) SetNames(column string, names []string) { setNames(j.slot(column), names) }

// Names returns a [Names] column.
func (j *Job) Names(column string) []string { return getNames(j.slot(column)) }

// Get is [Job.Get] for a step. For durations, use [Step.EligibleMachines], which also serves [Step.Modes].
func (s *StepFields) Get(column string) PerMachine { return getNumbers(s.slot(column)) }

// Set is [Job.Set] for a step.
func (s *StepFields) Set(column string, values PerMachine) { setNumbers(s.slot(column), values) }

// Text is [Job.Text] for a step.
func (s *StepFields) Text(column Field) string { return s.slot(column.Name).text() }

// SetText is [Job.SetText] for a step.
func (s *StepFields) SetText(column Field, text string) error {
	return s.slot(column.Name).setText(&column, strings.TrimSpace(text))
}

// IsSet is [Job.IsSet] for a step.
func (s *StepFields) IsSet(column Field) bool { return isSet(s.slot(column.Name), &column) }

// SetString is [Job.SetString] for a step.
func (s *StepFields) SetString(column, text string) { setString(s.slot(column), text) }

// SetNames is [Job.SetNames] for a step.
func (s *StepFields) SetNames(column string, names []string) { setNames(s.slot(column), names) }

// Names is [Job.Names] for a step.
func (s *StepFields) Names(column string) []string { return getNames(s.slot(column)) }

func (m *Machine) slot(name string) slot {
	if field := findMachineField(name); field != nil {
		return field.access.machine(m)
	}
	return textSlot{new(string)}
}

// Text returns a column of the machine as it is typed.
func (m *Machine) Text(column Field) string { return m.slot(column.Name).text() }

// SetText is the inverse of [Machine.Text].
func (m *Machine) SetText(column Field, text string) error {
	return m.slot(column.Name).setText(&column, strings.TrimSpace(text))
}

func getNumbers(s slot) PerMachine {
	if numeric, ok := s.(numericSlot); ok {
		return numeric.numbers()
	}
	return nil
}

func setNumbers(s slot, values PerMachine) {
	if numeric, ok := s.(numericSlot); ok {
		numeric.setNumbers(values)
	}
}

func setString(s slot, text string) {
	if target, ok := s.(textSlot); ok {
		*target.value = text
	}
}

func getNames(s slot) []string {
	if names, ok := s.(namesSlot); ok {
		return *names.value
	}
	return nil
}

func setNames(s slot, names []string) {
	if target, ok := s.(namesSlot); ok {
		*target.value = names
	}
}

func isSet(s slot, field *Field) bool {
	if timestamp, ok := s.(timestampSlot); ok && *timestamp.date != "" {
		return true
	}
	if numeric, ok := s.(numericSlot); ok {
		absent := field.Absent()
		return slices.ContainsFunc(numeric.numbers(), func(number float64) bool { return number != absent })
	}
	return s.text() != ""
}
