package deterioration

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
)

// mostCarried is the most jobs of two blocks that are redistributed, since they must be sorted again.
const mostCarried = 32

// A change is what a move does to one machine.
type change struct {
	machine int
	time    float64
	blocks  int // that hold jobs
}

// A link is one block of an ejection chain: a job comes in before position in, and the one at position out leaves.
type link struct {
	block        *block
	out, in, job int
}

// try makes one random move if the Metropolis rule accepts it, and returns its steps.
func (a *annealer) try() (steps int) {
	random := a.run.Rand.Uint64()
	j := int(random >> 32 * uint64(a.jobs) >> 32)
	a.changes = a.changes[:0]
	if random&7 == 0 && a.states[a.blockOf[j].machine].maintained() {
		return a.tryBlocks(j, random>>4)
	}
	return a.tryChain(j, int(chainLengths[random>>4&7]), random>>7&3 != 0)
}

// chainLengths holds how many jobs a chain ejects, each as often as it is worth trying.
var chainLengths = [8]uint8{1, 1, 1, 1, 1, 2, 2, 2}

// partner picks a block for a job to go to, and a position in it, which is none if it is empty:
// that of a job of like duration, or any on one of the job's best machines.
func (a *annealer) partner(j int) (*block, int) {
	random := a.run.Rand.Uint64()
	if random&7 < 4 {
		reach := random >> 8 & 255 * uint64(bits.Len(uint(a.jobs/4))) >> 8
		offset := (1 + int(random>>16&(2<<reach-1))) * (int(random>>3&1)*2 - 1)
		other := a.order[min(max(a.position[j]+offset, 0), a.jobs-1)]
		b := a.blockOf[other]
		return b, b.place(a.states[b.machine].ranks[other])
	}
	count := min(len(a.states), maxCandidates)
	choice := int(random >> 8 & 255 * (random >> 16 & 255) * uint64(count) >> 16)
	l := &a.states[a.candidates[j*count+choice]]
	b := l.blocks[random>>24&0xfffff*uint64(len(l.blocks))>>20]
	if b.size() == 0 {
		return b, none
	}
	return b, 1 + int(random>>44*uint64(b.size())>>20)
}

// tryChain is an ejection chain (Glover, 1996): a job moves to another block, from which it may eject the next, and
// so on. In a closed chain, a cyclic exchange, the last job ejected takes the first one's place.
func (a *annealer) tryChain(j, length int, closed bool) (steps int) {
	home := a.blockOf[j]
	a.links = append(a.links[:0], link{home, home.place(a.states[home.machine].ranks[j]), none, none})
	for i := range length {
		b, out := a.partner(j)
		if slices.ContainsFunc(a.links, func(l link) bool { return l.block == b }) {
			return 40 * len(a.links)
		}
		if i == length-1 && !closed {
			out = none
		}
		a.links = append(a.links, link{b, out, b.place(a.states[b.machine].ranks[j]), j})
		if j = none; out == none {
			break
		}
		j = b.entries[out].job
	}
	if j != none {
		a.links[0].in, a.links[0].job = home.place(a.states[home.machine].ranks[j]), j
	}
	for _, l := range a.links {
		var incoming task
		size := l.block.size()
		if l.job != none {
			incoming, size = a.states[l.block.machine].tasks[l.job], size+1
		}
		if l.out != none {
			size--
		}
		a.note(l.block, l.block.timeWith(l.out, l.in, incoming), size)
	}
	if steps = 65 * len(a.links); !a.accept() {
		return steps
	}
	for _, l := range a.links {
		state, e := &a.states[l.block.machine], entry{job: l.job}
		if l.job != none {
			e.rank, a.blockOf[l.job] = state.ranks[l.job], l.block
		}
		l.block.replace(l.out, l.in, e, state.tasks)
		steps += 40 + 3*l.block.size()
	}
	for _, l := range a.links {
		a.tidy(l.block)
	}
	return steps + a.commit()
}

// tryBlocks is the block neighbourhood, on two blocks of which one may be empty. Between machines it swaps them. On
// one machine it merges or splits them, and so saves or adds a maintenance, which no single job would find worth
// it.
func (a *annealer) tryBlocks(j int, random uint64) (steps int) {
	pair := [2]*block{a.blockOf[j]}
	if own := a.states[pair[0].machine].blocks; random&1 == 0 {
		pair[1] = own[min(a.run.Rand.Intn(3*len(own)/2), len(own)-1)]
	} else {
		pair[1], _ = a.partner(j)
	}
	if pair[0] == pair[1] || pair[0].size()+pair[1].size() > mostCarried {
		return 40
	}
	a.carried[0], a.carried[1] = pair[1].appendJobs(a.carried[0][:0]), pair[0].appendJobs(a.carried[1][:0])
	if pair[0].machine == pair[1].machine {
		a.mergeOrSplit(pair[1].size() > 0 && random&6 != 0, random>>3)
	}
	for i, b := range pair {
		l, at := &a.states[b.machine], progress{factor: 1}
		slices.SortFunc(a.carried[i], func(p, q int) int { return int(l.ranks[p] - l.ranks[q]) })
		for _, j := range a.carried[i] {
			at = at.task(l.tasks[j])
		}
		a.note(b, at.time(), len(a.carried[i]))
		steps += 50 + 20*len(a.carried[i])
	}
	if !a.accept() {
		return steps
	}
	for i, b := range pair {
		a.fill(b, a.carried[i])
	}
	a.tidy(pair[0])
	a.tidy(pair[1])
	return 2*steps + a.commit()
}

// mergeOrSplit puts all the carried jobs in the first block or, pair by pair, one in each.
func (a *annealer) mergeOrSplit(merge bool, random uint64) {
	a.carried[0] = append(a.carried[0], a.carried[1]...)
	all := a.carried[0]
	a.carried[1] = a.carried[1][:0]
	if merge {
		return
	}
	a.carried[0] = all[:0]
	for i, j := range all {
		side := (i + int(random>>(i/2))) & 1
		a.carried[side] = append(a.carried[side], j)
	}
}

// note records that a block would take a new time and number of jobs.
func (a *annealer) note(b *block, time float64, size int) {
	i := 0
	for i < len(a.changes) && a.changes[i].machine != b.machine {
		i++
	}
	if i == len(a.changes) {
		a.changes = append(a.changes, change{machine: b.machine})
	}
	a.changes[i].time += time - b.time()
	a.changes[i].blocks += min(size, 1) - min(b.size(), 1)
}

// accept turns each change's time into its machine's new end, and decides on the move.
func (a *annealer) accept() bool {
	var sum, energy float64
	for i := range a.changes {
		c := &a.changes[i]
		l := &a.states[c.machine]
		if c.blocks != 0 && l.maintained() {
			blocks := len(l.blocks) - 1
			c.time += float64(l.maintenance * float64(max(blocks+c.blocks, 1)-max(blocks, 1)))
		}
		sum, c.time = sum+float64(l.weight*c.time), c.time+l.end
		energy += a.penalty(c.time) - a.penalty(l.end)
	}
	if a.samples != nil {
		if sum > 1e-9*a.mean && sum < math.MaxFloat64 {
			a.samples = append(a.samples, sum)
		}
		return false
	}
	// An overflow makes the energy NaN or infinite, and so fails here.
	return sum+energy <= a.cooling.Temperature*a.run.Rand.Exponential()
}

// commit follows a move that was made, and returns its steps.
func (a *annealer) commit() (steps int) {
	for _, c := range a.changes {
		l := &a.states[c.machine]
		before := l.end
		if l.end = c.time; len(l.blocks) <= 64 || a.run.Verify {
			l.sum() // so that rounding does not pile up
			steps += 2 * len(l.blocks)
		}
		if a.run.Verify && math.Abs(l.load(a.plan()[c.machine])-c.time) > 1e-9*max(before, c.time, 1) {
			panic(fmt.Sprintf("a move predicted an end of %v, but it is %v", c.time, l.end))
		}
	}
	if a.jobs <= promptJobs {
		a.record()
	}
	return steps + 10
}
