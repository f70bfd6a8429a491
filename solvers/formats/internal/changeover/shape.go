package changeover

import (
	"slices"

	"github.com/escala-sched/escala/solvers/formats/internal/grid"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
)

// The words in the headers and names of tables of changeovers.
var (
	fromWords = notation.SetOf(`from fromfamily fromjob previous prev before preceding predecessor current old source
		de desde von depuis anterior origem origen vorher vorganger precedent`)
	toWords = notation.SetOf(`to tofamily tojob next after following succeeding successor new target
		para a hacia nach zu vers seguinte siguiente destino nachher nachfolger suivant`)
	machineWords = notation.SetOf(`machine machines group workcentre workcenter resource line equipment
		maquina maschine linha linea linie ligne`)
	nameWords = notation.SetOf(`changeover changeovers setups transitions
		troca trocas cambio cambios rustmatrix umrusten umrustzeiten changement changements`)
	wildcardWords = notation.SetOf("any all qualquer todas cualquiera alle toutes")
)

// A shape says where the parts of a table are.
type shape struct {
	headerIndex int
	isList      bool
	// isCertain says that the contents show a table of changeovers, and not merely permit that reading.
	isCertain bool

	machineColumn int  // or −1
	fromColumn    int  // in a matrix, the column of row labels
	toColumn      int  // of a list
	isGuessed     bool // no header says which column of a list is from and which is to
}

// Recognise reports whether a table holds changeovers.
func Recognise(table *grid.Table) bool {
	shape, found := findShape(table)
	return found && (shape.isCertain || nameWords.Within(table.Name))
}

// findShape tries each top row as the header. If none gives a certain shape, it takes the first that is wide enough.
func findShape(table *grid.Table) (best shape, found bool) {
	const searchedRowCount, sampleRowCount = 10, 250
	for index, header := range table.Rows[:min(len(table.Rows), searchedRowCount)] {
		if header.FilledCount() < 2 && (len(header.Cells) != 2 || header.At(0) != "") {
			continue
		}
		sample := table.Rows[index+1 : min(len(table.Rows), index+1+sampleRowCount)]
		candidate := shapeUnder(table, header, sample)
		candidate.headerIndex = index
		if !found || candidate.isCertain {
			best, found = candidate, true
		}
		if candidate.isCertain || len(sample) > 0 && len(header.Cells) >= len(sample[0].Cells) {
			break
		}
	}
	return best, found
}

func shapeUnder(table *grid.Table, header grid.Row, body []grid.Row) shape {
	matrix := shape{machineColumn: -1}
	for matrix.fromColumn+2 < len(header.Cells) && len(grid.DistinctValues(body, matrix.fromColumn)) == 0 {
		matrix.fromColumn++ // an empty margin
	}
	if isMachineHeader(header.At(matrix.fromColumn)) && !hasMatchingLabels(header, body, matrix.fromColumn) {
		matrix.machineColumn, matrix.fromColumn = matrix.fromColumn, matrix.fromColumn+1
	}
	if hasMatchingLabels(header, body, matrix.fromColumn) {
		// Jobs 1 to n on machines 1 to n have such labels too, but their diagonal is not zero.
		matrix.isCertain = hasEmptyDiagonal(header, body, matrix.fromColumn)
		return matrix
	}
	list := shape{isList: true}
	list.machineColumn = findColumn(table, header, reading.Machine, isMachineHeader)
	list.fromColumn = findColumn(table, header, "from", func(cell string) bool { return directionOf(cell) == "from" })
	list.toColumn = findColumn(table, header, "to", func(cell string) bool { return directionOf(cell) == "to" })
	if list.fromColumn >= 0 && list.toColumn >= 0 {
		list.isCertain = len(header.Cells) > 2 && !hasTimestamps(body, list.fromColumn) && !hasJobColumn(header, list)
		return list
	}
	list.fromColumn, list.toColumn = findOverlappingColumns(header, body, list.machineColumn)
	if list.fromColumn < 0 {
		return matrix
	}
	list.isGuessed = true
	return list
}

func isMachineHeader(cell string) bool {
	return machineWords.Has(cell) || grid.FieldOf(cell) == reading.Machine
}

// directionOf returns "from" or "to" if a header has a word for only that side, as in "from_colour".
func directionOf(header string) string {
	if grid.UnitIn(header) != "" || timeWords.Within(header) { // as in "time to change"
		return ""
	}
	words := notation.Words(header)
	if len(words) > 1 { // "de" and "a" also join words, as in "cor de destino"
		words = slices.DeleteFunc(words, func(word string) bool {
			return (word == "de" || word == "a") && word != notation.Words(header)[0]
		})
	}
	isFrom := slices.ContainsFunc(words, func(word string) bool { return fromWords[word] })
	isTo := slices.ContainsFunc(words, func(word string) bool { return toWords[word] })
	switch {
	case isFrom && !isTo:
		return "from"
	case isTo && !isFrom:
		return "to"
	}
	return ""
}

// findColumn returns the index of the column to which the user gave a role, or else the first without a role whose
// header matches, or −1.
func findColumn(table *grid.Table, header grid.Row, role string, matches func(header string) bool) int {
	if index := slices.IndexFunc(header.Cells, func(cell string) bool { return table.RoleOf(cell) == role }); index >= 0 {
		return index
	}
	return slices.IndexFunc(header.Cells, func(cell string) bool { return table.RoleOf(cell) == "" && matches(cell) })
}

// hasMatchingLabels reports whether the labels down the given column recur across the header, as in a matrix.
func hasMatchingLabels(header grid.Row, body []grid.Row, labelColumn int) bool {
	rowLabels := grid.DistinctValues(body, labelColumn)
	matchCount := 0
	for index := labelColumn + 1; index < len(header.Cells); index++ {
		if rowLabels[header.Cells[index]] {
			matchCount++
		}
	}
	if matchCount == 0 || 2*matchCount < min(len(rowLabels), len(header.Cells)-labelColumn-1) {
		return false
	}
	firstCell := body[0].At(labelColumn + 1) // in a list under "de,a,tiempo", a family may be called "a"
	return notation.IsNumber(firstCell) || notation.IsNone(firstCell)
}

func hasEmptyDiagonal(header grid.Row, body []grid.Row, labelColumn int) bool {
	for _, row := range body {
		index := slices.Index(header.Cells[labelColumn+1:], row.At(labelColumn))
		if index < 0 {
			continue
		}
		cell := row.At(labelColumn + 1 + index)
		if number, ok := notation.ParseNumber(cell); !notation.IsNone(cell) && (!ok || number.Value != 0) {
			return false
		}
	}
	return true
}

// hasTimestamps reports whether a column holds dates or times of day, as a list of downtime does under "from".
func hasTimestamps(body []grid.Row, index int) bool {
	return slices.ContainsFunc(body, func(row grid.Row) bool {
		_, isDate := notation.ParseDate(row.At(index))
		_, isTimeOfDay := notation.ParseTimeOfDay(row.At(index))
		return isDate || isTimeOfDay
	})
}

// hasJobColumn reports whether a table with the columns of a list also has one that only jobs have.
func hasJobColumn(header grid.Row, list shape) bool {
	for index, cell := range header.Cells {
		isJobField := slices.Contains([]string{reading.ID, reading.Step, reading.Quantity, "due"}, grid.FieldOf(cell))
		if isJobField && index != list.fromColumn && index != list.toColumn {
			return true
		}
	}
	return false
}

// findOverlappingColumns returns the first two columns that share a name, or −1 twice. Columns of numbers are
// considered only in a table of three columns, because a matrix of times has them too.
func findOverlappingColumns(header grid.Row, body []grid.Row, machineColumn int) (first, second int) {
	const maxListWidth = 20
	var earlier []map[string]bool
	for index := range min(len(header.Cells), maxListWidth) {
		values := grid.DistinctValues(body, index)
		if index == machineColumn || grid.IsNumericColumn(body, index) && (len(header.Cells) != 3 || index == 2) {
			values = nil
		}
		for value := range values {
			isShared := func(other map[string]bool) bool { return other[value] }
			if first = slices.IndexFunc(earlier, isShared); first >= 0 && !notation.IsNone(value) {
				return first, index
			}
		}
		earlier = append(earlier, values)
	}
	return -1, -1
}
