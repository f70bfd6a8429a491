package state

import (
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
)

func (r *fixture) openBlank(problemName string) {
	index := slices.IndexFunc(r.Problems, func(problem shop.Problem) bool { return problem.Problem == problemName })
	r.Gallery.OpenBlank(r.Problems[index])
}

func (r *fixture) listJobIDs() string {
	var ids []string
	for _, job := range r.Document.Instance.Jobs {
		ids = append(ids, job.ID)
	}
	return strings.Join(ids, "|")
}

func TestAPasteIntoABlankGridReplacesThePlaceholders(t *testing.T) {
	for _, test := range []struct {
		problem, text, wantIDs string
		wantMachineCount       int
	}{
		{"earliness-tardiness", "A\t3\t5\nB\t4\t6\n", "A|B", 2},
		{"earliness-tardiness", "A,3,5\nB,4,6", "A|B", 2},
		{"earliness-tardiness", "A;3,5;5", "A", 2},
		{"earliness-tardiness", "Week 12\nOrder,Duration,Due\nA,3,5\nB,4,6", "A|B", 2},
		{"earliness-tardiness", "Smith, John\nDoe, Jane", "Smith, John|Doe, Jane", 2},
		{"parallel", "Job\tDuration\nA\t3\nB\t4", "A|B", 2},
		{"job-shop", "Job,Machine,Duration\nA,Saw,1\nA,Mill,2\nB,Lathe,2", "A|B", 3},
	} {
		r := newFixture()
		r.openBlank(test.problem)
		r.Importer.PasteIntoGrid(test.text)
		if r.Screen != Workbench || r.listJobIDs() != test.wantIDs || r.Editor.fault() != nil ||
			len(r.Document.Instance.Machines) != test.wantMachineCount {
			t.Errorf("%q: got %s on %d machines, on the %s screen (%v %v)", test.text, r.listJobIDs(),
				len(r.Document.Instance.Machines), r.Screen, r.Importer.Fault, r.Importer.Warnings())
			continue
		}
		r.Document.Undo()
		if r.listJobIDs() != "J1|J2|J3" {
			t.Errorf("%q: undo gave %s", test.text, r.listJobIDs())
		}
	}
}

func TestUnknownHeadingsAreNeverPastedAsAJob(t *testing.T) {
	for _, isBlank := range []bool{true, false} {
		r := newFixture()
		if isBlank {
			r.openBlank("earliness-tardiness")
		}
		before := r.listJobIDs()
		r.Importer.PasteIntoGrid("Ticket\tFoo\tBar\nA\t3\t5\nB\t4\t6")
		if r.Screen != ImportScreen || r.listJobIDs() != before {
			t.Errorf("isBlank %t: got %s on the %s screen, want a preview", isBlank, r.listJobIDs(), r.Screen)
		}
	}
}

func TestCommaSeparatedRowsOverwriteOnlyTheRowsAtTheCursor(t *testing.T) {
	r := newFixture()
	jobCount := len(r.Document.Instance.Jobs)
	r.Importer.PasteIntoGrid("A,3,5\nB,4,6")
	jobs := r.Document.Instance.Jobs
	if len(jobs) != jobCount || jobs[1].ID != "B" || jobs[1].Duration[0] != 4 || jobs[1].Due != 6 {
		t.Errorf("got %+v", jobs)
	}
}
