// Package curves records how a search's objective and bound move over time, and draws that as SVG.
package curves

import (
	"cmp"
	"slices"
)

// A Point is the state of a search at a moment.
type Point struct {
	Seconds   float64 `json:"seconds"`
	Objective float64 `json:"objective"`
	Bound     float64 `json:"bound"`
}

// A Curve is the moments at which the objective fell or the bound rose, in order.
type Curve []Point

// resolution is the least ratio between the times of a point and the next but one. It keeps a curve
// to some hundred points, which a logarithmic time axis cannot tell from all of them.
const resolution = 1.02

// Add records the point if it is an improvement. Like append, it may write to the curve's array.
func (c Curve) Add(point Point) Curve {
	n := len(c)
	if n == 0 {
		return append(c, point)
	}
	last := c[n-1]
	point.Objective, point.Bound = min(point.Objective, last.Objective), max(point.Bound, last.Bound)
	switch {
	case point.Objective == last.Objective && point.Bound == last.Bound:
		return c
	case n > 1 && point.Seconds < c[n-2].Seconds*resolution:
		c[n-1] = point
		return c
	}
	return append(c, point)
}

// Merge returns the best of two searches at each moment. It changes neither.
func Merge(a, b Curve) Curve {
	if len(b) == 0 {
		return a
	}
	points := slices.Concat(a, b)
	slices.SortStableFunc(points, func(p, q Point) int { return cmp.Compare(p.Seconds, q.Seconds) })
	merged := points[:0]
	for _, point := range points {
		merged = merged.Add(point)
	}
	return merged
}

// TimeToBest returns when the last objective was first reached, or 0 for an empty curve.
func (c Curve) TimeToBest() float64 {
	for _, point := range c {
		if point.Objective == c[len(c)-1].Objective {
			return point.Seconds
		}
	}
	return 0
}
