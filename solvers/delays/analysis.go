// Package delays explains why the operations of a schedule start no sooner: one at a time, along a critical path, or
// summed for a job. It asks the solver's own timing routine for each start's binding constraint.
//
// The schedule may be of any problem, and may be partial or infeasible. Operations are identified by their index.
package delays

import (
	"cmp"
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/shop"
)

// None stands for no operation.
const None = -1

// timeTolerance is the difference within which two times are equal: the checker's tolerance, plus a rounding.
const timeTolerance = 2e-6

// An Analysis holds the binding constraint of each operation of one schedule.
type Analysis struct {
	operations []shop.Operation
	data       *model.Data
	freeze     int64 // in ticks, as are all times here
	tolerance  int64

	records         []record         // by operation
	operationOfStep []int            // by step of data, or None
	routes          map[string][]int // by job id, its operations in order
	sequences       [][]int          // by machine, its operations in order, without setups and with one for each batch
	loads           []machineTotals  // by machine
	lastOperation   int
}

// A record is what is known about one operation.
type record struct {
	step       int // in data, or [timing.NoStep] for a setup or an unknown step
	machine    int // or None
	start, end int64
	timing     timing.StepTiming // the earliest that it could start, given the operations before it
	cause      Cause

	previousOnMachine int           // an operation
	setupOperation    int           // the setup that is listed for it, or None
	before            machineTotals // of its machine until it starts, its own setup included
}

// machineTotals is the uptime that a machine has spent on each kind of activity.
type machineTotals struct{ processing, setup int64 }

// Analyse indexes a schedule of a valid instance. The parameter freeze is [shop.Result.Freeze], or 0 for none.
func Analyse(in *shop.Instance, operations []shop.Operation, freeze float64) *Analysis {
	a := &Analysis{
		operations:    operations,
		records:       make([]record, len(operations)),
		routes:        make(map[string][]int, len(in.Jobs)),
		sequences:     make([][]int, len(in.Machines)),
		loads:         make([]machineTotals, len(in.Machines)),
		lastOperation: None,
	}
	byMachine := a.indexOperations(in)
	a.buildModel(in, freeze)
	ends := slices.Repeat([]int64{-1}, len(a.data.Steps)) // so that an omitted step never binds
	for s, i := range a.operationOfStep {
		if i != None {
			ends[s] = a.records[i].end
		}
	}
	for k, indices := range byMachine {
		a.replayMachine(k, indices, ends)
	}
	return a
}

// indexOperations fills the routes, and returns the operations of each machine in order of time.
func (a *Analysis) indexOperations(in *shop.Instance) (byMachine [][]int) {
	const maxTime = 1e11 // later times overflow in ticks
	jobIndex, machineIndex := model.JobIndex(in), make(map[string]int, len(in.Machines))
	for k, machine := range in.Machines {
		machineIndex[machine.ID] = k
	}
	byMachine = make([][]int, len(in.Machines))
	for i, operation := range a.operations {
		a.records[i] = record{
			step: timing.NoStep, machine: None, cause: Cause{Idle, None}, previousOnMachine: None, setupOperation: None,
		}
		k, isMachine := machineIndex[operation.Machine]
		if isMachine && math.Abs(operation.Start) < maxTime && math.Abs(operation.End) < maxTime {
			a.records[i].machine = k
			byMachine[k] = append(byMachine[k], i)
		}
		if _, isJob := jobIndex[operation.Job]; isJob && operation.Kind == shop.KindJob {
			a.routes[operation.Job] = append(a.routes[operation.Job], i)
			if a.lastOperation == None || operation.End >= a.operations[a.lastOperation].End {
				a.lastOperation = i
			}
		}
	}
	for _, route := range a.routes {
		slices.SortStableFunc(route, func(x, y int) int {
			return cmp.Or(cmp.Compare(a.operations[x].Step, a.operations[y].Step), a.compareTimes(x, y))
		})
	}
	for _, indices := range byMachine {
		slices.SortStableFunc(indices, a.compareTimes)
	}
	return byMachine
}

func (a *Analysis) compareTimes(x, y int) int {
	first, second := &a.operations[x], &a.operations[y]
	return cmp.Or(cmp.Compare(first.Start, second.Start), cmp.Compare(first.End, second.End))
}

// replayMachine times each operation of machine k from the observed ends of the operations before it.
func (a *Analysis) replayMachine(k int, indices []int, ends []int64) {
	machine := &a.data.Machines[k]
	state := timing.InitialState(machine)
	stateBeforeLast := state
	last, setupOperation := None, None
	for _, i := range indices {
		r, operation := &a.records[i], &a.operations[i]
		if operation.Kind == shop.KindSetup {
			setupOperation = i
		}
		if r.step == timing.NoStep {
			continue
		}
		if last != None && operation.Batch > 0 && operation.Batch == a.operations[last].Batch {
			a.findCause(r, stateBeforeLast, ends)
			r.previousOnMachine, r.before = a.records[last].previousOnMachine, a.records[last].before
			continue
		}
		a.findCause(r, state, ends)
		a.loads[k].setup += r.timing.Setup
		r.previousOnMachine, r.setupOperation, r.before = last, setupOperation, a.loads[k]
		a.loads[k].processing += a.uptime(k, r.start, r.end)
		a.sequences[k] = append(a.sequences[k], i)
		last, setupOperation = i, None
		stateBeforeLast = state
		state = timing.MachineState{Free: r.end, Family: a.data.Steps[r.step].Family, LastStep: r.step}
	}
}

// uptime returns how long machine k can work between two times. It is negative if to is before from.
func (a *Analysis) uptime(k int, from, to int64) int64 {
	machine := &a.data.Machines[k]
	return machine.Uptime(to) - machine.Uptime(from)
}

// LastOperation returns the operation of a job that ends last of all, or [None].
func (a *Analysis) LastOperation() int { return a.lastOperation }

// Route returns the operations of a job, in order. The caller must not change the slice.
func (a *Analysis) Route(job string) []int { return a.routes[job] }

// JobEnd returns the last operation of a job, or [None].
func (a *Analysis) JobEnd(job string) int {
	route := a.routes[job]
	if len(route) == 0 {
		return None
	}
	return route[len(route)-1]
}

// Predecessors returns the operations that must end before operation i starts: its job's previous step, or the last
// steps of the jobs that it comes after.
func (a *Analysis) Predecessors(i int) (predecessors []int) {
	if a.records[i].step == timing.NoStep {
		return nil
	}
	a.data.Predecessors(a.records[i].step, func(s int) {
		if a.operationOfStep[s] != None {
			predecessors = append(predecessors, a.operationOfStep[s])
		}
	})
	return predecessors
}

// WorkedTime returns the length of operation i without the pauses of its machine.
func (a *Analysis) WorkedTime(i int) float64 {
	r := &a.records[i]
	if r.machine == None {
		return a.operations[i].End - a.operations[i].Start
	}
	return a.data.Scale.Number(a.uptime(r.machine, r.start, r.end))
}
