package shop

import (
	"fmt"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
)

// dayNamesByLanguage lists the days from Monday, without accents, in the languages of a job table's headers.
// English comes first.
var dayNamesByLanguage = []string{
	"monday tuesday wednesday thursday friday saturday sunday",
	"segunda terca quarta quinta sexta sabado domingo",
	"lunes martes miercoles jueves viernes sabado domingo",
	"montag dienstag mittwoch donnerstag freitag samstag sonntag",
	"lundi mardi mercredi jeudi vendredi samedi dimanche",
}

// dayReplacer removes accents and the suffix of Portuguese days, and writes a range in words with a hyphen.
var dayReplacer = strings.NewReplacer(
	"-feira", "", "á", "a", "é", "e", "ç", "c", "sonnabend", "samstag",
	" to ", "-", " a ", "-", " à ", "-", " al ", "-", " au ", "-", " bis ", "-", " às ", "-",
)

// findDay returns the index of the only day that begins with name, or −1. The name needs two letters.
func findDay(days []string, name string) int {
	name = strings.TrimRight(name, ".:")
	matches := func(day string) bool { return len(name) > 1 && strings.HasPrefix(day, name) }
	index := slices.IndexFunc(days, matches)
	if index < 0 || slices.ContainsFunc(days[index+1:], matches) {
		return -1
	}
	return index
}

// translateDays returns a normalised week with English day names. All its names must be of one language, which
// settles that "Do" is Thursday beside "Mo" and Sunday beside "Lu". Text of no language is returned unchanged.
func translateDays(text string) (string, error) {
	simplified, translation := dayReplacer.Replace(strings.ToLower(text)), ""
	for language, names := range dayNamesByLanguage {
		candidate, ok := translateFrom(strings.Fields(names), simplified)
		switch {
		case !ok:
		case language == 0:
			return candidate, nil
		case translation != "" && candidate != translation:
			return "", fmt.Errorf("the days in %s differ between languages; write their names in full", textformat.Quote(text))
		default:
			translation = candidate
		}
	}
	if translation == "" {
		return text, nil
	}
	return translation, nil
}

// translateFrom replaces each word of text that is no time, and reports whether all were among days.
func translateFrom(days []string, text string) (string, bool) {
	english := strings.Fields(dayNamesByLanguage[0])
	var translation strings.Builder
	for text != "" {
		end := strings.IndexAny(text+" ", " -;")
		word := text[:end]
		if word != "" && (word[0] < '0' || word[0] > '9') {
			index := findDay(days, word)
			if index < 0 {
				return "", false
			}
			word = english[index]
		}
		translation.WriteString(word + text[end:min(end+1, len(text))])
		text = text[min(end+1, len(text)):]
	}
	return translation.String(), true
}
