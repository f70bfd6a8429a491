// Package bottleneck is the shifting bottleneck procedure for the makespan of a job shop.
package bottleneck

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/problems/general/dispatch"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

const (
	name       = "shifting-bottleneck"
	mostRounds = 3    // of re-optimisation while machines are left, as in the paper
	manySteps  = 2000 // past which the procedure may outlast its budget, and so first offers a rule's schedule
)

// features are those that the procedure supports.
var features = model.Features{model.JobReleases, model.StepReleases, model.Assemblies}

// Method returns the procedure's row in a table of methods.
func Method() problem.Method {
	return problem.Method{Search: solve, Name: name, Explained: true,
		Summary: "Orders one machine at a time, the worst bottleneck first, and then revisits the earlier ones; for the makespan"}
}

func solve(in *shop.Instance, _ problem.Values, run *search.Run) error {
	d := model.NewData(in)
	if err := features.Check(d, name, "auto or a dispatch rule", model.OnlyObjective(shop.Makespan)); err != nil {
		return err
	}
	offer := func(p plan.Plan) {
		cost, _ := timing.Evaluate(d, p)
		run.Offer(d.Objective(cost), p.Clone)
	}
	if len(d.Steps) > manySteps {
		draft, _ := dispatch.MWKR.Plan(d, run)
		offer(draft)
	}
	if p := (&procedure{graph: newGraph(d, run), traceRecorder: problem.NewTraceRecorder(in, run)}); p.shift() {
		offer(p.machineSequences)
	}
	offer(timing.InitialPlan(d)) // all that a stopped run has, so a longer one must match it
	return nil
}

type procedure struct {
	*graph
	traceRecorder *problem.TraceRecorder
	done          []int // the machines that have an order, as they got it
}

// shift is the shifting bottleneck procedure: of the machines with no order, the one whose own best order
// ends latest keeps it, and each earlier one is then ordered again (Adams, Balas and Zawack, 1988).
// It reports whether it finished.
func (p *procedure) shift() bool {
	var left []int
	for s := range p.Steps {
		left = append(left, p.Steps[s].Modes[0].Machine)
	}
	slices.Sort(left)
	for left = slices.Compact(left); len(left) > 0; {
		var candidates []subproblem
		for _, k := range left {
			if candidates = append(candidates, p.solve(k)); p.run.Stopped() {
				return false
			}
		}
		slices.SortStableFunc(candidates, func(a, b subproblem) int { return cmp.Compare(b.span, a.span) })
		worst := candidates[0].machine
		if p.adopt(candidates[0]); p.traceRecorder != nil {
			p.explainBottleneck(candidates)
		}
		p.done, left = append(p.done, worst), slices.DeleteFunc(left, func(k int) bool { return k == worst })
		for round := 0; len(p.done) > 1 && (round < mostRounds || len(left) == 0); round++ {
			if !p.reoptimise() {
				break
			}
		}
	}
	return !p.run.Stopped()
}

// reoptimise orders each finished machine again, given the others, and reports whether the makespan fell.
func (p *procedure) reoptimise() bool {
	atFirst := p.makespan
	for _, k := range p.done {
		if p.run.Stopped() {
			return false
		}
		order, before := p.machineSequences[k], p.makespan
		p.set(k, nil)
		if p.adopt(p.solve(k)); p.makespan > before {
			p.set(k, order)
		} else if n := p.traceRecorder; n != nil && !slices.Equal(order, p.machineSequences[k]) {
			change := fmt.Sprintf("falls from %s to", p.Scale.Text(before))
			if p.makespan == before {
				change = "stays at"
			}
			n.Recordf("Re-optimise", p.machineSequences, p.jobsOn(k), "Solved again around the other machines' orders, %s now runs %s, and the longest path %s %s.",
				n.Machine(k), n.Jobs(p.jobsOn(k)), change, p.Scale.Text(p.makespan))
		}
	}
	return p.makespan < atFirst
}

// explainBottleneck is given the bottleneck first.
func (p *procedure) explainBottleneck(candidates []subproblem) {
	n, k := p.traceRecorder, candidates[0].machine
	var rivals []string
	for _, other := range candidates[1:] {
		rivals = append(rivals, fmt.Sprintf("%s on %s", p.Scale.Text(other.span), n.Machine(other.machine)))
	}
	role, against := "the last machine", ""
	if len(rivals) > 0 {
		role, against = "the bottleneck", ", against "+textformat.List(rivals, "and")
	}
	n.Recordf("Find the bottleneck", p.machineSequences, p.jobsOn(k), "%s is %s: between its heads and tails, its best order ends at %s%s, and it runs %s.",
		n.Machine(k), role, p.Scale.Text(candidates[0].span), against, n.Jobs(p.jobsOn(k)))
}

func (p *procedure) jobsOn(k int) (jobs []int) {
	for _, s := range p.machineSequences[k] {
		jobs = append(jobs, p.Steps[s].Job)
	}
	return jobs
}
