package factories

import "math"

const (
	minGain = 1e-6 // above rounding noise, so that a chain which changes nothing is not taken
	// A search for a chain ends after minLinks and half a link for each job, since raising a penalty then helps more.
	minLinks, maxLinks = 200, 6000
	linksPerStart      = 4 // leaves most links for the chains to grow by
)

// A link of an ejection chain ejects a job from its machine, where the job of the link before takes its place.
type link struct {
	job, before int     // before is −1 at the start of a chain
	gain        float64 // of the chain so far, with this job unassigned
}

// improve is an ejection chain search (Glover, 1996): it applies a chain from machine k that lowers the cost,
// if it finds one. Chains grow breadth first, under Lin and Kernighan's gain criterion.
func (s *localSearch) improve(k int) (found bool) {
	s.links = s.links[:0]
	machineSequence := s.machineSequences[k]
	first := s.run.Rand.Intn(len(machineSequence))
	for i := range min(len(machineSequence), cap(s.links)/linksPerStart) {
		j := machineSequence[(first+i)%len(machineSequence)]
		if gain := s.held[j].reducedCost + s.penalty(k, s.loads[k]) - s.penalty(k, s.loads[k]-s.held[j].duration); gain > minGain {
			s.links = append(s.links, link{j, -1, gain})
		}
	}
	steps := 20 + 10*len(s.links)
	for at := 0; at < len(s.links) && !found && s.run.Spend(steps); at++ {
		steps = (5 + 2*s.lookupCost) * s.trace(at, 1)
		to, gain, effort := s.extend(at)
		s.trace(at, -1)
		if steps, found = steps+effort, to >= 0; found {
			s.apply(at, to, gain)
		}
	}
	for _, l := range s.links {
		s.gains[l.job] = 0
	}
	s.run.Spend(steps + 5*len(s.links))
	return found
}

// trace enters the chain that ends at a link in ejected and changes, or with a sign of −1 takes it
// out again. It returns the chain's length.
func (s *localSearch) trace(at int, sign int64) (length int) {
	for to := -1; at >= 0; at, length = s.links[at].before, length+1 {
		j := s.links[at].job
		if to >= 0 {
			s.changes[to] += sign * s.duration(j, to)
		}
		to = s.held[j].machine
		s.changes[to] -= sign * s.held[j].duration
		s.ejected[j] = sign > 0
	}
	return length
}

// extend returns a machine on which the link's job ends the chain with a gain, or −1. On the way it
// adds a link for each job that this one could eject.
func (s *localSearch) extend(at int) (to int, gain float64, steps int) {
	l := s.links[at]
	for _, o := range s.options[l.job] {
		k := o.machine
		if gain = l.gain - o.reducedCost; gain <= minGain {
			break
		}
		if k == s.held[l.job].machine {
			continue
		}
		load := s.loads[k] + s.changes[k]
		gain += s.penalty(k, load)
		load += o.duration
		if closed := gain - s.penalty(k, load); closed > minGain {
			return k, closed, steps
		}
		if steps += 2 * s.lookupCost; len(s.links) < cap(s.links) {
			steps += (s.lookupCost - 1) * len(s.machineSequences[k])
			s.eject(at, k, load, gain)
		}
	}
	return -1, 0, steps
}

func (s *localSearch) eject(before, k int, load int64, gain float64) {
	for _, j := range s.machineSequences[k] {
		held := &s.held[j]
		if after := gain + held.reducedCost - s.penalty(k, load-held.duration); after > s.gains[j]+minGain && !s.ejected[j] && len(s.links) < cap(s.links) {
			s.gains[j] = after
			s.links = append(s.links, link{j, before, after})
		}
	}
}

func (s *localSearch) apply(at, to int, gain float64) {
	before := 0.0
	if s.run.Verify {
		before = s.cost()
	}
	for ; at >= 0; at = s.links[at].before {
		j := s.links[at].job
		from := s.machine[j]
		s.shift(j, to)
		to = from
	}
	if s.run.Verify && math.Abs(before-s.cost()-gain) > 1e-6*(1+before) {
		panic("a chain did not gain what it promised")
	}
}
