package earlytardy

import "slices"

// repartitionStates limits the loads told apart on either side of the present one, so that fine ticks cost no more.
const repartitionStates = 256

// A partition is a state of the dynamic programme: one way to share the first jobs of a list between two machines.
type partition struct {
	load, cost int64 // of the first machine; of both
	parent     int32
}

// A repartitioner is a very large-scale neighbourhood on two machines that never wait. It merges their jobs
// in order of time, and finds the best of all 2^n ways to share that list by dynamic programming over the
// first machine's load. Exchanges cannot do this: each one shifts a whole tail off its due dates.
type repartitioner struct {
	*annealer
	merged []mergedJob
	states []partition
	reach  int64 // how far a load may stray from the present one
}

// A mergedJob has the state of the present schedule after it.
type mergedJob struct {
	index      int
	load, cost int64
}

func newRepartitioner(s *annealer) *repartitioner {
	const meanDurations = 3 // a load further off shifts too many jobs to pay
	return &repartitioner{annealer: s, reach: meanDurations * max(s.total/int64(len(s.jobs)), 1)}
}

// try repartitions two random machines. A state is dropped once it costs margin more than the present schedule.
func (r *repartitioner) try(margin int64) {
	rand := r.run.Rand
	a := rand.Intn(len(r.machineSequences))
	b := (a + 1 + rand.Intn(len(r.machineSequences)-1)) % len(r.machineSequences)
	r.merge(r.machineSequences[a], r.machineSequences[b])
	r.states = append(r.states[:0], partition{})
	layer, work := 0, int64(0)
	for i := range r.merged {
		next := len(r.states)
		work += r.jobs[r.merged[i].index].duration
		r.assign(&r.merged[i], layer, work, margin)
		layer = next
	}
	if !r.run.Spend(100+60*len(r.merged)+24*len(r.states)) || len(r.merged) == 0 || layer == len(r.states) {
		return
	}
	best := layer
	for f := layer; f < len(r.states); f++ {
		if r.states[f].cost < r.states[best].cost {
			best = f
		}
	}
	if change := r.states[best].cost - r.merged[len(r.merged)-1].cost; change < 0 {
		r.apply(a, b, best)
		r.moved(change)
	}
}

// merge lists the jobs of two machines by a random moment within each, so that every try sees other orders.
func (r *repartitioner) merge(a, b machineSequence) {
	moment := func(l machineSequence, i int) int64 {
		if i == len(l) {
			return maxCost
		}
		return l[i].end - int64(float64(l[i].duration)*r.run.Rand.Float())
	}
	r.merged = r.merged[:0]
	var cost int64
	for i, j, atA, atB := 1, 1, moment(a, 1), moment(b, 1); i < len(a) || j < len(b); {
		var next *slot
		if atA <= atB {
			next, i = &a[i], i+1
			atA = moment(a, i)
		} else {
			next, j = &b[j], j+1
			atB = moment(b, j)
		}
		cost += next.cost(next.end)
		r.merged = append(r.merged, mergedJob{next.index, a[i-1].end, cost})
	}
}

// assign adds a layer of states, in order of load, by giving a job to either machine from each state of the last layer.
func (r *repartitioner) assign(present *mergedJob, layer int, work, margin int64) {
	job, states, end := &r.jobs[present.index], r.states, len(r.states)
	low, high, limit := present.load-r.reach, present.load+r.reach, present.cost+margin
	resolution := r.reach / repartitionStates // loads this near count as one
	for toA, toB := layer, layer; toA < end; {
		var next partition
		if toB < end && states[toB].load <= states[toA].load+job.duration {
			next = partition{states[toB].load, states[toB].cost + job.cost(work-states[toB].load), int32(toB)}
			toB++
		} else {
			load := states[toA].load + job.duration
			next = partition{load, states[toA].cost + job.cost(load), ^int32(toA)}
			toA++
		}
		switch last := len(states) - 1; {
		case next.cost > limit || next.load < low || next.load > high:
		case last < end || next.load-states[last].load > resolution:
			states = append(states, next)
		case next.cost < states[last].cost:
			states[last] = next
		}
	}
	r.states = states
}

// apply shares the jobs as the given state of the last layer did. A complemented parent marks the first machine.
func (r *repartitioner) apply(a, b, at int) {
	toA, toB := r.scratch[0].jobs[:0], r.scratch[1].jobs[:0]
	for _, v := range slices.Backward(r.merged) {
		if at = int(r.states[at].parent); at < 0 {
			at, toA = ^at, append(toA, v.index)
		} else {
			toB = append(toB, v.index)
		}
	}
	r.scratch[0].jobs, r.scratch[1].jobs = toA, toB
	for i, k := range [...]int{a, b} {
		slices.Reverse(r.scratch[i].jobs)
		r.machineSequences[k] = r.machineSequences[k].splice(1, len(r.machineSequences[k]), r.scratch[i].jobs, r.data)
		r.machineSequences[k].pack(1, len(r.machineSequences[k]))
	}
}
