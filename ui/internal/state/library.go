package state

import (
	"errors"
	"strings"
	"time"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/ui/internal/librarystore"
	"github.com/escala-sched/escala/ui/internal/snapshot"
)

// A Library is the instances that this browser keeps.
type Library struct {
	*Page
	document    *Document
	editor      *Editor
	solver      *Solver
	open        func(Contents) error
	pasteAtRisk func() bool

	Search string

	store   *librarystore.Store
	items   []librarystore.Item
	deleted []librarystore.DeletedItem
	listed  bool // items and deleted are up to date
	save    saveState

	contested bool // another tab has written to the storage, and so may have marked what a reload opens
}

// Entries returns the items whose name or problem has every word of the search, and how many there are in all.
func (l *Library) Entries() (found []librarystore.Item, total int) {
	l.refreshLists()
	for _, item := range l.items {
		text, matches := strings.ToLower(item.Title+" "+l.ProblemTitle(item)), true
		for word := range strings.FieldsSeq(strings.ToLower(l.Search)) {
			matches = matches && strings.Contains(text, word)
		}
		if matches {
			found = append(found, item)
		}
	}
	return found, len(l.items)
}

func (l *Library) refreshLists() {
	if !l.listed {
		l.items, l.deleted, l.listed = l.store.List(), l.store.ListDeleted(), true
	}
}

// ProblemTitle names an item's problem in plain words, if it can be read.
func (l *Library) ProblemTitle(item librarystore.Item) string {
	for _, problem := range l.Problems {
		if item.Instance != nil && problem.Problem == item.Instance.Problem {
			return problem.Title
		}
	}
	return ""
}

// withEntry acts on an item as it is now, which may not be as it was listed.
func (l *Library) withEntry(verb, id string, act func(librarystore.Item) error) {
	l.flush()
	l.listed = false
	item, found := l.store.Get(id)
	if !found {
		l.fail("Could not "+verb+" the entry", errors.New("another tab has deleted it"))
	} else if err := act(item); err != nil {
		l.fail("Could not "+verb+" “"+item.Title+"”", err)
	}
}

// RenameEntry gives an entry a name, unless that is blank.
func (l *Library) RenameEntry(id, name string) {
	l.withEntry("rename", id, func(item librarystore.Item) error {
		if item.ReadErr != nil || strings.TrimSpace(name) == "" {
			return item.ReadErr
		}
		item.Title = snapshot.NormaliseTitle(name)
		l.reportWriteError(l.store.Put(id, item.Entry).WriteErr)
		if l.save.stored.ID == id {
			l.adoptTitle(item.Title)
		}
		return nil
	})
}

// DuplicateEntry adds a copy of an entry.
func (l *Library) DuplicateEntry(id string) {
	l.withEntry("duplicate", id, func(item librarystore.Item) error {
		if item.ReadErr == nil {
			item.Title, item.Saved, item.Link = copyTitle(item.Title), time.Now(), ""
			l.reportWriteError(l.store.Put(librarystore.NewID(), item.Entry).WriteErr)
		}
		return item.ReadErr
	})
}

func copyTitle(title string) string { return snapshot.NormaliseTitle(title + " (copy)") }

// DeleteEntry moves an entry to [Library.DeletedEntries].
func (l *Library) DeleteEntry(id string) {
	l.withEntry("delete", id, func(item librarystore.Item) error {
		if errors.Is(item.ReadErr, snapshot.ErrNewer) {
			return item.ReadErr
		}
		l.store.Delete(item)
		if id == l.save.stored.ID {
			l.detach()
		} else if l.save.stored.WriteErr != nil {
			open, _ := l.store.Get(l.save.stored.ID)
			l.attach(open) // there may be room for it now
		}
		return nil
	})
}

// DeletedEntries returns the entries that can be restored, the latest deletion first.
func (l *Library) DeletedEntries() []librarystore.DeletedItem {
	l.refreshLists()
	return l.deleted
}

// RestoreEntry brings a deleted entry back.
func (l *Library) RestoreEntry(key string) {
	l.flush()
	for _, deleted := range l.store.ListDeleted() {
		if deleted.Key != key {
			continue
		}
		item := l.store.Restore(deleted)
		if l.document.ID == "" && deleted.ID == l.save.deletedID {
			l.attach(item)
		}
		l.reportWriteError(item.WriteErr)
	}
	l.listed = false
}

// PurgeEntry removes a deleted entry permanently.
func (l *Library) PurgeEntry(key string) {
	l.store.Purge(key)
	l.listed = false
}

// DownloadEntry offers an entry's text as it is stored, for one that cannot be read.
func (l *Library) DownloadEntry(id string) {
	l.withEntry("download", id, func(item librarystore.Item) error {
		l.host.Files.Save(fileName(item.Title, ".entry.txt"), "text/plain", []byte(item.Text))
		return nil
	})
}

// Export offers every entry as one file.
func (l *Library) Export() {
	l.flush()
	content, err := l.store.Export()
	l.offer("escala-library.json", jsonType, content, err)
}

func (l *Library) importLibrary(content []byte) error {
	l.flush()
	merge, err := l.store.Import(content)
	if err != nil {
		return err
	}
	l.listed, l.Search = false, ""
	l.Show(LibraryScreen)
	details := []string{"Nothing was overwritten."}
	if merge.Known > 0 {
		details = append(details, "Already here: "+textformat.Count(merge.Known, "instance")+".")
	}
	if merge.Unreadable > 0 {
		details = append(details, "Kept, but not readable: "+textformat.Count(merge.Unreadable, "instance")+".")
	}
	l.warn("Imported "+textformat.Count(merge.Added, "instance"), details)
	l.reportWriteError(l.store.WriteErr())
	return nil
}
