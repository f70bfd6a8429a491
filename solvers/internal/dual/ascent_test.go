package dual

import (
	"math"
	"testing"
)

func TestAscentNearsTheTopOfAPyramid(t *testing.T) {
	const top = 50.0
	ascent, gradient := NewAscent(make([]float64, 20), 10), make([]float64, 20)
	for range 1000 {
		value := top
		for i, x := range ascent.Point {
			slope := float64(i + 1)
			value, gradient[i] = value-slope*math.Abs(x-float64(i)), math.Copysign(slope, float64(i)-x)
		}
		ascent.Step(value, gradient, top+10)
	}
	if ascent.Best > top || ascent.Best < top-1 || !ascent.Stalled(100, 0.01) {
		t.Errorf("reached %v of %v", ascent.Best, top)
	}
}

func TestBlendFindsTheMixtureAtAKink(t *testing.T) {
	// The top of min(3x, 4 − x) mixes a quarter of the first solution with three quarters of the second.
	ascent, traits := NewAscent([]float64{-5}, 10), []float64(nil)
	for range 60 {
		value, slope, trait := 3*ascent.Point[0], 3.0, 100.0
		if other := 4 - ascent.Point[0]; other < value {
			value, slope, trait = other, -1, 20
		}
		traits = append(traits, trait)
		ascent.Step(value, []float64{slope}, 10)
	}
	if mean, deviation := ascent.Blend(traits); math.Abs(mean-40) > 1 || math.Abs(deviation-30) > 1 {
		t.Errorf("the mean is %v and the deviation %v", mean, deviation)
	}
}
