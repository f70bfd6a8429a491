package layout

import (
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/grid"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// routeWords are words in the header of a column whose machines are visited in order. Under another header, a list
// of machines without arrows may be alternatives.
var routeWords = notation.SetOf(`route routes routing sequence operations steps path flow process
	roteiro rota sequencia operacoes ruta secuencia operaciones arbeitsplan reihenfolge maschinenfolge gamme`)

// routeColumns describes a table with a job's whole route in one cell. The times are in that cell, in a second cell
// that lists them in the same order, or in a column for each machine.
type routeColumns struct {
	route    int
	timeList int            // or −1
	machines map[string]int // the column of each machine, by folded name; or nil
}

func findRouteColumns(table *grid.Table, isJobShop bool) (routeColumns, bool) {
	header, body := table.Header(), table.Body()
	body = body[:min(len(body), 50)]
	if hasPlainSteps(header, body) {
		return routeColumns{}, false
	}
	for index, title := range header.Cells {
		hasArrows := slices.ContainsFunc(body, func(row grid.Row) bool { return hasArrow(row.At(index)) })
		isRoute := routeWords.Within(title) || strings.EqualFold(title, "machine order")
		if !isRoute && (grid.FieldOf(title) == reading.Note || !hasArrows && !isJobShop) {
			continue
		}
		namesMachines := isRoute && machineWords.Within(title) // so "1,2" is two machines, and not a decimal
		hasList := func(row grid.Row) bool { return isList(row.At(index), namesMachines) }
		if !slices.ContainsFunc(body, hasList) {
			continue
		}
		if shape, found := findTimes(header, body, index); found {
			return shape, true
		}
	}
	return routeColumns{}, false
}

// hasPlainSteps reports whether each row names one machine and has one duration, so that a route is only a note.
func hasPlainSteps(header grid.Row, body []grid.Row) bool {
	hasMachine, hasDuration := false, false
	for index, title := range header.Cells {
		field, machine, _ := jobtable.FieldOf(title)
		hasList := slices.ContainsFunc(body, func(row grid.Row) bool { return isList(row.At(index), true) })
		hasMachine = hasMachine || field == reading.Machine && !hasList
		isTime := field == "duration" || field == reading.UnitTime
		hasDuration = hasDuration || isTime && machine == "" && grid.IsNumericColumn(body, index)
	}
	return hasMachine && hasDuration
}

var machineWords = notation.SetOf("machine machines maquina maquinas maschine maschinen")

// isList reports whether a cell has several steps.
func isList(cell string, allowsNumberPair bool) bool {
	isDecimal := !allowsNumberPair && notation.IsNumber(cell) && strings.Count(cell, ",") == 1
	return !isDecimal && (len(splitList(cell)) > 1 || len(parseTimedRoute(cell)) > 1)
}

// findTimes returns the first source of times with which most rows have a route of several steps.
func findTimes(header grid.Row, body []grid.Row, routeIndex int) (routeColumns, bool) {
	candidates := []routeColumns{{route: routeIndex, timeList: -1}}
	machines := map[string]int{}
	for index, title := range header.Cells {
		field, machine, _ := jobtable.FieldOf(title)
		isTime := field == "duration" || field == reading.UnitTime
		switch {
		case index == routeIndex:
		case grid.IsNumericColumn(body, index) && isTime && machine != "":
			machines[foldMachine(machine)] = index
		case grid.IsNumericColumn(body, index) && !isTime:
			machines[foldMachine(title)] = index
		case isTime || timeListWords.Within(title):
			candidates = append(candidates, routeColumns{route: routeIndex, timeList: index})
		}
	}
	candidates = append(candidates, routeColumns{route: routeIndex, timeList: -1, machines: machines})
	for _, candidate := range candidates {
		parsedCount, maxStepCount := 0, 0
		for _, row := range body {
			if steps := candidate.parse(row); steps != nil {
				parsedCount, maxStepCount = parsedCount+1, max(maxStepCount, len(steps))
			}
		}
		if 2*parsedCount >= len(body) && maxStepCount > 1 {
			return candidate, true
		}
	}
	return routeColumns{}, false
}

var timeListWords = notation.SetOf("time times durations tempos tiempos zeiten temps durees")

// foldMachine gives "2", "M2" and "Machine 2" one key.
func foldMachine(name string) string {
	key := notation.Fold(name)
	if stem := notation.Stem(key); stem != key && (stem == "m" || grid.FieldOf(stem) == reading.Machine) {
		return key[len(stem):]
	}
	return key
}

// parse returns a row's route, or nil if it is malformed.
func (s routeColumns) parse(row grid.Row) route {
	if s.timeList < 0 && s.machines == nil {
		return parseTimedRoute(row.At(s.route))
	}
	machines := splitList(row.At(s.route))
	var times []string
	if s.timeList >= 0 {
		times = splitList(row.At(s.timeList))
	}
	for _, machine := range machines {
		if index, exists := s.machines[foldMachine(machine)]; exists {
			times = append(times, row.At(index))
		}
	}
	if len(times) != len(machines) {
		return nil
	}
	var steps route
	for i, machine := range machines {
		if !notation.IsNumber(times[i]) {
			return nil
		}
		steps = append(steps, []mode{{strings.Trim(machine, `'"`), times[i]}})
	}
	return steps
}

// timeColumns returns the indexes of the columns that hold only times of steps.
func (s routeColumns) timeColumns(body []grid.Row) []int {
	if s.timeList >= 0 {
		return []int{s.timeList}
	}
	var indexes []int
	for _, row := range body {
		for _, machine := range splitList(row.At(s.route)) {
			if index, exists := s.machines[foldMachine(machine)]; exists && !slices.Contains(indexes, index) {
				indexes = append(indexes, index)
			}
		}
	}
	return indexes
}

func convertRoutes(table *grid.Table, isJobShop bool) (*Result, error) {
	shape, found := findRouteColumns(table, isJobShop)
	if !found {
		return nil, nil
	}
	if err := table.LoadAll(); err != nil {
		return nil, err
	}
	header, body := table.Header(), table.Body()
	timeColumns := shape.timeColumns(body)
	unit := unitOf(header.At(shape.route))
	for i, index := range timeColumns {
		if i > 0 && unitOf(header.At(index)) != unit {
			return nil, table.Errorf(header.Line, "the times of the machines are in different units; give them all one")
		}
		unit = unitOf(header.At(index))
	}
	var jobColumns []int
	var jobHeaders []string
	for index, title := range header.Cells {
		if index != shape.route && !slices.Contains(timeColumns, index) {
			jobColumns, jobHeaders = append(jobColumns, index), append(jobHeaders, title)
		}
	}
	idIndex := findIDColumn(grid.Row{Cells: jobHeaders})
	if idIndex < 0 && len(jobHeaders) > 0 && jobColumns[0] == 0 && grid.FieldOf(jobHeaders[0]) == "" {
		idIndex = 0
	}
	hasID := idIndex >= 0
	if !hasID {
		idIndex, jobHeaders = len(jobHeaders), append(jobHeaders, reading.ID)
	}
	plain := newStepTable(table.Name, jobHeaders, unit, table, table.HeaderIndex())
	plain.Roles[idIndex] = reading.ID
	if slices.ContainsFunc(jobHeaders, func(title string) bool { return grid.FieldOf(title) == reading.Quantity }) {
		plain.PerPieceCandidates = []int{len(plain.Header()) - 1}
	}
	ids := idSet{}
	for j, row := range body {
		jobCells := table.Cells(row, jobColumns)
		if !hasID {
			jobCells = append(jobCells, grid.Cell{Text: shop.JobID(j)})
		}
		if err := ids.add(jobCells[idIndex].Text, table, row.Line); err != nil {
			return nil, err
		}
		if err := shape.addSteps(plain, table, row, jobCells); err != nil {
			return nil, err
		}
	}
	return &Result{Derived: plain, Description: "a route in each cell of " +
		"" + textformat.Quote(header.At(shape.route))}, nil
}

// addSteps appends a row to plain for each mode of each step of a job.
func (s routeColumns) addSteps(plain *grid.Derived, table *grid.Table, row grid.Row, jobCells []grid.Cell) error {
	steps := s.parse(row)
	if steps == nil {
		return table.Errorf(row.Line, "the route %s does not have one time for each machine; write it as the others, "+
			"or as Saw[4] -> Mill[3]", textformat.Quote(row.At(s.route)))
	}
	origin := grid.Origin{Table: table, Line: row.Line}
	for i, modes := range steps {
		for _, m := range modes {
			duration := grid.Cell{Text: m.duration, IsTyped: strings.Contains(m.duration, ".")}
			if err := plain.AddRow(stepCells(jobCells, i, grid.Cell{Text: m.machine}, duration), origin); err != nil {
				return err
			}
		}
	}
	return nil
}
