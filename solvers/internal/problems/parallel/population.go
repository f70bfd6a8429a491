package parallel

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
)

const (
	poolSize           = 12
	kinship            = 0.2 // two schedules are kin if less than this share of the jobs follow different ones
	maxStallIterations = 150 // children in a row that beat no best, after which the pool starts afresh
	reunion            = 4   // pools
	// Many brief coolings beat few long ones here. A founder's starts above the melting point, to forget its past;
	// a child's starts below, at one of several levels, to keep what it has from its parents.
	childDraws               = 0.5
	childFrugality           = 3 // brief coolings must be led to short setups
	founderHeat, founderFall = 2.0, 0.03
	childHeat, childFall     = 0.6, 0.15
	childLevels              = 3
)

// A population is a memetic algorithm (Moscato, 1989): it crosses good schedules that differ, and anneals
// each child. It finds the deep, narrow valleys that setups make, which one long cooling passes by.
type population struct {
	members       []member // the best first
	champions     []member // of the pools before
	born, stalled int
}

type member struct {
	plan     plan.Plan
	cost     float64
	ends     []int64 // by job
	previous []int32 // by job: the one before it, or its machine as a negative number
}

func (s *schedule) member() member {
	m := member{plan: make(plan.Plan, len(s.machineSequences)), ends: make([]int64, len(s.jobs)), previous: make([]int32, len(s.jobs))}
	m.cost, _ = s.cost()
	for k := range s.machineSequences {
		slots, previous := s.machineSequences[k].slots[1:], int32(-1-k)
		m.plan[k] = appendJobs(make([]int, 0, len(slots)), slots)
		for i := range slots {
			j := slots[i].job
			m.ends[j], m.previous[j], previous = slots[i].end, previous, j
		}
	}
	return m
}

// akin reports whether two schedules are much the same, by their broken pairs (Campos, Laguna and Martí, 2005).
func (m *member) akin(other *member) bool {
	broken := 0
	for j, previous := range m.previous {
		if previous != other.previous[j] {
			broken++
		}
	}
	return m.cost == other.cost || float64(broken) < kinship*float64(len(m.previous))
}

// addMember takes a schedule in place of its kin, if it beats them all, or else of the worst member.
func (b *population) addMember(m member) {
	if b.stalled++; len(b.members) == 0 || m.cost < b.members[0].cost {
		b.stalled = 0
	}
	if slices.ContainsFunc(b.members, func(other member) bool { return other.cost <= m.cost && m.akin(&other) }) {
		return
	}
	b.members = append(slices.DeleteFunc(b.members, func(other member) bool { return m.akin(&other) }), m)
	slices.SortStableFunc(b.members, func(a, b member) int { return cmp.Compare(a.cost, b.cost) })
	b.members = b.members[:min(len(b.members), poolSize)]
}

// conceive loads the next schedule to anneal, and returns how to cool it.
func (b *population) conceive(a *annealer) (heat, fall float64) {
	if b.stalled > maxStallIterations {
		b.renew()
	}
	n := len(b.members)
	if b.born++; b.born <= poolSize || n < 2 {
		return founderHeat, founderFall
	}
	i := a.rand.Intn(n)
	mother, father := &b.members[i], &b.members[(i+a.rand.Between(1, n-1))%n]
	x, y := mother.ends[a.rand.Intn(len(a.jobs))], mother.ends[a.rand.Intn(len(a.jobs))]
	a.load(timing.Repair(a.Data, cross(mother, father, min(x, y), max(x, y))))
	a.steps += stepsToEvaluate * len(a.jobs)
	return childHeat / float64(int(1)<<a.rand.Intn(childLevels)), childFall
}

// renew founds a new pool. Now and then the best members of the last few meet in it instead.
func (b *population) renew() {
	b.champions = append(b.champions, b.members[0])
	champions := b.champions
	if *b = (population{champions: champions}); len(champions) < reunion {
		return
	}
	for _, m := range champions {
		b.addMember(m)
	}
	b.champions, b.born = nil, poolSize
}

// cross is linear order crossover (Falkenauer and Bouffouix, 1991) in time: the jobs that end within a
// span of the mother's keep their machines and order, and the others stand around them as in the father.
// The child may break a pin.
func cross(mother, father *member, from, to int64) plan.Plan {
	child := make(plan.Plan, len(mother.plan))
	within := func(j int) bool { return from <= mother.ends[j] && mother.ends[j] <= to }
	for k := range child {
		others := slices.DeleteFunc(slices.Clone(father.plan[k]), within)
		kept := slices.DeleteFunc(slices.Clone(mother.plan[k]), func(j int) bool { return !within(j) })
		before := 0
		for _, j := range mother.plan[k] {
			if mother.ends[j] < from {
				before++
			}
		}
		child[k] = slices.Insert(others, min(before, len(others)), kept...)
	}
	return child
}
