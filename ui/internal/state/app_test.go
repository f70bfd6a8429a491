package state

import (
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/host"
	"github.com/escala-sched/escala/ui/internal/host/hosttest"
)

const pair = `{"problem": "earliness-tardiness", "jobs": [{"duration": 2, "due": 2}, {"duration": 3, "due": 3}]}`

type fixture struct {
	*App
	workers hosttest.Workers
	files   hosttest.Files
	visit   hosttest.Visit
	books   hosttest.Workbooks
}

func newFixture() *fixture { return newTab(&hosttest.Storage{}) }

// thesisSample is where most tests start: it is small, and has no dates.
const thesisSample = "earliness-tardiness/0"

// newTab opens the page on a storage that other tabs may share.
func newTab(storage *hosttest.Storage) *fixture {
	r := newVisit(storage)
	if notice := r.Notice; r.Welcomes() {
		r.Gallery.OpenSample(thesisSample)
		r.Notice = notice
	}
	return r
}

func newVisit(storage *hosttest.Storage) *fixture {
	r := &fixture{workers: hosttest.Workers{Count: 2}}
	r.App = New(host.Host{Workers: &r.workers, Files: &r.files, Storage: storage, Visit: &r.visit, Output: &r.visit, Compressor: &r.visit, Workbooks: &r.books}, func() {})
	return r
}

func (r *fixture) pick(content string) {
	r.files.Name, r.files.Content = "jobs.json", content
	r.Importer.PickFile()
	r.files.Finish()
}

func TestAFileIsSolvedAndItsResultSaved(t *testing.T) {
	r := newFixture()
	r.Solver.Settings.Work = "100000"
	r.pick(pair)
	if r.Solver.Run.Phase != Solving || r.Solver.Run.Threads != 1 {
		t.Fatalf("got %+v and %+v, want a solve on one thread", r.Solver.Run, r.Notice)
	}
	r.workers.Spawned[0].Answer()
	r.Exports.SaveResult()
	result, err := shop.ParseResult(r.files.Saved["jobs.result.json"])
	if err != nil || result.Objective != 2 || r.Solver.Run.Active() {
		t.Errorf("got %+v, %v in phase %q, want objective 2 and the end", result, err, r.Solver.Run.Phase)
	}
}

func TestStopAlwaysLeavesASchedule(t *testing.T) {
	r := newFixture()
	sample := r.Document.Result
	r.Solver.Solve()
	r.Solver.Stop()
	if sample == nil || r.Document.Result != sample || r.Solver.Run.Phase != Stopped || !r.workers.Spawned[0].Terminated {
		t.Fatalf("Stop on a solved sample left %+v", r.Solver.Run)
	}
	r.pick(pair)
	r.Solver.Stop()
	if r.Solver.Run.Phase != Stopping {
		t.Fatalf("Stop before any schedule left %+v", r.Solver.Run)
	}
	r.workers.Spawned[2].Answer()
	if r.Document.Result == nil || r.Solver.Run.Active() || !r.workers.Spawned[3].Terminated {
		t.Errorf("the first schedule left %+v", r.Solver.Run)
	}
}

func TestBadInputKeepsWhatWasOpen(t *testing.T) {
	solveWith := func(s Settings) func(*fixture) {
		return func(r *fixture) {
			r.Solver.Settings = s
			r.Solver.Solve()
		}
	}
	for want, act := range map[string]func(*fixture){
		`job "J1": duration`: func(r *fixture) { r.pick(strings.Replace(pair, "2", "-2", 1)) },
		"open together":      func(r *fixture) { r.files.Drop([]host.File{textFile("a", pair), textFile("b", pair)}) },
		"files, of":          func(r *fixture) { r.files.Drop(make([]host.File, formats.MaxFiles+1)) },
		"limit of":           func(r *fixture) { r.files.Drop([]host.File{{Size: formats.MaxBytes + 1}}) },
		"time limit:":        solveWith(Settings{Seed: "1", Seconds: "NaN"}),
		"seed:":              solveWith(Settings{Seed: "9007199254740992", Seconds: "1"}),
		"work budget:":       solveWith(Settings{Seed: "1", Work: "0"}),
	} {
		r := newFixture()
		before := r.Document.Contents
		act(r)
		if !r.Notice.Failure || !strings.Contains(r.Notice.Detail, want) {
			t.Errorf("got %+v, want a failure about %s", r.Notice, want)
		}
		if r.Document.Instance != before.Instance || r.Document.Result != before.Result || r.Solver.Run.Active() {
			t.Errorf("%s: the page did not keep what was open", want)
		}
	}
}
