package bounds

import (
	"math"
	"slices"
)

const (
	firstStride, shortestStride = 0.2, 0.002 // as shares of the way to the target
	lengthen, shorten           = 1.05, 0.66
	strideStallLimit            = 8    // rounds with no gain before the stride is shortened
	newestShare                 = 0.25 // of a subgradient in the direction
)

// A climber is the deflected subgradient method: it maximises a concave function of prices that are not
// negative, along a running mean of the subgradients (Camerini, Fratta and Maffioli, 1975). A capacity relaxation
// has too many prices for a bundle method.
type climber struct {
	point []float64 // where to evaluate next; once done, the best
	done  bool

	summit, direction  []float64
	best, stride       float64
	rounds, most, idle int
}

func newClimber(start []float64, rounds int) *climber {
	return &climber{point: start, summit: slices.Clone(start), direction: make([]float64, len(start)), best: math.Inf(-1), stride: firstStride, most: rounds}
}

// step takes the value and a subgradient at the point, and a whole value that the function does not exceed.
func (c *climber) step(value float64, gradient []float64, target float64) {
	if c.rounds, c.idle = c.rounds+1, c.idle+1; value > c.best {
		c.best, c.idle, c.stride = value, 0, min(c.stride*lengthen, 1)
		copy(c.summit, c.point)
	} else if c.idle%strideStallLimit == 0 {
		c.stride *= shorten
	}
	share, norm := max(newestShare, 1/float64(c.rounds)), 0.0
	for i, g := range gradient {
		c.direction[i] += float64(share * (g - c.direction[i]))
		if d := c.direction[i]; d > 0 || c.point[i] > 0 {
			norm += float64(d * d)
		}
	}
	if c.done = c.rounds >= c.most || c.stride < shortestStride || norm == 0 || c.best > target-1; c.done {
		copy(c.point, c.summit)
		return
	}
	length := c.stride * (target - c.best) / norm
	for i, d := range c.direction {
		c.point[i] = max(c.point[i]+float64(length*d), 0)
	}
}
