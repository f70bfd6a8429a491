// Package dual maximises Lagrangian duals, from which the problems take their bounds.
package dual

import (
	"math"
	"slices"
)

// The proximity control, which adapts the step size.
const (
	firstShare                 = 0.1    // of the way to the target, which is too high to aim at in full
	trustedGain                = 0.2    // a serious step that gains this share of its prediction doubles the size
	maxStallIterations, shrink = 3, 0.7 // it takes several null steps to shrink it, as each also improves the model
	negligibleGain             = 0.003  // a prediction below this share of the gap doubles it: nothing is left so near
	maxStepSize                = 1e30   // keeps it finite at the maximum, where every prediction is negligible
)

// An Ascent is the proximal bundle method (Kiwiel, 1990): it maximises a concave function from its
// values and subgradients. Each subgradient is a cutting plane above the function; the next point is the best
// under the recent planes, less a penalty for straying from the centre.
type Ascent struct {
	// Point is where the function is to be evaluated next.
	Point []float64
	// Best is the function's value at Centre, the best point so far or very near it.
	Best   float64
	Centre []float64

	planes    bundle
	stepSize  float64 // the step for each unit of subgradient
	predicted float64 // the gain that the planes promise at Point
	nullSteps int
	gap       float64   // from Best to the target
	history   []float64 // Best, after each step
}

// NewAscent starts at the given point, and keeps up to the given number of planes. More planes
// need fewer steps, each of which costs more.
func NewAscent(start []float64, planes int) *Ascent {
	return &Ascent{Point: slices.Clone(start), Centre: slices.Clone(start), Best: math.Inf(-1), planes: make(bundle, 0, max(planes, 2))}
}

// Step takes the value and a subgradient at Point, moves Point on, and returns the steps of effort
// that this took. Target is a value that the function does not exceed, such as the incumbent's.
func (a *Ascent) Step(value float64, gradient []float64, target float64) (steps int) {
	if len(a.planes) == 0 {
		a.Best, a.stepSize = value, firstShare*(target-value)/max(dot(gradient, gradient), 1e-9)
	}
	gain, height := value-a.Best, 0.0
	if gain > 0 { // a serious step moves the centre; a null step only adds its plane
		for i := range a.planes {
			p := &a.planes[i]
			p.height = max(p.height+a.rise(p.gradient)-gain, 0)
		}
		a.Best, a.nullSteps = value, 0
		copy(a.Centre, a.Point)
		if gain > trustedGain*a.predicted {
			a.stepSize *= 2
		}
	} else {
		height = max(gain-a.rise(gradient), 0)
		// A plane far above the centre says that the step went too far to learn anything.
		if a.nullSteps++; a.nullSteps >= maxStallIterations && height > a.predicted {
			a.stepSize, a.nullSteps = a.stepSize*shrink, 0
		}
	}
	if len(a.planes) > 0 && a.predicted < negligibleGain*a.gap {
		a.stepSize = min(2*a.stepSize, maxStepSize)
	}
	a.history = append(a.history, a.Best)
	a.planes.add(len(a.history)-1, gradient, height)
	steps = a.planes.solveMaster(a.stepSize) + 3*len(a.planes)*len(gradient)
	copy(a.Point, a.Centre)
	a.predicted, a.gap = 0, target-a.Best
	for _, p := range a.planes {
		if p.weight > 0 {
			a.predicted += float64(p.weight * (p.height + float64(a.stepSize*p.overlap)))
			addScaled(a.Point, float64(a.stepSize*p.weight), p.gradient)
		}
	}
	return steps
}

// rise returns how much a plane gains from Centre to Point.
func (a *Ascent) rise(gradient []float64) float64 {
	sum := 0.0
	for i, g := range gradient {
		sum += float64(g * (a.Point[i] - a.Centre[i]))
	}
	return sum
}

// Stalled reports whether the last steps closed less than a share of the distance to the target.
func (a *Ascent) Stalled(steps int, share float64) bool {
	last := len(a.history) - 1
	return last >= steps && a.Best-a.history[last-steps] <= share*a.gap
}

// Blend is primal recovery: the planes' weights combine the relaxed solutions into nearly the best
// fractional one. Given a trait of each step's solution, it returns its mean and mean deviation there.
func (a *Ascent) Blend(traits []float64) (mean, deviation float64) {
	for _, p := range a.planes {
		mean += float64(p.weight * traits[p.step])
	}
	for _, p := range a.planes {
		deviation += float64(p.weight * math.Abs(traits[p.step]-mean))
	}
	return mean, deviation
}

func dot(a, b []float64) float64 {
	sum := 0.0
	for i, x := range a {
		sum += float64(x * b[i])
	}
	return sum
}

func addScaled(to []float64, scale float64, from []float64) {
	for i, x := range from {
		to[i] += float64(scale * x)
	}
}
