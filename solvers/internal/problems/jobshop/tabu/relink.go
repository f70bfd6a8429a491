package tabu

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
)

// A relinker is tabu search with path relinking (Peng, Lü and Cheng, 2015): it keeps a few good and unlike
// schedules, and starts each search from between two of them. When they have grown alike, it begins
// again with more, so that any budget is well used.
type relinker struct {
	*tabuSearch
	data               *model.Data
	run                *search.Run
	elite              []schedule
	size               int
	failures           int // searches in a row that did not enter the elite
	maxStallIterations int32
	searching          bool
	known              float64 // the objective of the last incumbent that it has seen
	offered            int32
	keys               []int64
	child              schedule
}

// The tuning, for a second or ten on 200 to 1,000 steps. The limits are near the published settings, which are for hours.
const (
	firstElite, largestElite        = 6, 30
	firstStallLimit, mostStallLimit = 5000, 20_000 // turns without a new best, after which a search ends
	failuresEach                    = 2            // for each of the elite, in a row, before it is given up
	alike                           = 10           // two schedules are, unless one step in so many tells them apart
)

// New returns the turn of a search, for an instance that it [Supports] and a run that has a plan.
func New(d *model.Data, run *search.Run) (turn func() bool) {
	r := &relinker{tabuSearch: newTabuSearch(d, run.Rand), data: d, run: run, size: firstElite, maxStallIterations: firstStallLimit, known: -1, offered: horizon, keys: make([]int64, len(d.Steps))}
	r.child = schedule{order: make([]int32, len(d.Steps)), machines: make([]int32, len(d.Steps))}
	return r.advance
}

func (r *relinker) advance() bool {
	if !r.searching || r.known != r.run.Objective() {
		r.restart()
	}
	spent := 0
	for r.searching && spent < search.TurnSteps {
		effort := r.step()
		spent, r.searching = spent+effort, effort > 0 && r.stall < r.maxStallIterations
	}
	if r.best.length < r.offered {
		r.offer()
		spent += 20 * len(r.order)
	}
	if !r.searching {
		r.addToElite(r.best.clone())
	}
	return r.run.Spend(spent)
}

func (r *relinker) offer() {
	p := make(plan.Plan, len(r.machineSequences))
	for _, v := range r.best.order {
		p[r.best.machines[v]] = append(p[r.best.machines[v]], int(v))
	}
	cost := float64((r.data.Prices.Makespan + r.data.Prices.MaxTardiness) * float64(max(r.best.length, 0)))
	if r.resolution > 1 || r.run.Verify {
		exact, feasible := timing.Evaluate(r.data, p)
		if !feasible || r.resolution == 1 && exact != cost {
			panic("the graph has lost track of its schedule")
		}
		cost = exact
	}
	r.run.Offer(r.data.Objective(cost), func() plan.Plan { return p })
	r.known, r.offered = r.run.Objective(), r.best.length
}

// restart takes up an incumbent that another part has found, or else a new schedule.
func (r *relinker) restart() {
	switch {
	case r.known != r.run.Objective():
		r.adopt(r.run.Best())
	case len(r.elite) < r.size:
		r.draw()
	default:
		a, b := r.rand.Intn(len(r.elite)), r.rand.Intn(len(r.elite)-1)
		r.blend(r.elite[a], r.elite[(a+1+b)%len(r.elite)])
	}
	r.begin(r.child.order, r.child.machines)
	r.searching, r.known = true, r.run.Objective()
	r.run.Spend(150 * len(r.order))
}

func (r *relinker) adopt(p plan.Plan) {
	for i, activity := range timing.Linearise(r.data, p) {
		r.child.order[i], r.child.machines[activity.Step] = int32(activity.Step), int32(activity.Machine)
	}
}

// draw gives each job a random delay, and then each step in turn the machine on which it ends first.
func (r *relinker) draw() {
	spread := int(slices.Max(r.best.middles))
	for _, job := range r.data.Jobs {
		time := int64(r.rand.Intn(spread + 1))
		for s := job.First; s <= job.Last; s++ {
			r.keys[s], time = time, time+int64(r.modes[s][0].duration)
		}
	}
	r.sortChild()
	b := timing.NewBuilder(r.data)
	for _, v := range r.child.order {
		slot := b.EarliestEndSlot(int(v))
		b.Place(slot)
		r.child.machines[v] = int32(slot.Machine)
	}
}

// blend orders the steps by a weighted mean of their times in two schedules, which keeps each job's route.
func (r *relinker) blend(a, b schedule) {
	const whole, noise = 256, 32 // each job has a weight of its own, so that two parents have many children
	middle := r.rand.Between(whole*3/8, whole*5/8)
	for _, job := range r.data.Jobs {
		share, parent := int64(middle+r.rand.Between(-noise, noise)), a
		if r.rand.Intn(whole) >= middle {
			parent = b
		}
		for s := job.First; s <= job.Last; s++ {
			r.keys[s], r.child.machines[s] = share*int64(a.middles[s])+(whole-share)*int64(b.middles[s]), parent.machines[s]
		}
	}
	r.sortChild()
}

func (r *relinker) sortChild() {
	slices.SortFunc(r.child.order, func(a, b int32) int { return cmp.Or(cmp.Compare(r.keys[a], r.keys[b]), int(a-b)) })
}

// addToElite lets a schedule replace the worst of the elite or, if it is near one, that one.
func (r *relinker) addToElite(s schedule) {
	rival, nearest := -1, len(s.order)/alike
	for i, other := range r.elite {
		if distance := r.distance(s, other); distance <= nearest {
			rival, nearest = i, distance
		}
	}
	if rival < 0 && len(r.elite) < r.size {
		r.elite = append(r.elite, s)
		return
	}
	for i := 0; rival < 0; i++ {
		if !slices.ContainsFunc(r.elite, func(other schedule) bool { return other.length > r.elite[i].length }) {
			rival = i
		}
	}
	if r.failures++; s.length < r.elite[rival].length {
		r.failures = 0
	}
	if s.length <= r.elite[rival].length {
		r.elite[rival] = s
	}
	if r.failures > failuresEach*r.size {
		r.elite, r.size, r.maxStallIterations, r.failures = nil, min(2*r.size, largestElite), min(2*r.maxStallIterations, mostStallLimit), 0
	}
}

// distance counts the steps that follow another step, or none, in the second schedule than in the first.
func (r *relinker) distance(a, b schedule) (count int) {
	previous := r.keys
	for _, s := range []schedule{a, b} {
		lasts := slices.Repeat([]int64{-1}, len(r.machineSequences))
		count = 0
		for _, v := range s.order {
			if previous[v] != lasts[s.machines[v]] {
				count++
			}
			previous[v], lasts[s.machines[v]] = lasts[s.machines[v]], int64(v)
		}
	}
	r.run.Spend(10 * len(a.order))
	return count
}
