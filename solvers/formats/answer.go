package formats

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// WithAnswer returns a copy of the options with the answer to a [reading.Question] applied.
// [Read] reports the open questions as a [*reading.Error].
func (o Options) WithAnswer(answer reading.Answer) (Options, error) {
	isCorrection := slices.ContainsFunc(reading.CorrectionFields(), func(field shop.Field) bool {
		return field.Name == answer.Option
	})
	switch {
	case isCorrection:
		err := o.Corrections.Set(answer.Option, answer.Value)
		return o, err
	case answer.Option == "column":
		o.Columns = withEntry(o.Columns, strings.TrimSuffix(answer.Value, "="+answer.Role), answer.Role)
	case answer.Option == "table":
		separator := max(strings.LastIndexByte(answer.Value, '='), 0)
		o.Tables = withEntry(o.Tables, answer.Value[:separator], strings.TrimPrefix(answer.Value[separator:], "="))
	case answer.Option == "index":
		index, err := strconv.Atoi(answer.Value)
		o.Index = index
		return o, err
	case answer.Option == "encoding":
		o.Encoding = answer.Value
	case answer.Option == "dates":
		o.Dates = answer.Value
	case answer.Option == "decimal":
		o.Decimal = answer.Value
	default:
		o.Overrides = withEntry(o.Overrides, answer.Option, answer.Value)
	}
	return o, nil
}

// withEntry returns a copy of entries in which key has value.
func withEntry[M ~map[string]string](entries M, key, value string) M {
	result := M{}
	maps.Copy(result, entries)
	result[key] = value
	return result
}
