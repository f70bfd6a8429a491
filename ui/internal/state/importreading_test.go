package state

import (
	"fmt"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/host/hosttest"
)

const export = "Open orders\n\nOrder,Run,Ship,Lot\nA,90,02/03/2027,7\nB,30,03/03/2027,8\nTotal,120,,\n"

func (r *fixture) previewed() string {
	_, rows := r.Importer.Preview()
	var texts []string
	for _, row := range rows {
		texts = append(texts, fmt.Sprintf("%d %s %s%s", row.Position, row.Role, strings.Join(row.Cells, "|"), map[bool]string{true: "!"}[row.Faulty]))
	}
	return strings.Join(texts, "; ")
}

func TestThePreviewTellsWhatEachRowWasTakenFor(t *testing.T) {
	for table, want := range map[string]string{
		"Open orders\n\nid,duration,due\nA,1,2\nB,x,4\nC,2,5\nTotal,3,\n": "1 title Open orders; 3 header id|duration|due; 4 job A|1|2; 5 job B|x|4!; 6 job C|2|5; 7 total Total|3|",
		"Job,A,B\nduration,1,3\ndue,2,4\n":                                "1 header Job|duration|due; 2 job A|1|2; 3 job B|3|4",
	} {
		r := newFixture()
		if r.pick(table); r.previewed() != want {
			t.Errorf("got %s (%v), want %s", r.previewed(), r.Importer.Fault, want)
		}
	}
}

func TestARowIsTakenOrLeftOut(t *testing.T) {
	r := newFixture()
	r.pick("id,duration,due\nA,1,2\nB,3,4\nC,5,6\nD,1,1\n")
	r.Importer.Set(skipOption, "2-4")
	r.Importer.TakeRow(3, true)
	r.Importer.TakeRow(5, false)
	if r.wantImported(t, 1); r.Document.Instance.Jobs[0].ID != "B" {
		t.Errorf("got %+v", r.Document.Instance.Jobs)
	}
}

func TestTheReaderKnowsEveryRoleThatIsOffered(t *testing.T) {
	r := newFixture()
	for _, schema := range shop.Schemas() {
		for _, role := range rolesOf(schema) {
			r.pick("id,duration,Other\nA,1,2\n")
			r.Importer.Set(ProblemOption, schema.Problem)
			r.Importer.MapColumn(2, role.Value)
			if fault := r.Importer.Fault; fault != nil && strings.Contains(fault.Error(), "is not what a column can hold") {
				t.Errorf("%s: %v", schema.Problem, fault)
			}
		}
	}
}

func TestCorrectionsAreRememberedByTheHeaders(t *testing.T) {
	storage := &hosttest.Storage{}
	r := newTab(storage)
	r.pick(export)
	r.Importer.Set(ProblemOption, "parallel")
	for column, holds := range map[int]string{1: "duration", 2: "due", 3: "ignore"} {
		r.Importer.MapColumn(column, holds)
	}
	r.Importer.SetUnit(1, "minutes")
	r.Importer.Set("begin", "2027-03-01T08:00")
	r.Importer.Set(DatesOption, "dmy")
	r.wantImported(t, 2)
	for name, stored := range map[string]string{
		"just stored": storage.Items[memoryKey], "version 1": storedFixture(t, "corrections-v1.json"),
	} {
		t.Run(name, func(t *testing.T) { checkRecall(t, stored) })
	}
}

// checkRecall checks that the stored corrections apply to export, and to no table with other headers.
func checkRecall(t *testing.T, stored string) {
	t.Helper()
	r := newTab(&hosttest.Storage{Items: map[string]string{memoryKey: stored}})
	if r.pick(strings.Replace(export, "Lot", "Batch", 1)); r.Importer.Recalled {
		t.Error("other headers recalled the corrections")
	}
	r.pick(export)
	r.wantFaultAt(t, "begin")
	r.Importer.Set("begin", "2027-03-01T08:00")
	r.wantImported(t, 2)
	in := r.Document.Instance
	if job := in.Jobs[0]; job.Duration[0]*in.Calendar.UnitSeconds() != 90*60 || job.DueAt != "2027-03-02" || len(job.Notes) > 0 {
		t.Errorf("got %+v in %+v", job, in.Calendar)
	}
	r.pick(export)
	r.Importer.Forget()
	if r.pick(export); r.Importer.Recalled {
		t.Error("the corrections were not forgotten")
	}
}

func TestALaterReleasesCorrectionsAreLeftAlone(t *testing.T) {
	const later = `{"version":3,"tables":{}}`
	storage := &hosttest.Storage{Items: map[string]string{memoryKey: later}}
	r := newTab(storage)
	r.pick(oven)
	r.Importer.Set("capacity", "8")
	if r.wantImported(t, 2); storage.Items[memoryKey] != later {
		t.Errorf("stored %s", storage.Items[memoryKey])
	}
}
