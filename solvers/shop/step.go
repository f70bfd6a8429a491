package shop

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
)

// A Step is one visit of a job to a machine.
type Step struct {
	ID string // an optional label
	StepFields
	// Modes, if it is not nil, replaces Duration. It lists the eligible machines in ascending order, for a step
	// that few of many machines can run. [Step.SetModes] chooses the form; [Step.DurationOn] and
	// [Step.EligibleMachines] read both.
	Modes []Mode
}

// StepFields holds the fields that both a [Step] and a [Job] have.
type StepFields struct {
	Duration  PerMachine // [Forbidden] where it cannot run
	Key       string     // the step's number in its source, such as operation 20
	Family    string     // of a step, it replaces the job's; see [Job.StepFamily]
	Setup     float64    // added to the changeover before the step, whatever ran before it
	Release   float64    // the earliest start
	ReleaseAt string     // Release as a date, if it was given so
	Status    StepStatus
	Pin       *Pin
	Notes     []Note
	Own       map[string]PerMachine // the registered columns that have no field above
}

// A StepStatus says whether work on a step has begun. It is empty if the source does not say.
type StepStatus string

// The statuses of a step that is not finished.
const (
	StepPending StepStatus = "pending"
	StepRunning StepStatus = "running"
)

// A Pin holds a step to a machine, and perhaps to a start.
type Pin struct {
	Machine string
	Start   *Timestamp
}

// A Note is text about a job or step, such as its customer. It never affects a schedule.
type Note struct{ Name, Text string }

// StepCount returns how many steps the job has. One without Steps is its own single step.
func (j *Job) StepCount() int { return max(len(j.Steps), 1) }

// Step returns a copy of the job's step at index i. Where the job is its own step, the notes stay with the job.
func (j *Job) Step(i int) Step {
	if len(j.Steps) > 0 {
		return j.Steps[i]
	}
	step := Step{StepFields: j.StepFields}
	step.Notes = nil
	return step
}

// StepFieldsAt returns the address of the fields of the step at index i, which may be the job's own.
func (j *Job) StepFieldsAt(i int) *StepFields {
	if len(j.Steps) == 0 {
		return &j.StepFields
	}
	return &j.Steps[i].StepFields
}

// StepFamily returns the family of the step at index i: its own, or else the job's.
func (j *Job) StepFamily(i int) string { return cmp.Or(j.StepFieldsAt(i).Family, j.Family) }

// StepRelease returns the later of the releases of the job and of its step at index i.
func (j *Job) StepRelease(i int) float64 { return max(j.StepFieldsAt(i).Release, j.Release) }

// A StepRef identifies a step by its job and its index there. The zero value refers to no step.
type StepRef struct {
	Job   *Job
	Index int
}

// String writes the pin as "Mill" or "Mill @ 5", and no pin as "".
func (p *Pin) String() string {
	switch {
	case p == nil:
		return ""
	case p.Start != nil:
		return p.Machine + " @ " + p.Start.String()
	case strings.Contains(p.Machine, "@"):
		return p.Machine + " @"
	}
	return p.Machine
}

// ParsePin is the inverse of [Pin.String].
func ParsePin(text string) (*Pin, error) {
	machine, start := strings.TrimSpace(text), ""
	if i := strings.LastIndexByte(machine, '@'); i >= 0 {
		machine, start = strings.TrimSpace(machine[:i]), strings.TrimSpace(machine[i+1:])
	}
	switch {
	case machine == "" && start == "":
		return nil, nil
	case machine == "":
		return nil, errors.New(`needs a machine, as in "Mill @ 5"`)
	case start == "":
		return &Pin{Machine: machine}, nil
	}
	timestamp, err := ParseTimestamp(start)
	return &Pin{Machine: machine, Start: &timestamp}, err
}

func (p *Pin) clone() *Pin {
	if p == nil {
		return nil
	}
	return &Pin{Machine: p.Machine, Start: clonePointer(p.Start)}
}

// machineNames says what the ids and groups of the machines stand for.
type machineNames struct {
	ids    map[string]int
	groups map[string][]int
	all    []string
}

func (in *Instance) machineNames() machineNames {
	names := machineNames{ids: make(map[string]int, len(in.Machines)), groups: map[string][]int{}}
	for k, machine := range in.Machines {
		names.ids[machine.ID], names.all = k, append(names.all, machine.ID)
		if machine.Group != "" {
			names.groups[machine.Group] = append(names.groups[machine.Group], k)
			if len(names.groups[machine.Group]) == 1 {
				names.all = append(names.all, machine.Group)
			}
		}
	}
	return names
}

func (n machineNames) check(name string) error {
	if _, isID := n.ids[name]; !isID && n.groups[name] == nil {
		return Errorf("", "%s is neither a machine nor a group; %s", textformat.Quote(name),
			textformat.Suggest(name, textformat.AtMost(n.all, maxSuggestionCandidates))).WithKind(Unknown)
	}
	return nil
}

// maxSuggestionCandidates is the most names among which a message looks for the one that was meant.
const maxSuggestionCandidates = 30

// validateModes checks [Step.Modes] as [Instance.validateNumbers] checks a row of durations.
func (in *Instance) validateModes(step *Step) *Error {
	if len(step.Duration) > 0 {
		return Errorf("duration", "is given both as Duration and as Modes; keep one of them")
	}
	for i, mode := range step.Modes {
		if mode.Machine < 0 || mode.Machine >= len(in.Machines) || i > 0 && mode.Machine <= step.Modes[i-1].Machine {
			return Errorf("duration", "mode %d has machine index %d, expected ascending indices below %d",
				i+1, mode.Machine, len(in.Machines))
		}
		if err := duration.Check(mode.Duration); err != nil {
			return &Error{Field: "duration", Machine: in.Machines[mode.Machine].ID, Reason: err.Error()}
		}
	}
	return nil
}

// validatePin checks that the step can run on some machine, and on the one that its pin names.
func (s Step) validatePin(names machineNames) *Error {
	if IsForbidden(s.minDuration()) {
		return Errorf("duration", "no machine can run this job; give it a duration on at least one")
	}
	if s.Pin == nil {
		return nil
	}
	machine := textformat.Quote(s.Pin.Machine)
	k, isID := names.ids[s.Pin.Machine]
	start := cmp.Or(s.Pin.Start, &Timestamp{})
	startErr := Field{}.Check(start.Time)
	switch {
	case !isID:
		groupErr := fmt.Errorf("%s is a group; name one of its machines", machine)
		return Errorf("pin", "%v", cmp.Or(names.check(s.Pin.Machine), groupErr))
	case IsForbidden(s.DurationOn(k)):
		return Errorf("pin", "%s cannot run this job", machine)
	case start.Time < 0 && start.Date != "":
		return Errorf("pin", "%s is before the plan begins", start.Date)
	case startErr != nil:
		return Errorf("pin", "its start %v", startErr)
	}
	return nil
}

func clonePointer[T any](p *T) *T {
	if p == nil {
		return nil
	}
	return new(*p)
}
