package tempering

import "github.com/escala-sched/escala/solvers/internal/problems/general/model"

// The effort, for [search.Run.Spend], of a step that is kept, placed on a plain machine, or tried on any other.
const keepEffort, plainEffort, slotEffort = 5, 30, 48

// A decoder is the serial schedule generation scheme (Kolisch, 1996): it takes the steps in list order, and puts each
// into the earliest gap that it fits.
type decoder struct {
	*model.Data
	summaries  []stepSummary
	costOffset float64 // added to the forecasts, since flow time counts from each release
	effort     int

	timelines []timeline
	ends      []int64    // by step; [model.Never] until it is placed
	forecasts []forecast // by job
	minEnds   []int64    // by job: its end if it waited no more after the prefix
	isMoved   []bool     // by step
	placed    []entry
	mirrored  []entry
	justified []entry
}

// A stepSummary holds what the inner loop reads of a step, in one cache line.
type stepSummary struct {
	release, remainingWork int64 // the latter of its job, after it
	plainDuration          int64 // its duration if it has one machine, without setups or downtime, or else −1
	job, family            int32
	predecessor            int32 // its only predecessor, the step count if it has none, or −1 if it has several
	isFixed                bool
}

// waitingShare is the share of its waiting time, in sixteenths, that a forecast expects a job to keep.
const waitingShare = 12

// A forecast estimates a job's cost from the steps placed so far, so that a bad move is abandoned early. It expects the
// job's other steps to keep a share of the waiting time that they have in the present schedule.
type forecast struct {
	oldEnd, due               int64
	waitingShare              int64   // in sixteenths; 0 for a job that the move changes
	flowPrice, tardinessPrice float64 // for each tick
	cost                      float64
}

// update sets the forecast for a job that would end at minEnd without further waiting, where the present schedule has
// oldMinEnd. It returns the change in cost.
func (f *forecast) update(minEnd, oldMinEnd int64) float64 {
	end := minEnd + f.waitingShare*(f.oldEnd-oldMinEnd)>>4
	oldCost := f.cost
	f.cost = float64(f.flowPrice*float64(end)) + float64(f.tardinessPrice*float64(max(end-f.due, 0)))
	return f.cost - oldCost
}

func newDecoder(d *model.Data) *decoder {
	x := &decoder{
		Data:      d,
		summaries: make([]stepSummary, len(d.Steps)),
		timelines: make([]timeline, len(d.Machines)),
		ends:      make([]int64, len(d.Steps)+1),
		forecasts: make([]forecast, len(d.Jobs)),
		minEnds:   make([]int64, len(d.Jobs)),
		isMoved:   make([]bool, len(d.Steps)),
	}
	for j, job := range d.Jobs {
		flowPrice := float64(d.Prices.Flow * job.Weight)
		x.forecasts[j] = forecast{due: job.Due, flowPrice: flowPrice, tardinessPrice: d.Prices.Tardiness * job.Weight}
		x.costOffset -= float64(flowPrice * float64(job.Release))
		remainingWork := int64(0)
		for s := job.Last; s >= job.First; s-- {
			step := &d.Steps[s]
			summary := stepSummary{step.Release, remainingWork, -1, int32(j), int32(step.Family), -1, step.Fixed}
			machine := &d.Machines[step.Modes[0].Machine]
			if len(step.Modes) == 1 && machine.Setups == nil && !machine.HasDowntime() {
				summary.plainDuration = step.Modes[0].Duration
			}
			switch len(step.Incoming) {
			case 0:
				summary.predecessor = int32(len(d.Steps))
			case 1:
				summary.predecessor = int32(step.Incoming[0].From)
			}
			x.summaries[s] = summary
			remainingWork += step.Shortest()
		}
	}
	return x
}

// tryDecode takes the moved steps out of the schedule's list, merges them back in by their keys, and decodes the list
// from its first change. If the result is feasible and costs at most maxCost, it replaces the schedule.
func (x *decoder) tryDecode(s *schedule, moved []entry, maxCost float64) bool {
	firstChange := moved[0].time
	for _, e := range moved {
		x.isMoved[e.step] = true
		firstChange = min(firstChange, s.starts[e.step])
	}
	keptCount, setupTime := x.keepPrefix(s, firstChange)
	addedSetup, ok := x.placeAll(s, keptCount, moved, maxCost-float64(x.Prices.Setup*float64(setupTime)))
	for _, e := range moved {
		x.isMoved[e.step] = false
	}
	if !ok {
		return false
	}
	cost := x.Cost(x.ends, setupTime+addedSetup)
	if cost > maxCost {
		return false
	}
	s.list, s.cost = s.list[:keptCount], cost
	for _, e := range x.placed {
		s.list = insertByTime(s.list, e)
		s.starts[e.step], s.ends[e.step], s.machines[e.step] = e.time, x.ends[e.step], e.machine
	}
	x.effort += 2 * keepEffort * len(x.placed)
	return true
}

// keepPrefix resets the decoder to the steps of the schedule that start before the given time.
func (x *decoder) keepPrefix(s *schedule, until int64) (keptCount int, setupTime int64) {
	for k := range x.timelines {
		x.timelines[k] = append(x.timelines[k][:0], interval{family: int32(x.Machines[k].Family)})
	}
	copy(x.ends, s.ends)
	clear(x.minEnds)
	for ; keptCount < len(s.list) && s.list[keptCount].time < until; keptCount++ {
		e := s.list[keptCount]
		summary, state := &x.summaries[e.step], &x.timelines[e.machine][0]
		if x.Prices.Setup > 0 {
			setupTime += x.Machines[e.machine].SetupTime(int(state.family), &x.Steps[e.step])
		}
		state.end, state.family = s.ends[e.step], summary.family
		x.minEnds[summary.job] = state.end + summary.remainingWork
	}
	for _, e := range s.list[keptCount:] {
		x.ends[e.step] = model.Never
	}
	x.effort += keepEffort*keptCount + len(s.list) + 12*len(x.Jobs) + 2*len(x.Machines)
	return keptCount, setupTime
}

// startForecasts sets the forecasts for the prefix, and returns the cost that they add up to.
func (x *decoder) startForecasts(s *schedule, moved []entry) (cost float64) {
	for j := range x.forecasts {
		x.forecasts[j].waitingShare = waitingShare
	}
	for _, e := range moved {
		x.forecasts[x.summaries[e.step].job].waitingShare = 0
	}
	for j := range x.forecasts {
		f, job := &x.forecasts[j], &x.Jobs[j]
		f.oldEnd, f.cost = s.ends[job.Last], 0
		minEnd := max(x.minEnds[j], job.Release+x.summaries[job.First].remainingWork)
		cost += f.update(minEnd, minEnd)
	}
	return cost + x.costOffset
}

// placeAll places the steps after the prefix and the moved ones, in order of time. It fails as soon as a step precedes
// its predecessor, a pin is missed, or the forecast exceeds maxCost.
func (x *decoder) placeAll(s *schedule, keptCount int, moved []entry, maxCost float64) (addedSetup int64, ok bool) {
	rest, forecastCost := s.list[keptCount:], x.startForecasts(s, moved)
	x.placed = x.placed[:0]
	for len(rest)+len(moved) > 0 {
		var e entry
		if len(moved) > 0 && (len(rest) == 0 || moved[0].time <= rest[0].time) {
			e, moved = moved[0], moved[1:]
		} else {
			e, rest = rest[0], rest[1:]
			if x.isMoved[e.step] {
				continue
			}
		}
		summary := &x.summaries[e.step]
		ready := x.findReadyTime(e.step)
		if ready == model.Never {
			return 0, false
		}
		var chosen slot
		if summary.plainDuration >= 0 {
			chosen.start, chosen.index = x.timelines[e.machine].findPlainSlot(ready, summary.plainDuration)
			chosen.end = chosen.start + summary.plainDuration
			x.effort += plainEffort
		} else {
			chosen, e.machine = x.chooseSlot(e, ready)
			addedSetup += chosen.addedSetup
		}
		timeline := &x.timelines[e.machine]
		*timeline = timeline.insert(chosen.index, interval{chosen.start, chosen.end, e.step, summary.family})
		x.ends[e.step], e.time = chosen.end, chosen.start
		x.placed = append(x.placed, e)

		minEnd, oldMinEnd := chosen.end+summary.remainingWork, s.ends[e.step]+summary.remainingWork
		forecastCost += x.forecasts[summary.job].update(minEnd, oldMinEnd)
		if forecastCost > maxCost || summary.isFixed && chosen.start != summary.release {
			return 0, false
		}
	}
	return addedSetup, true
}

// findReadyTime returns when a step is released and its predecessors have ended, or [model.Never] if one is not placed.
func (x *decoder) findReadyTime(step int32) int64 {
	summary := &x.summaries[step]
	if summary.predecessor >= 0 {
		return max(summary.release, x.ends[summary.predecessor])
	}
	ready := summary.release
	for _, arc := range x.Steps[step].Incoming {
		ready = max(ready, x.ends[arc.From])
	}
	return ready
}

// chooseSlot returns the earliest slot on the entry's machine. For [anyMachine], it returns the slot that ends first,
// where the setup time that it adds counts as well.
func (x *decoder) chooseSlot(e entry, ready int64) (best slot, machine int32) {
	step := &x.Steps[e.step]
	best.end = model.Never
	for _, mode := range step.Modes {
		if e.machine != anyMachine && int(e.machine) != mode.Machine {
			continue
		}
		x.effort += slotEffort
		candidate := x.timelines[mode.Machine].findSlot(x.Data, step, mode, ready)
		if candidate.end+candidate.addedSetup < best.end+best.addedSetup {
			best, machine = candidate, int32(mode.Machine)
		}
	}
	return best, machine
}
