package state

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/classroom"
	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/ui/internal/arrange"
	"github.com/escala-sched/escala/ui/internal/host"
	"github.com/escala-sched/escala/ui/internal/host/hosttest"
)

func (r *fixture) sitDown(student string) *Workspace {
	r.Coursework.Student = student
	r.Coursework.BeginWork()
	return r.Coursework.Desk
}

func studentTab(t *testing.T, storage *hosttest.Storage) (*fixture, *Workspace) {
	t.Helper()
	r := newTab(storage)
	r.visitLink(storedFixture(t, "assignment-link-v1.txt"))
	if r.Screen != AssignmentScreen {
		t.Fatalf("the link led to %s: %+v", r.Screen, r.Notice)
	}
	return r, r.sitDown("Ana")
}

func wantTray(t *testing.T, desk *Workspace, jobs ...int) {
	t.Helper()
	if !slices.Equal(desk.Work.Unplaced, jobs) {
		t.Errorf("the tray has %v, want %v (%+v)", desk.Work.Unplaced, jobs, desk.Notice)
	}
}

func TestEveryProblemIsWorkedFromTheTray(t *testing.T) {
	for _, assignment := range classroom.Course() {
		r := newFixture()
		workbench := r.Document.Result
		file, _ := json.Marshal(assignment)
		r.pick("\ufeff" + string(file))
		desk := r.sitDown(" Ana ")
		for desk.Work.Incomplete() {
			desk.Work.AppendJob(desk.Work.Unplaced[0])
			if slices.ContainsFunc(desk.Document.Violations, func(v string) bool { return strings.Contains(v, "scheduled") }) {
				t.Fatalf("%s lists unplaced jobs as errors: %v", assignment.Problem, desk.Document.Violations)
			}
		}
		desk.Work.TakeOff(desk.Board.Shown.Find(desk.Document.Instance.Jobs[1].ID, ""))
		wantTray(t, desk, 1)
		desk.Document.Undo()
		wantTray(t, desk)
		desk.Work.SaveSubmission()
		in, _ := assignment.InstanceOf("ANA")
		var submission classroom.Submission
		err := json.Unmarshal(r.files.Saved[fileName("Ana "+assignment.Title, ".submission.json")], &submission)
		report, _ := solvers.Check(in, submission.Operations)
		if err != nil || submission.Student != "Ana" || report.Objective != desk.Document.Result.Objective || report.Valid != (desk.Notice == Notice{}) {
			t.Errorf("%s: got %+v, %v and %+v", assignment.Problem, report, err, desk.Notice)
		}
		r.visit.Settle()
		r.wantEntries(t, 0)
		if r.Document.Result != workbench || r.Document.CanUndo() {
			t.Errorf("%s changed the workbench", assignment.Problem)
		}
	}
}

func TestWorkIsKeptForEachStudent(t *testing.T) {
	storage := &hosttest.Storage{}
	r, desk := studentTab(t, storage)
	desk.Work.AppendJob(1)
	if got := storage.Items[desk.Work.saved.key]; got != storedFixture(t, "work-v1.json") {
		t.Errorf("stored %s, which is not the fixture", got)
	}
	reloaded := newTab(storage)
	wantTray(t, reloaded.Coursework.Desk, 0, 2)
	reloaded.Coursework.ChangeStudent()
	wantTray(t, reloaded.sitDown("Bo"), 0, 1, 2)
	reloaded.sitDown(" ANA").Work.AppendJob(0)
	storage.Announce()
	wantTray(t, desk, 2)
	r.Show(LibraryScreen)
	if r.visit.Fragment != "" || newTab(storage).Screen != Workbench {
		t.Error("a reload returns to an assignment that was left")
	}
}

func TestStorageFaultsAreSaid(t *testing.T) {
	for _, refusal := range []error{host.ErrStorageFull, host.ErrStorageOff} {
		r, desk := studentTab(t, &hosttest.Storage{Refusal: refusal})
		desk.Work.AppendJob(0)
		if !desk.Work.SaveStatus().AtRisk || !strings.Contains(desk.Notice.Title, refusal.Error()) || !r.visit.Hide() {
			t.Errorf("%v: got %+v", refusal, desk.Notice)
		}
		r.Coursework.ChangeStudent()
		wantTray(t, r.sitDown("ana"), 1, 2)
	}
	storage := &hosttest.Storage{}
	_, desk := studentTab(t, storage)
	const newer = `{"version": 2}`
	storage.Items[desk.Work.saved.key] = newer
	storage.Announce()
	desk.Work.AppendJob(0)
	if storage.Items[desk.Work.saved.key] != newer || !desk.Notice.Failure {
		t.Errorf("newer work was overwritten, or nothing was said: %+v", desk.Notice)
	}
}

func TestAnUploadKeepsItsTimes(t *testing.T) {
	r, desk := studentTab(t, &hosttest.Storage{})
	r.pick("job,machine,start,end\nJ1,M1,0,2\nJ2,M1,1,4\n")
	wantTray(t, desk, 2)
	desk.Work.SaveSubmission()
	if detail := desk.Notice.Detail; !strings.Contains(detail, "1 job still") || !strings.Contains(detail, "overlaps") {
		t.Errorf("got %+v, want a warning of both faults", desk.Notice)
	}
	r.pick("no schedule")
	if !r.Notice.Failure || desk.Document.Result.Operations[1].Start != 1 {
		t.Errorf("a bad file left %+v", r.Notice)
	}
	r.pick("job,machine,start,end\nJ1,M9,0,2\nJ9,M1,0,4\n")
	desk.Work.PlaceJob(0, arrange.Position{})
	wantTray(t, desk, 1, 2)
	if desk.Board.Selected() == arrange.None || len(desk.Document.Violations) > 0 {
		t.Errorf("an edit after unknown names left %v", desk.Document.Violations)
	}
}

func TestADamagedAssignmentLinkIsSaid(t *testing.T) {
	r := newFixture()
	r.visitLink(storedFixture(t, "assignment-link-v1.txt")[:60])
	if r.Screen != Workbench || !strings.Contains(r.Notice.Detail, "damaged") {
		t.Errorf("got %+v on %s", r.Notice, r.Screen)
	}
}
