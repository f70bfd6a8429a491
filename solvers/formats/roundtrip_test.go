package formats_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/shop"
)

// hostileIDs draws distinct ids of pieces that mean something to a table or a spreadsheet.
func hostileIDs(random *rand.Rand, count int) []string {
	pieces := strings.Split("007~1~1,234~Total~id~due~duration~machines~m1~M1~F1~min~(h)~%~x~#~=~-~'~\"~,~;~|~/~ ~\t~\r~\n~é~旋~\u00a0~\ufeff", "~")
	var ids []string
	for len(ids) < count {
		id := ""
		for range 1 + random.IntN(3) {
			id += pieces[random.IntN(len(pieces))]
		}
		if strings.TrimSpace(id) != "" && !slices.Contains(ids, id) {
			ids = append(ids, id)
		}
	}
	return ids
}

func randomInstance(random *rand.Rand, schema shop.Schema) *shop.Instance {
	coin := func() bool { return random.IntN(2) == 0 }
	number := func() float64 { return float64(1+random.IntN(9999)) / []float64{1, 1000, 1e6}[random.IntN(3)] }
	in := &shop.Instance{Problem: schema.Problem, Machines: shop.NumberedMachines(1 + random.IntN(3))}
	var factories []shop.Factory
	named := coin()
	for k, id := range hostileIDs(random, len(in.Machines)) {
		if factories = append(factories, shop.Factory{ID: id, Machines: 1 + random.IntN(2)}); named {
			in.Machines[k].ID = id
		}
		if schema.Allows(shop.KindMaintenance) && coin() {
			in.Machines[k].Maintenance = new(number())
		}
	}
	if schema.Has(shop.Factories) {
		in.Machines = shop.FactoryMachines(factories)
	}
	for _, setting := range schema.Settings {
		if !setting.Numeric() {
			continue
		}
		if in.Set(setting.Name, 10_000+number()); setting.Optional && coin() {
			in.Set(setting.Name, 0)
		}
	}
	draw := func(field shop.Field) shop.PerMachine {
		values := make(shop.PerMachine, 1)
		if field.Shape == shop.Each || field.Shape == shop.OneOrEach && coin() {
			values = make(shop.PerMachine, len(in.Machines))
		}
		for k := range values {
			values[k] = number()
			if share, ok := map[string]float64{"wear": 0, "slowdown": 1}[field.Name]; ok {
				values[k] = share + float64(random.IntN(500))/1000
			}
		}
		if field.Nullable && (len(values) > 1 || field.Optional) && coin() {
			values[random.IntN(len(values))] = shop.Forbidden()
		}
		return values
	}
	notes := hostileIDs(random, random.IntN(3))
	for _, id := range hostileIDs(random, 1+random.IntN(5)) {
		job := shop.Job{ID: id}
		for _, field := range schema.Columns {
			if field.Numeric() {
				job.Set(field.Name, draw(field))
			}
		}
		for i := 0; schema.Has(shop.Steps) && (i == 0 || coin()); i++ {
			job.Steps = append(job.Steps, shop.Step{Duration: draw(schema.StepColumns[0])})
		}
		for _, name := range notes {
			job.Notes = append(job.Notes, shop.Note{Name: name, Text: hostileIDs(random, 1)[0]})
		}
		if coin() {
			job.Wear = nil
		} else {
			job.Slowdown = nil
		}
		in.Jobs = append(in.Jobs, job)
	}
	if _, general := schema.Setting("setups"); general {
		furnish(random, in)
	}
	return in
}

// furnish adds what only the general problems have.
func furnish(random *rand.Rand, in *shop.Instance) {
	rarely := func() bool { return random.IntN(3) == 0 }
	text := func() string { return hostileIDs(random, 1)[0] }
	dated := rarely()
	if dated {
		in.Calendar = &shop.Calendar{Begin: "2027-01-11T08:00", Unit: "second", Week: "Mon-Fri 08:00-16:00", Closed: []string{"2027-01-15"}}
	}
	if rarely() {
		in.Setups, in.Objective = []shop.SetupTable{{Time: new(1.5)}}, shop.Objective{{Measure: shop.Tardiness, Weight: 2}}
	}
	for k := range in.Machines {
		if machine := &in.Machines[k]; rarely() {
			machine.Group, machine.Family, machine.Down = "Mills", "oak, oiled", &shop.Downtime{{From: shop.Timestamp{Time: 1.5}, To: shop.Timestamp{Time: 4}}}
		} else if dated && rarely() {
			machine.Week = "Mon-Sat 06:00-14:00; Sun 08:00-12:00"
		}
	}
	for j := range in.Jobs {
		job := &in.Jobs[j]
		if rarely() {
			job.Family = text()
		}
		if dated && rarely() {
			job.DueAt, job.ReleaseAt = []string{"2027-01-12", "2027-02-03T00:00", "2027-01-12T09:30:15"}[random.IntN(3)], "2027-01-11T09:00"
		} else if rarely() {
			job.Due = []float64{-3, 46_398, 20_270_111}[random.IntN(3)]
		}
		var pin *shop.Pin
		if k := random.IntN(len(in.Machines)); rarely() && !shop.IsForbidden(job.Step(0).Duration.On(k)) {
			if pin = (&shop.Pin{Machine: in.Machines[k].ID}); j == 0 {
				pin.Start = &shop.Timestamp{Time: 50_000}
			}
		}
		if pin != nil && pin.Start != nil {
			job.Release, job.ReleaseAt = 0, ""
		}
		if len(job.Steps) == 0 {
			job.Pin = pin
			continue
		}
		if job.Steps[0].Pin = pin; rarely() {
			job.Steps[0].ID = text()
		}
		for _, before := range in.Jobs[:j] {
			if rarely() {
				job.After = append(job.After, before.ID)
			}
		}
	}
	if err := in.Complete(nil); err != nil {
		panic(err)
	}
}

// spelledOut repeats a number that stands for all machines, as a table may.
func spelledOut(in *shop.Instance) *shop.Instance {
	in = in.Clone()
	for j := range in.Jobs {
		lists := []*shop.PerMachine{&in.Jobs[j].Duration, &in.Jobs[j].Wear, &in.Jobs[j].Slowdown}
		for i := range in.Jobs[j].Steps {
			step := &in.Jobs[j].Steps[i]
			lists = append(lists, &step.Duration)
			if step.Key == strconv.Itoa(i+1) { // a table numbers the steps that have no key
				step.Key = ""
			}
		}
		for _, values := range lists {
			if len(*values) == 1 {
				*values = slices.Repeat(*values, len(in.Machines))
			}
		}
	}
	return in
}

func asJSON(in *shop.Instance) string {
	text, err := json.Marshal(in)
	if err != nil {
		return err.Error()
	}
	return string(text)
}

func checkRoundTrip(t *testing.T, in *shop.Instance) {
	t.Helper()
	var text bytes.Buffer
	overrides, err := formats.WriteTable(&text, in)
	if err != nil {
		t.Fatal(err)
	}
	got, err := formats.Read(text.Bytes(), formats.Options{Overrides: overrides})
	if err != nil {
		t.Fatalf("%q: %v", &text, err)
	}
	if !reflect.DeepEqual(spelledOut(got.Instance), spelledOut(in)) {
		t.Fatalf("%q:\n got %s\nwant %s", &text, asJSON(got.Instance), asJSON(in))
	}
}

func TestAnInstanceSurvivesItsTable(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 1))
	for range 250 {
		for _, schema := range shop.Schemas() {
			checkRoundTrip(t, randomInstance(random, schema))
		}
	}
}

func TestAResultSurvivesItsCSV(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 2))
	for range 10 {
		for _, schema := range shop.Schemas() {
			in := randomInstance(random, schema)
			result, err := solvers.Solve(t.Context(), in, solvers.Options{Work: 2000, Threads: 1})
			if err != nil {
				t.Fatal(err)
			}
			var text bytes.Buffer
			if err := formats.WriteSchedule(&text, in, result); err != nil {
				t.Fatal(err)
			}
			back, err := formats.ReadSchedule(text.Bytes())
			if err != nil || !slices.Equal(back.Operations, result.Operations) {
				t.Fatalf("%q: got %+v, %v", &text, back, err)
			}
			if report, err := solvers.Check(in, back.Operations); err != nil || !report.Valid || report.Objective != result.Objective {
				t.Fatalf("%q: got %+v, %v", &text, report, err)
			}
		}
	}
}

// FuzzReadTable holds that a table is either refused by a shop.Error or survives being written again.
func FuzzReadTable(f *testing.F) {
	for i, c := range goodTables {
		f.Add([]byte(c.text), uint8(i))
	}
	for i, c := range badTables {
		f.Add([]byte(c.text), uint8(i))
	}
	for _, k := range slices.Concat(shapes, values, routings) {
		for _, table := range k.tables {
			text, _, _ := strings.Cut(table, "\n with ")
			f.Add([]byte(text), uint8(0))
			f.Add([]byte(text), uint8(6))
		}
	}
	choices := []string{"", "capacity=10", "due=9", "problem=factories", "problem=deterioration decimal=comma", "@#1=id @#2=duration @#3=due",
		"begin=2027-01-11 week=Mon-Fri~08:00-16:00", "problem=job-shop", "problem=parallel setup-time=1"}
	f.Fuzz(func(t *testing.T, data []byte, choice uint8) {
		options := with(choices[int(choice)%len(choices)])
		options.From = "table"
		formats.Inspect(data, options)
		got, err := formats.Read(data, options)
		if err == nil {
			checkRoundTrip(t, got.Instance)
		} else if _, ok := errors.AsType[*shop.Error](err); !ok {
			t.Fatal(err)
		}
	})
}

func FuzzReadSchedule(f *testing.F) {
	f.Add([]byte("kind,job,machine,start,end,batch\njob,'=1,M1,0,1.5,2\n"))
	f.Add([]byte(`{"operations": [{"job": "A", "machine": "M1", "start": 0, "end": 1}]}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		_, err := formats.ReadSchedule(data)
		if _, ok := errors.AsType[*shop.Error](err); err != nil && !ok {
			t.Fatal(err)
		}
	})
}
