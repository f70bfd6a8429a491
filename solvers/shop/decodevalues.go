package shop

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
)

// fields returns the members of an object that may hold only the known keys.
func (v value) fields(known []string, owner string) (object, error) {
	fields, err := v.object()
	if err != nil {
		return nil, err
	}
	if stray := fields.checkKeys(known, owner); stray != nil {
		return nil, stray
	}
	return fields, nil
}

// texts reads a list of texts or else one, and nothing for an absent value.
func (v value) texts(isList bool) ([]string, error) {
	if v == nil || isList {
		return v.list(MaxJobs, value.text)
	}
	text, err := v.text()
	return []string{text}, err
}

// timestamp reads a number or, if that is allowed, a date.
func (v value) timestamp(orDate bool) (Timestamp, error) {
	if orDate && v.isText() {
		if text, _ := v.text(); isDateText(text) {
			return ParseTimestamp(text)
		}
	}
	number, err := v.number()
	return Timestamp{Time: number}, err
}

func decodeInterval(v value) (Interval, error) {
	ends, err := v.list(2, func(end value) (Timestamp, error) { return end.timestamp(true) })
	if len(ends) != 2 {
		return Interval{}, cmp.Or(err, errors.New("must be a start and an end, as in [8, 12]"))
	}
	return Interval{ends[0], ends[1]}, nil
}

func decodePin(v value) (*Pin, error) {
	if v == nil {
		return nil, nil
	}
	fields, err := v.fields([]string{"machine", "start"}, "a pin")
	if err != nil {
		return nil, err
	}
	if fields.get("machine") == nil {
		return nil, Errorf("machine", "is missing").WithKind(Missing)
	}
	pin := &Pin{}
	if pin.Machine, err = fields.get("machine").text(); err != nil || fields.get("start") == nil {
		return pin, err
	}
	start, err := fields.get("start").timestamp(true)
	pin.Start = &start
	return pin, err
}

func decodeNotes(v value) (notes []Note, err error) {
	if v == nil {
		return nil, nil
	}
	if !v.isObject() {
		return nil, v.mismatch(`an object such as {"Customer": "Acme"}`)
	}
	for name, item := range v.members() {
		text, err := item.text()
		if err != nil {
			return nil, fmt.Errorf("%s %w", textformat.Quote(name), err)
		}
		notes = append(notes, Note{name, text})
		if len(notes) > MaxNotes {
			break
		}
	}
	return notes, nil
}

func decodeObjective(v value) (objective Objective, err error) {
	if v.isText() {
		name, err := v.text()
		return Objective{{Measure(name), 1}}, err
	}
	terms, err := v.object()
	if len(terms) == 0 {
		return nil, v.mismatch(`a name, or weights such as {"tardiness": 10, "setup": 1}`)
	}
	for _, term := range terms {
		weight, err := term.value.number()
		if err != nil {
			return nil, fmt.Errorf("the weight of %s %w", textformat.Echo(term.key), err)
		}
		objective = append(objective, Term{Measure(term.key), weight})
	}
	return objective, err
}

// maxSetupFamilies is the side of the largest table.
const maxSetupFamilies = 2236

func decodeSetupTable(v value) (t SetupTable, err error) {
	fields, err := v.fields([]string{"machines", "families", "times", "time"}, "a table of setups")
	if err != nil {
		return t, err
	}
	if t.Machines, err = fields.get("machines").list(MaxMachines, value.text); err != nil {
		return t, fmt.Errorf("machines: %w", err)
	}
	if t.Families, err = fields.get("families").list(maxSetupFamilies, value.text); err != nil {
		return t, fmt.Errorf("families: %w", err)
	}
	row := func(v value) ([]float64, error) { return v.list(maxSetupFamilies, value.number) }
	if t.Times, err = fields.get("times").list(maxSetupFamilies, row); err != nil {
		return t, fmt.Errorf("times: %w", err)
	}
	if v := fields.get("time"); v != nil {
		t.Time = new(float64)
		if *t.Time, err = v.number(); err != nil {
			return t, fmt.Errorf("time: %w", err)
		}
	}
	return t, nil
}

func parseSetups(text string) ([]SetupTable, error) {
	if strings.TrimSpace(text) == "" {
		return nil, nil
	}
	v, err := parseValue([]byte(text))
	if err != nil {
		return nil, err
	}
	return v.list(MaxSetupTables, decodeSetupTable)
}
