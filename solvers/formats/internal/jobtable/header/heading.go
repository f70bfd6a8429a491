// Package header interprets the text of a column's header, without regard to the column's values.
//
// It looks the header up as a whole (vocabulary.go), then matches its tokens against rules (lexicon.go, rules.go),
// and otherwise takes it for a field on a named machine, or for a machine.
package header

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// A Heading is what a header says, before the problem is known.
type Heading struct {
	Meaning
	// Machine is the machine whose values the column holds. For a header that names no field, it is all of the header.
	Machine string
	// MaybeRemark says that Machine may be only a remark, as in "duration (est.)" or "Inspection time".
	MaybeRemark bool
	NoteName    string // if it differs from the header
	Unit        notation.Unit
	// Form is [reading.Date], [reading.Number], [reading.Pieces], [reading.Percent] or [reading.Time], if known.
	Form       string
	IsPriority bool

	Tokens
	// ByTokens says that the meaning comes from a rule over the tokens, and not from the vocabulary.
	ByTokens bool
	// Hints lists the roles that some of the tokens suggest, the most likely first.
	Hints []string
}

// Is reports whether field is the only meaning of the header.
func (h Heading) Is(field string) bool { return len(h.Fields) == 1 && h.Fields[0] == field }

// IsData reports whether the header may name a field that affects the schedule.
func (h Heading) IsData() bool { return h.Fields != nil && !h.Is(reading.ID) && !h.Is(reading.Note) }

// IsPlain reports whether the header names a field, and no machine.
func (h Heading) IsPlain() bool { return h.Fields != nil && h.Machine == "" }

// IsSelfContained reports whether the header names its field without help from a row above.
func (h Heading) IsSelfContained() bool {
	return h.IsPlain() || h.Fields != nil && h.Rank <= Loose && !h.MaybeRemark
}

// IsText reports whether the header names a field whose values are words, other than an id or a note.
func (h Heading) IsText() bool { return h.IsData() && !Field(h.Fields[0]).Numeric() }

// IsWork reports whether the header names a column from which the processing time is computed.
func (h Heading) IsWork() bool {
	return h.Is("duration") || h.Is(reading.UnitTime) || h.Is(reading.Rate)
}

// Suggests reports whether a role is among the hints.
func (h Heading) Suggests(role string) bool { return slices.Contains(h.Hints, role) }

// Parse interprets a header.
func Parse(text string) Heading {
	h, isExact := parseLiteral(text)
	if len(text) > maxTokenisedBytes || h.NoteName != "" {
		return h
	}
	// This is how Escala writes a field on a machine, whatever the machine is called.
	if field, _, _ := strings.Cut(text, " "); h.Machine != "" && !h.MaybeRemark && IsPerMachine(field) {
		return h
	}
	h.Tokens = tokenise(text)
	certain, hints := matchRules(h.Tokens)
	h.Hints = hints
	if certain == "" || isExact {
		return h
	}
	h.Meaning, h.ByTokens = Means(certain, Loose), true
	h.Machine, h.MaybeRemark = "", false
	h.Unit = cmp.Or(h.Unit, h.TokenUnit)
	switch certain {
	case reading.Rate:
		h.Unit = h.PerUnit
	case reading.Rank:
		h.Meaning, h.IsPriority = Lookup("priority"), true
	}
	return h
}

// ParseLiteral is [Parse] without the rules over tokens.
func ParseLiteral(text string) Heading {
	h, _ := parseLiteral(text)
	return h
}

// parseLiteral also reports whether the vocabulary has the header, apart from its unit.
func parseLiteral(text string) (h Heading, isExact bool) {
	text = strings.TrimSpace(text)
	if len(text) > 2*shop.MaxIDLength {
		return h, false
	}
	// Quotes keep a name exactly, as in: duration "Oven (h)".
	if field, quoted, found := strings.Cut(text, ` "`); found && strings.HasSuffix(quoted, `"`) {
		meaning, name := Lookup(field), strings.Clone(strings.TrimSuffix(quoted, `"`))
		if meaning.PerMachineField() != "" {
			return Heading{Meaning: meaning, Machine: name}, true
		}
		if field == reading.Note || field == reading.StepNote {
			return Heading{Meaning: Means(field, Chosen), NoteName: name}, true
		}
	}
	text, isPerPiece := cutPerPiece(strings.Join(strings.Fields(text), " "))
	isExact = h.parseWords(text)
	if isPerPiece && (h.Is("duration") || h.Fields == nil && h.Unit != "") {
		h.Meaning = Means(reading.UnitTime, max(h.Rank, Usual))
	}
	return h, isExact && (!isPerPiece || h.Is(reading.UnitTime))
}

// perPieceSuffixes are the words for one piece, as in "Time per unit" or "(min/pc)".
var perPieceSuffixes = []string{
	" each", " per piece", " per unit", " per part", " per item", " per pc", "/piece", "/unit", "/part", "/pc", "/ea",
	" por peça", " por pieza", " por unidade", " por unidad", " pro stück", " je stück", "/stück", "/stk",
	" par pièce", " par unité",
}

func cutPerPiece(text string) (rest string, found bool) {
	lower := strings.ToLower(strings.ReplaceAll(text, "_", " "))
	for _, suffix := range perPieceSuffixes {
		if i := strings.Index(lower, suffix); i > 0 && len(lower) == len(text) {
			if after := text[i+len(suffix):]; after == "" || strings.ContainsAny(after[:1], " )]") {
				return text[:i] + after, true
			}
		}
	}
	return text, false
}

var (
	priorityWords = notation.SetOf("priority prio importance prioridade prioridad prioritat priorite")
	// MassUnits are the units that make a weight a size.
	MassUnits = notation.SetOf("kg g t lb lbs ton tons tonnes")
)

func (h *Heading) parseWords(text string) (isExact bool) {
	text = h.CutUnit(text)
	if text == "#" {
		text = "no"
	}
	if meaning := Lookup(text); meaning.Fields != nil {
		h.Meaning, h.Machine, h.IsPriority = meaning, MachineName(text), priorityWords.Has(text)
		if meaning.Rank != Symbol {
			h.Machine, h.Unit = "", cmp.Or(h.Unit, notation.UnitOf(text))
		}
		return true
	}
	name, remark := CutBrackets(text)
	meaning := Lookup(name)
	if remark == "" || meaning.Fields == nil {
		h.parseFieldOnMachine(text)
		return false
	}
	h.Meaning, h.IsPriority = meaning, priorityWords.Has(name)
	switch word := notation.Squash(remark); {
	case IsForm(word) && (word != reading.Time || meaning.PerMachineField() == ""):
		h.Form = word
	case MassUnits[word] && slices.Contains(meaning.Fields, "size"):
		h.Fields = []string{"size"}
	case meaning.PerMachineField() != "":
		h.Rank, h.Machine, h.MaybeRemark = min(meaning.Rank, Loose), MachineName(remark), true
		return false
	default:
		return meaning.Rank != Symbol && !tokenise(remark).Has(Done|Left|Actual|Per)
	}
	return true
}

// IsForm reports whether a word is a value of [Heading.Form].
func IsForm(word string) bool {
	return slices.Contains([]string{reading.Date, reading.Number, reading.Pieces, reading.Percent, reading.Time}, word)
}

// CutUnit removes the unit from "Due (h)", "due_days", "Time in minutes" or "Wear %", and records it in h.
func (h *Heading) CutUnit(text string) string {
	if strings.Contains(text, "%") {
		h.Form = reading.Percent
		text = strings.TrimSpace(strings.NewReplacer("(%)", "", "[%]", "", "%", "").Replace(text))
	}
	for _, pair := range []string{"()", "[]"} {
		before, rest, _ := strings.Cut(text, pair[:1])
		if inner, after, closed := strings.Cut(rest, pair[1:]); closed && notation.UnitOf(inner) != "" {
			h.Unit = notation.UnitOf(inner)
			return strings.TrimSpace(strings.TrimSpace(before) + after)
		}
	}
	i := strings.LastIndexAny(text, " _/")
	if i <= 0 || notation.UnitOf(text[i:]) == "" {
		return text
	}
	name := strings.TrimSuffix(strings.TrimSuffix(strings.TrimSuffix(text[:i], " in"), " em"), " en")
	meaning := Lookup(name)
	isOneLetter := len(text)-i <= 2
	switch {
	case text[i] == '/' && slices.Contains(meaning.Fields, reading.Quantity): // "pcs/h" is a rate
		return text
	case isOneLetter && (meaning.Fields == nil || meaning.PerMachineField() != ""): // the letter may be a machine
		return text
	}
	h.Unit = notation.UnitOf(text[i:])
	return name
}

// CutBrackets splits "Time (Saw)" into "Time " and "Saw".
func CutBrackets(text string) (name, remark string) {
	i := strings.IndexAny(text, "([")
	if i <= 0 || !strings.ContainsAny(text[len(text)-1:], ")]") {
		return text, ""
	}
	return text[:i], strings.TrimSpace(text[i+1 : len(text)-1])
}

const (
	separators    = " _-:.,"
	maxFieldBytes = 30
)

// parseFieldOnMachine reads "duration M1", "p_2" and "Cut time".
func (h *Heading) parseFieldOnMachine(text string) {
	h.Machine = MachineName(text)
	for i, r := range text {
		if i > maxFieldBytes {
			break
		}
		if strings.ContainsRune(separators, r) || unicode.IsDigit(r) {
			h.tryFieldPrefix(Lookup(text[:i]), strings.TrimLeft(text[i:], separators))
		}
		if unicode.IsDigit(r) {
			break
		}
	}
	for i := max(1, len(text)-maxFieldBytes); h.Fields == nil && i < len(text); i++ {
		if text[i] != ' ' && text[i] != '_' {
			continue
		}
		if meaning := Lookup(text[i:]); meaning.PerMachineField() != "" && meaning.Rank <= Loose {
			h.Meaning, h.Machine, h.MaybeRemark = meaning, MachineName(strings.TrimRight(text[:i], separators)), true
		}
	}
}

// tryFieldPrefix accepts a split of the header into a field's meaning and a machine, if it is plausible.
func (h *Heading) tryFieldPrefix(meaning Meaning, machine string) {
	for _, preposition := range []string{"on ", "at ", "na ", "no ", "em ", "en ", "auf ", "sur "} {
		machine = strings.TrimPrefix(machine, preposition)
	}
	if index := strings.TrimRight(machine, "j_,"); meaning.Rank == Symbol && notation.IsDigits(index) {
		machine = index
	}
	field := meaning.PerMachineField()
	if field == "" || machine == "" || meaning.Rank == Symbol && Lookup(machine).PerMachineField() != "" {
		return
	}
	h.Meaning, h.Machine = Means(field, min(meaning.Rank, Loose)), MachineName(machine)
	h.MaybeRemark = notation.UnitOf(machine) != ""
}

// ParseRole reads the role that a user gives a column. Unlike in a header, a field's own name is never ambiguous.
func ParseRole(value string) Heading {
	h := Parse(value)
	name := strings.ToLower(value)
	if name == reading.Ignore || name == reading.Rank || slices.Contains(h.Fields, name) {
		h.Fields, h.Machine = []string{name}, ""
	}
	if h.Rank == Symbol {
		h.Machine = ""
	}
	return h
}

// Format returns the header that reads back as a field on a machine, which may be "".
func Format(field, machine string) string {
	if machine == "" {
		return field
	}
	plain := field + " " + machine
	if h := Parse(plain); h.Is(field) && h.Machine == machine && !h.MaybeRemark && h.Unit == "" {
		return plain
	}
	return field + ` "` + machine + `"`
}

// FormatNote returns the header of a column of [reading.Note] or [reading.StepNote] with exactly this name.
func FormatNote(role, name string) string { return role + ` "` + name + `"` }
