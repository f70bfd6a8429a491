package state

import (
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/ui/internal/host"
	"github.com/escala-sched/escala/ui/internal/host/hosttest"
)

// The reader cannot tell what "Zed" holds, nor which end of "Priority" comes first.
const (
	ambiguousExport = "Order,Duration,Zed,Priority\nA,2,2027-01-12,1\nB,3,2027-01-13,2\n"
	nextExport      = "Priority,Order,Zed,Duration\n2,C,2027-01-19,4\n1,D,2027-01-20,5\n"
)

// answerColumn gives role to the column with header, which must be in question.
func (r *fixture) answerColumn(t *testing.T, header, role string) {
	t.Helper()
	for _, question := range r.Importer.Questions {
		index := slices.IndexFunc(question.Answers, func(answer reading.Answer) bool { return answer.Role == role })
		if question.Header == header && index >= 0 {
			r.Importer.AnswerQuestion(question, index)
			return
		}
	}
	t.Fatalf("no question offers %s for %s: %+v (%v)", role, header, r.Importer.Questions, r.Importer.Fault)
}

func (r *fixture) answerAmbiguousExport(t *testing.T) {
	t.Helper()
	r.pick(ambiguousExport)
	if len(r.Importer.OpenQuestions()) != 2 {
		t.Fatalf("got %v, want two questions at once", r.Importer.Fault)
	}
	r.answerColumn(t, "Priority", "weight")
	r.answerColumn(t, "Zed", "due")
	r.answerColumn(t, "Priority", reading.Rank)
	r.Importer.Set("begin", "2027-01-11T08:00")
}

// checkNextExport confirms the import of nextExport, which must have no question.
func (r *fixture) checkNextExport(t *testing.T) {
	t.Helper()
	r.Importer.Set("begin", "2027-01-18T08:00")
	r.wantImported(t, 2)
	jobs := r.Document.Instance.Jobs
	if jobs[0].ID != "C" || jobs[0].DueAt != "2027-01-19" || jobs[0].Weight >= jobs[1].Weight {
		t.Errorf("got %+v", jobs)
	}
}

func TestAnswersAreRememberedWhateverTheOrderOfColumns(t *testing.T) {
	storage := &hosttest.Storage{}
	r := newTab(storage)
	r.answerAmbiguousExport(t)
	r.wantImported(t, 2)
	for _, stored := range []string{storage.Items[memoryKey], storedFixture(t, "corrections-v2.json")} {
		r = newTab(&hosttest.Storage{Items: map[string]string{memoryKey: stored}})
		r.pick(nextExport)
		r.checkNextExport(t)
	}
}

func TestASavedMappingGivesAnotherBrowserTheSameReading(t *testing.T) {
	r := newFixture()
	r.answerAmbiguousExport(t)
	r.Importer.SaveMapping()
	mapping := string(r.files.Saved["jobs.mapping.json"])

	r = newFixture()
	r.files.Drop([]host.File{textFile("mapping.json", mapping)})
	if !r.Notice.Failure || r.Screen != Workbench {
		t.Errorf("a mapping alone gave %+v", r.Notice)
	}
	r.files.Drop([]host.File{textFile("mapping.json", mapping), textFile("next.csv", nextExport)})
	r.checkNextExport(t)

	r = newFixture()
	r.pick(nextExport)
	r.files.Content = mapping
	r.Importer.PickMapping()
	r.files.Finish()
	r.checkNextExport(t)
}

func TestAllInvalidCellsShowAtOnceAndAnswersSurviveTheCorrectedFile(t *testing.T) {
	const table = "Order,Duration,Due,Priority\nA,2,5,1\nB,soon,6,2\nC,3,7,1\nD,long,8,2\n"
	r := newFixture()
	r.pick(table)
	r.answerColumn(t, "Priority", reading.Rank)
	if len(r.Importer.InvalidCells()) != 2 || strings.Count(r.previewed(), "!") != 2 {
		t.Fatalf("got %v in %s", r.Importer.Fault, r.previewed())
	}
	r.pick(strings.NewReplacer("soon", "1", "long", "4").Replace(table))
	r.wantImported(t, 4)
}
