package bounds

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
)

// Steps may have thousands of different sets of machines. These keep the work on them nearly linear.
const (
	mostSharedPools = 64
	poolsPerMode    = 3      // how often, on average, a mode may be in those pools
	spareModes      = 50_000 // so that a small instance has them all
)

// A pool is a set of machines, with the steps that can run nowhere else.
type pool struct {
	machines  []int // in order
	steps     []int
	modeCount int       // of those steps
	closed    bool      // no other step can use its machines
	weights   []float64 // by machine of the shop, what an hour of each is worth; nil if they are alike
}

// findPools takes each connected set of machines, each single machine, and the commonest sets that steps name.
func (r *relaxation) findPools() {
	sets := r.namedSets()
	roots := plan.Identity(len(r.Machines))
	root := func(k int) int {
		for ; roots[k] != k; k = roots[k] {
			roots[k] = roots[roots[k]]
		}
		return k
	}
	for _, set := range sets {
		for _, k := range set.machines {
			roots[root(k)] = root(set.machines[0])
		}
	}
	centres := make([]pool, len(r.Machines))
	for k := range r.Machines {
		centre := &centres[root(k)]
		centre.machines, centre.closed = append(centre.machines, k), true
	}
	for _, set := range sets {
		centres[root(set.machines[0])].take(set)
	}
	for k := range centres {
		if len(centres[k].steps) > 0 {
			r.pools = append(r.pools, &centres[k])
		}
	}
	slices.SortStableFunc(sets, func(a, b *pool) int { return cmp.Compare(len(b.steps), len(a.steps)) })
	shared, room := 0, poolsPerMode*r.modeCount+spareModes
	for _, set := range sets {
		switch {
		case len(set.machines) == len(centres[root(set.machines[0])].machines):
		case len(set.machines) == 1:
			r.pools = append(r.pools, set)
		case shared < mostSharedPools && room > 0:
			whole := r.within(set.machines, sets)
			r.pools, shared, room = append(r.pools, whole), shared+1, room-whole.modeCount
		}
	}
}

// namedSets groups the steps by their machines.
func (r *relaxation) namedSets() (sets []*pool) {
	index, key := map[string]*pool{}, []byte(nil)
	for s := range r.Steps {
		modes := r.Steps[s].Modes
		key = key[:0]
		for _, mode := range modes {
			key = binary.AppendUvarint(key, uint64(mode.Machine))
		}
		set := index[string(key)]
		if set == nil {
			set = &pool{machines: make([]int, len(modes))}
			for i, mode := range modes {
				set.machines[i] = mode.Machine
			}
			index[string(key)], sets = set, append(sets, set)
		}
		set.steps, set.modeCount = append(set.steps, s), set.modeCount+len(modes)
	}
	return sets
}

// within returns the pool of some machines.
func (r *relaxation) within(machines []int, sets []*pool) *pool {
	whole, inside := &pool{machines: machines}, make([]bool, len(r.Machines))
	for _, k := range machines {
		inside[k] = true
	}
	for _, set := range sets {
		if !slices.ContainsFunc(set.machines, func(k int) bool { return !inside[k] }) {
			whole.take(set)
		}
	}
	return whole
}

func (p *pool) take(set *pool) {
	p.steps, p.modeCount = append(p.steps, set.steps...), p.modeCount+set.modeCount
}

// poolsLevel bounds a peak by each pool alone, given the heads and tails of the steps.
func (r *relaxation) poolsLevel(heads, tails []int64) (level int64) {
	for _, pool := range r.pools {
		steps := pool.awaited(tails)
		if len(steps) == 0 {
			continue
		}
		preemptive, critical := r.jackson(pool, steps, heads, tails)
		level = max(level, preemptive, r.newLoad(pool, steps, heads, tails).level(pool.weights))
		if 0 < len(critical) && len(critical) < len(steps) {
			level = max(level, r.newLoad(pool, critical, heads, tails).level(pool.weights))
		}
	}
	return level
}

// awaited returns the steps that bear on a peak.
func (p *pool) awaited(tails []int64) []int {
	return slices.DeleteFunc(slices.Clone(p.steps), func(s int) bool { return !awaited(tails[s]) })
}
