package main

import "fmt"

// A comparison holds the candidate's result for one instance, and the best objective and gap of the baselines.
type comparison struct{ candidate, baseline result }

// compareResults compares the last result with all the others.
func compareResults(results []result) comparison {
	last := len(results) - 1
	c := comparison{candidate: results[last], baseline: results[0]}
	for _, r := range results[:last] {
		c.baseline = result{Objective: min(c.baseline.Objective, r.Objective), Gap: min(c.baseline.Gap, r.Gap)}
	}
	return c
}

// excess returns how far the candidate's objective is above the baseline's, in percent. Where the baseline reaches
// 0, any other objective counts as 100.
func (c comparison) excess() float64 {
	switch {
	case c.candidate.Objective == c.baseline.Objective:
		return 0
	case c.baseline.Objective == 0:
		return 100
	}
	return 100 * (c.candidate.Objective - c.baseline.Objective) / c.baseline.Objective
}

func (c comparison) String() string {
	return fmt.Sprintf("%+8.3f%%  gap %6.2f%% (baseline %6.2f%%)", c.excess(), 100*c.candidate.Gap, 100*c.baseline.Gap)
}

// A summary accumulates the comparisons of one problem.
type summary struct {
	count, regressionCount          int
	excessSum, maxExcess            float64
	candidateGapSum, baselineGapSum float64
}

// add counts a comparison, as a regression if its excess is above tolerance.
func (s *summary) add(c comparison, tolerance float64) {
	if s.count == 0 || c.excess() > s.maxExcess {
		s.maxExcess = c.excess()
	}
	if c.excess() > tolerance {
		s.regressionCount++
	}
	s.count++
	s.excessSum += c.excess()
	s.candidateGapSum += c.candidate.Gap
	s.baselineGapSum += c.baseline.Gap
}

func (s summary) String() string {
	count := float64(s.count)
	return fmt.Sprintf("mean excess %+.3f%%, worst %+.3f%%, ", s.excessSum/count, s.maxExcess) +
		fmt.Sprintf("%d of %d above the tolerance, ", s.regressionCount, s.count) +
		fmt.Sprintf("mean gap %.2f%% (baseline %.2f%%)", 100*s.candidateGapSum/count, 100*s.baselineGapSum/count)
}
