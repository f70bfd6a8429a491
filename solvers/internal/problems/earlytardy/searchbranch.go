package earlytardy

const (
	// fewPairs is where a network's stronger bound starts to repay its dearer steps.
	fewPairs = 4_000_000
	// firstVisitWidth is the widest beam that a branch gets before every other has had one.
	firstVisitWidth = 256
	// visitGrowth is how much a later visit widens it: enough to repay building the network again.
	visitGrowth = 8

	// coreAbove is the share of the incumbent's cost that a bound must reach for its cheapest states to be a good guess.
	coreAbove = 0.985
	// corePairs keeps a core's network quick, yet seldom without a whole schedule.
	corePairs = 2_000_000
	// coreSteps allows three fixes. A core proves nothing, so its dual need not converge.
	coreSteps = 3 * fixEvery
	// Each cut keeps coreShrink of the gap. mostCoreCuts ends the cutting where too many states tie.
	coreShrink, mostCoreCuts = 0.7, 12
)

// searchBranch maximises the dual of the paths, and then splits the branch or hands it to the network.
func (s *solver) searchBranch(b *branch) {
	p := newPaths(s.data, b)
	if p == nil {
		b.width = exhausted
		return
	}
	s.spend(2 * p.states)
	c := s.newDualAscent(b, p)
	b.multipliers = c.Centre
	var longest []float64
	probed := false
	for i := 0; c.step(); i++ {
		longest = append(longest, float64((p.loads.highest+1)*p.loads.resolution-1))
		if s.split(b, c.Ascent, longest, float64(p.loads.resolution)) {
			return
		}
		stalled := pathsStalled.holds(c.Ascent)
		if i%fixEvery != 0 && !stalled {
			continue
		}
		limit := c.fix()
		if i > 0 && p.states <= mostDominanceStates {
			s.fixByDominance(p, limit)
			limit = c.fix()
		}
		small := p.pairs() < fewPairs
		if !small && !probed && (stalled || slowedForCore.holds(c.Ascent) && c.Best > coreAbove*s.cutoff()) {
			s.searchCore(c.Centre, c.Best, p.clone())
			limit, probed = c.fix(), true
		}
		if stalled || small && i >= 2*fixEvery {
			if net := newNetwork(p, limit, s.run); net != nil {
				s.searchNetwork(b, net)
				return
			}
		}
		if stalled {
			b.width = exhausted
			return
		}
	}
}

// fixByDominance is long enough to count its own steps as it goes. The annealing catches up afterwards.
func (s *solver) fixByDominance(p *paths, limit float64) {
	p.fixByDominance(limit, s.run)
	s.spend(0)
}

// searchCore is a core heuristic: where a network of all that might beat the incumbent is too large, it
// searches the states of lowest reduced cost alone. A good schedule strays from the cheapest paths in
// many places, but seldom far in one. It proves nothing, and uses up p.
func (s *solver) searchCore(multipliers []float64, bound float64, p *paths) {
	room, limit := s.cutoff()-bound, 0.0
	for cuts := 0; cuts == 0 || cuts < mostCoreCuts && p.pairs() > corePairs && !s.run.Stopped(); cuts++ {
		room = float64(coreShrink * room)
		limit = bound - s.multiplierSum(multipliers) + room
		if s.fix(p, multipliers, limit); p.pairs() < 3*corePairs { // dominance may do the rest
			s.fixByDominance(p, limit)
			s.fix(p, multipliers, limit)
		}
	}
	if net := newNetwork(p, limit, s.run); net != nil {
		c, beam := s.newDualAscent(&branch{bound: bound, multipliers: multipliers}, net), newBeam(s, net)
		c.interleave(beam, 1, func() bool { return c.count >= coreSteps }, func() bool {
			least, fits := beam.widen()
			return !fits || least > s.cutoff()
		})
	}
}

// searchNetwork maximises the dual of a branch's network, and searches that with an ever wider beam. Unless
// the branch is the only one, it yields to the others once the beam is well past its last visit.
func (s *solver) searchNetwork(b *branch, net *network) {
	c, beam := s.newDualAscent(b, net), newBeam(s, net)
	beam.width = max(beam.width, b.width)
	enough := max(visitGrowth*b.width, firstVisitWidth)
	pass := func() (done bool) {
		bound, fits := beam.widen()
		s.raiseBranch(b, bound)
		if b.width = beam.width; !fits {
			b.width = exhausted
		}
		return !fits || b.bound > s.cutoff() || len(s.branches) > 1 && b.width > enough
	}
	for done := c.interleave(beam, 0, func() bool { return networkStalled.holds(c.Ascent) }, pass); !done; done = pass() {
		c.fix()
	}
}

// interleave takes steps, numbered from first, until they have converged. After each fix the beam makes
// passes until it has had its share. It reports whether a step or a pass ended the search before that.
func (c *dualAscent) interleave(b *beam, first int, converged, pass func() bool) (done bool) {
	const beamPercent = 70 // of the ascent's effort: less than all, as better multipliers make every later pass cheaper
	for i := first; !converged(); i++ {
		if !c.step() {
			return true
		}
		if i%fixEvery != 0 {
			continue
		}
		for c.fix(); 100*b.steps < beamPercent*c.steps; {
			if pass() {
				return true
			}
		}
	}
	return false
}
