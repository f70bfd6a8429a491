package shop

import (
	"math"
	"slices"
	"strconv"

	"github.com/escala-sched/escala/internal/textformat"
)

// Check says why the text is not a value of the parameter, or returns nil.
func (p Parameter) Check(text string) error {
	if len(p.Choices) > 0 {
		if !slices.Contains(p.Choices, text) {
			return Errorf(p.Name, "cannot be %s; %s", textformat.Quote(text),
				textformat.Suggest(text, p.Choices)).WithKind(Unknown)
		}
		return nil
	}
	number, err := strconv.ParseFloat(text, 64)
	if err == nil && p.Min <= number && number <= p.Max && (!p.Whole || number == math.Trunc(number)) {
		return nil
	}
	kind := "a number"
	if p.Whole {
		kind = "a whole number"
	}
	return Errorf(p.Name, "must be %s from %s to %s, but is %s",
		kind, strconv.FormatFloat(p.Min, 'f', -1, 64), strconv.FormatFloat(p.Max, 'f', -1, 64), textformat.Quote(text))
}
