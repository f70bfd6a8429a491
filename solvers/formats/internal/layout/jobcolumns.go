package layout

import (
	"cmp"
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/grid"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
)

// jobColumns describes a table in which each job has a group of columns, and its steps run down the page:
//
//	Job 1,,Job 2,
//	Machine,Time,Machine,Time
//	Saw,6,Mill,8
type jobColumns struct {
	labelIndex int // of the row of job ids; the headers follow it
	start      int // the index of the first group's first column; before it there may be step numbers
	width      int // of a group
	jobCount   int
}

// stepWords begin labels that number the steps of a job, as in "Operation 1".
var stepWords = notation.SetOf("op operation step stage operacao etapa operacion paso arbeitsgang schritt etape")

func findJobColumns(table *grid.Table) (jobColumns, bool) {
	for labelIndex := range min(len(table.Rows)-2, maxTitleCount) {
		labels, header := table.Rows[labelIndex], table.Rows[labelIndex+1]
		start := 0
		if header.At(0) == "" || grid.FieldOf(header.At(0)) == reading.Step {
			start = 1
		}
		const maxGroupWidth = 6
		width := 1 + slices.Index(header.Cells[min(start+1, len(header.Cells)):], header.At(start))
		if width < 2 || width > maxGroupWidth || (len(header.Cells)-start)%width != 0 {
			continue
		}
		shape := jobColumns{labelIndex, start, width, (len(header.Cells) - start) / width}
		if shape.matches(labels, header) && shape.startsWithSteps(table) {
			return shape, true
		}
	}
	return jobColumns{}, false
}

// matches reports whether every group has the same headers, with a machine among them, under one label of a job.
func (s jobColumns) matches(labels, header grid.Row) bool {
	group := header.Cells[s.start : s.start+s.width]
	if !slices.ContainsFunc(group, func(cell string) bool { return grid.FieldOf(cell) == reading.Machine }) {
		return false
	}
	for j := range s.jobCount {
		first := s.start + j*s.width
		label := s.labelOf(labels, j)
		isStep := stepWords.Within(strings.TrimRight(label, "0123456789"))
		if label == "" || isStep || !slices.Equal(header.Cells[first:first+s.width], group) {
			return false
		}
	}
	return true
}

// startsWithSteps reports whether a leading column is known to hold steps. If it holds jobs, the groups are steps.
func (s jobColumns) startsWithSteps(table *grid.Table) bool {
	labels, header := table.Rows[s.labelIndex], table.Rows[s.labelIndex+1]
	firstCell := table.Rows[s.labelIndex+2].At(0)
	return s.start == 0 || firstCell == "" || grid.FieldOf(cmp.Or(header.At(0), labels.At(0))) == reading.Step ||
		stepWords.Within(strings.TrimRight(firstCell, "0123456789")) ||
		grid.FieldOf(notation.Stem(s.labelOf(labels, 0))) == reading.ID
}

// labelOf returns the id above the group of the job at index j, or "" if it has none or several.
func (s jobColumns) labelOf(labels grid.Row, j int) string {
	label := ""
	for offset := range s.width {
		cell := labels.At(s.start + j*s.width + offset)
		if label = cmp.Or(label, cell); cell != "" && cell != label {
			return ""
		}
	}
	return label
}

// checkUnevenGroups rejects a table that has labels of jobs above several columns of machines, in groups that are not
// alike. The job table reader would take each of its rows for a job.
func checkUnevenGroups(table *grid.Table) error {
	for index := range min(len(table.Rows)-2, maxTitleCount) {
		labelCount, machineCount := 0, 0
		for _, cell := range table.Rows[index].Cells {
			if notation.HasDigit(cell) && grid.FieldOf(notation.Stem(cell)) == reading.ID {
				labelCount++
			}
		}
		if labelCount < 2 {
			continue
		}
		for _, cell := range table.Rows[index+1].Cells {
			if grid.FieldOf(cell) == reading.Machine && !notation.HasDigit(cell) {
				machineCount++
			}
		}
		if machineCount >= 2 {
			return table.Errorf(table.Rows[index+1].Line, "each job has its own columns, but their headers differ; "+
				"give every job the same headers, and remove any other column")
		}
	}
	return nil
}

func convertJobColumns(table *grid.Table) (*Result, error) {
	shape, found := findJobColumns(table)
	if !found {
		return nil, checkUnevenGroups(table)
	}
	if err := table.LoadAll(); err != nil {
		return nil, err
	}
	labels, header := table.Rows[shape.labelIndex], table.Rows[shape.labelIndex+1]
	body := table.Rows[shape.labelIndex+2:]
	for _, row := range body {
		if len(row.Cells) > len(header.Cells) {
			return nil, table.Errorf(row.Line, "the row has %d cells, but the header has %d", len(row.Cells),
				len(header.Cells))
		}
	}
	plain := grid.NewDerived(table.Name)
	plain.CopyTitles(table, shape.labelIndex)
	headers := append([]string{reading.ID}, header.Cells[shape.start:shape.start+shape.width]...)
	hasStepNumbers := shape.start == 1 && grid.IsNumericColumn(body, 0)
	if hasStepNumbers {
		headers = append(headers, reading.Step)
	}
	plain.AddHeader(headers, grid.Origin{Table: table, Line: header.Line})
	ids := idSet{}
	for j := range shape.jobCount {
		id := shape.labelOf(labels, j)
		if err := ids.add(id, table, labels.Line); err != nil {
			return nil, err
		}
		var indexes []int
		for offset := range shape.width {
			indexes = append(indexes, shape.start+j*shape.width+offset)
		}
		for _, row := range body {
			cells := table.Cells(row, indexes)
			isFilled := func(cell grid.Cell) bool { return !notation.IsNone(cell.Text) }
			if !slices.ContainsFunc(cells, isFilled) {
				continue // this job has fewer steps
			}
			cells = slices.Insert(cells, 0, grid.Cell{Text: id})
			if hasStepNumbers {
				cells = append(cells, table.Cell(row, 0))
			}
			if err := plain.AddRow(cells, grid.Origin{Table: table, Line: row.Line}); err != nil {
				return nil, err
			}
		}
	}
	return &Result{Derived: plain, Description: "a group of columns for each job"}, nil
}
