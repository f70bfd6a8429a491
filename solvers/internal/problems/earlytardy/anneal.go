package earlytardy

import (
	"fmt"
	"math"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/search"
)

// An annealer is simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) on one sequence a machine.
// It moves by exchanges, and keeps the best schedule that it meets.
type annealer struct {
	*data
	run              *search.Run
	timer            *timer
	machineSequences []machineSequence
	cost             int64

	best     plan.Plan
	bestCost int64

	scratch [2]rewrite
	spare   []int
}

func newAnnealer(d *data, run *search.Run) *annealer {
	s := &annealer{data: d, run: run, timer: newTimer(d), machineSequences: make([]machineSequence, d.machines), bestCost: math.MaxInt64}
	for k := range s.machineSequences {
		s.machineSequences[k] = make(machineSequence, 1)
	}
	return s
}

// load makes a plan the present schedule. Its empty machines may stand anywhere.
func (s *annealer) load(p plan.Plan) {
	s.cost = 0
	for k := range s.machineSequences {
		s.machineSequences[k] = append(s.machineSequences[k][:0], slot{})
	}
	k := 0
	for _, sequence := range p {
		if len(sequence) == 0 {
			continue
		}
		l := s.machineSequences[k].splice(1, 1, sequence, s.data)
		s.cost += s.timer.run(sequence)
		if s.idle {
			l.setTimes(1, s.timer.ends)
		} else {
			l.pack(1, len(l))
		}
		s.machineSequences[k] = l
		k++
	}
	s.record()
	s.run.Spend(20 * len(s.jobs))
}

func (s *annealer) plan() plan.Plan {
	p := make(plan.Plan, len(s.machineSequences))
	for k, l := range s.machineSequences {
		p[k] = l.appendJobs(make([]int, 0, len(l)-1), 1, len(l))
	}
	return p
}

// record keeps the present schedule if it is the best so far.
func (s *annealer) record() {
	if s.cost < s.bestCost {
		s.keep(s.plan(), s.cost)
	}
}

// keep takes a plan, which nothing may change, if it is the best so far.
func (s *annealer) keep(p plan.Plan, cost int64) {
	if cost < s.bestCost {
		s.best, s.bestCost = p, cost
		s.run.Offer(s.objectiveOf(p, cost), func() plan.Plan { return p })
		s.run.Spend(5 * len(s.jobs))
	}
}

// sweep tries a number of exchanges at one temperature.
func (s *annealer) sweep(tries int, temperature float64) {
	var e exchange
	for range tries {
		steps := 25
		if s.draw(&e) {
			limit := int64(temperature * s.run.Rand.Exponential())
			if s.idle {
				steps = s.tryWithIdle(&e, limit)
			} else {
				steps = s.tryWithoutIdle(&e, limit)
			}
		}
		if !s.run.Spend(steps) {
			return
		}
	}
}

// moved books the predicted change of an exchange that was made.
func (s *annealer) moved(change int64) {
	s.cost += change
	if s.run.Verify {
		if cost := s.timer.planCost(s.plan()); cost != s.cost {
			panic(fmt.Sprintf("an exchange predicted a cost of %d, but it is %d", s.cost, cost))
		}
	}
}
