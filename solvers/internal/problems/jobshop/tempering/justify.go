package tempering

import "slices"

// justify is forward-backward improvement (Valls, Ballestín and Quintanilla, 2005). It shifts every step as late as it
// can go without raising the cost, and decodes the order that results. The schedule changes only if it gets no worse.
//
// The backward pass runs in mirrored time, counted back from the makespan. It only proposes an order, so it takes each
// step's present length, with its pauses, in place of the machine's calendar.
func (x *decoder) justify(s *schedule) {
	makespan := slices.Max(s.ends)
	x.mirrored, x.justified = x.mirrored[:0], x.justified[:0]
	for _, e := range slices.Backward(s.list) {
		e.time = makespan - s.ends[e.step]
		x.mirrored = insertByTime(x.mirrored, e)
	}
	for k := range x.timelines {
		x.timelines[k] = append(x.timelines[k][:0], interval{step: -1})
	}
	for _, e := range x.mirrored {
		step, machine, timeline := &x.Steps[e.step], &x.Machines[e.machine], x.timelines[e.machine]
		ready, length := makespan-x.findLatestEnd(s, int(e.step), makespan), s.ends[e.step]-s.starts[e.step]
		for _, arc := range step.Outgoing {
			ready = max(ready, x.ends[arc.To])
		}
		last := timeline[len(timeline)-1]
		start, index := max(ready, last.end), len(timeline)
		if machine.Setups == nil {
			start, index = timeline.findPlainSlot(ready, length)
		} else if last.step >= 0 { // the machine keeps its order, and so its setups
			start = max(ready, last.end+machine.SetupTime(step.Family, &x.Steps[last.step]))
		}
		x.timelines[e.machine] = timeline.insert(index, interval{start: start, end: start + length, step: e.step})
		x.ends[e.step], e.time = start+length, start+length
		x.justified = insertByTime(x.justified, e)
	}
	slices.Reverse(x.justified)
	for i := range x.justified {
		x.justified[i].time = makespan - x.justified[i].time
	}
	x.effort += (plainEffort + 4*keepEffort) * len(s.list)
	x.tryDecode(s, x.justified, s.cost)
}

// findLatestEnd returns a time until which a step can end at no cost, if its successors allow.
func (x *decoder) findLatestEnd(s *schedule, step int, makespan int64) int64 {
	summary, prices := &x.summaries[step], &x.Prices
	job := &x.Jobs[summary.job]
	switch {
	case summary.isFixed || step == job.Last && prices.Flow > 0:
		return s.ends[step]
	case step == job.Last && prices.Tardiness+prices.Late+prices.MaxTardiness > 0:
		return min(max(job.Due, s.ends[step]), makespan)
	}
	return makespan
}
