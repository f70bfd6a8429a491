package svg

import (
	"math"

	"github.com/escala-sched/escala/internal/textformat"
)

// A Tick is a round value on an axis.
type Tick struct {
	Value float64
	Label string
}

// Ticks returns the multiples, within [from, to], of a step of 1, 2 or 5 times a power of ten. The
// step is the least that keeps labels of this font size well apart on an axis of this length.
func Ticks(from, to, length, size float64) []Tick {
	span := to - from
	if !(span > 0 && length > 0) || math.IsInf(span, 0) {
		return nil
	}
	largest := max(math.Abs(from), math.Abs(to))
	least := max(span/length*size*5, largest*1e-14, 1e-15) // a float cannot tell finer steps apart
	for exponent := int(math.Floor(math.Log10(least))); exponent < 308; exponent++ {
		for _, digit := range [...]float64{1, 2, 5} {
			step := digit * math.Pow10(exponent)
			if step < least {
				continue
			}
			var ticks []Tick
			widest := 0.0
			for n := math.Ceil(from/step - 1e-9); n <= to/step+1e-9; n++ {
				label := tickLabel(n*step, exponent, largest)
				ticks = append(ticks, Tick{n * step, label})
				widest = max(widest, TextWidth(label, size))
			}
			if len(ticks) < 2 || widest+2*size <= step/span*length {
				return ticks
			}
		}
	}
	return nil
}

// tickLabel writes a multiple of 10^exponent, in millions, billions or trillions if that is short.
func tickLabel(value float64, exponent int, largest float64) string {
	if value == 0 {
		return "0"
	}
	for i, suffix := range [...]string{"T", "B", "M"} {
		if power := 12 - 3*i; largest >= math.Pow10(power) && exponent >= power-2 {
			return textformat.Fixed(value/math.Pow10(power), max(0, power-exponent)) + suffix
		}
	}
	return textformat.Fixed(value, max(0, -exponent))
}
