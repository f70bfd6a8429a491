package state

import (
	"context"
	"encoding/json"
	"slices"
	"strconv"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

// sketchWork buys a first schedule and no more, so that the page can make it itself and show a chart
// before its workers have loaded.
const sketchWork = 1

// A Gallery opens new instances: samples, blank tables, and those of a recipe.
type Gallery struct {
	*Page
	solver *Solver
	open   func(Contents) error

	Generator RecipeForm
	Replies   []int // to the questions about the shop
}

// SampleID names the problem's sample at index i.
func SampleID(problem shop.Problem, i int) string { return problem.Problem + "/" + strconv.Itoa(i) }

// firstSample is what a newcomer sees: an order book, of the first problem that is planned week by week.
func (p *Page) firstSample() string {
	i := slices.IndexFunc(p.Problems, func(problem shop.Problem) bool { return problem.Has(shop.Replanning) })
	return SampleID(p.Problems[i], 0)
}

// Welcomes reports whether the page shows the first sample, and so says what Escala is for.
func (a *App) Welcomes() bool { return a.Screen == Workbench && a.Document.Sample == a.firstSample() }

// OpenSample opens the sample of that [SampleID] on a quick schedule; see [Solver.Painted].
func (g *Gallery) OpenSample(id string) {
	for _, problem := range g.Problems {
		for i, sample := range problem.Samples {
			if SampleID(problem, i) != id {
				continue
			}
			if err := g.openSketched(id, sample); err != nil {
				g.fail("Could not open "+sample.Title, err)
			}
		}
	}
}

func (g *Gallery) openSketched(id string, sample shop.Sample) error {
	in, err := shop.ParseInstance([]byte(sample.JSON), nil)
	if err != nil {
		return err
	}
	result := g.builtResult(id, in)
	if result == nil {
		if result, err = solvers.Solve(context.Background(), in, solvers.Options{Seed: defaultSeed, Work: sketchWork}); err != nil {
			return err
		}
		g.solver.sketch = result
	}
	return g.open(Contents{Title: sample.Title, Summary: sample.Summary, Sample: id, Instance: in, Result: result, Solved: in})
}

// builtResult returns the first sample's schedule as the build solved it, once that is checked.
func (g *Gallery) builtResult(id string, in *shop.Instance) *shop.Result {
	var result shop.Result
	if id != g.firstSample() || json.Unmarshal([]byte(g.host.FirstResult), &result) != nil {
		return nil
	}
	if report, err := solvers.Check(in, result.Operations); err != nil || !report.Valid || report.Objective != result.Objective {
		return nil
	}
	return &result
}

// Unsettled reports whether workers are busy, or will be once the page is painted.
func (s *Solver) Unsettled() bool { return s.Busy() || s.sketched() }

func (s *Solver) sketched() bool { return s.sketch != nil && s.sketch == s.document.Result }

// Painted says that the user now sees the state. If that is a sample's quick schedule, workers take over.
func (s *Solver) Painted() {
	if !s.sketched() {
		return
	}
	s.sketch = nil
	earlier := s.Notice
	if s.Solve(); s.Notice.Title == "" {
		s.Notice = earlier
	}
	s.Run.automatic = true
	s.changed()
}
