package drafts

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/sheet"
	"github.com/escala-sched/escala/solvers/shop"
)

func filled(text string) bool { return strings.TrimSpace(text) != "" }

func allBlank(texts []string) bool { return !slices.ContainsFunc(texts, filled) }

// read returns the number that a field's text stands for.
func read(field *shop.Field, text string) (float64, error) {
	switch {
	case !filled(text) && field.Nullable:
		return shop.Forbidden(), nil
	case !filled(text) && field.Optional:
		return field.Default, nil
	}
	percent := false
	if field.Unit == shop.Ratio {
		text, percent = strings.CutSuffix(strings.TrimSpace(text), "%")
	}
	value, err := sheet.ParseNumber(text, false)
	if err != nil {
		return 0, err
	}
	if percent {
		value = tidy(value / 100)
	}
	return value, field.Check(value)
}

// tidy drops the last digits, in which arithmetic leaves its dust.
func tidy(value float64) float64 {
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'e', 12, 64), 64)
	return value
}

// DisplayText returns a valid cell's text for display only. Long fractions, such as the hours of 0:40, are rounded.
// [Draft.Text] keeps the exact value.
func (d Draft) DisplayText(cell Place) string {
	text, fieldIndex := d.Text(cell), d.Columns[cell.Column].Field
	if fieldIndex == None || !d.Fields[fieldIndex].Numeric() {
		return text
	}
	numbers := strings.Split(text, listBar)
	for i, number := range numbers {
		numbers[i] = roundLongFraction(number)
	}
	return strings.Join(numbers, listBar)
}

// roundLongFraction rounds a number of more than 6 decimals to 3, or to 3 significant digits if it is below 1.
// Any other text is returned unchanged.
func roundLongFraction(text string) string {
	const maxDecimals, roundedDecimals = 6, 3
	_, decimals, _ := strings.Cut(text, ".")
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || len(decimals) <= maxDecimals {
		return text
	}
	precision := roundedDecimals
	if math.Abs(value) < 1 {
		precision += len(decimals) - len(strings.TrimLeft(decimals, "0"))
	}
	return strconv.FormatFloat(value, 'f', precision, 64)
}

func format(value float64) string {
	if shop.IsForbidden(value) {
		return ""
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}
