package benchmark

import "github.com/escala-sched/escala/solvers/shop"

// readMendesIori reads m, n, n durations, m maintenance times, and then m slowdowns for each job.
func readMendesIori(r *reader) {
	machines, jobs := r.count("machines"), r.count("jobs")
	if !r.checkSize(jobs, machines) || !r.holdsExactly(jobs+machines+jobs*machines, jobs, machines) {
		return
	}
	r.allocate(jobs, machines)
	for j := range r.in.Jobs {
		r.in.Jobs[j].Duration = r.duration()
	}
	for k := range r.in.Machines {
		r.in.Machines[k].Maintenance = new(r.number("a maintenance time", 0))
	}
	for j := range r.in.Jobs {
		slowdown := make(shop.PerMachine, machines)
		for k := range slowdown {
			slowdown[k] = r.number("a slowdown", 1)
		}
		r.in.Jobs[j].Slowdown = slowdown
	}
}
