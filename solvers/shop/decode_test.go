package shop_test

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
)

func fixture(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", "format1", name+".json"))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func parse(t *testing.T, text string, overrides shop.Overrides) *shop.Instance {
	t.Helper()
	in, err := shop.ParseInstance([]byte(text), overrides)
	if err != nil {
		t.Fatalf("%v, in %s", err, text)
	}
	return in
}

func encode(t *testing.T, in *shop.Instance) string {
	t.Helper()
	data, err := in.MarshalJSON()
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// instance spells an instance of a problem, with the fields of its shop and of each job.
func instance(problem, fields string, jobs ...string) string {
	if fields != "" {
		fields += ", "
	}
	return `{"problem": "` + problem + `", ` + fields + `"jobs": [{` + strings.Join(jobs, "}, {") + `}]}`
}

const (
	justInTime = "earliness-tardiness"
	dueJob     = `"duration": 2, "due": 3`
	ovenJob    = `"duration": 2, "size": 1`
	wearJob    = `"duration": 2, "wear": 0.1`
	twoPlants  = `"factories": [{"machines": 2}, {}]`
)

func TestFormat1IsReadAndWrittenUnchanged(t *testing.T) {
	type each = shop.PerMachine
	wanted := map[string]shop.Instance{
		"batch": {Name: "Two kilns", Capacity: 0.3, Machines: []shop.Machine{{ID: "Kiln A"}, {ID: "Forno São João"}}, Jobs: []shop.Job{
			{ID: "Vase", Duration: each{9}, Size: 0.1, Release: 2.5}, {ID: `Bowl "B"`, Duration: each{0}, Size: 0.2},
		}},
		"deterioration": {Machines: []shop.Machine{{ID: "M1", Maintenance: new(2.0)}, {ID: "M2"}}, Jobs: []shop.Job{
			{ID: "J1", Duration: each{30, 40.8}, Wear: each{0.06}}, {ID: "J2", Duration: each{48}, Slowdown: each{1, 1.25}},
		}},
		justInTime: {Idle: true, Machines: []shop.Machine{{ID: "M1"}, {ID: "M2"}, {ID: "M3"}}, Jobs: []shop.Job{
			{ID: "J1", Duration: each{3}, Due: 1e9, LateWeight: 5}, {ID: "J2", Duration: each{1e-6}, Due: 6, EarlyWeight: 1, LateWeight: 1},
		}},
		"flow-shop": {Due: 61, Machines: []shop.Machine{{ID: "M1"}, {ID: "M2"}}, Jobs: []shop.Job{
			{ID: "J1", Duration: each{7, 13}}, {ID: "J2", Duration: each{8, 15}},
		}},
		"factories": {
			Machines: []shop.Machine{{ID: "North/M1", Factory: "North"}, {ID: "North/M2", Factory: "North"}, {ID: "South/M1", Factory: "South"}},
			Jobs:     []shop.Job{{ID: "J1", Duration: each{4, 4, shop.Forbidden()}}, {ID: "J2", Duration: each{7}}},
		},
		"parallel": {
			Calendar:  &shop.Calendar{Begin: "2027-01-11T08:00", Unit: "minute", Week: "Mon-Fri 08:00-16:00", Closed: []string{"2027-01-12"}},
			Objective: shop.Objective{{Measure: shop.Tardiness, Weight: 10}, {Measure: shop.SetupTime, Weight: 1}},
			Machines: []shop.Machine{
				{ID: "Booth 1", Group: "Booths", Family: "white", Down: &shop.Downtime{{From: shop.Timestamp{Time: 60}, To: shop.Timestamp{Time: 120, Date: "2027-01-11T10:00"}}}},
				{ID: "Booth 2", Group: "Booths", Week: "Mon-Fri 08:00-12:00"},
			},
			Setups: []shop.SetupTable{{Machines: []string{"Booth 1"}, Families: []string{"white", "black"}, Times: [][]float64{{0, 5}, {30, 0}}}, {Time: new(10.0)}},
			Jobs: []shop.Job{
				{ID: "Door", Duration: each{45}, Due: 960, DueAt: "2027-01-13", Weight: 2, Family: "white", Notes: []shop.Note{{Name: "Customer", Text: "Acme"}}},
				{ID: "Gate", Duration: each{30, shop.Forbidden()}, Release: 15, Due: shop.Forbidden(), Weight: 1, Family: "black",
					Pin: &shop.Pin{Machine: "Booth 1", Start: &shop.Timestamp{Time: 200}}},
			},
		},
		"job-shop": {Machines: []shop.Machine{{ID: "Saw"}, {ID: "Mill 1", Group: "Mill"}, {ID: "Mill 2", Group: "Mill"}}, Jobs: []shop.Job{
			{ID: "Legs", Due: shop.Forbidden(), Weight: 1, Steps: []shop.Step{
				{Duration: each{3, shop.Forbidden(), shop.Forbidden()}, Pin: &shop.Pin{Machine: "Saw"}}, {Duration: each{shop.Forbidden(), 4, 4}},
			}},
			{ID: "Table", Due: -2, Weight: 1, After: []string{"Legs"}, Steps: []shop.Step{{ID: "Finish", Duration: each{6, 4, 5}}}},
		}},
	}
	for _, schema := range shop.Schemas() {
		t.Run(schema.Problem, func(t *testing.T) {
			data, want := fixture(t, schema.Problem), wanted[schema.Problem]
			want.Problem = schema.Problem
			var got shop.Instance
			if err := json.Unmarshal(data, &got); err != nil || !reflect.DeepEqual(got, want) {
				t.Fatalf("read %+v, %v; want %+v", got, err, want)
			}
			written := strings.Replace(encode(t, &got), `, "time_basis": "working"`, "", 1)
			if written != string(bytes.TrimSpace(data)) {
				t.Errorf("wrote\n%s\nwant\n%s", written, data)
			}
		})
	}
}

func TestEquivalentJSONFormsParseEqually(t *testing.T) {
	plain := instance(justInTime, "", dueJob)
	for name, pair := range map[string][2]string{
		"defaults": {plain, instance(justInTime, `"format": 1, "machines": [{"id": "M1"}], "idle": false`,
			dueJob+`, "id": "J1", "early_weight": 1, "late_weight": 1`)},
		"null for absent":          {plain, instance(justInTime, `"name": null, "machines": null`, dueJob+`, "id": null, "late_weight": null`)},
		"byte-order mark and CRLF": {plain, "\ufeff\r\n" + strings.ReplaceAll(plain, " ", "\r\n\t")},
		"exponents and escapes":    {plain, instance(justInTime, `"format": 1.0`, `"duration": 0.2e1, "\u0064ue": 30E-1`)},
		"negative zero":            {instance(justInTime, "", `"duration": -0.0, "due": 0`), instance(justInTime, "", `"duration": 0, "due": 0`)},
		"a number as an id":        {instance(justInTime, "", dueJob+`, "id": 17`), instance(justInTime, "", dueJob+`, "id": "17"`)},
		"punctuation in an id":     {instance(justInTime, "", `"id": "],:\\", `+dueJob), instance(justInTime, "", dueJob+`, "id": "\u005d\u002c\u003a\u005c"`)},
		"machines from the lists":  {instance("flow-shop", `"due": 1`, `"duration": [1, 2]`), instance("flow-shop", `"due": 1, "machines": 2`, `"duration": [1, 2]`)},
		"a list of one":            {instance("deterioration", "", `"duration": [2], "wear": [0.1]`), instance("deterioration", "", wearJob)},
		"by factory or by machine": {instance("factories", twoPlants, `"duration": [1, 2]`), instance("factories", twoPlants, `"duration": [1, 1, 2]`)},
	} {
		if a, b := encode(t, parse(t, pair[0], nil)), encode(t, parse(t, pair[1], nil)); a != b {
			t.Errorf("%s:\n%s\ndiffers from\n%s", name, a, b)
		}
	}
}

func TestCloneSharesNothing(t *testing.T) {
	in := parse(t, string(fixture(t, "deterioration")), nil)
	before, clone := encode(t, in), in.Clone()
	if !reflect.DeepEqual(in, clone) {
		t.Fatalf("the clone is %+v", clone)
	}
	*clone.Machines[0].Maintenance, clone.Machines[1].ID, clone.Jobs[0].ID = 9, "x", "y"
	clone.Jobs[0].Duration[0], clone.Jobs[0].Wear[0], clone.Jobs[1].Slowdown[0] = 1, 0.5, 3
	if after := encode(t, in); after != before {
		t.Errorf("changing the clone left the original as %s", after)
	}
}

func FuzzParseInstance(f *testing.F) {
	for _, schema := range shop.Schemas() {
		f.Add(fixture(f, schema.Problem))
	}
	f.Add([]byte(instance("factories", twoPlants, `"duration": [1, 2, null]`, `"duration": null`)))
	for _, test := range errorCases() {
		f.Add([]byte(test.json))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		in, err := shop.ParseInstance(data, nil)
		if err != nil {
			assertError(t, err, "")
			return
		}
		if again := parse(t, encode(t, in), nil); !reflect.DeepEqual(in.WithStatedTimeBasis(), again) {
			t.Errorf("%+v came back as %+v", in, again)
		}
	})
}
