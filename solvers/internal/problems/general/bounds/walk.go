package bounds

import (
	"cmp"
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
)

// A walkGraph is the state space of one machine: a state is a cell of uptime and the family of the last step.
type walkGraph struct {
	machine  *model.Machine
	families []int
	visits   []visit
	times    []int64 // by cell, the time at which it begins
	maxSetup int64   // of any changeover between two of its families
}

// A visit is a step on a machine.
type visit struct {
	step, family     int32 // family indexes walkGraph.families
	earliest, latest int32 // the cells in which it may end
	length           int64 // its duration plus its own setup
	initialSetup     int64 // the changeover before it, if it is the machine's first
	changeovers      []changeover
	minCost          float64 // its cost less its prize, in the last cell evaluated; it never falls in later cells
}

// A changeover is an arc into a family. Each family's arcs are in ascending order of time.
type changeover struct {
	from int
	time int64
	cost float64
}

// A label is a walk: its reduced cost, its last step, and the index of the label that it extends.
type label struct {
	cost       float64
	step, from int32
}

// A labelPair holds the two best labels that end in different steps, the best first.
type labelPair [2]label

const noIndex = -1

func newLabelPair() labelPair {
	none := label{math.Inf(1), noIndex, noIndex}
	return labelPair{none, none}
}

// insert adds a label to the pair, if it is better than the one that it would replace.
func (pair *labelPair) insert(l label) {
	switch {
	case l.step == pair[0].step:
		if l.cost < pair[0].cost {
			pair[0] = l
		}
	case l.cost < pair[0].cost:
		pair[0], pair[1] = l, pair[0]
	case l.cost < pair[1].cost:
		pair[1] = l
	}
}

// addChangeovers gives each visit its incoming arcs. An arc may pass through the families that isBridge marks,
// whose steps the graph omits (Floyd, 1962).
func (w *walker) addChangeovers(g *walkGraph, isBridge []bool) {
	familyCount := len(g.families)
	times := make([][]int64, familyCount) // by next family, then by previous family; the last is the initial one
	for to, family := range g.families {
		for _, from := range append(slices.Clip(g.families), g.machine.Family) {
			times[to] = append(times[to], g.machine.Setups.Between(from, family))
		}
	}
	for via := range times {
		for to := 0; to < familyCount && isBridge[via]; to++ {
			for from := range times[to] {
				times[to][from] = min(times[to][from], times[via][from]+times[to][via])
			}
			w.run.Spend(2 * familyCount)
		}
	}
	incoming := make([][]changeover, familyCount)
	for to := range incoming {
		for from, time := range times[to][:familyCount] {
			incoming[to] = append(incoming[to], changeover{from, time, w.setupCost(time)})
			g.maxSetup = max(g.maxSetup, time)
		}
		slices.SortStableFunc(incoming[to], func(a, b changeover) int { return cmp.Compare(a.time, b.time) })
		w.run.Spend(100 * familyCount)
	}
	for i := range g.visits {
		v := &g.visits[i]
		v.changeovers, v.initialSetup = incoming[v.family], times[v.family][familyCount]
	}
}

func (w *walker) setupCost(time int64) float64 { return float64(w.Prices.Setup * float64(time)) }

// findCheapestWalk returns the last label of a machine's best walk at the current prizes, which may be empty.
//
// It is exact, but skips most arcs by two dominance rules. No label in a cell is better than that cell's overall
// best, which ends the scan of a sorted list of arcs. And a label is useless unless it beats the overall pair of
// one longest changeover earlier, since one of those can reach any next step as soon.
func (w *walker) findCheapestWalk(g *walkGraph) label {
	familyCount, effort := len(g.families), 0
	lag, lagCost := int(g.maxSetup>>w.shift)+1, w.setupCost(g.maxSetup)
	for i := range g.visits {
		g.visits[i].minCost = -w.ascent.Point[g.visits[i].step]
	}
	overall := newLabelPair()
	for cell, time := range g.times {
		pairs := w.labels[cell*familyCount:][:familyCount]
		if cell > 0 {
			copy(pairs, w.labels[(cell-1)*familyCount:])
		} else {
			for family := range pairs {
				pairs[family] = overall
			}
		}
		cutoff := math.Inf(1)
		if cell >= lag {
			cutoff = w.secondCosts[cell-lag] + lagCost
		}
		for i := range g.visits {
			v := &g.visits[i]
			if int32(cell) < v.earliest || int32(cell) > v.latest {
				continue
			}
			pair := &pairs[v.family]
			limit := pair[1].cost
			if pair[0].step == v.step {
				limit = pair[0].cost
			}
			if cutoff < limit {
				limit = cutoff
			}
			start := cell - int(v.length>>w.shift)
			if start < 0 || w.bestCosts[start]+v.minCost >= limit {
				continue
			}
			v.minCost = w.stepCost(int(v.step), time) + w.setupCost(w.Steps[v.step].Setup) - w.ascent.Point[v.step]
			l, arcCount := w.extend(v, cell, familyCount, limit-v.minCost)
			effort += 30 + 7*arcCount
			if l.step != noIndex {
				l.cost += v.minCost
				pair.insert(l)
				overall.insert(l)
			}
		}
		w.bestCosts[cell], w.secondCosts[cell] = min(overall[0].cost, 0), overall[1].cost
	}
	w.run.Spend(effort + len(g.times)*(30+3*familyCount+5*len(g.visits)))
	if overall[0].cost < 0 {
		return overall[0]
	}
	return label{0, noIndex, noIndex}
}

// extend returns the best walk below limit that ends with visit v in a cell, without the visit's own cost, and the
// number of arcs that it scanned. The label's step is noIndex if there is none.
func (w *walker) extend(v *visit, cell, familyCount int, limit float64) (best label, arcCount int) {
	best = label{limit, noIndex, noIndex}
	initialCost := w.setupCost(v.initialSetup)
	if initialCost < limit && (v.initialSetup+v.length)>>w.shift <= int64(cell) {
		best = label{initialCost, v.step, noIndex}
	}
	for i := range v.changeovers {
		arc := &v.changeovers[i]
		start := int64(cell) - (arc.time+v.length)>>w.shift
		if start < 0 || w.bestCosts[start]+arc.cost >= best.cost {
			return best, i
		}
		index, rank := int(start)*familyCount+arc.from, 0
		if w.labels[index][0].step == v.step {
			rank = 1
		}
		cost := w.labels[index][rank].cost + arc.cost
		if cost < best.cost {
			best = label{cost, v.step, int32(2*index + rank)}
		}
	}
	return best, len(v.changeovers)
}
