package changeover

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/grid"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// The words in the headers of a list's numeric columns.
var (
	timeWords = notation.SetOf(`time times duration tempo duracao tiempo duracion zeit dauer rustzeit umrustzeit
		temps duree`)
	nonTimeWords = notation.SetOf(`cost costs price scrap waste kg loss priority id no number custo coste costo refugo
		kosten ausschuss cout rebut`)
	unitWords = notation.SetOf("unit units uom unidade unidad einheit unite")
)

// readMatrix reads a row for each family to change from or, if the corner says "to \ from", to change to.
func (r *Rules) readMatrix(table *grid.Table, s shape) error {
	header := table.Rows[s.headerIndex]
	corner := notation.Words(header.At(s.fromColumn))
	firstTo := slices.IndexFunc(corner, func(word string) bool { return toWords[word] })
	firstFrom := slices.IndexFunc(corner, func(word string) bool { return fromWords[word] })
	isTransposed := firstTo == 0 && firstFrom > 0
	cell := timeCell{unit: cmp.Or(grid.UnitIn(header.At(s.fromColumn)), unitOfTitles(table, s))}
	for _, row := range table.Rows[s.headerIndex+1:] {
		cell.row, cell.machines = row, cmp.Or(row.At(s.machineColumn), cell.machines)
		for cell.index = s.fromColumn + 1; cell.index < len(header.Cells); cell.index++ {
			cell.from, cell.to = row.At(s.fromColumn), header.Cells[cell.index]
			if cell.to == "" && row.At(cell.index) == "" {
				continue
			}
			if isTransposed {
				cell.from, cell.to = cell.to, cell.from
			}
			if err := r.add(table, cell); err != nil {
				return err
			}
		}
	}
	return nil
}

// unitOfTitles returns the unit that a line above the header, or the table's name, ends with.
func unitOfTitles(table *grid.Table, s shape) notation.Unit {
	titles := []string{table.Name}
	for _, row := range table.Rows[:s.headerIndex] {
		titles = append(titles, strings.Join(row.Cells, " "))
	}
	for _, title := range slices.Backward(titles) {
		words := notation.Words(title)
		if len(words) > 1 && notation.UnitOf(words[len(words)-1]).Seconds() >= 1 && words[len(words)-1] != "s" {
			return notation.UnitOf(words[len(words)-1])
		}
	}
	return ""
}

// readList reads a row for each transition.
func (r *Rules) readList(table *grid.Table, s shape) error {
	header := table.Rows[s.headerIndex]
	timeColumn, err := findTimeColumn(table, s)
	if err != nil {
		return err
	}
	if s.isGuessed {
		from, to := header.At(s.fromColumn), header.At(s.toColumn)
		r.warnf(shop.Assumed, "the changeovers were read as going from %s to %s", textformat.Quote(from),
			textformat.Quote(to))
	}
	unitColumn := findColumn(table, header, "unit", unitWords.Within)
	if unitColumn == timeColumn {
		unitColumn = -1
	}
	var unused []string
	for index, cell := range header.Cells {
		if cell != "" && !slices.Contains([]int{s.fromColumn, s.toColumn, s.machineColumn, timeColumn, unitColumn},
			index) {
			unused = append(unused, textformat.Quote(cell))
		}
	}
	if len(unused) > 0 {
		r.warnf(shop.Ignored, "these columns of the changeovers were ignored: %s",
			strings.Join(textformat.AtMost(unused, 8), ", "))
	}
	headerUnit := cmp.Or(grid.UnitIn(header.At(timeColumn)), unitOfTitles(table, s))
	for _, row := range table.Rows[s.headerIndex+1:] {
		rowUnit := notation.UnitOf(row.At(unitColumn))
		if rowUnit == "" && row.At(unitColumn) != "" {
			return table.Errorf(row.Line, "%s under %s is not a unit of time; write hours, minutes or seconds",
				textformat.Quote(row.At(unitColumn)), textformat.Quote(header.At(unitColumn)))
		}
		err := r.add(table, timeCell{
			row: row, index: timeColumn, machines: row.At(s.machineColumn), unit: cmp.Or(rowUnit, headerUnit),
			from: row.At(s.fromColumn), to: row.At(s.toColumn),
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// findTimeColumn returns the index of a list's column of times, or asks if several columns could be it.
func findTimeColumn(table *grid.Table, s shape) (int, error) {
	header, body := table.Rows[s.headerIndex], table.Rows[s.headerIndex+1:]
	var named, numeric, others []int
	for index, cell := range header.Cells {
		switch role := table.RoleOf(cell); {
		case role == "time":
			return index, nil
		case role != "" || index == s.fromColumn || index == s.toColumn || index == s.machineColumn:
		case nonTimeWords.Within(cell), unitWords.Within(cell) && !grid.IsNumericColumn(body, index):
		case timeWords.Within(cell) || grid.UnitIn(cell) != "":
			named = append(named, index)
		case grid.IsNumericColumn(body, index):
			numeric = append(numeric, index)
		case cell != "":
			others = append(others, index)
		}
	}
	for _, candidates := range [][]int{named, numeric, others} {
		if len(candidates) == 1 {
			return candidates[0], nil
		}
		var answers []reading.Answer
		for _, index := range candidates {
			answers = append(answers, table.ColumnAnswer(header.Cells[index], header.Cells[index], "time"))
		}
		if len(answers) > 0 {
			text := fmt.Sprintf("Which column of %s holds the changeover time?", textformat.Quote(table.Name))
			return -1, grid.NewQuestion(text, answers...)
		}
	}
	return -1, table.Errorf(header.Line, "the list of changeovers has no column of times; head one "+
		"time").WithKind(shop.Missing)
}
