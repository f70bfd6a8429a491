package bounds

import "math"

// A router is the dynamic programme that finds the cheapest routes under a capacity relaxation.
type router struct {
	routes []route   // by step and cell, the cheapest that lets its parent start there
	ready  []float64 // by cell, the cost of what precedes the step in hand
	least  []float64 // the least of that from each cell on, after any refund
	refund float64   // the fines of what precedes it, which each tick of its start takes back
}

// A route is the cost of a step with all that precedes it, and where the step runs.
type route struct {
	cost       float64
	uptime     int64 // of its machine, as it starts
	start, end int64 // as they are fined: at the latest and at the earliest, and within the grid
	mode, cell int32
}

// best returns the cheapest route of the tree that ends with step s.
func (t *capacityRelaxation) best(s int) *route { return &row(t, t.routes, s)[t.cells] }

// price finds the routes of step s from those of its predecessors, and returns the effort.
func (t *capacityRelaxation) price(s int) (effort int) {
	t.gather(s)
	routes := row(t, t.routes, s)
	for c := range routes {
		routes[c].cost = math.Inf(1)
	}
	for i, mode := range t.Steps[s].Modes {
		if mode.Duration == 0 {
			t.pass(s, i, routes)
		} else {
			effort += t.slide(s, i, routes)
		}
	}
	for c := 1; c < len(routes) && t.parents[s] >= 0; c++ {
		if routes[c-1].cost <= routes[c].cost {
			routes[c] = routes[c-1]
		}
	}
	return effort + 6*len(routes) + 40*len(t.Steps[s].Modes)
}

func (t *capacityRelaxation) gather(s int) {
	clear(t.ready)
	t.refund = 0
	t.Predecessors(s, func(before int) {
		if t.parents[before] == s {
			routes := row(t, t.routes, before)
			for c := range routes {
				t.ready[c] += routes[c].cost
			}
			t.refund += t.fines[before]
		}
	})
	least := math.Inf(1)
	for c := t.cells; c >= 0 && t.parents[s] < 0; c-- {
		if cost := t.ready[c] - float64(t.refund*float64(t.time(min(c+1, t.cells)))); cost < least {
			least = cost
		}
		t.least[c] = least
	}
}

// pass routes a step that takes no time. It is fined as if it started late in its cell, and ended early.
func (t *capacityRelaxation) pass(s, mode int, routes []route) {
	j, horizon := t.Steps[s].Job, t.time(t.cells)
	for c := t.cell(t.heads[s]); c <= t.cells; c++ {
		end, next := max(t.heads[s], t.time(c)), c
		r := route{start: min(t.time(c+1)-1, horizon), end: min(end, horizon), mode: int32(mode), cell: int32(c)}
		r.cost = t.ready[c] + float64(t.fines[s]*float64(r.end)) - float64(t.refund*float64(r.start))
		if s == t.Jobs[j].Last {
			r.cost += t.JobCost(j, end)
		}
		if t.parents[s] < 0 {
			next = t.cells
		}
		if r.cost < routes[next].cost {
			routes[next] = r
		}
	}
}

// slide moves a step along one machine. While neither of its ends leaves a cell, its price is linear,
// so the cheapest start is the first, the last, or the one that just meets the due date.
func (t *capacityRelaxation) slide(s, mode int, routes []route) (effort int) {
	step := &t.Steps[s]
	k, duration, isLast, isRoot := step.Modes[mode].Machine, step.Modes[mode].Duration, s == t.Jobs[step.Job].Last, t.parents[s] < 0
	uptimes, rates, totals, horizon, fine := t.uptimes[k], row(t, t.rates, k), row(t, t.totals, k), t.time(t.cells), t.fines[s]
	first := t.cell(t.heads[s])
	for at, last := t.Machines[k].Uptime(t.heads[s]), first; ; effort += 22 {
		for uptimes[first+1] <= at {
			first++
		}
		for uptimes[last+1] < at+duration {
			last++
		}
		into, left := at+duration-uptimes[last], uptimes[first+1]-at
		start, end, play := horizon, t.time(last)+into, min(left-1, uptimes[last+1]-duration-at)
		slope, next, delay, own := rates[last]-rates[first]-t.refund, last, int64(0), 0.0
		final := step.Fixed || first == t.cells
		if first < t.cells {
			start = t.time(first+1) - left
		}
		if last < t.cells {
			slope += fine
		}
		if isLast {
			if own = t.JobCost(step.Job, end); isRoot && own+t.least[first] >= routes[t.cells].cost {
				return effort
			}
		}
		switch {
		case slope >= 0 || final:
		case isLast:
			delay, own = t.bestDelay(step.Job, end, play, slope, own)
		default:
			delay, own = play, float64(slope*float64(play))
		}
		if isRoot {
			next = t.cells
		} else if into == t.width && last < t.cells {
			next++
		}
		price := totals[last] + float64(rates[last]*float64(into)) - totals[first] - float64(rates[first]*float64(at-uptimes[first]))
		fines := float64(fine*float64(min(end, horizon))) - float64(t.refund*float64(start))
		if cost := t.ready[first] + price + fines + own; cost < routes[next].cost {
			routes[next] = route{cost, at + delay, start + delay, min(end+delay, horizon), int32(mode), int32(first)}
		}
		if final {
			return effort
		}
		at += play + 1
	}
}

// bestDelay trades a falling price against the cost of job j, which is own if it ends with no delay.
func (t *capacityRelaxation) bestDelay(j int, end, most int64, slope, own float64) (delay int64, cost float64) {
	cost = own
	for _, by := range [...]int64{most, t.Jobs[j].Due - end} {
		if 0 < by && by <= most {
			if later := t.JobCost(j, end+by) + float64(slope*float64(by)); later < cost {
				delay, cost = by, later
			}
		}
	}
	return delay, cost
}
