package plan

// An Activity is a step with its mode: the machine that runs it.
type Activity struct{ Step, Machine int }

// An ActivityList orders the steps of all machines together (Hartmann, 1998). It determines each machine's
// sequence, and also which of two steps on different machines is scheduled first.
type ActivityList []Activity

// Sequences returns the order of the steps on each of machineCount machines.
func (list ActivityList) Sequences(machineCount int) Plan {
	sequences := make(Plan, machineCount)
	for _, activity := range list {
		sequences[activity.Machine] = append(sequences[activity.Machine], activity.Step)
	}
	return sequences
}

// A Solution is a schedule without its times, in the form that every problem shares. It is immutable once it has
// been offered to a run. The zero value stands for no solution.
type Solution struct {
	Sequences Plan
	// Activities is consistent with Sequences. It is nil if the order across machines is unspecified, as in the
	// result of a search that works on machine sequences alone.
	Activities ActivityList
}

// Exists reports whether the solution differs from the zero value.
func (s Solution) Exists() bool { return s.Sequences != nil }
