package parallel

const (
	shortBlock, longBlock = 3, 16
	nearSlots             = 3  // either way
	snugGaps              = 16 // around the place aimed at
)

// propose adds moves of one kind to the queue: one as a rule, but a draw may come to nothing and a sieve leave many.
func (a *annealer) propose(n *neighbourhood) {
	a.steps += stepsPerDraw
	at := a.places[a.movable[a.rand.Intn(len(a.movable))]]
	from, i := &a.machineSequences[at.machineSequence], int(at.slot)
	if n.critical && len(a.critical.slots) > 1 {
		from, i = a.critical, a.rand.Between(1, len(a.critical.slots)-1)
	}
	block, to := a.blockAt(from, i, n.size), from
	if n.across {
		if to = a.otherSequence(from, from.slots[i].job, n.action == sift); to == nil {
			return
		}
	}
	switch {
	case n.action == sift && n.across:
		a.siftTrades(block, to)
		return
	case n.action == sift:
		a.siftRotations(from, i)
		return
	}
	target := a.target(block, to, n.aim)
	if n.snug {
		target = a.snuggest(block, to, target, block)
	}
	m := move{block, piece{to, target, target}, target, block.from}
	switch {
	case n.action == tails:
		m.block.to, m.other.to = len(from.slots), len(to.slots)
	case n.action == swap && target < len(to.slots):
		m.other = a.blockAt(to, target, n.size)
		m.target = m.other.from
	case n.action == trade && len(to.slots) > 1:
		m.other = a.blockAt(to, a.rand.Between(1, len(to.slots)-1), single)
		m.back = a.target(m.other, from, n.aim)
	}
	a.queue = append(a.queue, m)
}

// blockAt draws a block that has slot i.
func (a *annealer) blockAt(l *machineSequence, i int, size size) piece {
	from, to := i, i+1
	switch size {
	case short:
		to += a.rand.Intn(shortBlock)
	case long:
		to += a.rand.Intn(longBlock)
	case familyRun:
		const left, right = 1, 2
		sides, family := min(a.rand.Between(1, 4), left|right), l.slots[i].family
		for sides&left != 0 && from > 1 && l.slots[from-1].family == family {
			from--
		}
		for sides&right != 0 && to < len(l.slots) && l.slots[to].family == family {
			to++
		}
		a.steps += stepsPerGap * (to - from)
	}
	return piece{l, from, min(to, len(l.slots))}
}

// otherSequence draws another machine for a job, and favours the fast ones: the more so if it is choosy.
func (a *annealer) otherSequence(l *machineSequence, j int32, choosy bool) *machineSequence {
	choices := a.choices[j]
	if len(choices) == 1 {
		return nil
	}
	i := a.rand.Intn(a.rand.Between(1, len(choices)-1))
	if choosy {
		i = a.rand.Intn(i + 1)
	}
	if int(choices[i]) == l.index {
		i++
	}
	return &a.machineSequences[choices[i]]
}

// target draws the slot of a machine sequence before which a block is to go.
func (a *annealer) target(block piece, l *machineSequence, aim aim) int {
	head, i, reach := &block.machineSequence.slots[block.from], block.from, nearSlots
	switch {
	case aim == onTime:
		i, reach = l.slotAt(a.jobs[head.job].due)-1, 1
	case l != block.machineSequence:
		i, reach = l.slotAt(head.end), 1
	}
	if aim == anywhere {
		reach = max(len(l.slots)>>a.rand.Intn(a.scales), nearSlots)
	}
	if l == block.machineSequence && aim != onTime { // the gaps in and beside the block would move nothing
		low, high := max(block.from-reach, 1), min(block.to+reach, len(l.slots))
		if i = low + a.rand.Intn(high-low-(block.to-block.from)); i >= block.from {
			i += block.to - block.from + 1
		}
		return min(i, len(l.slots))
	}
	return a.rand.Between(max(i-reach, 1), min(i+reach, len(l.slots)))
}

// snuggest returns the gap near a target where a block adds the least setup time, and so refuses the
// others unpriced (Subramanian and Farias, 2017). It passes over the gaps of a piece that is leaving.
func (a *annealer) snuggest(block piece, l *machineSequence, target int, leaving piece) int {
	head, foot := int(block.machineSequence.slots[block.from].family), int(block.machineSequence.slots[block.to-1].family)
	low := max(min(target-snugGaps/2, len(l.slots)+1-snugGaps), 1)
	high := min(low+snugGaps-1, len(l.slots))
	if leaving.machineSequence != l {
		leaving = piece{}
	}
	best, least := target, int64(1<<62)
	for i := low; i <= high; i++ {
		if leaving.from <= i && i <= leaving.to {
			continue
		}
		added := l.setups.Between(int(l.slots[i-1].family), head)
		if i < len(l.slots) {
			added += l.setups.Between(foot, int(l.slots[i].family)) - l.slots[i].setup
		}
		if added = added*2*snugGaps + int64(max(i-target, target-i)); added < least { // ties go to the nearest
			best, least = i, added
		}
	}
	a.steps += stepsPerGap * (high - low + 1)
	return best
}
