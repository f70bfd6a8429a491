package state

import (
	"time"

	"github.com/escala-sched/escala/ui/internal/librarystore"
	"github.com/escala-sched/escala/ui/internal/snapshot"
)

// chooseID returns the id under which the entry overwrites no other work. It gives the entry any better
// result that is stored there.
func (l *Library) chooseID(entry *librarystore.Entry) string {
	known := l.save.stored
	current, found := l.store.Get(known.ID)
	if !found {
		current, found = l.findCoveredEntry(*entry)
		known = current
	}
	if !found {
		return librarystore.NewID()
	}
	if current.Text != known.Text && !current.SameWork(known.Record) && !current.SameWork(entry.Record) {
		entry.Title = copyTitle(entry.Title)
		detail := "Another tab has changed this instance too. The library has both versions."
		l.warn("Saved as “"+entry.Title+"”", []string{detail})
		return librarystore.NewID()
	}
	if entry.Title == known.Title {
		entry.Title = current.Title // another tab may have renamed it
	}
	if current.Best != entry.Best && snapshot.EqualInstances(current.Instance, entry.Instance) {
		stored := current.Best
		if stored != l.save.checkedBest {
			stored, _ = current.CheckedBest()
		}
		entry.Best = snapshot.BetterResult(entry.Best, stored)
	}
	return current.ID
}

// findCoveredEntry finds the entry that was made when the same file was opened before, unless it has been
// worked on since.
func (l *Library) findCoveredEntry(entry librarystore.Entry) (librarystore.Item, bool) {
	for _, item := range l.store.List() {
		if item.Title == entry.Title && entry.Covers(item.Record) {
			return item, true
		}
	}
	return librarystore.Item{}, false
}

func (l *Library) storageChanged() {
	defer l.changed()
	l.listed, l.contested = false, true
	save := &l.save
	if save.stored.ID == "" {
		return
	}
	current, found := l.store.Get(save.stored.ID)
	switch {
	case !found:
		l.detach()
		save.dirtySince, save.omission = time.Time{}, deletedElsewhere
		l.warnOfOmission("Another tab deleted this instance",
			"It is still open here. Change it, or choose Save to library, to keep it.")
	case current.Text == save.stored.Text || save.omission == changedElsewhere:
	case !current.SameWork(save.stored.Record):
		save.omission = changedElsewhere
		l.warnOfOmission("Another tab changed this instance",
			"Open it from the library to see that version. Changes made here will be saved as a copy.")
	case !current.SameChart(save.stored.Record):
		save.omission = solvedElsewhere
	case l.document.Title == save.stored.Title:
		l.adoptTitle(current.Title)
	}
}

func (l *Library) warnOfOmission(title, detail string) {
	l.warn(title, []string{detail})
	l.dismissWhen(func() bool { return l.save.omission == noOmission })
}

// reclaimReload has a reload come back to what this tab shows, and not to what another has opened since.
func (l *Library) reclaimReload() {
	if l.save.lastOpen != "" {
		l.setLastOpen(l.save.lastOpen)
	}
}
