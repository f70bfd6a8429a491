package factories

import (
	"math"

	"github.com/escala-sched/escala/solvers/internal/dual"
)

// refutes maximises the Lagrangian dual of the configuration LP, and reports whether that closes the node. Each
// job has a price, and each machine solves a knapsack within the trial makespan. If together they earn
// less than the price of all jobs, no schedule is that short.
func (t *tree) refutes(maxStallIterations int) bool {
	const (
		planes, maxSteps = 16, 25 // small, as every node runs an ascent; the steps are for each of max stall iterations
		stall            = 0.05   // the least share of the way that counts as progress
		aim              = 1e-3   // how far past zero the ascent aims, as a share of the mean price
	)
	ascent := dual.NewAscent(t.prices, planes)
	for step := 0; step < maxSteps*maxStallIterations && !ascent.Stalled(maxStallIterations, stall); step++ {
		shortfall, scale := t.evaluate(ascent.Point, max(1/float64(step+1), 2/float64(maxStallIterations+2)))
		if shortfall > float64(noise*scale) || t.run.Stopped() {
			copy(t.prices, ascent.Point)
			return true
		}
		for _, l := range t.losses { // reduced-cost fixing
			if l.amount > float64(noise*scale)-shortfall {
				t.ban(l.cell)
			}
		}
		if t.projectGradient() {
			break
		}
		t.run.Spend(ascent.Step(shortfall, t.gradient, float64(float64(aim*scale)/float64(t.jobs))))
		t.takeTurns()
		if t.overfull() {
			return true
		}
	}
	copy(t.prices, ascent.Centre)
	return false
}

// evaluate returns by how much the machines earn less than the open jobs' prices, and the size of
// those prices. It fills the gradient, and blends the machines' choices into shares.
func (t *tree) evaluate(prices []float64, blend float64) (shortfall, scale float64) {
	for j, price := range prices {
		if t.gradient[j] = 0; t.fixed[j] < 0 {
			t.gradient[j], shortfall, scale = 1, shortfall+price, scale+math.Abs(price)
		}
	}
	t.losses = t.losses[:0]
	s := &t.knapsack
	for k, queue := range t.queues {
		s.items, s.capacity = s.items[:0], t.trial-t.fixedLoads[k]
		for _, job := range queue {
			j := int(job)
			if cell := t.cell(j, k); !t.banned[cell] && t.fixed[j] < 0 {
				t.shares[cell] *= 1 - blend
				if size := t.durations[cell]; size > s.capacity {
					t.ban(cell)
				} else if prices[j] > 0 {
					s.items = append(s.items, item{job: j, size: size, price: prices[j]})
				}
			}
		}
		earned := s.solve()
		shortfall -= earned
		for _, i := range s.chosen {
			j := s.items[i].job
			t.gradient[j]--
			t.shares[t.cell(j, k)] += blend
		}
		for _, it := range s.items {
			if it.forced < earned {
				t.losses = append(t.losses, loss{t.cell(it.job, k), earned - it.forced})
			}
		}
		if !t.run.Spend(s.steps + 2*len(queue) + 20*len(s.items)) {
			break
		}
	}
	return shortfall, scale
}

// A loss is how much less a machine earns, at least, if it must take a job.
type loss struct {
	cell   int
	amount float64
}

// projectGradient keeps the sum of the prices, or they would all fall to zero, where the dual says
// nothing. It reports whether there is no direction left of ascent.
func (t *tree) projectGradient() (flat bool) {
	sum, open := 0.0, 0.0
	for j, g := range t.gradient {
		if t.fixed[j] < 0 {
			sum, open = sum+g, open+1
		}
	}
	flat = true
	for j := range t.gradient {
		if t.fixed[j] < 0 {
			t.gradient[j] -= sum / open
			flat = flat && t.gradient[j] == 0
		}
	}
	return flat
}
