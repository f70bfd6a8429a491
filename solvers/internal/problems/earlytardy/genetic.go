package earlytardy

import (
	"math"
	"slices"
	"strconv"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/shop"
)

// An origin is a way in which a member of a new generation comes about.
type origin struct{ name, help string }

var (
	elite       = origin{"elite", "copied from the best"}
	mutation    = origin{"mutation", "made by mutation"}
	crossover   = origin{"crossover", "made by crossover alone"}
	localSearch = origin{"search", "made by crossover and local search"}
	relinking   = origin{"relink", "made by relinking two children"}
)

// openingPrefix marks the parameters of the first generations, which favour diversity.
const openingPrefix = "opening-"

// A share is the percentage of a generation that has one origin, in the opening and after it.
type share struct {
	origin
	opening, later int
}

func geneticParameters(generations string, shares []share) []shop.Parameter {
	parameters := []shop.Parameter{
		countParameter("generations", "Generations in all", generations+" × jobs × machines"),
		countParameter("population", "Lists in a generation", "2 × jobs × machines"),
		{Name: "tournament", Default: "2", Min: 1, Max: 100, Whole: true, Help: "Random lists of which the best becomes a parent"},
		{Name: "positions", Default: "0.4", Max: 1, Help: "The share of its positions that a child keeps from one parent"},
		{Name: "opening", Default: "0.3333", Max: 1, Help: "The share of the generations that form the opening"},
	}
	for _, s := range shares {
		parameters = append(parameters,
			shop.Parameter{Name: openingPrefix + s.name, Default: strconv.Itoa(s.opening), Max: 100, Whole: true, Help: "Parts of a generation " + s.help + ", in the opening"},
			shop.Parameter{Name: s.name, Default: strconv.Itoa(s.later), Max: 100, Whole: true, Help: "Parts of a generation " + s.help + ", after the opening"})
	}
	return parameters
}

// originParts returns each origin as often as it has parts in a generation.
func originParts(values problem.Values, prefix string) ([]origin, error) {
	var parts []origin
	for _, o := range []origin{elite, mutation, crossover, localSearch, relinking} {
		if _, offered := values[prefix+o.name]; offered {
			parts = append(parts, slices.Repeat([]origin{o}, values.Int(prefix+o.name))...)
		}
	}
	if len(parts) == 0 {
		return nil, shop.Errorf(prefix+mutation.name, "is 0, like every other part of its generation; raise one of them")
	}
	return parts, nil
}

// A population makes each generation from the last.
type population struct {
	*listSearch
	improve          func(*jobList)
	parents          []*jobList // best first
	tournament, kept int
	offspring        [2]jobList
	positions        []int  // of which a crossover keeps the first
	inherited        []bool // by job
}

// evolve is the generational genetic algorithm that Algorithms 6 and 7 share. They differ in how they improve a child.
func evolve(s *listSearch, values problem.Values, generations int, improve func(*jobList)) error {
	parts, err := originParts(values, openingPrefix)
	if err != nil {
		return err
	}
	laterParts, err := originParts(values, "")
	if err != nil {
		return err
	}
	n, opening := len(s.jobs), int(math.Round(values.Float("opening")*float64(generations)))
	b := &population{
		listSearch: s, improve: improve, parents: s.population(s.count(values, "population", 2)),
		tournament: values.Int("tournament"), kept: int(math.Round(values.Float("positions") * float64(n))),
		positions: plan.Identity(n), inherited: make([]bool, n),
	}
	children := make([]*jobList, len(b.parents))
	for i := range children {
		children[i] = &jobList{}
	}
	for g := 0; g < generations && !s.run.Stopped(); g++ {
		if g == opening {
			parts = laterParts
		}
		slices.SortStableFunc(b.parents, s.compare)
		b.breed(children, parts)
		b.parents, children = children, b.parents
	}
	return nil
}

// breed fills a generation, which it divides among the origins by their parts.
func (b *population) breed(children []*jobList, parts []origin) {
	originOf := func(i int) origin { return parts[i*len(parts)/len(children)] }
	for i := 0; i < len(children) && b.run.Spend(50+len(b.jobs)/4); i++ {
		switch child, o := children[i], originOf(i); o {
		case elite:
			child.set(b.parents[i])
		case mutation:
			child.set(b.parent())
			b.perturb(child, 1)
		case relinking:
			b.recombine()
			b.improve(&b.offspring[0])
			b.improve(&b.offspring[1])
			b.relink(&b.offspring[0], &b.offspring[1], child)
		default:
			born := &b.offspring[i%2]
			if i%2 == 0 || originOf(i-1) != o {
				b.recombine()
			}
			if o == localSearch {
				b.improve(born)
			}
			child.set(born)
		}
	}
}

// parent is tournament selection.
func (b *population) parent() *jobList {
	winner := len(b.parents)
	for range b.tournament {
		winner = min(winner, b.run.Rand.Intn(len(b.parents)))
	}
	b.run.Spend(3 * b.tournament)
	return b.parents[winner]
}

// recombine is position-based crossover (figure 4.5): it makes both offspring.
func (b *population) recombine() {
	first, second := b.parent(), b.parent()
	b.run.Rand.Shuffle(b.positions)
	b.inherit(&b.offspring[0], first, second)
	b.inherit(&b.offspring[1], second, first)
}

// inherit gives a child one parent's jobs at the kept positions, and the rest in the other's order.
func (b *population) inherit(child, one, other *jobList) {
	child.set(one)
	clear(b.inherited)
	for _, i := range b.positions[:b.kept] {
		b.inherited[one.order[i]] = true
	}
	i := 0
	for _, j := range other.order {
		if !b.inherited[j] {
			for b.inherited[one.order[i]] {
				i++
			}
			child.order[i] = j
			i++
		}
	}
	b.run.Spend(10 * len(b.jobs))
	b.evaluate(child)
	b.keep(child)
}
