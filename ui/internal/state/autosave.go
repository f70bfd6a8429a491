package state

import (
	"errors"
	"time"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/host"
	"github.com/escala-sched/escala/ui/internal/librarystore"
	"github.com/escala-sched/escala/ui/internal/snapshot"
)

const (
	// A save is debounced by saveDelay, or by delayPerSave times the duration of the last save if that is
	// longer. Continuous changes postpone it by at most maxSaveDelay.
	saveDelay    = 700 * time.Millisecond
	delayPerSave = 10
	maxSaveDelay = 10 * time.Second

	lastOpenKey  = "escala.open"
	samplePrefix = "sample:"
)

// saveState is how the open document relates to the library.
type saveState struct {
	stored       librarystore.Item // as this tab last read or wrote it
	checkedBest  *shop.Result      // the last that this tab wrote, which needs no second check
	lastDuration time.Duration     // of a save
	dirtySince   time.Time         // zero if no save is due
	changeCount  int
	link         string   // the fragment that the document came from, while that is in the address
	lastOpen     string   // the value of lastOpenKey that makes a reload open the document
	deletedID    string   // the document's entry, if that has been deleted
	omission     omission // what the stored entry lacks, although no save is due
}

// SaveNow puts the open document in the library, even if it has not been changed.
func (l *Library) SaveNow() {
	l.save.dirtySince = time.Now()
	l.flush()
}

// closeDocument saves the document, which is about to be replaced.
func (l *Library) closeDocument() {
	l.flush()
	l.forgetLink()
}

// trackDocument starts to save the document that has just been opened.
func (l *Library) trackDocument() {
	l.save = saveState{}
	if l.document.Sample == "" {
		l.scheduleSave()
	} else {
		l.setLastOpen(samplePrefix + l.document.Sample)
	}
}

// setLastOpen records what to open on the next visit. If that fails, the visit merely opens something else.
func (l *Library) setLastOpen(id string) {
	l.save.lastOpen = id
	_ = l.host.Storage.Set(lastOpenKey, id)
}

// isUntouchedSample reports whether the document is a sample that has only solved itself.
func (l *Library) isUntouchedSample() bool {
	d := l.document
	return l.solver.Run.automatic && l.save.stored.ID == "" && d.history.editCount == 0
}

// scheduleSave runs at every change, so it only sets a timer.
func (l *Library) scheduleSave() {
	if l.isUntouchedSample() {
		return
	}
	save := &l.save
	if save.dirtySince.IsZero() {
		save.dirtySince = time.Now()
	}
	save.changeCount++
	changeCount := save.changeCount
	l.host.Visit.After(min(max(saveDelay, delayPerSave*save.lastDuration), maxSaveDelay), func() {
		isDue := save.changeCount == changeCount || time.Since(save.dirtySince) > maxSaveDelay
		if isDue && !save.dirtySince.IsZero() {
			l.flush()
			l.changed()
		}
	})
}

// flush makes the save that is due, if one is.
func (l *Library) flush() {
	save := &l.save
	if save.dirtySince.IsZero() {
		return
	}
	entry := librarystore.Entry{Saved: time.Now(), Record: l.document.Record(), Link: l.linkHash()}
	entry.Best = l.document.bestResult()
	hadFailed := save.stored.WriteErr != nil
	item := l.store.Put(l.chooseID(&entry), entry)
	l.attach(item)
	if errors.Is(item.WriteErr, host.ErrStorageFull) {
		l.saveWithoutEarlierInstances(item)
	}
	save.checkedBest, save.lastDuration = entry.Best, time.Since(entry.Saved)
	if entry.Best != nil { // another tab may have stored a better one
		l.document.best = Schedule{Result: entry.Best, Solved: entry.Instance}
	}
	l.forgetLink()
	if save.stored.WriteErr == nil {
		l.askToPersist()
	} else if !hadFailed {
		l.reportWriteError(save.stored.WriteErr)
	}
}

// saveWithoutEarlierInstances makes room for the jobs: a baseline, and a schedule from before an edit, may
// each hold an instance of their own.
func (l *Library) saveWithoutEarlierInstances(unwritten librarystore.Item) {
	reduced, omitted := unwritten.Entry, noRoomForBaseline
	reduced.Baseline = snapshot.ScheduleRecord{}
	if reduced.Shown.Source != nil {
		reduced.Shown, omitted = snapshot.ScheduleRecord{}, noRoomForSchedule
	}
	if reduced == unwritten.Entry {
		return
	}
	item := l.store.Put(unwritten.ID, reduced)
	if item.WriteErr != nil {
		l.attach(l.store.Put(item.ID, unwritten.Entry)) // memory has room for all of it
		return
	}
	l.attach(item)
	l.save.omission = omitted
}

// attach records that the open document is this item, with nothing left to save.
func (l *Library) attach(item librarystore.Item) {
	l.save.stored, l.save.dirtySince, l.save.omission = item, time.Time{}, noOmission
	l.document.ID, l.document.Sample = item.ID, ""
	l.adoptTitle(item.Title)
	l.listed = false
	l.setLastOpen(item.ID)
}

// adoptTitle gives the open document the title that its entry already has.
func (l *Library) adoptTitle(title string) {
	l.save.stored.Title = title
	if l.document.Title != title {
		l.document.Snapshot = l.document.WithTitle(title)
		l.document.EndTyping()
	}
}

// detach records that the open document's entry is gone. It stops a solve, whose next result would save it again.
func (l *Library) detach() {
	l.solver.interrupt()
	l.save.deletedID, l.save.stored, l.document.ID = l.document.ID, librarystore.Item{}, ""
}

func (l *Library) reportWriteError(err error) {
	if err == nil {
		return
	}
	advice := "Export the library to keep it."
	if errors.Is(err, host.ErrStorageFull) {
		advice = "Delete entries to make room, or export the library."
	}
	l.warn("Not saved: "+err.Error(), []string{"Your work stays in the library only until this tab closes. " + advice})
	l.dismissWhen(func() bool { return l.store.WriteErr() == nil })
}
