package benchmark

import (
	"math"
	"strings"

	"github.com/escala-sched/escala/solvers/internal/problems/flowshop"
	"github.com/escala-sched/escala/solvers/shop"
)

// listTaillard walks instances of a header (n, m, and perhaps a seed and two bounds) and a row of
// durations for each machine. A copy without the lines of words holds one instance.
func listTaillard(r *reader) []entry {
	var entries []entry
	for {
		labelled := skipLabel(r)
		if !labelled && entries != nil {
			r.end()
			return entries
		}
		afterHeader := r.scanner
		afterHeader.skipLine()
		jobs, machines := r.count("jobs"), r.count("machines")
		if !r.checkSize(jobs, machines) {
			return nil
		}
		for extra := 0; extra < 3 && len(r.rest) > len(afterHeader.rest); extra++ {
			r.next()
		}
		skipLabel(r)
		entries = append(entries, entry{r.scanner, jobs, machines})
		if row := r.scanner; !labelled && jobs != machines && machines > 1 && row.skipLine() == machines {
			r.scanner = row
			r.failf("the row has a number for each machine, but must have one for each job")
		}
		if !r.checkInstanceCount(len(entries)) || !r.pass(jobs*machines, jobs, machines) {
			return nil
		}
	}
}

// skipLabel passes the words before the next number, and reports whether there were any.
func skipLabel(r *reader) bool {
	found := false
	for word := r.peek(); word != nil && !startsNumber(word); word = r.peek() {
		r.next()
		found = true
	}
	return found
}

func readTaillard(r *reader) {
	r.allocate(r.chosen.jobs, r.chosen.machines)
	for j := range r.in.Jobs {
		r.in.Jobs[j].Duration = make(shop.PerMachine, r.chosen.machines)
	}
	for k := range r.in.Machines {
		for j := range r.in.Jobs {
			r.in.Jobs[j].Duration[k] = r.number("a duration", 0)
		}
	}
	class, given := r.parameter(flowshop.LoosestClass)
	switch hasDue := r.override("due") != ""; {
	case r.err != nil, hasDue && !given:
	case hasDue:
		r.refusef("set", "class and due both give the due date; keep one")
	case class != math.Trunc(class):
		r.refusef("set", "class must be a whole number, but is %v", class)
	case given:
		r.in.Due = flowshop.RecipeDue(r.in, int(class))
	case r.override("objective") != "" && !strings.EqualFold(r.override("objective"), string(shop.Deviation)):
		r.in.Due = shop.Forbidden()
	default:
		r.in.Due = flowshop.RecipeDue(r.in, flowshop.DefaultClass)
		r.warnf(shop.Warning{Kind: shop.Defaulted, Field: "due"},
			"the file has no due date, so it is %.0f, by class %d of the recipe; give due, or set class, for another", r.in.Due, flowshop.DefaultClass)
	}
}
