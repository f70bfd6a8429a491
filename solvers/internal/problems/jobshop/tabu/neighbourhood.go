package tabu

// A segment sums up consecutive steps of a machine, so that the longest path through them follows in
// constant time from the heads and tails around (Balas and Vazacopoulos, 1998).
type segment struct {
	work    int32 // from its start to its end
	in, out int32 // the longest paths that enter by a job and reach its end, or leave by a job from its start
	across  int32 // the longest that enters and leaves by jobs
}

func (g *graph) segmentOf(v int32) segment {
	at := &g.nodes[v]
	in, rest := g.nodes[at.jobPrev].end+at.duration, g.nodes[at.jobNext].tail
	return segment{at.duration, in, at.duration + rest, in + rest}
}

func (a segment) then(b segment) segment {
	return segment{a.work + b.work, max(a.in+b.work, b.in), max(a.out, a.work+b.out), max(a.across, b.across, a.in+b.out)}
}

// between returns the longest path through the segment, after one end and before one tail.
func (a segment) between(end, tail int32) int32 {
	return max(a.across, end+a.out, max(a.in, end+a.work)+tail)
}

// criticalPath returns a longest path, from its last step back; ties are drawn.
func (t *tabuSearch) criticalPath() []int32 {
	nodes, path, v, ties := t.nodes, t.path[:0], t.none, 0
	for j, last := range t.lasts {
		if nodes[last].end+nodes[int(t.none)+1+j].tail == t.length {
			if ties++; ties == 1 || t.rand.Intn(ties) == 0 {
				v = last
			}
		}
	}
	for coins := t.rand.Uint64(); v < t.none; {
		at := &nodes[v]
		path = append(path, v)
		byJob, byMachine := nodes[at.jobPrev].end, nodes[at.prev].end
		if v = at.prev; byJob == byMachine {
			coins = coins>>1 | coins<<63
		}
		if byJob > byMachine || byJob == byMachine && coins&1 == 0 {
			v = at.jobPrev
		}
	}
	t.path = path
	return path
}

// scan weighs every move of the steps on one critical path.
func (t *tabuSearch) scan() {
	path := t.criticalPath()
	for last, i := 0, 0; i < len(path); i++ {
		if len(t.modes[path[i]]) > 1 {
			t.scanMachines(path[i])
		}
		if i+1 == len(path) || path[i+1] != t.nodes[path[i]].prev {
			if i > last {
				t.scanBlock(path[last : i+1])
			}
			last = i + 1
		}
	}
}

// scanBlock is the neighbourhood N7 (Zhang, Li, Guan and Rao, 2007): a step goes to either end of its
// critical block, or one at an end goes inside. The block is listed from its last step back.
func (t *tabuSearch) scanBlock(block []int32) {
	nodes, first, last := t.nodes, block[len(block)-1], block[0]
	before, after := nodes[nodes[first].prev].end, nodes[nodes[last].next].tail
	opening, closing := t.segmentOf(first), t.segmentOf(last)
	// No new first step can shorten a path that starts with the block at time 0; nor a new last one, likewise.
	newFirst, newLast := nodes[first].end > nodes[first].duration, t.hasDueDates || nodes[last].tail > nodes[last].duration

	var inner segment // the steps between v and the end at hand
	for i := len(block) - 2; i >= 0 && newFirst; i-- {
		v := block[i]
		this, tail := t.segmentOf(v), nodes[nodes[v].next].tail
		passed := this
		if i < len(block)-2 {
			passed = inner.then(this)
			t.weighBefore(v, first, this.then(opening).then(inner).between(before, tail))
		}
		t.weighAfter(first, v, passed.then(opening).between(before, tail))
		inner = passed
	}
	for i := 1; i < len(block) && newLast && (i < len(block)-1 || !newFirst); i++ {
		v := block[i]
		this, end := t.segmentOf(v), nodes[nodes[v].prev].end
		passed := this
		if i > 1 {
			passed = this.then(inner)
			t.weighAfter(v, last, inner.then(closing).then(this).between(end, after))
		}
		t.weighBefore(last, v, closing.then(passed).between(end, after))
		inner = passed
	}
}

// scanMachines is k-insertion (Mastrolilli and Gambardella, 2000): the best place for a step on each
// of its other machines lies where neither its head nor its tail is certain to come from there.
func (t *tabuSearch) scanMachines(v int32) {
	nodes, at := t.nodes, &t.nodes[v]
	ready, rest := nodes[at.jobPrev].end, nodes[at.jobNext].tail
	bypass := nodes[at.prev].end + nodes[at.next].tail
	for _, o := range t.modes[v] {
		extra := t.workloadBias * (o.duration - at.duration) >> 3
		if t.effort += 4; o.machine == t.machine[v] || max(ready+o.duration+rest, bypass)+extra > t.chosen.estimate {
			continue
		}
		machineSequence := t.machineSequences[o.machine]
		i := 0
		for size := len(machineSequence); size > 0; size /= 2 {
			if nodes[machineSequence[i+(size-1)/2]].end <= ready {
				i += (size + 1) / 2
			}
		}
		t.effort += 25
		best, place := int32(horizon*3), t.none
		for ; ; i++ {
			prev, next := t.none, t.none
			if i > 0 {
				prev = machineSequence[i-1]
			}
			if i < len(machineSequence) {
				next = machineSequence[i]
			}
			length := max(ready, nodes[prev].end) + o.duration + max(rest, nodes[next].tail)
			if length < best && !t.mayReach(at.jobNext, prev) && !t.mayReach(next, at.jobPrev) {
				best, place = length, prev
			}
			if t.effort += 15; nodes[next].tail <= rest {
				break
			}
		}
		if estimate := max(best, bypass); best < horizon*3 && estimate+extra <= t.chosen.estimate {
			t.weigh(move{v, place, o}, estimate+extra, estimate >= t.best.length && t.isTabu(v, t.none+1+o.machine))
		}
	}
}
