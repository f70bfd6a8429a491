package textformat

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// longestEcho is the most characters of a user's text that a message repeats.
const longestEcho = 60

// Quote returns a user's text in quotes, shortened, and with control characters escaped.
func Quote(text string) string { return strconv.Quote(shorten(text)) }

// Echo is [Quote] without the quotes, unless the text needs them to be safe on a terminal.
func Echo(text string) string {
	if short := shorten(text); utf8.ValidString(short) && !strings.ContainsFunc(short, func(r rune) bool { return !unicode.IsPrint(r) }) {
		return short
	}
	return Quote(text)
}

func shorten(text string) string {
	count := 0
	for i := range text {
		if count++; count > longestEcho {
			return text[:i] + "…"
		}
	}
	return text
}

// Suggest proposes the known name nearest to a wrong one, or lists them all if none is near.
func Suggest(wrong string, known []string) string {
	if len(known) == 0 {
		return "there are none"
	}
	if nearest := Nearest(wrong, known); nearest != "" {
		return "did you mean " + strconv.Quote(nearest) + "?"
	}
	return "choose from " + strings.Join(known, ", ")
}

// Nearest returns the known name that a wrong one may be a slip for, or "".
func Nearest(wrong string, known []string) string {
	wrong = strings.ToLower(strings.TrimSpace(shorten(wrong)))
	nearest, least := "", len(wrong)/3+2
	for _, name := range known {
		d := distance(wrong, name)
		if len(wrong) > 2 && (strings.Contains(name, wrong) || len(name) > 2 && strings.Contains(wrong, name)) {
			d = min(d, 2)
		}
		if isSwapOf(wrong, name) {
			d = 1
		}
		if d < least && d < len(wrong) {
			nearest, least = name, d
		}
	}
	return nearest
}

// isSwapOf reports whether a is b with two neighbouring letters swapped, which is one slip, not two.
func isSwapOf(a, b string) bool {
	for i := 0; len(a) == len(b) && i+1 < len(a); i++ {
		if a[i] != b[i] {
			return a[i] == b[i+1] && a[i+1] == b[i] && a[i+2:] == b[i+2:]
		}
	}
	return false
}

// distance is Levenshtein's edit distance.
func distance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j+1]+1, row[j]+1)
		}
	}
	return row[len(b)]
}
