package tempering

import (
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
)

// anyMachine lets the decoder choose the machine on which a step ends first.
const anyMachine = -1

// An entry is a step in an activity list. Its time is its start or, in a move, the key that positions it in the list.
type entry struct {
	time          int64
	step, machine int32
}

// A schedule is a feasible schedule with its activity list.
type schedule struct {
	list         []entry // by start, and in topological order
	starts, ends []int64 // by step
	machines     []int32 // by step
	cost         float64
}

func newSchedule(d *model.Data, timed timing.Schedule) *schedule {
	s := &schedule{
		starts:   append([]int64{}, timed.Starts...),
		ends:     append([]int64{}, timed.Ends...),
		machines: make([]int32, len(d.Steps)),
		cost:     d.Cost(timed.Ends, timed.SetupTime),
	}
	for _, activity := range timed.Activities {
		s.machines[activity.Step] = int32(activity.Machine)
		s.list = insertByTime(s.list, entry{s.starts[activity.Step], int32(activity.Step), int32(activity.Machine)})
	}
	return s
}

func (s *schedule) sequences(d *model.Data) plan.Plan {
	sequences := make(plan.Plan, len(d.Machines))
	for _, e := range s.list {
		sequences[e.machine] = append(sequences[e.machine], int(e.step))
	}
	return sequences
}

// insertByTime is one pass of a stable insertion sort, which is fast since entries arrive nearly in order.
func insertByTime(list []entry, e entry) []entry {
	index := len(list)
	list = append(list, e)
	for ; index > 0 && list[index-1].time > e.time; index-- {
		list[index] = list[index-1]
	}
	list[index] = e
	return list
}
