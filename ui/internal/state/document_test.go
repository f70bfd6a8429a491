package state

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/drafts"
	"github.com/escala-sched/escala/ui/internal/host/hosttest"
	"github.com/escala-sched/escala/ui/internal/snapshot"
	"github.com/escala-sched/escala/ui/internal/wire"
)

// typeKeys types text at a place one character at a time, and lets every timer run after each.
func (r *fixture) typeKeys(at drafts.Place, text string) {
	for length := 1; length <= len(text); length++ {
		r.Editor.Type(at, text[:length])
		r.visit.Settle()
	}
	r.Editor.EndTyping()
}

// shareLink returns the fragment of a link to the document.
func (r *fixture) shareLink() string {
	r.Sharing.Share()
	r.visit.Settle()
	_, link, _ := strings.Cut(r.Sharing.Link, "#")
	return link
}

// openSharedCopy opens a link to the document in a tab with a storage of its own.
func (r *fixture) openSharedCopy() *fixture {
	recipient := newFixture()
	recipient.visitLink(r.shareLink())
	return recipient
}

// cellAt returns the place of a field in a row of the table.
func (r *fixture) cellAt(row int, fieldName string) drafts.Place {
	table := r.Editor.Draft
	column := slices.IndexFunc(table.Columns, func(c drafts.Column) bool {
		return c.Field != drafts.None && table.Fields[c.Field].Name == fieldName
	})
	return drafts.Place{Part: drafts.Cell, Row: row, Column: column}
}

func TestNoPrefixOfAnInvalidCellIsStoredOrShared(t *testing.T) {
	storage := storageWithPair(t)
	r := newTab(storage)
	r.typeKeys(r.cellAt(0, "due"), "900")
	r.typeKeys(r.cellAt(0, "due"), "1,200")
	for route, tab := range map[string]*fixture{"screen": r, "reload": newTab(storage), "link": r.openSharedCopy()} {
		due, text := tab.Document.Instance.Jobs[0].Due, tab.Editor.Text(tab.cellAt(0, "due"))
		if due != 900 || text != "1,200" || tab.Editor.fault() == nil {
			t.Errorf("%s: got due %g under the text %q, want 900 under an invalid 1,200", route, due, text)
		}
	}
}

func TestOnlyWhatAScheduleDependsOnMakesItStale(t *testing.T) {
	for name, test := range map[string]struct {
		edit      func(*fixture)
		wantStale bool
	}{
		"same number":  {func(r *fixture) { r.typeKeys(r.cellAt(0, "weight"), "1,0") }, false},
		"title":        {func(r *fixture) { r.typeKeys(drafts.Place{Part: drafts.Name}, "Week 2") }, false},
		"note":         {func(r *fixture) { r.typeKeys(r.cellAt(1, "note:Customer"), "Brill") }, false},
		"job id":       {func(r *fixture) { r.typeKeys(drafts.Place{Part: drafts.Cell}, "Bolts") }, false},
		"machine id":   {func(r *fixture) { r.typeKeys(drafts.Place{Part: drafts.GroupName}, "Booth 2") }, false},
		"other number": {func(r *fixture) { r.typeKeys(r.cellAt(0, "weight"), "2") }, true},
		"family":       {func(r *fixture) { r.typeKeys(r.cellAt(0, "family"), "red") }, true},
		"shifts": {func(r *fixture) {
			r.typeKeys(r.Editor.Draft.SettingAt("week"), "Mon-Fri 08:00-12:00")
		}, true},
	} {
		t.Run(name, func(t *testing.T) {
			r := planned(t, &hosttest.Storage{}, week)
			test.edit(r)
			d := r.Document
			if d.Stale() != test.wantStale || r.Editor.fault() != nil {
				t.Fatalf("got stale %v with %v, want %v", d.Stale(), r.Editor.fault(), test.wantStale)
			}
			checked, err := snapshot.CheckSchedule(d.Source(), d.Result)
			if err != nil || len(checked.Violations) > 0 {
				t.Errorf("the schedule no longer fits its instance: %v, %v", err, checked.Violations)
			}
		})
	}
}

func TestARenameDuringASolveLeavesItsResultUpToDate(t *testing.T) {
	r := newFixture()
	r.Solver.Settings.Work = "20000"
	r.pick(week)
	r.typeKeys(drafts.Place{Part: drafts.Name}, "Week 2")
	r.typeKeys(drafts.Place{Part: drafts.GroupName}, "Spray")
	if r.Solver.CanSolve() {
		t.Error("the running solve was taken for that of another instance")
	}
	r.finish(t)
	if !r.Document.UpToDate() || r.Document.Result.Operations[0].Machine != "Spray" {
		t.Errorf("got stale %v and %+v", r.Document.Stale(), r.Document.Result.Operations[0])
	}
}

func TestARenamedMachineMovesNoOrder(t *testing.T) {
	r := planned(t, &hosttest.Storage{}, week)
	r.typeKeys(r.cellAt(2, "weight"), "2")
	r.typeKeys(drafts.Place{Part: drafts.GroupName}, "Spray")
	r.planAgain(t)
	r.typeKeys(drafts.Place{Part: drafts.GroupName}, "Dip")
	moves := r.Document.Answer().Since(r.Document.BaselineAnswer())
	if len(moves.Moved) != 0 || moves.Stayed != 3 {
		t.Errorf("got %+v, want all three to stay", moves)
	}
}

func TestUndoKeepsALaterScheduleOnlyIfItStillApplies(t *testing.T) {
	r := planned(t, &hosttest.Storage{}, week)
	original := r.Document.Result
	r.typeKeys(r.cellAt(2, "weight"), "2")
	r.planAgain(t)
	replanned := r.Document.Result
	r.Document.Undo()
	if r.Document.Result != original || r.Document.BaselineAnswer() != nil || !r.Document.UpToDate() {
		t.Fatalf("undo left %+v, want the original plan", r.Document.Result)
	}
	r.Document.Redo()
	if r.Document.Result != replanned || r.Document.BaselineAnswer() == nil || !r.Document.UpToDate() {
		t.Fatalf("redo left %+v, want the re-plan with its baseline", r.Document.Result)
	}
	r.typeKeys(drafts.Place{Part: drafts.Name}, "Week 2")
	r.Solver.Solve()
	r.finish(t)
	latest := r.Document.Result
	r.Document.Undo()
	if r.Document.Result != latest {
		t.Error("undoing a rename discarded the solve that came after it")
	}
}

func TestDeletedEntriesCanBeRestoredAfterAReload(t *testing.T) {
	storage := storageWithPair(t)
	r := newTab(storage)
	r.Library.DuplicateEntry("pair")
	items, _ := r.Library.Entries()
	for _, item := range items {
		r.Library.DeleteEntry(item.ID)
	}
	r = newTab(storage)
	deleted := r.Library.DeletedEntries()
	if len(deleted) != 2 || deleted[0].ID != items[1].ID {
		t.Fatalf("got %d deleted entries, want both, the latest first", len(deleted))
	}
	r.Library.PurgeEntry(deleted[1].Key)
	r.Library.RestoreEntry(deleted[0].Key)
	if storage.Items[pairKey] != storedFixture(t, "entry-v1.json") ||
		len(newTab(storage).Library.DeletedEntries()) != 0 {
		t.Errorf("got %v, want just the pair, unchanged", storage.Items)
	}
}

func TestAnEntryDeletedDuringASolveStaysDeleted(t *testing.T) {
	r := newTab(storageWithPair(t))
	r.Solver.Settings.Work = "1000"
	r.Solver.Solve()
	worker := r.searcher()
	r.Library.DeleteEntry("pair")
	worker.Answer()
	r.wantEntries(t, 0)
}

func TestBackToAnEditedLinkShowsTheEdit(t *testing.T) {
	storage, link := &hosttest.Storage{}, storedFixture(t, "link-v1.txt")
	r := newTab(storage)
	r.visitLink(link)
	r.Drawn()
	r.Show(LibraryScreen)
	r.Drawn()
	r.editDue(77)
	r.visit.Settle()
	r.Gallery.OpenSample(thesisSample)

	r.visit.Fragment = link // the earlier place in the history still has it
	r.visit.Go(-1)
	r.visit.Navigate()
	r.visit.Settle()
	if due := r.Document.Instance.Jobs[0].Due; due != 77 || r.visit.Fragment != "" {
		t.Errorf("Back gave due %g at %q, want the edit", due, r.visit.Fragment)
	}
	r.visitLink(link)
	if r.Document.Instance.Jobs[0].Due == 77 {
		t.Error("following the link anew gave the edit, want the original")
	}
}

func TestAModelKeepsItsTimeLimitUnderAWorkBudget(t *testing.T) {
	settings := Settings{Seed: "1", Seconds: "2,5", Work: "1000"}
	for isModel, want := range map[bool]time.Duration{true: 2500 * time.Millisecond, false: 0} {
		request, err := settings.request(shop.Method{Model: isModel}, 1)
		if err != nil || request.Time != want || request.Work != 1000 {
			t.Errorf("model %v: got %+v and %v, want a time limit of %v", isModel, request, err, want)
		}
	}
}

func TestAnErrorBannerEndsWithItsCause(t *testing.T) {
	r := newFixture()
	r.Solver.Settings.Seconds = "soon"
	r.Solver.Solve()
	r.Drawn()
	r.editDue(5)
	r.Drawn()
	r.wantNoticeOf(t, "time limit")
	r.Solver.Settings.Seconds = "2,5"
	r.Drawn()
	if r.Notice != (Notice{}) {
		t.Errorf("got %+v after the time limit was corrected", r.Notice)
	}

	r.pick("{")
	r.Drawn()
	r.Drawn()
	r.wantNoticeOf(t, "Could not open")
	r.editDue(6)
	r.Drawn()
	if r.Notice != (Notice{}) {
		t.Errorf("got %+v after the next edit", r.Notice)
	}
}

func TestCompareSolvesTheSameTargetAsSolve(t *testing.T) {
	r := planned(t, &hosttest.Storage{}, week)
	r.Document.SetNow("2027-01-18T08:00")
	r.Comparison.Compare()
	request, err := wire.DecodeRequest(r.searcher().Request)
	if err != nil || !strings.Contains(string(request.Instance), `"begin": "2027-01-18T08:00"`) {
		t.Fatalf("got %s and %v, want an instance that begins at Now", request.Instance, err)
	}
	r.searcher().Answer()
	r.Comparison.TakeEntry(0)
	if !r.Document.UpToDate() || r.Document.BaselineAnswer() == nil {
		t.Errorf("the compared schedule is not a re-plan: %+v", r.Document.Result.ReplanState)
	}
	r.Document.SetNow("2027-01-19T08:00")
	if !r.Comparison.Stale() {
		t.Error("the comparison outlasted its Now")
	}
}
