package state

import (
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// The options among [reading.CorrectionFields].
const (
	layoutOption = "layout"
	headerOption = "header"
	keepOption   = "keep"
	skipOption   = "skip"
	hiddenOption = "hidden"
	statusOption = "status"
	tiesOption   = "ties"
	tableOption  = "table"
)

// maxOffered bounds the machines that a column's list offers.
const maxOffered = 12

// corrections are what the user has said of a table. They are stored, so their JSON must stay readable.
type corrections struct {
	Options map[string]string `json:"options"`
	Columns map[int]string    `json:"columns,omitempty"` // what each holds, by its position
	Units   map[int]string    `json:"units,omitempty"`
	Answers []reading.Answer  `json:"answers,omitempty"`
	Mapping *reading.Mapping  `json:"mapping,omitempty"` // all the others take precedence over it
}

func (c *corrections) isEmpty() bool {
	return len(c.Options)+len(c.Columns)+len(c.Units)+len(c.Answers) == 0 && c.Mapping == nil
}

// clearColumnCorrections deletes all that was said about the table's rows and columns.
func (i *Import) clearColumnCorrections() {
	clear(i.Columns)
	clear(i.Units)
	i.Answers = slices.DeleteFunc(i.Answers, func(answer reading.Answer) bool { return answer.Option != EncodingOption })
	i.Mapping, i.MappingName = nil, ""
}

func noCorrections() corrections {
	return corrections{Options: map[string]string{}, Columns: map[int]string{}, Units: map[int]string{}}
}

// correct tells the reader of the corrections.
func (i *Import) correct(options *formats.Options) (err error) {
	options.Corrections, err = i.typedCorrections()
	options.Mapping = i.Mapping
	options.Columns, options.Corrections.Columns = map[string]string{}, map[int]reading.Role{}
	for place, holds := range i.Columns {
		options.Columns["#"+strconv.Itoa(place)] = holds
	}
	for place, unit := range i.Units {
		options.Corrections.Columns[place] = reading.Role{Unit: unit}
	}
	return err
}

func (i *Import) typedCorrections() (reading.Corrections, error) {
	return reading.ParseCorrections(func(name string) string { return i.Values[name] })
}

// MapColumn says what a column of the survey holds, and reads again.
func (im *Importer) MapColumn(column int, holds string) {
	if im.source != nil {
		place := im.Survey.Reading.Columns[column].Place
		im.Columns[place], im.Survey.Columns[column].Holds = holds, holds
		delete(im.Units, place)
		im.deleteAnswersAbout(im.Survey.Reading.Columns[column])
		im.reread()
	}
}

// SetUnit says what the numbers of a column count, or with "" leaves that to the reader, and reads again.
func (im *Importer) SetUnit(column int, unit string) {
	if im.source != nil {
		place := im.Survey.Reading.Columns[column].Place
		if im.Units[place] = unit; unit == "" {
			delete(im.Units, place)
		}
		im.reread()
	}
}

// TakeRow says whether a row is a job, and reads again. To take that back leaves the row to the reader.
func (im *Importer) TakeRow(place int, take bool) {
	typed, err := im.typedCorrections()
	if im.source == nil || err != nil {
		return
	}
	to, from, others := keepOption, skipOption, typed.Skip
	if !take {
		to, from, others = skipOption, keepOption, typed.Keep
	}
	answered := isSameAnswer(reading.Answer{Option: from, Value: strconv.Itoa(place)})
	im.Answers = slices.DeleteFunc(im.Answers, answered)
	if covers(others, place) {
		im.Values[from] = spansWithout(others, place)
	} else {
		im.Values[to] = strings.TrimLeft(im.Values[to]+","+strconv.Itoa(place), ", ")
	}
	im.reread()
}

func covers(spans []reading.Span, place int) bool {
	return slices.ContainsFunc(spans, func(s reading.Span) bool { return s.First <= place && place <= s.Last })
}

func spansWithout(spans []reading.Span, place int) string {
	var texts []string
	for _, s := range spans {
		for _, part := range []reading.Span{{First: s.First, Last: min(s.Last, place-1)}, {First: max(s.First, place+1), Last: s.Last}} {
			if part.First == part.Last {
				texts = append(texts, strconv.Itoa(part.First))
			} else if part.First < part.Last {
				texts = append(texts, strconv.Itoa(part.First)+"-"+strconv.Itoa(part.Last))
			}
		}
	}
	return strings.Join(texts, ",")
}

// rolesOf lists what a column may hold in a problem, for all machines alike.
func rolesOf(schema shop.Schema) (roles []Choice) {
	for _, choice := range reading.Roles(schema) {
		roles = append(roles, Choice{choice.Role, choice.Label})
	}
	return roles
}

// Roles lists what a column of the survey may hold: in its problem or, while that is in doubt, in any.
func (i *Import) Roles(column int) (roles []Choice) {
	own := i.Survey.Columns[column]
	offer := func(role Choice) {
		if !slices.ContainsFunc(roles, func(other Choice) bool { return other.Value == role.Value }) {
			roles = append(roles, role)
		}
	}
	machines := i.machinesFor(own)
	for _, schema := range shop.Schemas() {
		if i.Survey.Problem != "" && i.Survey.Problem != schema.Problem {
			continue
		}
		for _, role := range rolesOf(schema) {
			field := fieldOf(schema, role.Value)
			if field.Shape != shop.Each {
				offer(role)
			}
			for k := 0; (field.Shape == shop.Each || field.Shape == shop.OneOrEach) && i.Survey.Problem != "" && k < len(machines); k++ {
				offer(Choice{field.Name + " " + machines[k], field.Label + " on " + strings.Trim(machines[k], `"`)})
			}
		}
	}
	if own.Holds == "" {
		return append(roles, Choice{"", "Choose…"})
	}
	offer(Choice{own.Holds, reading.RoleLabel(own.Holds)})
	return roles
}

func fieldOf(schema shop.Schema, name string) shop.Field {
	for _, field := range slices.Concat(schema.StepColumns, schema.Columns) {
		if field.Name == name {
			return field
		}
	}
	return shop.Field{}
}

// machinesFor returns the column's own machine, those of the others, and a new one under the column's header.
func (i *Import) machinesFor(own formats.Column) []string {
	var machines []string
	for _, column := range slices.Concat([]formats.Column{own}, i.Survey.Columns) {
		if _, machine, ok := strings.Cut(column.Holds, " "); ok && len(machines) < maxOffered && !slices.Contains(machines, machine) {
			machines = append(machines, machine)
		}
	}
	if header := strings.TrimSpace(own.Header); header != "" && len(header) <= shop.MaxIDLength && !strings.Contains(own.Holds, " ") {
		machines = append(machines, `"`+header+`"`) // or a machine S would read as seconds
	}
	return machines
}

// UnitsOf lists what a column of times may count, after how it is read, with the one that the user chose. Other columns have none.
func (i *Import) UnitsOf(column int) (units []Choice, chosen string) {
	read := i.Survey.Reading.Columns[column]
	schema, _ := shop.SchemaOf(i.Survey.Problem)
	field, chosen := fieldOf(schema, read.Field), i.Units[read.Place]
	if field.Unit != shop.Time && read.Unit == "" && read.Field != reading.UnitTime && read.Field != reading.Setup {
		return nil, ""
	}
	label := "Read in " + read.Unit
	switch {
	case chosen != "":
		label = "As the file shows"
	case read.Unit == reading.Date:
		label = "Read as dates"
	case read.Unit == "":
		label = "No unit given"
	}
	units = []Choice{{"", label}, {"seconds", "In seconds"}, {"minutes", "In minutes"}, {"hours", "In hours"}, {"days", "In days"}}
	if field.Edge != "" {
		units = append(units, Choice{reading.Date, "Dates"}, Choice{reading.Number, "Plain numbers"})
	}
	return units, chosen
}
