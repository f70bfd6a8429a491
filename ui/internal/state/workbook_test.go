package state

import (
	"bytes"
	"encoding/json"
	"os"
	"strings"
	"testing"

	planworkbook "github.com/escala-sched/escala/solvers/formats/workbook"
	"github.com/escala-sched/escala/solvers/formats/xlsx"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/host/hosttest"
)

// saveWorkbook returns the file that the page's workbook module would write.
func (r *fixture) saveWorkbook(t *testing.T) []byte {
	t.Helper()
	r.Exports.SaveWorkbook()
	plan := r.books.Written
	solved, _ := shop.ParseInstance(plan.Solved, nil)
	source, _ := shop.ParseInstance(plan.Source, nil) // nil unless it is a re-plan
	var result shop.Result
	if err := json.Unmarshal(plan.Result, &result); err != nil {
		t.Fatal(err)
	}
	var file bytes.Buffer
	options := planworkbook.Options{Source: source, Attachment: string(plan.Attachment)}
	if err := options.Write(&file, solved, &result); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// openWorkbook opens a file, after edit has changed its cells.
func (r *fixture) openWorkbook(t *testing.T, file []byte, edit *strings.Replacer) {
	t.Helper()
	sheets, err := xlsx.Sheets(file)
	if err != nil {
		t.Fatal(err)
	}
	for _, sheet := range sheets {
		for _, row := range sheet.Rows {
			for c := 0; edit != nil && c < len(row); c++ {
				row[c] = edit.Replace(row[c])
			}
		}
	}
	r.books.Sheets = sheets
	r.pick(string(file))
	r.books.Finish()
	if r.Screen != Workbench || r.Notice.Failure {
		t.Fatalf("got the screen %s and %+v", r.Screen, r.Notice)
	}
}

func TestAWorkbookOfEverySampleGivesBackTheDocument(t *testing.T) {
	from := newFixture()
	for _, problem := range from.Problems {
		for i := range problem.Samples {
			from.Gallery.OpenSample(SampleID(problem, i))
			from.moveFirst()
			from.Editor.Type(from.cellAt(0, "duration"), "soon")
			from.Document.best = Schedule{} // it is no part of the document
			to := newFixture()
			to.openWorkbook(t, from.saveWorkbook(t), nil)
			if got, want := to.onScreen(), from.onScreen(); got != want {
				t.Errorf("%s: got\n%s\nwant\n%s", from.Document.Title, got, want)
			}
		}
	}
}

func TestAWorkbookOfAReplanHasItsNowAndBaseline(t *testing.T) {
	from, to := planned(t, &hosttest.Storage{}, week), newFixture()
	from.replanWithoutA(t, "2027-01-11T13:00")
	to.openWorkbook(t, from.saveWorkbook(t), nil)
	if got, want := to.onScreen(), from.onScreen(); got != want || to.Solver.Run.Active() {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestEditsOfAWorkbookApplyToItsOwnShop(t *testing.T) {
	r := planned(t, &hosttest.Storage{}, week)
	r.replanWithoutA(t, "2027-01-11T13:00")
	before := r.onScreen()
	r.openWorkbook(t, r.saveWorkbook(t), strings.NewReplacer("08:00-16:00", "08:00-14:00"))
	if !r.Solver.Run.Active() {
		t.Fatalf("it is not planned again: %+v", r.Notice)
	}
	r.finish(t)
	d := r.Document
	if d.Instance.Calendar.Week != "Mon-Fri 08:00-14:00" || d.Now.Text != "2027-01-11T13:00" || !d.UpToDate() {
		t.Errorf("got %+v at %+v, want the shorter shifts", d.Instance.Calendar, d.Now)
	}
	r.wantEntries(t, 1)
	d.Undo()
	if r.onScreen() != before {
		t.Errorf("undo gave\n%s\nwant\n%s", r.onScreen(), before)
	}
}

func TestAWorkbookOfVersion1OpensOnItsPlanAndFreeze(t *testing.T) {
	file, err := os.ReadFile("../../../e2e/testdata/weekly/w2.plan.xlsx")
	if err != nil {
		t.Fatal(err)
	}
	r := newFixture()
	r.openWorkbook(t, file, nil)
	d := r.Document
	if d.Result.Objective != 16.5 || d.Now.Freeze != "2027-01-18T08:00" || len(d.Violations) > 0 || r.Solver.Busy() {
		t.Errorf("got the objective %g at %+v with %v", d.Result.Objective, d.Now, d.Violations)
	}
}
