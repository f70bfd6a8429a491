package earlytardy

import (
	"cmp"
	"math"
	"slices"
)

const (
	crossers          = 16 // candidates on each side: few, so that random picks are good ones
	shortestCrossed   = 30 // the fewest slots for which exchanges alone do not do as well
	crossTriesPerSlot = 8  // most sets are unbalanced, and a survey is too dear to waste
	imbalanceParts    = 4  // the sides may differ by one such part of a mean duration, which shifts the rest little
	nearParts         = 8  // a crossing within one such part of the machine is left to the exchanges
)

// A crossing takes a job to the best place on the other side of its due date.
type crossing struct {
	from, before     int   // its position, and that of the slot to go in front of
	duration, regret int64 // regret prices the shifted slots by their tangents
}

// A crosser makes compound insertions: a few early jobs become late, and as much late work early, at once.
// Where due dates cluster, a single insertion fails: it would shift the whole cluster off its dates.
type crosser struct {
	*annealer
	sides  [2][]crossing // forwards, backwards
	chosen []crossing
	order  []int
}

// try makes one balanced set of crossings on a random machine, if it finds one that the temperature allows.
func (c *crosser) try(temperature float64) {
	rand := c.run.Rand
	machine := rand.Intn(len(c.machineSequences))
	l := c.machineSequences[machine]
	if len(l) < shortestCrossed || len(l) > 2*longestSequence {
		c.run.Spend(5000)
		return
	}
	c.survey(l)
	tolerance := c.total / int64(imbalanceParts*len(c.jobs))
	for tries := crossTriesPerSlot * len(l); tries > 0 && len(c.sides[0]) > 0 && len(c.sides[1]) > 0 && c.run.Spend(40); tries-- {
		if imbalance := c.choose(); max(imbalance, -imbalance) > int64(float64(tolerance)*rand.Float()) {
			continue
		}
		from, change := c.evaluate(l)
		if c.run.Spend(100 + 5*len(c.order)); change <= int64(temperature*rand.Exponential()) {
			l.splice(from, from+len(c.order), c.order, c.data).pack(from, from+len(c.order))
			c.moved(change)
			return
		}
	}
}

// survey finds the jobs that lose least, for their duration, by crossing.
func (c *crosser) survey(l machineSequence) {
	c.sides[0], c.sides[1] = c.sides[0][:0], c.sides[1][:0]
	for from := 1; from < len(l); from++ {
		s, best, side := &l[from], crossing{from: from, regret: math.MaxInt64}, 0
		if s.end < s.due {
			for to := max(l.positionAt(s.due), from+1); to < len(l); to++ {
				if regret := s.cost(l[to].end) + l.shiftBound(from+1, to+1, -s.duration); regret < best.regret {
					best.before, best.regret = to+1, regret
				}
			}
		} else {
			for to := min(l.positionAt(s.due-s.duration), from-1); to >= 1; to-- {
				if regret := s.cost(l[to-1].end+s.duration) + l.shiftBound(to, from, s.duration); regret < best.regret {
					best.before, best.regret, side = to, regret, 1
				}
			}
		}
		if best.before > 0 && s.duration > 0 {
			best.duration, best.regret = s.duration, best.regret-s.cost(s.end)
			c.sides[side] = append(c.sides[side], best)
		}
	}
	for i, side := range c.sides {
		side = slices.DeleteFunc(side, func(x crossing) bool { return max(x.before-x.from, x.from-x.before) < len(l)/nearParts })
		slices.SortStableFunc(side, func(x, y crossing) int {
			return cmp.Compare(float64(x.regret)/float64(x.duration), float64(y.regret)/float64(y.duration))
		})
		c.sides[i] = side[:min(len(side), crossers)]
	}
	c.run.Spend(len(l) * (150 + len(l)))
}

// choose picks one or two crossings each way, favouring the best, and returns how much more work goes forwards.
func (c *crosser) choose() (imbalance int64) {
	c.chosen = c.chosen[:0]
	for i, side := range c.sides {
		first, second := c.run.Rand.Intn(len(side)), c.run.Rand.Intn(len(side))
		picks := [2]int{min(first, second), c.run.Rand.Intn(len(side))}
		for k, pick := range picks[:1+(first+second)%2] {
			if k == 0 || pick != picks[0] {
				c.chosen = append(c.chosen, side[pick])
				imbalance += int64(1-2*i) * side[pick].duration
			}
		}
	}
	return imbalance
}

// evaluate leaves in c.order the jobs from a position on as the chosen crossings rearrange them, and returns the change in cost.
func (c *crosser) evaluate(l machineSequence) (from int, change int64) {
	c.order, from = c.order[:0], len(l)
	for _, x := range c.chosen {
		from = min(from, x.from, x.before)
	}
	end := l[from-1].end
	place := func(s *slot) {
		end += s.duration
		c.order, change = append(c.order, s.index), change+s.cost(end)-s.cost(s.end)
	}
	for at := from; ; at++ {
		next, leaves := len(l)+1, false
		for _, x := range c.chosen {
			if x.before == at {
				place(&l[x.from])
			}
			leaves = leaves || x.from == at
			for _, event := range [...]int{x.from, x.before} {
				if event > at {
					next = min(next, event)
				}
			}
		}
		if at < len(l) && !leaves {
			place(&l[at])
		}
		if next > len(l) {
			return from, change
		}
		for at+1 < next {
			at++
			place(&l[at])
		}
	}
}
