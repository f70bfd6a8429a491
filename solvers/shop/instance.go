// Package shop is Escala's vocabulary: instances, schedules and results, their JSON, and the
// rules and limits that every instance obeys.
//
// A reader of another kind of file fills an [Instance], by [Job.Set] and [Instance.Set] if it works
// from a [Schema], and ends with [Instance.Complete].
package shop

import (
	"maps"
	"math"
	"slices"
	"strconv"
)

// Format is the version of the instance and result JSON that this package writes.
const Format = 1

// An Instance is a shop and the jobs to schedule in it. The [Schema] of its problem says which
// fields count; the others are ignored.
type Instance struct {
	Problem  string
	Name     string
	Machines []Machine
	Capacity float64 // of each machine, where jobs run in batches
	Due      float64 // the due date that all jobs share, or [Forbidden] for none
	Idle     bool    // whether a machine may wait between jobs
	Jobs     []Job

	Calendar  *Calendar
	DueAt     string    // Due as a date, if it was given so
	Objective Objective // where the problem has a choice; see [Instance.Goal]
	Setups    []SetupTable
	Own       map[string]float64 // the settings of a problem that have no field above
}

// A Machine runs the operations of one row of a schedule.
type Machine struct {
	ID          string
	Factory     string   // machines of one factory stand together in the list
	Maintenance *float64 // how long a maintenance takes; nil where the machine has none

	Group  string    // its work centre
	Family string    // what it is set up for at time 0; if empty, its first job needs no setup
	Week   string    // shifts of its own, as in a [Calendar]
	Down   *Downtime // a pointer, so that machines can be compared

	ExtraShifts string // its own, as in a [Calendar], with ";" between them
}

// A Job is one row of the job table. Defaults apply when JSON is read, not to a Job built in Go.
type Job struct {
	ID string
	// StepFields holds the fields of a job that is its own single step. A job with Steps uses only Release,
	// Family and Notes, which apply to all of its steps.
	StepFields

	Size        float64
	Due         float64 // where it is optional, [Forbidden] stands for none
	DueAt       string  // Due as a date, if it was given so
	Weight      float64
	EarlyWeight float64
	LateWeight  float64
	Wear        PerMachine // the share of its speed that a machine loses to this job
	Slowdown    PerMachine // 1/(1 − wear); a job has one or the other

	Steps []Step   // in order
	After []string // the ids of the jobs that must end before it starts
}

// PerMachine holds one number for all machines, or one for each.
type PerMachine []float64

// On returns the number for the machine at index k.
func (v PerMachine) On(k int) float64 {
	if len(v) == 1 {
		return v[0]
	}
	return v[k]
}

// Forbidden returns the duration of a job on a machine that cannot run it: +Inf, null in JSON.
func Forbidden() float64 { return math.Inf(1) }

// IsForbidden reports whether a duration is [Forbidden].
func IsForbidden(duration float64) bool { return math.IsInf(duration, 1) }

// Get returns the named setting of the shop; a switch is 0 or 1.
func (in *Instance) Get(setting string) float64 {
	switch {
	case setting == "capacity":
		return in.Capacity
	case setting == "due":
		return in.Due
	case setting == "idle" && in.Idle:
		return 1
	}
	return in.Own[setting]
}

// Set stores the named setting of the shop.
func (in *Instance) Set(setting string, value float64) {
	switch setting {
	case "capacity":
		in.Capacity = value
	case "due":
		in.Due, in.DueAt = value, ""
	case "idle":
		in.Idle = value != 0
	default:
		in.Own = withEntry(in.Own, setting, value)
	}
}

// withEntry changes a copy of the map, since copies of a job or an instance share theirs.
func withEntry[V any](entries map[string]V, key string, value V) map[string]V {
	out := make(map[string]V, len(entries)+1)
	maps.Copy(out, entries)
	out[key] = value
	return out
}

// Clone returns a copy that shares nothing with the instance.
func (in *Instance) Clone() *Instance {
	out := *in
	out.Machines, out.Own, out.Objective = slices.Clone(in.Machines), maps.Clone(in.Own), slices.Clone(in.Objective)
	out.Calendar = clonePointer(in.Calendar)
	if out.Calendar != nil {
		out.Calendar.Closed = slices.Clone(in.Calendar.Closed)
		out.Calendar.ExtraShifts = slices.Clone(in.Calendar.ExtraShifts)
	}
	for k := range out.Machines {
		for _, field := range machineFields {
			field.access.machine(&out.Machines[k]).unshare()
		}
	}
	out.Setups = slices.Clone(in.Setups)
	for t, table := range out.Setups {
		out.Setups[t] = table.clone()
	}
	out.Jobs = slices.Clone(in.Jobs)
	for j := range out.Jobs {
		out.Jobs[j].unshare()
	}
	return &out
}

func (j *Job) unshare() {
	j.Notes, j.Steps = slices.Clone(j.Notes), slices.Clone(j.Steps)
	for _, field := range jobFields {
		field.slotInJob(j).unshare()
	}
	for i := range j.Steps {
		step := &j.Steps[i]
		step.Notes, step.Modes = slices.Clone(step.Notes), slices.Clone(step.Modes)
		for _, field := range jobFields {
			if field.isStepField() {
				field.slotInStep(&step.StepFields).unshare()
			}
		}
	}
}

// JobID returns the id of the job at index j when it has none of its own: J1, J2, …
func JobID(j int) string { return "J" + strconv.Itoa(j+1) }

// NumberedMachines returns machines named M1, M2, …
func NumberedMachines(count int) []Machine {
	machines := make([]Machine, count)
	for k := range machines {
		machines[k].ID = machineID(k)
	}
	return machines
}

func machineID(k int) string { return "M" + strconv.Itoa(k+1) }
