package delays

import (
	"cmp"
	"slices"
	"sort"

	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
)

// A Delay is the time that a job lost for one reason.
type Delay struct {
	Reason Reason
	Name   string // the id of the machine, or of the job that it comes after; empty for a release
	Time   float64
}

// delayTotals sums a job's delays in ticks, in order of first occurrence.
type delayTotals struct {
	keys  []Delay // with no Time
	times map[Delay]int64
}

func (t *delayTotals) add(reason Reason, name string, time int64) {
	if time <= 0 {
		return
	}
	key := Delay{Reason: reason, Name: name}
	if t.times[key] == 0 {
		t.keys = append(t.keys, key)
	}
	t.times[key] += time
}

// JobDelays divides a job's waiting time by reason, the longest first. In a feasible schedule, the delays and the
// [Analysis.WorkedTime] of the job's operations add up to its end. Time beside an idle machine counts as [Freeze]
// before the freeze, and after it as [Pin] or [Idle].
func (a *Analysis) JobDelays(job string) (delays []Delay) {
	totals := delayTotals{times: map[Delay]int64{}}
	previousEnd := int64(0)
	for _, i := range a.routes[job] {
		r := &a.records[i]
		if r.step == timing.NoStep {
			continue
		}
		arrival := min(r.timing.Arrival, r.start)
		released := max(min(a.data.Steps[r.step].Arrival, arrival), previousEnd)
		totals.add(Release, "", released-previousEnd)
		if part := r.timing.ArrivalCause.Step; part != timing.NoStep {
			totals.add(Predecessor, a.operations[a.operationOfStep[part]].Job, arrival-released)
		}
		a.addQueueDelays(&totals, i, arrival)
		previousEnd = r.end
	}
	for _, delay := range totals.keys {
		if time := totals.times[delay]; time > a.tolerance {
			delay.Time = a.data.Scale.Number(time)
			delays = append(delays, delay)
		}
	}
	slices.SortStableFunc(delays, func(x, y Delay) int { return cmp.Compare(y.Time, x.Time) })
	return delays
}

// addQueueDelays adds what the machine of operation i did from the operation's arrival until its end, other than
// process it.
func (a *Analysis) addQueueDelays(totals *delayTotals, i int, arrival int64) {
	r, name := &a.records[i], a.operations[i].Machine
	atArrival := a.totalsAt(r.machine, arrival)
	processing, setup := max(r.before.processing-atArrival.processing, 0), max(r.before.setup-atArrival.setup, 0)
	totals.add(Machine, name, processing)
	totals.add(Setup, name, setup)
	totals.add(Downtime, name, r.end-arrival-a.uptime(r.machine, arrival, r.end))

	idle := a.uptime(r.machine, arrival, r.start) - processing - setup
	if frozenUntil := min(a.freeze, r.start); frozenUntil > arrival {
		atFreeze := a.totalsAt(r.machine, frozenUntil)
		occupied := atFreeze.processing - atArrival.processing + atFreeze.setup - atArrival.setup
		frozenIdle := max(min(a.uptime(r.machine, arrival, frozenUntil)-occupied, idle), 0)
		totals.add(Freeze, name, frozenIdle)
		idle -= frozenIdle
	}
	if r.cause.Reason == Pin {
		totals.add(Pin, name, idle)
	} else {
		totals.add(Idle, name, idle)
	}
}

// totalsAt returns what machine k, which has an operation, has done by a time. A setup lies just before its step.
func (a *Analysis) totalsAt(k int, time int64) machineTotals {
	sequence := a.sequences[k]
	position := sort.Search(len(sequence)-1, func(n int) bool { return a.records[sequence[n]].end > time })
	next := &a.records[sequence[position]]
	untilStart := a.uptime(k, min(time, next.end), next.start)
	return machineTotals{
		processing: next.before.processing + max(-untilStart, 0),
		setup:      next.before.setup - min(max(untilStart, 0), next.timing.Setup),
	}
}

// A Load is how a machine spends its time, until the last job of all has ended.
type Load struct{ Busy, Setup, Uptime float64 }

// MachineLoad returns the load of the machine at index k.
func (a *Analysis) MachineLoad(k int) Load {
	if a.lastOperation == None {
		return Load{}
	}
	scale := a.data.Scale
	return Load{
		Busy:   scale.Number(a.loads[k].processing),
		Setup:  scale.Number(a.loads[k].setup),
		Uptime: scale.Number(a.uptime(k, 0, a.records[a.lastOperation].end)),
	}
}
