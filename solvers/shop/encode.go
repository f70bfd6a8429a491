package shop

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// MarshalJSON writes the instance with one job a line. Called directly, it keeps those lines;
// through encoding/json they are compacted.
func (in Instance) MarshalJSON() ([]byte, error) {
	schema, err := SchemaOf(in.Problem)
	if err != nil {
		return nil, err
	}
	out := fmt.Appendf(nil, `{"format": %d, "problem": %q`, Format, in.Problem)
	if in.Name != "" {
		out = appendText(append(out, `, "name": `...), in.Name)
	}
	out = in.appendMachines(out, schema)
	for _, setting := range schema.Settings {
		out = in.appendSetting(out, setting)
	}
	out = append(in.appendCalendar(out), `, "jobs": [`...)
	e := jobEncoder{&in, in.columnsInUse(schema), schema.StepColumns, in.factoriesIfUniform(), in.namesIfSparse(schema)}
	for j := range in.Jobs {
		if j > 0 {
			out = append(out, ',')
		}
		out = e.appendJob(append(out, '\n'), &in.Jobs[j])
	}
	return append(out, "\n]}"...), nil
}

func (in *Instance) appendSetting(out []byte, setting Field) []byte {
	text := in.Text(setting)
	if text == "" {
		return out
	}
	out = fmt.Appendf(out, `, %q: `, setting.Name)
	switch {
	case setting.Shape == Weights && strings.Contains(text, "="):
		return appendJoined(out, "{}", in.Objective, ", ", func(out []byte, term Term) []byte {
			return appendNumber(append(appendText(out, string(term.Measure)), ": "...), term.Weight)
		})
	case setting.Shape == Weights, setting.Edge != "" && in.DueAt != "":
		return appendText(out, text)
	}
	return append(out, text...)
}

func (in *Instance) appendCalendar(out []byte) []byte {
	in = in.WithStatedTimeBasis()
	given := slices.DeleteFunc(CalendarFields(), func(setting Field) bool { return in.Text(setting) == "" })
	if len(given) == 0 {
		return out
	}
	return appendJoined(append(out, `, "calendar": `...), "{}", given, ", ", func(out []byte, setting Field) []byte {
		out = fmt.Appendf(out, `%q: `, setting.Name)
		switch setting.Name {
		case "closed":
			return appendList(out, in.Calendar.Closed, ", ", appendText)
		case "extra_shifts":
			return appendList(out, in.Calendar.ExtraShifts, ", ", appendText)
		}
		return appendText(out, in.Text(setting))
	})
}

func (in *Instance) appendMachines(out []byte, schema Schema) []byte {
	out = fmt.Appendf(out, `, %q: `, schema.machinesField())
	switch {
	case schema.Has(Factories):
		return appendList(out, in.Factories(), ", ", func(out []byte, factory Factory) []byte {
			return fmt.Appendf(appendText(append(out, `{"id": `...), factory.ID), `, "machines": %d}`, factory.Machines)
		})
	case slices.Equal(in.Machines, NumberedMachines(len(in.Machines))):
		return strconv.AppendInt(out, int64(len(in.Machines)), 10)
	}
	return appendList(out, in.Machines, ", ", func(out []byte, machine Machine) []byte {
		out = appendText(append(out, `{"id": `...), machine.ID)
		for _, column := range schema.MachineColumns {
			if encoded := machine.slot(column.Name).appendJSON(nil); len(encoded) > 0 {
				out = fmt.Appendf(out, `, %q: %s`, column.Name, encoded)
			}
		}
		return append(out, '}')
	})
}

func appendList[T any](out []byte, items []T, separator string, appendItem func([]byte, T) []byte) []byte {
	return appendJoined(out, "[]", items, separator, appendItem)
}

func appendJoined[T any](out []byte, brackets string, items []T, separator string,
	appendItem func([]byte, T) []byte) []byte {
	out = append(out, brackets[0])
	for i, item := range items {
		if i > 0 {
			out = append(out, separator...)
		}
		out = appendItem(out, item)
	}
	return append(out, brackets[1])
}

func appendTimestamp(out []byte, timestamp Timestamp) []byte {
	if timestamp.Date != "" {
		return appendText(out, timestamp.Date)
	}
	return appendNumber(out, timestamp.Time)
}

func appendText(out []byte, text string) []byte {
	if !strings.ContainsFunc(text, needsEscape) { // as most ids, of which there are many
		return append(append(append(out, '"'), text...), '"')
	}
	quoted, _ := json.Marshal(text) // a string always marshals
	return append(out, quoted...)
}

func needsEscape(r rune) bool { return r < ' ' || r > '~' || strings.ContainsRune(`"\<>&`, r) }

func appendNumber(out []byte, number float64) []byte {
	if math.IsInf(number, 0) || math.IsNaN(number) {
		return append(out, "null"...)
	}
	return strconv.AppendFloat(out, number, 'f', -1, 64)
}
