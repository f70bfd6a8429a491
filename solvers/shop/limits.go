package shop

import "cmp"

// The limits of an instance and of a run.
const (
	// MaxNumber is the largest number in an instance. With six decimal places it stays below 2^53,
	// and so exact.
	MaxNumber = 1e9
	// MaxJobs is the most jobs in an instance, and the most steps.
	MaxJobs = 200_000
	// MaxMachines is the most machines in an instance.
	MaxMachines = 10_000
	// MaxCells is the most jobs × machines, in a problem whose numbers may differ by machine. Where jobs have
	// steps, it is the most modes: pairs of a step and a machine that can run it.
	MaxCells = 5_000_000
	// MaxIDLength is the most bytes in an id or a name.
	MaxIDLength = 1000
	// MaxNotes is the most notes on a job. A note's name and text may each be as long as an id.
	MaxNotes = 100
	// maxDowntimes is the most intervals in a machine's downtime.
	maxDowntimes = 10_000
	// MaxSeed is the largest seed: the largest whole number that every JSON reader keeps exact.
	MaxSeed = 1<<53 - 1
)

// CheckSize returns an error unless a shop of this many jobs and machines is within the limits.
// A reader calls it before it allocates a number for each job and machine; for steps, see [CheckStepCount].
func (s Schema) CheckSize(jobs, machines int) error {
	duration, _ := s.Column("duration")
	switch {
	case jobs > MaxJobs:
		return tooLarge("jobs", "there are more than the limit of %d", MaxJobs)
	case machines > MaxMachines:
		return tooLarge("machines", "there are more than the limit of %d", MaxMachines)
	case duration.Shape != Number && jobs*machines > MaxCells:
		return tooLarge("jobs", "%d jobs on %d machines are more than the limit of %d job-by-machine cells", jobs,
			machines, MaxCells)
	}
	return nil
}

// checkJobCount is [Schema.CheckSize] without the limit on cells where jobs have steps, which store only their modes.
func (s Schema) checkJobCount(jobs, machines int) error {
	if s.Has(Steps) {
		return cmp.Or(s.CheckSize(jobs, 0), s.CheckSize(0, machines))
	}
	return s.CheckSize(jobs, machines)
}

// CheckStepCount returns an error unless this many steps, with this many modes in all, are within the limits.
func CheckStepCount(stepCount, modeCount int) error {
	switch {
	case stepCount > MaxJobs:
		return tooLarge("steps", "there are more than the limit of %d", MaxJobs)
	case modeCount > MaxCells:
		return tooLarge("steps", "there are more than the limit of %d pairs of a step and a machine that can run it",
			MaxCells)
	}
	return nil
}

// CountSteps returns the number of steps, and of pairs of a step and a machine that can run it.
func (in *Instance) CountSteps() (stepCount, modeCount int) {
	for j := range in.Jobs {
		job := &in.Jobs[j]
		for i := range job.StepCount() {
			stepCount++
			modeCount += job.Step(i).ModeCount(len(in.Machines))
		}
	}
	return stepCount, modeCount
}
