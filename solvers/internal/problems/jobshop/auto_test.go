package jobshop

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/problems/general/dispatch"
	"github.com/escala-sched/escala/solvers/internal/problems/general/generaltest"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/problems/jobshop/flowline"
	"github.com/escala-sched/escala/solvers/internal/problems/jobshop/tabu"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
	"github.com/escala-sched/escala/solvers/shop"
)

func TestAutoProvesSmallShopsWithEveryFeature(t *testing.T) {
	d := Definition()
	for seed := range uint64(240) {
		in := generaltest.Draw(d.Name, seed, 6, 1+int(seed%3))
		solvertest.Run(t, d, solvertest.Method(t, d, "auto"), in, 2_000_000, nil).Proves(t, in, generaltest.Optimum(in))
	}
}

// searchesAlone is auto with no rules and no branch and bound, which would hide a search's faults.
func searchesAlone(enough float64) problem.Method {
	return problem.Method{Search: func(in *shop.Instance, _ problem.Values, run *search.Run) error {
		d := model.NewData(in)
		timing.Offer(d, run, timing.InitialPlan(d))
		run.Raise(enough)
		run.Share(selectSearches(d, run)...)
		return nil
	}}
}

func TestTheSearchesAloneFindSmallOptima(t *testing.T) {
	d, missed := Definition(), 0
	const draws = 160
	for seed := range uint64(draws) {
		mixed := generaltest.Draw(d.Name, seed, 6, 1+int(seed%3))
		for _, in := range []*shop.Instance{mixed, generaltest.Simplify(mixed.Clone(), []shop.Measure{shop.Makespan, shop.MaxTardiness}[seed%2])} {
			optimum := generaltest.Optimum(in)
			if found := solvertest.Run(t, d, searchesAlone(optimum), in, 1_000_000, nil); !solvertest.Near(found.Objective, optimum) {
				t.Logf("found %v, not %v, of\n%s", found.Objective, optimum, solvertest.JSON(in))
				missed++
			}
		}
	}
	if missed > draws/50 {
		t.Errorf("missed %d optima", missed)
	}
}

func TestTheSearchesKeepTrackOfLargerShops(t *testing.T) {
	d := Definition()
	for seed := range uint64(32) {
		mixed := generaltest.Draw(d.Name, seed, 40, 2+int(seed%4))
		fine := generaltest.Simplify(mixed.Clone(), shop.MaxTardiness)
		fine.Jobs[0].Release, fine.Jobs[1].Release = 0.000001, 1000 // too many ticks for the graph
		for _, in := range []*shop.Instance{mixed, generaltest.Simplify(mixed.Clone(), shop.Makespan), fine} {
			solvertest.Run(t, d, searchesAlone(0), in, 30_000, nil)
		}
	}
}

func generated(t testing.TB, preset string, jobs, machines int, set map[string]string) *shop.Instance {
	t.Helper()
	about := Definition().About
	given := maps.Clone(about.Presets[slices.IndexFunc(about.Presets, func(p shop.Preset) bool { return p.Name == preset })].Set)
	if given == nil {
		given = map[string]string{}
	}
	maps.Copy(given, set)
	values, err := problem.Resolve(preset, about.Generator, given)
	if err != nil {
		t.Fatal(err)
	}
	in, err := generate(problem.Recipe{Jobs: jobs, Machines: machines, Seed: 1, Values: values})
	if err != nil {
		t.Fatal(err)
	}
	in.Problem = "job-shop"
	return in
}

func TestAutoBeatsEveryRuleOnEachKindOfShop(t *testing.T) {
	d := Definition()
	for preset, want := range map[string][2]bool{"taillard": {true, false}, "flexible": {true, false}, "hybrid-flow": {true, true}, "workshop": {}} {
		in := generated(t, preset, 15, 12, nil)
		data := model.NewData(in)
		if got := [2]bool{tabu.Supports(data), flowline.Supports(data)}; got != want {
			t.Errorf("%s: tabu search and job lists fit %v, not %v", preset, got, want)
		}
		found := solvertest.Run(t, d, solvertest.Method(t, d, "auto"), in, 300_000, nil)
		for _, rule := range dispatch.Methods(true) {
			if other := solvertest.Run(t, d, rule, in, 0, nil); other.Objective <= found.Objective {
				t.Errorf("%s: %s has %v, and auto %v", preset, rule.Name, other.Objective, found.Objective)
			}
		}
	}
}

// BenchmarkLargeShop gives auto five seconds of work on 2,000 jobs of 10 steps on 100 machines.
func BenchmarkLargeShop(b *testing.B) {
	for _, preset := range []string{"flexible", "workshop"} {
		in := generated(b, preset, 2000, 100, map[string]string{"steps": "10"})
		b.Run(preset, func(b *testing.B) {
			rules := search.NewRun(1, 0)
			dispatch.OfferBest(model.NewData(in), rules)
			b.ReportAllocs()
			for b.Loop() {
				began, first, run := time.Now(), time.Duration(0), search.NewRun(1, 50_000_000)
				run.Observe = func() bool {
					first = cmp.Or(first, time.Since(began))
					return true
				}
				if err := auto(in, nil, run); err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(first.Seconds(), "s-to-first")
				b.ReportMetric(100*(1-run.Objective()/rules.Objective()), "%-below-rules")
			}
		})
	}
}

func TestAutoProvesShopsWithIndirectPinsAndOtherMethodsDeclineThem(t *testing.T) {
	d := Definition()
	for seed := range uint64(60) {
		in := generaltest.DrawIndirectPins(d.Name, seed, 6, 1+int(seed%2))
		if optimum := generaltest.Optimum(in); !math.IsInf(optimum, 1) {
			solvertest.Run(t, d, solvertest.Method(t, d, "auto"), in, 2_000_000, nil).Proves(t, in, optimum)
		}
		ruleErr := solvertest.Method(t, d, "edd").Search(in, nil, search.NewRun(1, 0))
		_, modelErr := solvertest.Method(t, d, "milp-disjunctive").Model.Size(in)
		if ruleErr == nil || !strings.Contains(ruleErr.Error(), "edd does not cover a pinned start") || modelErr == nil {
			t.Fatalf("got the errors %v and %v, for\n%s", ruleErr, modelErr, solvertest.JSON(in))
		}
	}
}
