package earlytardy

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

// maxPooled is the most jobs that the lists of one population hold in all: 8 MB.
const maxPooled = 1 << 20

// A jobList is a schedule as the thesis keeps it: each job in turn goes to the machine that is free
// first. Its cost is that without idle time.
type jobList struct {
	order []int
	cost  int64
}

func (l *jobList) set(other *jobList) {
	l.order, l.cost = append(l.order[:0], other.order...), other.cost
}

// A listSearch is what the metaheuristics of chapter 4 share.
type listSearch struct {
	*evaluator
	best  jobList
	timer *timer
	// The path of a relinking, and each job's position there and in the guide.
	path            jobList
	inPath, inGuide []int
}

// listMethod returns the row of a metaheuristic, which begins with the list by due date as its best.
func listMethod(name, summary string, method func(*listSearch, problem.Values) error, parameters []shop.Parameter) problem.Method {
	return problem.Method{
		Name: name, Summary: summary, Parameters: parameters, TakesStart: true, Seeded: true,
		Search: func(in *shop.Instance, values problem.Values, run *search.Run) error {
			return method(newListSearch(newData(in), run), values)
		},
	}
}

func newListSearch(d *data, run *search.Run) *listSearch {
	n := len(d.jobs)
	s := &listSearch{evaluator: newEvaluator(d, run), best: jobList{cost: math.MaxInt64}, timer: newTimer(d), inPath: make([]int, n), inGuide: make([]int, n)}
	first := &jobList{order: d.byDueDate()}
	s.evaluate(first)
	s.keep(first)
	return s
}

// countParameter declares a number whose published value depends on the size of the instance.
func countParameter(name, what, published string) shop.Parameter {
	return shop.Parameter{Name: name, Default: "0", Max: 1e9, Whole: true, Help: what + "; 0 for the thesis's " + published}
}

func swapsParameter() shop.Parameter {
	return shop.Parameter{Name: "swaps", Default: "3", Max: 10_000, Whole: true, Help: "Random swaps in a perturbation"}
}

// count returns the value of a [countParameter] that was published as factor × jobs × machines.
func (s *listSearch) count(values problem.Values, name string, factor int) int {
	return cmp.Or(values.Int(name), factor*len(s.jobs)*s.machines)
}

// compare orders lists by cost, and then by the tie-break.
func (s *listSearch) compare(a, b *jobList) int {
	s.run.Spend(10)
	if a.cost != b.cost {
		return cmp.Compare(a.cost, b.cost)
	}
	s.run.Spend(3 * len(a.order))
	return s.tieBreak(a.order).compare(s.tieBreak(b.order))
}

// A tieScore is a whole number of 128 bits.
type tieScore struct{ high, low uint64 }

func (a tieScore) compare(b tieScore) int {
	return cmp.Or(cmp.Compare(a.high, b.high), cmp.Compare(a.low, b.low))
}

// tieBreak is (3.1): the sum of each due date times its place from the end. Lower is better.
func (d *data) tieBreak(order []int) (score tieScore) {
	const bias = 1 << 63 // keeps overdue dates in order, and adds the same to every list
	for i, j := range order {
		high, low := bits.Mul64(uint64(d.jobs[j].due)+bias, uint64(len(order)-i))
		low, carry := bits.Add64(score.low, low, 0)
		score = tieScore{score.high + high + carry, low}
	}
	return score
}

// keep makes a list the best if it is, and offers its schedule at its best times.
func (s *listSearch) keep(l *jobList) {
	if s.compare(l, &s.best) < 0 {
		s.best.set(l)
		p := s.dispatch(l.order, s.machines)
		s.run.Offer(s.objective(s.timer.planCost(p)), func() plan.Plan { return p })
		s.run.Spend((40 + s.jobSteps) * len(l.order))
	}
}

// firstList returns the jobs of the run's start as they begin without idle time, or else a random list.
func (s *listSearch) firstList() *jobList {
	if s.run.Start == nil {
		return s.randomList()
	}
	begins := make([]int64, len(s.jobs))
	for _, sequence := range s.run.Start {
		for i := 1; i < len(sequence); i++ {
			begins[sequence[i]] = begins[sequence[i-1]] + s.jobs[sequence[i-1]].duration
		}
	}
	l := &jobList{order: plan.Sorted(len(s.jobs), func(a, b int) int {
		return cmp.Or(cmp.Compare(begins[a], begins[b]), cmp.Compare(s.jobs[a].duration, s.jobs[b].duration))
	})}
	s.evaluate(l)
	s.keep(l)
	return l
}

func (s *listSearch) randomList() *jobList {
	l := &jobList{order: slices.Clone(s.best.order)}
	s.shuffle(l)
	return l
}

// population returns the first list and random ones: as many as wanted, if memory and the budget allow.
func (s *listSearch) population(size int) []*jobList {
	const overhead = 8 // of a list, in jobs
	size = min(size, maxPooled/(len(s.jobs)+overhead))
	lists := []*jobList{s.firstList()}
	for len(lists) < size && !s.run.Stopped() {
		lists = append(lists, s.randomList())
	}
	return lists
}

func (s *listSearch) shuffle(l *jobList) {
	s.run.Rand.Shuffle(l.order)
	s.run.Spend(3 * len(l.order))
	s.evaluate(l)
	s.keep(l)
}

// perturb swaps random pairs of jobs.
func (s *listSearch) perturb(l *jobList, swaps int) {
	n := len(l.order)
	for range swaps {
		a := s.run.Rand.Intn(n)
		b := (a + 1 + s.run.Rand.Intn(n-1)) % n
		l.order[a], l.order[b] = l.order[b], l.order[a]
	}
	s.run.Spend(10 * swaps)
	s.evaluate(l)
	s.keep(l)
}
