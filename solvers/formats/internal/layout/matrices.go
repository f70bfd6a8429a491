package layout

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/grid"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// A matrix has a row for each job and a column for each step. It holds either machines or times.
type matrix struct {
	table       *grid.Table
	headerIndex int // of its first row that is no title
	header      grid.Row
	body        []grid.Row
	start       int // 1 if the first column holds the ids, else 0
	title       string
}

func newMatrix(table *grid.Table) matrix {
	m := matrix{table: table, title: table.Name}
	for m.headerIndex+1 < len(table.Rows) && len(table.Rows[m.headerIndex].Cells) < 2 {
		m.title += " " + table.Rows[m.headerIndex].At(0)
		m.headerIndex++
	}
	m.body = table.Rows[m.headerIndex:]
	first := m.body[0]
	isText := func(cell string) bool { return !notation.IsNumber(cell) }
	// A row of machines is text too, but those recur in the other rows.
	recurs := func(cell string) bool {
		return slices.ContainsFunc(m.body[1:], func(row grid.Row) bool { return slices.Contains(row.Cells, cell) })
	}
	hasCorner := first.At(0) == "" || grid.FieldOf(first.At(0)) == reading.ID && !notation.HasDigit(first.At(0))
	if last := first.At(len(first.Cells) - 1); hasCorner || isText(last) && !recurs(last) {
		m.header, m.body = first, m.body[1:]
	}
	if hasCorner || len(m.body) > 0 && isText(m.body[0].At(0)) && !m.namesMachine(m.body[0].At(0)) {
		m.start = 1
	}
	return m
}

// namesMachine reports whether a cell of the first column also occurs elsewhere, so that it is not a job's id.
func (m matrix) namesMachine(cell string) bool {
	return slices.ContainsFunc(m.body[1:], func(row grid.Row) bool { return slices.Contains(row.Cells, cell) })
}

// steps returns the cells of a row after its id, without trailing placeholders such as "-".
func (m matrix) steps(row grid.Row) []string {
	cells := row.Cells[min(m.start, len(row.Cells)):]
	for len(cells) > 0 && notation.IsNone(cells[len(cells)-1]) {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// hasOnlyNumbers reports whether the matrix could hold times.
func (m matrix) hasOnlyNumbers() bool {
	isText := func(cell string) bool { return !notation.IsNumber(cell) && !notation.IsNone(cell) }
	return !slices.ContainsFunc(m.body, func(row grid.Row) bool { return slices.ContainsFunc(m.steps(row), isText) })
}

// hasOnlyMachines reports whether the matrix could hold routes: it has only names, or each row is a partial
// permutation of the machine numbers.
func (m matrix) hasOnlyMachines() bool {
	maxStepCount := 0
	for _, row := range m.body {
		maxStepCount = max(maxStepCount, len(m.steps(row)))
	}
	hasNumbers, hasNames := false, false
	for _, row := range m.body {
		seen := map[string]bool{}
		for _, cell := range m.steps(row) {
			number, err := strconv.Atoi(cell)
			switch {
			case err == nil && number >= 0 && number <= maxStepCount && !seen[cell]:
				seen[cell], hasNumbers = true, true
			case cells.IsValue(cell):
				return false
			default:
				hasNames = true
			}
		}
	}
	return hasNumbers != hasNames && maxStepCount > 1 && (hasNumbers || m.hasStepColumns())
}

// hasStepColumns reports whether the columns are steps, and not different facts about a job. Either a name occurs in
// two of them, or their headers are numbered.
func (m matrix) hasStepColumns() bool {
	columnOf := map[string]int{}
	for _, row := range m.body {
		for index, cell := range m.steps(row) {
			if other, exists := columnOf[cell]; exists && other != index {
				return true
			}
			columnOf[cell] = index
		}
	}
	return notation.HasDigit(m.header.At(m.start)) && notation.HasDigit(m.header.At(m.start+1))
}

// hasFieldHeaders reports whether a header names a field of a job, which no header of a matrix does.
func (m matrix) hasFieldHeaders() bool {
	return slices.ContainsFunc(m.header.Cells[min(m.start, len(m.header.Cells)):], func(cell string) bool {
		return grid.FieldOf(cell) != "" && !notation.HasDigit(cell) && len(cell) > 1 && notation.UnitOf(cell) == ""
	})
}

var (
	machineOrderWords = notation.SetOf(`machine machines sequence route routes routing maquina maquinas sequencia
		secuencia roteiro maschinen maschinenfolge reihenfolge gamme`)
	timeWords = notation.SetOf("time times duration durations tempo tempos tiempo tiempos zeit zeiten temps durees")
)

// MatchMatrices reports whether two tables are a matrix of machines and one of times, for the same jobs.
// If so, it returns those that may be the matrix of machines: one, or both if that is ambiguous.
func MatchMatrices(first, second *grid.Table) (machineOrders []*grid.Table) {
	a, b := newMatrix(first), newMatrix(second)
	if len(a.body) != len(b.body) || len(a.body) < 2 || a.hasFieldHeaders() || b.hasFieldHeaders() {
		return nil
	}
	var named []*grid.Table
	for _, pair := range [][2]matrix{{a, b}, {b, a}} {
		machines, times := pair[0], pair[1]
		if !times.hasOnlyNumbers() {
			continue
		}
		isNamed := timeWords.Within(times.title) && !timeWords.Within(machines.title) &&
			machineOrderWords.Within(machines.title)
		if isNamed {
			named = append(named, machines.table)
		}
		if machines.hasOnlyMachines() {
			machineOrders = append(machineOrders, machines.table)
		}
	}
	if named != nil {
		return named
	}
	return machineOrders
}

// ConvertMatrices combines a matrix of machines with one of times. The times are by step, unless their columns are
// headed by the machines.
func ConvertMatrices(machineTable, timeTable *grid.Table) (*Result, error) {
	if err := cmp.Or(machineTable.LoadAll(), timeTable.LoadAll()); err != nil {
		return nil, err
	}
	machines, times := newMatrix(machineTable), newMatrix(timeTable)
	if len(machines.body) != len(times.body) {
		return nil, timeTable.Errorf(0, "the table has %s, but %s has %d", textformat.Count(len(times.body), "job"),
			textformat.Quote(machineTable.Name), len(machines.body))
	}
	timeColumns, err := findMachineColumns(machines, times)
	if err != nil {
		return nil, err
	}
	timeRows := map[string]grid.Row{}
	for _, row := range times.body {
		timeRows[notation.Fold(row.At(0))] = row
	}
	unit := cmp.Or(unitOf(times.header.At(times.start)), grid.UnitIn(times.title))
	plain := newStepTable(machineTable.Name, []string{reading.ID}, unit, machineTable, machines.headerIndex)
	ids := idSet{}
	for j, machineRow := range machines.body {
		id, timeRow := shop.JobID(j), times.body[j]
		switch {
		case machines.start == 1 && times.start == 1:
			id, timeRow = machineRow.At(0), timeRows[notation.Fold(machineRow.At(0))]
		case machines.start == 1:
			id = machineRow.At(0)
		case times.start == 1:
			id = timeRow.At(0)
		}
		if err := ids.add(id, machineTable, machineRow.Line); err != nil {
			return nil, err
		}
		route := machines.steps(machineRow)
		if timeRow.Line == 0 || timeColumns == nil && len(route) != len(times.steps(timeRow)) {
			return nil, machineTable.Errorf(machineRow.Line, "the job %s has %s, but %s does not have a time for each",
				textformat.Quote(id), textformat.Count(len(route), "step"), textformat.Quote(timeTable.Name))
		}
		for i, machine := range route {
			timeIndex := times.start + i
			if timeColumns != nil {
				timeIndex = timeColumns[foldMachine(machine)]
			}
			cells := stepCells([]grid.Cell{{Text: id}}, i, grid.Cell{Text: machine}, timeTable.Cell(timeRow, timeIndex))
			err := plain.AddRow(cells, grid.Origin{Table: machineTable, Line: machineRow.Line},
				grid.Origin{Table: timeTable, Line: timeRow.Line})
			if err != nil {
				return nil, err
			}
		}
	}
	description := "a matrix of machines, and one of times by step"
	if timeColumns != nil {
		description = "a matrix of machines, and one of times by machine"
	}
	return &Result{Derived: plain, Description: description}, nil
}

// findMachineColumns returns the column of each machine in a matrix of times, or nil if its columns are steps.
func findMachineColumns(machines, times matrix) (map[string]int, error) {
	columns, hasNames := map[string]int{}, false
	for index := times.start; index < len(times.header.Cells); index++ {
		title := times.header.Cells[index]
		columns[foldMachine(title)], hasNames = index, hasNames || !notation.IsDigits(title)
	}
	for _, row := range machines.body {
		for _, machine := range machines.steps(row) {
			if _, exists := columns[foldMachine(machine)]; !exists {
				return nil, nil
			}
		}
	}
	isSameHeader := len(machines.header.Cells) > 0 &&
		slices.Equal(machines.header.Cells[machines.start:], times.header.Cells[times.start:])
	switch {
	case isSameHeader && !hasNames:
		return nil, nil
	case isSameHeader || !hasNames:
		return nil, times.table.Errorf(times.header.Line, "the headers %s may stand for machines or for steps; head "+
			"the machines' matrix Op 1, Op 2, …, and the times either likewise or M1, M2, …",
			textformat.Quote(strings.Join(times.header.Cells[times.start:], ", "))).WithKind(shop.Ambiguous)
	}
	return columns, nil
}

// convertStackedMatrices reads a table that has the two matrices one above the other, with a blank line or a title
// between them.
func convertStackedMatrices(table *grid.Table) (*Result, error) {
	blocks := splitBlocks(table)
	if len(blocks) != 2 || len(blocks[0].Rows) < 2 || len(blocks[1].Rows) < 2 || !table.IsComplete() {
		return nil, nil
	}
	machineOrders := MatchMatrices(blocks[0], blocks[1])
	if len(machineOrders) == 0 {
		return nil, nil
	}
	a, b := newMatrix(blocks[0]), newMatrix(blocks[1])
	if a.start == 1 && b.start == 1 && a.body[0].At(0) != b.body[0].At(0) {
		return nil, nil // two groups of jobs
	}
	switch {
	case len(machineOrders) == 2:
		return nil, table.Errorf(0, "either of the two matrices may hold the machines; put the title Machines above "+
			"one, and Times above the other").WithKind(shop.Ambiguous)
	case machineOrders[0] == blocks[0]:
		return ConvertMatrices(blocks[0], blocks[1])
	}
	return ConvertMatrices(blocks[1], blocks[0])
}

// splitBlocks splits a table after each run of rows with several cells that a blank line or a title follows.
func splitBlocks(table *grid.Table) []*grid.Table {
	var blocks []*grid.Table
	start := 0
	for index, row := range table.Rows {
		isLast := index+1 == len(table.Rows)
		if len(row.Cells) > 1 && (isLast || len(table.Rows[index+1].Cells) < 2 ||
			table.Rows[index+1].Line > row.Line+1) {
			blocks, start = append(blocks, table.Slice(start, index+1)), index+1
		}
	}
	return blocks
}
