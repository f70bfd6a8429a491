package benchmark

// readTanaka reads n, in some copies m, and then a duration, a due date and two weights for each job.
func readTanaka(r *reader) {
	ahead := r.scanner
	width := ahead.skipLine()
	jobs, machines := r.count("jobs"), 1
	if !r.checkSize(jobs, machines) {
		return
	}
	// A header on a line of its own is believed, so that a stray number further down is not taken for m.
	if width == 2 || width > 2 && r.remaining() == 1+4*jobs {
		machines = r.count("machines")
	}
	if !r.checkSize(jobs, machines) || !r.holdsExactly(4*jobs, jobs, machines) {
		return
	}
	r.allocate(jobs, machines)
	for j := range r.in.Jobs {
		job := &r.in.Jobs[j]
		job.Duration, job.Due = r.duration(), r.number("a due date", 0)
		job.EarlyWeight, job.LateWeight = r.number("an early weight", 0), r.number("a late weight", 0)
	}
}
