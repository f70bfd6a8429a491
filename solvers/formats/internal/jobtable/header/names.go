package header

import (
	"cmp"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
)

var (
	// MachineNouns may stand before a machine's number or letter.
	MachineNouns = notation.SetOf(`machine machines stage stages station processor maquina maquinas estagio etapa maschine
		maschinen stufe poste`)
	jobNouns     = notation.SetOf("j job task order tarefa pedido trabajo tarea auftrag tache")
	factoryNouns = notation.SetOf("factory plant fabrica planta werk usine")
)

// MachineName returns the canonical spelling of 2, m2 and f1/m2, and a copy of any other name.
func MachineName(text string) string {
	if notation.IsDigits(text) {
		return "M" + text
	}
	upper := strings.ToUpper(text)
	factory, machine, hasMachine := strings.Cut(upper, "/")
	if IsNumbered(upper, "M") || IsNumbered(factory, "F") && (!hasMachine || IsNumbered(machine, "M")) {
		text = upper
	}
	return strings.Clone(text)
}

// IsNumbered reports whether a text is the prefix followed by digits.
func IsNumbered(text, prefix string) bool {
	number, found := strings.CutPrefix(text, prefix)
	return found && notation.IsDigits(number)
}

// CompareNames orders M2 before M10.
func CompareNames(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }

// NamesMachine reports whether a label is such as M2, "Machine B" or F1.
func NamesMachine(label string) bool {
	words := notation.Words(label)
	startsWithNoun := len(words) > 0 && len(words) <= 2 && MachineNouns[notation.Stem(words[0])]
	return startsWithNoun || IsNumbered(strings.ToUpper(label), "M") || NamesFactory(label)
}

// NamesJob reports whether a label is such as J2 or "Job B".
func NamesJob(label string) bool {
	words := notation.Words(label)
	return len(words) > 0 && jobNouns[notation.Stem(words[0])] &&
		(len(words) == 2 || len(words) == 1 && notation.HasDigit(label))
}

// NamesFactory reports whether a machine's name is such as F2, "Plant B" or "Lisbon/M1".
func NamesFactory(name string) bool {
	_, machine := CutFactory(name)
	word, _, _ := strings.Cut(name, " ")
	return IsNumbered(machine, "M") || IsNumbered(name, "F") || factoryNouns.Has(word)
}

// CutFactory splits "F1/M2" at its last slash.
func CutFactory(name string) (factory, machine string) {
	if i := strings.LastIndexByte(name, '/'); i > 0 {
		return name[:i], strings.ToUpper(strings.TrimSpace(name[i+1:]))
	}
	return name, ""
}

var stepLetters = notation.SetOf("o s e t")

// CutStepLabel splits "20 - Milling" or "0020 Milling" into its number and its label. Any other cell has no label.
func CutStepLabel(cell string) (number, label string) {
	rest := strings.TrimLeft(cell, "0123456789")
	number, label = cell[:len(cell)-len(rest)], strings.TrimLeft(rest, " -–:.)_")
	isMarked := strings.TrimSpace(rest) != label || label != rest && strings.HasSuffix(number, "0") // unlike "2 coats"
	if number == "" || label == "" || notation.IsDigits(label[:1]) || !isMarked {
		return cell, ""
	}
	return number, label
}

// ParseStepNumber reads 20, "Op 20", "O2" or "20 - Milling".
func ParseStepNumber(cell string) (float64, bool) {
	cell, _ = CutStepLabel(cell)
	stem := notation.Stem(cell)
	if stem != "" && (stepLetters.Has(stem) || Heading{Meaning: Lookup(stem)}.Is(reading.Step)) {
		cell = cell[len(stem):]
	}
	number, ok := notation.ParseNumber(cell)
	return number.Value, ok
}
