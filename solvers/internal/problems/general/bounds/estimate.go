package bounds

import (
	"slices"

	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
)

// An estimator holds what a tree needs to bound a node.
type estimator struct {
	begins   []int64   // by step that is not placed, its earliest start
	levels   []int64   // by peak, its bound at the node
	cheapest []int64   // by family, its cheapest entry
	roots    []int     // by step, the last of its tree in the capacity relaxation
	paid     []float64 // by placed step, the price of its machine time
	owed     []float64 // by root, the least that its tree has cost
}

func (t *tree) prepareEstimates() {
	n := len(t.Steps)
	t.estimator = estimator{make([]int64, n), make([]int64, len(t.peaks)), make([]int64, t.Families), make([]int, n), make([]float64, n), make([]float64, n)}
	for _, s := range slices.Backward(t.order) {
		if t.roots[s] = s; t.capacityRelaxation != nil && t.capacityRelaxation.parents[s] >= 0 {
			t.roots[s] = t.roots[t.capacityRelaxation.parents[s]]
		}
	}
}

func (t *tree) charge(m move) {
	if t.capacityRelaxation != nil {
		t.paid[m.step] = t.capacityRelaxation.after(m.machine, m.start) - t.capacityRelaxation.after(m.machine, m.end)
	}
}

// mayBeat reports whether some schedule under the present node may cost less than the best.
func (t *tree) mayBeat(best float64) bool {
	if t.effort += 60 + 15*len(t.Steps); !t.findEarliest() {
		return false
	}
	cost := t.sumsAtNode()
	if t.Prices.Setup > 0 {
		cost += float64(t.Prices.Setup * float64(t.changes+t.entriesLeft()))
	}
	for i, peak := range t.peaks {
		t.levels[i] = max(peak.level, peak.of(t.finish))
		for _, pool := range t.pools {
			t.levels[i] = max(t.levels[i], t.levelOf(pool, peak))
		}
		cost += float64(peak.price * float64(t.levels[i]))
	}
	return cost < best && cost <= best-1+float64(roundoff*best) // costs are whole
}

// findEarliest times each step that is left as if it came next, and reports whether the pins can hold.
func (t *tree) findEarliest() bool {
	now := t.now()
	for _, s := range t.order {
		if t.isPlaced(s) {
			continue
		}
		step := &t.Steps[s]
		ready, begin, finish := max(now, t.heads[s]), int64(never), int64(never)
		t.Predecessors(s, func(before int) { ready = max(ready, t.finish[before]) })
		for _, mode := range step.Modes {
			at := t.tips[mode.Machine]
			start := max(ready, t.setUp(mode.Machine, at.free, at.family, step))
			begin, finish = min(begin, start), min(finish, t.Machines[mode.Machine].Finish(start, mode.Duration))
		}
		if t.begins[s], t.finish[s], t.effort = begin, finish, t.effort+10*len(step.Modes); step.Fixed && begin > step.Release {
			return false
		}
	}
	return true
}

// sumsAtNode bounds the sums over jobs. Under the capacity relaxation, each tree of steps pays at least for its
// cheapest route, and machine time that has passed unused is no longer taken off.
func (t *tree) sumsAtNode() float64 {
	if t.capacityRelaxation == nil {
		return t.jobCosts(t.finish)
	}
	var plain, demand, supply float64
	clear(t.owed)
	for j := range t.Jobs {
		last := t.Jobs[j].Last
		cost := t.JobCost(j, t.finish[last])
		plain, t.owed[t.roots[last]] = plain+cost, t.owed[t.roots[last]]+cost
	}
	for _, m := range t.path {
		supply, t.owed[t.roots[m.step]] = supply+t.paid[m.step], t.owed[t.roots[m.step]]+t.paid[m.step]
	}
	for s, root := range t.roots {
		if s == root {
			demand += max(t.owed[s], t.capacityRelaxation.best(s).cost)
		}
	}
	for k, at := range t.tips {
		supply += t.capacityRelaxation.after(k, max(at.free, t.now()))
	}
	return max(plain, demand-supply-float64(roundoff*(demand+supply)))
}

// entriesLeft bounds the setups to come: each family that is left must be entered, and each step has its own.
func (t *tree) entriesLeft() (total int64) {
	for family := range t.cheapest {
		t.cheapest[family] = never
	}
	for s := range t.Steps {
		if step := &t.Steps[s]; !t.isPlaced(s) {
			total += step.Setup
			for _, mode := range step.Modes {
				t.cheapest[step.Family] = min(t.cheapest[step.Family], t.entry(mode.Machine, t.tips[mode.Machine].family, step.Family))
			}
		}
	}
	for _, time := range t.cheapest[model.NoFamily+1:] {
		if time < never {
			total += time
		}
	}
	return total
}

// levelOf pours the work that a pool has left over its machines, from when each is free.
func (t *tree) levelOf(pool *pool, peak *peak) int64 {
	head, work, tail := int64(never), int64(0), int64(never)
	for _, s := range pool.steps {
		if !t.isPlaced(s) && awaited(peak.tails[s]) {
			head, work, tail = min(head, t.begins[s]), work+t.shortest[s], min(tail, peak.tails[s])
		}
	}
	if t.effort += 10 + 3*len(pool.steps); work == 0 {
		return 0
	}
	for level := int64(never); ; {
		total, used := work, int64(0)
		for _, k := range pool.machines {
			if free := max(t.tips[k].free, head); free < level {
				total, used = total+free, used+1
			}
		}
		lower := (total + used - 1) / used
		if lower >= level {
			return level + tail
		}
		level = lower
	}
}
