package parallel

// A landscape is what the annealing minimises in place of the cost: an energy that is a sum over
// machineSequences, and that slopes where the cost is flat.
type landscape struct {
	makespan, worst softMax
	thrift          float64 // the price of a tick of work, since time saved anywhere may make room for a late job
	frugality       float64 // the same for a typical job, in temperatures, so that it fades as a round cools
}

// MachineSequences feel the price of a maximum from some way below it: so many times what the heat lets a machine sequence's
// end wander, but no more than a few jobs, lest it turn into a mean.
const softness, softestJobs = 16, 2

func (s *landscape) energy(t *tally) float64 {
	energy := t.cost + float64(s.thrift*float64(t.work))
	if s.makespan.price > 0 {
		energy += s.makespan.of(t.end)
	}
	if s.worst.price > 0 {
		energy += s.worst.of(t.worst)
	}
	return energy
}

// A softMax is a smoothed maximum (Nesterov, 2005): each machine sequence pays a Huber loss for what it has above a
// level, which is set so that their slopes add up to the price. MachineSequences near the top thus gain by
// shrinking too, and make room for the jobs of the one that is at it.
type softMax struct{ price, level, width, curvature float64 }

func (s *softMax) of(value int64) float64 {
	excess := float64(value) - s.level
	if excess <= 0 {
		return 0
	}
	if excess > s.width {
		return float64(s.price * (excess - float64(s.width/2)))
	}
	return float64(s.curvature * excess * excess)
}

// fit finds the level by projection onto a simplex (Michelot, 1986).
func (s *softMax) fit(a *annealer, temperature float64, value func(*slot) int64) {
	if s.price == 0 {
		return
	}
	m := float64(len(a.machineSequences))
	s.width = float64(m * min(softness*m*temperature/s.price, softestJobs*a.duration))
	s.level, s.curvature = -1, s.price/(2*s.width)
	for above := len(a.machineSequences) + 1; ; {
		count, sum := 0, 0.0
		for k := range a.machineSequences {
			if v := float64(value(a.machineSequences[k].last())); v > s.level {
				count, sum = count+1, sum+v
			}
		}
		if a.steps += stepsPerSequence * len(a.machineSequences); count >= above || count == 0 {
			return
		}
		above, s.level = count, (sum-s.width)/float64(count)
	}
}

// reshape fits the landscape to a temperature and to the machine sequences as they stand.
func (a *annealer) reshape(temperature float64) {
	a.thrift = a.frugality * temperature / a.duration
	a.makespan.fit(a, temperature, func(s *slot) int64 { return s.end })
	a.worst.fit(a, temperature, func(s *slot) int64 { return s.worst })
	for k := range a.machineSequences {
		a.machineSequences[k].energy = a.energy(&a.machineSequences[k].last().tally)
	}
	a.steps += 2 * stepsPerSequence * len(a.machineSequences)
}
