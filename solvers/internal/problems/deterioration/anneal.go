package deterioration

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/search"
)

const (
	// Temperatures are multiples of [annealer.smallChange]. A round starts at 1, 2 or 4 times minStartTemperature, as
	// no one value suits every instance, and ends where few worsening moves are accepted.
	minStartTemperature, endTemperature = 0.12, 0.01
	// The tolerance is the excess over the target at which a machine's time counts double, in mean durations. It starts
	// high enough for a machine to gain or lose several jobs, or a maintenance, before the penalty levels the loads.
	startTolerance, endTolerance = 10, 0.0015

	weightStep   = 0.006 // small, so that machine weights follow a lasting imbalance and not the noise
	minWeight    = 0.1   // so that no machine's time is free
	targetMargin = 0.01  // the maximum distance of the target below the incumbent, in mean durations

	turnTries                     = 5000         // between two updates of the target and the weights
	maxTriesPerJob, maxStageTries = 800, 1 << 20 // at one temperature, so that long runs restart too
	promptJobs                    = 1000         // up to this job count, every improvement is offered at once
	maxCandidates                 = 16           // machines in a job's candidate list; moves to others seldom succeed
)

// An annealer is simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) with a quadratic penalty: it lowers the
// weighted sum of the machines' ends, plus the square of each one's excess over a target. A round starts with a
// light penalty, so that jobs find the blocks where they cause least wear, and raises it as it cools, so that the
// machines end level.
type annealer struct {
	*data
	solution
	run *search.Run

	// The jobs by their least duration, each job's position in that order, and its best machines.
	order, position []int
	candidates      []int32
	mean            float64 // of those durations

	rounds, stageTries, triesLeft int
	cooling, tolerance            search.Cooling
	target, penaltyWeight         float64

	changes []change
	links   []link
	carried [2][]int
	samples []float64 // while not nil, moves are evaluated into it and not made
}

func newAnnealer(d *data, run *search.Run) *annealer {
	a := &annealer{data: d, solution: newSolution(d), run: run, position: make([]int, d.jobs)}
	easiest := d.easiestTasks()
	for _, t := range easiest {
		a.mean += t.duration / float64(d.jobs)
	}
	a.order = plan.Sorted(d.jobs, func(p, q int) int { return cmp.Compare(easiest[p].duration, easiest[q].duration) })
	for i, j := range a.order {
		a.position[j] = i
	}
	a.mean = max(a.mean, 1e-9)
	a.rankMachines()
	run.Spend(250 * d.jobs * len(d.machines))
	a.begin()
	return a
}

// rankMachines makes the candidate lists: the best machines for each job, by its duration and the wear that it
// would pass on.
func (a *annealer) rankMachines() {
	costs := make([]float64, len(a.machines))
	behind := a.mean * float64(a.jobs) / float64(2*len(a.machines))
	for j := range a.jobs {
		for k := range a.machines {
			m := &a.machines[k]
			costs[k] = m.tasks[j].duration + min(float64((m.tasks[j].slowdown-1)*behind), float64((m.tasks[j].slowdown-1)*a.mean)+m.maintenance)
		}
		ranked := plan.Sorted(len(costs), func(p, q int) int { return cmp.Compare(costs[p], costs[q]) })
		ranked = slices.DeleteFunc(ranked, func(k int) bool { return a.machines[k].tasks[j].forbidden() })
		for i := range min(len(costs), maxCandidates) { // too few machines are repeated
			a.candidates = append(a.candidates, int32(ranked[i%len(ranked)]))
		}
	}
}

// begin starts a round from the incumbent. Rounds grow, so that none needs a deadline to plan by.
func (a *annealer) begin() {
	a.load(a.run.Best())
	temperature := minStartTemperature * float64(int(1)<<a.run.Rand.Intn(min(a.rounds+1, 3)))
	a.cooling = search.NewCooling(temperature*a.smallChange(), endTemperature/temperature)
	a.tolerance = search.NewCooling(startTolerance*a.mean, endTolerance/startTolerance)
	a.stageTries = a.jobs * min(2<<min(3*a.rounds/2, 16), maxTriesPerJob, maxStageTries/a.jobs+2)
	a.triesLeft = a.stageTries
}

// smallChange returns what the cheaper of the uphill moves add to the sum of the ends. It is the
// scale of temperature, which differs a hundredfold between alike and unrelated machines.
func (a *annealer) smallChange() float64 {
	a.samples = make([]float64, 0, 2000)
	for range cap(a.samples) {
		a.run.Spend(a.try())
	}
	samples := a.samples
	if a.samples = nil; len(samples) == 0 {
		return 0
	}
	search.Select(samples, len(samples)/5, func(x *float64) float64 { return *x })
	return samples[len(samples)/5]
}

func (a *annealer) turn() bool {
	a.setTarget()
	tries := min(a.triesLeft, turnTries)
	for range tries {
		if !a.run.Spend(a.try()) {
			return true
		}
	}
	a.record()
	a.reweigh()
	if a.triesLeft -= tries; a.triesLeft == 0 {
		a.triesLeft = a.stageTries
		if a.tolerance.Next(); !a.cooling.Next() {
			a.rounds++
			a.begin()
		}
	}
	return true
}

// setTarget sets the target just so far below the incumbent as machines tend to overshoot it.
func (a *annealer) setTarget() {
	a.target = a.run.Objective() - min(a.tolerance.Temperature, float64(targetMargin*a.mean))
	a.penaltyWeight = 0.5 / a.tolerance.Temperature
}

// reweigh is a subgradient step on the weights: machines that end late count for a little more. Otherwise a light
// penalty would let a slightly worse machine run empty, and a low temperature could not fill it again.
func (a *annealer) reweigh() {
	meanEnd, meanWeight, machines := 0.0, 0.0, float64(len(a.states))
	for k := range a.states {
		meanEnd, meanWeight = meanEnd+a.states[k].end/machines, meanWeight+a.states[k].weight/machines
	}
	for k := range a.states {
		l := &a.states[k]
		l.weight = max(l.weight/meanWeight+float64(weightStep*min(max((l.end-meanEnd)/a.mean, -1), 1)), minWeight)
	}
}

// penalty is the charge for ending past the target.
func (a *annealer) penalty(end float64) float64 {
	if excess := end - a.target; excess > 0 {
		return float64(excess * excess * a.penaltyWeight)
	}
	return 0
}

// record offers the present schedule if every machine ends before the incumbent does.
func (a *annealer) record() {
	limit := a.run.Objective() * (1 - 1e-12)
	for k := range a.states {
		if !(a.states[k].end < limit) {
			return
		}
	}
	p := a.plan()
	a.run.Offer(a.makespan(p), func() plan.Plan { return p })
	a.run.Spend(30 * a.jobs)
	a.setTarget()
}
