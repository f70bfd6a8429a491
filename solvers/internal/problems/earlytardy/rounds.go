package earlytardy

import (
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/search"
)

// Temperatures are multiples of what swapping two typical jobs costs. A round spends most of its
// time between its start and mild, where the shape of a schedule freezes, and then quenches to cold.
const (
	leastHeat, mild, cold         = 0.35, 0.1, 0.005
	heatLevels                    = 3       // a round starts at leastHeat, or twice or four times that, as no one level suits every instance
	leastFall                     = 0.3     // a round that starts near or below mild still cools to this share
	quenchSpeed                   = 16      // stages of the quench are so many times shorter, as few moves pass there
	polishHeat, polishTriesPerJob = 0.1, 10 // below mild and brief, to repair a schedule and keep its shape

	// turnTries keeps a turn short, so that the bound never waits long for its own.
	turnTries = 2000
	// Stages start short, for a good schedule soon, and double with each round up to a limit, so that restarts go on.
	firstTriesPerJob, mostTriesPerJob = 4, 500
	// crossShare of the exchanges' steps goes to crossings on one machine; on several, exchanges have more ways round.
	crossShare = 0.5
	// repartitionShare is likewise that of repartitions, which only descend.
	repartitionShare = 0.3
	// longestSequence is the most jobs on a machine for which moves that handle all of them pay.
	longestSequence = 400
	// manyJobs is where a descent takes seconds.
	manyJobs = 1000
	// freshRounds is how many of the first rounds start afresh, each with its own number of machines.
	freshRounds = 4
)

// rounds is annealing with reheats: ever longer rounds of cooling, so that it needs no deadline to
// plan by. It advances in short turns, between which the bound gets its share.
type rounds struct {
	*annealer
	largeMoves []largeMove
	hint       plan.Plan // a rough schedule that the bound suggests for the next round

	unit      float64 // of temperature
	count     int
	cooling   search.Cooling
	quenching bool

	stageTries, triesLeft int
}

func newRounds(d *data, run *search.Run) *rounds {
	r := &rounds{annealer: newAnnealer(d, run)}
	weight, n := 0.0, float64(len(d.jobs))
	for _, job := range d.jobs {
		weight += float64(job.early + job.late)
	}
	r.unit = max(weight/(2*n), 1) * max(float64(d.total)/n, 1)
	length := len(d.jobs) / d.machines
	if !d.idle && d.machines > 1 && length <= longestSequence {
		repartitioner := newRepartitioner(r.annealer)
		r.largeMoves = append(r.largeMoves, largeMove{try: func(float64) { repartitioner.try(int64(r.unit)) }, share: repartitionShare})
	}
	if !d.idle && shortestCrossed <= length && length <= longestSequence {
		crosser := &crosser{annealer: r.annealer}
		r.largeMoves = append(r.largeMoves, largeMove{try: crosser.try, share: crossShare / float64(d.machines)})
	}
	if run.Best() != nil {
		r.load(run.Best())
	}
	r.load(d.dispatch(d.byDueDate(), d.machines))
	r.begin()
	return r
}

// turn anneals for a short while.
func (r *rounds) turn() {
	tries := min(r.triesLeft, turnTries)
	r.anneal(tries, r.cooling.Temperature)
	if r.triesLeft -= tries; r.triesLeft > 0 {
		return
	}
	switch {
	case r.cooling.Next():
	case !r.quenching:
		r.quenching, r.stageTries = true, r.stageTries/quenchSpeed+1
		r.cooling = search.NewCooling(r.cooling.Temperature, cold*r.unit/r.cooling.Temperature)
	default:
		r.count++
		r.begin()
	}
	r.triesLeft = r.stageTries
}

// A largeMove gets a share of the steps that exchanges take.
type largeMove struct {
	try   func(temperature float64)
	share float64
	owed  int64
}

// anneal tries exchanges, and gives each large move its share.
func (r *rounds) anneal(tries int, temperature float64) {
	before := r.run.Steps()
	r.sweep(tries, temperature)
	swept := float64(r.run.Steps() - before)
	for i := range r.largeMoves {
		c := &r.largeMoves[i]
		for c.owed += int64(c.share * swept); c.owed > 0 && !r.run.Stopped(); c.owed -= r.run.Steps() - before {
			before = r.run.Steps()
			c.try(temperature)
		}
	}
	r.record()
}

// adopt goes on from a schedule of the bound's if that beats the best, as on large instances it can.
func (r *rounds) adopt(p plan.Plan) {
	if r.run.Spend(1000*len(r.jobs)) && r.timer.planCost(p) < r.bestCost {
		r.load(p)
	}
}

// polish quenches a schedule that the bound came upon, and then returns to the round in progress.
func (r *rounds) polish(p plan.Plan) {
	interrupted := r.plan()
	r.load(p)
	for cooling := search.NewCooling(polishHeat*r.unit, cold/polishHeat); cooling.Next() && !r.run.Stopped(); {
		r.anneal(polishTriesPerJob*len(r.jobs), cooling.Temperature)
	}
	r.load(interrupted)
}

// begin chooses where a round starts, how hot and for how long.
func (r *rounds) begin() {
	rand := r.run.Rand
	heat := leastHeat * float64(int(1)<<rand.Intn(heatLevels))
	if r.count == 0 || len(r.jobs) > manyJobs && r.count < freshRounds { // a good schedule soon comes first
		heat = polishHeat
	}
	switch {
	case len(r.jobs) > manyJobs:
		r.load(r.best)
	case r.hint != nil:
		r.load(r.hint)
		r.hint = nil
	case 0 < r.count && r.count < freshRounds && r.machines > 1 && !r.idle:
		// Small moves do not empty a machine, so start afresh with about as many as the best uses.
		r.load(r.dispatch(r.byDueDate(), min(max(r.machinesInUse()+rand.Between(-2, 1), 1), r.machines)))
	default:
		r.load(r.best)
	}
	r.cooling, r.quenching = search.NewCooling(r.unit*heat, min(mild/heat, leastFall)), false
	r.stageTries = len(r.jobs) * min(firstTriesPerJob<<min(r.count, 10), mostTriesPerJob)
	r.triesLeft = r.stageTries
}

func (r *rounds) machinesInUse() int {
	count := 0
	for _, sequence := range r.best {
		count += min(len(sequence), 1)
	}
	return count
}
