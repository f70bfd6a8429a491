// Package layout converts the layouts of textbooks and ERP systems to a plain table, which has a row for each step.
//
// Each layout is recognised by the first rows of a table, and only where no plain reading of them is plausible.
package layout

import (
	"slices"
	"strconv"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/grid"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// A Result is a plain table, with a description of the layout that it came from.
type Result struct {
	*grid.Derived
	Description string
}

// Convert returns the plain form of a table, or nil if it has none of the layouts. isJobShop says that the user
// chose that problem, so that a list of machines is a route whatever its header says.
func Convert(table *grid.Table, isJobShop bool) (*Result, error) {
	aligned := splitAligned(table)
	if aligned != nil {
		table = aligned
	}
	if len(table.Rows) < 2 {
		return nil, nil
	}
	for _, convert := range []func(*grid.Table) (*Result, error){
		convertJobColumns,
		convertStackedMatrices,
		func(table *grid.Table) (*Result, error) { return convertRoutes(table, isJobShop) },
	} {
		if result, err := convert(table); result != nil || err != nil {
			return result, err
		}
	}
	if aligned == nil {
		return nil, nil
	}
	return copyAligned(aligned), nil
}

// newStepTable returns a table whose header has the given cells and then step, machine and duration.
func newStepTable(name string, jobHeaders []string, unit notation.Unit, titles *grid.Table,
	headerIndex int) *grid.Derived {
	duration := "duration"
	if unit != "" {
		duration += " (" + string(unit) + ")"
	}
	plain := grid.NewDerived(name)
	plain.CopyTitles(titles, headerIndex)
	headers := slices.Concat(jobHeaders, []string{reading.Step, reading.Machine, duration})
	plain.AddHeader(headers, grid.Origin{Table: titles, Line: titles.Rows[headerIndex].Line})
	return plain
}

// stepCells returns the cells of a row of [newStepTable]. stepIndex counts from 0.
func stepCells(jobCells []grid.Cell, stepIndex int, machine, duration grid.Cell) []grid.Cell {
	return slices.Concat(jobCells, []grid.Cell{{Text: strconv.Itoa(stepIndex + 1)}, machine, duration})
}

// An idSet rejects a repeated job id, whose rows would otherwise merge into one job.
type idSet map[string]bool

func (s idSet) add(id string, table *grid.Table, line int) error {
	key := notation.Fold(id)
	switch {
	case id == "":
		return table.Errorf(line, "the job has no id").WithKind(shop.Missing)
	case s[key]:
		return table.Errorf(line, "the job %s is listed twice; give each its own id",
			textformat.Quote(id)).WithKind(shop.Repeated)
	}
	s[key] = true
	return nil
}

// findIDColumn returns the index of the first column whose header names the id, or −1.
func findIDColumn(header grid.Row) int {
	return slices.IndexFunc(header.Cells, func(cell string) bool { return grid.FieldOf(cell) == reading.ID })
}

func unitOf(header string) notation.Unit {
	_, _, unit := jobtable.FieldOf(header)
	return unit
}
