package state

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// The formats that the import treats apart.
const (
	jsonFormat     = "json"
	tableFormat    = "table"
	workbookFormat = "xlsx"
	twoFileFormat  = "trindade"
)

// A Control sets one option of the import: by a list if it has choices, and otherwise by typing.
type Control struct {
	Option, Label, Help, Value string
	Choices                    []Choice
	Minor                      bool // seldom needed, and so put away unless it is set or at fault
}

// A Choice is one entry of a list.
type Choice struct{ Value, Label string }

// FileControls say how the file is to be read.
func (i *Import) FileControls(problems []shop.Problem) []Control {
	var controls []Control
	add := func(option, label, value string, choices []Choice) {
		if value == "" && (len(choices) == 0 || choices[0].Value != "") {
			choices = slices.Insert(choices, 0, Choice{"", "Choose…"})
		}
		controls = append(controls, Control{Option: option, Label: label, Value: value, Choices: choices})
	}
	if !i.pasted && i.Format() != workbookFormat {
		choices := []Choice{{tableFormat, "Job table"}}
		for _, benchmark := range formats.Benchmarks() {
			choices = append(choices, Choice{benchmark.Name, benchmark.Title})
		}
		add(FromOption, "Format", i.Format(), choices)
	}
	if len(i.Survey.Choices) > 1 && !i.hasMoreFiles() {
		label, choices := "Instance", make([]Choice, len(i.Survey.Choices))
		for k, name := range i.Survey.Choices {
			choices[k] = Choice{strconv.Itoa(k + 1), name}
		}
		if i.IsTable() {
			label = "Worksheet"
			choices = slices.Insert(choices, 0, Choice{"", "All that belong together"})
		}
		add(IndexOption, label, i.optionValue(IndexOption), choices)
	}
	if i.IsTable() {
		var choices []Choice
		for _, problem := range problems {
			choices = append(choices, Choice{problem.Problem, problem.Title})
		}
		add(ProblemOption, "Problem", cmp.Or(i.Values[ProblemOption], i.Problem()), choices)
		controls = append(controls, i.readingControls()...)
	}
	if i.Format() == twoFileFormat {
		controls = append(controls, Control{Option: CompanionOption, Label: "File of sizes", Value: i.CompanionName})
	}
	return controls
}

// readingControls correct how a table's shape and values are read.
func (i *Import) readingControls() []Control {
	controls := []Control{
		{Option: DatesOption, Label: "Dates", Minor: i.Survey.Reading == nil || i.Survey.Reading.Dates == "",
			Choices: []Choice{{"", "As the dates show"}, {"dmy", "Day first: 31/01/2027"}, {"mdy", "Month first: 01/31/2027"}}},
		{Option: DecimalOption, Label: "Decimal mark", Minor: true, Choices: []Choice{{"", "As the numbers show"}, {"point", "Point: 1,234.5"}, {"comma", "Comma: 1.234,5"}}},
	}
	if !i.pasted && (i.Format() != workbookFormat || i.hasMoreFiles()) {
		encodings := []Choice{{"", "UTF-8, or as the file says"}}
		for _, name := range formats.Encodings() {
			encodings = append(encodings, Choice{name, name})
		}
		controls = append(controls, Control{Option: EncodingOption, Label: "Encoding", Minor: true, Choices: encodings})
	}
	for _, field := range reading.CorrectionFields() {
		if field.Name != hiddenOption || i.Format() == workbookFormat {
			controls = append(controls, controlOf(field))
		}
	}
	for k := range controls {
		controls[k].Value = i.optionValue(controls[k].Option)
	}
	return controls
}

func (i *Import) controls() []Control { return slices.Concat(i.FileControls(nil), i.ShopControls()) }

// ShopControls give what the file cannot hold.
func (i *Import) ShopControls() []Control {
	var controls []Control
	if schema, err := shop.SchemaOf(i.Survey.Problem); err == nil && i.IsTable() {
		controls = controlsOf(schema)
	}
	for _, benchmark := range formats.Benchmarks() {
		if benchmark.Name == i.Format() {
			controls = benchmarkControls(benchmark)
		}
	}
	for k := range controls {
		controls[k].Value = i.optionValue(controls[k].Option)
	}
	return controls
}

func benchmarkControls(benchmark formats.Benchmark) []Control {
	all := []Control{
		{Option: JobsOption, Label: "Jobs in each instance", Help: "Needed if the count of numbers does not tell"},
		{Option: TightnessOption, Label: "Due date factor h", Help: "The due date as a share of the total duration, such as 0.2"},
	}
	for _, schema := range shop.Schemas() {
		all = append(all, controlsOf(schema)...)
	}
	var controls []Control
	for _, option := range benchmark.Options {
		if k := slices.IndexFunc(all, func(c Control) bool { return c.Option == option }); k >= 0 {
			all[k].Minor = false
			controls = append(controls, all[k])
		}
	}
	return controls
}

func controlsOf(schema shop.Schema) (controls []Control) {
	for _, field := range schema.Overrides() {
		control := controlOf(field)
		switch field.Name {
		case "machines":
			control.Minor = false
		case "begin", "week":
			control.Minor = !schema.Has(shop.Replanning)
		}
		controls = append(controls, control)
	}
	return controls
}

func controlOf(field shop.Field) Control {
	control := Control{Option: field.Name, Label: field.Label, Help: field.Help, Minor: field.Optional}
	if field.Shape == shop.Switch {
		control.Choices = []Choice{{"", "As usual for the file"}, {"true", "Yes"}, {"false", "No"}}
	}
	if field.Shape == shop.Choice {
		control.Choices = []Choice{{"", "As the file shows"}}
		for choice := range strings.FieldsSeq(field.Choices) {
			control.Choices = append(control.Choices, Choice{choice, choice})
		}
	}
	return control
}
