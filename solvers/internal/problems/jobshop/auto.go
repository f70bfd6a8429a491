package jobshop

import (
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/problems/general/activitylist"
	"github.com/escala-sched/escala/solvers/internal/problems/general/bounds"
	"github.com/escala-sched/escala/solvers/internal/problems/general/dispatch"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/jobshop/anneal"
	"github.com/escala-sched/escala/solvers/internal/problems/jobshop/flowline"
	"github.com/escala-sched/escala/solvers/internal/problems/jobshop/permutation"
	"github.com/escala-sched/escala/solvers/internal/problems/jobshop/projection"
	"github.com/escala-sched/escala/solvers/internal/problems/jobshop/smoothing"
	"github.com/escala-sched/escala/solvers/internal/problems/jobshop/tabu"
	"github.com/escala-sched/escala/solvers/internal/problems/jobshop/tempering"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

const (
	// tabuShare is the tabu search's share beside a search that suits the instance better. It then mostly improves
	// what that one finds.
	tabuShare = 0.3
	// minorShare is the share of a search that is seldom the best for its kind of shop, beside 1 for the usual best.
	minorShare = 0.15
	// minLargeSteps is the size from which a search that retimes the whole schedule for each move falls behind.
	minLargeSteps = 1000
)

// auto starts from the best dispatch rule, and runs the most specialised searches that support the instance.
func auto(in *shop.Instance, _ problem.Values, run *search.Run) error {
	d := model.NewData(in)
	if !dispatch.Features.Supports(d) || !anneal.Features.Supports(d) {
		activitylist.Solve(d, run)
		return nil
	}
	dispatch.OfferBest(d, run)
	run.Share(append(selectSearches(d, run), bounds.Part(d, run))...)
	return nil
}

// selectSearches returns the searches that suit the instance.
func selectSearches(d *model.Data, run *search.Run) []*search.Part {
	if tabu.Supports(d) {
		return selectLongestPathSearches(d, run)
	}
	annealing := &search.Part{Turn: anneal.New(d, run), Share: 1}
	hasChoice, isLine := hasMachineChoice(d), permutation.Supports(d)
	hasSetups := slices.ContainsFunc(d.Machines, func(machine model.Machine) bool { return machine.Setups != nil })
	switch {
	case isLine && !hasChoice:
		annealing.Share = minorShare
		return []*search.Part{{Turn: newPermutationSearch(d, run), Share: 1}, annealing}
	case isLine:
		return []*search.Part{annealing, {Turn: newPermutationSearch(d, run), Share: minorShare}}
	case !tempering.Supports(d):
		return []*search.Part{annealing}
	case hasChoice || hasSetups || len(d.Steps) >= minLargeSteps: // tempering gains sooner there, but ends worse
		return []*search.Part{annealing, {Turn: tempering.New(d, run), Share: minorShare}}
	}
	return []*search.Part{{Turn: run.Compete(tempering.New(d, run), annealing.Turn), Share: 1}}
}

// selectLongestPathSearches returns the tabu search, and what suits a line or a large shop better.
func selectLongestPathSearches(d *model.Data, run *search.Run) []*search.Part {
	var turns []func() bool
	hasChoice := hasMachineChoice(d)
	switch {
	case hasChoice && flowline.Supports(d):
		turns = append(turns, flowline.New(d, run))
	case !hasChoice && permutation.Supports(d):
		turns = append(turns, newPermutationSearch(d, run))
	case len(d.Steps) >= minLargeSteps && smoothing.Supports(d):
		if projection.Supports(d) {
			turns = append(turns, projection.New(d, run))
		}
		turns = append(turns, smoothing.New(d, run))
	default:
		return []*search.Part{{Turn: tabu.New(d, run), Share: 1}}
	}
	var parts []*search.Part
	for _, turn := range turns {
		parts = append(parts, &search.Part{Turn: turn, Share: 1})
	}
	return append(parts, &search.Part{Turn: tabu.New(d, run), Share: tabuShare})
}

func newPermutationSearch(d *model.Data, run *search.Run) (turn func() bool) {
	return permutation.New(d, run, func(start plan.Plan, effort int) func() bool {
		return anneal.Polish(d, run, start, effort)
	})
}

func hasMachineChoice(d *model.Data) bool {
	return slices.ContainsFunc(d.Steps, func(step model.Step) bool { return len(step.Modes) > 1 })
}
