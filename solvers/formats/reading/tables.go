package reading

import (
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// A TableKind says what one of several tables holds.
type TableKind string

// The kinds of table.
const (
	Orders       TableKind = "orders"        // the jobs; with times of their own, a whole job table
	Routings     TableKind = "routings"      // the steps or times of each item
	Machines     TableKind = "machines"      // a row for each machine, or set of identical machines
	Changeovers  TableKind = "changeovers"   // sequence-dependent setup times
	MachineOrder TableKind = "machine-order" // a matrix of the machine of each job's steps
	Times        TableKind = "times"         // the matrix of times that goes with it
	Resources    TableKind = "resources"     // people or tools; recognised so that it is not dropped silently
	IgnoredTable TableKind = "ignore"
)

// TableKinds lists the kinds that the option "table" accepts.
func TableKinds() []string {
	return []string{"orders", "routings", "machines", "changeovers", "machine-order", "times", "resources", "ignore"}
}

// ParseTableKind reads one of [TableKinds]. An error is a [*shop.Error].
func ParseTableKind(text string) (TableKind, error) {
	kind := strings.ToLower(strings.TrimSpace(text))
	if !slices.Contains(TableKinds(), kind) {
		return "", shop.Errorf("table", "%s is not a kind of table; %s", textformat.Quote(text),
			textformat.Suggest(kind, TableKinds())).WithKind(shop.Unknown)
	}
	return TableKind(kind), nil
}

// Label describes the kind in a planner's words.
func (k TableKind) Label() string {
	return map[TableKind]string{
		Orders: "The orders", Routings: "Routings or times by item", Machines: "Machines", Changeovers: "Changeovers",
		MachineOrder: "The machine of each step", Times: "The time of each step", Resources: "People or tools",
		IgnoredTable: "Leave it out",
	}[k]
}

// JoinKey is the role of the column on which routings are joined, as in the column option "Routings:Part=key".
const JoinKey = "key"

// A Table says what a worksheet or a file was taken for.
type Table struct {
	Name string    `json:"name"`
	Kind TableKind `json:"kind"`
	// JoinedOn holds the headers of the orders' columns on which routings were joined.
	JoinedOn []string `json:"joined_on,omitempty"`
	// Headers holds the headers of routings, of which one can be given the role [JoinKey].
	Headers []string `json:"-"`
	// Why gives the evidence for the kind, or the layout of the table.
	Why string `json:"why,omitempty"`
}

// String describes the table, as in `"Routings" is routings, joined on "Item"`.
func (t Table) String() string {
	text := textformat.Quote(t.Name) + " is " + string(t.Kind)
	switch {
	case t.Name == "":
		return t.Why
	case t.Kind == IgnoredTable:
		text = textformat.Quote(t.Name) + " is left out"
	case len(t.JoinedOn) > 0:
		text += ", joined on " + textformat.Quote(strings.Join(t.JoinedOn, ", "))
	}
	if t.Why != "" {
		text += " (" + t.Why + ")"
	}
	return text
}
