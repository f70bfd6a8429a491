package shop

// schemas stand here, not with their solvers, so that a program can read and draw without those.
// Callers index the list, so it only grows at its end.
var schemas = []Schema{{
	Problem: "batch", Capabilities: []Capability{Batches}, Layers: []Layer{LayerMakespan, LayerBatches, LayerReleases},
	Settings: []Field{capacity},
	Columns: []Field{duration.with(Number, "The least time that the job needs in the oven"), size, release,
		family.with(Text, "Only jobs of one family share a batch")},
	Signs:    []string{"size", "capacity"},
	Template: "id,duration,size,release\nJ1,9,4,0\nJ2,7,5,2\nJ3,4,3,0\n",
}, {
	Problem: "deterioration", Kinds: []Kind{KindMaintenance}, Layers: []Layer{LayerMakespan, LayerWear},
	Columns: []Field{duration.with(OneOrEach,
		"The job's time at full speed, on each machine that can run it").nullable(), wear, slowdown},
	MachineColumns: []Field{maintenance},
	Signs:          []string{"wear", "slowdown", "maintenance"},
	Template:       "id,duration M1,duration M2,wear M1,wear M2\nJ1,10,12,0.05,0.04\nJ2,8,7,0.1,0.02\nJ3,6,9,0.03,0.08\n",
}, {
	Problem: "earliness-tardiness", Layers: []Layer{LayerLateness, LayerDueDates},
	Settings: []Field{{Name: "idle", Label: "Machines may wait", Help: "Whether a machine may stand idle before a job",
		Shape: Switch, Optional: true}},
	Columns:  []Field{duration.with(Number, "The time that the job takes"), due, earlyWeight, lateWeight},
	Signs:    []string{"due", "early_weight", "late_weight"},
	Template: "id,duration,due,early_weight,late_weight\nJ1,3,5,1,4\nJ2,2,4,1,2\nJ3,4,10,2,3\n",
}, {
	Problem: "flow-shop", Capabilities: []Capability{Line},
	Layers:   []Layer{LayerJobColours, LayerCommonDue, LayerMakespan},
	Settings: []Field{commonDue, lineObjective},
	Columns:  []Field{duration.with(Each, "The job's time on each machine, in route order")},
	Template: "id,duration M1,duration M2,duration M3\nJ1,3,5,2\nJ2,4,2,6\nJ3,2,4,3\n",
}, {
	Problem: "factories", Capabilities: []Capability{Factories, FreeOrder},
	Layers:   []Layer{LayerMakespan, LayerFactories},
	Columns:  []Field{duration.with(OneOrEach, "The job's time on each machine that can run it").nullable()},
	Template: "id,duration F1/M1,duration F1/M2,duration F2/M1\nJ1,5,5,7\nJ2,4,,6\nJ3,8,9,3\n",
}, {
	Problem: "parallel", Capabilities: []Capability{Replanning}, Kinds: []Kind{KindSetup},
	Layers:   generalLayers(LayerFamilyColours),
	Settings: []Field{objective, setups},
	Columns: append([]Field{
		duration.with(OneOrEach, "The job's time on each machine that can run it").nullable(),
		release, due.optional().nullable(), weight, family, pin,
	}, generalStepFields...),
	MachineColumns: generalMachineFields,
	Signs:          []string{"release", "weight", "family", "machine", "pin", "objective", "setups", "setup-time"},
	Template:       "id,duration,release,due,weight\nJ1,3,0,5,1\nJ2,2,1,4,2\nJ3,4,0,10,1\n",
}, {
	Problem: "job-shop", Capabilities: []Capability{Steps, Replanning}, Kinds: []Kind{KindSetup},
	Layers:   generalLayers(LayerJobColours),
	Settings: []Field{objective, setups},
	Columns:  []Field{release, due.optional().nullable(), weight, family, after},
	StepColumns: append([]Field{
		duration.with(OneOrEach, "The step's time on each machine that can run it").nullable(), pin,
		family.with(Text, "The step's family, if it differs from the job's").omitEmpty(),
		release.with(Number, "The step starts no sooner, as when its material arrives").omitEmpty(),
	}, generalStepFields...),
	MachineColumns: generalMachineFields,
	Signs:          []string{"after"},
	Template:       "id,step,machine,duration,due\nJ1,1,Saw,3,9\nJ1,2,Mill,4,9\nJ2,1,Mill,2,6\nJ2,2,Saw,3,6\n",
}}

// generalLayers are those of the general problems, which differ only in what their colours tell.
func generalLayers(colours Layer) []Layer {
	return []Layer{colours, LayerGroups, LayerSetups, LayerDowntime, LayerLateJobs, LayerReleases, LayerPins,
		LayerMakespan}
}
