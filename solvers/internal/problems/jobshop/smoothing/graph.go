package smoothing

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/search"
)

// A graph is the disjunctive graph of one schedule, or its mirror image in time. Sweeps alternate between the two, so
// that the heads that one sweep computes are the tails of the next.
type graph struct {
	logSumExp
	// nodes holds the steps, then the sentinel that ends every machine's list in both directions, and then for each
	// job a terminal that precedes its first step and follows its last.
	nodes        []node
	sentinel     int32
	machines     []int   // by step
	order        []int32 // the steps by start, which is a topological order
	isMirrored   bool
	sweepCount   int32
	unitsPerTick int64
	meanDuration float64

	bucketEnds []int32 // for [graph.mirror]
}

type node struct {
	duration          int64
	end               int64 // the longest path to its end
	softEnd, softTail int64 // the smooth maxima of the paths to its end, and of those from its start
	jobPrev, jobNext  int32
	prev, next        int32 // on its machine
	lastSweep         int32 // the number of the last sweep that timed it
}

const (
	// minMeanUnits is the minimum mean duration in the graph's units, so that rounding the smooth maxima is harmless.
	minMeanUnits = 4096
	// maxUnits limits a path, so that sums of paths cannot overflow.
	maxUnits = 1 << 58
	// noPath stands for minus infinity.
	noPath = -4 * maxUnits
)

// newGraph returns the graph of a feasible activity list.
func newGraph(d *model.Data, list plan.ActivityList) *graph {
	stepCount := len(d.Steps)
	g := &graph{
		nodes:      make([]node, stepCount+1+len(d.Jobs)),
		sentinel:   int32(stepCount),
		machines:   make([]int, stepCount),
		bucketEnds: make([]int32, stepCount+1),
	}
	var work, latestRelease int64
	lastSteps := slices.Repeat([]int32{g.sentinel}, len(d.Machines))
	for _, activity := range list {
		v, previous := int32(activity.Step), lastSteps[activity.Machine]
		duration, _ := d.Steps[v].On(activity.Machine)
		g.nodes[v] = node{duration: duration, jobPrev: v - 1, jobNext: v + 1, prev: previous, next: g.sentinel}
		g.nodes[previous].next, lastSteps[activity.Machine], g.machines[v] = v, v, activity.Machine
		g.order = append(g.order, v)
		work, latestRelease = work+duration, max(latestRelease, d.Steps[v].Release)
	}
	g.unitsPerTick = max(min(minMeanUnits*int64(stepCount)/(work+1)+1, maxUnits/(work+latestRelease+1)), 1)
	g.meanDuration = max(float64(work*g.unitsPerTick)/float64(stepCount), minMeanUnits)
	for v := range stepCount { // no duration is 0, so that the ends alone give a topological order
		g.nodes[v].duration = max(g.nodes[v].duration*g.unitsPerTick, 1)
	}
	g.nodes[g.sentinel] = node{softEnd: noPath, softTail: noPath}
	for j, job := range d.Jobs {
		terminal, release := g.sentinel+1+int32(j), d.Steps[job.First].Release*g.unitsPerTick
		g.nodes[terminal] = node{end: release, softEnd: release, jobPrev: int32(job.Last), jobNext: int32(job.First)}
		g.nodes[job.First].jobPrev, g.nodes[job.Last].jobNext = terminal, terminal
	}
	return g
}

// setWidth changes τ, and recomputes the tails for it.
func (g *graph) setWidth(width float64) {
	g.logSumExp.setWidth(width)
	for _, v := range slices.Backward(g.order) {
		n := &g.nodes[v]
		n.softTail = g.add(g.nodes[n.jobNext].softTail, g.nodes[n.next].softTail) + n.duration
	}
}

// sweep times the steps in order, and tries to swap each with its predecessor on the machine. It returns the makespan.
func (g *graph) sweep(temperature float64, random *search.Rand) (length int64) {
	nodes, terminals := g.nodes, g.nodes[g.sentinel+1:]
	softLength := int64(noPath)
	for _, terminal := range terminals {
		softLength = g.add(softLength, terminal.softEnd+nodes[terminal.jobNext].softTail)
	}
	g.sweepCount++
	for _, v := range g.order {
		n := &nodes[v]
		inJob, onMachine := &nodes[n.jobPrev], &nodes[n.prev]
		n.softEnd = g.add(inJob.softEnd, onMachine.softEnd) + n.duration
		n.end = max(inJob.end, onMachine.end) + n.duration
		n.lastSweep = g.sweepCount
		// While no successor of the earlier step is timed, a swap closes no cycle and invalidates no head or tail.
		if inJob.end < onMachine.end && nodes[onMachine.jobNext].lastSweep != g.sweepCount {
			g.trySwap(n.prev, v, softLength, temperature, random)
		}
	}
	for _, terminal := range terminals {
		length = max(length, nodes[terminal.jobPrev].end+terminal.softTail)
	}
	return length
}

// trySwap moves step v before its machine predecessor u, if the Metropolis rule accepts the change in the share that
// the paths through either step have of softLength.
func (g *graph) trySwap(u, v int32, softLength int64, temperature float64, random *search.Rand) {
	nodes := g.nodes
	earlier, later := &nodes[u], &nodes[v]
	before, after := earlier.prev, later.next
	earlierRest, laterRest := nodes[earlier.jobNext].softTail, nodes[later.jobNext].softTail
	oldPaths := g.add(earlier.softEnd+earlierRest, later.softEnd+later.softTail-later.duration)

	laterEnd := g.add(nodes[later.jobPrev].softEnd, nodes[before].softEnd) + later.duration
	earlierEnd := g.add(nodes[earlier.jobPrev].softEnd, laterEnd) + earlier.duration
	newPaths := g.add(laterEnd+laterRest, earlierEnd+g.add(earlierRest, nodes[after].softTail))
	if newPaths > oldPaths {
		increase := g.share(newPaths, softLength) - g.share(oldPaths, softLength)
		if increase >= temperature*random.Exponential() {
			return
		}
	}
	nodes[before].next, later.prev, later.next = v, before, u
	nodes[after].prev, earlier.prev, earlier.next = u, v, after
	later.softEnd, earlier.softEnd = laterEnd, earlierEnd
	later.end = max(nodes[later.jobPrev].end, nodes[before].end) + later.duration
	earlier.end = max(nodes[earlier.jobPrev].end, later.end) + earlier.duration
}

// mirror reverses time, after a sweep that returned length. The new order is by descending end, by bucket sort.
func (g *graph) mirror(length int64) {
	nodes, steps := g.nodes, g.nodes[:g.sentinel]
	bucketsPerUnit := float64(len(steps)) / float64(length)
	bucketOf := func(n *node) int { return int(float64(length-n.end) * bucketsPerUnit) }
	clear(g.bucketEnds)
	for v := range steps {
		g.bucketEnds[bucketOf(&steps[v])]++
	}
	start := int32(0)
	for bucket, size := range g.bucketEnds {
		g.bucketEnds[bucket], start = start, start+size
	}
	for v := range steps {
		end := &g.bucketEnds[bucketOf(&steps[v])]
		g.order[*end] = int32(v)
		*end++
	}
	start = 0
	for _, end := range g.bucketEnds {
		if end-start > 1 {
			g.sortByDescendingEnd(g.order[start:end])
		}
		start = end
	}
	for v := range nodes {
		n := &nodes[v]
		n.jobPrev, n.jobNext, n.prev, n.next = n.jobNext, n.jobPrev, n.next, n.prev
		n.softEnd, n.softTail = n.softTail, n.softEnd
	}
	for v := g.sentinel + 1; int(v) < len(nodes); v++ {
		nodes[v].end = nodes[v].softEnd
	}
	g.isMirrored = !g.isMirrored
}

// sortByDescendingEnd sorts one bucket. Most have two or three steps, too few to repay a library call.
func (g *graph) sortByDescendingEnd(steps []int32) {
	const maxInsertionSort = 16
	nodes := g.nodes
	if len(steps) > maxInsertionSort {
		slices.SortStableFunc(steps, func(u, v int32) int { return cmp.Compare(nodes[v].end, nodes[u].end) })
		return
	}
	for i, v := range steps {
		for ; i > 0 && nodes[steps[i-1]].end < nodes[v].end; i-- {
			steps[i] = steps[i-1]
		}
		steps[i] = v
	}
}

// sequences returns the order of the steps on each machine, in forward time.
func (g *graph) sequences(machineCount int) plan.Plan {
	sequences := make(plan.Plan, machineCount)
	for first, k := range g.machines {
		if g.nodes[first].prev != g.sentinel {
			continue
		}
		for v := int32(first); v != g.sentinel; v = g.nodes[v].next {
			sequences[k] = append(sequences[k], int(v))
		}
		if g.isMirrored {
			slices.Reverse(sequences[k])
		}
	}
	return sequences
}
