package batch

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/algebra"
	"github.com/escala-sched/escala/solvers/internal/checker"
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/milp"
	"github.com/escala-sched/escala/solvers/shop"
)

// milpArcFlow is the arc-flow formulation (Trindade, Araújo and Fampa, 2021). A batch is a path through the graph
// of its duration, so the model grows with the distinct sizes and durations rather than with the jobs.
func milpArcFlow() problem.Model { return problem.Model{Build: buildArcFlow, Size: sizeArcFlow} }

// countingSteps is the most work spent on counting arcs, past which their number is estimated.
const countingSteps = 500_000

func sizeArcFlow(in *shop.Instance) (milp.Size, error) {
	d := newData(in)
	switch {
	case d.machines > 1:
		return milp.Size{}, shop.Errorf("method", "milp-arcflow is for one machine, and there are %d; use milp-ordered or auto", len(in.Machines)).WithKind(shop.Unsupported)
	case d.families > 1:
		return milp.Size{}, shop.Errorf("method", "milp-arcflow is for jobs of one family, and these have %d; use milp-ordered or auto", d.families).WithKind(shop.Unsupported)
	case d.hasReleases():
		return milp.Size{}, shop.Errorf("method", "milp-arcflow is for jobs without releases, and these have some; use milp-ordered or auto").WithKind(shop.Unsupported)
	}
	levels, stocks, nodes, arcs := d.countFlowParts()
	return problem.SizeOf(arcs+nodes+stocks+levels, nodes+stocks+levels+1, float64(3*arcs)+float64(2*nodes)+float64(2*stocks)+float64(3*levels)), nil
}

// countFlowParts returns at least the number of graphs, and of their sizes, nodes and arcs in all.
func (d *data) countFlowParts() (levels, stocks, nodes, arcs float64) {
	graphs, counted := d.flowGraphs(countingSteps)
	for _, g := range graphs {
		stocks, nodes, arcs = stocks+float64(len(g.sizes)), nodes+float64(len(g.nodes)), arcs+float64(len(g.arcs))
	}
	if counted {
		return float64(len(graphs)), stocks, nodes, arcs
	}
	durations, sizes := map[int64]bool{}, map[int64]bool{}
	for _, j := range d.jobs {
		durations[j.duration], sizes[j.size] = true, true
	}
	levels = float64(len(durations))
	stocks = float64(levels * float64(len(sizes)))
	return levels, stocks, float64(levels * float64(d.capacity+1)), float64(stocks * float64(d.capacity))
}

// A level is the graph of one duration, with its variables.
type level struct {
	flowGraph
	batches milp.Var   // v, the flow on the arc that leads back to node 0
	flows   []milp.Var // f, by arc
}

type arcFlow struct {
	modeller
	levels []level
}

// named turns a number of ticks into the index that a name shows as that number.
func named(ticks int64) int { return int(ticks) - 1 }

func buildArcFlow(b *algebra.Builder, in *shop.Instance) *problem.Formulation {
	m := &arcFlow{modeller: newModeller(b, in)}
	_, size := scales(in)
	m.Note("v_t: how many batches level t has",
		"f_t_i_s: how many of them take a job of size s when they hold i",
		"w_t_i: how many of them close when they hold i",
		"z_t_s: how many jobs of size s level t leaves to the longer levels",
		"i and s are in units of "+checker.Number(size.Number(1)))
	graphs, _ := m.flowGraphs(math.MaxInt)
	for t, g := range graphs {
		m.Note(fmt.Sprintf("level %d lasts %s", t+1, checker.Number(m.time.Number(g.duration))))
		m.addLevel(t, g)
	}
	m.placeJobs()
	m.coverSizeless()
	return &problem.Formulation{Decode: m.decode, Encode: m.encode}
}

// addLevel adds a graph's flows, and conserves them at each node.
func (m *arcFlow) addLevel(t int, g flowGraph) {
	l := level{flowGraph: g, batches: m.Integer(float64(m.n), "v", t)}
	m.Minimise(m.time.Number(g.duration), l.batches)
	balance := make(map[int64]*algebra.Sum, len(g.nodes)) // what enters a node, less what leaves
	for _, node := range g.nodes {
		balance[node] = m.Row("flow", t, named(node))
	}
	balance[0].Plus(1, l.batches)
	for _, a := range g.arcs {
		f := m.Integer(float64(g.available[a.size]), "f", t, named(a.tail), named(a.size))
		l.flows = append(l.flows, f)
		balance[a.tail].Minus(1, f)
		balance[a.tail+a.size].Plus(1, f)
	}
	// The loss arcs all lead to the sink, whose own balance follows from the others.
	for _, node := range g.nodes {
		balance[node].Minus(1, m.Continuous("w", t, named(node))).Equal(0)
	}
	m.levels = append(m.levels, l)
}

// placeJobs has each level batch or pass up the jobs of each size: its own, and those passed to it.
func (m *arcFlow) placeJobs() {
	passed := map[int64]milp.Var{}
	var below map[int64]int
	for t, l := range m.levels {
		flows := map[int64][]milp.Var{}
		for at, a := range l.arcs {
			flows[a.size] = append(flows[a.size], l.flows[at])
		}
		for _, size := range l.sizes {
			row := m.Row("jobs", t, named(size)).Plus(1, flows[size]...)
			if z, ok := passed[size]; ok {
				row.Minus(1, z)
			}
			if t+1 < len(m.levels) {
				passed[size] = m.Continuous("z", t, named(size))
				row.Plus(1, passed[size])
			}
			row.Equal(float64(l.available[size] - below[size]))
		}
		below = l.available
	}
}

// coverSizeless asks for a batch long enough for all the jobs of size 0, which have no arcs.
func (m *arcFlow) coverSizeless() {
	row := m.Row("sizeless")
	for _, l := range slices.Backward(m.levels) {
		row.Plus(1, l.batches)
		if slices.ContainsFunc(l.jobs, func(j int) bool { return m.jobs[j].size == 0 }) {
			row.AtLeast(1)
			return
		}
	}
}

// decode splits each level's flow into paths, and hands the waiting jobs to their arcs.
func (m *arcFlow) decode(values []float64) plan.Plan {
	left := slices.Clone(values)
	waiting := map[int64][]int{} // by size
	var batches [][]int
	for _, l := range m.levels {
		for _, j := range l.jobs {
			waiting[m.jobs[j].size] = append(waiting[m.jobs[j].size], j)
		}
		for range int(math.Round(values[l.batches])) {
			batch := waiting[0]
			delete(waiting, 0)
			for _, size := range l.takePath(left) {
				if jobs := waiting[size]; len(jobs) > 0 {
					batch, waiting[size] = append(batch, jobs[0]), jobs[1:]
				}
			}
			batches = append(batches, batch)
		}
	}
	return m.dispatch(batches)
}

// takePath removes one path from what is left of the flow, and returns the sizes along it.
func (l *level) takePath(left []float64) (sizes []int64) {
	var held int64
	for at := 0; at < len(l.arcs) && l.arcs[at].tail == held; {
		if left[l.flows[at]] < 0.5 {
			at++
			continue
		}
		left[l.flows[at]]--
		sizes, held = append(sizes, l.arcs[at].size), held+l.arcs[at].size
		at = l.find(arc{tail: held})
	}
	return sizes
}

func (m *arcFlow) encode(p plan.Plan, values []float64) bool {
	for batch := range plan.Groups(busyOvens(p)[0]) {
		t, _ := slices.BinarySearchFunc(m.levels, m.merged(batch).duration, func(l level, duration int64) int { return cmp.Compare(l.duration, duration) })
		l, jobs := &m.levels[t], m.jobsAt(batch)
		values[l.batches]++
		slices.SortFunc(jobs, func(a, b job) int { return cmp.Compare(b.size, a.size) })
		var held int64
		for _, j := range jobs {
			if j.size > 0 {
				values[l.flows[l.find(arc{held, j.size})]]++
				held += j.size
			}
		}
	}
	return true
}
