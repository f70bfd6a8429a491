package state

import (
	"slices"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/arrange"
)

// NextStep returns the index of the first step of job j that is not on the chart.
func (w *Work) NextStep(j int) int {
	return max(w.board.Shown.NextStep(w.document.Instance.Jobs[j].ID)-1, 0)
}

// PlaceJob takes the job at an index of the instance, or its next step, from the tray to a place.
func (w *Work) PlaceJob(j int, to arrange.Position) {
	in := w.document.Instance
	job := &in.Jobs[j]
	name := operationName(shop.Operation{Job: job.ID, Step: w.board.Shown.NextStep(job.ID)})
	if shop.IsForbidden(job.Step(w.NextStep(j)).DurationOn(to.MachineIndex)) {
		w.board.declineEdit(name + " cannot run on " + in.Machines[to.MachineIndex].ID + ".")
		return
	}
	outcome, err := w.board.Shown.Position(job.ID, to)
	w.board.adoptEdit("Added "+name+" to ", outcome, err)
	w.board.change.Resized = true
}

// AppendJob takes a job from the tray to the end of the chosen machine or, if its next step cannot run there, of the first that can.
func (w *Work) AppendJob(j int) {
	w.board.Refresh()
	in, machineIndex := w.document.Instance, w.MachineIndex
	durations := in.Jobs[j].Step(w.NextStep(j)).DurationRow(len(in.Machines))
	if shop.IsForbidden(durations.On(machineIndex)) {
		machineIndex = slices.IndexFunc(durations, func(duration float64) bool { return !shop.IsForbidden(duration) })
	}
	to := arrange.Position{MachineIndex: machineIndex, Slot: w.board.Shown.Slots(machineIndex)}
	if w.Join && to.Slot > 0 {
		to.Slot, to.Join = to.Slot-1, true
	}
	w.PlaceJob(j, to)
}

// CanTakeOff reports whether [Work.TakeOff] would do anything with an operation.
func (w *Work) CanTakeOff(op int) bool { return w != nil && op != arrange.None }

// TakeOff puts a job back in the tray, or removes a maintenance, and selects what follows it.
func (w *Work) TakeOff(op int) {
	if !w.CanTakeOff(op) {
		return
	}
	shown := w.board.Shown
	outcome, err := shown.Remove(op)
	w.board.adoptEdit("Took "+operationName(shown.Operations[op])+" off the chart", outcome, err)
	w.board.change.Resized = shown.Operations[op].Kind == shop.KindJob
	w.board.selected = w.board.Shown.At(shown.PositionOf(op).MachineIndex, shown.Operations[op].Start) + 1
}
