package build

import (
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/report"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/values"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// A machineRegistry resolves the names of machines and groups, and adds the new ones to an instance.
type machineRegistry struct {
	frame          *frame.Frame
	parser         *values.Parser
	in             *shop.Instance
	capacityColumn *frame.Column

	indexesByName map[string][]int // by exact name, and by [foldName]
	isClosed      bool             // the header or a statement has listed all machines
}

// MachinesByName maps each id or group to the indexes of its machines. An id takes precedence over a group.
func MachinesByName(machines []shop.Machine) map[string][]int {
	indexes := map[string][]int{}
	for k, machine := range machines {
		if machine.Group != "" {
			indexes[machine.Group] = append(indexes[machine.Group], k)
		}
	}
	for k, machine := range machines {
		indexes[machine.ID] = []int{k}
	}
	return indexes
}

func newMachineRegistry(f *frame.Frame, parser *values.Parser, in *shop.Instance) *machineRegistry {
	r := &machineRegistry{
		frame: f, parser: parser, in: in, capacityColumn: f.Columns.First(reading.MachineCapacity),
		indexesByName: MachinesByName(in.Machines), isClosed: in.Machines != nil,
	}
	for k, machine := range slices.Backward(in.Machines) {
		r.indexesByName[foldName(machine.ID)] = []int{k}
	}
	return r
}

// foldName gives "saw." and "Saw" one key, and 2 that of M2. No exact name is such a key.
func foldName(name string) string { return "\x00" + notation.Fold(header.MachineName(name)) }

// read returns the machines that a cell names, or nil for any machine.
func (r *machineRegistry) read(c *frame.Column, row cells.Row) ([]int, error) {
	cell, err := r.parser.Text(c, row)
	if machines := r.indexesByName[cell]; err == nil && machines != nil && cell[0] != '\'' {
		return slices.Clip(slices.Clone(machines)), nil
	}
	if err != nil || notation.IsNone(cell) && !strings.EqualFold(cell, "x") ||
		values.AnyMachineWords.Has(cell) && cell[0] != '\'' {
		return nil, err
	}
	names := []string{values.UnescapeMachine(cell)}
	if r.indexesByName[names[0]] == nil {
		names = r.splitNames(names[0], c)
	}
	var machines []int
	for _, name := range names {
		if first, _, isJoint := strings.Cut(strings.ReplaceAll(name, "&", "+"), "+"); isJoint &&
			r.indexesByName[name] == nil &&
			(isListed(c, first) || isListed(c, name[len(first)+1:]) || isSeries([]string{first, name[len(first)+1:]})) {
			return nil, r.frame.CellErrorf(row.Line, c, reading.Machine,
				"%s names two machines at once, which a job table cannot "+
					"yet express; name the one that limits the step, or put | between alternatives",
				textformat.Quote(name)).WithKind(shop.Unsupported)
		}
		found, err := r.resolve(name, row)
		if err != nil {
			return nil, r.frame.Report.Locate(err, row.Line, c.Position)
		}
		machines = append(machines, found...)
		if len(machines) > shop.MaxMachines {
			return nil, r.frame.CellErrorf(row.Line, c, reading.Machine,
				"the step names more machines than the limit of %d", shop.MaxMachines).WithKind(shop.TooLarge)
		}
	}
	return machines, nil
}

// splitNames reads a list such as "A|B", "[1, 2]", "A or B" or "M1/M2".
func (r *machineRegistry) splitNames(cell string, c *frame.Column) []string {
	isBracketed := len(cell) > 2 && slices.Contains([]string{"[]", "{}", "()"}, cell[:1]+cell[len(cell)-1:]) &&
		!strings.ContainsAny(cell[1:len(cell)-1], "[](){}")
	if isBracketed {
		cell = strings.NewReplacer("'", "", `"`, "").Replace(cell[1 : len(cell)-1])
	}
	names := cells.SplitList(cell)
	if len(names) > 1 {
		return names
	}
	for _, separator := range []string{" or ", " OR ", " ou ", " oder ", "/", " "} {
		parts := cells.SplitList(strings.ReplaceAll(cell, separator, "|"))
		isWord := len(separator) > 1
		areListed := separator == "/" && cells.All(parts, func(part string) bool { return isListed(c, part) })
		if len(parts) > 1 && (isWord || areListed ||
			isSeries(parts) && (isBracketed || !notation.IsDigits(parts[0]) || separator == "/")) {
			return parts
		}
	}
	return names
}

// isListed reports whether a name is also a whole cell of the column.
func isListed(c *frame.Column, name string) bool {
	return slices.Contains(c.Distinct, strings.TrimSpace(name))
}

// isSeries reports whether names differ only in their final numbers.
func isSeries(names []string) bool {
	return cells.All(names, func(name string) bool {
		name = strings.TrimSpace(name)
		return notation.Stem(name) != name && notation.Stem(name) == notation.Stem(strings.TrimSpace(names[0]))
	})
}

// resolve returns the machines of a name, which it registers if the name is new.
func (r *machineRegistry) resolve(name string, row cells.Row) ([]int, *shop.Error) {
	if machines := r.indexesByName[name]; machines != nil {
		return machines, nil
	}
	key := foldName(name)
	if r.indexesByName[key] == nil {
		if err := r.register(name, row); err != nil {
			return nil, err
		}
	}
	machines := r.indexesByName[key]
	r.indexesByName[name] = machines
	if id := r.in.Machines[machines[0]].ID; len(machines) == 1 && !strings.EqualFold(header.MachineName(name), id) {
		r.frame.Report.WarnOncef("spelling", shop.Warning{Kind: shop.Assumed, Field: reading.Machine},
			"the machine %s was taken for %s", textformat.Quote(name), textformat.Quote(id))
	}
	return machines, nil
}

// register adds a machine or, if the row gives it a capacity above 1, a group of that many.
func (r *machineRegistry) register(name string, row cells.Row) *shop.Error {
	if r.isClosed {
		var ids []string
		for _, machine := range r.in.Machines {
			ids = append(ids, machine.ID)
		}
		return shop.Errorf(reading.Machine, "%s is not one of the table's machines; %s", textformat.Quote(name),
			textformat.Suggest(name, textformat.AtMost(ids, report.MaxListLength))).WithKind(shop.Unknown)
	}
	count := 1
	if cell := r.capacityColumn.Cell(row); !notation.IsNone(cell) {
		number, _ := notation.ParseNumber(cell)
		count = int(min(number.Value, shop.MaxMachines+1))
		if count < 1 || float64(count) != number.Value {
			return shop.Errorf(reading.MachineCapacity, "%s under %s must be a whole number from 1 to %d",
				textformat.Quote(cell), r.capacityColumn.Label(), shop.MaxMachines)
		}
	}
	if len(r.in.Machines)+count > shop.MaxMachines {
		return shop.Errorf("machines", "there are more than the limit of %d", shop.MaxMachines).WithKind(shop.TooLarge)
	}
	key, id := foldName(name), header.MachineName(name)
	for i := range count {
		machine := shop.Machine{ID: id}
		if count > 1 {
			machine = shop.Machine{ID: id + " #" + strconv.Itoa(i+1), Group: id}
		}
		r.indexesByName[key], r.in.Machines = append(r.indexesByName[key], len(r.in.Machines)),
			append(r.in.Machines, machine)
	}
	return nil
}

// registerPin adds a machine that only a pin names, and gives the pin that machine's spelling. The pin may be nil.
func (r *machineRegistry) registerPin(pin *shop.Pin) {
	if pin == nil || r.isClosed || len(r.in.Machines) == 0 {
		return
	}
	if machines, err := r.resolve(pin.Machine, cells.Row{}); err == nil { // otherwise the instance rejects the pin
		pin.Machine = r.in.Machines[machines[0]].ID
	}
}

// sort adds the machines that only the override machines counts, and orders machines that differ only by their
// numbers. It returns the new index of each earlier machine.
func (r *machineRegistry) sort(countText string) ([]int, error) {
	named := r.in.Machines
	machines := slices.Clone(named)
	count, _ := strconv.Atoi(strings.TrimSpace(countText)) // the instance reports an invalid one
	if count > 0 && count < len(named) {
		return nil, shop.Errorf("machines", "is %d, but the table names %d", count, len(named))
	}
	for k := 1; len(machines) < min(count, shop.MaxMachines+1); k++ {
		if id := "M" + strconv.Itoa(k); r.indexesByName[foldName(id)] == nil {
			machines = append(machines, shop.Machine{ID: id})
		}
	}
	hasOtherStem := func(m shop.Machine) bool { return notation.Stem(m.ID) != notation.Stem(machines[0].ID) }
	if !r.isClosed && !slices.ContainsFunc(machines, hasOtherStem) {
		slices.SortFunc(machines, func(a, b shop.Machine) int { return header.CompareNames(a.ID, b.ID) })
	}
	indexByID := map[string]int{}
	for k, machine := range machines {
		indexByID[machine.ID] = k
	}
	newIndexes := make([]int, len(named))
	for k, machine := range named {
		newIndexes[k] = indexByID[machine.ID]
	}
	r.in.Machines = machines
	return newIndexes, nil
}
