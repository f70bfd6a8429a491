package benchmark

import (
	"math"

	"github.com/escala-sched/escala/solvers/internal/ticks"
	"github.com/escala-sched/escala/solvers/shop"
)

// publishedInstances is how many instances each of OR-Library's weighted tardiness files holds.
const publishedInstances = 125

func isPublishedSize(jobs int) bool { return jobs == 40 || jobs == 50 || jobs == 100 }

// listWeightedTardiness divides a file that has no header at all into instances of 3n numbers.
func listWeightedTardiness(r *reader) []entry {
	jobs := r.options.Jobs
	if !r.checkSize(jobs, 1) {
		return nil
	}
	total := r.remaining()
	switch {
	case total == 0:
		r.failf("the file is empty")
	case jobs == 0 && total%(3*publishedInstances) == 0:
		if jobs = total / (3 * publishedInstances); !isPublishedSize(jobs) {
			r.warnf(shop.Warning{Kind: shop.Assumed, Field: "jobs"},
				"the file does not say how many jobs an instance has; it is read as %d instances of %s, unless jobs is given", publishedInstances, size(jobs, 1))
		}
	case jobs <= 0:
		r.keep(shop.Errorf("jobs", "the file's %d numbers do not make the usual %d instances; say how many jobs an instance has", total, publishedInstances).WithKind(shop.Ambiguous))
	case total%(3*jobs) != 0:
		r.refusef("jobs", "the file's %d numbers do not divide into instances of %s, which take %d each", total, size(jobs, 1), 3*jobs)
	}
	if !r.checkSize(jobs, 1) || !r.checkInstanceCount(total/(3*jobs)) {
		return nil
	}
	entries := make([]entry, total/(3*jobs))
	for i := range entries {
		entries[i] = entry{r.scanner, jobs, 1}
		r.skip(3 * jobs)
	}
	return entries
}

// readWeightedTardiness reads n durations, n weights and n due dates. Earliness is free.
func readWeightedTardiness(r *reader) {
	r.allocate(r.chosen.jobs, 1)
	jobs := r.in.Jobs
	for j := range jobs {
		jobs[j].Duration = r.duration()
	}
	for j := range jobs {
		jobs[j].LateWeight = r.number("a weight", 0)
	}
	for j := range jobs {
		jobs[j].Due = r.number("a due date", 0)
	}
}

// listCommonDue walks Biskup and Feldmann's file: a count of instances, each n and then 3n numbers.
func listCommonDue(r *reader) []entry {
	count := r.count("instances")
	if !r.checkInstanceCount(count) {
		return nil
	}
	var entries []entry
	for range count {
		jobs := r.count("jobs")
		entries = append(entries, entry{r.scanner, jobs, 1})
		if !r.checkSize(jobs, 1) || !r.pass(3*jobs, jobs, 1) {
			return nil
		}
	}
	r.end()
	return entries
}

// readCommonDue reads a duration and two weights for each job. All are due at ⌊h × total duration⌋.
func readCommonDue(r *reader) {
	r.allocate(r.chosen.jobs, 1)
	r.in.Idle = true
	total := 0.0
	for j := range r.in.Jobs {
		job := &r.in.Jobs[j]
		job.Duration, job.EarlyWeight, job.LateWeight = r.duration(), r.number("an early weight", 0), r.number("a late weight", 0)
		total += job.Duration[0]
	}
	h, given := r.parameter(1)
	if !given {
		r.keep(shop.Errorf("set", "the file has no due date; give it as a share h of the total duration, such as h=0.2 (the literature uses 0.2, 0.4, 0.6 and 0.8)").WithKind(shop.Missing))
	}
	for j := range r.in.Jobs {
		r.in.Jobs[j].Due = math.Floor(ticks.Tidy(h * total)) // 0.29 × 100 is 29, not 28.999…
	}
}
