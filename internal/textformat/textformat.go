// Package textformat writes numbers, lists and users' own text for people, the same way on every front end.
package textformat

import (
	"bytes"
	"math"
	"strconv"
	"strings"
)

// Number writes a finite value for people: thousands set apart, and up to six decimal places.
func Number(value float64) string {
	if value == math.Trunc(value) {
		return Fixed(value, 0)
	}
	return strings.TrimSuffix(strings.TrimRight(Fixed(value, 6), "0"), ".")
}

// Plain is [Number] with nothing between the thousands, for text that a program may read too.
func Plain(value float64) string { return strings.ReplaceAll(Number(value), ",", "") }

// Round drops the decimal places that nobody reads: it keeps two, or three figures if that is more.
// A value of up to three places stays as it was typed.
func Round(value float64) float64 {
	size := math.Abs(value)
	if size >= 1e12 || math.Abs(float64(size*1000)-math.Round(size*1000)) < 1e-6 {
		return value
	}
	scale := 100.0
	for size*scale < 100 && scale < 1e6 {
		scale *= 10
	}
	return math.Round(value*scale) / scale
}

// Count writes a number of things, such as "1 job" or "2,000 jobs".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Number(float64(n)) + " " + noun
}

// List joins items as in "a, b and c", with the given word before the last.
func List(items []string, conjunction string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// AtMost keeps the first items of a list that is too long, and counts the others in a last one.
func AtMost(items []string, most int) []string {
	if len(items) <= most {
		return items
	}
	return append(items[:most:most], Number(float64(len(items)-most))+" more")
}

// Fixed writes a finite value with thousands set apart, to exactly so many decimal places.
func Fixed(value float64, decimals int) string {
	var digitSpace, outSpace [40]byte
	digits, out := digitSpace[:0], outSpace[:0]
	if size := math.Abs(value); decimals == 0 && size < 1e15 { // the common case, and much faster
		digits = strconv.AppendInt(digits, int64(math.Round(size)), 10)
	} else {
		digits = strconv.AppendFloat(digits, size, 'f', decimals, 64)
	}
	whole := len(digits)
	if decimals > 0 {
		whole -= decimals + 1
	}
	if value < 0 && len(bytes.Trim(digits, "0.")) > 0 { // what rounds to zero has no sign
		out = append(out, '-')
	}
	for i, digit := range digits {
		if i > 0 && i < whole && (whole-i)%3 == 0 {
			out = append(out, ',')
		}
		out = append(out, digit)
	}
	return string(out)
}

// PercentAtMost writes a share to two figures, rounded up so that "at most" stays true.
func PercentAtMost(share float64) string {
	percent := 100 * share
	if percent <= 0 {
		return "0%"
	}
	scale := math.Pow10(max(1-int(math.Floor(math.Log10(percent))), 0))
	return Number(math.Ceil(percent*scale-1e-9)/scale) + "%"
}

// Gap words (objective − bound) / objective: the share of the objective that a better schedule could save.
func Gap(objective, bound float64) string {
	return "gap " + PercentAtMost((objective-bound)/objective) + ": at most that is left to gain"
}
