package state

import (
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/drafts"
	"github.com/escala-sched/escala/ui/internal/host/hosttest"
	"github.com/escala-sched/escala/ui/internal/snapshot"
)

func storageWithEntry(text string) *hosttest.Storage {
	return &hosttest.Storage{Items: map[string]string{pairKey: text, lastOpenKey: "pair"}}
}

func TestTheFixturesOfEntry4AndLink2Open(t *testing.T) {
	linked := newFixture()
	linked.visitLink(storedFixture(t, "link-v2.txt"))
	for name, r := range map[string]*fixture{
		"entry": newTab(storageWithEntry(storedFixture(t, "entry-v4.json"))), "link": linked,
	} {
		d := r.Document
		if d.Now != (snapshot.Now{Text: "2027-01-11T13:00", Freeze: "2027-01-12T08:00"}) || !d.UpToDate() {
			t.Fatalf("%s: got %+v and %+v", name, d.Now, r.Notice)
		}
		if len(d.Result.Running) != 1 || d.Answer().Since(d.BaselineAnswer()).Dropped != 1 {
			t.Errorf("%s: got %+v, want B running and A gone since the baseline", name, d.Result.ReplanState)
		}
		if r.Editor.Text(r.cellAt(0, "weight")) != "1,200" || d.Instance.Calendar.TimeBasis != "" {
			t.Errorf("%s: got %s, want an invalid weight and an automatic time basis", name, r.onScreen())
		}
	}
}

func TestAnOldEntryIsUnchangedUntilSavedAndThenTheSameInTheNewVersion(t *testing.T) {
	for _, name := range []string{"entry-v1.json", "entry-v2.json", "entry-v3.json"} {
		storage := storageWithEntry(storedFixture(t, name))
		r := newTab(storage)
		r.visit.Settle()
		if storage.Items[pairKey] != storedFixture(t, name) {
			t.Errorf("%s: opening it rewrote it", name)
		}
		r.Library.SaveNow()
		got, want := newTab(storage).onScreen(), r.onScreen()
		if !strings.HasPrefix(storage.Items[pairKey], `{"version":4,`) || got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", name, got, want)
		}
	}
}

func TestAnOldEntryOrLinkKeepsWorkingTime(t *testing.T) {
	const instance = `{"problem": "parallel", "calendar": {"begin": "2027-01-11T08:00", "week": "Mon-Fri 08:00-16:00"},
		"machines": [{"id": "Line", "week": "Mon-Fri 08:00-12:00"}], "jobs": [{"duration": 6}]}`
	storage := storageWithEntry(`{"version":3,"title":"Old","instance":` + instance + `}`)
	stored, linked := newTab(storage), newFixture()
	stored.typeKeys(drafts.Place{Part: drafts.Cell}, "Edited")
	linked.visitLink(linked.pack(`{"instance":` + instance + `}`))
	for name, r := range map[string]*fixture{"entry": stored, "saved again": newTab(storage), "link": linked} {
		if in := r.Document.Instance; in.TimeBasis() != shop.WorkingTime || len(in.Jobs) != 1 {
			t.Errorf("%s: got the basis %q with %+v, want working", name, in.TimeBasis(), r.Notice)
		}
	}
}
