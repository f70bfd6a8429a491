package benchmark

import (
	"bytes"
	"cmp"
	"errors"
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// listJobShops walks instances of n and m, and then a line a job: either pairs of a machine and a duration
// or, as Taillard has it, durations and then a second table of machines. Lines of words may stand between.
func listJobShops(r *reader) (entries []entry) {
	for skipTitles(&r.scanner); r.peek() != nil || entries == nil; skipTitles(&r.scanner) {
		afterHeader := r.scanner
		width := afterHeader.skipLine()
		jobs, machines := r.count("jobs"), r.count("machines")
		if !r.checkSize(jobs, machines) || !r.checkStepCount(jobs*machines, jobs*machines) {
			return nil
		}
		if width > 2 && width <= 6 { // with seeds and bounds
			r.scanner = afterHeader
		}
		skipTitles(&r.scanner)
		entries = append(entries, entry{r.scanner, jobs, machines})
		r.pass(jobs*machines, jobs, machines)
		if hasTwoTables(entries[len(entries)-1]) {
			skipTitles(&r.scanner)
		}
		if !r.checkInstanceCount(len(entries)) || !r.pass(jobs*machines, jobs, machines) {
			return nil
		}
		if ahead := r.scanner; startsNumber(ahead.next()) && ahead.line == r.line {
			r.end()
			return nil
		}
	}
	return entries
}

// skipTitles passes the lines that start with no number, such as comments.
func skipTitles(s *scanner) {
	for word := s.peek(); word != nil && (!startsNumber(word) || !bytes.ContainsAny(word, "0123456789")); word = s.peek() {
		s.skipLine()
	}
}

func hasTwoTables(e entry) bool { return e.start.skipLine() == e.machines }

// jobShopSteps returns the machine and the duration of each step, job by job, as they are written.
func jobShopSteps(r *reader, e entry) (machines, durations []float64) {
	r.scanner = e.start
	count, apart := e.jobs*e.machines, hasTwoTables(e)
	for range count {
		if !apart {
			machines = append(machines, r.number("a machine", 0))
		}
		durations = append(durations, r.number("a duration", 0))
	}
	for skipTitles(&r.scanner); apart && len(machines) < count; {
		machines = append(machines, r.number("a machine", 0))
	}
	return machines, durations
}

// readJobShop counts machines from 0 if any step names machine 0, and else from 1.
func readJobShop(r *reader) {
	e := r.chosen
	machines, durations := jobShopSteps(r, e)
	first := min(slices.Min(machines), 1)
	if r.isFlowShopInPairs() {
		readFlowShopInPairs(r, machines, durations, first)
		return
	}
	r.allocate(e.jobs, e.machines)
	for i, machine := range machines {
		r.addStep(i/e.machines, []shop.Mode{r.newMode(machine, first, durations[i])})
	}
	if r.override("problem") == "" && min(e.jobs, e.machines) > 1 && findOtherRoute(machines, e.machines) < 0 {
		r.warnf(shop.Warning{Kind: shop.Assumed, Field: "problem"}, "all jobs have the same route, and were read as "+
			"a job shop, in which they may overtake; for one order on all machines, set problem to flow-shop")
	}
}

// isJobShop reports whether the text holds job shops, in whose first each job visits every machine once.
func isJobShop(text []byte) bool {
	r, _ := newReader(text, jsplib, Options{}) // the format exists
	entries := listJobShops(r)
	if r.err != nil {
		return false
	}
	machines, _ := jobShopSteps(r, entries[0])
	first := min(slices.Min(machines), 1)
	for route := range slices.Chunk(machines, entries[0].machines) {
		slices.Sort(route)
		for k, machine := range route {
			if machine != first+float64(k) {
				return false
			}
		}
	}
	return r.err == nil
}

// readFlexibleJobShop reads n, m and perhaps a mean; then for each job its count of steps, and for each
// step a count of pairs of a machine and a duration.
func readFlexibleJobShop(r *reader) {
	start := r.scanner
	jobs, machines, first := walkFlexible(r, nil)
	if r.err != nil {
		return
	}
	r.scanner = start
	r.allocate(jobs, machines)
	var modes []shop.Mode
	walkFlexible(r, func(j int, isLast bool, machine, duration float64) {
		modes = append(modes, r.newMode(machine, first, duration))
		if isLast {
			r.addStep(j, modes)
			modes = modes[:0]
		}
	})
}

// walkFlexible visits every pair, and returns the size and the number of the first machine.
func walkFlexible(r *reader, visit func(j int, isLast bool, machine, duration float64)) (jobs, machines int, first float64) {
	skipTitles(&r.scanner)
	header := r.scanner
	jobs, machines, first = r.count("jobs"), r.count("machines"), 1
	if header.skipLine() == 3 {
		r.next()
	}
	modeCount := 0
	for j, steps := 0, 0; j < jobs && r.checkSize(jobs, machines); j++ {
		for left := r.count("steps"); left > 0 && r.checkStepCount(steps+1, modeCount); left, steps = left-1, steps+1 {
			for pair, pairs := 0, r.count("a step's machines"); pair < pairs && r.err == nil; pair++ {
				machine, duration := r.number("a machine", 0), r.number("a duration", 0)
				modeCount++
				if first = min(first, machine); machine > float64(machines) {
					r.failf("there is no machine %v among %s", machine, textformat.Count(machines, "machine"))
				} else if visit != nil {
					visit(j, pair == pairs-1, machine, duration)
				}
			}
		}
	}
	skipTitles(&r.scanner)
	r.end()
	return jobs, machines, first
}

func isFlexibleJobShop(text []byte) bool {
	r, _ := newReader(text, fjsplib, Options{}) // the format exists
	walkFlexible(r, nil)
	return r.err == nil
}

// checkStepCount is [reader.checkSize] for the steps of a job shop and their modes.
func (r *reader) checkStepCount(stepCount, modeCount int) bool {
	if err, ok := errors.AsType[*shop.Error](shop.CheckStepCount(stepCount, modeCount)); ok {
		err.Line = r.line
		r.keep(err)
	}
	return r.err == nil
}

// addStep appends a step to the job at index j. Of several modes on one machine, the shortest applies.
func (r *reader) addStep(j int, modes []shop.Mode) {
	slices.SortFunc(modes, func(a, b shop.Mode) int { return cmp.Or(a.Machine-b.Machine, cmp.Compare(a.Duration, b.Duration)) })
	modes = slices.CompactFunc(modes, func(a, b shop.Mode) bool { return a.Machine == b.Machine })
	var step shop.Step
	step.SetModes(modes, len(r.in.Machines))
	r.in.Jobs[j].Steps = append(r.in.Jobs[j].Steps, step)
}

// newMode returns the mode on the machine with the given number. firstNumber is the number of the first machine.
func (r *reader) newMode(machine, firstNumber, duration float64) shop.Mode {
	k, machineCount := int(machine-firstNumber), len(r.in.Machines)
	if float64(k) != machine-firstNumber || firstNumber != 0 && firstNumber != 1 || k >= machineCount {
		r.failf("there is no machine %v among %s, counted from %v", machine, textformat.Count(machineCount, "machine"), firstNumber)
		k = 0
	}
	return shop.Mode{Machine: k, Duration: duration}
}
