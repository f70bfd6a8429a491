package state

import (
	"hash/fnv"
	"strconv"
	"time"

	"github.com/escala-sched/escala/ui/internal/librarystore"
	"github.com/escala-sched/escala/ui/internal/snapshot"
)

// OpenEntry opens an entry as it was left, with its schedules checked again. One without a schedule is solved.
func (l *Library) OpenEntry(id string) {
	l.withEntry("open", id, func(item librarystore.Item) error {
		if item.ReadErr != nil {
			return item.ReadErr
		}
		record := item.Record
		best, violations := record.CheckedBest()
		if best == nil && record.Shown.Result == record.Best {
			record.Shown = snapshot.ScheduleRecord{}
		}
		restored, warnings, err := record.Restore()
		if err != nil {
			return err
		}
		if err := l.open(Contents{Snapshot: restored}); err != nil {
			return err
		}
		if restored.Instance == record.Instance {
			l.document.offerBest(best)
		}
		l.attach(item)
		if restored.Result == nil && l.editor.fault() == nil {
			l.solver.Solve()
		}
		if len(violations)+len(warnings) > 0 {
			l.warn("The saved schedule breaks a rule, so it was left out", append(violations, warnings...))
		}
		return nil
	})
}

// openLinked opens what a link carried. Looking at it saves nothing.
func (l *Library) openLinked(link string, contents Contents) error {
	l.save.link = "" // the address now belongs to the new document
	err := l.open(contents)
	if err == nil {
		l.save.link, l.save.dirtySince = link, time.Time{}
	}
	return err
}

// amendLinked changes the schedule, which is no reason to save a document that the user has not touched.
func (l *Library) amendLinked(schedule Schedule) {
	isUntouched := l.save.dirtySince.IsZero() && l.save.stored.ID == ""
	l.document.setSchedule(schedule)
	if isUntouched {
		l.save.dirtySince = time.Time{}
	}
}

// forgetLink takes the document's link out of the address, so that a reload does not go back to it.
func (l *Library) forgetLink() {
	if _, link := l.host.Visit.Address(); link != "" && link == l.save.link {
		l.host.Visit.ClearFragment()
	}
}

// linkHash identifies the link that the open document came from, or is "".
func (l *Library) linkHash() string {
	if l.save.link == "" {
		return l.save.stored.Link
	}
	return hashLink(l.save.link)
}

func hashLink(link string) string {
	hash := fnv.New64a()
	hash.Write([]byte(link))
	return strconv.FormatUint(hash.Sum64(), 36)
}

// reopenEditedLink handles a return through the tab's history to an address with a share link. If the user
// has edited what it carried, this shows the edited document, and takes the link out of the address.
func (l *Library) reopenEditedLink() {
	_, link := l.host.Visit.Address()
	if !shareLink.Marks(link) {
		return
	}
	l.flush()
	hash := hashLink(link)
	if l.save.stored.Link == hash {
		l.host.Visit.ClearFragment()
		return
	}
	if l.save.link == link { // it is open, and unedited
		return
	}
	for _, item := range l.store.List() {
		if item.Link == hash {
			l.host.Visit.ClearFragment()
			l.OpenEntry(item.ID)
			return
		}
	}
}
