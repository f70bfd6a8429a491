package search

import "math"

const (
	// minCompeteShare is what a search keeps beside the share of 1 that all divide by their gains, so that one whose
	// gains come late, as at the end of an annealing round, can still show them.
	minCompeteShare = 0.2
	// Gains lose half their weight whenever the steps so far have grown by this factor.
	gainHalfLife = 1.25
)

// A competitor is a search with the recent decrease of the objective that it has caused.
type competitor struct {
	turn    func() bool
	gain    float64
	charged float64 // its steps, each divided by its share at the time
}

// Compete returns a turn that runs one of several searches, by adaptive operator selection: each gets steps in
// proportion to how much it has recently improved the incumbent. It is done when all of them are.
func (r *Run) Compete(turns ...func() bool) (turn func() bool) {
	competitors := make([]*competitor, len(turns))
	for i := range turns {
		competitors[i] = &competitor{turn: turns[i]}
	}
	nextDecay := 0.0
	return func() bool {
		index, totalGain := 0, math.SmallestNonzeroFloat64
		isDecayDue := float64(r.steps) >= nextDecay
		for i, c := range competitors {
			if isDecayDue {
				c.gain, nextDecay = float64(c.gain/2), gainHalfLife*float64(r.steps)
			}
			totalGain += c.gain
			if c.charged < competitors[index].charged {
				index = i
			}
		}
		next, steps, objective := competitors[index], r.steps, r.Objective()
		if !next.turn() {
			competitors = append(competitors[:index], competitors[index+1:]...)
		}
		next.charged += float64(r.steps-steps) / (minCompeteShare + next.gain/totalGain)
		if !math.IsInf(objective, 1) {
			next.gain += objective - r.Objective()
		}
		return len(competitors) > 0
	}
}
