package reading

import (
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/shop"
)

// A RoleChoice is a role that a user may give a column.
type RoleChoice struct {
	Role  string // as in [Role.Field]
	Label string // in a planner's words
}

// tableRoles holds the roles that are not fields of a schema, with the capability that a problem needs for each.
var tableRoles = []struct {
	RoleChoice
	needs shop.Capability
}{
	{RoleChoice{ID, "Job"}, ""},
	{RoleChoice{IDSuffix, "Line of the order: each is a job of its own"}, ""},
	{RoleChoice{Rank, "Priority, 1 first"}, shop.Replanning},
	{RoleChoice{Machine, "Machine"}, shop.Replanning},
	{RoleChoice{AlternativeMachine, "Alternative machine"}, shop.Replanning},
	{RoleChoice{MachineCapacity, "Jobs that the machine runs at once"}, shop.Replanning},
	{RoleChoice{Step, "Step number"}, shop.Steps},
	{RoleChoice{StepName, "Step name"}, shop.Steps},
	{RoleChoice{Quantity, "Quantity"}, ""},
	{RoleChoice{UnitTime, "Time each"}, ""},
	{RoleChoice{Rate, "Rate, in pieces per unit of time"}, ""},
	{RoleChoice{BatchSize, "Pieces per batch"}, ""},
	{RoleChoice{BaseQuantity, "Pieces for which the time is stated"}, ""},
	{RoleChoice{Setup, "Setup, added to the duration"}, ""},
	{RoleChoice{Teardown, "Teardown, added to the duration"}, ""},
	{RoleChoice{TimeUnit, "Unit of the row's times"}, ""},
	{RoleChoice{State, "Status"}, ""},
	{RoleChoice{Completed, "Work done"}, ""},
	{RoleChoice{Remaining, "Work left"}, ""},
	{RoleChoice{Note, "Keep as a note"}, ""},
	{RoleChoice{Ignore, "Leave out"}, ""},
}

// Roles lists the roles that a column may have in a problem: the job's id, the schema's fields, and the others.
func Roles(schema shop.Schema) []RoleChoice {
	var own, fields []RoleChoice
	for _, role := range tableRoles {
		isAdded := role.Role == Setup || role.Role == Teardown
		if (role.needs == "" || schema.Has(role.needs)) && (!isAdded || !schema.Has(shop.Line)) {
			own = append(own, role.RoleChoice)
		}
	}
	for _, field := range slices.Concat(schema.Columns, schema.StepColumns) {
		hasName := func(choice RoleChoice) bool { return choice.Role == field.Name }
		if !slices.ContainsFunc(own, hasName) && !slices.ContainsFunc(fields, hasName) {
			fields = append(fields, RoleChoice{field.Name, field.Label})
		}
	}
	return slices.Insert(own, 1, fields...)
}

// RoleLabel describes a role in a planner's words. The role may name a machine or a unit, as in "duration Saw".
func RoleLabel(role string) string {
	name, detail, hasDetail := strings.Cut(role, " ")
	for _, schema := range slices.Backward(shop.Schemas()) {
		for _, choice := range Roles(schema) {
			switch {
			case choice.Role != name:
			case !hasDetail:
				return choice.Label
			case strings.HasPrefix(detail, "("):
				return choice.Label + " " + detail
			default:
				return choice.Label + " on the machine " + detail
			}
		}
	}
	return role
}
