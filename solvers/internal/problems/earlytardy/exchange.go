package earlytardy

import "math/bits"

// An exchange is a CROSS-exchange (Taillard et al., 1997): it swaps two runs of slots, either of which may
// be empty, so it also inserts a job, moves a block or swaps two tails. On one machine, a comes before b.
type exchange struct{ a, b span }

// A span is the slots from..to−1 of a machine.
type span struct{ machine, from, to int }

func (s span) length() int { return s.to - s.from }

// runLengths holds the pairs of lengths to exchange, each as often as it is worth trying.
var runLengths = [16][2]uint8{
	{1, 0}, {1, 0}, {1, 0}, {1, 0}, {1, 0}, {1, 1}, {1, 1}, {1, 1},
	{1, 1}, {1, 1}, {2, 0}, {2, 1}, {1, 2}, {2, 2}, {3, 0}, {3, 2},
}

// draw picks a random exchange, most often between places that are near in time. It reports false
// if the places do not exist.
func (s *annealer) draw(e *exchange) bool {
	dice, more := s.run.Rand.Uint64(), s.run.Rand.Uint64()
	machine := int(more & 0xffffffff * uint64(len(s.machineSequences)) >> 32)
	own := s.machineSequences[machine]
	lengths := runLengths[dice&15]
	from := 1 + int(more>>32*uint64(len(own)-1)>>32)
	e.a = span{machine, from, from + int(lengths[0])}
	if e.a.to > len(own) {
		return false
	}
	// Distances are log-uniform: each doubling of the reach is as likely as the one before.
	reach := dice >> 4 & 255 * uint64(bits.Len(uint(len(own)))+1) >> 8
	distance := int(dice >> 12 & (1<<reach - 1))
	backwards := dice>>32&1 == 0
	if len(s.machineSequences) == 1 || dice>>33&1 == 0 {
		if backwards {
			e.a, e.b = span{machine, from - distance - int(lengths[1]), from - distance}, e.a
		} else {
			e.b = span{machine, e.a.to + distance, e.a.to + distance + int(lengths[1])}
		}
		return e.a.from >= 1 && e.b.to <= len(own) && distance+int(lengths[1]) > 0
	}
	other := int(dice >> 48 * uint64(len(s.machineSequences)-1) >> 16)
	if other >= machine {
		other++
	}
	distance /= 2
	if backwards {
		distance = -distance
	}
	target := s.machineSequences[other]
	from = min(max(target.positionAt(own[from].start()+own[from].duration/2)+distance, 1), len(target))
	e.b = span{other, from, min(from+int(lengths[1]), len(target))}
	// Of 1,024 kinds, tail swaps get fewer on a long machine, as they cost its length; plain runs get the rest up to plainKinds.
	const tailWeight, tailOverhead, plainKinds = 4 * 1024, 32, 324
	switch kind := int(dice >> 35 & 1023); {
	case kind*(len(own)+tailOverhead) < tailWeight:
		e.a.to, e.b.to = len(own), len(target)
	case kind >= plainKinds && from < len(target): // runs of like duration disturb the rest least
		e.a.to = min(e.a.to+int(dice>>45&3), len(own))
		wanted := target[from-1].end + own[e.a.to-1].end - own[e.a.from-1].end
		for e.b.to = from; e.b.to < len(target) && target[e.b.to].end-target[e.b.to].duration/2 < wanted; {
			e.b.to++
		}
	}
	return true
}

// tryWithoutIdle makes the exchange on machines that never wait, if it costs no more than limit. Most
// exchanges fail on the tangents of the shifted slots, in O(1).
func (s *annealer) tryWithoutIdle(e *exchange, limit int64) (steps int) {
	a, b := s.machineSequences[e.a.machine], s.machineSequences[e.b.machine]
	startA, endA, startB, endB := a[e.a.from-1].end, a[e.a.to-1].end, b[e.b.from-1].end, b[e.b.to-1].end
	growth := (endB - startB) - (endA - startA) // of what follows a
	restA, restB := span{from: e.a.to, to: len(a)}, span{from: e.b.to, to: len(b)}
	shiftA := startB - startA
	if e.a.machine == e.b.machine {
		restA.to, restB.to = e.b.from, restB.from
		shiftA += growth
	}
	steps = 45 + 3*(e.a.length()+e.b.length())
	change := a.shiftCost(e.a.from, e.a.to, shiftA) + b.shiftCost(e.b.from, e.b.to, startA-startB)
	boundB := b.shiftBound(restB.from, restB.to, -growth)
	if change+a.shiftBound(restA.from, restA.to, growth)+boundB > limit {
		return steps
	}
	if growth != 0 {
		steps += 20 + 2*restA.length()
		if change += a.shiftCost(restA.from, restA.to, growth); change+boundB > limit {
			return steps
		}
		steps += 2 * restB.length()
		if change += b.shiftCost(restB.from, restB.to, -growth); change > limit {
			return steps
		}
	}
	for _, r := range s.rewrites(e) {
		l := s.machineSequences[r.machine].splice(r.from, r.to, r.jobs, s.data)
		s.machineSequences[r.machine] = l
		steps += 60 + 5*len(r.jobs) + 3*l.pack(r.from, r.from+len(r.jobs))
	}
	s.moved(change)
	return steps
}

// A rewrite puts other jobs in a span.
type rewrite struct {
	span
	jobs []int
	ends []int64
}

// rewrites spells an exchange out: one rewrite for each machine that it touches.
func (s *annealer) rewrites(e *exchange) []rewrite {
	a, b := s.machineSequences[e.a.machine], s.machineSequences[e.b.machine]
	first, second := &s.scratch[0], &s.scratch[1]
	first.span, first.jobs = e.a, b.appendJobs(first.jobs[:0], e.b.from, e.b.to)
	if e.a.machine == e.b.machine {
		first.to = e.b.to
		first.jobs = a.appendJobs(a.appendJobs(first.jobs, e.a.to, e.b.from), e.a.from, e.a.to)
		return s.scratch[:1]
	}
	second.span, second.jobs = e.b, a.appendJobs(second.jobs[:0], e.a.from, e.a.to)
	return s.scratch[:]
}
