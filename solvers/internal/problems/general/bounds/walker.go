package bounds

import (
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/dual"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
)

const (
	maxWalkChangeovers = 1 << 19 // over all machines: 12 MB
	maxWalkLabels      = 1 << 19 // families times cells, of one machine: 16 MB
	maxWalkCells       = 8192    // so that fine ticks cost nothing
	maxWalkStates      = 1 << 22 // modes times cells: a round then takes a few hundredths of a second
	minCellsPerStep    = 4       // in the median step, or rounding loses more than setups gain
)

const (
	firstCellsPerStep = 16 // at least, in the median step, on the first grid
	walkPlanes        = 40
	// The grid is refined once walkStallLimit rounds close less than walkRefineShare of the gap. The ascent ends
	// once twice as many close less than walkStopShare.
	walkStallLimit  = 20
	walkRefineShare = 0.15
	walkStopShare   = 0.005
)

// A walker is state-space relaxation, for jobs of one step (Abdul-Razaq and Potts, 1988; with setups, Tanaka and
// Araki, 2013). Each step has a prize, its Lagrange multiplier. Each machine takes its most profitable walk through
// time and families, on which a step may recur, though not twice in a row. This bound includes setup times, which
// the capacity relaxation ignores.
//
// Time is a grid of cells, which is refined whenever the ascent stalls.
type walker struct {
	*prover
	horizon         int64
	shift, minShift uint8           // a cell is 2^shift ticks of uptime; a setup plus a duration is rounded down to cells
	graphs          []walkGraph     // by machine
	familyIndices   []map[int]int32 // by machine and family, its index in the graph
	outsideCosts    []float64       // by step, its cost if it is on no walk
	initialPrizes   []float64       // by step, the estimate from which the ascent starts
	ascent          *dual.Ascent
	gradient        []float64
	value           float64
	nextMachine     int

	// These are by cell, and hold the walks that have ended by then on the current machine.
	labels      []labelPair // by cell, then family
	bestCosts   []float64   // of any walk, the empty one included
	secondCosts []float64   // of the second of the overall pair
}

func (p *prover) walking() func() bool {
	if !p.hasSums() || !p.walks() {
		return nil
	}
	w := &walker{prover: p, horizon: slices.Max(p.incumbent()), gradient: make([]float64, len(p.Steps))}
	if !w.indexFamilies() || !w.chooseGrid() {
		return nil
	}
	w.buildGraphs()
	// The ascent takes many rounds to raise all prizes together, so it starts from a cheap estimate of them.
	estimate := p.newCumulativeRelaxation(p.computeLoadFactor())
	start := func() bool {
		w.initialPrizes = estimate.jobValues
		w.startAscent(slices.Clone(w.initialPrizes))
		return false
	}
	return inTurn([]func() bool{estimate.turn, start, w.turn})
}

// startAscent begins an ascent from prizes, which it caps in place at each step's outside cost.
func (w *walker) startAscent(prizes []float64) {
	for s := range prizes {
		prizes[s] = min(prizes[s], w.outsideCosts[s])
	}
	w.ascent = dual.NewAscent(prizes, walkPlanes)
}

// computeLoadFactor returns the incumbent's total processing and setup time, over the sum of the shortest durations.
func (p *prover) computeLoadFactor() float64 {
	var total, minTotal int64
	for k, sequence := range p.run.Best() {
		family := p.Machines[k].Family
		for _, s := range sequence {
			step := &p.Steps[s]
			duration, _ := step.On(k)
			total += p.Machines[k].SetupTime(family, step) + duration
			minTotal += p.shortest[s]
			family = step.Family
		}
	}
	return float64(total) / float64(max(minTotal, 1))
}

// walks reports whether a walker suits the instance. On routings it is weaker than the capacity relaxation, which
// keeps their order.
func (r *relaxation) walks() bool {
	hasSetups := slices.ContainsFunc(r.Machines, func(m model.Machine) bool { return m.Setups != nil })
	return len(r.Steps) == len(r.Jobs) && hasSetups
}

// stepCost returns the minimum cost of a job whose one step ends at end or later.
func (w *walker) stepCost(s int, end int64) float64 { return w.JobCost(s, max(end, w.ends[s])) }

// indexFamilies lists the families of each machine. It reports false if there are too many changeovers.
func (w *walker) indexFamilies() bool {
	w.graphs, w.familyIndices = make([]walkGraph, len(w.Machines)), make([]map[int]int32, len(w.Machines))
	for k := range w.graphs {
		w.graphs[k].machine, w.familyIndices[k] = &w.Machines[k], map[int]int32{}
	}
	changeoverCount := 0
	for _, step := range w.Steps {
		for _, mode := range step.Modes {
			g, indices := &w.graphs[mode.Machine], w.familyIndices[mode.Machine]
			_, exists := indices[step.Family]
			if !exists {
				indices[step.Family] = int32(len(g.families))
				g.families = append(g.families, step.Family)
				changeoverCount += 2*len(g.families) - 1
			}
		}
	}
	w.run.Spend(30 * w.modeCount)
	return changeoverCount <= maxWalkChangeovers
}

// chooseGrid sets the first and the finest cell width. It reports false if the finest is too coarse.
func (w *walker) chooseGrid() bool {
	maxCells := min(maxWalkStates/w.modeCount, maxWalkLabels/w.maxFamilyCount(), maxWalkCells)
	if maxCells == 0 {
		return false
	}
	for w.horizon>>w.minShift >= int64(maxCells) {
		w.minShift++
	}
	medianDuration := slices.Sorted(slices.Values(w.shortest))[len(w.Steps)/2]
	w.shift = w.minShift
	for medianDuration>>(w.shift+1) >= firstCellsPerStep {
		w.shift++
	}
	return w.shift == 0 || medianDuration>>w.shift >= minCellsPerStep
}

func (w *walker) maxFamilyCount() int {
	count := 1
	for k := range w.graphs {
		count = max(count, len(w.graphs[k].families))
	}
	return count
}

// buildGraphs builds each machine's graph on the current grid.
func (w *walker) buildGraphs() {
	cellCount := int(w.horizon>>w.shift) + 1
	isBridge := make([][]bool, len(w.graphs))
	for k := range w.graphs {
		g := &w.graphs[k]
		g.times, g.visits, isBridge[k] = nil, nil, make([]bool, len(g.families))
		for cell := range g.machine.Uptime(w.horizon)>>w.shift + 1 {
			g.times = append(g.times, g.machine.Reach(cell<<w.shift))
		}
	}
	w.outsideCosts = make([]float64, len(w.Steps))
	for s := range w.Steps {
		step := &w.Steps[s]
		w.outsideCosts[s] = w.stepCost(s, w.horizon+1)
		if w.isOmitted(s) {
			w.outsideCosts[s] = w.stepCost(s, 0)
		}
		for _, mode := range step.Modes {
			g, family := &w.graphs[mode.Machine], w.familyIndices[mode.Machine][step.Family]
			if w.isOmitted(s) {
				isBridge[mode.Machine][family] = true
				continue
			}
			earliest := min((g.machine.Uptime(w.heads[s])+mode.Duration)>>w.shift, maxWalkCells)
			v := visit{step: int32(s), family: family, earliest: int32(earliest), latest: maxWalkCells}
			v.length = mode.Duration + step.Setup
			if step.Fixed {
				v.latest = v.earliest
			}
			g.visits = append(g.visits, v)
		}
	}
	for k := range w.graphs {
		w.addChangeovers(&w.graphs[k], isBridge[k])
	}
	w.labels = make([]labelPair, cellCount*w.maxFamilyCount())
	w.bestCosts, w.secondCosts = make([]float64, cellCount), make([]float64, cellCount)
	w.run.Spend(50*w.modeCount + 10*len(w.labels) + 10*cellCount*len(w.graphs))
}

// isOmitted reports whether step s may take less than a cell. A walk could repeat such a step without end.
func (w *walker) isOmitted(s int) bool { return w.shortest[s]>>w.shift == 0 }

// turn solves one machine's subproblem, or after the last machine, raises the bound and updates the prizes.
func (w *walker) turn() bool {
	if w.nextMachine < len(w.graphs) {
		w.addWalk(w.findCheapestWalk(&w.graphs[w.nextMachine]))
		w.nextMachine++
		return true
	}
	magnitude := 0.0
	for s, prize := range w.ascent.Point {
		w.value += min(prize, w.outsideCosts[s])
		magnitude += math.Abs(prize)
		if prize < w.outsideCosts[s] {
			w.gradient[s]++
		}
	}
	w.joint = max(w.joint, w.value-float64(roundoff*magnitude))
	w.run.Spend(w.ascent.Step(w.value, w.gradient, w.CostOf(w.run.Objective())))
	w.nextMachine, w.value = 0, 0
	clear(w.gradient)
	if w.shift > w.minShift && w.ascent.Stalled(walkStallLimit, walkRefineShare) {
		w.refineGrid()
	}
	return !w.ascent.Stalled(2*walkStallLimit, walkStopShare)
}

// refineGrid halves the cell width, and restarts the ascent from the best prizes.
func (w *walker) refineGrid() {
	prizes := w.ascent.Centre
	for s := range prizes {
		if w.isOmitted(s) {
			prizes[s] = w.initialPrizes[s]
		}
	}
	w.shift--
	w.buildGraphs()
	w.startAscent(prizes)
}

// addWalk adds the walk that ends in label l to the value and the subgradient.
func (w *walker) addWalk(l label) {
	w.value += l.cost
	for l.step != noIndex {
		w.gradient[l.step]--
		if l.from == noIndex {
			return
		}
		l = w.labels[l.from/2][l.from%2]
	}
}
