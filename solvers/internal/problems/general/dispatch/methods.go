package dispatch

import (
	"fmt"
	"math"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

// Features are those that the dispatch rules support.
var Features = timing.BuilderFeatures

// Plan returns the rule's plan and its cost, and counts its work in the run. If the run stops meanwhile and has an
// incumbent, it would reject the plan, so Plan returns nil and +Inf at once. Otherwise it finishes on any budget.
func (r Rule) Plan(d *model.Data, run *search.Run) (p plan.Plan, cost float64) {
	return New(d, r, run).finish(nil)
}

func (x *Dispatcher) finish(n *problem.TraceRecorder) (plan.Plan, float64) {
	if n != nil {
		x.explainPins(n)
	}
	for choice, ok := x.Next(); ok; choice, ok = x.Next() {
		if x.run.Stopped() && x.run.Incumbent().Exists() {
			return nil, math.Inf(1)
		}
		if n == nil {
			x.Take(choice)
		} else {
			x.takeAloud(n, choice)
		}
	}
	return x.Plan(), x.TotalCost()
}

// Methods returns the rules as rows of a table of methods: with MWKR if jobs have routes.
func Methods(routed bool) (methods []problem.Method) {
	for _, rule := range Rules() {
		if routed || rule.Name != MWKR.Name {
			methods = append(methods, rule.method(routed))
		}
	}
	return methods
}

func (r Rule) method(routed bool) problem.Method {
	about := shop.Method{Name: r.Name, Explained: true, Summary: fmt.Sprintf("%s: a free machine takes the %s with %s", r.title, noun(routed), r.meaning)}
	if r.Name == "atc" {
		const least, most = 0.01, 1000
		about.Parameters = []shop.Parameter{
			{Name: "k1", Default: fmt.Sprint(usualK1), Min: least, Max: most, Help: "The look-ahead, in mean durations; the larger, the less slack counts"},
			{Name: "k2", Default: fmt.Sprint(usualK2), Min: least, Max: most, Help: "The same for setups, in mean setup times"},
		}
	}
	return problem.Method{Method: about, Retrace: r.retrace, Search: func(in *shop.Instance, values problem.Values, run *search.Run) error {
		d, rule := model.NewData(in), r
		if err := Features.Check(d, r.Name, "auto"); err != nil {
			return err
		}
		if about.Parameters != nil {
			rule = ATC(values.Float("k1"), values.Float("k2"))
		}
		p, cost := New(d, rule, run).finish(problem.NewTraceRecorder(in, run))
		run.Offer(d.Objective(cost), p.Clone)
		return nil
	}}
}

func noun(routed bool) string {
	if routed {
		return "step"
	}
	return "job"
}
