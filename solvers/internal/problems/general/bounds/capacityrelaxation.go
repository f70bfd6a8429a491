package bounds

import "slices"

// A capacityRelaxation is the Lagrangian relaxation of machine capacity (Fisher, 1973; Chen, Chu and Proth, 1998):
// machine time has a price, and each job takes its cheapest route as if it were alone. The cost of
// those routes, less the price of all the time there is, bounds the sums over jobs.
//
// Prices are constant within the cells of a grid, so the size of a tick does not matter. Durations and
// costs stay exact. A step may start anywhere in the cell in which its predecessor ends, but pays a
// fine for each tick of overlap.
type capacityRelaxation struct {
	*relaxation
	origin, width int64
	cells         int       // after these comes one that is endless and free
	uptimes       [][]int64 // by machine, at the start of each cell
	parents       []int     // by step, the one successor that it keeps, or −1: the steps form trees
	prices        []float64 // the next two, end to end
	rates         []float64 // by machine and cell, the price of a tick
	fines         []float64 // by step, for a tick of overlap with its parent
	totals        []float64 // by machine and cell, the price of all the ticks before
	router
}

func (r *relaxation) newCapacityRelaxation(horizon int64, cells int) *capacityRelaxation {
	t := &capacityRelaxation{relaxation: r, origin: slices.Min(r.heads), parents: slices.Repeat([]int{-1}, len(r.Steps))}
	span := max(horizon-t.origin, 1)
	t.width = (span + int64(cells) - 1) / int64(cells)
	t.cells = int((span + t.width - 1) / t.width)
	for k := range r.Machines {
		uptimes := make([]int64, t.cells+2)
		for c := range uptimes {
			uptimes[c] = r.Machines[k].Uptime(t.time(c))
		}
		uptimes[t.cells+1] = never
		t.uptimes = append(t.uptimes, uptimes)
	}
	for s := range r.Steps {
		r.Predecessors(s, func(before int) { t.parents[before] = s })
	}
	size := t.cells + 1
	t.totals = make([]float64, len(r.Machines)*size)
	t.prices = make([]float64, len(t.totals)+len(r.Steps))
	t.rates, t.fines = t.prices[:len(t.totals)], t.prices[len(t.totals):]
	t.router = router{routes: make([]route, len(r.Steps)*size), ready: make([]float64, size), least: make([]float64, size)}
	return t
}

// inherit takes the prices of a capacity relaxation on another grid.
func (t *capacityRelaxation) inherit(old *capacityRelaxation) {
	copy(t.fines, old.fines)
	for k := range t.Machines {
		for c := range t.cells {
			row(t, t.rates, k)[c] = row(old, old.rates, k)[old.cell(t.time(c)+t.width/2)]
		}
	}
}

func (t *capacityRelaxation) time(cell int) int64 { return t.origin + int64(cell)*t.width }

func (t *capacityRelaxation) cell(time int64) int {
	return int(min(max(time-t.origin, 0)/t.width, int64(t.cells)))
}

// row returns the cells of one machine or step.
func row[T any](t *capacityRelaxation, table []T, i int) []T {
	return table[i*(t.cells+1) : (i+1)*(t.cells+1)]
}

// supply brings the totals up to date. It returns the price of all machine time, and the size of the
// terms that cancel in a bound.
func (t *capacityRelaxation) supply() (price, size float64) {
	for k, uptimes := range t.uptimes {
		rates, totals := row(t, t.rates, k), row(t, t.totals, k)
		for c := range t.cells {
			totals[c+1] = totals[c] + float64(rates[c]*float64(uptimes[c+1]-uptimes[c]))
		}
		price += totals[t.cells]
	}
	for _, fine := range t.fines {
		size += float64(fine * float64(t.time(t.cells)))
	}
	return price, price + size
}

// after returns the price of machine k from some time on.
func (t *capacityRelaxation) after(k int, time int64) float64 {
	c, totals := t.cell(time), row(t, t.totals, k)
	return totals[t.cells] - totals[c] - float64(row(t, t.rates, k)[c]*float64(max(t.Machines[k].Uptime(time)-t.uptimes[k][c], 0)))
}

// demand returns the cost of the cheapest routes, and sets a subgradient: by how much they overbook
// each cell, and overlap each parent.
func (t *capacityRelaxation) demand(excess []float64) (cost float64) {
	for k, uptimes := range t.uptimes {
		for c := range t.cells {
			row(t, excess, k)[c] = float64(uptimes[c] - uptimes[c+1])
		}
	}
	taken := make([]*route, len(t.Steps))
	for _, s := range slices.Backward(t.order) {
		r := t.best(s)
		if parent := t.parents[s]; parent >= 0 {
			r = &row(t, t.routes, s)[taken[parent].cell]
			excess[len(t.rates)+s] = float64(r.end - taken[parent].start)
		} else {
			cost += r.cost
		}
		taken[s] = r
		mode := t.Steps[s].Modes[r.mode]
		uptimes, end := t.uptimes[mode.Machine], r.uptime+mode.Duration
		for c := int(r.cell); c < t.cells && uptimes[c] < end; c++ {
			row(t, excess, mode.Machine)[c] += float64(max(min(end, uptimes[c+1])-max(r.uptime, uptimes[c]), 0))
		}
	}
	return cost
}
