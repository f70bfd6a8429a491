package parallel

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/problems/general/activitylist"
	"github.com/escala-sched/escala/solvers/internal/problems/general/bounds"
	"github.com/escala-sched/escala/solvers/internal/problems/general/dispatch"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

const (
	// The rules come first for so many steps, which is all of them up to a few thousand jobs. On more, annealing
	// soon beats them, and those that are left get a small share.
	rulesHeadStart, rulesShare = 100e6, 0.25
	// besideShare of the steps goes to annealing while a narrower problem's solver has the instance.
	besideShare = 0.05
)

// auto anneals and breeds from the best dispatch rule, beside a bound. An instance that a narrower
// problem's solver fits goes to that one.
func auto(in *shop.Instance, _ problem.Values, run *search.Run) error {
	d := model.NewData(in)
	if !dispatch.Features.Supports(d) || !annealerFeatures.Supports(d) {
		activitylist.Solve(d, run)
		return nil
	}
	timing.Offer(d, run, timing.InitialPlan(d))
	if run.Stopped() {
		return nil
	}
	if checkMooreSupported(d) == nil {
		return moore(in, nil, run)
	}
	rules := &search.Part{Turn: dispatchInTurn(d, run), Share: rulesShare}
	for more := true; more && run.Steps() < rulesHeadStart && !run.Stopped(); {
		more = rules.Turn()
	}
	if run.Stopped() {
		return nil
	}
	annealing := &search.Part{Turn: newRounds(d, run).turn, Share: 1}
	if narrower := reduce(d); narrower != nil {
		var annealed int64
		catchUp := func() {
			for float64(annealed) < besideShare*float64(run.Steps()) && !run.Stopped() {
				before := run.Steps()
				annealing.Turn()
				annealed += run.Steps() - before
			}
		}
		if err := narrower.solve(d, run, catchUp); err != nil {
			return err
		}
	}
	run.Share(annealing, rules, bounds.Part(d, run))
	return nil
}

// dispatchInTurn returns a turn that offers the plan of one more rule, the likeliest to be best first.
func dispatchInTurn(d *model.Data, run *search.Run) func() bool {
	rules := dispatch.Rules()
	likeliest := []string{dispatch.WSPT.Name, dispatch.LPT.Name, "atc", dispatch.EDD.Name}
	slices.SortStableFunc(rules, func(a, b dispatch.Rule) int { // one that is not listed wraps round to last
		return cmp.Compare(uint(slices.Index(likeliest, a.Name)), uint(slices.Index(likeliest, b.Name)))
	})
	return func() bool {
		if len(rules) > 0 {
			p, cost := rules[0].Plan(d, run)
			run.Offer(d.Objective(cost), p.Clone)
			rules = rules[1:]
		}
		return len(rules) > 0
	}
}
