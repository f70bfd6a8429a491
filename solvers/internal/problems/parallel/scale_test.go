package parallel

import (
	"maps"
	"math"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/problems/general/dispatch"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

// orderBook draws from the preset with every feature, with some of its settings changed.
func orderBook(t testing.TB, jobs, machines int, changes map[string]string) *shop.Instance {
	t.Helper()
	all := presets()
	set := all[slices.IndexFunc(all, func(p shop.Preset) bool { return p.Name == "order-book" })].Set
	maps.Copy(set, changes)
	values, err := problem.Resolve("the generator", generatorParameters(), set)
	if err != nil {
		t.Fatal(err)
	}
	in, err := generate(problem.Recipe{Jobs: jobs, Machines: machines, Seed: 1, Values: values})
	if err != nil {
		t.Fatal(err)
	}
	in.Problem = "parallel"
	if err := in.Complete(nil); err != nil {
		t.Fatal(err)
	}
	return in
}

func bestRule(in *shop.Instance) float64 {
	d, least := model.NewData(in), math.Inf(1)
	for _, rule := range dispatch.Rules() {
		_, cost := rule.Plan(d, search.NewRun(1, 0))
		least = min(least, d.Objective(cost))
	}
	return least
}

func TestAutoBeatsEveryRule(t *testing.T) {
	for _, measure := range shop.Measures() {
		in := orderBook(t, 80, 4, map[string]string{"goal": string(measure), "tardiness": "0.6"})
		if got, rule := solve(t, in, 50_000).Objective, bestRule(in); got >= rule {
			t.Errorf("%s: %v, but a rule gives %v", measure, got, rule)
		}
	}
}

// BenchmarkTenThousandJobs gives auto 5 s for 10,000 jobs on 50 machines, with 100 families.
func BenchmarkTenThousandJobs(b *testing.B) {
	const budget = 5 * time.Second
	for _, goal := range []string{"mixed", "makespan", "late-jobs"} {
		b.Run(goal, func(b *testing.B) {
			in := orderBook(b, 10_000, 50, map[string]string{"families": "100", "goal": goal})
			rule := bestRule(in)
			for b.Loop() {
				run, began, first := search.NewRun(1, 0), time.Now(), time.Duration(0)
				run.Observe = func() bool {
					if first == 0 && run.Best() != nil {
						first = time.Since(began)
					}
					return time.Since(began) < budget
				}
				if err := auto(in, nil, run); err != nil {
					b.Fatal(err)
				}
				if run.Objective() >= rule {
					b.Errorf("%v, but a rule gives %v", run.Objective(), rule)
				}
				var memory runtime.MemStats
				runtime.ReadMemStats(&memory)
				b.ReportMetric(first.Seconds(), "s-to-first")
				b.ReportMetric(float64(memory.Sys)/1e6, "MB")
				b.ReportMetric(run.Objective()/rule, "of-best-rule")
				b.ReportMetric(float64(run.Steps())/1e9, "Gsteps")
			}
		})
	}
}
