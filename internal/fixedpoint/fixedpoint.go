// Package fixedpoint defines the exact numbers of an instance: integer multiples of 1/9,000,000.
// These include every decimal of six places, and every whole second in hours or minutes.
package fixedpoint

import "math"

// One is the fixed-point value of 1: the least common multiple of 10^6 and 3600.
const One = 9_000_000

// Millionth is the fixed-point value of 0.000001.
const Millionth = One / 1_000_000

// maxExact is the magnitude below which a float64 holds every integer.
const maxExact = 1 << 53

// FromFloat converts a number to fixed point. A number that is not a multiple of 1/[One], up to
// floating-point error, is rounded to six decimal places.
func FromFloat(number float64) int64 {
	millionths := math.Round(number * 1e6)
	if millionths/1e6 != number {
		scaled := float64(number * One)
		nearest := math.Round(scaled)
		tolerance := 1e-3 + float64(1e-12*math.Abs(scaled))
		if math.Abs(scaled-nearest) <= tolerance {
			return int64(nearest)
		}
	}
	return int64(millionths) * Millionth
}

// ToFloat returns the float64 nearest to a fixed-point value.
func ToFloat(value int64) float64 {
	if value%Millionth == 0 { // exact over a range nine times as wide
		return float64(value/Millionth) / 1e6
	}
	return float64(value) / One
}

// Round removes floating-point error from a computed number, as [FromFloat] does. A number that is
// too large to have six decimal places, or is not finite, is returned unchanged.
func Round(number float64) float64 {
	if math.IsNaN(number) || math.Abs(number)*1e6 >= maxExact {
		return number
	}
	return ToFloat(FromFloat(number))
}

// Subtract returns Round(a) − Round(b) without floating-point error.
func Subtract(a, b float64) float64 {
	if max(math.Abs(a), math.Abs(b))*1e6 < maxExact {
		return ToFloat(FromFloat(a) - FromFloat(b))
	}
	return a - b
}

// RestoreSeconds undoes the rounding of a whole number of seconds to six decimal places: in hours,
// 0.666667 becomes 2/3. Any other number is returned unchanged. unitSeconds is the length of the unit.
func RestoreSeconds(number, unitSeconds float64) float64 {
	exact := math.Round(number*unitSeconds) / unitSeconds
	if math.Round(exact*1e6)/1e6 == number {
		return exact
	}
	return number
}
