package bounds

import (
	"cmp"
	"math"
	"slices"
)

const (
	maxPredecessorArcs   = 1 << 21 // over all machines of a pool: 16 MB
	maxPredecessorRounds = 3000
	// Subgradient steps need multipliers of one magnitude. A machine's weight of 1 is stored as this multiple of
	// the mean duration.
	weightScaleFactor = 4
)

// A predecessorRelaxation bounds a peak by the load of a closed pool, setups included. Each step chooses a machine
// and the family that precedes it there, or the start of that machine. Two constraints are dualised: each machine's
// capacity, with a weight, and flow conservation, with a price for each machine and family, which a step earns for
// its own family and pays for its predecessor's. The weighted load bounds the weighted capacity at any multipliers.
type predecessorRelaxation struct {
	*prover
	peak        *peak
	pool        *pool
	reached     int64 // the incumbent's level of the peak
	minTail     int64
	weightScale float64

	// A node is a family on a machine, or the start of a machine. It indexes the multipliers, which begin with the
	// weight of each machine of the shop, and then the price of each machine's start.
	modeNodes [][]int32          // by step and mode
	incoming  [][]predecessorArc // by node, in ascending order of setup time
	gradient  []float64
	climber   *climber
}

// A predecessorArc is a changeover from a node.
type predecessorArc struct{ from, setup int32 }

// assignPredecessors is the stage that runs a [predecessorRelaxation] for each peak and each pool with setups.
func (p *prover) assignPredecessors() func() bool {
	var turns []func() bool
	for _, peak := range p.peaks {
		for _, pool := range p.pools {
			hasSetups := slices.ContainsFunc(pool.machines, func(k int) bool { return p.Machines[k].Setups != nil })
			// A step outside the relaxation could be a cheaper predecessor than any within it.
			if hasSetups && pool.closed && len(pool.awaited(peak.tails)) == len(pool.steps) {
				r := &predecessorRelaxation{prover: p, peak: peak, pool: pool}
				turns = append(turns, r.turn)
			}
		}
	}
	return inTurn(turns)
}

// buildGraph creates the nodes, their arcs and the first multipliers. It reports false if there are too many arcs.
func (r *predecessorRelaxation) buildGraph() bool {
	type family struct{ id, node, stepCount int }
	families := make([][]family, len(r.Machines))
	indices := map[[2]int]int{} // by machine and family, into families
	nodeCount, arcCount, totalDuration := 2*len(r.Machines), 0, int64(0)
	r.modeNodes, r.minTail = make([][]int32, len(r.Steps)), never
	r.run.Spend(len(r.Steps) + 60*r.pool.modeCount)
	for _, s := range r.pool.steps {
		step := &r.Steps[s]
		r.minTail, totalDuration = min(r.minTail, r.peak.tails[s]), totalDuration+r.shortest[s]
		for _, mode := range step.Modes {
			k := mode.Machine
			index, exists := indices[[2]int{k, step.Family}]
			if !exists {
				index = len(families[k])
				indices[[2]int{k, step.Family}] = index
				families[k] = append(families[k], family{id: step.Family, node: nodeCount})
				nodeCount, arcCount = nodeCount+1, arcCount+2*index+1
			}
			families[k][index].stepCount++
			r.modeNodes[s] = append(r.modeNodes[s], int32(families[k][index].node))
		}
		if arcCount > maxPredecessorArcs {
			return false
		}
	}
	r.incoming = make([][]predecessorArc, nodeCount)
	for _, k := range r.pool.machines {
		for _, to := range families[k] {
			arcs := make([]predecessorArc, 0, len(families[k]))
			for _, from := range families[k] {
				if from != to || to.stepCount > 1 {
					setup := min(r.Machines[k].Setups.Between(from.id, to.id), math.MaxInt32)
					arcs = append(arcs, predecessorArc{from: int32(from.node), setup: int32(setup)})
				}
			}
			slices.SortFunc(arcs, func(a, b predecessorArc) int {
				return cmp.Or(cmp.Compare(a.setup, b.setup), cmp.Compare(a.from, b.from))
			})
			r.incoming[to.node] = arcs
			if !r.run.Spend(80 * len(arcs)) {
				return false
			}
		}
	}
	r.weightScale = float64(weightScaleFactor * (1 + float64(totalDuration)/float64(len(r.pool.steps))))
	multipliers := make([]float64, nodeCount)
	for _, k := range r.pool.machines {
		multipliers[k] = r.weightScale
	}
	r.climber, r.gradient = newClimber(multipliers, maxPredecessorRounds), make([]float64, nodeCount)
	return true
}

// turn evaluates the relaxation at the current multipliers, raises the peak, and takes a subgradient step.
func (r *predecessorRelaxation) turn() bool {
	if r.climber == nil {
		r.reached = r.peak.of(r.incumbent())
		return r.peak.level < r.reached && r.buildGraph()
	}
	load := r.computeWeightedLoad()
	r.peak.level = findMinLevel(r.peak.level, func(level int64) bool {
		return level >= r.reached || r.computeWeightedCapacity(level) >= load
	})

	// The dual function is the overload at the incumbent's level, for weights of mean 1. It is at most 0.
	machineCount := float64(len(r.pool.machines))
	var meanWeight, meanOverload float64
	for _, k := range r.pool.machines {
		r.gradient[k] = (r.gradient[k] - r.capacity(k, r.reached)) / r.weightScale
		meanWeight += r.weight(k) / machineCount
		meanOverload += r.gradient[k] / machineCount
	}
	for _, k := range r.pool.machines {
		r.gradient[k] -= meanOverload
	}
	r.climber.step((load-r.computeWeightedCapacity(r.reached))/meanWeight, r.gradient, 0)
	r.run.Spend(500 + 8*len(r.gradient))
	return !r.climber.done && r.peak.level < r.reached
}

func (r *predecessorRelaxation) weight(k int) float64 { return r.climber.point[k] / r.weightScale }

// capacity returns the uptime that machine k has for the pool's steps, if the peak is at most level.
func (r *predecessorRelaxation) capacity(k int, level int64) float64 {
	return float64(r.Machines[k].Uptime(max(level-r.minTail, 0)))
}

func (r *predecessorRelaxation) computeWeightedCapacity(level int64) (total float64) {
	for _, k := range r.pool.machines {
		total += float64(r.weight(k) * r.capacity(k, level))
	}
	return total
}

// computeWeightedLoad returns a lower bound on the weighted load of any schedule. It sets gradient to the load of
// each machine, and to the outflow minus the inflow of each node.
func (r *predecessorRelaxation) computeWeightedLoad() float64 {
	prices, total, magnitude := r.climber.point, 0.0, 0.0
	clear(r.gradient)
	for _, k := range r.pool.machines {
		start := len(r.Machines) + k
		total -= prices[start]
		magnitude += prices[start]
		r.gradient[start] = -1
	}
	for _, s := range r.pool.steps {
		choice := r.choosePredecessor(s)
		total += choice.cost
		magnitude += math.Abs(choice.cost) + prices[choice.to]
		r.gradient[choice.machine] += float64(choice.load)
		r.gradient[choice.from]++
		r.gradient[choice.to]--
	}
	return total - float64(roundoff*magnitude)
}

// A predecessorChoice is an arc that a step takes, with the uptime that it uses and its reduced cost.
type predecessorChoice struct {
	machine  int
	from, to int32
	load     int64
	cost     float64
}

// choosePredecessor returns the choice of step s with the minimum reduced cost.
func (r *predecessorRelaxation) choosePredecessor(s int) predecessorChoice {
	step, prices := &r.Steps[s], r.climber.point
	best, effort := predecessorChoice{cost: math.Inf(1)}, 0
	for i, mode := range step.Modes {
		k, to := mode.Machine, r.modeNodes[s][i]
		machine, weight := &r.Machines[k], r.weight(k)
		effort += 8
		if float64(weight*float64(mode.Duration))-prices[to] >= best.cost {
			continue
		}
		// The first setup of a machine may overlap the wait for the step's head.
		load := max(machine.SetupTime(machine.Family, step), machine.Uptime(r.heads[s])) + mode.Duration
		start := int32(len(r.Machines) + k)
		cost := float64(weight*float64(load)) - prices[to] + prices[start]
		if cost < best.cost {
			best = predecessorChoice{k, start, to, load, cost}
		}
		effort += 20
		for _, arc := range r.incoming[to] {
			load = int64(arc.setup) + step.Setup + mode.Duration
			cost = float64(weight*float64(load)) - prices[to]
			if cost >= best.cost { // no price is negative, and later arcs are longer
				break
			}
			cost += prices[arc.from]
			if cost < best.cost {
				best = predecessorChoice{k, arc.from, to, load, cost}
			}
			effort += 4
		}
	}
	r.run.Spend(effort)
	return best
}
