package chart

import "strings"

// CSS cannot compare two attributes, so a link is spelt as digits, such as "a3 b0 c1", and one rule
// for each digit dims the bars that lack it. Those that stay lit agree in all digits.
const (
	linkPlaces = "abc"
	linkBase   = 8
	mostLinks  = linkBase * linkBase * linkBase
)

func linkDigit(place rune, value int) string {
	return string([]rune{place, '0' + rune(value%linkBase)})
}

func linkDigits(link int) string {
	var digits []string
	for _, place := range linkPlaces {
		digits, link = append(digits, linkDigit(place, link)), link/linkBase
	}
	return strings.Join(digits, " ")
}

// linkRules dim every bar but those linked to the one under the pointer. They are slow to match, so
// they ask first whether the chart has links at all.
func linkRules() string {
	var css strings.Builder
	css.WriteString(".gantt [data-link]{transition:opacity 0s .08s}\n") // no flicker between two bars
	for _, place := range linkPlaces {
		for value := range linkBase {
			has := "[data-link~=" + linkDigit(place, value) + "]"
			css.WriteString(".gantt[data-linked]:has(" + has + ":hover) .gantt-op:not(" + has + "){opacity:.25}\n")
		}
	}
	return css.String()
}
