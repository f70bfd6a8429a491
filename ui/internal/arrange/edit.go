package arrange

import (
	"slices"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

// An Outcome is a schedule after an edit, with its best times, and the checker's verdict on it.
type Outcome struct {
	*Schedule
	Report  shop.Report
	Subject int // the operation that was moved or added; [None] after a removal
}

// Move takes a job or a maintenance to a place. A job that visits every machine moves on all of them.
func (s *Schedule) Move(op int, to Position) (Outcome, error) {
	return s.edit(op, &s.Operations[op], to)
}

// Position puts a job at a place, whether or not the schedule has it yet. Of a route it puts the step that is next.
func (s *Schedule) Position(job string, to Position) (Outcome, error) {
	op := shop.Operation{Kind: shop.KindJob, Job: job, Machine: s.Instance.Machines[to.MachineIndex].ID, Step: s.NextStep(job)}
	return s.edit(s.Follow(op), &op, to)
}

// NextStep returns the first step of a job that the schedule lacks, from 1, or else its last; 0 where jobs have no steps.
func (s *Schedule) NextStep(id string) (step int) {
	j := slices.IndexFunc(s.Instance.Jobs, func(job shop.Job) bool { return job.ID == id })
	for j != None && step < len(s.Instance.Jobs[j].Steps) {
		if step++; s.Follow(shop.Operation{Job: id, Step: step}) == None {
			break
		}
	}
	return step
}

// Maintain adds a maintenance.
func (s *Schedule) Maintain(at Position) (Outcome, error) {
	return s.edit(None, &shop.Operation{Kind: shop.KindMaintenance}, at)
}

// Remove takes a maintenance away, or leaves a job unplaced.
func (s *Schedule) Remove(op int) (Outcome, error) { return s.edit(op, nil, s.places[op]) }

// edit leaves one operation out, and puts one in; either may be missing.
func (s *Schedule) edit(out int, in *shop.Operation, to Position) (Outcome, error) {
	draft := make([]shop.Operation, 0, len(s.Operations)+len(s.machineSequences))
	for k, machine := range s.Instance.Machines {
		source := k
		if s.Schema.Has(shop.Line) {
			source = to.MachineIndex // whose order stands for all
		}
		// Only the order of the times counts: slots take the odd ones, and the gaps the even ones.
		add := func(op *shop.Operation, rank int) {
			next := shop.Operation{Kind: op.Kind, Job: op.Job, Step: op.Step, Machine: machine.ID, Start: float64(rank), End: float64(rank + 1)}
			if s.Schema.Has(shop.Batches) {
				next.Batch = rank + 1
			}
			draft = append(draft, next)
		}
		for i, slot := range s.machineSequences[source] {
			for _, member := range slot.members {
				if !s.isSame(member, out) {
					add(&s.Operations[member], 2*i+1)
				}
			}
		}
		switch {
		case in == nil || source != to.MachineIndex:
		case to.Join:
			add(in, 2*to.Slot+1)
		default:
			add(in, 2*to.Slot)
		}
	}
	outcome, err := s.judge(draft)
	if err == nil && in != nil {
		outcome.Subject = s.follow(outcome.Schedule, out, in, to)
	}
	return outcome, err
}

// isSame reports whether two operations are one, or steps of one job's route.
func (s *Schedule) isSame(op, other int) bool {
	return op == other || s.Schema.Has(shop.Line) && other != None && s.Operations[op].Job == s.Operations[other].Job
}

// follow finds, in the next schedule, what was put in.
func (s *Schedule) follow(next *Schedule, out int, in *shop.Operation, to Position) int {
	if in.Kind == shop.KindJob {
		return next.Follow(shop.Operation{Job: in.Job, Step: in.Step, Machine: s.Instance.Machines[to.MachineIndex].ID})
	}
	if out != None && s.places[out].MachineIndex == to.MachineIndex && s.places[out].Slot < to.Slot {
		to.Slot--
	}
	if to.Slot >= next.Slots(to.MachineIndex) { // the problem has no maintenance
		return None
	}
	return next.machineSequences[to.MachineIndex][to.Slot].members[0]
}

// Retime keeps every machine's order, and finds the best times for it.
func (s *Schedule) Retime() (Outcome, error) { return s.judge(s.Operations) }

func (s *Schedule) judge(draft []shop.Operation) (Outcome, error) {
	operations, err := solvers.Retime(s.rules, draft)
	if err != nil {
		return Outcome{}, err
	}
	report, err := solvers.Check(s.rules, operations)
	return Outcome{Schedule: New(s.Instance, operations), Report: report, Subject: None}, err
}
