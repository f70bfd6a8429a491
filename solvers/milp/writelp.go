package milp

import (
	"bufio"
	"io"
	"math"
)

// WriteLP writes the model in the CPLEX LP format.
func (m *Model) WriteLP(out io.Writer) error {
	w := &writer{Writer: bufio.NewWriter(out)}
	w.comments(`\`, append([]string{m.Name}, m.Notes...))
	w.line("Minimize")
	w.words("objective:")
	// Every variable is named here, so that readers number them as the model does.
	for v, variable := range each(w, m.Variables) {
		m.writeTerm(w, Term{Var(v), variable.Cost})
	}
	w.line("\nSubject To")
	for _, row := range each(w, m.Rows) {
		w.words(row.Name + ":")
		for _, term := range row.Terms {
			m.writeTerm(w, term)
		}
		if len(row.Terms) == 0 {
			m.writeTerm(w, Term{})
		}
		w.line(" " + string(row.Sense) + " " + number(row.Value))
	}
	w.line("Bounds")
	for _, v := range each(w, m.Variables) {
		if !v.binary() && !math.IsInf(v.Upper, 1) {
			w.line(" 0 <= " + v.Name + " <= " + number(v.Upper))
		}
	}
	m.writeSection(w, "Binaries", Variable.binary)
	m.writeSection(w, "Generals", func(v Variable) bool { return v.Integer && !v.binary() })
	w.line("End")
	return w.Flush()
}

func (v Variable) binary() bool { return v.Integer && v.Upper == 1 }

func (m *Model) writeTerm(w *writer, term Term) {
	sign, size := "+", math.Abs(term.Coefficient)
	if term.Coefficient < 0 {
		sign = "-"
	}
	if size == 1 {
		w.words(sign, m.Variables[term.Var].Name)
	} else {
		w.words(sign, number(size), m.Variables[term.Var].Name)
	}
}

func (m *Model) writeSection(w *writer, title string, belongs func(Variable) bool) {
	empty := true
	for _, v := range each(w, m.Variables) {
		if !belongs(v) {
			continue
		}
		if empty {
			w.line(title)
		}
		w.words(v.Name)
		empty = false
	}
	if !empty {
		w.line("")
	}
}
