package formats_test

import (
	"bytes"
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

const orderBook = `Open orders
Machines: 2
Order,Customer,Qty,Cycle time (min),Due (h)
A,Retail,120,3,8
B,Trade,60,1,4
Week total,,180,,
C,Retail,10,6,9
`

func mustRead(t *testing.T, text string, options formats.Options) *formats.Document {
	t.Helper()
	got, err := formats.Read([]byte(text), options)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return got
}

func TestTheReadingAccountsForEveryRowAndColumn(t *testing.T) {
	got := mustRead(t, orderBook, formats.Options{})
	want := []string{
		`Problem: earliness-tardiness, since the table has "Due (h)"`,
		"Jobs: 3, in lines 4 to 7; times count minutes",
		`Fields: "Order" is id; "Qty" is quantity; "Cycle time (min)" is unit_time, in minutes; "Due (h)" is due, in hours`,
		"Settings: machines is 2 (line 2)",
		`Notes: "Customer"`,
		"Left out: line 1 (title); line 6 (total)",
	}
	if lines := got.Reading.Lines(); !slices.Equal(lines, want) {
		t.Errorf("got %q", lines)
	}
	const rows = `"header":{"first":3,"last":3},"rows":[{"first":4,"last":5},{"first":7,"last":7}],"left_out":[{"first":6,"last":6,"why":"total","label":"Week total"}]`
	if text, err := json.Marshal(got.Reading); err != nil || !strings.Contains(string(text), rows) {
		t.Errorf("got %s, %v", text, err)
	}
	if job := got.Instance.Jobs[1]; job.Duration[0] != 60 || job.Due != 240 || !slices.Equal(job.Notes, []shop.Note{{Name: "Customer", Text: "Trade"}, {Name: "Qty", Text: "60"}}) {
		t.Errorf("got %+v", job)
	}
}

func TestCorrectionsOverruleTheReading(t *testing.T) {
	rows := func(first, last int) []reading.Span { return []reading.Span{{First: first, Last: last}} }
	for _, c := range []struct {
		text  string
		fixed reading.Corrections
		want  string
	}{
		{"id,duration\nA,1\nTotal,1\nB,2\n", reading.Corrections{Keep: rows(3, 3), Skip: rows(4, 9)}, `[{"id":"A","duration":1},{"id":"Total","duration":1}]`},
		{"id,duration\nWhat,Takes\nA,1\n", reading.Corrections{Header: 2, Columns: map[int]reading.Role{2: {Field: "duration"}}}, `[{"id":"A","duration":1}]`},
		{"What,A\nTakes,1\n", reading.Corrections{Layout: reading.Across, Columns: map[int]reading.Role{2: {Field: "duration"}}}, `[{"id":"A","duration":1}]`},
		{"id,duration (min),release\nA,1,2\n", reading.Corrections{Columns: map[int]reading.Role{3: {Unit: "hours"}}}, `[{"id":"A","duration":1,"release":120}]`},
		{"id,duration,release\nA,1,46398\n", reading.Corrections{Columns: map[int]reading.Role{3: {Unit: reading.Number}}}, `[{"id":"A","duration":1,"release":46398}]`},
		{"id,duration,due\nA,1,2\n", reading.Corrections{Columns: map[int]reading.Role{3: {Field: reading.Note}}}, `[{"id":"A","duration":1,"notes":{"due":"2"}}]`},
	} {
		if got := asJSON(mustRead(t, c.text, formats.Options{Corrections: c.fixed}).Instance); !strings.Contains(got, c.want) {
			t.Errorf("%q: got %s", c.text, got)
		}
	}
}

// The page shows a reading, and sends it back with one change.
func TestAReadingGivenAsCorrectionsChangesNothing(t *testing.T) {
	for _, k := range slices.Concat(shapes, values, routings) {
		for _, table := range k.tables {
			text, words, _ := strings.Cut(table, "\n with ")
			options := with(words)
			first := mustRead(t, text, options)
			options.Corrections = reading.Corrections{Layout: first.Reading.Layout, Columns: map[int]reading.Role{}, Keep: first.Reading.Rows}
			for _, c := range first.Reading.Columns {
				options.Corrections.Columns[c.Place] = c.Role
			}
			options.Overrides["problem"] = first.Reading.Problem
			if again, err := formats.Read([]byte(text), options); err != nil {
				t.Errorf("%q: %v", table, err)
			} else if !reflect.DeepEqual(again.Instance, first.Instance) {
				t.Errorf("%q:\n got %s\nwant %s", table, asJSON(again.Instance), asJSON(first.Instance))
			}
		}
	}
}

func TestAWorksheetIsReadAsItsUserSeesIt(t *testing.T) {
	sheet := formats.Sheet{
		Rows: [][]string{
			{"id", "duration", "Old duration", "due"}, {"A", "1.200", "9", "1.234"}, {"B", "3", "9", "3"}, {"C", "2,5", "9", "4"}, {"Total", "#UNCALCULATED!"},
		},
		HiddenRows: []int{3}, HiddenColumns: []int{3, 4}, Typed: [][2]int{{2, 2}},
	}
	options := formats.Options{Workbook: func([]byte) ([]formats.Sheet, error) { return []formats.Sheet{sheet}, nil }}
	got := mustRead(t, "PK\x03\x04xl/", options)
	const want = `[{"id":"A","duration":1200,"due":1.234,"early_weight":1,"late_weight":1},{"id":"C","duration":2.5,`
	if text := asJSON(got.Instance); !strings.Contains(text, want) || strings.Count(strings.Join(got.Warnings, "\n"), " hidden") < 3 {
		t.Errorf("got %s with %q", text, got.Warnings)
	}
	options.Corrections.Hidden = true
	if got := mustRead(t, "PK\x03\x04xl/", options); len(got.Instance.Jobs) != 3 {
		t.Errorf("got %s", asJSON(got.Instance))
	}
	sheet.Rows[1][1] = "#UNCALCULATED!"
	if _, err := formats.Read([]byte("PK\x03\x04xl/"), options); err == nil || !strings.Contains(err.Error(), "line 2: duration") || !strings.Contains(err.Error(), "formula") {
		t.Errorf("got %v", err)
	}
}

func TestAFaultAcrossThePageHasItsPlace(t *testing.T) {
	_, err := formats.Read([]byte("Job,A,B\nDuration,4,3\nDue,6,soon\n"), formats.Options{})
	if err == nil || !strings.HasPrefix(err.Error(), "line 3, column 3: due:") {
		t.Errorf("got %v", err)
	}
}

func TestAScheduleShowsStepsDatesAndNotes(t *testing.T) {
	in := mustRead(t, "id,operation,machine,duration,start\nA,Cut,Saw,3,=now\nA,Sand,Saw,1,later\n", with("begin=2027-01-11T08:00")).Instance
	var text bytes.Buffer
	err := formats.WriteSchedule(&text, in, &shop.Result{Operations: []shop.Operation{{Kind: shop.KindSetup, Job: "A", Machine: "Saw", Step: 2, Start: 3, End: 3.5}}})
	const want = "kind,job,machine,start,end,batch,step,step_name,start_at,end_at,note start\nsetup,A,Saw,3,3.5,,2,Sand,2027-01-11T11:00,2027-01-11T11:30,later\n"
	if err != nil || text.String() != want {
		t.Errorf("got %q, %v", &text, err)
	}
}
