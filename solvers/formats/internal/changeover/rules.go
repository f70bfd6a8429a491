// Package changeover reads tables of sequence-dependent setup times, and resolves them against an instance.
//
// A table is a matrix or a list. Either gives [Rules], which may name families or jobs, and may have wildcards.
package changeover

import (
	"strings"

	"github.com/escala-sched/escala/internal/sheet"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/grid"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/shop"
)

// wildcard matches any family or machine.
const wildcard = "*"

// Rules holds the rows of one or more tables of changeovers. The zero value has none.
type Rules struct {
	// Warnings says what was assumed or left out.
	Warnings []shop.Warning

	sets      []*ruleSet
	byMachine map[string]*ruleSet
	cellCount int // of the square matrices that the sets span
}

// A ruleSet holds the rules for some machines.
type ruleSet struct {
	machines string   // ids or groups with | between them; "" for all machines
	names    []string // of families or jobs, in order of appearance
	hasName  map[string]bool
	times    map[transition]duration
}

// A transition goes from one name to another. Either may be the wildcard.
type transition struct{ from, to string }

// A duration is a time in the unit that its table states, if it states one.
type duration struct {
	value float64
	unit  notation.Unit
}

// A timeCell locates the time of one transition in a table.
type timeCell struct {
	row      grid.Row
	index    int
	machines string
	transition
	unit notation.Unit // of a number that names none
}

// Read adds the rules of a table.
func (r *Rules) Read(table *grid.Table) error {
	if err := table.LoadAll(); err != nil {
		return err
	}
	shape, found := findShape(table)
	if !found {
		return table.Errorf(0, "no row reads as a header; list the families across the top and down the side, "+
			"or head three columns from, to and time").WithKind(shop.Missing)
	}
	header, body := table.Rows[shape.headerIndex], table.Rows[shape.headerIndex+1:]
	if len(body) == 0 {
		return table.Errorf(0, "the table has no times under its header").WithKind(shop.Missing)
	}
	for _, row := range body {
		if len(row.Cells) > len(header.Cells) {
			return table.Errorf(row.Line, "the row has %d cells, but the header has %d", len(row.Cells),
				len(header.Cells))
		}
	}
	if shape.isList {
		return r.readList(table, shape)
	}
	return r.readMatrix(table, shape)
}

// add reads the time in one cell.
func (r *Rules) add(table *grid.Table, cell timeCell) error {
	line, text := cell.row.Line, cell.row.At(cell.index)
	if cell.from == "" || cell.to == "" {
		return table.Errorf(line, "a time needs the family that it changes from, and the one that it changes to; "+
			"write * for any family").WithKind(shop.Missing)
	}
	set := r.ruleSetOf(cell.machines)
	key := transition{r.addName(set, cell.from), r.addName(set, cell.to)}
	if len(r.sets) > shop.MaxSetupTables || r.cellCount > shop.MaxSetupCells {
		return newLimitError()
	}
	isDiagonal := key.from == key.to && key.from != wildcard
	if isForbidden(text) && !isDiagonal {
		return table.Errorf(line, "%s is %s, but forbidden transitions are not supported; give it a time",
			key, textformat.Quote(text)).WithKind(shop.Unsupported)
	}
	if notation.IsNone(text) {
		return nil // an error follows if a job needs this transition
	}
	number, err := table.Number(cell.row, cell.index)
	switch {
	case err != nil:
		return table.Errorf(line, "%s %v", key, err)
	case number.Percent || number.Money:
		return table.Errorf(line, "%s is %s, expected a time", key, textformat.Quote(text))
	case number.Unit == "", number.Clock && number.Parts == 2 && cell.unit == notation.Minutes: // as mm:ss
		number.Unit = cell.unit
	}
	time := duration{number.Value, number.Unit}
	if earlier, exists := set.times[key]; exists && earlier != time {
		return table.Errorf(line, "%s is given twice; if the rows are for different machines, head their column "+
			"machine", key).WithKind(shop.Repeated)
	}
	set.times[key] = time
	return nil
}

// String describes the transition's time in an error.
func (t transition) String() string {
	return "the time from " + textformat.Quote(t.from) + " to " + textformat.Quote(t.to)
}

func isForbidden(cell string) bool {
	return strings.EqualFold(cell, "x") || strings.EqualFold(cell, "inf") || cell == "∞"
}

func newLimitError() error {
	return shop.Errorf("setups", "the limits are %d tables and %d times in all",
		shop.MaxSetupTables, shop.MaxSetupCells).WithKind(shop.TooLarge)
}

// ruleSetOf returns the set for the machines that a cell names, and creates it if needed.
func (r *Rules) ruleSetOf(machines string) *ruleSet {
	if machines == wildcard || wildcardWords.Has(machines) {
		machines = ""
	}
	if r.byMachine == nil {
		r.byMachine = map[string]*ruleSet{}
	}
	if r.byMachine[machines] == nil {
		set := &ruleSet{machines: machines, hasName: map[string]bool{}, times: map[transition]duration{}}
		r.sets, r.byMachine[machines] = append(r.sets, set), set
	}
	return r.byMachine[machines]
}

// addName records the name in a cell, and returns it.
func (r *Rules) addName(set *ruleSet, cell string) string {
	name := sheet.CellText(cell)
	if name != wildcard && !set.hasName[name] {
		r.cellCount += 2*len(set.names) + 1
		set.names, set.hasName[name] = append(set.names, name), true
	}
	return name
}

// machineNames returns the ids or groups to which the set applies.
func (s *ruleSet) machineNames() []string {
	var names []string
	for name := range strings.SplitSeq(s.machines, "|") {
		if name = strings.TrimSpace(name); name != "" {
			names = append(names, name)
		}
	}
	return names
}

func (r *Rules) warnf(kind shop.WarningKind, format string, args ...any) {
	r.Warnings = append(r.Warnings, shop.Warning{Kind: kind, Field: "setups"}.Saying(format, args...))
}
