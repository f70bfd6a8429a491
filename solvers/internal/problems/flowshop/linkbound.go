package flowshop

import (
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/dual"
)

const (
	mostJobsToLink                = 256 // the links take up to 2n³ bytes
	linkPlanes                    = 12
	longestLink                   = math.MaxUint16 // in its position's quanta
	keptGain                      = 0.65           // the share of a corner's mean gain that well-chosen neighbours cannot avoid
	linkStallLimit, leastLinkGain = 15, 0.004      // the ascent ends when so many steps close no more of the gap
)

// A linkBound is the Lagrangian dual of a time-dependent travelling salesman problem (Picard and Queyranne, 1978).
// Prices alone fix each path before the jobs are known. But a path that moves on by one position and one machine
// can take the longer way round that corner, which adds half the difference of two durations to their mean. That gain
// is the cost of a link between neighbours. Relaxing "each job once" then leaves a shortest path over the positions.
type linkBound struct {
	*solver
	dualBound *dualBound
	ascent    *dual.Ascent
	quanta    []float64  // by position: the unit of the links that lead to it, which are rounded down
	links     [][]uint16 // by position and job before it, then job; made when first needed
	lags      []int32    // by position and job before it: its path's excess over the best, in quanta
	lengths   []float64  // by job: of the best path that ends in it at the position in hand
	arrivals  []int32    // by job: the least lag plus link
	gradient  []float64
}

// priceCorners lets the paths go the longer way round each corner, by a gain that is the same for all jobs.
func (f *frankWolfe) priceCorners() {
	f.cornerGain, f.cornerShares = keptGain*f.meanCornerGain(), make([]float64, f.n*f.m)
	f.current.corners, f.average.corners = make([]float64, (f.n+1)*f.m+1), make([]float64, (f.n+1)*f.m+1)
}

// newLinkBound starts from the assignment under prices with corners, which must not change while it is in use.
func (s *solver) newLinkBound(assignment *dualBound) *linkBound {
	gain := s.meanCornerGain()
	b := &linkBound{
		solver: s, dualBound: assignment, ascent: dual.NewAscent(row(assignment.least, 0, s.n), linkPlanes), quanta: make([]float64, s.n), links: make([][]uint16, s.n*s.n),
		lags: make([]int32, s.n*s.n), lengths: make([]float64, s.n), arrivals: make([]int32, s.n), gradient: make([]float64, s.n),
	}
	for i := range b.quanta {
		paths := 0.0
		for _, price := range row(assignment.corners, i, s.m) {
			paths += price
		}
		b.quanta[i] = max(gain*paths, 1e-3) / longestLink // links are cut off at their mean, which leaves fewer jobs worth following
	}
	return b
}

// meanCornerGain estimates what a corner gains between two jobs drawn at random.
func (d *data) meanCornerGain() float64 {
	sum := 0.0
	for j := range d.n {
		before, job := d.job((j+1)%d.n), d.job(j)
		for k := 1; k < d.m; k++ {
			sum += math.Abs(float64(before[k] - job[k-1]))
		}
	}
	return sum / float64(2*d.n*max(d.m-1, 1))
}

// turnCorner adds to the paths through an operation those that go on round a corner, and sends a share back round
// the corner before. It returns the rest, and the operation's price, with half of each corner that passes it by.
func (f *frankWolfe) turnCorner(i, k int, flow float64) (rest, price float64) {
	corners, at := f.current.corners, i*f.m+k
	flow += corners[at+f.m+1] // the first machine's corners are 0, so the last machine needs no test
	corners[at] = float64(flow * f.cornerShares[at])
	return flow - corners[at], flow + float64((corners[at+1]+corners[at+f.m])/2)
}

// raise ascends until the bound stalls.
func (b *linkBound) raise() {
	for !b.ascent.Stalled(linkStallLimit, leastLinkGain) {
		bound, ok := b.shortestPath(b.ascent.Point)
		if !ok {
			return
		}
		b.run.Raise(b.scale.Number(b.integerBound(bound)))
		b.run.Spend(b.ascent.Step(bound, b.gradient, float64(b.bestCost)))
	}
}

// shortestPath returns the bound when each job is paid a reward for each visit, and sets the gradient.
func (b *linkBound) shortestPath(rewards []float64) (bound float64, ok bool) {
	for i := range b.n {
		clear(b.arrivals)
		if i > 0 {
			least := slices.Min(b.lengths)
			if bound += least; !b.run.Spend(b.arrive(i, least)) {
				return 0, false
			}
		}
		for j, charge := range row(b.dualBound.charges, i, b.n) {
			b.lengths[j] = float64(float64(b.arrivals[j])*b.quanta[i]) + charge - rewards[j]
		}
		bound += rewards[i] - float64(b.dualBound.tardy[i]*float64(b.due))
		b.gradient[i] = 1
	}
	least := slices.Min(b.lengths)
	j := slices.Index(b.lengths, least)
	for i := b.n - 1; i > 0; i-- {
		b.gradient[j]--
		j = b.before(i, j)
	}
	b.gradient[j]--
	return bound + least, true
}

// arrive finds the best way into each job at position i, and returns the effort. A job that lags by the longest
// link leads nowhere sooner than the best does.
func (b *linkBound) arrive(i int, least float64) (steps int) {
	arrivals, lags := b.arrivals, row(b.lags, i, b.n)
	for j := range arrivals {
		arrivals[j] = longestLink
	}
	for a, length := range b.lengths {
		lag := int32(min((length-least)/b.quanta[i], longestLink))
		if lags[a] = lag; lag == longestLink {
			continue
		}
		if b.links[i*b.n+a] == nil {
			b.links[i*b.n+a], steps = b.linksFrom(i, a), steps+b.steps(b.n)
		}
		for j, link := range b.links[i*b.n+a][:len(arrivals)] {
			arrivals[j] = min(arrivals[j], lag+int32(link))
		}
		steps += b.n
	}
	return steps + 15*b.n
}

// linksFrom prices each job at position i behind job a.
func (b *linkBound) linksFrom(i, a int) []uint16 {
	p, links, scale := b.dualBound.prices, make([]uint16, b.n), 0.5/b.quanta[i]
	corners, before := row(p.corners, i, b.m)[1:], row(p.times, a, b.m)[1:]
	for j := range links {
		gain := 0.0
		for k, duration := range row(p.times, j, b.m)[:len(corners)] {
			gain += float64(corners[k] * math.Abs(before[k]-duration))
		}
		links[j] = uint16(min(gain*scale, longestLink))
	}
	links[a] = longestLink
	return links
}

// before returns the job before job j at position i, on the shortest path.
func (b *linkBound) before(i, j int) (best int) {
	least := int32(math.MaxInt32)
	for a, lag := range row(b.lags, i, b.n) {
		if lag < min(least, longestLink) && lag+int32(b.links[i*b.n+a][j]) < least {
			best, least = a, lag+int32(b.links[i*b.n+a][j])
		}
	}
	return best
}
