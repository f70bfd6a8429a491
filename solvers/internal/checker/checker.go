// Package checker holds the rules that every schedule obeys. Each problem's checker adds its own, and
// none of them shares code with a search.
package checker

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/shop"
)

// An Entry is an operation with the index of its job, or [plan.Break] for a maintenance.
type Entry struct {
	shop.Operation
	Index int
	Task  int // its index in a plan: that of the job or, where jobs have steps, of the step among all
}

// A Checker is a schedule under check.
type Checker struct {
	Instance *shop.Instance
	// MachineSequences holds each machine's operations in order of time, without setups and those that name nothing known.
	MachineSequences [][]Entry
	firstTask        []int // of each job, and one past the last
	Violations       []shop.Violation
	schema           shop.Schema
}

// New sorts the operations of a valid instance into machine sequences, and checks the rules that all problems share.
func New(in *shop.Instance, schema shop.Schema, operations []shop.Operation) *Checker {
	a := &Checker{Instance: in, MachineSequences: make([][]Entry, len(in.Machines)), Violations: []shop.Violation{}, schema: schema}
	a.sort(operations)
	if schema.Has(shop.Line) {
		for k := range a.MachineSequences {
			a.checkEachJobOnce(a.MachineSequences[k:k+1], in.Machines[k].ID)
		}
	} else {
		a.checkEachJobOnce(a.MachineSequences, "")
	}
	if !schema.Has(shop.Batches) {
		for _, machineSequence := range a.MachineSequences {
			a.checkOverlaps(machineSequence)
		}
	}
	return a
}

// Break records a broken rule.
func (a *Checker) Break(v shop.Violation) { a.Violations = append(a.Violations, v) }

// Report returns the verdict on a schedule of the given objective.
func (a *Checker) Report(objective float64) shop.Report {
	sentences := make([]string, len(a.Violations))
	for i, v := range a.Violations {
		sentences[i] = v.String()
	}
	return shop.Report{Valid: len(sentences) == 0, Objective: objective, Violations: sentences, Faults: a.Violations}
}

// CheckLength records a violation unless the entry lasts as long as it should.
func (a *Checker) CheckLength(entry Entry, length float64) {
	if !Equal(entry.End, entry.Start+length) {
		a.Break(shop.Violation{Kind: shop.WrongLength, Subject: entry.Subject(), Found: entry.Length(), Wanted: length})
	}
}

// Makespan returns when the last operation ends.
func (a *Checker) Makespan() float64 {
	makespan := 0.0
	for _, machineSequence := range a.MachineSequences {
		for _, entry := range machineSequence {
			makespan = max(makespan, entry.End)
		}
	}
	return makespan
}

// Plan returns the schedule without its times.
func (a *Checker) Plan() plan.Plan {
	machineSequences := a.MachineSequences
	if a.schema.Has(shop.Line) {
		machineSequences = [][]Entry{a.commonOrder()}
	}
	p := make(plan.Plan, len(machineSequences))
	for k, machineSequence := range machineSequences {
		for i, entry := range machineSequence {
			if a.schema.Has(shop.Batches) && i > 0 && entry.Batch != machineSequence[i-1].Batch {
				p[k] = append(p[k], plan.Break)
			}
			p[k] = append(p[k], entry.Task)
		}
	}
	return p
}

// Solution returns the schedule without its times. It includes the activity list, in order of start, if the
// problem has one sequence for each machine and no [plan.Break].
func (a *Checker) Solution() plan.Solution {
	solution := plan.Solution{Sequences: a.Plan()}
	if a.schema.Has(shop.Line) || a.schema.Has(shop.Batches) || a.schema.Allows(shop.KindMaintenance) {
		return solution
	}
	type timedActivity struct {
		plan.Activity
		start, end float64
	}
	var timed []timedActivity
	for k, sequence := range a.MachineSequences {
		for _, entry := range sequence {
			timed = append(timed, timedActivity{plan.Activity{Step: entry.Task, Machine: k}, entry.Start, entry.End})
		}
	}
	slices.SortStableFunc(timed, func(x, y timedActivity) int {
		return cmp.Or(cmp.Compare(x.start, y.start), cmp.Compare(x.end, y.end))
	})
	for _, activity := range timed {
		solution.Activities = append(solution.Activities, activity.Activity)
	}
	return solution
}

// commonOrder returns the first machine sequence. Jobs that pass it at one instant stand as they do further on.
func (a *Checker) commonOrder() []Entry {
	times := make([]float64, len(a.Instance.Jobs))
	for _, machineSequence := range a.MachineSequences {
		for _, entry := range machineSequence {
			times[entry.Index] += entry.Start + entry.End
		}
	}
	return slices.SortedStableFunc(slices.Values(a.MachineSequences[0]), func(x, y Entry) int {
		return cmp.Or(cmp.Compare(x.Start, y.Start), cmp.Compare(x.End, y.End), cmp.Compare(times[x.Index], times[y.Index]))
	})
}

func (a *Checker) sort(operations []shop.Operation) {
	jobs, machines := make(map[string]int, len(a.Instance.Jobs)), make(map[string]int, len(a.MachineSequences))
	a.firstTask = make([]int, len(a.Instance.Jobs)+1)
	for j := range a.Instance.Jobs {
		jobs[a.Instance.Jobs[j].ID], a.firstTask[j+1] = j, a.firstTask[j]+1
		if a.schema.Has(shop.Steps) {
			a.firstTask[j+1] = a.firstTask[j] + a.Instance.Jobs[j].StepCount()
		}
	}
	for k, machine := range a.Instance.Machines {
		machines[machine.ID], a.MachineSequences[k] = k, make([]Entry, 0, len(operations)/len(a.MachineSequences))
	}
	for _, op := range operations {
		j, isJob := jobs[op.Job]
		k, isMachine := machines[op.Machine]
		if !a.schema.Has(shop.Steps) { // a program may use the field for its own ends
			op.Step = 0
		}
		entry := Entry{op, j, a.firstTask[j] + max(op.Step-1, 0)}
		if op.Kind == shop.KindMaintenance {
			entry.Index, entry.Task = plan.Break, plan.Break
		}
		if a.checkEntry(entry, isJob, isMachine) && op.Kind != shop.KindSetup { // a setup is judged by the room that is left for it
			a.MachineSequences[k] = append(a.MachineSequences[k], entry)
		}
	}
	for _, machineSequence := range a.MachineSequences {
		slices.SortStableFunc(machineSequence, func(x, y Entry) int {
			return cmp.Or(cmp.Compare(x.Start, y.Start), cmp.Compare(x.End, y.End), cmp.Compare(x.Batch, y.Batch))
		})
	}
}

// latestTime is far past any schedule of a valid instance, and keeps every objective finite.
const latestTime = 1e100

// checkEntry reports whether an entry can stand in a machine sequence at all.
func (a *Checker) checkEntry(entry Entry, isJob, isMachine bool) bool {
	v := shop.Violation{Subject: entry.Subject()}
	timed := math.Abs(entry.Start) < latestTime && math.Abs(entry.End) < latestTime
	if !timed {
		v.Start, v.End = 0, 0 // JSON could not hold them
	}
	switch {
	case entry.Kind != shop.KindJob && entry.Kind != shop.KindMaintenance && entry.Kind != shop.KindSetup:
		v.Kind = shop.UnknownKind
	case !a.schema.Allows(entry.Kind):
		v.Kind = shop.UnsupportedKind
	case entry.Kind != shop.KindMaintenance && !isJob:
		v.Kind = shop.UnknownJob
	case entry.Kind == shop.KindJob && (entry.Step < 0 || entry.Step > a.firstTask[entry.Index+1]-a.firstTask[entry.Index]):
		v.Kind = shop.UnknownStep
	case !isMachine:
		v.Kind = shop.UnknownMachine
	case !timed:
		v.Kind = shop.UnusableTime
	case !AtMost(0, entry.Start):
		v.Kind = shop.BeforeZero
	default:
		return true
	}
	a.Break(v)
	return v.Kind == shop.BeforeZero
}

func (a *Checker) checkEachJobOnce(machineSequences [][]Entry, machine string) {
	counts := make([]int, a.firstTask[len(a.Instance.Jobs)])
	for _, machineSequence := range machineSequences {
		for _, entry := range machineSequence {
			if entry.Task != plan.Break {
				counts[entry.Task]++
			}
		}
	}
	for j := range a.Instance.Jobs {
		for i, count := range counts[a.firstTask[j]:a.firstTask[j+1]] {
			job := shop.Subject{What: shop.KindJob, Job: a.Instance.Jobs[j].ID, Machine: machine}
			if a.schema.Has(shop.Steps) {
				job.Step = i + 1
			}
			switch {
			case count == 0:
				a.Break(shop.Violation{Kind: shop.Unscheduled, Subject: job, Wanted: 1})
			case count > 1:
				a.Break(shop.Violation{Kind: shop.ScheduledAgain, Subject: job, Found: float64(count), Wanted: 1})
			}
		}
	}
}

func (a *Checker) checkOverlaps(machineSequence []Entry) {
	latest := 0 // the entry that ends last so far
	for i := 1; i < len(machineSequence); i++ {
		if !AtMost(machineSequence[latest].End, machineSequence[i].Start) {
			a.Break(shop.Violation{Kind: shop.Overlap, Subject: machineSequence[i].Subject(), Other: machineSequence[latest].Subject()})
		}
		if machineSequence[i].End >= machineSequence[latest].End {
			latest = i
		}
	}
}

// Subject returns the entry as a violation names it.
func (e Entry) Subject() shop.Subject {
	return shop.Subject{What: e.Kind, Job: e.Job, Step: e.Step, Machine: e.Machine, Batch: e.Batch, Start: e.Start, End: e.End}
}

// Length returns how long the entry lasts.
func (e Entry) Length() float64 { return e.End - e.Start }

// Equal reports whether two times are the same to six places, or as nearly as their size allows.
func Equal(a, b float64) bool {
	return math.Abs(a-b) <= 0.99e-6+float64(1e-13*max(math.Abs(a), math.Abs(b)))
}

// AtMost reports whether a ≤ b, with the tolerance of [Equal].
func AtMost(a, b float64) bool { return a <= b || Equal(a, b) }

// Number writes a time or size for a message.
func Number(number float64) string {
	return strconv.FormatFloat(math.Round(number*1e6)/1e6, 'f', -1, 64)
}

// Difference returns a − b. Where both are [fixedpoint] numbers it subtracts them exactly, since in
// binary the difference of two near fractions is mostly rounding error.
func Difference(a, b float64) float64 {
	x, y := fixedpoint.FromFloat(a), fixedpoint.FromFloat(b)
	if max(math.Abs(a), math.Abs(b))*1e6 < 1<<53 && fixedpoint.ToFloat(x) == a && fixedpoint.ToFloat(y) == b {
		return fixedpoint.ToFloat(x - y)
	}
	return a - b
}
