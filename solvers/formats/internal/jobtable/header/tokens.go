package header

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/escala-sched/escala/solvers/formats/internal/notation"
)

const (
	maxTokenisedBytes = 100
	minCompoundPart   = 3
)

// Tokens holds the concepts of a header's words, and any denominator, as in "pieces per hour".
type Tokens struct {
	words    []Concept
	concepts Concept // the union of words

	TokenUnit notation.Unit // named outside the denominator
	PerUnit   notation.Unit // as in "per hour"
	PerPieces float64       // 1 in "per piece", 100 in "per 100 pieces"
	PerBatch  bool
}

// Has reports whether some word belongs to one of the concepts.
func (t Tokens) Has(concepts Concept) bool { return t.concepts&concepts != 0 }

// HasOnly reports whether every word belongs to one of the concepts, or is a filler such as "of".
func (t Tokens) HasOnly(concepts Concept) bool {
	return !slices.ContainsFunc(t.words, func(word Concept) bool { return word&(concepts|filler) == 0 })
}

var (
	perWords   = notation.SetOf("per por par pro je")
	pieceWords = notation.SetOf(`piece pieces pc pcs unit units part parts item ea each peca pecas pieza piezas unidade
		unidad un stuck stk unite`)
	batchWords = notation.SetOf("batch cycle load shot run pass charge ciclo batelada fornada zyklus")
	// rateAbbreviations stand for pieces per unit of time.
	rateAbbreviations = map[string]notation.Unit{"uph": notation.Hours, "pph": notation.Hours, "iph": notation.Hours}
)

func tokenise(text string) Tokens {
	var t Tokens
	words := splitWords(text)
	for len(words) > 0 {
		words = words[t.addWords(words):]
	}
	if strings.ContainsAny(text, "$€£") {
		t.add(Money)
	}
	if strings.Contains(text, "%") {
		t.add(Percentage)
	}
	return t
}

func (t *Tokens) add(concept Concept) {
	t.words = append(t.words, concept)
	t.concepts |= concept
}

// addWords adds the term or denominator that starts at words[0], and returns its length in words.
func (t *Tokens) addWords(words []string) int {
	if words[0] == "/" || perWords[words[0]] {
		return 1 + t.addDenominator(words[1:])
	}
	for length := min(3, len(words)); length > 1; length-- {
		if concept := lexicon()[strings.Join(words[:length], "")]; concept != 0 {
			t.add(concept)
			return length
		}
	}
	if !t.addWord(words[0]) && !t.addCompound(words[0]) {
		t.add(Other)
	}
	return 1
}

// addDenominator reads what follows "per", and returns its length in words.
func (t *Tokens) addDenominator(words []string) (length int) {
	if len(words) == 0 {
		return 0
	}
	count, err := strconv.Atoi(words[0])
	switch {
	case err == nil && count > 0 && count%10 == 0:
		t.PerPieces = float64(count)
		if len(words) > 1 && pieceWords[words[1]] {
			length++
		}
	case pieceWords[words[0]]:
		t.PerPieces = 1
	case batchWords[words[0]]:
		t.PerBatch = true
	case notation.UnitOf(words[0]) != "":
		t.PerUnit = notation.UnitOf(words[0])
	default:
		return 0
	}
	t.concepts |= Per
	return length + 1
}

func (t *Tokens) addWord(word string) bool {
	concept := lexicon()[word]
	if concept == 0 && len(word) > len("items") { // a plural
		concept = lexicon()[strings.TrimSuffix(word, "s")] | lexicon()[strings.TrimSuffix(word, "es")]
	}
	if unit := rateAbbreviations[word]; unit != "" {
		t.PerUnit, t.concepts = unit, t.concepts|Per
		concept = Quantity
	}
	// One letter is more often a machine or a subscript than a unit, which [Heading.CutUnit] finds in brackets.
	if unit := notation.UnitOf(word); unit != "" && word != "second" && (len(word) > 1 || word == "h" || word == "s") {
		concept |= TimeUnit
		if len(word) > 1 || t.Has(^Other) {
			t.TokenUnit = unit
		}
	}
	if concept != 0 {
		t.add(concept)
	}
	return concept != 0
}

// addCompound splits a word such as "Auftragsmenge" or "setuphrs" into two or three known words.
func (t *Tokens) addCompound(word string) bool {
	parts := splitCompound(word, 3)
	if len(parts) < 2 {
		return false
	}
	for _, part := range parts {
		t.addWord(part)
	}
	return true
}

func splitCompound(word string, maxParts int) []string {
	isKnown := func(part string) bool { return lexicon()[part]&^filler != 0 || notation.UnitOf(part) != "" }
	if isKnown(word) {
		return []string{word}
	}
	for i := len(word) - 2; i >= minCompoundPart && maxParts > 1; i-- {
		if !isKnown(word[:i]) {
			continue
		}
		for _, rest := range []string{word[i:], strings.TrimPrefix(word[i:], "s")} { // German links with an s
			if parts := splitCompound(rest, maxParts-1); parts != nil && len(rest) > 1 {
				return append([]string{word[:i]}, parts...)
			}
		}
	}
	return nil
}

// splitWords returns the squashed words and the slashes of a header. It also splits camel case, and digits from
// letters.
func splitWords(text string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range text {
		if unicode.IsUpper(r) && unicode.IsLower(previous) || unicode.IsDigit(r) != unicode.IsDigit(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(r)
		previous = r
	}
	var words []string
	for i, part := range strings.Split(spaced.String(), "/") {
		if i > 0 {
			words = append(words, "/")
		}
		words = append(words, notation.Words(part)...)
	}
	return words
}
