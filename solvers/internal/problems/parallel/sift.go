package parallel

import "github.com/escala-sched/escala/solvers/internal/problems/general/model"

// Where setups matter, nearly every move drawn at random adds too much of them. A sieve goes through
// many moves at a few lookups each, and leaves for pricing only those that add little work
// (Subramanian and Farias, 2017).

const (
	rotationGaps, tradeGaps = 64, 32 // that a sieve looks at, around its job
	mostMoves               = 32     // ends a sieve where many setups tie
	// A sieve's leeway is the work that a move may add: a random number with this mean, in the machine sequence's mean setups.
	rotationLeeway, tradeLeeway = 1, 1.5
)

// A gap is the place before a slot, or the machine sequence's end.
type gap struct {
	from  []int64 // the row of setups from the job before it
	to    int     // the column of the job after it
	setup int64
}

// window lists the gaps of a machine sequence around slot i, and returns the slot of the first.
func (l *machineSequence) window(gaps []gap, i, size int) (_ []gap, low int) {
	low = max(min(i-size/2, len(l.slots)+1-size), 1)
	gaps = gaps[:min(size, len(l.slots)+1-low)]
	family := int(l.slots[low-1].family)
	for x := range gaps {
		g := &gaps[x]
		g.from, family, g.setup = l.setups.From(family), model.NoFamily, 0
		if low+x < len(l.slots) {
			family, g.setup = int(l.slots[low+x].family), l.slots[low+x].setup
		}
		g.to = l.setups.Column(family)
	}
	return gaps, low
}

// siftRotations is sequential search (Irnich, Funke and Grünert, 2006) for the 3-opt moves that reverse
// nothing: three gaps pass on what follows them, so two blocks of any length change places. By the gain
// criterion (Lin and Kernighan, 1973), a chain ends once it has added more than the leeway.
func (a *annealer) siftRotations(l *machineSequence, i int) {
	gaps, low := l.window(a.gaps[0][:], i, rotationGaps)
	x, n := i-low, len(gaps)
	allowed, looked := int64(rotationLeeway*l.meanSetup()*a.rand.Exponential())+gaps[x].setup, 4*n
	gaps = append(gaps, gaps[:x]...) // the gaps are a ring, read from x on
	slot := func(y int) int { return low + y%n }
	first := gaps[x]
	for y := x + 1; y < len(gaps) && len(a.queue) < mostMoves; y++ {
		second := &gaps[y]
		left := allowed - first.from[second.to]
		if left < 0 {
			continue
		}
		left, looked = left+second.setup, looked+len(gaps)-y
		for z, row := y+1, second.from; z < len(gaps); z++ {
			third := &gaps[z]
			if rest := left - row[third.to]; min(rest, rest+third.setup-third.from[first.to]) >= 0 {
				p, q := slot(y), slot(z)
				from, to := min(i, p, q), max(i, p, q)
				middle := i + p + q - from - to
				a.queue = append(a.queue, move{block: piece{l, from, middle}, other: piece{l, middle, to}})
			}
		}
	}
	a.steps += stepsPerLookup * looked
}

// siftTrades is SWAP* (Vidal, 2022): a job changes machines with any job of another machine sequence, or with
// none, and each takes the other's place or the gap where it adds the least setup. Any good trade
// is good for one of its two jobs, so this one's half is held to the leeway first.
func (a *annealer) siftTrades(block piece, to *machineSequence) {
	from, i, at := block.machineSequence, block.from, &block.slots()[0]
	next := slot{family: model.NoFamily}
	if block.to < len(from.slots) {
		next = from.slots[block.to]
	}
	hole := gap{from: from.setups.From(int(from.slots[i-1].family)), to: from.setups.Column(int(next.family))}
	hole.setup = hole.from[hole.to]
	allowed := int64(tradeLeeway*to.meanSetup()*a.rand.Exponential()) + at.setup + next.setup - hole.setup + from.durations[at.job] - to.durations[at.job]
	if a.steps += stepsPerDraw; allowed < -hole.setup {
		return
	}
	there, thereLow := to.window(a.gaps[1][:], to.slotAt(at.end), tradeGaps)
	going, looked := to.visitor(at.family), 9*len(there)
	target, added := going.cheapest(there, -2)
	if target += thereLow; added <= allowed {
		a.queue = append(a.queue, move{block, piece{to, target, target}, target, i})
	}
	var here []gap
	var hereLow int
	for x := range len(there) - 1 {
		y, vacated := thereLow+x, gap{there[x].from, there[x+1].to, there[x].from[there[x+1].to]}
		spent, place := going.added(&vacated), y
		if added < spent && target != y && target != y+1 {
			spent, place = added, target
		}
		other := &to.slots[y]
		if spent > allowed || from.durations[other.job] == barred {
			continue
		}
		left := allowed - spent + there[x].setup + there[x+1].setup - vacated.setup + to.durations[other.job] - from.durations[other.job]
		if looked += 4; left < -hole.setup {
			continue
		}
		coming := from.visitor(other.family)
		back, least := i, coming.added(&hole)
		if left >= 0 { // elsewhere, a job seldom adds less than nothing
			if here == nil {
				here, hereLow = from.window(a.gaps[0][:], i, tradeGaps)
				looked += 3 * len(here)
			}
			if x, added := coming.cheapest(here, i-hereLow); added < least {
				back, least = hereLow+x, added
			}
			looked += 2 * len(here)
		}
		if least <= left {
			a.queue = append(a.queue, move{block, piece{to, y, y + 1}, place, back})
		}
	}
	a.steps += stepsPerLookup * looked
}

// A visitor is a job's row and column in the setups of some machine sequence.
type visitor struct {
	from []int64
	to   int
}

func (l *machineSequence) visitor(family int32) visitor {
	return visitor{l.setups.From(int(family)), l.setups.Column(int(family))}
}

// added returns the setup time that the job adds in a gap.
func (v visitor) added(g *gap) int64 { return g.from[v.to] + v.from[g.to] - g.setup }

// cheapest returns the gap where the job adds the least, but for the two beside one that is leaving.
func (v visitor) cheapest(gaps []gap, leaving int) (best int, least int64) {
	least = model.Never
	for x := range gaps {
		if added := v.added(&gaps[x]); added < least && uint(x-leaving) > 1 {
			best, least = x, added
		}
	}
	return best, least
}
