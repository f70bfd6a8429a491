package planbook

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/shop"
)

// A row holds the cells of a line, up to the last that is filled.
type row []string

func (r row) at(i int) string {
	if i < 0 || i >= len(r) {
		return ""
	}
	return r[i]
}

func (r row) from(i int) row { return r[min(i, len(r)):] }

// A shopReader undoes [shopSheet].
type shopReader struct {
	*Book
	schema  shop.Schema
	fields  row // of the machines
	places  map[string]int
	targets row // the families of the current table of setups
}

func (b *Book) readShop(name string, rows [][]string) error {
	r := shopReader{Book: b, places: map[string]int{}}
	for _, cells := range rows {
		switch label, value := fold(row(cells).at(0)), fold(row(cells).at(1)); label {
		case fold(problemLabel):
			b.shop.Problem = value
		case fold(paddedLabel):
			b.padded = value == "true"
		}
	}
	var err error
	if r.schema, err = shop.SchemaOf(b.shop.Problem); err != nil {
		return faultAt(name, 0, err)
	}
	b.overrides = shop.Overrides{"problem": b.shop.Problem}
	for i, cells := range rows {
		if err := r.read(b.tidy(cells)); err != nil {
			return faultAt(name, i+1, err)
		}
	}
	if len(b.shop.Setups) > 0 {
		tables, err := json.Marshal(b.shop.Setups)
		b.overrides["setups"] = string(tables)
		return err
	}
	return nil
}

func (r *shopReader) read(cells row) (err error) {
	label, values := cells.at(0), cells.from(1)
	is := func(known string) bool { return fold(label) == fold(known) }
	if isState, err := r.readState(label, values); isState {
		return err
	}
	switch {
	case len(cells) == 0, is(problemLabel), is(paddedLabel), is(downtimeLabel):
	case is(mark):
		r.version, _ = strconv.Atoi(values.at(0)) // 0 is rejected next
		if r.version < 1 || r.version > version {
			return shop.Errorf("", "the workbook is of version %s, and this Escala reads 1 to %d; use a newer one",
				textformat.Echo(values.at(0)), version).WithKind(shop.Unsupported)
		}
	case is(stepNotesLabel):
		r.stepNotes = append(r.stepNotes, stepNoteColumn{header: values.at(0), name: values.at(1)})
	case is(nameLabel):
		r.shop.Name = values.at(0)
	case is(notesLabel):
		r.notes = append(r.notes, values...)
	case is(onceLabel):
		if field, _ := r.schema.Column(values.at(0)); field.Shape == shop.OneOrEach {
			r.once = append(r.once, field.Name)
		}
	case is(machinesLabel):
		r.fields = values
	case is(machineLabel):
		return r.readMachine(values)
	case is(downLabel):
		return r.readDown(values)
	case is(setupsLabel):
		r.shop.Setups, r.targets = append(r.shop.Setups, shop.SetupTable{Machines: values}), nil
	case (is(toLabel) || is(fromLabel) || is(otherLabel)) && len(r.shop.Setups) == 0:
		return fmt.Errorf("needs a line %q above it", setupsLabel)
	case is(toLabel):
		r.targets = values.from(1)
	case is(fromLabel):
		return r.readChanges(values)
	case is(otherLabel):
		other, err := parsePlainNumber("setups", values.at(0))
		r.shop.Setups[len(r.shop.Setups)-1].Time = &other
		return err
	default:
		return r.readSetting(label, values)
	}
	return nil
}

func (r *shopReader) readSetting(label string, values row) error {
	known := []string{machineLabel, downLabel, setupsLabel, fromLabel, otherLabel}
	for _, setting := range settingsOf(r.schema) {
		if known = append(known, labelOf(setting)); fold(label) != setting.Name {
			continue
		}
		for _, value := range values {
			earlier := r.overrides[setting.Name]
			if earlier != "" && setting.Shape != shop.Names {
				return shop.Errorf(setting.Name, "is given twice").WithKind(shop.Repeated)
			}
			value = strings.TrimPrefix(earlier+","+asISO(value), ",")
			if r.overrides[setting.Name] = value; setting.Shape == shop.Names {
				continue // the calendar checks the whole list
			}
			if err := new(shop.Instance).SetText(setting, value); err != nil {
				return shop.Errorf(setting.Name, "%v", err)
			}
		}
		return nil
	}
	return shop.Errorf("", "its first cell, %s, does not say what the line holds; %s", textformat.Quote(label), textformat.Suggest(label, known)).WithKind(shop.Unknown)
}

func (r *shopReader) readMachine(values row) error {
	machine := shop.Machine{ID: values.at(0)}
	for i := 1; i < len(values); i++ {
		switch field, known := r.schema.MachineColumn(fold(r.fields.at(i))); {
		case values[i] == "":
		case fold(r.fields.at(i)) == factoryHeader:
			machine.Factory = values[i]
		case !known:
			return shop.Errorf("", "%s stands under no field of a machine", textformat.Quote(values[i])).WithKind(shop.Unknown)
		case field.Name == "group": // SetText would trim these two
			machine.Group = values[i]
		case field.Name == "family":
			machine.Family = values[i]
		default:
			if err := machine.SetText(field, values[i]); err != nil {
				return shop.Errorf(field.Name, "%v", err)
			}
		}
	}
	r.places[machine.ID], r.shop.Machines = len(r.shop.Machines), append(r.shop.Machines, machine)
	return r.schema.CheckSize(0, len(r.shop.Machines))
}

func (r *shopReader) readDown(values row) error {
	k, known := r.places[values.at(0)]
	if !known {
		return shop.Errorf("down", "%s is not one of the machines above", textformat.Quote(values.at(0))).WithKind(shop.Unknown)
	}
	from, fromErr := shop.ParseTimestamp(asISO(values.at(1)))
	to, toErr := shop.ParseTimestamp(asISO(values.at(2)))
	if err := cmp.Or(fromErr, toErr); err != nil || len(values) > 3 {
		return shop.Errorf("down", "%v", cmp.Or(err, errors.New("takes a line for each interval")))
	}
	machine := &r.shop.Machines[k]
	machine.Down = new(append(*cmp.Or(machine.Down, &shop.Downtime{}), shop.Interval{From: from, To: to}))
	return nil
}

func (r *shopReader) readChanges(values row) error {
	table := &r.shop.Setups[len(r.shop.Setups)-1]
	if want := r.targets.at(len(table.Families)); values.at(0) != want {
		return shop.Errorf("setups", "is from %s, but the line %q has %s in this place; list the families in one order", textformat.Quote(values.at(0)), toLabel, textformat.Quote(want))
	}
	times := make([]float64, len(values.from(1)))
	for to := range times {
		var err error
		if times[to], err = parsePlainNumber("setups", values[to+1]); err != nil {
			return err
		}
	}
	table.Families, table.Times = append(table.Families, values.at(0)), append(table.Times, times)
	return nil
}

func parsePlainNumber(field, cell string) (float64, error) {
	timestamp, err := shop.ParseTimestamp(cell)
	if err != nil || timestamp.Date != "" {
		return 0, shop.Errorf(field, "a time must be a plain number, in the unit of the durations, but is %s", textformat.Quote(cell))
	}
	return timestamp.Time, nil
}

// asISO respells a date that is beyond doubt, and leaves any other cell as it is.
func asISO(cell string) string {
	if d, ok := notation.ParseDate(cell); ok && d.Year != 0 && !d.InDoubt() && !notation.IsNumber(cell) {
		if iso, exists := d.ISO(d.Shows(), time.Time{}); exists {
			return iso
		}
	}
	return cell
}

// tidy drops the empty cells at a line's end, and stray spaces.
func (b *Book) tidy(cells []string) row {
	cells = slices.Clone(cells)
	for i := 0; !b.padded && i < len(cells); i++ {
		cells[i] = strings.TrimSpace(cells[i])
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// faultAt names the worksheet and row of a fault in its reason, since a line would be sought in the plan.
func faultAt(sheet string, line int, err error) error {
	place, kind := "worksheet "+textformat.Quote(sheet), shop.Invalid
	if line > 0 {
		place += ", row " + strconv.Itoa(line)
	}
	if fault, ok := errors.AsType[*shop.Error](err); ok {
		kind = fault.Kind()
	}
	return shop.Errorf("", "%s: %v", place, err).WithKind(kind)
}
