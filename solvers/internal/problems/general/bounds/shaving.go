package bounds

import (
	"math/bits"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
)

const (
	mostShavedSteps   = 2500        // beyond these, one pass takes seconds
	mostShavedTasks   = 300         // on one machine, since edge finding is quadratic
	shavingStallLimit = 900_000_000 // steps of effort with no gain
	levelsInGap       = 6           // a level far below the limit falls quickly, and one just above it never does
	finestLevel       = 10_000      // a gain below this part of the horizon is not worth a trial
	firstCut, lastCut = 2, 6        // a slice is first a quarter of a window's slack, and at last a sixty-fourth
)

// A shaver is a destructive bound (Klein and Scholl, 1999): it supposes that a peak keeps within a
// level, and seeks a contradiction. It does so by shaving: a slice of a window, or a machine, goes if
// propagation refutes the step's running there (Carlier and Pinson, 1994; Martin and Shmoys, 1996).
type shaver struct {
	*propagator
	prover   *prover
	peak     *peak
	saved    []window
	ceiling  int64 // the lowest level that is known to stand
	bisected bool  // propagation alone refutes no more
	gainedAt int   // the effort at the last gain

	trying bool
	level  int64 // on trial
	cut    int   // how often a slack is halved to make a slice
	next   int   // the step to shave
	calm   int   // how many in a row have lost nothing
}

func (p *prover) shaving() func() bool {
	const widest = 64 // modes that fit in a window
	if len(p.peaks) == 0 || len(p.Steps) > mostShavedSteps || slices.ContainsFunc(p.Steps, func(s model.Step) bool { return len(s.Modes) > widest }) {
		return nil
	}
	propagator := p.newPropagator()
	if slices.ContainsFunc(propagator.sorted, func(steps [2][]int) bool { return len(steps[0]) > mostShavedTasks }) {
		return nil
	}
	var turns []func() bool
	for _, peak := range p.peaks {
		s := &shaver{propagator: propagator, prover: p, peak: peak, saved: make([]window, len(p.Steps)), ceiling: never}
		turns = append(turns, s.turn)
	}
	return inTurn(turns)
}

func (s *shaver) turn() bool {
	before, again := s.effort, true
	if !s.trying {
		again = s.chooseLevel()
	} else if !s.shaveNext() {
		s.refuted()
	}
	s.prover.run.Spend(s.effort - before + 50)
	return again && s.effort-s.gainedAt < shavingStallLimit
}

func (s *shaver) refuted() { s.peak.level, s.trying, s.gainedAt = s.level+1, false, s.effort }

// chooseLevel begins the next trial, and reports whether there is one.
func (s *shaver) chooseLevel() bool {
	ends := s.prover.incumbent()
	reached, resolution := s.peak.of(ends), slices.Max(ends)/finestLevel
	if s.ceiling = min(s.ceiling, reached); s.ceiling == reached && s.peak.level < reached {
		resolution = min(resolution, reached-s.peak.level-1) // the last tick may be a proof
	}
	gap := s.ceiling - s.peak.level
	switch {
	case gap <= resolution && s.bisected:
		return false
	case gap <= resolution:
		s.bisected, s.ceiling = true, never
		return true
	case s.bisected:
		s.level = s.peak.level + max(gap/levelsInGap, resolution)
	default:
		s.level = s.peak.level + gap/2
	}
	s.trying, s.cut, s.calm, s.gainedAt = s.bisected, firstCut, 0, max(s.gainedAt, s.effort-shavingStallLimit/2)
	if !s.suppose(s.peak, s.level) || s.overloaded() {
		s.refuted()
	} else if !s.bisected {
		s.ceiling = s.level
	}
	return true
}

// shaveNext shaves one step, and reports whether the level still stands.
func (s *shaver) shaveNext() bool {
	step := s.next
	before := s.windows[step]
	if !s.shaveMachines(step) || !s.shaveStart(step) || !s.shaveEnd(step) {
		return false
	}
	if s.next, s.calm = (step+1)%len(s.Steps), s.calm+1; s.windows[step] != before {
		s.calm = 0
	}
	if s.calm == len(s.Steps) {
		if s.cut, s.calm = s.cut+2, 0; s.cut > lastCut {
			s.ceiling, s.trying = s.level, false
		}
	}
	return s.next > 0 && s.trying || !s.overloaded()
}

// allows reports whether propagation lets a step run within a slice of its window.
func (s *shaver) allows(step int, slice window) bool {
	copy(s.saved, s.windows)
	s.narrow(step, slice)
	alive := s.settle()
	s.windows, s.saved, s.effort = s.saved, s.windows, s.effort+len(s.windows)
	return alive
}

func (s *shaver) keep(step int, rest window) bool {
	s.narrow(step, rest)
	return s.settle()
}

func (s *shaver) shaveMachines(step int) bool {
	for rest := s.windows[step].open; rest != 0 && bits.OnesCount64(s.windows[step].open) > 1; rest &= rest - 1 {
		if mode := rest & -rest; !s.allows(step, window{0, never, mode}) && !s.keep(step, window{0, never, ^mode}) {
			return false
		}
	}
	return true
}

func (s *shaver) shaveStart(step int) bool {
	for {
		w := s.windows[step]
		end, _ := s.span(step, func(o model.Mode) int64 { return s.Machines[o.Machine].Finish(w.early, o.Duration) })
		end += (w.late - end) >> s.cut
		if !awaited(-w.late) || s.allows(step, endsBy(end)) {
			return true
		}
		start, _ := s.span(step, func(o model.Mode) int64 { return s.latestStart(o, end) })
		if !s.keep(step, startsFrom(start+1)) {
			return false
		}
		if s.windows[step] == w { // a slower machine may still start there
			return true
		}
	}
}

func (s *shaver) shaveEnd(step int) bool {
	for {
		w := s.windows[step]
		_, start := s.span(step, func(o model.Mode) int64 { return s.latestStart(o, w.late) })
		start -= (start - w.early) >> s.cut
		if !awaited(-w.late) || s.allows(step, startsFrom(start)) {
			return true
		}
		_, end := s.span(step, func(o model.Mode) int64 { return s.Machines[o.Machine].Finish(start-1, o.Duration) })
		if !s.keep(step, endsBy(end)) {
			return false
		}
		if s.windows[step] == w {
			return true
		}
	}
}

// span returns the least and greatest of some time over the open modes of a step.
func (s *shaver) span(step int, time func(model.Mode) int64) (least, greatest int64) {
	least, greatest = never, -never
	for open := s.windows[step].open; open != 0; open &= open - 1 {
		t := time(s.Steps[step].Modes[bits.TrailingZeros64(open)])
		least, greatest = min(least, t), max(greatest, t)
	}
	return least, greatest
}

// overloaded reports whether some pool has no room for its steps within their windows.
func (s *shaver) overloaded() bool {
	heads, tails := make([]int64, len(s.Steps)), make([]int64, len(s.Steps))
	for step, w := range s.windows {
		heads[step], tails[step] = w.early, s.level-w.late
	}
	for _, pool := range s.pools {
		s.effort += 2000 + 300*len(pool.steps)
	}
	return s.poolsLevel(heads, tails) > s.level
}
