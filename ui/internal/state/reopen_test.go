package state

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/arrange"
	"github.com/escala-sched/escala/ui/internal/drafts"
	"github.com/escala-sched/escala/ui/internal/host"
	"github.com/escala-sched/escala/ui/internal/host/hosttest"
	"github.com/escala-sched/escala/ui/internal/snapshot"
)

// onScreen writes out all that "Saved" speaks for.
func (r *fixture) onScreen() string {
	var text strings.Builder
	table, d := r.Editor.Draft, r.Document
	fmt.Fprintf(&text, "%q %q %v %v %d %v\n", d.Title, r.Editor.Text(drafts.Place{Part: drafts.Name}), table.Groups, table.Columns, r.Editor.Faults.Count, r.Editor.fault())
	fmt.Fprint(&text, table.Changeovers)
	for s := range table.Settings {
		fmt.Fprintf(&text, "%q ", table.Text(drafts.Place{Part: drafts.Setting, Row: s}))
	}
	for row := range table.Rows() {
		for column := range table.Columns {
			fmt.Fprintf(&text, "%q ", table.Text(drafts.Place{Part: drafts.Cell, Row: row, Column: column}))
		}
	}
	result := *d.Result
	result.Jobs = nil // it has pointers, and follows from the operations
	fmt.Fprintf(&text, "\n%+v stale %v %v %+v", result, d.Stale(), d.Violations, d.Now)
	if baseline := d.Baseline; baseline.Result != nil {
		fmt.Fprint(&text, " baseline ", baseline.Result.Operations, baseline.Pending)
	}
	if best := r.Solver.Best(); best != nil {
		fmt.Fprint(&text, " best ", best.Objective)
	}
	return text.String()
}

// moveFirst drags the first operation to the end of its machine.
func (r *fixture) moveFirst() {
	r.Board.Refresh()
	shown := r.Board.Shown
	r.Board.MoveOperation(shown.First(), arrange.Position{Slot: shown.Slots(0)})
}

func (r *fixture) actAtRandom(random *rand.Rand) {
	table := r.Editor.Draft
	texts := []string{"7", "12", "3", "0,5", "07", " 4 ", "", "soon", "-1", "1,234", "10%", `"旋盤"`}
	text, group, field := texts[random.IntN(len(texts))], random.IntN(len(table.Groups)), random.IntN(len(table.Layouts))
	r.Editor.MoveCursor(random.IntN(table.Rows()), random.IntN(len(table.Columns)))
	r.Board.Refresh()
	actions := []func(){
		r.Document.Undo, r.Document.Undo, r.Document.Undo, r.Document.Redo, r.Solver.ShowBest, r.Editor.DeleteRow, r.Editor.AddGroup,
		func() { r.Editor.Type(r.Editor.Cursor, text) },
		func() { r.Editor.Type(drafts.Place{Part: drafts.Name}, text) },
		func() { r.Editor.Type(drafts.Place{Part: drafts.GroupName, Row: group}, text) },
		func() { r.Editor.Paste(text + "\t5\n6\t8") },
		func() { r.Editor.AddJob(r.Editor.Cursor.Row) },
		func() { r.Editor.ResizeGroup(group, table.Groups[group].Size-1) },
		func() {
			switch {
			case table.Flexible(field):
				r.Editor.SpreadField(field, table.Layouts[field] == drafts.Single)
			case table.Layouts[field] == drafts.Hidden && table.Fields[field].Instead == "":
				r.Editor.ShowField(field)
			case table.Layouts[field] == drafts.Hidden:
				r.Editor.UseField(field)
			case len(table.Schema.Settings) > 0:
				r.Editor.Type(drafts.Place{Part: drafts.Setting}, text)
			}
		},
		func() {
			if !table.Schema.Has(shop.Replanning) {
				r.Editor.AddNote(text)
				return
			}
			[]func(){
				r.Editor.DeleteNote, func() { r.Editor.AddChangeover() }, func() { r.Editor.DeleteChangeover(0) },
				func() { r.Editor.Type(drafts.Place{Part: drafts.GroupCell, Row: group}, text) },
				func() { r.Editor.AddDown(group, "1", text) },
			}[random.IntN(5)]()
		},
		func() { r.replanAtRandom(random, text) },
		func() { r.replanAtRandom(random, text) },
		func() { r.replanAtRandom(random, text) },
		func() {
			shown := r.Board.Shown
			machineIndex := random.IntN(len(shown.Instance.Machines))
			r.Board.MoveOperation(random.IntN(len(shown.Operations)), shown.PositionAt(machineIndex, shown.Operations[random.IntN(len(shown.Operations))].Start+1))
		},
	}
	actions[min(random.IntN(len(actions)+3), len(actions)-1)]()
}

// replanAtRandom changes Now, the freeze or the baseline, in a shop that has them.
func (r *fixture) replanAtRandom(random *rand.Rand, text string) {
	if !r.Board.OffersPlanning() {
		return
	}
	r.Board.SelectOperation(random.IntN(len(r.Board.Shown.Operations)))
	actions := []func(){
		func() { r.Document.SetNow(text) }, r.Board.FreezeAtSelected, r.Board.DownAtSelected, r.Board.TogglePin,
	}
	actions[random.IntN(len(actions))]()
	if random.IntN(2) == 0 {
		r.Solver.Settings.Work = "1000"
		r.Solver.PlanAgain()
	}
	if r.Solver.Run.Active() {
		r.searcher().Answer()
	}
}

func TestAReloadGivesBackWhatWasSaved(t *testing.T) {
	for _, problem := range newFixture().Problems {
		for seed := range uint64(12) {
			random, storage := rand.New(rand.NewPCG(seed, 0)), &hosttest.Storage{}
			r := newTab(storage)
			r.Gallery.OpenSample(SampleID(problem, int(seed)%len(problem.Samples)))
			r.Library.SaveNow()
			for step := range 15 {
				r.actAtRandom(random)
				r.visit.Settle()
				reloaded := newTab(storage)
				if got, want := reloaded.onScreen(), r.onScreen(); r.Library.SaveStatus().Text != "Saved" || got != want {
					t.Fatalf("%s, seed %d, step %d, %+v: got\n%s\nwant\n%s", problem.Problem, seed, step, r.Library.SaveStatus(), got, want)
				}
				if random.IntN(4) == 0 {
					r = reloaded
				}
			}
		}
	}
}

// workedOn opens the pair, drags it to a worse schedule, and spoils a cell.
func workedOn(storage *hosttest.Storage) *fixture {
	r := newTab(storage)
	r.moveFirst()
	r.Editor.Type(drafts.Place{Part: drafts.Cell, Column: 2}, "soon")
	r.visit.Settle()
	return r
}

func TestTheFixtureOfVersion2Opens(t *testing.T) {
	storage := &hosttest.Storage{Items: map[string]string{pairKey: storedFixture(t, "entry-v2.json"), lastOpenKey: "pair"}}
	r := newTab(storage)
	for _, want := range []string{`"A" "2" "2" "1" "1" "B" "3,0" "4" "1" "1" "C" "soon" "" "" ""`, "Method:manual", "Objective:3", "stale true"} {
		if got := r.onScreen(); !strings.Contains(got, want) || r.Editor.Faults.Count != 2 {
			t.Errorf("got %s, want %s and 2 faults", got, want)
		}
	}
	if r.Document.Undo(); r.Editor.fault() != nil || r.Editor.Draft.Rows() != 2 {
		t.Errorf("Undo left %s, want the last valid state", r.onScreen())
	}
}

func TestTheFixtureOfVersion3Opens(t *testing.T) {
	r := newTab(&hosttest.Storage{Items: map[string]string{pairKey: storedFixture(t, "entry-v3.json"), lastOpenKey: "pair"}})
	r.Editor.Type(drafts.Place{Part: drafts.Cell, Row: 2, Column: 3}, "1")
	r.Editor.Type(r.Editor.Draft.SettingAt("week"), r.Editor.Text(r.Editor.Draft.SettingAt("week"))+"16:00")
	got, _ := r.Document.Instance.MarshalJSON()
	for _, want := range []string{`{"id":"Trim","duration":{"Saw":1}}`, `"after":["A"]`, `"Customer":"Acme"`, `[[0,1.5],[2,0]]`, `"Mon-Fri 08:00-16:00"`, `"down"`} {
		if !strings.Contains(string(got), want) || r.Document.Now != (snapshot.Now{Freeze: "2027-01-11T09:00"}) {
			t.Fatalf("got %s with %v and %+v, want %s", got, r.Editor.fault(), r.Document.Now, want)
		}
	}
}

func TestADamagedDraftIsLeftAlone(t *testing.T) {
	for old, damaged := range map[string]string{
		`"count":1`: `"count":3`, `"size":1`: `"size":0`, `["soon"]`: `[]`, `"duration":"single"`: `"duration":"wide"`, `"rows"`: `"lost"`,
	} {
		text := strings.Replace(storedFixture(t, "entry-v2.json"), old, damaged, 1)
		storage := &hosttest.Storage{Items: map[string]string{pairKey: text, lastOpenKey: "pair"}}
		if newTab(storage).wantNoticeOf(t, "damaged"); storage.Items[pairKey] != text {
			t.Errorf("with %s, the entry changed", damaged)
		}
	}
}

func TestWorkSurvivesTheLibrarysActions(t *testing.T) {
	storage := storageWithPair(t)
	r := workedOn(storage)
	want := r.onScreen()
	r.Library.DuplicateEntry("pair")
	r.Library.DeleteEntry("pair")
	r.restoreLastDeleted()
	r.Library.Export()
	other := newTab(storageWithPair(t))
	other.pick(string(r.files.Saved["escala-library.json"]))
	other.wantEntries(t, 3)
	items, _ := other.Library.Entries()
	for _, item := range items[:2] {
		other.Library.RenameEntry(item.ID, "Pair")
		if other.Library.OpenEntry(item.ID); other.onScreen() != want {
			t.Errorf("got %s, want %s", other.onScreen(), want)
		}
	}
}

func TestOpeningAFileAgainSparesTheWorkOnIt(t *testing.T) {
	r := newFixture()
	r.pick(pair)
	r.Editor.AddJob(0)
	r.pick(pair)
	r.wantEntries(t, 2)
	r.pick(pair)
	r.wantEntries(t, 2)
}

func TestTheBestOutlastsAWorseScheduleAndANewName(t *testing.T) {
	storage := storageWithPair(t)
	r := newTab(storage)
	r.moveFirst()
	r.Editor.Type(drafts.Place{Part: drafts.Name}, "Week 12")
	r.visit.Settle()
	r = newTab(storage)
	byHand := r.Document.Result
	if r.Solver.ShowBest(); byHand.Objective != 3 || r.Document.Result.Objective != 2 || r.Solver.Best() != nil {
		t.Fatalf("got %v and then %v, want 3 and then 2", byHand.Objective, r.Document.Result.Objective)
	}
	r.Document.Undo()
	r.Solver.Settings.Work = "1000"
	r.Solver.Solve()
	r.workers.Spawned[0].Answer()
	if r.Document.Undo(); r.Document.Result != byHand {
		t.Error("Undo did not bring back what a solve replaced")
	}
}

func TestATabSaysWhenAnotherHasReplacedItsWork(t *testing.T) {
	storage := storageWithPair(t)
	first, second := newTab(storage), workedOn(storage)
	storage.Announce()
	if !first.Library.SaveStatus().AtRisk || !first.visit.Hide() || second.Library.SaveStatus().Text != "Saved" {
		t.Fatalf("got %+v and %+v, want only the first at risk", first.Library.SaveStatus(), second.Library.SaveStatus())
	}
	first.Library.SaveNow()
	first.wantEntries(t, 2)
	storage.Announce()
	for _, tab := range []*fixture{second, first} {
		if tab.visit.Hide() || newTab(storage).onScreen() != tab.onScreen() {
			t.Errorf("a reload of %q gave %q", tab.Document.Title, newTab(storage).Document.Title)
		}
	}
}

func TestJobsGoBeforeAnOutdatedScheduleWhereRoomIsShort(t *testing.T) {
	storage := storageWithPair(t)
	storage.Longest = len(storage.Items[pairKey])
	r := newTab(storage)
	r.Editor.Type(drafts.Place{Part: drafts.Cell, Column: 2}, "9")
	if !r.visit.Hide() || r.Library.SaveStatus().Text != string(noRoomForSchedule) || newTab(storage).Document.Instance.Jobs[0].Due != 9 {
		t.Errorf("got %+v, want the jobs saved and the schedule at risk", r.Library.SaveStatus())
	}
	storage.Refusal = host.ErrStorageFull
	before := maps.Clone(storage.Items)
	if r.Editor.AddJob(0); !r.visit.Hide() || r.Library.SaveStatus().Text != "Not saved: storage is full" || !maps.Equal(before, storage.Items) {
		t.Errorf("got %+v, want the draft at risk", r.Library.SaveStatus())
	}
}

func TestTextThatWaitsInThePasteBoxIsNotCalledSaved(t *testing.T) {
	r := newTab(storageWithPair(t))
	r.Editor.Replacing, r.Importer.Pasted = true, "C\t4\t9"
	if status := r.Library.SaveStatus(); !status.AtRisk || !strings.Contains(status.Text, "Pasted text") {
		t.Errorf("got %+v, want the pasted text named", status)
	}
}

func TestPersistenceIsAskedForOnceThereIsWork(t *testing.T) {
	storage := &hosttest.Storage{}
	r := newTab(storage)
	r.visit.Settle()
	if storage.Promise(false); storage.Asked != 0 {
		t.Fatal("asked with nothing to keep")
	}
	r.Library.SaveNow()
	r.Library.SaveNow()
	if storage.Asked != 1 || !r.Library.MayBeCleared() {
		t.Fatalf("asked %d times, want once, and a caution until it is answered", storage.Asked)
	}
	if storage.Promise(true); r.Library.MayBeCleared() {
		t.Error("the caution outlasted the promise")
	}
}
