package shop

// A Problem describes one problem to a front end: its words, its fields, and what can be done with it.
type Problem struct {
	Schema
	Title     string      `json:"title"`     // in plain words
	Summary   string      `json:"summary"`   // a sentence or two, for someone new to scheduling
	Notation  string      `json:"notation"`  // three-field
	Objective string      `json:"objective"` // the name of what is minimised
	Thesis    string      `json:"thesis"`    // author, title, university and year; empty for a textbook problem
	Methods   []Method    `json:"methods"`   // the default first
	Generator []Parameter `json:"generator"` // the parameters of its recipe
	Presets   []Preset    `json:"presets"`   // the default first
	Samples   []Sample    `json:"-"`
}

// ObjectiveOf names what is minimised in an instance of the problem.
func (p Problem) ObjectiveOf(in *Instance) string {
	_, weighted := p.Column("weight")
	goal := in.Goal()
	switch {
	case !weighted && goal.Weight(FlowTime) > 0:
		return "Total flow time"
	case goal != nil:
		return goal.Label()
	}
	return p.Objective
}

// A Method is one way to solve a problem.
type Method struct {
	Name       string      `json:"name"`
	Summary    string      `json:"summary"`
	Parameters []Parameter `json:"parameters,omitempty"`
	TakesStart bool        `json:"takes_start"`         // it can begin from a given schedule
	Seeded     bool        `json:"seeded"`              // its path depends on the seed, so more threads help
	Model      bool        `json:"model,omitempty"`     // it is a MILP: it needs an engine, and can be written to a file
	Explained  bool        `json:"explained,omitempty"` // it can give its steps, each with its reason
	Rule       bool        `json:"-"`                   // a schedule can be held to it under any way of breaking ties
}

// A Parameter tunes a method or a generator. It is one of Choices or, without them, a number.
type Parameter struct {
	Name    string   `json:"name"`
	Help    string   `json:"help"`
	Default string   `json:"default"`
	Choices []string `json:"choices,omitempty"`
	Min     float64  `json:"min,omitempty"`
	Max     float64  `json:"max,omitempty"`
	Whole   bool     `json:"whole,omitempty"`
	Implied bool     `json:"-"` // stored recipes leave it out at its default, since some are older than it
}

// A Preset is a named class of generated instances.
type Preset struct {
	Name     string            `json:"name"`
	Summary  string            `json:"summary"`
	Jobs     int               `json:"jobs"`
	Machines int               `json:"machines"`
	Set      map[string]string `json:"set,omitempty"`
}

// A Sample is a ready instance to try.
type Sample struct {
	Title   string
	Summary string
	JSON    string // for [ParseInstance]
}
