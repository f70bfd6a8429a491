package shop

import (
	"errors"
	"fmt"
	"math"
)

// A Kind says what an operation is.
type Kind string

// The kinds of operation.
const (
	KindJob         Kind = "job"
	KindMaintenance Kind = "maintenance"
	KindSetup       Kind = "setup" // its Job is the one that it prepares
)

// An Operation is one bar of a schedule: a job, a maintenance or a setup, on a machine.
type Operation struct {
	Kind    Kind    `json:"kind"`
	Job     string  `json:"job,omitempty"`
	Machine string  `json:"machine"`
	Start   float64 `json:"start"`
	End     float64 `json:"end"`
	Batch   int     `json:"batch,omitempty"`    // from 1; the jobs of a batch share its start and end
	Step    int     `json:"step,omitempty"`     // from 1, where each job has a route of its own
	Key     string  `json:"key,omitempty"`      // the step's key
	StepID  string  `json:"step_id,omitempty"`  // the step's id
	Family  string  `json:"family,omitempty"`   // the step's family, so that a re-plan knows each machine's setup
	StartAt string  `json:"start_at,omitempty"` // Start and End on the wall clock, where the instance has dates
	EndAt   string  `json:"end_at,omitempty"`
}

// A Status says whether a schedule is proven to be the best.
type Status string

// The statuses of a result.
const (
	Optimal  Status = "optimal"
	Feasible Status = "feasible"
)

// A Result is a checked schedule, how good it is, and how to find it again.
type Result struct {
	Format     int                 `json:"format"`
	Problem    string              `json:"problem"`
	Method     string              `json:"method"`
	Seed       uint64              `json:"seed"` // with Work, replays the operations on one thread
	Work       int64               `json:"work"`
	Seconds    float64             `json:"seconds"`
	Status     Status              `json:"status"`
	Objective  float64             `json:"objective"`
	Bound      float64             `json:"bound"`                // no schedule has a lower objective
	Gap        float64             `json:"gap"`                  // (objective − bound) / objective
	Freeze     float64             `json:"freeze,omitempty"`     // if set, Status and Bound hold among schedules that keep all before this time
	TimeBasis  TimeBasis           `json:"time_basis,omitempty"` // what the times count, where the instance has dates
	Engine     *EngineReport       `json:"engine,omitempty"`     // only for a MILP method
	Measures   map[Measure]float64 `json:"measures,omitempty"`
	Jobs       []JobResult         `json:"jobs,omitempty"` // in the order of the instance
	Operations []Operation         `json:"operations"`
	ReplanState
}

// A JobResult says when a job ends.
type JobResult struct {
	ID       string   `json:"id"`
	End      float64  `json:"end"`
	Lateness *float64 `json:"lateness,omitempty"` // End minus the due date, if there is one; negative if it is early
	EndAt    string   `json:"end_at,omitempty"`   // End on the wall clock, where the instance has dates
}

// An EngineReport says how a MILP engine did.
type EngineReport struct {
	Name       string   `json:"name"`
	Variables  int      `json:"variables"` // 0 if the solve stopped before the model was built
	Rows       int      `json:"rows"`
	Restricted bool     `json:"restricted"` // the model can miss the optimum, so the engine's bound was not used
	Nodes      int64    `json:"nodes"`
	Start      *float64 `json:"start,omitempty"` // the objective that it began from, if any
	Improved   bool     `json:"improved"`        // it found a schedule better than that
}

// optimalGap is the relative gap within which an objective meets its bound.
const optimalGap = 1e-6

// ErrInvalidBound reports a lower bound above a checked objective, which is a defect in the bound.
var ErrInvalidBound = errors.New("invalid lower bound")

// SetBound records a proven lower bound, and the gap and status that follow from it. If the bound exceeds the
// objective by more than rounding, it records a bound of 0 and returns an error that wraps [ErrInvalidBound].
func (r *Result) SetBound(bound float64) error {
	if bound > r.Objective+float64(optimalGap*max(1, math.Abs(r.Objective))) {
		r.recordBound(0)
		r.Status = Feasible
		return fmt.Errorf("%w: bound %v exceeds the checked objective %v", ErrInvalidBound, bound, r.Objective)
	}
	r.recordBound(bound)
	return nil
}

func (r *Result) recordBound(bound float64) {
	r.Bound, r.Gap, r.Status = min(max(bound, 0), r.Objective), 0, Feasible
	if r.Objective > 0 {
		r.Gap = (r.Objective - r.Bound) / r.Objective
	}
	if r.Gap < 1e-12 { // rounding noise, not a gap
		r.Bound, r.Gap = r.Objective, 0
	}
	if r.Gap <= optimalGap {
		r.Status = Optimal
	}
}

// A Report is a checker's verdict on a schedule.
type Report struct {
	Valid      bool        `json:"valid"`
	Objective  float64     `json:"objective"`  // recomputed from the operations as they stand
	Violations []string    `json:"violations"` // each broken rule, in plain words
	Faults     []Violation `json:"faults"`     // the same as values, in the same order
}
