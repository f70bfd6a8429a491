package parallel

import (
	"math"

	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/search"
)

// Temperatures are multiples of the melting point, which is measured, since objectives differ so in scale.
const (
	// At the melting point, this share of the draws end in a move that costs half a temperature or more.
	meltingRate = 0.03
	// A round starts a little below it, and falls to where the shape of a schedule has frozen.
	roundHeat, roundFall = 0.9, 0.12
	roundFrugality       = 1 // more would favour short setups over due dates
	// Under the makespan alone each machine sequence feels only its share of the price, so its order sets at this share of the heat.
	makespanChill = 0.3
	// A quench then settles the details, in stages that are shorter since few moves pass.
	quenchFall, quenchSpeed = 0.03, 10
	// Draws a job in each stage. Rounds grow from the first to the most; those below full could not repair what full heat undoes.
	firstDraws, fullDraws, mostDraws = 0.25, 64, 2000.0
)

const (
	turnDraws     = 512 // keeps a turn short, so that the bound never waits long for its own
	measuredTimes = 3   // the melting point is measured before so many rounds, as it falls while the schedule improves
)

// rounds is annealing with reheats: ever longer rounds of cooling from the best plan, so that it
// needs no deadline to plan by. Between them it gives a [population] its share of the steps.
type rounds struct {
	*annealer
	population
	melting float64
	count   int
	draws   float64 // a job, in each stage of the next round

	cooling               search.Cooling
	stageDraws, drawsLeft int
	quenching, breeding   bool
	annealed, bred        record
}

// A record is what one way of searching has spent, and the least cost at which it has ended.
type record struct{ steps, least float64 }

func newRounds(d *model.Data, run *search.Run) *rounds {
	none := record{least: math.Inf(1)}
	return &rounds{annealer: newAnnealer(d, run), draws: firstDraws, annealed: none, bred: none}
}

// turn anneals for a short while. There is always more to do.
func (r *rounds) turn() bool {
	if r.drawsLeft == 0 {
		r.begin()
	}
	draws, before, record := min(r.drawsLeft, turnDraws), r.run.Steps(), &r.annealed
	if r.breeding {
		record = &r.bred
	}
	r.sweep(draws, r.cooling.Temperature)
	record.steps += float64(r.run.Steps() - before)
	switch r.drawsLeft -= draws; {
	case r.drawsLeft > 0:
	case r.cooling.Next():
		r.drawsLeft = r.stageDraws
	case !r.quenching:
		r.cooling, r.quenching = search.NewCooling(r.cooling.Temperature, quenchFall), true
		r.stageDraws = r.stageDraws/quenchSpeed + 1
		r.drawsLeft = r.stageDraws
	default:
		cost, _ := r.cost()
		if record.least = min(record.least, cost); r.breeding {
			r.addMember(r.member())
		}
	}
	return true
}

// begin chooses where the next cooling starts, how hot, and for how long. Breeding waits for the
// rounds to reach full heat, as it would beat the short ones and starve the rest.
func (r *rounds) begin() {
	if r.breeding = r.draws > 2*fullDraws && r.bred.steps < r.breedingShare()*r.annealed.steps; r.breeding {
		heat, fall := r.conceive(r.annealer)
		r.cool(heat, fall, childDraws, childFrugality)
		return
	}
	if r.load(r.run.Best()); r.count < measuredTimes {
		r.melting = r.meltingPoint()
		r.load(r.run.Best())
	}
	r.cool(roundHeat*math.Sqrt(min(r.draws/fullDraws, 1)), roundFall, r.draws, roundFrugality)
	if r.count++; r.draws < fullDraws {
		r.draws *= 2
	}
	r.draws = min(2*r.draws, mostDraws)
}

func (r *rounds) cool(heat, fall, draws, frugality float64) {
	if r.makespanAlone() {
		heat, frugality = heat*makespanChill, frugality*makespanChill
	}
	r.cooling, r.quenching, r.frugality = search.NewCooling(heat*r.melting, fall), false, frugality
	r.stageDraws = int(draws*float64(len(r.movable))) + 1
	r.drawsLeft = r.stageDraws
}

func (r *rounds) makespanAlone() bool {
	p := &r.Prices
	return p.Tardiness+p.Late+p.Flow+p.Setup+p.MaxTardiness == 0
}

// breedingShare returns the steps that breeding may take for each of the rounds'. It needs many
// children to pay, so it gets few on a large instance unless it is ahead.
func (r *rounds) breedingShare() float64 {
	const ahead, evenJobs = 5, 60
	if r.makespanAlone() && len(r.movable) > evenJobs { // its children's machine sequences are too uneven to catch a long round
		return 0
	}
	if r.bred.least <= r.annealed.least {
		return ahead
	}
	ratio := min(evenJobs/float64(len(r.movable)), 1)
	return ratio * ratio
}

// meltingPoint heats the schedule until enough moves climb.
func (r *rounds) meltingPoint() float64 {
	const rise, lookBack, coldest = 1.3, 16, 0.01 // the last in the least cost, which is 1
	temperature := max(r.melting/lookBack, coldest/float64(len(r.machineSequences)))
	for r.frugality = 0; temperature < r.bestCost && !r.run.Stopped(); temperature *= rise {
		if climbs := r.sweep(2*turnDraws, temperature); float64(climbs) > meltingRate*2*turnDraws {
			break
		}
	}
	return temperature
}
