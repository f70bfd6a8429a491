// Package tempering minimises sums over jobs, such as weighted tardiness, by moving whole jobs as well as steps.
//
// Moving one step at a time cannot carry a job across a long routing, since every schedule on the way is far worse.
// Here a schedule is an activity list in order of start. A move gives some steps new positions in it, and the serial
// generation scheme then fills the gaps that they leave.
package tempering

import (
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
)

const (
	// Temperatures are multiples of [model.Data.TypicalDelayCost]. Above fullHeatSteps they fall in proportion to the
	// step count, since a larger schedule takes too long to recover from a hot replica.
	minTemperature, maxTemperature = 0.35, 2.0
	fullHeatSteps                  = 300
	replicaCount                   = 6
	// justifyPercent is the share of the accepted moves after which the schedule is justified.
	justifyPercent = 50
	// maxSteps limits the instance, since every move takes time in proportion to its size.
	maxSteps = 2500
)

var features = model.Features{
	model.MachineChoice, model.JobReleases, model.StepReleases, model.Assemblies, model.Changeovers, model.StepSetups,
	model.Downtime, model.PinnedStarts,
}

// Supports reports whether the search implements the instance's features, and is fast enough on it.
func Supports(d *model.Data) bool { return len(d.Steps) <= maxSteps && features.Supports(d) }

// A searcher is parallel tempering (Swendsen and Wang, 1986): several replicas of the schedule take Metropolis moves
// at fixed temperatures, and neighbours in temperature exchange schedules. It needs no cooling schedule, and so wastes
// nothing of a budget that it does not know.
type searcher struct {
	data    *model.Data
	run     *search.Run
	decoder *decoder
	moves   *neighbourhood

	replicas       []*schedule // from the coldest
	temperatures   []float64
	nextReplica    int
	knownObjective float64 // the incumbent's, after the last turn
}

// New returns one turn of the search, for an instance that it [Supports] and a run that has a feasible incumbent.
func New(d *model.Data, run *search.Run) (turn func() bool) {
	s := &searcher{data: d, run: run, decoder: newDecoder(d), moves: newNeighbourhood(d, run.Rand)}
	unit := d.TypicalDelayCost() * min(fullHeatSteps/float64(len(d.Steps)), 1)
	incumbent := timing.Time(d, run.Best())
	for i := range replicaCount {
		position := float64(i) / (replicaCount - 1)
		position = float64(position * (1 + position) / 2) // cold replicas lie closer together
		temperature := minTemperature + float64((maxTemperature-minTemperature)*position)
		s.temperatures = append(s.temperatures, temperature*unit)
		s.replicas = append(s.replicas, newSchedule(d, incumbent))
	}
	return s.runTurn
}

// runTurn moves one replica for a while. After the hottest has had its turn, the replicas exchange schedules.
func (s *searcher) runTurn() bool {
	if s.run.Objective() < s.knownObjective { // another search has improved on every replica
		s.replicas[0] = newSchedule(s.data, timing.Time(s.data, s.run.Best()))
		s.run.Spend(200 * len(s.data.Steps))
	}
	for s.decoder.effort = 0; s.decoder.effort < search.TurnSteps; {
		s.tryMove(s.replicas[s.nextReplica], s.temperatures[s.nextReplica])
	}
	s.knownObjective = s.run.Objective()
	s.nextReplica = (s.nextReplica + 1) % replicaCount
	if s.nextReplica == 0 {
		s.exchangeReplicas()
	}
	return s.run.Spend(s.decoder.effort)
}

func (s *searcher) exchangeReplicas() {
	for i := len(s.replicas) - 1; i > 0; i-- {
		colder, hotter := s.replicas[i-1], s.replicas[i]
		if (hotter.cost-colder.cost)*(1/s.temperatures[i-1]-1/s.temperatures[i]) < s.run.Rand.Exponential() {
			s.replicas[i-1], s.replicas[i] = hotter, colder
		}
	}
}

func (s *searcher) tryMove(replica *schedule, temperature float64) {
	const effortPerMove = 60
	s.decoder.effort += effortPerMove
	moved, oldCost := s.moves.draw(replica), replica.cost
	if len(moved) == 0 || !s.decoder.tryDecode(replica, moved, oldCost+float64(temperature*s.run.Rand.Exponential())) {
		return
	}
	if replica.cost != oldCost && s.run.Rand.Intn(100) < justifyPercent {
		s.decoder.justify(replica)
	}
	if s.run.Verify {
		cost, feasible := timing.Evaluate(s.data, replica.sequences(s.data))
		if !feasible || !search.Meets(cost, replica.cost) {
			panic("tempering: the decoded schedule is infeasible, or cheaper than its semi-active schedule")
		}
	}
	if s.data.Objective(replica.cost) < s.run.Objective() {
		timing.Offer(s.data, s.run, replica.sequences(s.data))
	}
}
