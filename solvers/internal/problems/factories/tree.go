package factories

import (
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/search"
)

const (
	// Past these sizes the tree is too slow to add to the bound of the machine weights.
	maxTreeJobs  = 1000
	maxTreeCells = 60_000
	// The steps without progress after which an ascent ends. A node starts from its parent's prices, so it needs fewer.
	rootStallLimit, nodeStallLimit = 40, 10
	// restartEvery is how many nodes pass between restarts of the local search, which needs time to use each.
	restartEvery = 30
	// leastTurn is the fewest steps, for each job, that are worth handing to the local search.
	leastTurn = 1000
	// trialParts puts the trial one such part of the gap above the bound: a low one is refuted cheaply.
	trialParts = 3
)

// A tree is a depth-first branch and bound that decides whether any schedule ends by a trial makespan. It
// fixes a job to a machine or bans it from there, under the bound of the configuration LP.
type tree struct {
	*data
	run         *search.Run
	localSearch *localSearch
	searched    int64 // the run's steps when the local search last had its turn
	trial       int64
	nodes       int

	queues     [][]int32 // each machine's jobs, the shortest first
	fixed      []int     // each job's machine, or −1
	fixedLoads []int64
	banned     []bool // by cell
	trail      []int  // the banned cells, in order

	prices, gradient []float64
	shares           []float64 // how often, of late, each machine chose each job
	losses           []loss
	knapsack         knapsack
}

func newTree(s *localSearch) *tree {
	d := s.data
	t := &tree{
		data: d, run: s.run, localSearch: s, prices: slices.Clone(s.prices), gradient: make([]float64, d.jobs),
		fixed: slices.Repeat([]int{-1}, d.jobs), fixedLoads: make([]int64, d.machines),
		banned: make([]bool, len(d.durations)), shares: make([]float64, len(d.durations)),
	}
	for k := range d.machines {
		t.queues = append(t.queues, d.queue(k, shortestFirst))
		t.run.Spend(100 * d.jobs)
	}
	t.searched = t.run.Steps()
	return t
}

// cell lays a job and a machine out as the durations are.
func (t *tree) cell(j, k int) int { return j*t.machines + k }

// prove is destructive bounding: it refutes makespans a little above the bound, where reduced costs fix the
// most, until it meets the incumbent.
func (t *tree) prove() {
	for !t.run.Stopped() {
		bound := t.ticksOf(t.run.Bound())
		t.trial, t.nodes = bound+(t.incumbent(t.run)-bound)/trialParts, 0
		t.banByWeights()
		t.explore(rootStallLimit)
		t.unban(0)
		if !t.run.Stopped() {
			t.run.Raise(t.time.Number(t.trial + 1))
		}
	}
}

// banByWeights is reduced-cost fixing: it bans each pair that alone would lift the weighted mean load above the trial.
func (t *tree) banByWeights() {
	slack := float64(float64(t.trial) * float64(t.machines) * (1 + noise))
	for _, price := range t.localSearch.prices {
		slack -= price
	}
	for j := range t.jobs {
		for k, duration := range t.row(j) {
			if duration > t.trial || t.localSearch.option(j, k).reducedCost > slack {
				t.ban(t.cell(j, k))
			}
		}
	}
	t.run.Spend(5 * len(t.durations))
}

// explore returns when the node holds no schedule within the trial, which falls as it finds some.
// Its caller lifts the bans that it leaves.
func (t *tree) explore(maxStallIterations int) {
	for !t.overfull() && t.run.Spend(4*len(t.durations)) {
		if !slices.Contains(t.fixed, -1) {
			t.offerLeaf()
			return
		}
		if t.refutes(maxStallIterations) {
			return
		}
		j, k := t.branch()
		if k < 0 {
			return
		}
		if t.nodes++; t.nodes%restartEvery == 1 {
			t.restartSearch()
		}
		mark, prices := len(t.trail), slices.Clone(t.prices)
		t.fixed[j] = k
		t.fixedLoads[k] += t.duration(j, k)
		t.explore(nodeStallLimit)
		t.fixed[j] = -1
		t.fixedLoads[k] -= t.duration(j, k)
		t.unban(mark)
		t.ban(t.cell(j, k))
		t.prices, maxStallIterations = prices, nodeStallLimit
	}
}

func (t *tree) overfull() bool {
	t.trial = min(t.trial, t.incumbent(t.run)-1)
	return slices.Max(t.fixedLoads) > t.trial
}

func (t *tree) offerLeaf() {
	a := newAllocation(t.data)
	for j, k := range t.fixed {
		a.place(j, k)
	}
	a.offer(t.run)
	t.overfull()
}

// branch is most-fractional branching: it returns the pair that the dual is least sure of, or the machine −1 if a job has none left.
func (t *tree) branch() (job, machine int) {
	const leaning = 0.6 // above a half, so that the first child is the likelier one
	nearest := math.Inf(1)
	for j, fixed := range t.fixed {
		if fixed >= 0 {
			continue
		}
		k := t.likeliestMachine(j)
		if k < 0 {
			return j, -1
		}
		if distance := math.Abs(t.shares[t.cell(j, k)] - leaning); distance < nearest {
			job, machine, nearest = j, k, distance
		}
	}
	return job, machine
}

// likeliestMachine returns the machine with the largest share of an open job, or −1 if all are banned.
func (t *tree) likeliestMachine(j int) int {
	best := -1
	for k := range t.machines {
		if cell := t.cell(j, k); !t.banned[cell] && (best < 0 || t.shares[cell] > t.shares[t.cell(j, best)]) {
			best = k
		}
	}
	return best
}

// restartSearch restarts the local search from the rounded fractional solution.
func (t *tree) restartSearch() {
	for j, k := range t.fixed {
		if k < 0 {
			k = t.likeliestMachine(j)
		}
		t.localSearch.shift(j, k)
	}
	copy(t.localSearch.penalties, t.localSearch.weights)
}

// takeTurns gives the local search as many steps as the tree has had.
func (t *tree) takeTurns() {
	if owed := (t.run.Steps() - t.searched) / int64(t.jobs); owed > leastTurn {
		t.localSearch.advance(owed)
		t.searched = t.run.Steps()
	}
}

func (t *tree) ban(cell int) {
	if !t.banned[cell] {
		t.banned[cell], t.trail = true, append(t.trail, cell)
	}
}

func (t *tree) unban(mark int) {
	for _, cell := range t.trail[mark:] {
		t.banned[cell] = false
	}
	t.trail = t.trail[:mark]
}
