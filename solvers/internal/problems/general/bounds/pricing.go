package bounds

import (
	"slices"

	"github.com/escala-sched/escala/solvers/internal/search"
)

const (
	firstCells    = 16      // a coarse grid finds the shape of the prices in few, cheap rounds
	mostCells     = 2048    // finer prices gain nothing
	mostRoutes    = 1 << 19 // steps times cells: 20 MB
	mostSlides    = 1 << 22 // modes times cells: a round takes up to a tenth of a second
	roundsPerGrid = 150     // more gain less than a finer grid does
	sureCells     = 64      // grids below this are always refined
	refiningWorth = 0.01    // others, if they closed this share of the gap

	refiningWorthWithSetups = 0.04 // these prices ignore setups, so finer ones gain little
)

// A pricer seeks the best capacity relaxation on finer and finer grids, each starting from the prices of the last.
type pricer struct {
	*prover
	climber *climber
	excess  []float64
	cells   int
	priced  int     // steps, in this round
	target  float64 // the incumbent's sums
	before  float64 // the best value on the last grid
}

func (p *prover) pricing() func() bool {
	pricer := &pricer{prover: p, cells: firstCells / 2}
	if !p.hasSums() || !pricer.refine() {
		return nil
	}
	return pricer.turn
}

// refine reports whether there is room for a finer grid.
func (p *pricer) refine() bool {
	p.cells *= 2
	if p.cells > mostCells || p.cells*max(len(p.Steps), len(p.Machines)) > mostRoutes || p.cells*p.modeCount > mostSlides {
		return false
	}
	old, ends := p.capacityRelaxation, p.incumbent()
	p.capacityRelaxation, p.target = p.newCapacityRelaxation(slices.Max(ends), p.cells), p.jobCosts(ends)
	if old != nil {
		p.capacityRelaxation.inherit(old)
	}
	p.climber, p.excess = newClimber(p.capacityRelaxation.prices, roundsPerGrid), make([]float64, len(p.capacityRelaxation.prices))
	p.capacityRelaxation.supply()
	return true
}

func (p *pricer) turn() bool {
	t, effort := p.capacityRelaxation, 0
	for ; p.priced < len(p.order) && effort < search.TurnSteps; p.priced++ {
		effort += t.price(p.order[p.priced])
	}
	if p.run.Spend(effort); p.priced < len(p.order) {
		return true
	}
	p.priced = 0
	p.run.Spend(20*len(p.excess) + 40*len(p.Steps))
	supply, size := t.supply()
	value := t.demand(p.excess) - supply
	value -= float64(roundoff * (p.target + size))
	p.sums = max(p.sums, value)
	if !p.climber.done { // otherwise this round has left the routes of the best prices, for later stages
		p.climber.step(value, p.excess, p.target)
		t.supply()
		return true
	}
	gain := value - p.before
	p.before = value
	worth := refiningWorth
	if p.walks() {
		worth = refiningWorthWithSetups
	}
	return t.width > 1 && p.sums <= p.target-1 && (p.cells < sureCells || gain > worth*(p.target-value)) && p.refine()
}
