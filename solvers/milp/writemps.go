package milp

import (
	"bufio"
	"io"
	"math"
)

// WriteMPS writes the model in the free MPS format.
func (m *Model) WriteMPS(out io.Writer) error {
	w := &writer{Writer: bufio.NewWriter(out)}
	w.comments("*", m.Notes)
	w.line("NAME " + m.Name + " FREE") // without the last word CBC guesses at fixed columns
	w.line("ROWS\n N objective")
	letters := map[Sense]string{AtMost: " L ", Equal: " E ", AtLeast: " G "}
	for _, row := range each(w, m.Rows) {
		w.line(letters[row.Sense] + row.Name)
	}
	m.writeColumns(w)
	w.line("RHS")
	for _, row := range each(w, m.Rows) {
		if row.Value != 0 {
			w.line("    rhs " + row.Name + " " + number(row.Value))
		}
	}
	w.line("BOUNDS")
	for _, v := range each(w, m.Variables) {
		switch {
		case !math.IsInf(v.Upper, 1):
			w.line(" UP bound " + v.Name + " " + number(v.Upper))
		case v.Integer: // some readers would make it binary
			w.line(" PL bound " + v.Name)
		}
	}
	w.line("ENDATA")
	return w.Flush()
}

func (m *Model) writeColumns(w *writer) {
	type entry struct {
		row         int
		coefficient float64
	}
	columns := make([][]entry, len(m.Variables))
	for r, row := range each(w, m.Rows) {
		for _, term := range row.Terms {
			columns[term.Var] = append(columns[term.Var], entry{r, term.Coefficient})
		}
	}
	w.line("COLUMNS")
	markers, integer := map[bool]string{true: "    marker 'MARKER' 'INTORG'", false: "    marker 'MARKER' 'INTEND'"}, false
	for v, variable := range each(w, m.Variables) {
		if variable.Integer != integer {
			integer = variable.Integer
			w.line(markers[integer])
		}
		if variable.Cost != 0 || len(columns[v]) == 0 {
			w.line("    " + variable.Name + " objective " + number(variable.Cost))
		}
		for _, e := range columns[v] {
			w.line("    " + variable.Name + " " + m.Rows[e.row].Name + " " + number(e.coefficient))
		}
	}
	if integer {
		w.line(markers[false])
	}
}
