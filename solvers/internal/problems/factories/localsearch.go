package factories

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/search"
)

const (
	// A penalty rises fast, to leave a local optimum; the others fall slowly, and no faster on few machines than on several.
	penaltyRise, penaltyFall, fallDamping = 0.6, 0.05, 5
	// An overload is never free, nor infinitely dear. The least penalty is a share of the machine's weight.
	leastPenalty, mostPenalty = 0.3, 1e6
)

// An option is an entry of a job's candidate list: a machine worth trying.
type option struct {
	machine     int
	duration    int64
	reducedCost float64 // the weighted duration, less the job's lowest
}

// A localSearch is ejection chains with adaptive penalties, as for generalised assignment (Yagiura, Ibaraki
// and Glover, 2004). To bring every load within a target under the incumbent, it lowers the jobs' reduced
// costs plus the machines' penalised overloads, and raises the penalty of a machine that stays overloaded.
type localSearch struct {
	*allocation
	run                *search.Run
	weights, penalties []float64
	options            [][]option // of each job, the least reduced cost first
	prices             []float64  // each job's lowest weighted duration
	held               []option   // where each job is
	target             int64
	lead               float64 // how far the target lies toward the bound
	overloaded         []int

	links   []link    // of the search for a chain, which their capacity limits
	gains   []float64 // the best gain with which each job has been ejected
	ejected []bool    // by the chain in hand
	changes []int64   // of each load, by the chain in hand
}

func newLocalSearch(a *allocation, weights []float64, run *search.Run) *localSearch {
	s := &localSearch{
		allocation: a, run: run, weights: weights, penalties: slices.Clone(weights),
		links: make([]link, 0, min(minLinks+a.jobs/2, maxLinks)), gains: make([]float64, a.jobs), ejected: make([]bool, a.jobs), changes: make([]int64, a.machines),
		options: make([][]option, a.jobs), prices: make([]float64, a.jobs), held: make([]option, a.jobs),
	}
	const fewest, most, inAll = 8, 40, 400_000 // options: a good schedule seldom uses a high reduced cost, and memory is limited
	incumbent := a.incumbent(run)
	kept, all := max(fewest, min(inAll/a.jobs, most)), make([]option, 0, a.machines)
	for j := 0; j < a.jobs && run.Spend(30*a.machines+60*min(kept, a.machines)); j++ {
		_, s.prices[j] = a.cheapest(j, weights)
		s.held[j], all = s.option(j, a.machine[j]), all[:0]
		for k, duration := range a.row(j) {
			if duration < incumbent {
				all = append(all, s.option(j, k))
				last, other := len(all)-1, run.Rand.Intn(len(all)) // so that ties favour no machine
				all[last], all[other] = all[other], all[last]
			}
		}
		if len(all) > kept {
			search.Select(all, kept, func(o *option) float64 { return o.reducedCost })
			all = all[:kept]
		}
		slices.SortStableFunc(all, func(x, y option) int { return cmp.Compare(x.reducedCost, y.reducedCost) })
		s.options[j] = slices.Clone(all)
	}
	return s
}

func (s *localSearch) option(j, k int) option {
	duration := s.duration(j, k)
	return option{k, duration, float64(s.weights[k]*float64(duration)) - s.prices[j]}
}

func (s *localSearch) shift(j, k int) {
	s.move(j, k)
	s.held[j] = s.option(j, k)
}

// advance goes on for the given steps a job.
func (s *localSearch) advance(steps int64) {
	for end := s.run.Steps() + steps*int64(s.jobs); s.run.Steps() < end && s.run.Spend(50+4*s.machines); {
		s.step()
	}
}

func (s *localSearch) step() {
	if makespan := s.makespan(); makespan < s.incumbent(s.run) {
		s.offer(s.run)
	}
	incumbent := s.incumbent(s.run)
	s.target = incumbent - 1 - int64(s.lead*float64(incumbent-s.ticksOf(s.run.Bound())))
	s.overloaded = s.overloaded[:0]
	for k, load := range s.loads {
		if load > s.target {
			s.overloaded = append(s.overloaded, k)
		}
	}
	if len(s.overloaded) == 0 {
		return
	}
	k := s.overloaded[s.run.Rand.Intn(len(s.overloaded))]
	if s.improve(k) {
		return
	}
	s.penalties[k] = min(s.penalties[k]*(1+float64(penaltyRise*s.run.Rand.Float())), mostPenalty)
	fall := 1 - penaltyFall/float64(s.machines+fallDamping)
	for k, load := range s.loads {
		if load <= s.target {
			s.penalties[k] = max(s.penalties[k]*fall, leastPenalty*s.weights[k])
		}
	}
	s.improve(s.run.Rand.Intn(s.machines))
}

// penalty returns what machine k costs at a load.
func (s *localSearch) penalty(k int, load int64) float64 {
	return float64(s.penalties[k] * float64(max(load-s.target, 0)))
}

// cost returns what the search lowers, in full.
func (s *localSearch) cost() (sum float64) {
	for k, machineSequence := range s.machineSequences {
		var load int64
		for _, j := range machineSequence {
			sum, load = sum+s.option(j, k).reducedCost, load+s.duration(j, k)
		}
		sum += s.penalty(k, load)
	}
	return sum
}
