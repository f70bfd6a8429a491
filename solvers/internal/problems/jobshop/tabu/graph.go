package tabu

import (
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
)

// A graph is the disjunctive graph (Roy and Sussmann, 1964) of one schedule, with heads, tails and a
// topological order. Its longest path is the makespan or, with due dates as negative tails, the greatest lateness.
type graph struct {
	// nodes holds the steps, then the one that ends every machine's list both ways, then each job's terminal,
	// whose end is its release and whose tail is what follows it.
	nodes            []node
	none             int32
	modes            [][]mode
	machine          []int32   // by step
	machineSequences [][]int32 // by machine
	order            []int32   // topological
	lasts            []int32   // each job's last step
	length           int32
	resolution       int64 // ticks to a unit of the graph's time
	marked           []bool
	deferred         []int32
}

type node struct {
	end, tail, duration int32 // the longest paths to its end, and from its start
	jobPrev, jobNext    int32
	prev, next          int32 // on its machine
	rank                int32 // in the order
}

type mode struct{ machine, duration int32 }

// horizon is above every time in a graph, with room to add three.
const horizon = math.MaxInt32 / 4

// features are those that the disjunctive graph represents.
var features = model.Features{model.MachineChoice, model.JobReleases}

// Supports reports whether the instance's cost is the length of one longest path in its disjunctive graph.
func Supports(d *model.Data) bool {
	p := d.Prices
	return p.Setup+p.Tardiness+p.Late+p.Flow == 0 && (p.Makespan == 0 || p.MaxTardiness == 0) && features.Supports(d)
}

func newGraph(d *model.Data) *graph {
	n := len(d.Steps)
	g := &graph{
		nodes: make([]node, n+1+len(d.Jobs)), none: int32(n), modes: make([][]mode, n), machine: make([]int32, n),
		machineSequences: make([][]int32, len(d.Machines)), order: make([]int32, n), marked: make([]bool, n+1+len(d.Jobs)), resolution: resolutionOf(d),
	}
	g.nodes[n] = node{tail: -horizon, rank: -1}
	for j, job := range d.Jobs {
		terminal := int32(n + 1 + j)
		g.nodes[terminal] = node{end: int32(d.Steps[job.First].Release / g.resolution), rank: -1}
		if d.Prices.MaxTardiness > 0 {
			g.nodes[terminal].tail = -int32(min(job.Due/g.resolution, horizon))
		}
		for s := job.First; s <= job.Last; s++ {
			g.nodes[s] = node{jobPrev: int32(s - 1), jobNext: int32(s + 1)}
			for _, o := range d.Steps[s].Modes {
				g.modes[s] = append(g.modes[s], mode{int32(o.Machine), int32(o.Duration / g.resolution)})
			}
		}
		g.nodes[job.First].jobPrev, g.nodes[job.Last].jobNext, g.lasts = terminal, terminal, append(g.lasts, int32(job.Last))
	}
	return g
}

// resolutionOf returns how many ticks must make one unit for every path to stay below the horizon.
func resolutionOf(d *model.Data) int64 {
	var work, release, overdue int64
	for _, step := range d.Steps {
		longest := int64(0)
		for _, o := range step.Modes {
			longest = max(longest, o.Duration)
		}
		work, release, overdue = work+longest, max(release, step.Release), max(overdue, -d.Jobs[step.Job].Due)
	}
	return (work+release+overdue)/horizon + 1
}

// load takes the schedule whose steps have these machines, and stand on them in this order.
func (g *graph) load(order, machines []int32) {
	copy(g.order, order)
	copy(g.machine, machines)
	for k := range g.machineSequences {
		g.machineSequences[k] = g.machineSequences[k][:0]
	}
	for rank, v := range g.order {
		k, at := g.machine[v], &g.nodes[v]
		at.rank, at.prev, at.next, at.duration = int32(rank), g.none, g.none, g.durationOn(v, k)
		if machineSequence := g.machineSequences[k]; len(machineSequence) > 0 {
			at.prev, g.nodes[machineSequence[len(machineSequence)-1]].next = machineSequence[len(machineSequence)-1], v
		}
		g.machineSequences[k] = append(g.machineSequences[k], v)
	}
	g.retime(0, g.none-1)
}

func (g *graph) durationOn(v, k int32) int32 {
	return g.modes[v][slices.IndexFunc(g.modes[v], func(o mode) bool { return o.machine == k })].duration
}

// retime works out the heads from one rank on, and the tails from another back.
func (g *graph) retime(first, last int32) {
	nodes := g.nodes
	for _, v := range g.order[first:] {
		at := &nodes[v]
		at.end = max(nodes[at.jobPrev].end, nodes[at.prev].end) + at.duration
	}
	for _, v := range slices.Backward(g.order[:last+1]) {
		at := &nodes[v]
		at.tail = max(nodes[at.jobNext].tail, nodes[at.next].tail) + at.duration
	}
	length := int32(-horizon)
	for j, v := range g.lasts {
		length = max(length, nodes[v].end+nodes[int(g.none)+1+j].tail)
	}
	g.length = length
}

// mayReach is false only if no path leads from one node to the other.
func (g *graph) mayReach(from, to int32) bool {
	a, b := &g.nodes[from], &g.nodes[to]
	return from == to && from < g.none || a.rank >= 0 && a.rank < b.rank && a.end <= b.end-b.duration && a.tail-a.duration >= b.tail
}

// A move puts a step on a machine, just after another or, if that is none, first.
type move struct {
	step, after int32
	mode
}

// apply makes a move that closes no cycle, and returns how many nodes it has timed again.
func (g *graph) apply(m move) int {
	nodes, v := g.nodes, m.step
	at, old := &nodes[v], g.machine[v]
	i := slices.Index(g.machineSequences[old], v)
	g.machineSequences[old] = slices.Delete(g.machineSequences[old], i, i+1)
	nodes[at.prev].next, nodes[at.next].prev = at.next, at.prev
	i = slices.Index(g.machineSequences[m.machine], m.after) + 1
	if at.prev, at.next = m.after, g.none; i < len(g.machineSequences[m.machine]) {
		at.next = g.machineSequences[m.machine][i]
	}
	g.machineSequences[m.machine] = slices.Insert(g.machineSequences[m.machine], i, v)
	nodes[at.prev].next, nodes[at.next].prev, at.duration, g.machine[v] = v, v, m.duration, m.machine

	first, last := at.rank, at.rank
	if nodes[at.prev].rank > at.rank {
		last = nodes[at.prev].rank
		g.reorder(first, last, 1)
	} else if at.next != g.none && nodes[at.next].rank < at.rank {
		first = nodes[at.next].rank
		g.reorder(last, first, -1)
	}
	g.retime(first, last)
	return len(g.order) + 3*int(last-first)
}

// reorder repairs the topological order (Marchetti-Spaccamela, Nanni and Rohnert, 1996): the node at one rank
// goes past that at another, in the given direction, with all between them that depend on it.
func (g *graph) reorder(from, to, direction int32) {
	nodes, deferred, free := g.nodes, g.deferred[:0], from
	for rank := from; rank != to+direction; rank += direction {
		v := g.order[rank]
		inJob, onMachine := nodes[v].jobPrev, nodes[v].prev
		if direction < 0 {
			inJob, onMachine = nodes[v].jobNext, nodes[v].next
		}
		if rank == from || g.marked[inJob] || g.marked[onMachine] {
			g.marked[v], deferred = true, append(deferred, v)
		} else {
			g.order[free], nodes[v].rank, free = v, free, free+direction
		}
	}
	for _, v := range deferred {
		g.order[free], nodes[v].rank, g.marked[v], free = v, free, false, free+direction
	}
	g.deferred = deferred
}
