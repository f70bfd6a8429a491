package shop

// A ReplanState is what a re-plan took as given when it began. With the file that was planned, it
// defines the instance that the result solves. It is zero in a result that is not a re-plan.
type ReplanState struct {
	// Now is when the plan begins: a date, or without dates a time of the file. The result's times count from it.
	Now string `json:"now,omitempty"`
	// Running lists the steps that had begun by then.
	Running []RunningStep `json:"running,omitempty"`
	// MachineFamilies maps a machine's id to the family that it was set up for.
	MachineFamilies map[string]string `json:"machine_families,omitempty"`
}

// A RunningStep is a step that continues on its machine when a re-plan begins.
type RunningStep struct {
	Job       string  `json:"job"`
	Step      int     `json:"step,omitempty"`    // as in an [Operation]
	Machine   string  `json:"machine,omitempty"` // empty if several could run it and none is free
	Remaining float64 `json:"remaining"`
	Worked    float64 `json:"worked,omitempty"` // the part of the file's duration that was taken as done
}
