package classroom

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/escala-sched/escala/internal/sheet"
	"github.com/escala-sched/escala/internal/textformat"
)

// WriteGrades writes one row a grade, in which no text runs as a spreadsheet's formula. A cell that
// does not apply is empty. A heuristic's task adds the columns verdict and departure.
func WriteGrades(w io.Writer, grades []Grade) error {
	rows := [][]string{{"student", "valid", "objective", "best", "gap", "problem", "repeated", "expected", "matches", "file"}}
	ascii, ruled := true, slices.ContainsFunc(grades, func(g Grade) bool { return g.Expected != nil })
	if ruled {
		rows[0] = append(rows[0], "verdict", "departure")
	}
	for _, g := range grades {
		row := g.row()[:len(rows[0])]
		text := strings.Join(row, "")
		rows, ascii = append(rows, row), ascii && utf8.RuneCountInString(text) == len(text)
	}
	if !ascii { // without the mark a spreadsheet would garble accents
		if _, err := io.WriteString(w, sheet.ByteOrderMark); err != nil {
			return err
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func (g *Grade) row() []string {
	number := func(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
	var objective, best, gap, expected, matches, departure string
	if g.Valid {
		objective = number(g.Report.Objective)
	}
	if g.Best != nil {
		best = number(g.Best.Objective)
	}
	if share, ok := g.Gap(); ok {
		gap = textformat.Plain(share)
	}
	if g.Expected != nil {
		expected, matches = number(g.Expected.Objective), strconv.FormatBool(g.Matches)
	}
	if g.Departure != nil {
		departure = g.Departure.Why
	}
	return []string{
		sheet.TextCell(g.Student), strconv.FormatBool(g.Valid), objective, best, gap, sheet.TextCell(g.Problem),
		strconv.FormatBool(g.Repeated), expected, matches, sheet.TextCell(g.File), g.Verdict(), sheet.TextCell(departure),
	}
}
