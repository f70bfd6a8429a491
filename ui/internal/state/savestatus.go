package state

import (
	"errors"

	"github.com/escala-sched/escala/ui/internal/host"
)

// A SaveStatus says whether the browser has kept something. The zero value says that there is nothing to keep.
type SaveStatus struct {
	Text    string
	AtRisk  bool
	Settled bool // [Library.SaveNow] would add nothing
}

// An omission is why a reload would not give back the screen, though the last save went through.
type omission string

const (
	noOmission        omission = ""
	noRoomForBaseline omission = "Earlier plan not saved: storage is full"
	noRoomForSchedule omission = "Out-of-date schedule not saved: storage is full"
	changedElsewhere  omission = "Not saved: changed in another tab"
	solvedElsewhere   omission = "Schedule not saved: solved in another tab"
	deletedElsewhere  omission = "Not saved: deleted in another tab"
)

// unsaved reports whether closing the tab would lose something of the workbench or the library.
func (l *Library) unsaved() bool {
	return l.store.WriteErr() != nil || l.save.omission != noOmission || l.pasteAtRisk()
}

// SaveStatus is that of the open document.
func (l *Library) SaveStatus() SaveStatus {
	save := &l.save
	err, due, stored := save.stored.WriteErr, !save.dirtySince.IsZero(), save.stored.ID != ""
	switch {
	case err != nil:
		return notSaved(err)
	case due:
		return SaveStatus{Text: "Saving…", Settled: true}
	case save.omission != noOmission:
		return SaveStatus{Text: string(save.omission), AtRisk: true}
	case l.pasteAtRisk():
		return SaveStatus{Text: "Pasted text not saved yet", AtRisk: true, Settled: stored}
	case stored:
		return SaveStatus{Text: "Saved", Settled: true}
	}
	return SaveStatus{}
}

func notSaved(err error) SaveStatus {
	reason := "storage is off"
	switch {
	case errors.Is(err, host.ErrStorageFull):
		reason = "storage is full"
	case errors.Is(err, errNewerWork):
		reason = "reload the page"
	}
	return SaveStatus{Text: "Not saved: " + reason, AtRisk: true}
}
