package state

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/arrange"
	"github.com/escala-sched/escala/ui/internal/drafts"
	"github.com/escala-sched/escala/ui/internal/host/hosttest"
)

// In week's one best plan A, B and C follow each other on the line, with a changeover before C, which is an hour late.
const (
	week = `{"problem": "parallel", "objective": "tardiness", "calendar": {"begin": "2027-01-11T08:00", "week": "Mon-Fri 08:00-16:00"},
		"machines": [{"id": "Line", "family": "white"}, {"id": "Booth"}], "setups": [{"time": 1}], "jobs": [
		{"id": "A", "duration": {"Line": 4}, "family": "white", "due": "2027-01-11T12:00", "notes": {"Customer": "<Acme>"}},
		{"id": "B", "duration": {"Line": 4}, "family": "white", "due": "2027-01-11"},
		{"id": "C", "duration": {"Line": 4}, "family": "red", "due": "2027-01-12T12:00"}]}`
	crossing = `{"problem": "job-shop", "machines": [{"id": "Saw"}, {"id": "Mill"}], "jobs": [
		{"id": "A", "steps": [{"id": "Cut", "duration": {"Saw": 2}}, {"id": "Drill", "duration": {"Mill": 2}}]},
		{"id": "B", "steps": [{"duration": {"Mill": 2}}, {"duration": {"Saw": 2}}]}]}`
)

func planned(t *testing.T, storage *hosttest.Storage, instance string) *fixture {
	t.Helper()
	r := newTab(storage)
	r.Solver.Settings.Work = "20000"
	r.pick(instance)
	r.finish(t)
	return r
}

// crossed has both jobs start at once, and change machines at 2.
func crossed(t *testing.T) *fixture {
	t.Helper()
	r := planned(t, &hosttest.Storage{}, crossing)
	run := func(job string, step int, machine string) shop.Operation {
		return shop.Operation{Kind: shop.KindJob, Job: job, Step: step, Machine: machine, Start: float64(2*step - 2), End: float64(2 * step)}
	}
	r.Document.Schedule, _ = asGiven(r.Document.Instance, []shop.Operation{run("A", 1, "Saw"), run("B", 2, "Saw"), run("B", 1, "Mill"), run("A", 2, "Mill")})
	r.Board.Refresh()
	return r
}

// finish lets the one worker of a solve by work answer.
func (r *fixture) finish(t *testing.T) {
	t.Helper()
	if r.searcher().Answer(); r.Solver.Run.Active() || r.Notice.Failure {
		t.Fatalf("the solve left %+v", r.Notice)
	}
	r.Board.Refresh()
}

func (r *fixture) planAgain(t *testing.T) {
	t.Helper()
	r.Solver.PlanAgain()
	r.finish(t)
}

func (r *fixture) step(job string, step int) int {
	return r.Board.Shown.Follow(shop.Operation{Job: job, Step: step})
}

func (r *fixture) wantStart(t *testing.T, job, start string) {
	t.Helper()
	if got := r.Board.Shown.Operations[r.step(job, 0)].StartAt; got != start {
		t.Errorf("%s starts at %s, want %s (%s)", job, got, start, r.Board.LastChange().Text)
	}
}

func TestTheAnswerSaysWhatALateOrderWaitedFor(t *testing.T) {
	a := planned(t, &hosttest.Storage{}, week).Document.Answer()
	if len(a.Late) != 1 || a.Punctuality(a.Late[0]) != "1 h late" || a.Why(a.Late[0]) != "Waited 8 h for other work on Line and 1 h for changeovers on Line." {
		t.Fatalf("got %+v", a.Late)
	}
	if load := a.Load(0); a.End(a.Done) != "Tue 12 Jan 13:00" || load.Busy != 12 || load.Setup != 1 || load.Uptime != 13 {
		t.Errorf("got %s and %+v", a.End(a.Done), load)
	}
}

func TestAPinOnTheChartIsOneStepThatKeepsTheSchedule(t *testing.T) {
	r := planned(t, &hosttest.Storage{}, week)
	before := r.Document.Contents
	r.Board.SelectJob("B")
	r.Board.TogglePin()
	if pin := r.Document.Instance.Jobs[1].Pin.String(); pin != "Line @ 2027-01-11T12:00" || r.Document.Stale() || r.Document.Result.Bound != before.Result.Bound {
		t.Fatalf("got the pin %q and %+v", pin, r.Document.Result)
	}
	if r.Board.MoveSelected(arrange.Direction{Along: 1}); !strings.Contains(r.Board.LastChange().Text, "is pinned") {
		t.Errorf("moving it gave %+v", r.Board.LastChange())
	}
	if r.Board.TogglePin(); r.Document.Instance.Jobs[1].Pin != nil || r.Document.Result.Bound != 0 {
		t.Errorf("unpinning left %+v, under which a better plan may exist", r.Document.Result)
	}
	r.Document.Undo()
	if r.Document.Undo(); r.Document.Instance != before.Instance || r.Document.Result != before.Result || r.Document.CanUndo() {
		t.Errorf("two undos did not bring back the plan")
	}
	if r.Document.Redo(); r.Document.Stale() || r.Document.Instance.Jobs[1].Pin == nil {
		t.Errorf("redo did not bring back the pin with its schedule")
	}
}

func TestPinsFollowARoute(t *testing.T) {
	r := crossed(t)
	pins := func() string {
		steps := r.Document.Instance.Jobs[0].Steps
		return steps[0].Pin.String() + "," + steps[1].Pin.String()
	}
	r.Board.SelectOperation(r.step("A", 2))
	if r.Board.TogglePin(); pins() != "Saw @ 0,Mill @ 2" || r.Board.Options().Job != "A" {
		t.Fatalf("got %s: %+v", pins(), r.Board.LastChange())
	}
	r.Board.SelectOperation(r.step("A", 1))
	if r.Board.TogglePin(); pins() != "," {
		t.Errorf("got %s: %+v", pins(), r.Board.LastChange())
	}
}

func TestADraggedStepKeepsPrecedenceOrSaysWhatItBreaks(t *testing.T) {
	r := crossed(t)
	if r.Board.MoveOperation(r.step("A", 2), arrange.Position{}); !strings.Contains(r.Board.LastChange().Text, "cannot run on Saw") {
		t.Errorf("got %+v", r.Board.LastChange())
	}
	if r.Board.MoveOperation(r.step("A", 2), arrange.Position{MachineIndex: 1}); r.Document.Result.Objective != 8 || len(r.Document.Violations) > 0 || r.Board.Selected() != r.step("A", 2) {
		t.Fatalf("got %+v and %v, want B to wait for all of A", r.Document.Result, r.Document.Violations)
	}
	if r.Board.MoveOperation(r.step("B", 2), arrange.Position{}); len(r.Document.Violations) != 1 || !strings.Contains(r.Document.Violations[0], `step 2 of job "B"`) {
		t.Errorf("a circle gave %v", r.Document.Violations)
	}
}

func TestDrawnDowntimePausesWorkAndCanBeTakenAway(t *testing.T) {
	r := planned(t, &hosttest.Storage{}, week)
	r.Board.Zoom.Whole = Span{0, 40}
	r.Board.DrawDown(0, 5.04, 1.97)
	if down := r.Document.Instance.Machines[0].Down.String(); down != "2027-01-11T10:00 to 2027-01-11T13:00" || r.Document.Stale() {
		t.Fatalf("got %s", down)
	}
	r.wantStart(t, "B", "2027-01-11T15:00")
	r.Board.ClearDown(0, 3, 0)
	r.wantStart(t, "B", "2027-01-11T12:00")
}

func TestNextWeeksOrdersKeepTheShopPinsAndWhatHasStarted(t *testing.T) {
	storage := &hosttest.Storage{}
	r := planned(t, storage, week)
	shopBefore := r.Document.Instance
	r.Board.SelectJob("C")
	r.Board.TogglePin()
	r.pick("Order,Machine,Hours,Colour,Due\nB,Line,4,white,2027-01-14\nC,Line,4,red,2027-01-14\nRush,Line,1,white,2027-01-11 13:00\n")
	if !r.Importer.KeepsShop() {
		t.Fatalf("the table was not taken for this shop's: %v", r.Importer.Fault)
	}
	r.Importer.Confirm()
	in := r.Document.Instance
	if len(in.Jobs) != 3 || in.Jobs[2].Family != "white" || in.Jobs[1].Pin == nil || !reflect.DeepEqual(in.Machines, shopBefore.Machines) || !reflect.DeepEqual(in.Setups, shopBefore.Setups) {
		t.Fatalf("got %+v, with %+v and %v", in, r.Notice, r.Importer.Fault)
	}
	r.Document.SetFreeze("2027-01-11T13:00")
	r.Solver.PlanAgain()
	r.finish(t)
	r.wantStart(t, "B", "2027-01-11T12:00")
	r.wantStart(t, "C", "2027-01-12T09:00")
	r.wantStart(t, "Rush", "2027-01-12T14:00")
	if moves := r.Document.Answer().Since(r.Document.BaselineAnswer()); moves.Stayed != 2 || moves.Added != 1 || moves.Dropped != 1 {
		t.Errorf("got %+v", moves)
	}
	if r.Board.MoveOperation(r.step("Rush", 0), arrange.Position{}); !strings.Contains(r.Board.LastChange().Text, "that is kept") {
		t.Errorf("a move into the past gave %+v", r.Board.LastChange())
	}
	r.visit.Settle()
	if now := newTab(storage).Document.Now; now != r.Document.Now {
		t.Errorf("a reload has now at %+v", now)
	}
	r.Document.SetFreeze("")
	r.Solver.PlanAgain()
	r.finish(t)
	if result := r.Document.Result; result.Objective != 0 || result.Bound != 0 || result.Freeze != 0 {
		t.Errorf("with nothing kept, got %+v", result)
	}
}

func TestAnotherShopsTableOpensApart(t *testing.T) {
	r := planned(t, &hosttest.Storage{}, week)
	if r.pick("id,duration,weight\nX,1,2\nY,2,1\n"); r.Importer.KeepsShop() || !r.Importer.OffersShop() {
		t.Errorf("it was taken for this shop's, or that was not offered")
	}
}

func TestAStartedStepIsKeptThoughEarlierOnesHaveGoneAndItsMachineIsRenamed(t *testing.T) {
	r := crossed(t)
	r.Editor.DeleteRow()
	r.Editor.Type(drafts.Place{Part: drafts.GroupName, Row: 1}, "Drill")
	r.Document.SetFreeze("3")
	r.Solver.PlanAgain()
	r.finish(t)
	if op := r.Board.Shown.Operations[r.step("A", 1)]; op.Machine != "Drill" || op.Start != 2 {
		t.Errorf("got %+v", op)
	}
}

func TestEachBusyMachineHasADispatchList(t *testing.T) {
	r := planned(t, &hosttest.Storage{}, week)
	r.Exports.PrintLists()
	sheet := r.Exports.printSheet()
	places := []int{0}
	for _, text := range []string{"<h1>Line</h1>", ">A<", "&lt;Acme&gt;", ">B<", "Setup for C", "Tue 12 Jan 09:00"} {
		places = append(places, strings.Index(sheet, text))
	}
	if !slices.IsSorted(places) || strings.Count(sheet, "dispatch-list") != 1 || strings.Contains(r.Exports.printSheet(), "dispatch-list") {
		t.Errorf("got %s", sheet)
	}
	r.Document.SetFreeze("2027-01-11T13:00")
	r.Exports.PrintLists()
	if sheet := r.Exports.printSheet(); strings.Contains(sheet, ">A<") || !strings.Contains(sheet, ">B<") {
		t.Errorf("with A done and B begun, got %s", sheet)
	}
}

func TestNothingIsLostByEditingSavingSharingOrExporting(t *testing.T) {
	for _, problem := range solvers.Problems() {
		for i, sample := range problem.Samples {
			storage := &hosttest.Storage{}
			r := newTab(storage)
			r.Gallery.OpenSample(SampleID(problem, i))
			want := r.Document.titled(r.Document.Instance)
			r.Editor.AddGroup()
			r.Editor.ResizeGroup(len(r.Editor.Draft.Groups)-1, 0)
			at := drafts.Place{Part: drafts.Cell}
			r.Editor.Type(at, "other")
			r.Editor.Choose(at, want.Jobs[0].ID)
			r.visit.Settle()
			r.Exports.SaveInstance()
			exported, _ := shop.ParseInstance(r.files.Saved[fileName(sample.Title, ".json")], nil)
			r.Sharing.Share()
			r.visit.Settle()
			other := newFixture()
			other.visitLink(r.Sharing.Link[strings.Index(r.Sharing.Link, "#")+1:])
			for way, got := range map[string]*shop.Instance{"saved": newTab(storage).Document.Instance, "exported": exported, "shared": other.Document.Instance} {
				if !reflect.DeepEqual(got.WithStatedTimeBasis(), want.WithStatedTimeBasis()) {
					t.Fatalf("%s, %s: got %+v, want %+v", sample.Title, way, got, want)
				}
			}
		}
	}
}
