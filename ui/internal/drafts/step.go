package drafts

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// The names of the step fields that the grid reads itself. All others go through their declarations in [shop].
const (
	stepLabel    = "step"
	stepMachines = "machine"
	stepDuration = "duration"
)

// These prefixes keep the names of a step's fields apart from those of its job.
const (
	stepPrefix     = "step:"      // a column that the job has too
	stepNotePrefix = "step-note:" // a note
)

// stepFields returns the fields of a step in the grid, with a column for each of noteNames.
func stepFields(schema shop.Schema, noteNames []string) []shop.Field {
	if !schema.Has(shop.Steps) {
		return nil
	}
	fields := []shop.Field{{
		Name: stepLabel, Label: "Step", Help: "A name for the step, if you like", Shape: shop.Text, Optional: true,
	}, {
		Name: stepMachines, Label: "Machine", Help: "The machines or groups that can run it, with | between",
		Shape: shop.Names, Optional: true,
	}}
	for _, field := range schema.StepColumns {
		if field.Name == stepDuration {
			field.Shape, field.Nullable = shop.Number, false
			field.Help = "One time, or one for each machine named, as in 4 | 5"
		}
		if _, isJobColumn := schema.Column(field.Name); isJobColumn {
			field.Name, field.Label = stepPrefix+field.Name, "Step "+strings.ToLower(field.Label)
		}
		fields = append(fields, field)
	}
	for _, name := range noteNames {
		fields = append(fields, shop.Field{
			Name: stepNotePrefix + name, Label: name, Help: "A note on this step, which never affects the schedule",
			Shape: shop.Text, Optional: true, OmitEmpty: true,
		})
	}
	return fields
}

// declared returns a step's field under the name that the schema gives it.
func declared(field shop.Field) shop.Field {
	field.Name = strings.TrimPrefix(field.Name, stepPrefix)
	return field
}

func isStepNote(field *shop.Field) bool { return strings.HasPrefix(field.Name, stepNotePrefix) }

func (d Draft) stepText(step *shop.Step, field *shop.Field) string {
	switch {
	case field.Name == stepLabel:
		return quote(step.ID)
	case field.Name == stepMachines:
		names, _ := d.formatModes(step)
		return joinNames(names)
	case field.Name == stepDuration:
		_, times := d.formatModes(step)
		return joinTimes(times)
	case isStepNote(field):
		return quote(findNote(step.Notes, field.Label))
	case field.Shape == shop.Pinned:
		return pinText(step.Pin)
	}
	return formatField(step, declared(*field))
}

// formatModes names the machines that can run a step, and a whole group as one where its durations are equal.
func (d Draft) formatModes(step *shop.Step) (names, times []string) {
	if len(step.Duration) == 1 {
		return nil, []string{format(step.Duration[0])}
	}
	for k, duration := range step.EligibleMachines(len(step.Duration)) {
		name, group := d.Machines[k].ID, d.Machines[k].Group
		members := d.named[group]
		differs := func(other int) bool { return step.DurationOn(other) != duration }
		if group != "" && slices.Contains(members, k) && !slices.ContainsFunc(members, differs) {
			if k != members[0] {
				continue
			}
			name = group
		}
		names, times = append(names, name), append(times, format(duration))
	}
	return names, times
}

func joinTimes(times []string) string {
	if len(times) > 0 && !slices.ContainsFunc(times, func(time string) bool { return time != times[0] }) {
		return times[0]
	}
	return strings.Join(times, listBar)
}

// readStep stores the text of field f in step.
func (d Draft) readStep(step *shop.Step, fields [][]string, f int) (err error) {
	field, text := &d.Fields[f], fields[f][0]
	switch {
	case field.Name == stepLabel:
		step.ID = unquote(text)
	case field.Name == stepMachines:
		err = d.checkNames(splitNames(text))
	case field.Name == stepDuration:
		err = d.readDurations(step, field, splitNames(fields[d.fieldIndex(stepMachines)][0]), strings.Split(text, "|"))
	case isStepNote(field):
		if filled(text) {
			step.Notes = append(step.Notes, shop.Note{Name: field.Label, Text: unquote(text)})
		}
	case field.Shape == shop.Pinned:
		step.Pin, err = readPin(text)
	default:
		err = parseField(step, declared(*field), text)
	}
	return err
}

// readDurations gives an id precedence over its group, in any order.
func (d Draft) readDurations(step *shop.Step, field *shop.Field, names, times []string) error {
	if len(times) > 1 && len(times) != len(names) {
		return fmt.Errorf("has %s for %s; give one, or one for each",
			textformat.Count(len(times), "time"), textformat.Count(len(names), "machine"))
	}
	if len(names) == 0 {
		duration, err := read(field, times[0])
		step.Duration = shop.PerMachine{duration}
		return err
	}
	modes := map[int]shop.Mode{}
	for i, name := range names {
		duration, err := read(field, strings.TrimSpace(on(times, i)))
		if err != nil {
			return err
		}
		for _, k := range d.named[name] {
			if _, isSet := modes[k]; !isSet || d.Machines[k].ID == name {
				modes[k] = shop.Mode{Machine: k, Duration: duration}
			}
		}
	}
	step.SetModes(slices.Collect(maps.Values(modes)), len(d.Machines))
	return nil
}

// equalSteps compares two steps, apart from the times that stand for dates.
func (d Draft) equalSteps(a, b shop.Step) bool {
	differs := func(field shop.Field) bool { return a.Text(field) != b.Text(field) }
	return a.ID == b.ID && slices.Equal(a.Duration, b.Duration) && slices.Equal(a.Modes, b.Modes) &&
		slices.Equal(a.Notes, b.Notes) && !slices.ContainsFunc(d.Schema.StepColumns, differs)
}

// fitsMachines reports whether a step's durations are for the draft's machines.
func (d Draft) fitsMachines(step shop.Step) bool {
	if len(step.Modes) > 0 {
		return step.Modes[len(step.Modes)-1].Machine < len(d.Machines)
	}
	return cmp.Or(len(step.Duration), 1) == 1 || len(step.Duration) == len(d.Machines)
}
