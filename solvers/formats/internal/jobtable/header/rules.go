package header

import (
	"slices"

	"github.com/escala-sched/escala/solvers/formats/reading"
)

// Roles that a header may suggest, but that no schema has yet. Once a schema declares a field of one of these names,
// the rule for it needs only its allowed concepts to make the role certain.
const (
	Requirements     = "requirements"
	Tool             = "tool"
	MinLag           = "min_lag"
	TransferFraction = "transfer_fraction"
	Efficiency       = "efficiency"
)

// A rule relates a combination of concepts to a role.
type rule struct {
	role string
	// required holds sets of concepts. If the header has a word from each set, it suggests the role.
	required []Concept
	// allowed holds the concepts of the other words that the header may have, and still name the role with certainty.
	// If it is 0, the rule never gives certainty.
	allowed Concept
	// condition, if set, must hold too.
	condition func(Tokens) bool
}

const (
	anyTime   = Time | TimeUnit
	anyRow    = Order | Task | Step
	qualifier = Run | Planned | need | anyRow
	timestamp = Date | anyTime | by | Planned | anyRow
)

func all(concepts ...Concept) []Concept { return concepts }

func hasNoDenominator(t Tokens) bool { return !t.Has(Per) }
func isPerTime(t Tokens) bool        { return t.PerUnit != "" && !t.Has(anyTime) }
func isPerOutput(t Tokens) bool      { return t.PerPieces > 0 || t.PerBatch }
func isPerBatch(t Tokens) bool       { return t.PerBatch }
func countsNoDays(t Tokens) bool     { return t.TokenUnit == "" || t.TokenUnit.Seconds() > 0 || t.Has(Run) }

// rules is in order of precedence.
var rules = []rule{
	{reading.Rate, all(Quantity | rate), qualifier | Machine | Inert | Other, isPerTime},
	{reading.BatchSize, all(Quantity), qualifier, isPerBatch},
	{reading.TimeUnit, all(Measure, anyTime|setup|Run), 0, hasNoDenominator},
	{"family", all(setup, group|family), Identifier, nil},
	{reading.Setup, all(setup), anyTime | qualifier | Machine | Total, func(t Tokens) bool { return !t.Has(Per) }},
	{reading.Setup, all(setup), 0, nil},
	{reading.Teardown, all(teardown), anyTime | qualifier | Machine, hasNoDenominator},
	{reading.UnitTime, all(anyTime | Run | cycle), qualifier | Machine, isPerOutput},
	{reading.UnitTime, all(cycle), anyTime | qualifier | Machine, nil},
	{reading.UnitTime, all(Measure, anyTime), qualifier | Machine, nil},
	{reading.UnitTime, all(Batch, anyTime), 0, nil},
	{reading.BatchSize, all(Batch, size|Quantity), qualifier, nil},
	{reading.Rate, all(rate), 0, nil},
	{reading.Rate, all(Per), 0, isPerTime},

	{"due", all(due), timestamp | need | ship | End | Left | Party, nil},
	{"due", all(need, Date|by), timestamp | ship | End | Party, func(t Tokens) bool { return !t.Has(Start) }},
	{"due", all(need, ship|End), timestamp | Party, nil},
	{"due", all(ship, Date|by), timestamp | Party, nil},
	{"due", all(End, by), Date, nil},
	{"release", all(release), timestamp&^Planned | Item | Start | earliest, nil},
	{"release", all(earliest), timestamp | Start, nil},
	{"release", all(Start, predecessor), timestamp, nil},

	{reading.State, all(status), anyRow | Identifier | Run | Description, nil},
	{reading.Remaining, all(Left), anyTime | Quantity | Percentage | qualifier, countsNoDays},
	{reading.Completed, all(Done), Quantity | Percentage | anyRow | Total | Actual, nil},
	{reading.Completed, all(Done, TimeUnit), anyRow | Run, nil},
	{reading.Completed, all(Actual, anyTime|Quantity), 0, nil},
	{"due", all(Left, anyTime), 0, nil},
	{reading.Remaining, all(Left), 0, nil},
	{"due", all(ship | End), 0, nil},
	{"release", all(Start), 0, nil},
	{"release", all(Item, Date), 0, nil},

	{MinLag, all(lag), 0, nil},
	{TransferFraction, all(transfer), 0, nil},
	{Efficiency, all(efficiency), 0, nil},
	{reading.MachineCapacity, all(capacity), 0, nil},
	{reading.Quantity, all(Quantity), qualifier | Item | Total | Identifier, hasNoDenominator},
	{reading.Quantity, all(Order, size), Item, nil},
	{"duration", all(anyTime), qualifier | Machine, hasNoDenominator},
	{reading.Rank, all(priority), anyRow | Identifier | Party | group, nil},
	{"weight", all(weight), 0, nil},
	{"family", all(family), Item | Identifier | group, nil},
	{"after", all(predecessor), anyRow | Identifier | by | Sequence, nil},

	{Requirements, all(operator), 0, nil},
	{Tool, all(tool), 0, nil},
	{reading.AlternativeMachine, all(alternative, Machine|Equipment), Identifier | group, nil},
	{reading.Machine, all(Machine), Identifier | Description | group | need | Planned | Run | Step, nil},
	{reading.Machine, all(Equipment), 0, nil},
	{reading.StepName, all(Step, Description), Order, nil},
	{reading.Step, all(Step | Sequence), Identifier | anyRow, nil},
	{reading.ID, all(Order | Task | Batch), Identifier | Run | Party | Money, nil},
	{reading.ID, all(Item), Identifier, nil},
}

// matchRules returns the role that the tokens name with certainty, or "", and all roles that they suggest.
func matchRules(t Tokens) (certain string, hints []string) {
	for _, rule := range rules {
		explained := rule.allowed
		matches := rule.condition == nil || rule.condition(t)
		for _, required := range rule.required {
			matches = matches && t.Has(required)
			explained |= required
		}
		if !matches || t.Has(Money) && rule.role != reading.ID {
			continue
		}
		if certain == "" && rule.allowed != 0 && t.HasOnly(explained) {
			certain = rule.role
		}
		if !slices.Contains(hints, rule.role) {
			hints = append(hints, rule.role)
		}
	}
	return certain, hints
}
