package formats_test

import (
	"encoding/binary"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/shop"
)

// with makes options of words such as "capacity=10", "decimal=comma" and "@Weight=size". A tilde stands for a space.
func with(words string) formats.Options {
	options := formats.Options{Overrides: shop.Overrides{}, Columns: map[string]string{}}
	for word := range strings.FieldsSeq(words) {
		switch name, value, _ := strings.Cut(strings.ReplaceAll(word, "~", " "), "="); {
		case name == "decimal":
			options.Decimal = value
		case name == "from":
			options.From = value
		case name == "dates":
			options.Dates = value
		case name[0] == '@':
			options.Columns[name[1:]] = value
		default:
			options.Overrides[name] = value
		}
	}
	return options
}

const (
	dueJobs   = `{"problem":"earliness-tardiness","jobs":[{"id":"007","duration":1.5,"due":1200},{"id":"Pé","duration":2,"due":4}]}`
	ovenJobs  = `{"problem":"batch","capacity":10,"jobs":[{"duration":1.234,"size":4},{"duration":7,"size":5,"release":2}]}`
	wornJobs  = `{"problem":"deterioration","jobs":[{"duration":[3,4],"wear":[0.05,0.07]}]}`
	flowJobs  = `{"problem":"flow-shop","due":9,"machines":[{"id":"C"},{"id":"D"}],"jobs":[{"duration":[3,4]},{"duration":[1,2]}]}`
	plantJobs = `{"problem":"factories","factories":[{"id":"F1","machines":2},{"id":"F2","machines":1}],"jobs":[{"duration":[5,5,7]},{"duration":[null,null,6]}]}`
)

var goodTables = []struct{ text, options, want, warning string }{
	{"id,duration,due\n007,1.5,1200\nPé,2,4", "", dueJobs, ""},
	{"\ufeffsep=;\r\nTarefa;Duração (h);Prazo [horas]\r\n007;1,5;1200\r\nPé;2;4\r\n;;\r\n", "", dueJobs, ""},
	{"Tarefa;Duração;Prazo\r007;1,5;1200\rPé;2;4\r", "", dueJobs, ""},
	{asUTF16("\ufeffJob\tp_j\td_j\n007\t1.5\t1,200\nPé\t2\t4\n", binary.LittleEndian), "", dueJobs, `"1,200" was read as 1200`},
	{"Jobs, week 12, plant A, rev 3\n\n; JOB ID ;;Processing Time;dueDate\n\n;007 ;; 1,5;1 200\n;Pé;;2;4\n", "", dueJobs, ""},
	{"id|duration|due\n|min|min\n=\"007\"|1.5 min|1.2E+03\nPé|2|4\nTotal:|3.5|\n", "", dueJobs, `line 5 ("Total:")`},
	{"id,name,duration,due,Setup time\n007,a,1,1200,0.5\nPé,b,2,4,\n,,3,,\n", "", dueJobs, `"name" was kept as a note`},
	{"```csv\nid,duration,due\n-,h,h\n007,１．５,1200\nPé,2,4\n```\n", "", dueJobs, "line 3 was read as the columns' units"},
	{"| id | duration | due |\n|---|--:|--:|\n| 007 | 1.5 | 1200 |\n| Pé | 2 | 4 |\n", "", dueJobs, "line 2"},
	{"Thing,duration,due\nA,1,2\n", "", `{"problem":"earliness-tardiness","jobs":[{"id":"A","duration":1,"due":2}]}`, "taken for the jobs' ids"},
	{"007;1,5;1.200\nPé;2;4\n", "decimal=comma @#1=id @#2=duration @#3=due", dueJobs, ""},
	{"duration,size,release\n1.234,4,0\n7,5,2\n", "capacity=10", ovenJobs, ""},
	{"p;Weight (kg);r\n1,234;4;\n7;5;2\n", "capacity=10 decimal=comma @#2=size", ovenJobs, "were read as 0"},
	{"Capacity,10\nduration,size,release\n1.234,4,0\n7,5,2\n", "", ovenJobs, "sets capacity to 10"},
	{"duration M1,duration M2,wear m2,wear m1\n3,4,7%,5 %\n", "", wornJobs, ""},
	{"p1,p_2,Desgaste M1 (%),M2 wear [%]\n3,4,5,7\n", "", wornJobs, ""},
	{"Job,C,D,Total\nJ1,3,4,7\nJ2,1,2,3\n", "due=9", flowJobs, `"Total" was kept as a note`},
	{"Job,Time (C),D time (min),due\nJ1,3,4,9\nJ2,1,2,9\n", "", flowJobs, ""},
	{"id,F1/M2,F2/M1,f1/m1\nJ1,5,7,5\nJ2,,6,-\n", "", plantJobs, ""},
	{"id,F1,F2\nJ1,5,7\nJ2,n/a,6\n", "machines=2,1", plantJobs, ""},
}

func TestTablesReadAsPeopleSaveThem(t *testing.T) {
	for _, c := range goodTables {
		want, err := shop.ParseInstance([]byte(c.want), nil)
		if err != nil {
			t.Fatal(err)
		}
		got, err := formats.Read([]byte(c.text), with(c.options))
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
			continue
		}
		warnings := strings.Join(slices.DeleteFunc(got.Warnings, isAboutADefault), "\n")
		if !reflect.DeepEqual(withoutNotes(got.Instance), want) || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%q: got %+v, with warnings %q", c.text, got.Instance, warnings)
		}
	}
}

// withoutNotes also removes the keys of steps, which do not affect a schedule either.
func withoutNotes(in *shop.Instance) *shop.Instance {
	in = in.Clone()
	for j := range in.Jobs {
		in.Jobs[j].Notes = nil
		for i := range in.Jobs[j].Steps {
			step := &in.Jobs[j].Steps[i]
			step.Notes, step.Key = nil, ""
		}
	}
	return in
}

func isAboutADefault(warning string) bool {
	return strings.HasPrefix(warning, "no column holds") || strings.Contains(warning, "is not set, so")
}

func TestWhatIsLeftOutOrAssumedIsNamed(t *testing.T) {
	const rest = "machines=2 idle=true"
	for _, c := range []struct {
		text, options string
		want          []string
	}{
		{"id,duration,size,Drawing,\nA,9,4,D-17,x1\n", "capacity=10", []string{`the columns "Drawing" and #5 were kept as notes`, "machines is not set, so there is one"}},
		{"id,duration,size,Drawing\nA,9,4,D-17\n", "machines=2 capacity=10 @Drawing=ignore", nil},
		{"id,duration,due,tardiness penalty\nA,4,6,2\n", rest, []string{"no column holds early_weight (the cost of each unit of time early), so it is 1 for every job"}},
		{"id,duration,due,early,late\nA,4,6,2,1\n", "machines=2", []string{"idle (whether a machine may stand idle before a job) is not set, so it is false"}},
		{"id,duration,family\nA,4,Red\nB,1,red\n", "machines=1 objective=setup", []string{`"Red" and "red" were read as two families`}},
		{"Week plan\nRevision,3\nid,duration,due,early,late\nA,4,6,2,1\n", rest, []string{`line 2 ("Revision, 3"), above the header, was ignored`}},
	} {
		if got, err := formats.Read([]byte(c.text), with(c.options)); err != nil || !slices.Equal(got.Warnings, c.want) {
			t.Errorf("%q: got %+v, %v", c.text, got, err)
		}
	}
}

func TestEveryIgnoredColumnOfManyIsNamed(t *testing.T) {
	header, row := "id,duration,due", "A,1,2"
	for i := range 45 {
		header, row = header+fmt.Sprintf(",Extra %d", i), row+",text"
	}
	got, err := formats.Read([]byte(header+"\n"+row), formats.Options{})
	if err != nil || strings.Count(strings.Join(got.Warnings, " "), `"Extra `) != 45 {
		t.Errorf("got %+v, %v", got, err)
	}
}

var badTables = []struct{ text, options, field, want string }{
	{"id;duration;due\nA;1,234;5\n", "", "decimal", `line 2: decimal: "1,234" under "duration" is ambiguous: set decimal to point if it means 1234`},
	{"id\tduration\tdue\nA\t1.234\t5\n", "", "decimal", "comma if it means 1234"},
	{"id,duration,due\nA,\"1,234\",5\n", "", "decimal", "ambiguous"},
	{"id;duration;due\nA;1,5;2.5\nB;1.234;2\n", "", "decimal", "ambiguous"},
	{"id;duration;due\nA;1.5;5\n", "decimal=comma", "decimal", "does not fit a decimal comma"},
	{"id,duration,due\nA,1,5\n", "decimal=dot", "decimal", "point or comma"},
	{"id,duration,due,weight\nA,1,5,2\n", "idle=true", "columns", `"weight" could be early_weight, late_weight or`},
	{"id,duration,size,relaese\nA,9,4,20\n", "capacity=10", "columns", `"relaese" may hold release`},
	{"id,duration,due,prazo\nA,1,5,2\n", "", "columns", "could both be due"},
	{"id,duration,due\nA,1,5\n", "@when=due", "columns", `no column is headed "when"`},
	{"id,duration,due\nA,1,5\n", "problem=batch", "columns", "needs a column for size"},
	{"duration M1,duration M2,wear M1\n1,2,0\n", "", "columns", `no column "wear M2"`},
	{"A,1,5\nB,2,6\n", "", "columns", "no row reads as a header"},
	{"7 1 5\n8 2 6\n", "", "from", "(json, table, xlsx, tanaka"},
	{"id,duration,due\nA,1,2026-12-31\n", "", "begin", "is a date"},
	{"id;duration;due\nA;31.12.2026;1\n", "", "duration", "calendar date"},
	{"id,duration,due\nA,about 3,5\n", "", "duration", "is not a number"},
	{"id,duration,due\nPé,1,5\nP\xe3o,1,5\n", "", "encoding", "line 3 is not valid UTF-8"},
	{"id,duration,due\n\xd1\xf2\xe0\xed\xee\xea,1,5\n", "", "encoding", "save the file as UTF-8"},
	{"id,Cut,Sew\n", "", "", "has no jobs"},
	{"id,duration,due\nA,1:75,5\n", "", "duration", "is not a number or a time"},
	{"id,duration (min),due (weeks)\nA,1,5\n", "", "due", "units differ"},
	{"id,duration,due\nA,1 h,5\nB,5 min,5\nC,2,5\n", "", "unit", "name no unit"},
	{"id,Cut,Sew\nA,1,5\n", "", "problem", "flow-shop, factories, parallel or job-shop"},
	{"id,duration,size,due\nA,1,5,2\n", "", "problem", "batch or earliness-tardiness"},
	{"id,p,d\nA,1,0.05\n", "", "problem", "deterioration or earliness-tardiness"},
	{"id,duration,size\nA,1,5\n", "", "capacity", "is missing"},
	{"id,Cut,Sew,due\nA,1,5,9\nB,1,5,8\n", "problem=flow-shop", "due", "one for all jobs"},
	{"id,Cut,Sew,due\nA,1,5,9\nB,1,5,8\n", "", "problem", "flow-shop, parallel or job-shop"},
	{"id,duration,due\nA,,5\n", "", "duration", "is empty"},
	{"id,duration,due\n\"A\nB\",1,5\n\nC,-1,5\n", "", "duration", `line 5: job "C": duration: must not be negative`},
	{"id,duration,due\nA,1,5,5\n", "", "", "the row has 4 cells"},
	{"id,duration,due\nA,1,5\n\"B,1,5\n", "", "", "line 3: a quotation mark"},
}

func TestTablesSayWhatIsInDoubt(t *testing.T) {
	for _, c := range badTables {
		_, err := formats.Read([]byte(c.text), with(c.options))
		if fault, ok := errors.AsType[*shop.Error](err); !ok || fault.Field != c.field || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %q about %q", c.text, err, c.want, c.field)
		}
	}
}

func TestInspectShowsWhatIsStillToSettle(t *testing.T) {
	got := formats.Inspect([]byte("Week 3\nJob,p,due,Weight,Note\nA,1,5,2,rush\nTotal,1\n"), with("idle=true"))
	if got.Reading.Columns[3].Field != "" || len(got.Lines) != 4 || got.Lines[3][0] != "Total" {
		t.Errorf("got %+v on %q", got.Reading, got.Lines)
	}
	if len(got.Questions) != 1 || got.Questions[0].Header != "Weight" {
		t.Errorf("got the questions %+v", got.Questions)
	}
	got.Reading, got.Lines, got.Questions = nil, nil, nil
	want := formats.Survey{
		Format: "table", Problem: "earliness-tardiness", Count: 1, Rows: [][]string{{"A", "1", "5", "2", "rush"}},
		Columns: []formats.Column{
			{Header: "Job", Holds: "id"}, {Header: "p", Holds: "duration"}, {Header: "due", Holds: "due"},
			{Header: "Weight"}, {Header: "Note", Holds: "note"},
		},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestAWorkbookOfSeveralTablesAsksWhich(t *testing.T) {
	table := [][]string{{}, {"", "id", "duration", "due"}, {"", "A", "1.234", "2,5"}}
	sheets := []formats.Sheet{{Name: "Notes", Rows: [][]string{{"Read me"}}}, {Name: "May", Rows: table}, {Name: "June", Rows: table}}
	data := []byte("PK\x03\x04xl/")
	options := formats.Options{Workbook: func([]byte) ([]formats.Sheet, error) { return sheets, nil }}
	if _, err := formats.Read(data, options); err == nil || !strings.Contains(err.Error(), `2 for "May", or 3 for "June"`) {
		t.Errorf("got %v", err)
	}
	if choices := formats.Inspect(data, options).Choices; len(choices) != 3 {
		t.Errorf("got %q", choices)
	}
	options.Index = 3
	if got, err := formats.Read(data, options); err != nil || got.Instance.Jobs[0].Duration[0] != 1.234 || got.Instance.Jobs[0].Due != 2.5 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestACodePageIsAskedForAndThenRead(t *testing.T) {
	data := []byte(strings.Replace(dueJobs, "é", "\xe9\x80", 1))
	questions := formats.Inspect(data, formats.Options{}).Questions
	if len(questions) != 1 {
		t.Fatalf("got the questions %+v, want one", questions)
	}
	options, _ := formats.Options{}.WithAnswer(questions[0].Answers[0])
	got, err := formats.Read(data, options)
	if err != nil || got.Instance.Jobs[1].ID != "Pé€" {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestEveryTemplateReadsWithoutAQuestion(t *testing.T) {
	for _, schema := range shop.Schemas() {
		text, err := formats.Template(schema.Problem)
		if err != nil {
			t.Fatal(err)
		}
		options := with("")
		for _, setting := range schema.Settings {
			if setting.Numeric() {
				options.Overrides[setting.Name] = "1"
			} else if setting.Choices != "" {
				options.Overrides[setting.Name] = strings.Fields(setting.Choices)[0]
			}
		}
		if !schema.Has(shop.Factories) && !schema.Has(shop.Steps) && !strings.Contains(string(text), "M1") {
			options.Overrides["machines"] = "1"
		}
		if got, err := formats.Read(text, options); err != nil || got.Instance.Problem != schema.Problem || got.Warnings != nil {
			t.Errorf("%s: got %+v, %v", schema.Problem, got, err)
		}
	}
}

func flowTable(jobs, machines int) []byte {
	var text []byte
	for k := range machines {
		text = fmt.Appendf(text, "M%d,", k+1)
	}
	return append(text, "\n"+strings.Repeat(strings.Repeat("17,", machines)+"\n", jobs)...)
}

func TestATablePastALimitIsRefused(t *testing.T) {
	for _, size := range [][2]int{{shop.MaxJobs + 1, 2}, {1, shop.MaxMachines + 1}, {5001, 1000}} {
		_, err := formats.Read(flowTable(size[0], size[1]), with("due=1"))
		if fault, ok := errors.AsType[*shop.Error](err); !ok || !fault.TooLarge {
			t.Errorf("%v: got %v", size, err)
		}
	}
}

func BenchmarkReadTable(b *testing.B) {
	for _, size := range [][2]int{{10_000, 50}, {100_000, 50}, {500, 10_000}, {200_000, 50}} {
		b.Run(fmt.Sprintf("%dx%d", size[0], size[1]), func(b *testing.B) {
			data := flowTable(size[0], size[1])
			b.ReportAllocs()
			for b.Loop() {
				if _, err := formats.Read(data, with("due=1")); (err != nil) != (size[0]*size[1] > shop.MaxCells) {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestMachinesOutOfOrderAreKeptWithAWarning(t *testing.T) {
	options := formats.Options{Overrides: shop.Overrides{"problem": "flow-shop", "due": "9"}}
	read, err := formats.Read([]byte("id,duration M2,duration M1\nA,1,2\n"), options)
	if err != nil || read.Instance.Machines[0].ID != "M2" || !strings.Contains(strings.Join(read.Warnings, "\n"), `"M2" comes before "M1"`) {
		t.Fatalf("got %+v, %v", read, err)
	}
}

func TestAnEndlessCellIsRefused(t *testing.T) {
	long := strings.Repeat("漢", 400_000)
	for _, text := range []string{long, "id,duration,due\n" + long + ",1,2\n", "id,duration,due\n\"a," + long + "\",1,2\n"} {
		_, err := formats.Read([]byte(text), formats.Options{})
		if fault, ok := errors.AsType[*shop.Error](err); !ok || !fault.TooLarge || !strings.Contains(fault.Reason, "a cell is longer") {
			t.Errorf("got %v", err)
		}
	}
}
