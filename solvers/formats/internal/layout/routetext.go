package layout

import (
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/notation"
)

// A mode is one way to do a step of a route.
type mode struct {
	machine  string
	duration string // empty if the route lists only machines
}

// A route holds the modes of each step.
type route [][]mode

var arrowReplacer = strings.NewReplacer("-->", "→", "->", "→", "=>", "→", ">>", "→", ">", "→", "⇒", "→", "➔", "→", "⟶",
	"→")

func hasArrow(cell string) bool { return strings.Contains(arrowReplacer.Replace(cell), "→") }

// parseTimedRoute reads a route with a time for each machine, such as "Saw[4] -> Mill[3]", "Saw: 4; Mill: 3" or
// "(1, 4) (2, 3)". Alternatives have a bar between them. It returns nil for any other text.
func parseTimedRoute(cell string) route {
	cell = arrowReplacer.Replace(cell)
	if strings.HasPrefix(cell, "[(") {
		cell = strings.Trim(cell, "[]")
	}
	for _, separator := range []string{"→", ";", ", ", " - ", ",", "-", "–", " "} {
		parts := splitOutsideBrackets(cell, separator)
		if len(parts) < 2 {
			continue
		}
		if steps := parseSteps(parts); steps != nil || separator == "→" {
			return steps
		}
	}
	return parseSteps(splitOutsideBrackets(strings.ReplaceAll(cell, ")(", ")→("), "→"))
}

func parseSteps(parts []string) route {
	var steps route
	for _, part := range parts {
		var modes []mode
		for _, text := range splitOutsideBrackets(strings.ReplaceAll(part, " or ", "|"), "|") {
			m, ok := parseMode(text)
			if !ok {
				return nil
			}
			modes = append(modes, m)
		}
		if modes == nil {
			return nil
		}
		steps = append(steps, modes)
	}
	return steps
}

// parseMode reads "Saw[4]", "Saw (4 h)", "Saw: 4", "Saw=4", "(Saw, 4)" or "Saw 4h". A number after a space needs
// a unit, because "Mill 2" is a machine.
func parseMode(text string) (m mode, ok bool) {
	if _, isTimeOfDay := notation.ParseTimeOfDay(text); isTimeOfDay {
		return m, false
	}
	isBracketed := strings.HasSuffix(text, ")") || strings.HasSuffix(text, "]")
	opening := strings.LastIndexAny(text, "([")
	switch {
	case isBracketed && opening == 0:
		m.machine, m.duration, _ = strings.Cut(text[1:len(text)-1], ",")
	case isBracketed && opening > 0:
		m.machine, m.duration = text[:opening], text[opening+1:len(text)-1]
	case strings.ContainsAny(text, ":="):
		index := strings.IndexAny(text, ":=")
		m.machine, m.duration = text[:index], text[index+1:]
	default:
		words := strings.Fields(text)
		for count := 1; count <= 2 && count < len(words) && m.machine == ""; count++ {
			duration := strings.Join(words[len(words)-count:], " ")
			if number, isNumber := notation.ParseNumber(duration); isNumber && number.Unit != "" {
				m = mode{strings.Join(words[:len(words)-count], " "), duration}
			}
		}
	}
	m = mode{strings.Trim(m.machine, ` '"`), strings.TrimSpace(m.duration)}
	return m, m.machine != "" && !strings.ContainsAny(m.machine, "()[]:,;") && notation.IsNumber(m.duration)
}

// splitList splits a list of machines or times at its first kind of separator. A list in brackets loses them.
func splitList(cell string) []string {
	cell = arrowReplacer.Replace(cell)
	if strings.HasPrefix(cell, "[") || strings.HasPrefix(cell, "(") {
		cell = strings.Trim(cell, "[]()")
	}
	for _, separator := range []string{"→", ";", ", ", " - ", ",", "-", "–"} {
		if parts := splitOutsideBrackets(cell, separator); len(parts) > 1 {
			return parts
		}
	}
	words := strings.Fields(cell)
	if !slices.ContainsFunc(words, func(word string) bool { return !notation.IsNumber(word) }) {
		return words
	}
	return []string{cell}
}

// splitOutsideBrackets returns the trimmed parts of text that are not empty.
func splitOutsideBrackets(text, separator string) []string {
	var parts []string
	depth, start := 0, 0
	for i := 0; i <= len(text); i++ {
		switch {
		case i == len(text), depth == 0 && i >= start && strings.HasPrefix(text[i:], separator):
			if part := strings.TrimSpace(text[min(start, i):i]); part != "" {
				parts = append(parts, part)
			}
			start = i + len(separator)
		case text[i] == '(' || text[i] == '[':
			depth++
		case text[i] == ')' || text[i] == ']':
			depth--
		}
	}
	return parts
}
