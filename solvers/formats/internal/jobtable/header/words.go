package header

import (
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
)

var (
	summaryLabels = notation.SetOf(`total totals totais totales totaux grandtotal totalgeral totalgeneral subtotal
		soustotal sum soma suma somme summe gesamt gesamtsumme zwischensumme gesamtergebnis average mean media promedio
		moyenne mittelwert durchschnitt`)
	totalWords = notation.SetOf(`total totals totais totales totaux subtotal subtotals sum soma suma somme summe gesamt
		zwischensumme ergebnis`)
)

// IsSummary reports whether a row's label is only a word such as "total". A leading apostrophe marks a job's id.
func IsSummary(label string) bool {
	return len(label) >= len("sum") && label[0] != '\'' && !notation.HasDigit(label) && summaryLabels.Has(label)
}

// HasTotalWord reports whether a label contains a word such as "total".
func HasTotalWord(label string) bool {
	// Each of the words has one of these letters, and most cells have none.
	return label != "" && label[0] != '\'' && strings.ContainsAny(label, "mMtTbB") && totalWords.Within(label)
}

func invert[V comparable](wordsByValue map[V]string) map[string]V {
	values := map[string]V{}
	for value, words := range wordsByValue {
		for word := range strings.FieldsSeq(words) {
			values[word] = value
		}
	}
	return values
}

var priorityWeights = invert(map[float64]string{
	0.5: "low baixa baixo baja bajo niedrig gering basse bas faible",
	1:   "normal medium med standard media medio mittel normale moyenne moyen",
	2:   "high alta alto hoch haute haut elevee",
	4:   "urgent rush critical urgente dringend eilig",
})

// PriorityWeight returns the weight of a priority in words, or 0.
func PriorityWeight(cell string) float64 { return priorityWeights[notation.Squash(cell)] }

var statusWords = invert(map[reading.Status]string{
	reading.Done: `done finished complete completed closed cancelled canceled shipped delivered invoiced void voided
		deleted skipped toclose teco clsd cnf dlv concluido concluida finalizado finalizada encerrado encerrada fechado
		fechada cancelado cancelada entregue terminado terminada completado completada cerrado cerrada entregado
		anulado anulada fertig erledigt abgeschlossen beendet storniert geliefert geschlossen termine terminee cloture
		cloturee annule annulee solde livre fini`,
	reading.Running: `running started inprogress inprocess workinprogress wip progress inproduction processing underway
		ongoing partial partiallycompleted partiallyconfirmed pcnf emandamento emproducao emexecucao emprocesso emcurso
		iniciado iniciada enproceso encurso enprogreso enproduccion inarbeit inbearbeitung begonnen gestartet lauft
		laufend teilfertig encours commence demarre`,
	reading.Pending: `open opened pending new planned released firm firmed firmplanned created scheduled unscheduled
		unplanned queued inqueue waiting ready todo backlog approved confirmed submitted active paused notstarted
		late overdue delayed ontime ontrack rel crtd aberto aberta pendente planejado planejada liberado liberada
		programado programada aguardando novo nova abierto abierta pendiente planificado planificada lanzada nuevo nueva
		offen geplant freigegeben angelegt eroffnet neu wartend bereit ouvert planifie lance afaire enattente nouveau
		naoiniciado naoiniciada noiniciado noiniciada nichtbegonnen noncommence`,
})

var (
	// YesWords are the values of a flag that is set.
	YesWords = notation.SetOf("true yes y sim si ja oui wahr vrai verdadeiro verdadero 1")
	// NoWords are the values of a flag that is not set.
	NoWords = notation.SetOf("false no n nao nein non falsch faux falso 0")

	waitingWords = notation.SetOf("waiting awaiting aguardando")
	systemCodes  = invert(map[reading.Status]string{
		reading.Done: "teco clsd cnf dlv", reading.Running: "pcnf", reading.Pending: "rel crtd",
	})
)

// ParseStatus returns the meaning of a word in a status column, or "" if it is unknown.
func ParseStatus(cell string) reading.Status {
	words := slices.DeleteFunc(notation.Words(cell), notation.IsDigits) // as in "40 - Released"
	if status := statusWords[strings.Join(words, "")]; status != "" || len(words) == 0 {
		return status
	}
	if waitingWords[words[0]] {
		return reading.Pending
	}
	// SAP lists several codes, as in "REL PRT CNF". The most advanced one counts.
	for _, status := range []reading.Status{reading.Done, reading.Running, reading.Pending} {
		if slices.ContainsFunc(words, func(word string) bool { return systemCodes[word] == status }) {
			return status
		}
	}
	return ""
}
