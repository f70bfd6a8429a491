package state

import (
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/arrange"
	"github.com/escala-sched/escala/ui/internal/host/hosttest"
)

// Without dates, the one best plan runs A from 0 to 4, B to 8 and C to 12.
const undatedWeek = `{"problem": "parallel", "objective": "tardiness", "machines": [{"id": "Line", "down": [[20, 21]]}],
	"jobs": [{"id": "A", "duration": 4, "due": 4}, {"id": "B", "duration": 4, "due": 8},
		{"id": "C", "duration": 4, "due": 12}]}`

// replanWithoutA deletes job A, which is finished, and plans again from a time.
func (r *fixture) replanWithoutA(t *testing.T, now string) {
	t.Helper()
	r.Editor.DeleteRow()
	r.Document.SetNow(now)
	r.planAgain(t)
}

func (r *fixture) operationOf(job string) shop.Operation {
	return r.Board.Shown.Operations[r.step(job, 0)]
}

func TestWorkThatIsStillOpenIsPlannedAfterNow(t *testing.T) {
	r := planned(t, &hosttest.Storage{}, week)
	r.replanWithoutA(t, "2027-01-18T08:00")
	r.wantStart(t, "C", "2027-01-18T08:00") // the line is still set up for red
	r.wantStart(t, "B", "2027-01-18T13:00")
	a := r.Document.Answer()
	const wantWhy = "Overdue before the plan begins. " +
		"Waited 4 h for other work on Line and 1 h for changeovers on Line."
	if len(a.Late) != 2 || a.Why(*a.Order("B")) != wantWhy {
		t.Errorf("got %d late orders, and for B %q", len(a.Late), a.Why(*a.Order("B")))
	}
	if load := a.Load(0); load.Busy != 8 || load.Uptime != 9 {
		t.Errorf("got %+v, want 8 of the 9 hours since Now", load)
	}
	r.Exports.PrintLists()
	if sheet := r.Exports.printSheet(); !strings.Contains(sheet, ">B<") || !strings.Contains(sheet, ">C<") {
		t.Errorf("an open order is on no list: %s", sheet)
	}
}

func TestARunningStepContinuesAndHasNotMoved(t *testing.T) {
	for instance, now := range map[string]string{week: "2027-01-11T13:00", undatedWeek: "5"} {
		r := planned(t, &hosttest.Storage{}, instance)
		r.replanWithoutA(t, now)
		r.wantNoticeOf(t, "B")
		for range 2 { // a second search must not subtract the time worked again
			if op := r.operationOf("B"); op.Start != 0 || op.End != 3 {
				t.Errorf("at %s: got %+v, want the 3 that are left", now, op)
			}
			r.Solver.Solve()
			r.finish(t)
		}
		moves := r.Document.Answer().Since(r.Document.BaselineAnswer())
		if len(moves.Moved) != 0 || moves.Stayed != 2 || moves.Dropped != 1 {
			t.Errorf("at %s: got %+v, want B and C to stay", now, moves)
		}
		r.Board.MoveOperation(r.step("B", 0), arrange.Position{Slot: 2})
		if change := r.Board.LastChange(); change.Text != "B is running." {
			t.Errorf("at %s: moving B gave %+v", now, change)
		}
	}
}

func TestEditsOnTheChartAfterNowAreInTheDocumentsTime(t *testing.T) {
	r := planned(t, &hosttest.Storage{}, undatedWeek)
	r.replanWithoutA(t, "5")
	r.Board.Zoom.Whole = Span{0, 40}
	r.Board.DrawDown(0, 4, 6)
	r.Board.ClearDown(0, 15.5, 0)
	r.Board.SelectJob("C")
	r.Board.TogglePin()
	r.Board.FreezeAtSelected()
	d := r.Document
	got := d.Instance.Machines[0].Down.String() + "; " + d.Instance.Jobs[1].Pin.String() + "; " + d.Now.Freeze
	if want := "9 to 11; Line @ 8; 8"; got != want || d.Stale() || d.NowChanged() || len(d.Violations) > 0 {
		t.Errorf("got %q with %v, want %q", got, d.Violations, want)
	}
	if op := r.operationOf("C"); op.Start != 3 || op.End != 9 || d.FrozenUntil() != 3 {
		t.Errorf("got %+v and a freeze at %g, want C from 3 to 9 after Now", op, d.FrozenUntil())
	}
}

func TestPlanningAgainAfterDrawnDowntimeComparesWithThePlanBeforeIt(t *testing.T) {
	storage := &hosttest.Storage{}
	r := planned(t, storage, week)
	r.Board.Zoom.Whole = Span{0, 40}
	r.Board.DrawDown(0, 1, 2)
	r.Board.DrawDown(0, 3, 4)
	r.visit.Settle()
	r = newTab(storage)
	r.Solver.Settings.Work = "20000"
	r.planAgain(t)
	r.visit.Settle()
	for route, tab := range map[string]*fixture{"screen": r, "reload": newTab(storage), "link": r.openSharedCopy()} {
		moves := tab.Document.Answer().Since(tab.Document.BaselineAnswer())
		if len(moves.Moved) != 3 || moves.Moved[0].Later != 2 {
			t.Errorf("%s: got %+v, want three orders that end 2 h later", route, moves)
		}
	}
}

func TestAPrintedListHasEachStepsKeyNotesAndTimeWorked(t *testing.T) {
	r := planned(t, &hosttest.Storage{}, `{"problem": "job-shop",
		"machines": [{"id": "Saw"}, {"id": "Mill", "down": [[3, 13]]}],
		"jobs": [{"id": "A", "notes": {"Qty": "40"}, "steps": [
			{"key": "10", "duration": {"Saw": 2}, "notes": {"Instructions": "Cut"}},
			{"key": "20", "duration": {"Mill": 3}, "notes": {"Instructions": "Fixture F7"}}]}]}`)
	r.Exports.PrintLists()
	_, millList, _ := strings.Cut(r.Exports.printSheet(), "<h1>Mill</h1>")
	row := strings.NewReplacer(`<td class="text">`, "", `<td class="numeric">`, "", "</td>", "|").Replace(millList)
	if want := "<tr>A|20|2|15|3|40|Fixture F7|☐|</tr>"; !strings.Contains(row, want) {
		t.Errorf("got %s, want the row %s", row, want)
	}
}
