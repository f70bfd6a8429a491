// Package arrange edits a schedule as a hand does: it moves, places and removes jobs and
// maintenances, and has each outcome timed anew. A schedule may be partial or empty, and break rules.
package arrange

import (
	"cmp"
	"slices"
	"sort"

	"github.com/escala-sched/escala/solvers/shop"
)

// None stands for no operation.
const None = -1

// A Schedule is operations, set out by machine. It never changes, and names each by its index.
type Schedule struct {
	Instance   *shop.Instance
	Schema     shop.Schema
	Operations []shop.Operation

	rules            *shop.Instance // by which an edit is timed and checked: Instance, or that under a freeze
	machineSequences [][]slot
	places           []Position // of each operation
}

// A slot is what a machine does at one time: a job, a maintenance or a batch.
type slot struct {
	start, end float64
	members    []int
}

// A Position is where something can go: before a slot of a machine's lane, or into that slot's batch.
// The end of a lane is before the slot past its last.
type Position struct {
	MachineIndex, Slot int
	Join               bool
}

// New sets out operations. Those on a machine that the instance lacks are in no lane.
func New(in *shop.Instance, operations []shop.Operation) *Schedule {
	schema, _ := shop.SchemaOf(in.Problem) // an unknown problem fails at its first edit
	s := &Schedule{Instance: in, rules: in, Schema: schema, Operations: operations, machineSequences: make([][]slot, len(in.Machines)), places: make([]Position, len(operations))}
	laneOf, orders := make(map[string]int, len(in.Machines)), make([][]int, len(in.Machines))
	for k, machine := range in.Machines {
		laneOf[machine.ID] = k
	}
	for i := range operations {
		if k, known := laneOf[operations[i].Machine]; known {
			orders[k] = append(orders[k], i)
		}
	}
	for k, order := range orders {
		s.fill(k, order)
	}
	return s
}

func (s *Schedule) fill(k int, order []int) {
	slices.SortFunc(order, func(i, j int) int {
		a, b := &s.Operations[i], &s.Operations[j]
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End), a.Batch-b.Batch, i-j)
	})
	setups := slices.DeleteFunc(slices.Clone(order), func(i int) bool { return !s.isSetup(i) })
	order = slices.DeleteFunc(order, s.isSetup) // they follow from the order of the rest
	s.machineSequences[k] = make([]slot, 0, len(order))
	for len(order) > 0 {
		first, size := &s.Operations[order[0]], 1
		for s.Schema.Has(shop.Batches) && size < len(order) && s.Operations[order[size]].Batch == first.Batch {
			size++
		}
		for _, i := range order[:size] {
			s.places[i] = Position{MachineIndex: k, Slot: len(s.machineSequences[k])}
		}
		s.machineSequences[k], order = append(s.machineSequences[k], slot{first.Start, first.End, order[:size]}), order[size:]
	}
	for _, i := range setups {
		s.places[i] = Position{MachineIndex: k, Slot: sort.Search(len(s.machineSequences[k]), func(n int) bool { return s.machineSequences[k][n].start >= s.Operations[i].End })}
	}
}

func (s *Schedule) isSetup(op int) bool { return s.Operations[op].Kind == shop.KindSetup }

// Handle returns what a hand takes when it points at an operation: for a setup, the job that it prepares.
func (s *Schedule) Handle(op int) int {
	if op == None || !s.isSetup(op) {
		return op
	}
	if at := s.places[op]; at.Slot < s.Slots(at.MachineIndex) {
		return s.machineSequences[at.MachineIndex][at.Slot].members[0]
	}
	return None
}

// Under returns the schedule with its edits held to the rules of another instance of the same jobs and machines.
func (s *Schedule) Under(rules *shop.Instance) *Schedule {
	held := *s
	held.rules = rules
	return &held
}

// PositionOf returns the place just before an operation.
func (s *Schedule) PositionOf(op int) Position { return s.places[op] }

// StartOf returns when the slot after a place starts. There must be one.
func (s *Schedule) StartOf(place Position) float64 {
	return s.machineSequences[place.MachineIndex][place.Slot].start
}

// Slots returns how many jobs and maintenances, or batches, a lane has.
func (s *Schedule) Slots(machineIndex int) int { return len(s.machineSequences[machineIndex]) }

// Find returns a job's operation, on the given machine if it has one there, or [None].
func (s *Schedule) Find(job, machine string) int {
	found := None
	for i := range s.Operations {
		if op := &s.Operations[i]; op.Kind == shop.KindJob && op.Job == job && (found == None || op.Machine == machine) {
			found = i
		}
	}
	return found
}

// Follow returns the operation that is the same step of the same job as one of another schedule, or [None].
func (s *Schedule) Follow(old shop.Operation) int {
	if old.Step == 0 {
		return s.Find(old.Job, old.Machine)
	}
	return slices.IndexFunc(s.Operations, func(op shop.Operation) bool {
		return op.Kind == shop.KindJob && op.Job == old.Job && op.Step == old.Step
	})
}

// At returns the operation of a lane that runs at a time, or else the next or last; [None] if it is empty.
func (s *Schedule) At(machineIndex int, time float64) int {
	slots := s.machineSequences[machineIndex]
	if len(slots) == 0 {
		return None
	}
	return slots[min(s.slotAt(machineIndex, time), len(slots)-1)].members[0]
}

// slotAt returns the first slot of a lane that ends after a time.
func (s *Schedule) slotAt(machineIndex int, time float64) int {
	return sort.Search(len(s.machineSequences[machineIndex]), func(i int) bool { return s.machineSequences[machineIndex][i].end > time })
}

// batchEdge is the share of a batch, at either end, where a drop makes a new batch beside it.
const batchEdge = 0.2

// PositionAt returns where a drop on a lane at a time goes.
func (s *Schedule) PositionAt(machineIndex int, time float64) Position {
	place := Position{MachineIndex: machineIndex, Slot: s.slotAt(machineIndex, time)}
	if place.Slot == len(s.machineSequences[machineIndex]) {
		return place
	}
	under := s.machineSequences[machineIndex][place.Slot]
	edge := batchEdge * (under.end - under.start)
	switch {
	case s.Schema.Has(shop.Batches) && under.start+edge <= time && time <= under.end-edge:
		place.Join = true
	case time > (under.start+under.end)/2:
		place.Slot++
	}
	return place
}

// Extent returns the time of the batch that a place joins, or else the instant at which it lies.
func (s *Schedule) Extent(place Position) (from, to float64) {
	slots, at := s.machineSequences[place.MachineIndex], 0.0
	switch {
	case place.Join:
		return slots[place.Slot].start, slots[place.Slot].end
	case len(slots) == 0:
	case place.Slot == 0:
		at = slots[0].start
	case place.Slot == len(slots):
		at = slots[place.Slot-1].end
	default:
		at = (slots[place.Slot-1].end + slots[place.Slot].start) / 2
	}
	return at, at
}
