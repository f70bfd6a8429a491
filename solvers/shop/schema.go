package shop

import (
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
)

// A Schema says what the instances of one problem hold, and what shape their schedules have.
// Readers, editors and charts work from it, and so need no problem's name.
type Schema struct {
	Problem        string  `json:"problem"`
	Settings       []Field `json:"settings"`                  // of the shop, apart from its machines
	Columns        []Field `json:"columns"`                   // of each job, apart from its id
	MachineColumns []Field `json:"machine_columns,omitempty"` // of each machine, apart from its id
	StepColumns    []Field `json:"step_columns,omitempty"`    // of each step, apart from its id, where jobs have [Steps]

	Capabilities []Capability `json:"capabilities,omitempty"`
	Kinds        []Kind       `json:"kinds,omitempty"`  // of operation, beside jobs
	Layers       []Layer      `json:"layers,omitempty"` // of its chart, from the bottom up
	Signs        []string     `json:"-"`                // the fields by which a job table shows that it is of this problem
	Template     string       `json:"-"`                // a small job table to fill in, as CSV
}

// A Capability is a trait of a problem's schedules or machines. They combine.
type Capability string

// The capabilities.
const (
	Batches    Capability = "batches"    // jobs run together on a machine
	Line       Capability = "line"       // every job visits every machine, all in one order
	Factories  Capability = "factories"  // machines belong to factories, which name them
	FreeOrder  Capability = "free-order" // the order of a machine's jobs does not matter
	Steps      Capability = "steps"      // each job has a route of its own
	Replanning Capability = "replanning" // the beginning of a schedule can be frozen
)

// A Layer is what a chart draws beside plain bars.
type Layer string

// The layers.
const (
	LayerBatches       Layer = "batches"        // boxes as tall as the capacity, with their jobs inside
	LayerCommonDue     Layer = "common-due"     // a line at the due date that all jobs share
	LayerDowntime      Layer = "downtime"       // when each machine cannot work
	LayerDueDates      Layer = "due-dates"      // how far from its own due date each job ends
	LayerFactories     Layer = "factories"      // a heading over each factory's machines
	LayerFamilyColours Layer = "family-colours" // a colour for each family of jobs
	LayerGroups        Layer = "groups"         // a heading over each work centre's machines
	LayerJobColours    Layer = "job-colours"    // a job keeps its colour from machine to machine
	LayerLateJobs      Layer = "late-jobs"      // a mark on each job that ends after its due date
	LayerLateness      Layer = "lateness"       // a colour each for early, on time and late
	LayerMakespan      Layer = "makespan"       // a line at the end, and the machines that set it
	LayerPins          Layer = "pins"           // a mark on each step that is pinned
	LayerReleases      Layer = "releases"       // when each job arrives
	LayerSetups        Layer = "setups"         // the changeovers between families
	LayerWear          Layer = "wear"           // the time that wear adds, and each machine's speed
)

// Has reports whether the problem has a capability.
func (s Schema) Has(capability Capability) bool { return slices.Contains(s.Capabilities, capability) }

// Allows reports whether the problem's schedules may hold operations of a kind.
func (s Schema) Allows(kind Kind) bool { return kind == KindJob || slices.Contains(s.Kinds, kind) }

// Register adds a problem's schema to [Schemas]. Call it as the program starts.
func Register(schema Schema) {
	schemas = append(schemas, schema)
	indexFields(schema)
}

// Schemas returns the schema of every problem.
func Schemas() []Schema {
	all := make([]Schema, len(schemas))
	for i := range all {
		all[i] = schemas[i].clone()
	}
	return all
}

// SchemaOf returns the schema of the named problem.
func SchemaOf(problem string) (Schema, error) {
	var names []string
	for i := range schemas {
		if schemas[i].Problem == problem {
			return schemas[i].clone(), nil
		}
		names = append(names, schemas[i].Problem)
	}
	if problem == "" {
		return Schema{}, Errorf("problem", "is missing; %s", textformat.Suggest(problem, names)).WithKind(Missing)
	}
	return Schema{}, Errorf("problem", "%s is not a problem that Escala solves; %s", textformat.Quote(problem),
		textformat.Suggest(problem, names)).WithKind(Unknown)
}

// clone returns a copy that a caller may change.
func (s Schema) clone() Schema {
	s.Settings = append([]Field{}, s.Settings...) // [] and not null in JSON
	s.Columns, s.StepColumns = slices.Clone(s.Columns), slices.Clone(s.StepColumns)
	s.MachineColumns = slices.Clone(s.MachineColumns)
	s.Capabilities, s.Kinds = slices.Clone(s.Capabilities), slices.Clone(s.Kinds)
	s.Layers, s.Signs = slices.Clone(s.Layers), slices.Clone(s.Signs)
	return s
}

// Column returns the named column of the job table, if the problem has it.
func (s Schema) Column(name string) (Field, bool) { return fieldNamed(s.Columns, name) }

// Setting returns the named setting of the shop, if the problem has it.
func (s Schema) Setting(name string) (Field, bool) { return fieldNamed(s.Settings, name) }

// MachineColumn returns the named column of the machines, if the problem has it.
func (s Schema) MachineColumn(name string) (Field, bool) { return fieldNamed(s.MachineColumns, name) }

func (s Schema) machinesField() string {
	if s.Has(Factories) {
		return "factories"
	}
	return "machines"
}
