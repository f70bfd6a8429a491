package state

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/ui/internal/drafts"
	"github.com/escala-sched/escala/ui/internal/host"
)

const (
	oven     = "id,duration,size\nA,2,3\nB,4,5\n"
	workbook = "PK\x03\x04xl/"
)

func (r *fixture) wantFaultAt(t *testing.T, option string) {
	t.Helper()
	if r.Importer.Confirm(); r.Screen != ImportScreen || r.Importer.Fault == nil || r.Importer.FaultAt() != option {
		t.Fatalf("got %v at %q on the %s screen, want a fault at %q", r.Importer.Fault, r.Importer.FaultAt(), r.Screen, option)
	}
}

func (r *fixture) wantImported(t *testing.T, jobs int) {
	t.Helper()
	if r.Importer.Confirm(); r.Screen != Workbench || len(r.Document.Instance.Jobs) != jobs {
		t.Fatalf("got %v, %+v and %d jobs, want %d", r.Importer.Fault, r.Notice, len(r.Document.Instance.Jobs), jobs)
	}
}

func textFile(name, content string) host.File {
	return host.File{Name: name, Read: func(done func([]byte, error)) { done([]byte(content), nil) }}
}

func TestATableOpensOnlyOnceItIsConfirmed(t *testing.T) {
	r := newFixture()
	before := r.Document.Instance
	r.Show(GalleryScreen)
	r.pick(oven)
	r.wantFaultAt(t, "capacity")
	r.Importer.Set("capacity", "8")
	if r.Importer.Cancel(); r.Screen != GalleryScreen || r.Document.Instance != before {
		t.Fatalf("cancelling led to the %s screen and %q", r.Screen, r.Document.Title)
	}
	r.pick(oven)
	r.Importer.Set("capacity", "8")
	if r.wantImported(t, 2); r.Document.Instance.Capacity != 8 || !r.Solver.Run.Active() {
		t.Errorf("got %+v in %+v", r.Document.Instance, r.Solver.Run)
	}
}

func TestEachDoubtIsSettledAtItsControl(t *testing.T) {
	r := newFixture()
	r.pick("id\tduration\tZeit\nA\t1,234\t9\n")
	r.Importer.MapColumn(2, "due")
	r.Importer.Set(ProblemOption, "earliness-tardiness")
	r.wantFaultAt(t, DecimalOption)
	r.Importer.Set(DecimalOption, "comma")
	r.wantImported(t, 1)
	if job := r.Document.Instance.Jobs[0]; job.Duration[0] != 1.234 || job.Due != 9 {
		t.Errorf("got %+v", job)
	}
}

func TestEveryOptionOfABenchmarkHasAControl(t *testing.T) {
	for _, benchmark := range formats.Benchmarks() {
		var options []string
		for _, control := range (&Import{Survey: formats.Survey{Format: benchmark.Name}}).ShopControls() {
			options = append(options, control.Option)
		}
		if benchmark.Title == "" || len(options) == 0 || !reflect.DeepEqual(options, benchmark.Options) {
			t.Errorf("%+v has controls for %q", benchmark, options)
		}
	}
}

func TestALongTableIsReadWholeOnlyAtTheEnd(t *testing.T) {
	var table strings.Builder
	table.WriteString("id,duration,due\n")
	for j := range 10_000 {
		fmt.Fprintf(&table, "J%d,3,%d\n", j, j)
	}
	r := newFixture()
	r.pick(table.String() + "last,-1,0\n")
	if r.Importer.Set("machines", "2"); !r.Importer.Partial || r.Importer.Fault != nil || r.Importer.Busy {
		t.Fatalf("the head left %v", r.Importer.Fault)
	}
	r.wantFaultAt(t, "")
	r.pick(table.String())
	r.wantImported(t, 10_000)
}

func TestALongPasteSaysThatItIsBeingRead(t *testing.T) {
	var cells strings.Builder
	for j := range 10_000 {
		fmt.Fprintf(&cells, "J%d\t3\t%d\n", j, j)
	}
	r := newFixture()
	r.Importer.ImportCells(cells.String())
	if r.Importer.ConfirmSoon(); !r.Importer.Busy || r.Screen != ImportScreen {
		t.Fatalf("got %v on the %s screen", r.Importer.Fault, r.Screen)
	}
	if r.workers.Ring(); len(r.Document.Instance.Jobs) != 10_000 || r.Document.Instance.Jobs[9999].Due != 9999 {
		t.Errorf("got %v and %d jobs", r.Importer.Fault, len(r.Document.Instance.Jobs))
	}
}

func TestAWorkbookWaitsForItsSheets(t *testing.T) {
	r := newFixture()
	header := []string{"duration", "due"}
	r.books.Sheets = []formats.Sheet{{Name: "May", Rows: [][]string{header, {"1", "2"}}}, {Name: "June", Rows: [][]string{header, {"1", "2"}, {"3", "4"}}}}
	r.pick(workbook)
	r.Importer.Cancel()
	if r.books.Finish(); r.Screen != Workbench {
		t.Fatal("a cancelled workbook came back")
	}
	r.pick(workbook)
	r.Importer.Confirm()
	r.books.Finish()
	r.Importer.Set(IndexOption, "2")
	r.wantImported(t, 2)
}

func TestTwoFilesComeTogetherOrInTurn(t *testing.T) {
	const durations, sizes = "1:7\n2:8\n", "1:2\n2:3\n"
	for _, give := range []func(*fixture){
		func(r *fixture) {
			r.files.Drop([]host.File{textFile("size_1.txt", sizes), textFile("processing_1.txt", durations)})
		},
		func(r *fixture) {
			r.pick(sizes)
			r.wantFaultAt(t, CompanionOption)
			r.files.Content = durations
			r.Importer.PickCompanion()
			r.files.Finish()
			r.Importer.SwapFiles()
		},
	} {
		r := newFixture()
		give(r)
		r.Importer.Set("capacity", "5")
		if r.wantImported(t, 2); r.Document.Instance.Jobs[1].Size != 3 {
			t.Errorf("got %+v", r.Document.Instance.Jobs)
		}
	}
}

func TestPastedJobsKeepTheShopAndCanBeUndone(t *testing.T) {
	r := newFixture()
	for _, problem := range r.Problems {
		for k := range problem.Samples {
			r.Gallery.OpenSample(SampleID(problem, k))
			before, title := r.Document.Instance, r.Document.Title
			var table strings.Builder
			if _, err := formats.WriteTable(&table, firstJobs(before, 2)); err != nil {
				t.Fatal(err)
			}
			r.Importer.ImportCells(table.String())
			r.wantImported(t, 2)
			want := firstJobs(before, 2).Clone()
			for _, job := range want.Jobs {
				for i := range job.Steps {
					job.Steps[i].Key = strconv.Itoa(i + 1) // the table's step numbers are operation numbers
				}
			}
			if want.Name = title; !reflect.DeepEqual(r.Document.Instance, want) {
				t.Errorf("%s: got %+v, want %+v", title, r.Document.Instance, want)
			}
			if r.Document.Undo(); r.Document.Instance != before {
				t.Errorf("%s: undo did not bring back the jobs", title)
			}
		}
	}
}

func TestPastingTheGridsOwnCellsKeepsStepKeys(t *testing.T) {
	for _, keys := range [][2]string{{"", ""}, {"10", "20"}} {
		r := newFixture()
		r.pick(fmt.Sprintf(`{"problem": "job-shop", "machines": [{"id": "Saw"}, {"id": "Mill"}], "jobs": [
			{"id": "A", "steps": [{"key": %q, "duration": {"Saw": 1}}, {"key": %q, "duration": {"Mill": 2}}]}]}`,
			keys[0], keys[1]))
		draft := r.Editor.Draft
		var cells strings.Builder
		for row := range draft.Rows() {
			texts := make([]string, len(draft.Columns))
			for column := range texts {
				texts[column] = draft.Text(drafts.Place{Part: drafts.Cell, Row: row, Column: column})
			}
			cells.WriteString(strings.Join(texts, "\t") + "\n")
		}
		r.Editor.MoveCursor(0, 0)
		r.Importer.PasteIntoGrid(cells.String())
		if r.Screen == ImportScreen {
			r.wantImported(t, 1)
		}
		steps := r.Document.Instance.Jobs[0].Steps
		if len(steps) != 2 || [2]string{steps[0].Key, steps[1].Key} != keys || r.Editor.fault() != nil {
			t.Errorf("pasting %q gave %+v, expected the keys %q", cells.String(), steps, keys)
		}
	}
}

func TestAPastedRouteBringsItsOwnMachines(t *testing.T) {
	r := newFixture()
	r.pick(`{"problem": "flow-shop", "machines": 2, "due": 9, "jobs": [{"duration": [1, 2]}]}`)
	r.Importer.ImportCells("Job\tCut\tSew\tPack\nX\t1\t2\t3")
	if r.wantImported(t, 1); r.Document.Instance.Machines[2].ID != "Pack" || r.Document.Instance.Due != 9 {
		t.Errorf("got %+v", r.Document.Instance)
	}
}

func TestPastedTextStaysUntilItHasBecomeJobs(t *testing.T) {
	const cells = "A\t1\t2"
	r := newFixture()
	r.Editor.Replacing = true
	r.Importer.ImportCells(cells)
	if r.Importer.Cancel(); r.Importer.Pasted != cells || !r.Editor.Replacing || !r.visit.Hide() {
		t.Fatalf("cancelling left %q", r.Importer.Pasted)
	}
	r.Importer.ImportCells(r.Importer.Pasted)
	if r.wantImported(t, 1); r.Importer.Pasted != "" || r.Editor.Replacing || r.visit.Hide() {
		t.Errorf("confirming left %q", r.Importer.Pasted)
	}
}
