package statement

import (
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/shop"
)

var (
	// MachinesWords are the plural nouns for machines.
	MachinesWords = notation.SetOf(`machines maquinas maschinen maschinenanzahl maschinenzahl ovens fornos hornos ofen fours
		presses lines processors`)
	machineWords = notation.SetOf("machine oven m")
	// fillerWords may stand in a setting's label without changing it.
	fillerWords = notation.SetOf(`number no nr num n of count the identical parallel available total common max maximum per
		each machine oven batch plan numero de do da del la quantidade cantidad identicas paralelas disponiveis
		disponibles forno horno maquina anzahl der zahl identische parallele nombre nb du d identiques paralleles four`)

	// settingLabels holds the labels of the settings that are not a column's field. No label is in two sets.
	settingLabels = map[string]notation.Set{
		"begin": notation.SetOf(`begin begins start starts startdate starttime planstart planbegins schedulestart
			planningstart inicio datadeinicio fechadeinicio beginn startdatum planbeginn debut datededebut`),
		"week": notation.SetOf(`week shifts shift workinghours workingweek turnos turno horario schichten arbeitszeit
			horaires`),
		"closed":    notation.SetOf("closed closedon holidays feriados festivos feiertage feries"),
		"unit":      notation.SetOf("unit units timeunit unitoftime timesin unidade unidad einheit zeiteinheit unite"),
		"objective": notation.SetOf("objective goal minimise minimize objetivo ziel objectif"),
		"idle":      notation.SetOf("idle idletime idleallowed machinesmaywait"),
		"setup-time": notation.SetOf(`setup setuptime changeover changeovertime tempodesetup tiempodepreparacion rustzeit
			tempsdereglage`),
		"maintenance": notation.SetOf(`maintenance maintenancetime manutencao tempodemanutencao mantenimiento wartung
			wartungszeit`),
		Origin: notation.SetOf(`today todaysdate todayis currentday currentdate currenttime now timenow hoje hoy heute
			aujourdhui`),
	}

	numberWords = strings.Fields("zero one two three four five six seven eight nine ten")
	// originLinks may stand between "today" and its number.
	originLinks = notation.SetOf("is s date day the shop calendar number e es o el dia ist tag est le jour")

	// titleWords precede a number that only identifies a report, and countedWords follow one that only counts its rows.
	titleWords = notation.SetOf(`week wk kw cw semana semaine woche exercise exercicio ejercicio exercice aufgabe ubung
		table tabela tabla tabelle tableau page pagina seite of de von rev revision version v plant werk site report
		problem example exhibit figure question case chapter section instance sheet no nr number id line hall area cell
		department company month period quarter year shift records rows count jobs orders`)
	countedWords = notation.SetOf(`jobs orders rows records items tasks operations products parts of tarefas pedidos
		ordens trabajos ordenes auftrage commandes`)
)

// findSetting returns the setting that a label stands for, or "".
func findSetting(label string) string {
	if len(label) > maxLabelBytes || label == "" {
		return ""
	}
	bare, _ := header.CutBrackets(new(header.Heading).CutUnit(strings.TrimRight(label, ":= ")))
	words := notation.Words(bare)
	essential := strings.Join(slices.DeleteFunc(slices.Clone(words), func(word string) bool {
		return fillerWords[word]
	}), "")
	isCount := len(words) == 2 && machineWords[words[0]] && words[1] == "count"
	if MachinesWords[essential] || isCount || slices.Equal(words, []string{"m"}) {
		return "machines"
	}
	for _, field := range shop.CalendarFields() {
		if notation.Squash(field.Name) == strings.Join(words, "") {
			return field.Name
		}
	}
	if settingLabels[Origin].Has(label) { // "Current day" ends in what looks like a unit
		return Origin
	}
	for _, key := range []string{strings.Join(words, ""), essential} {
		for name, labels := range settingLabels {
			if labels[key] {
				return name
			}
		}
		meaning := header.Lookup(key)
		if meaning.Rank <= header.Loose && len(meaning.Fields) == 1 && isSetting(meaning.Fields[0]) {
			return meaning.Fields[0]
		}
	}
	return ""
}

func isSetting(name string) bool {
	return slices.ContainsFunc(header.Schemas(), func(schema shop.Schema) bool {
		_, exists := schema.Setting(name)
		return exists
	})
}

// findMachineCount returns the 3 of "Jobs for 3 identical machines" or of "on three parallel machines", or "".
func findMachineCount(cell string) string {
	if !MachinesWords.Within(cell) {
		return ""
	}
	count := ""
	for _, word := range notation.Words(cell) {
		switch {
		case notation.IsDigits(word):
			count = word
		case slices.Contains(numberWords, word):
			count = strconv.Itoa(slices.Index(numberWords, word))
		case MachinesWords[word] && word != "lines":
			return count
		case !fillerWords[word]:
			count = ""
		}
	}
	return ""
}

// findOrigin returns the 40 of "Today is day 40", or "".
func findOrigin(cell string) string {
	words := notation.Words(cell)
	i := slices.IndexFunc(words, func(word string) bool { return settingLabels[Origin][word] })
	if i < 0 {
		return ""
	}
	rest := slices.DeleteFunc(words[i+1:], func(word string) bool { return originLinks[word] })
	if len(rest) != 1 || !notation.IsDigits(rest[0]) { // further numbers are parts of a date
		return ""
	}
	return rest[0]
}

// FindUnexplainedNumber returns a number in a title that may be a parameter of the problem, or "". It disregards
// dates, years, codes, and numbers such as those in "Week 12" and "40 orders".
func FindUnexplainedNumber(title cells.Row) string {
	var words []string
	for _, cell := range title.Filled() {
		if _, isDate := notation.ParseDate(cell); !isDate {
			words = append(words, strings.Fields(strings.ReplaceAll(cell, "=", " "))...)
		}
	}
	wordAt := cells.Row{Cells: words}.Cell
	for i, word := range words {
		word = strings.Trim(word, "().,;:")
		number, isNumber := notation.ParseNumber(word)
		isYear := len(word) == 4 && number.Value >= 1990 && number.Value <= 2100
		isIdentifier := titleWords.Has(wordAt(i-1)) || countedWords.Has(wordAt(i+1))
		if isNumber && !number.Clock && !isYear && !isIdentifier && !isPartOfDate(words, i) {
			return word
		}
	}
	return ""
}

// isPartOfDate reports whether words[i] is the day of a date such as "11 January".
func isPartOfDate(words []string, i int) bool {
	for _, pair := range [][]string{words[max(i-1, 0) : i+1], words[i:min(i+2, len(words))]} {
		if _, isDate := notation.ParseDate(strings.Join(pair, " ")); isDate {
			return true
		}
	}
	return false
}
