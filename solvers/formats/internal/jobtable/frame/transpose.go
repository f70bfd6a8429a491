package frame

import (
	"fmt"
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/statement"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// maxTransposedCells allows ids and notes beside the maximum number of durations.
const maxTransposedCells = shop.MaxCells + 1_000_000

// orient applies the corrections of the table's shape, and transposes a table whose jobs run across the page.
func (f *Frame) orient() error {
	layout, headerLine := f.Corrections.Layout, f.Corrections.Header
	if headerLine != 0 && !f.SetHeader(headerLine) {
		return shop.Errorf("header", "is %d, but that line is empty, or not among the first %d rows", headerLine,
			TopRowCount)
	}
	if layout != "" && layout != reading.Down && layout != reading.Across {
		return shop.Errorf("layout", "must be down or across, but is %s", textformat.Quote(string(layout)))
	}
	block := f.findBlock()
	if len(block) == 0 || layout == reading.Down {
		return nil
	}
	side := block[min(1, len(block)-1)].FirstFilled()
	if layout == reading.Across || !namesData(f.Header, side) && runsAcross(block, side) {
		return f.transpose(block[0].Line, side)
	}
	return nil
}

// findBlock returns the top rows from the one on which a transposed table would start: the first of the widest.
func (f *Frame) findBlock() []cells.Row {
	top := f.Start.Peek(TopRowCount)
	start := slices.IndexFunc(top, func(row cells.Row) bool { return row.Line == f.Corrections.Header })
	if start >= 0 || len(top) == 0 {
		return top[max(start, 0):]
	}
	for len(top) > 1 && top[0].Line < f.Header.Line && statement.IsSettingRow(top[:1], top[1]) {
		top = top[1:]
	}
	widest := slices.MaxFunc(top, func(a, b cells.Row) int { return a.Width() - b.Width() })
	if f.Header.Width() > 2 && f.Header.Line < widest.Line {
		widest = f.Header
	}
	return slices.DeleteFunc(top, func(row cells.Row) bool { return row.Line < widest.Line })
}

// namesData reports whether a row names a field of the jobs, to the right of the column at index side.
func namesData(row cells.Row, side int) bool {
	return slices.ContainsFunc(row.Cells[min(side+1, len(row.Cells)):], func(cell string) bool {
		h := header.Parse(cell)
		return h.IsData() && h.Rank <= header.Loose && (h.Machine == "" || h.Rank == header.Usual)
	})
}

// runsAcross reports whether the labels down the side are fields or machines, or those along the top are jobs.
func runsAcross(block []cells.Row, side int) bool {
	top := block[0]
	if top.Width() < side+3 || namesData(top, side) {
		return false
	}
	var sideLabels []string
	for _, row := range block[1:] {
		if label := row.Cell(side); cells.IsFilled(label) && !header.IsSummary(label) && row.Width() > side+2 {
			sideLabels = append(sideLabels, label)
		}
	}
	corner := top.Cell(side)
	cornerWords := notation.Words(corner)
	topLabels := slices.DeleteFunc(slices.Clone(top.Cells[side+1:top.Width()]), header.IsSummary)
	switch {
	case namesFields(append([]string{corner}, sideLabels...)) && !slices.ContainsFunc(sideLabels, cells.IsValue):
		return true
	case len(sideLabels) == 0, slices.ContainsFunc(topLabels, header.NamesMachine),
		cells.All(sideLabels, header.NamesJob):
		return false
	case len(cornerWords) > 0 && header.MachineNouns[cornerWords[0]]:
		return true
	case cells.All(topLabels, header.NamesJob), slices.ContainsFunc(sideLabels, namesDue):
		return true
	}
	isShort := func(cell string) bool { return len(cell) == 1 || notation.IsDigits(cell) }
	isSpeltOut := func(label string) bool { return len(notation.Stem(label)) > 1 }
	return cells.All(sideLabels, header.NamesMachine) &&
		(!header.Parse(corner).Is(reading.ID) || cells.All(topLabels, isShort) || cells.All(sideLabels, isSpeltOut))
}

// namesFields reports whether labels name a duration, and mostly fields. Jobs may also be called p or d, so a symbol
// counts only if all labels are known.
func namesFields(labels []string) bool {
	knownCount, durationRank := 0, header.Vague
	for _, label := range labels {
		h := header.Parse(label)
		isKnown := h.Fields != nil && (h.Machine == "" || h.Rank != header.Loose)
		if label == "" || isKnown {
			knownCount++
		}
		if isKnown && h.IsWork() && label != "P" {
			durationRank = min(durationRank, h.Rank)
		}
	}
	return durationRank <= header.Loose && 2*knownCount >= len(labels) ||
		durationRank == header.Symbol && knownCount == len(labels)
}

func namesDue(label string) bool {
	h := header.Parse(label)
	return h.Is("due") && h.Rank == header.Usual
}

// transpose exchanges rows and columns from firstLine on, so that the column at index side becomes the header.
func (f *Frame) transpose(firstLine, side int) error {
	f.SetHeader(firstLine)
	block, width := []cells.Row{f.Header}, len(f.Header.Cells)
	for {
		var row cells.Row
		more, err := f.Body.Next(&row)
		if err != nil {
			return err
		}
		if !more {
			break
		}
		block, width = append(block, row), max(width, len(row.Cells))
		if len(block) > cells.MaxColumns || len(block)*width > maxTransposedCells {
			return &shop.Error{Line: row.Line, TooLarge: true, Reason: fmt.Sprintf(
				"a table that runs across is past the limit of %d lines or %d cells", cells.MaxColumns,
				maxTransposedCells)}
		}
	}
	grid := make([][]string, width)
	for _, row := range block {
		f.columnLines = append(f.columnLines, row.Line)
		for i := side; i < width; i++ {
			grid[i] = append(grid[i], row.Cell(i))
		}
	}
	f.Body, f.Report.TransposedAt = cells.Cursor{Grid: grid}, f.columnLines[0]
	_, err := f.Body.Next(&f.Header)
	return err
}
