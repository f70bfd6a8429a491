package join

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/grid"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// The roles of the columns of a table of machines. Any field of [shop.Machine] is a role too.
const (
	nameRole         = "name"
	groupRole        = "group"
	countRole        = "count"
	efficiencyRole   = "efficiency"
	statusRole       = "status"
	capacityRole     = "capacity"
	requirementsRole = "requirements"
)

// machineRoleWords gives the role of a column by a word of its header. The first match applies.
var machineRoleWords = []struct {
	role  string
	words notation.Set
}{
	{reading.Ignore, notation.SetOf(`cost costs price description notes comment location manufacturer model serial year
		custo descricao coste descripcion kosten beschreibung bezeichnung cout`)},
	{efficiencyRole, notation.SetOf(`efficiency oee performance eficiencia rendimento rendimiento effizienz
		wirkungsgrad leistungsgrad efficacite rendement`)},
	{capacityRole, notation.SetOf("capacity capacidade capacidad kapazitat capacite")},
	{"extra_shifts", notation.SetOf("extra overtime")},
	{"week", notation.SetOf("week shifts shift calendar turnos turno horario schichten schicht horaires equipes")},
	{"down", notation.SetOf("down downtime unavailable paradas stillstand arrets")},
	{requirementsRole, notation.SetOf(`requirements requires needs operator operators skill skills setter operador
		operario bediener operateur`)},
	{countRole, notation.SetOf("count qty quantity units copies quantidade qtd cantidad anzahl quantite")},
	{groupRole, notation.SetOf(`group type pool centre center workcentre workcenter grupo tipo centro gruppe
		maschinengruppe groupe`)},
	{"family", notation.SetOf("family familia familie famille colour color")},
}

var countHeaders = notation.SetOf(`number numberofmachines noofmachines nummachines machinecount nombredemachines
	numerodemaquinas`)

func machineRoleOf(table *grid.Table, body []grid.Row, index int, header string) string {
	if role := table.RoleOf(header); role != "" {
		return strings.Replace(role, "shifts", "week", 1)
	}
	isPlural := strings.HasSuffix(header, "s") && grid.FieldOf(header) == reading.Machine
	if index > 0 && (countHeaders.Has(header) || isPlural) && grid.IsNumericColumn(body, index) {
		return countRole
	}
	for _, entry := range machineRoleWords {
		if entry.words.Within(header) {
			return entry.role
		}
	}
	if field := grid.FieldOf(header); field == reading.Machine || field == reading.ID {
		return nameRole
	}
	return ""
}

// isMachineTable reports whether a table that has no fields of jobs lists machines.
func isMachineTable(table *grid.Table) bool {
	header, body := table.Header(), table.Body()
	nameColumn := slices.IndexFunc(header.Cells, func(cell string) bool {
		return grid.FieldOf(cell) == reading.Machine && !notation.HasDigit(cell)
	})
	hasID := slices.ContainsFunc(header.Cells, func(cell string) bool { return grid.FieldOf(cell) == reading.ID })
	namesMachine := nameColumn == 0 || nameColumn > 0 && !hasID
	nameColumn = max(nameColumn, 0)
	knownCount := 0
	for index, cell := range header.Cells {
		if index != nameColumn && machineRoleOf(table, body, index, cell) != "" {
			knownCount++
		}
	}
	// A job table that runs across the page also has "Machine" in its corner, beside the ids of its jobs.
	hasMachineColumns := knownCount > 0 && 2*knownCount >= header.FilledCount()-1 || header.FilledCount() == 1
	isNamed := machineTableWords.Within(table.Name)
	return len(body) > 0 && (namesMachine && hasMachineColumns || isNamed && (hasMachineColumns || namesMachine))
}

// Machines holds a table of machines.
type Machines struct {
	// Warnings names the columns that were left out.
	Warnings []shop.Warning

	table        *grid.Table
	columns      map[string]int // by role
	machines     []shop.Machine
	efficiencies []float64
	names        []string // the name in each machine's row, which copies of one machine share
}

// ReadMachines reads a table with a row for each machine, or for each set of identical machines.
func ReadMachines(table *grid.Table) (*Machines, error) {
	if err := table.LoadAll(); err != nil {
		return nil, err
	}
	m := &Machines{table: table, columns: map[string]int{}}
	if err := cmp.Or(checkWidths(table), m.findColumns()); err != nil {
		return nil, err
	}
	for _, row := range table.Body() {
		if totalWords.Has(m.cell(row, nameRole)) || totalWords.Has(row.At(0)) {
			continue
		}
		if isOutOfService(m.cell(table.Header(), statusRole), m.cell(row, statusRole)) {
			continue
		}
		if err := m.readRow(row); err != nil {
			return nil, err
		}
	}
	if len(m.machines) == 0 {
		return nil, table.Errorf(0, "the table lists no machine").WithKind(shop.Missing)
	}
	return m, nil
}

func machineFields() []shop.Field {
	schema, _ := shop.SchemaOf("job-shop") // the problem exists
	return schema.MachineColumns
}

// findColumns gives each column its role. It asks about one that could bear on the schedule and has none.
func (m *Machines) findColumns() error {
	header, body := m.table.Header(), m.table.Body()
	roles := []string{nameRole, countRole, efficiencyRole, statusRole}
	for _, field := range machineFields() {
		roles = append(roles, field.Name)
	}
	var ignored []string
	for index, title := range header.Cells {
		role, values := machineRoleOf(m.table, body, index, title), grid.DistinctValues(body, index)
		_, isTaken := m.columns[role]
		_, hasName := m.columns[nameRole]
		isOnlyOnes := len(values) == 1 && values["1"]
		hasValues := slices.ContainsFunc(body, func(row grid.Row) bool { return notation.HasDigit(row.At(index)) })
		switch {
		case len(values) == 0:
		case slices.Contains(roles, role) && !isTaken:
			m.columns[role] = index
		case role == "" && !hasName && index == 0:
			m.columns[nameRole] = index
		case role == "" && hasMachineOutOfService(m.table, body, index):
			return m.newColumnQuestion(title, statusRole)
		case role == reading.Ignore, role == reading.Note, role == nameRole, role == "" && !hasValues,
			role == capacityRole && isOnlyOnes:
			ignored = append(ignored, textformat.Quote(title))
		case m.table.RoleOf(title) != "":
			return shop.Errorf("columns", "%s of %s is %s, expected one of %s or ignore, each for one column",
				textformat.Quote(title), textformat.Quote(m.table.Name), textformat.Quote(role), strings.Join(roles,
					", "))
		default:
			return m.newColumnQuestion(title, role)
		}
	}
	if len(ignored) > 0 {
		m.Warnings = append(m.Warnings, shop.Warning{Kind: shop.Ignored, Field: "machines"}.Saying(
			"these columns of %s were ignored: %s", textformat.Quote(m.table.Name),
			strings.Join(textformat.AtMost(ignored, 8), ", ")))
	}
	return nil
}

func (m *Machines) newColumnQuestion(header, role string) error {
	column := textformat.Quote(header) + " of " + textformat.Quote(m.table.Name)
	ignore := m.table.ColumnAnswer("Leave it out", header, reading.Ignore)
	count := m.table.ColumnAnswer("The number of such machines", header, countRole)
	switch role {
	case requirementsRole:
		return grid.NewQuestion(fmt.Sprintf("The column %s names people or tools, which Escala cannot schedule yet. "+
			"Is the plan to be made without them?", column), ignore)
	case statusRole:
		return grid.NewQuestion(fmt.Sprintf("The column %s seems to mark machines that are out of service. "+
			"Is the plan to be made without them?", column),
			m.table.ColumnAnswer("Leave out those machines", header, statusRole),
			m.table.ColumnAnswer("Use all machines", header, reading.Ignore))
	case capacityRole:
		return grid.NewQuestion(fmt.Sprintf("Escala cannot yet run batches on the machines of such a table. "+
			"What does the column %s hold?", column), count, ignore)
	}
	return grid.NewQuestion(fmt.Sprintf("What does the column %s hold?", column), ignore, count,
		m.table.ColumnAnswer("Efficiency", header, efficiencyRole), m.table.ColumnAnswer("Shifts", header, "week"),
		m.table.ColumnAnswer("Group", header, groupRole))
}

func (m *Machines) cell(row grid.Row, role string) string {
	if index, exists := m.columns[role]; exists {
		return row.At(index)
	}
	return ""
}

func (m *Machines) readRow(row grid.Row) error {
	name := cmp.Or(m.cell(row, nameRole), m.cell(row, groupRole))
	if name == "" {
		return m.table.Errorf(row.Line, "the machine has no name").WithKind(shop.Missing)
	}
	machine := shop.Machine{ID: name}
	for _, field := range machineFields() {
		text := m.cell(row, field.Name)
		if text == "" || text == "-" {
			continue
		}
		if err := machine.SetText(field, text); err != nil {
			return m.table.Errorf(row.Line, "%s: %v", field.Name, err)
		}
	}
	count, err := m.readCount(row)
	if err != nil {
		return err
	}
	efficiency, err := m.readEfficiency(row)
	if err != nil {
		return err
	}
	switch {
	case count > 1:
		machine.Group = cmp.Or(machine.Group, name)
	case machine.Group == name && m.cell(row, nameRole) == "":
		machine.Group = ""
	}
	for number := 1; number <= count; number++ {
		if count > 1 {
			machine.ID = name + " " + strconv.Itoa(number)
		}
		m.machines, m.efficiencies, m.names = append(m.machines, machine), append(m.efficiencies,
			efficiency), append(m.names, name)
	}
	return nil
}

func (m *Machines) readCount(row grid.Row) (int, error) {
	count := 1.0
	if m.cell(row, countRole) != "" {
		number, err := m.table.Number(row, m.columns[countRole])
		if err != nil || number.Value != math.Trunc(number.Value) || number.Unit != "" {
			return 0, m.table.Errorf(row.Line, "the count is %s, expected a whole number",
				textformat.Quote(m.cell(row, countRole)))
		}
		count = number.Value
	}
	if count > float64(shop.MaxMachines-len(m.machines)) {
		return 0, m.table.Errorf(row.Line, "there are more machines than the limit of %d",
			shop.MaxMachines).WithKind(shop.TooLarge)
	}
	return int(count), nil
}

// readEfficiency reads 0.8, 80% or 80 as 0.8. A number from minPercentage up is a percentage, because no machine
// is that many times as fast as its standard.
func (m *Machines) readEfficiency(row grid.Row) (float64, error) {
	const minPercentage = 10
	if m.cell(row, efficiencyRole) == "" {
		return 1, nil
	}
	number, err := m.table.Number(row, m.columns[efficiencyRole])
	switch {
	case err != nil:
		return 0, m.table.Errorf(row.Line, "the efficiency %v", err)
	case number.Value == 0 || number.Unit != "":
		return 0, m.table.Errorf(row.Line, "the efficiency is %s, expected a positive number such as 0.8 or 80%%",
			textformat.Quote(m.cell(row, efficiencyRole)))
	case !number.Percent && number.Value >= minPercentage:
		return number.Value / 100, nil
	}
	return number.Value, nil
}
