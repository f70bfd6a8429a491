package header

import (
	"slices"

	"github.com/escala-sched/escala/solvers/formats/internal/notation"
)

// A FlagKind says which value of a yes-or-no column excludes a row from the schedule.
type FlagKind int

// The kinds of flag.
const (
	NoFlag      FlagKind = iota
	ClosingFlag          // yes excludes the row, as under "Deleted"
	HoldFlag             // yes may exclude the row, as under "On hold"
	ActiveFlag           // no may exclude the row, as under "Released"
)

var flagKinds = invert(map[FlagKind]string{
	ClosingFlag: `deleted deletion cancelled canceled closed void voided teco cancelado cancelada excluido excluida
		encerrado encerrada fechado fechada cerrado cerrada anulado anulada eliminado eliminada storniert geloscht
		loschkennzeichen loschvormerkung loekz abgeschlossen geschlossen annule annulee cloture cloturee supprime solde`,
	HoldFlag: `hold held onhold blocked suspended stopped inactive obsolete archived exclude excluded skip shipped
		delivered invoiced outsourced subcontract subcontracted bloqueado bloqueada suspenso suspensa suspendido
		suspendida entregue entregado gesperrt sperre bloque bloquee suspendu livre`,
	ActiveFlag: `active open released approved include included schedule enabled ativo ativa aberto aberta liberado
		liberada activo activa abierto abierta aktiv offen freigegeben actif ouvert lance`,
})

// ParseFlagKind returns the kind of flag that a header names. A header with further words, such as "Invoice closed",
// is at most a [HoldFlag].
func ParseFlagKind(text string) FlagKind {
	words := notation.Words(text)
	i := slices.IndexFunc(words, func(word string) bool { return flagKinds[word] != NoFlag })
	if i < 0 {
		return NoFlag
	}
	kind := flagKinds[words[i]]
	isOtherWord := func(word string) bool {
		return word != words[i] && word != "flag" && word != "indicator" && lexicon()[word]&(filler|anyRow) == 0
	}
	if kind == ClosingFlag && slices.ContainsFunc(words, isOtherWord) {
		return HoldFlag
	}
	return kind
}

// TentativeWords mark a row that is not yet an order.
var TentativeWords = notation.SetOf(`quote quotation forecast draft orcamento cotacao previsao rascunho cotizacion
	presupuesto borrador angebot prognose entwurf devis prevision brouillon`)

var checkMarks = []string{"x", "X", "✓", "✔", "✔\ufe0f", "☑", "✅", "√"}

// IsYes reports whether a cell sets a flag.
func IsYes(cell string) bool { return YesWords.Has(cell) || slices.Contains(checkMarks, cell) }

// IsFlag reports whether a cell sets or clears a flag.
func IsFlag(cell string) bool { return IsYes(cell) || NoWords.Has(cell) }

// Excludes reports whether a cell under a flag of this kind excludes its row.
func (kind FlagKind) Excludes(cell string) bool {
	return kind != NoFlag && IsYes(cell) != (kind == ActiveFlag)
}
