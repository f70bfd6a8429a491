// Package join makes one instance of several tables. It determines the kind of each table, joins orders to their
// routings, and applies a table of machines.
package join

import (
	"fmt"
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/changeover"
	"github.com/escala-sched/escala/solvers/formats/internal/grid"
	"github.com/escala-sched/escala/solvers/formats/internal/layout"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// A Part is one of several tables.
type Part struct {
	*grid.Table
	Kind reading.TableKind // empty while it is undetermined
	Why  string
	// JoinedOn holds the headers on which a table of routings was joined.
	JoinedOn []string
}

// OrdersQuestion is the text of the question that is asked if several tables may be the orders.
const OrdersQuestion = "Which table holds the jobs to schedule?"

// The words in the names and headers of tables.
var (
	orderWords = notation.SetOf(`orders order jobs demand backlog pedidos ordens tarefas ordenes trabajos auftrage
		commandes ordres`)
	machineTableWords = notation.SetOf(`machines machine workcentres workcenters centres centers equipment maquinas
		maschinen arbeitsplatze postes`)
	resourceWords = notation.SetOf(`people staff operators workers employees crew personnel tools moulds molds skills
		skill operadores pessoas funcionarios ferramentas moldes habilidades operarios personal mitarbeiter werkzeuge
		qualifikation operateurs outils competences`)
	calendarWords = notation.SetOf(`calendar holidays shifts downtime maintenance feriados turnos calendario
		feiertage schichten kalender calendrier`)
)

// Classify gives a kind to each part that has none. It fails if a table could bear on the schedule and its kind
// cannot be determined. needsOrders is false if the jobs come from elsewhere.
func Classify(parts []*Part, needsOrders bool) error {
	for _, part := range parts {
		if part.Kind == "" {
			part.Kind, part.Why = classifyAlone(part.Table)
		}
	}
	if needsOrders {
		if err := classifyJobTables(parts); err != nil {
			return err
		}
	}
	questions := &reading.Error{}
	for _, part := range parts {
		var question *reading.Error
		switch part.Kind {
		case "":
			question = newKindQuestion(part, "What does the table %s hold?",
				reading.IgnoredTable, reading.Routings, reading.Machines, reading.Changeovers, reading.Orders)
		case reading.Resources:
			question = newKindQuestion(part, "The table %s lists people or tools, which Escala cannot schedule yet. "+
				"Is the plan to be made without them?", reading.IgnoredTable, reading.Machines)
		default:
			continue
		}
		questions.Questions = append(questions.Questions, question.Questions...)
		questions.Causes = append(questions.Causes, question.Causes...)
	}
	if len(questions.Questions) > 0 {
		return questions
	}
	return nil
}

// OfKind returns the parts that have the given kind.
func OfKind(parts []*Part, kind reading.TableKind) []*Part {
	return slices.DeleteFunc(slices.Clone(parts), func(part *Part) bool { return part.Kind != kind })
}

func newKindQuestion(part *Part, format string, kinds ...reading.TableKind) *reading.Error {
	var answers []reading.Answer
	for _, kind := range kinds {
		answers = append(answers, reading.Answer{Label: kind.Label(), Option: "table",
			Value: part.Name + "=" + string(kind)})
	}
	return grid.NewQuestion(fmt.Sprintf(format, textformat.Quote(part.Name)), answers...)
}

// classifyAlone returns the kind that a table shows without regard to the others, or "".
func classifyAlone(table *grid.Table) (kind reading.TableKind, why string) {
	if len(table.Rows) == 0 {
		return reading.IgnoredTable, "it is empty"
	}
	if changeover.Recognise(table) {
		return reading.Changeovers, "it has times from one name to another"
	}
	header := table.Header()
	// Beside no item or order, a quantity may be a count of machines.
	hasJobQuantity := hasField(table, reading.Quantity) && hasField(table, reading.ID) &&
		!machineTableWords.Within(table.Name)
	hasJobFields := hasJobQuantity ||
		hasField(table, "duration", reading.UnitTime, reading.Rate, reading.Step, "due", "release")
	isNamedResources := resourceWords.Within(table.Name)
	switch {
	case hasJobFields && !isNamedResources:
		return "", ""
	case isNamedResources || !hasField(table, reading.Machine) && slices.ContainsFunc(header.Cells, resourceWords.Has):
		return reading.Resources, ""
	case isMachineTable(table):
		return reading.Machines, "it has a row for each machine"
	case len(table.Rows) == 1:
		return reading.IgnoredTable, "it has only one row"
	case !calendarWords.Within(table.Name) && isProse(table):
		return reading.IgnoredTable, "it has only text"
	}
	return "", ""
}

// isProse reports whether a table has no numbers or dates, and no header of several fields.
func isProse(table *grid.Table) bool {
	hasValue := func(row grid.Row) bool { return slices.ContainsFunc(row.Cells, cells.IsValue) }
	isField := func(cell string) bool { return grid.FieldOf(cell) != "" && grid.FieldOf(cell) != reading.Note }
	header := table.Header()
	return !slices.ContainsFunc(table.Rows, hasValue) &&
		(len(header.Cells) < 2 || !slices.ContainsFunc(header.Cells, isField))
}

func hasField(table *grid.Table, fields ...string) bool {
	return slices.ContainsFunc(table.Header().Cells, func(cell string) bool {
		return len(cell) > 1 && slices.Contains(fields, grid.FieldOf(cell))
	})
}

// classifyJobTables finds, among the undetermined parts, the orders and what gives their steps and times.
func classifyJobTables(parts []*Part) error {
	open := OfKind(parts, "")
	if classifyMatrices(parts) {
		return nil
	}
	if len(open) == 2 && len(OfKind(parts, reading.Orders)) == 0 {
		switch machineOrders := layout.MatchMatrices(open[0].Table, open[1].Table); {
		case len(machineOrders) == 2:
			return newKindQuestion(open[0], "Does the table %s hold the machines of the steps, or their times?",
				reading.MachineOrder, reading.Times)
		case len(machineOrders) == 1:
			index := slices.IndexFunc(open, func(part *Part) bool { return part.Table == machineOrders[0] })
			open[index].Kind, open[1-index].Kind = reading.MachineOrder, reading.Times
			return nil
		}
	}
	if len(OfKind(parts, reading.Orders)) == 0 {
		if err := chooseOrders(parts); err != nil {
			return err
		}
	}
	orders := OfKind(parts, reading.Orders)
	if len(orders) > 1 {
		return shop.Errorf("table", "both %s and %s are orders; copy them into one table",
			textformat.Quote(orders[0].Name), textformat.Quote(orders[1].Name)).WithKind(shop.Repeated)
	}
	if len(OfKind(parts, reading.Routings)) == 0 {
		routings := slices.DeleteFunc(OfKind(parts, ""), func(part *Part) bool { return !isRoutingOf(part, orders[0]) })
		if len(routings) == 1 {
			routings[0].Kind = reading.Routings
		}
	}
	return nil
}

// classifyMatrices completes a pair of matrices of which the user has named one, and reports whether there is one.
func classifyMatrices(parts []*Part) bool {
	machineOrders, times, open := OfKind(parts, reading.MachineOrder), OfKind(parts, reading.Times), OfKind(parts, "")
	switch {
	case len(open) == 1 && len(machineOrders) == 1 && len(times) == 0:
		open[0].Kind = reading.Times
	case len(open) == 1 && len(machineOrders) == 0 && len(times) == 1:
		open[0].Kind = reading.MachineOrder
	}
	return len(machineOrders)+len(times) > 0
}

// chooseOrders marks one undetermined part as the orders.
func chooseOrders(parts []*Part) error {
	open := OfKind(parts, "")
	if len(open) == 0 {
		return shop.Errorf("table", "no table holds jobs; name the one that does, as in %s",
			textformat.Quote(parts[0].Name+"=orders")).WithKind(shop.Missing)
	}
	for _, isCandidate := range []func(*Part) bool{
		func(*Part) bool { return len(open) == 1 },
		func(orders *Part) bool {
			return slices.ContainsFunc(parts, func(part *Part) bool {
				return part != orders && (part.Kind == reading.Routings || part.Kind == "" && isRoutingOf(part, orders))
			})
		},
		func(part *Part) bool { return hasField(part.Table, "duration", reading.UnitTime) },
	} {
		candidates := slices.DeleteFunc(slices.Clone(open), func(part *Part) bool { return !isCandidate(part) })
		if len(candidates) > 1 {
			open = candidates
			candidates = slices.DeleteFunc(slices.Clone(open), func(part *Part) bool {
				return !orderWords.Within(part.Name)
			})
		}
		if len(candidates) == 1 {
			candidates[0].Kind = reading.Orders
			return nil
		}
	}
	var answers []reading.Answer
	for _, part := range open {
		answers = append(answers, reading.Answer{Label: part.Name, Option: "table", Value: part.Name + "=orders"})
	}
	return grid.NewQuestion(OrdersQuestion, answers...)
}

// isRoutingOf reports whether a table has the times that the orders lack, and a key in common with them.
func isRoutingOf(routing, orders *Part) bool {
	timeFields := []string{"duration", reading.UnitTime, reading.Rate}
	if hasField(orders.Table, timeFields...) || hasField(orders.Table, reading.Step) {
		return false
	}
	orderFields := []string{reading.Quantity, "due", "release", "weight"}
	isOrders := hasField(orders.Table, orderFields...) || orderWords.Within(orders.Name)
	hasTimes := hasField(routing.Table, timeFields...)
	if !hasTimes && (!isOrders || hasField(routing.Table, orderFields...) || orderWords.Within(routing.Name)) {
		return false
	}
	return len(findKeyCandidates(orders.Table, routing.Table)) > 0
}
