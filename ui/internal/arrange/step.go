package arrange

import (
	"slices"

	"github.com/escala-sched/escala/solvers/shop"
)

// A Direction is that of an arrow key: one step along a lane, or across the lanes.
type Direction struct{ Along, Across int }

// First returns the first operation of the first busy lane, or [None].
func (s *Schedule) First() int {
	for _, slots := range s.machineSequences {
		if len(slots) > 0 {
			return slots[0].members[0]
		}
	}
	return None
}

// Neighbour returns the next operation in a direction, or the same one if there is none.
func (s *Schedule) Neighbour(op int, d Direction) int {
	at := s.places[op]
	if d.Across != 0 {
		return s.neighbourAcross(op, d.Across)
	}
	slots := s.machineSequences[at.MachineIndex]
	members := slots[at.Slot].members
	if i := slices.Index(members, op) + d.Along; 0 <= i && i < len(members) {
		return members[i]
	}
	next := at.Slot + d.Along
	if next < 0 || next >= len(slots) {
		return op
	}
	if members = slots[next].members; d.Along < 0 {
		return members[len(members)-1]
	}
	return members[0]
}

func (s *Schedule) neighbourAcross(op, step int) int {
	for k := s.places[op].MachineIndex + step; 0 <= k && k < len(s.machineSequences); k += step {
		next := s.At(k, s.middle(op))
		if s.Schema.Has(shop.Line) { // follow the job along its route
			next = s.Find(s.Operations[op].Job, s.Instance.Machines[k].ID)
		}
		if next != None {
			return next
		}
	}
	return op
}

// NeighbourByJob is [Schedule.Neighbour] where each job has a row: along its route, or across to the next job.
func (s *Schedule) NeighbourByJob(op int, d Direction) int {
	jobs, own := s.Instance.Jobs, s.Operations[op]
	j := slices.IndexFunc(jobs, func(job shop.Job) bool { return job.ID == own.Job }) + d.Across
	if j < 0 || j >= len(jobs) {
		return op
	}
	own.Job, own.Step = jobs[j].ID, min(max(own.Step+d.Along, 1), len(jobs[j].Steps))
	if next := s.Follow(own); next != None {
		return next
	}
	return op
}

// Step returns the next place for an operation in a direction, if there is one. Along a lane, a
// job goes in turn into a batch, and out of it into one of its own.
func (s *Schedule) Step(op int, d Direction) (Position, bool) {
	at := s.places[op]
	if d.Across != 0 {
		machineIndex := at.MachineIndex + d.Across
		for s.Schema.Has(shop.Replanning) && 0 <= machineIndex && machineIndex < len(s.machineSequences) && !s.CanRun(op, machineIndex) {
			machineIndex += d.Across
		}
		if s.Schema.Has(shop.Line) || machineIndex < 0 || machineIndex >= len(s.machineSequences) {
			return at, false
		}
		return s.PositionAt(machineIndex, s.middle(op)), true
	}
	if s.isAlone(op) {
		if at.Slot += d.Along; at.Slot < 0 || at.Slot >= len(s.machineSequences[at.MachineIndex]) {
			return at, false
		}
		at.Join = s.Schema.Has(shop.Batches)
	}
	if !at.Join && d.Along > 0 {
		at.Slot++
	}
	return at, true
}

// Stays reports whether moving an operation to a place would change nothing.
func (s *Schedule) Stays(op int, to Position) bool {
	at := s.places[op]
	switch {
	case at.MachineIndex != to.MachineIndex && !s.Schema.Has(shop.Line):
		return false
	case to.Join:
		return to.Slot == at.Slot
	}
	return s.isAlone(op) && (to.Slot == at.Slot || to.Slot == at.Slot+1)
}

func (s *Schedule) isAlone(op int) bool {
	return len(s.machineSequences[s.places[op].MachineIndex][s.places[op].Slot].members) == 1
}

func (s *Schedule) middle(op int) float64 { return (s.Operations[op].Start + s.Operations[op].End) / 2 }

// StepOf returns the index of an operation's job and of its step, or [None] for the job if the instance lacks either.
func (s *Schedule) StepOf(op int) (job, step int) {
	step = max(s.Operations[op].Step-1, 0)
	return slices.IndexFunc(s.Instance.Jobs, func(job shop.Job) bool { return job.ID == s.Operations[op].Job && step < job.StepCount() }), step
}

// CanRun reports whether the machine of a lane has a duration for an operation.
func (s *Schedule) CanRun(op, machineIndex int) bool {
	j, i := s.StepOf(op)
	return j == None || !shop.IsForbidden(s.Instance.Jobs[j].Step(i).DurationOn(machineIndex))
}

// PinOf returns the pin of an operation, or nil.
func (s *Schedule) PinOf(op int) *shop.Pin {
	if j, i := s.StepOf(op); j != None {
		return s.Instance.Jobs[j].Step(i).Pin
	}
	return nil
}
