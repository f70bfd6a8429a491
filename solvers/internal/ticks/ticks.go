// Package ticks turns an instance's numbers into integers, so that searches are exact.
package ticks

import (
	"cmp"
	"math"
	"strconv"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/internal/textformat"
)

// A Scale is the length of a tick as a [fixedpoint] value: the largest that divides every number it
// has been fitted to. The zero Scale has been fitted to none, and acts as a tick of 0.000001.
type Scale int64

// Fit makes the tick short enough to divide the numbers.
func (s *Scale) Fit(numbers ...float64) {
	for _, number := range numbers {
		s.FitValue(fixedpoint.FromFloat(math.Abs(number)))
	}
}

// FitValue makes the tick short enough to divide a fixed-point value, which is not negative.
func (s *Scale) FitValue(value int64) {
	for rest := int64(*s); rest != 0; {
		value, rest = rest, value%rest
	}
	*s = Scale(value)
}

// Length returns the tick as a fixed-point value above 0.
func (s Scale) Length() int64 { return cmp.Or(int64(s), fixedpoint.Millionth) }

// Ticks returns a number as a count of ticks, rounded towards 0 if the scale was not fitted to it.
func (s Scale) Ticks(number float64) int64 { return fixedpoint.FromFloat(number) / s.Length() }

// Number returns what a count of ticks measures.
func (s Scale) Number(ticks int64) float64 {
	numerator, denominator := s.fraction()
	return float64(ticks) * numerator / denominator
}

// fraction returns the tick as a ratio of integers, over 10^6 if it is a decimal of six places.
func (s Scale) fraction() (numerator, denominator float64) {
	if s%fixedpoint.Millionth == 0 {
		return float64(s.Length() / fixedpoint.Millionth), 1e6
	}
	return float64(s), fixedpoint.One
}

// Text writes what a count of ticks measures, for people.
func (s Scale) Text(ticks int64) string { return textformat.Number(s.Number(ticks)) }

// Tidy drops the noise that a sum of decimals picks up in binary, as in 0.30000000000000004.
func Tidy(number float64) float64 {
	if number == math.Trunc(number) {
		return number
	}
	tidy, _ := strconv.ParseFloat(strconv.FormatFloat(number, 'g', 13, 64), 64)
	return tidy
}

// Exact reports whether every multiple of the tick, up to the given number, survives as a float64:
// integers do below 2^53, and fractions while their numerators are.
func (s Scale) Exact(number float64) bool {
	if s%fixedpoint.One == 0 {
		return number < 1<<53
	}
	_, denominator := s.fraction()
	return number*denominator < 1<<53
}
