package state

import (
	"maps"
	"os"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/drafts"
	"github.com/escala-sched/escala/ui/internal/host"
	"github.com/escala-sched/escala/ui/internal/host/hosttest"
)

const pairKey = "escala.entry.pair"

func storedFixture(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(string(content))
}

// storageWithPair holds the fixture of version 1, as what was open last.
func storageWithPair(t *testing.T) *hosttest.Storage {
	return &hosttest.Storage{Items: map[string]string{pairKey: storedFixture(t, "entry-v1.json"), lastOpenKey: "pair"}}
}

func (r *fixture) editDue(due float64) {
	in := r.Document.Instance.Clone()
	in.Jobs[0].Due = due
	r.replaceInstance(in)
}

func (r *fixture) replaceInstance(in *shop.Instance) {
	r.Editor.edit(drafts.New(in, r.Document.Problem.Schema, r.Document.Title), drafts.Place{})
}

func (r *fixture) restoreLastDeleted() {
	r.Library.RestoreEntry(r.Library.DeletedEntries()[0].Key)
}

func (r *fixture) wantEntries(t *testing.T, n int) {
	t.Helper()
	r.visit.Settle()
	if _, total := r.Library.Entries(); total != n {
		t.Fatalf("got %d entries, want %d", total, n)
	}
}

func (r *fixture) wantNoticeOf(t *testing.T, part string) {
	t.Helper()
	if !strings.Contains(r.Notice.Title+r.Notice.Detail, part) {
		t.Errorf("got %+v, want a notice of %q", r.Notice, part)
	}
}

func TestASampleIsSavedOnlyOnceEdited(t *testing.T) {
	for name, trigger := range map[string]func(*fixture){
		"a pause":          func(r *fixture) { r.visit.Settle() },
		"hiding":           func(r *fixture) { r.visit.Hide() },
		"another document": func(r *fixture) { r.Gallery.OpenSample(SampleID(r.Problems[0], 1)) },
	} {
		storage := &hosttest.Storage{}
		r := newTab(storage)
		r.wantEntries(t, 0)
		r.editDue(77)
		if len(storage.Items) != 1 {
			t.Fatal("the edit itself wrote an entry")
		}
		trigger(r)
		if items, _ := newTab(storage).Library.Entries(); len(items) != 1 || items[0].Instance.Jobs[0].Due != 77 || items[0].Best != nil {
			t.Errorf("after %s: got %+v, want the edit without its stale result", name, items)
		}
	}
}

func TestAnEntryKeepsItsBestValidResult(t *testing.T) {
	storage := storageWithPair(t)
	r := newTab(storage)
	in := r.Document.Instance
	r.Document.setSchedule(Schedule{Result: &shop.Result{Objective: 3}, Solved: in})
	r.Document.setSchedule(Schedule{Result: &shop.Result{Objective: 1}, Solved: in, Violations: []string{"overlap"}})
	r.Library.SaveNow()
	reloaded := newTab(storage)
	reloaded.Solver.ShowBest()
	if d := reloaded.Document; d.Title != "Pair" || d.Result.Objective != 2 || d.Result.Status != shop.Optimal {
		t.Errorf("got %q with %+v, want the optimum of 2", d.Title, d.Result)
	}
}

func TestAStoredResultIsCheckedAgain(t *testing.T) {
	storage := storageWithPair(t)
	text := storage.Items[pairKey]
	storage.Items[pairKey] = strings.Replace(text, `"objective":2`, `"objective":1`, 1)
	if result := newTab(storage).Document.Result; result.Objective != 2 || result.Bound != 0 {
		t.Errorf("got %+v, want objective 2 and no bound", result)
	}
	storage.Items[pairKey] = strings.Replace(text, `"end":5`, `"end":4`, 1)
	newTab(storage).wantNoticeOf(t, "breaks a rule")
}

func TestRenameSearchDuplicateDeleteAndUndo(t *testing.T) {
	r := newTab(storageWithPair(t))
	r.Library.DuplicateEntry("pair")
	r.Library.RenameEntry("pair", " Week 12 ")
	r.Library.Search = "12 WEEK"
	if found, total := r.Library.Entries(); len(found) != 1 || total != 2 || r.Document.Title != "Week 12" {
		t.Fatalf("found %d of %d with %q open", len(found), total, r.Document.Title)
	}
	r.Library.DeleteEntry("pair")
	r.wantEntries(t, 1)
	r.restoreLastDeleted()
	r.editDue(9)
	r.wantEntries(t, 2)
}

func TestWhatTheStorageRefusesIsNotLost(t *testing.T) {
	for _, refusal := range []error{host.ErrStorageFull, host.ErrStorageOff} {
		storage := storageWithPair(t)
		r := newTab(storage)
		r.Library.DuplicateEntry("pair")
		storage.Refusal = refusal
		r.editDue(77)
		r.Gallery.OpenSample(SampleID(r.Problems[0], 0))
		r.wantNoticeOf(t, refusal.Error())
		r.Library.OpenEntry("pair")
		if !r.Library.SaveStatus().AtRisk || !r.visit.Hide() || r.Document.Instance.Jobs[0].Due != 77 {
			t.Fatal("want the edit, marked as at risk")
		}
		storage.Refusal = nil
		items, _ := r.Library.Entries()
		for _, item := range items {
			if item.ID != "pair" {
				r.Library.DeleteEntry(item.ID)
			}
		}
		if status := r.Library.SaveStatus().Text; status != "Saved" || newTab(storage).Document.Instance.Jobs[0].Due != 77 {
			t.Errorf("got %q, want the edit saved once there is room", status)
		}
	}
}

func TestTwoTabsLoseNothing(t *testing.T) {
	storage := storageWithPair(t)
	first, second := newTab(storage), newTab(storage)
	first.editDue(7)
	second.editDue(8)
	first.visit.Settle()
	second.wantEntries(t, 2)
	second.wantNoticeOf(t, "both versions")
	second.Library.DeleteEntry("pair")
	storage.Announce()
	first.wantNoticeOf(t, "Another tab deleted")
	first.editDue(9)
	first.wantEntries(t, 2)
}

func TestUnreadableEntriesAreLeftAloneAndExported(t *testing.T) {
	storage := storageWithPair(t)
	storage.Items["escala.entry.torn"] = `{"version":1,"ti`
	storage.Items["escala.entry.next"] = `{"version":99,"title":["new"]}`
	before := maps.Clone(storage.Items)
	r := newTab(storage)
	r.Library.OpenEntry("torn")
	r.wantNoticeOf(t, "damaged")
	r.Library.RenameEntry("next", "Mine")
	r.Library.DeleteEntry("next")
	r.wantNoticeOf(t, "newer version")
	if !maps.Equal(before, storage.Items) {
		t.Errorf("the storage changed to %v", storage.Items)
	}
	r.Library.Export()
	elsewhere := &hosttest.Storage{}
	other := newTab(elsewhere)
	other.pick(string(r.files.Saved["escala-library.json"]))
	if elsewhere.Items[lastOpenKey] = "pair"; !maps.Equal(before, elsewhere.Items) {
		t.Errorf("imported %v, want %v", elsewhere.Items, before)
	}
}

func TestAnImportOverwritesNothing(t *testing.T) {
	r := newTab(storageWithPair(t))
	r.editDue(7)
	file := storedFixture(t, "library-v1.json")
	r.pick(file)
	r.pick("\ufeff" + file)
	r.wantNoticeOf(t, "Imported 0")
	r.pick(file[:100])
	r.wantNoticeOf(t, "cut short")
	r.wantEntries(t, 3)
	if r.Library.OpenEntry("pair"); r.Document.Instance.Jobs[0].Due != 7 {
		t.Error("the import replaced an entry")
	}
}

func TestASampleThatSolvesItselfIsSavedOnlyOnceImprovedByHand(t *testing.T) {
	r := newFixture()
	r.Solver.Painted()
	in := r.Document.Instance
	r.Document.setSchedule(Schedule{Result: &shop.Result{Objective: 2}, Solved: in})
	r.wantEntries(t, 0)
	r.Document.swapSchedule(Schedule{Result: &shop.Result{Objective: 1, Method: ManualMethod}, Solved: in})
	r.wantEntries(t, 1)
}
