package curves

import (
	"math"
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
)

// earliest is where the time axis may start: a browser's clock is no finer.
const earliest = 1e-4

// A span is the part of an axis that is shown.
type span struct{ from, to float64 }

func (s span) share(value float64) float64 { return (value - s.from) / (s.to - s.from) }

func logTime(seconds float64) float64 { return math.Log10(max(seconds, earliest)) }

// timeSpan starts at the power of ten before any objective comes into view, and covers at least one more.
func timeSpan(series []Series, values span) span {
	first, last := math.Inf(1), 0.0
	for _, s := range series {
		entry := slices.IndexFunc(s.Curve, func(p Point) bool { return p.Objective <= values.to })
		first, last = min(first, s.Curve[max(entry, 0)].Seconds), max(last, s.end())
	}
	from := math.Floor(logTime(first))
	return span{from, max(logTime(last), from+1)}
}

// valueSpan shows where the searches end. First schedules and bounds that are far worse would
// flatten all that follows, so they are left off the chart.
func valueSpan(series []Series) span {
	ends, all := span{math.Inf(1), 0}, span{math.Inf(1), 0}
	bound, firstBound := 0.0, 0.0
	for _, s := range series {
		first, last := s.Curve[0], s.Curve[len(s.Curve)-1]
		ends = span{min(ends.from, last.Objective), max(ends.to, last.Objective)}
		all.to = max(all.to, first.Objective)
		bound, firstBound = max(bound, last.Bound), max(firstBound, first.Bound)
	}
	if bound > 0 {
		ends.from = min(ends.from, bound)
	}
	if all.from = ends.from; bound > 0 {
		all.from = min(all.from, firstBound)
	}
	room := max(2*(ends.to-ends.from), 0.08*ends.to)
	if ends.to == 0 {
		room = all.to
	}
	shown := span{max(all.from, ends.from-room/2), min(all.to, ends.to+room)}
	margin := 0.06 * (shown.to - shown.from)
	if margin <= 1e-9*shown.to {
		margin = max(0.01*shown.to, 0.5)
	}
	return span{max(shown.from-margin, 0), shown.to + margin}
}

// decadeLabel writes 10^exponent seconds.
func decadeLabel(exponent int) string {
	if exponent < 0 {
		return textformat.Number(math.Pow10(exponent+3)) + " ms"
	}
	return textformat.Number(math.Pow10(exponent)) + " s"
}
