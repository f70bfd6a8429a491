package flowshop

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/problems/flowshop/makespan"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

// A heuristic is one of the thesis's methods at work.
type heuristic struct {
	*timedSequence
	run           *search.Run
	rule          int                    // of the order of insertion
	traceRecorder *problem.TraceRecorder // nil unless the steps are wanted
	inserter      *makespan.Inserter     // nil under another objective
}

// thesisMethod declares NEH, followed by a local search if there is one.
func thesisMethod(name, summary string, improve func(*heuristic)) problem.Method {
	rule := shop.Parameter{Name: "rule", Default: "auto", Choices: []string{"auto", "1", "2", "3", "4", "5", "6"},
		Help: "The order of insertion: longest first on the first machine (1), the last (2) or all (3); shortest first on the same (4, 5, 6); auto is 3 for the makespan, else 6"}
	method := problem.Method{
		Name: name, Summary: summary, Explained: improve == nil, Parameters: []shop.Parameter{rule},
		Search: func(in *shop.Instance, values problem.Values, run *search.Run) error {
			h := &heuristic{timedSequence: newTimedSequence(newData(in)), run: run, traceRecorder: problem.NewTraceRecorder(in, run)}
			if h.rule = h.usualRule(); h.goal == shop.Makespan {
				h.inserter = makespan.NewInserter(h.line())
			}
			if values["rule"] != "auto" {
				h.rule = values.Int("rule")
			}
			if h.neh(h.byRule(h.rule)) && improve != nil {
				improve(h)
			}
			return nil
		},
	}
	if improve == nil {
		method.Retrace = retraceNEH
	}
	return method
}

// The rules that are LPT and SPT over all machines.
const longestTotalFirst, shortestTotalFirst = 3, 6

// byRule sorts the jobs by a rule of table 3.2.
func (d *data) byRule(rule int) []int {
	return plan.Sorted(d.n, func(a, b int) int { return d.compareByRule(rule, a, b) })
}

func (d *data) compareByRule(rule, a, b int) int {
	if rule <= 3 {
		a, b = b, a
	}
	return cmp.Compare(d.ruleKey(rule, a), d.ruleKey(rule, b))
}

func (d *data) usualRule() int {
	if d.goal == shop.Makespan {
		return longestTotalFirst
	}
	return shortestTotalFirst
}

// ruleKey returns the duration of job j by which a rule sorts.
func (d *data) ruleKey(rule, j int) int64 {
	return [...]int64{d.job(j)[0], d.last[j], d.total[j]}[(rule-1)%3]
}

// draftEvery is how many insertions lie between two drafts: the sequence so far with the other jobs
// behind it, for a run that stops early. None is made near the end, where it might beat NEH's own.
const draftEvery = 32

// neh is the NEH heuristic (Nawaz, Enscore and Ham, 1983; Algorithm 6): it inserts each job where the partial
// sequence costs least, the first place among equals. It reports whether it came to the end.
func (h *heuristic) neh(jobs []int) bool {
	for count, j := range jobs {
		if count%draftEvery == 0 && h.n-count >= draftEvery {
			draft := slices.Concat(h.order, jobs[count:])
			h.offer(h.run, draft, h.cost(draft))
			h.run.Spend(h.steps(h.n))
		}
		h.order = append(h.order, j)
		place := h.cheapestPlace()
		if h.run.Stopped() && count > 0 {
			h.offer(h.run, jobs, h.cost(jobs))
			return false
		}
		h.move(insertion, count, place)
		if h.traceRecorder != nil {
			h.explainInsertion(place)
		}
	}
	return true
}

// cheapestPlace returns where the last job of the order belongs.
func (h *heuristic) cheapestPlace() int {
	last := len(h.order) - 1
	if h.inserter != nil {
		h.run.Spend(h.steps(3 * last))
		return h.inserter.FirstBestPlace(h.order[:last], h.order[last])
	}
	place, least := last, h.trial(last)
	for to := last - 1; to >= 0 && !h.run.Stopped(); to-- {
		if cost := h.try(insertion, last, to); cost <= least {
			place, least = to, cost
		}
	}
	return place
}

// try returns the cost of a neighbour.
func (h *heuristic) try(kind neighbourhood, from, to int) int64 {
	kind.apply(h.order, from, to)
	cost := h.trial(min(from, to))
	if h.run.Verify && cost != h.cost(h.order) {
		panic("flowshop: a neighbour's cost differs from a full evaluation")
	}
	kind.apply(h.order, to, from)
	h.run.Spend(h.steps(len(h.order) - min(from, to)))
	return cost
}

// move goes to a neighbour, and offers it if it is whole.
func (h *heuristic) move(kind neighbourhood, from, to int) {
	kind.apply(h.order, from, to)
	h.settle(min(from, to))
	if len(h.order) == h.n {
		h.offer(h.run, h.order, h.value())
	}
}
