package view

import (
	"errors"
	"slices"
	"strings"

	"github.com/vugu/vugu"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/ui/internal/librarystore"
	"github.com/escala-sched/escala/ui/internal/snapshot"
	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// maxEntryNote is in characters: a damaged entry's error may quote much of it.
const maxEntryNote = 200

// Library lists the instances that this browser keeps.
type Library struct {
	Importer *state.Importer
	Library  *state.Library
	items    []librarystore.Item
	total    int
	renaming string // the id of the entry whose name is a field
	name     string
	undoKeys []string // of the entries deleted since the library was shown, the latest last
	focus    string   // a selector for what takes the focus after the next render
}

// Compute lists the entries, once a render.
func (c *Library) Compute(vugu.ComputeCtx) { c.items, c.total = c.Library.Entries() }

func (c *Library) facts(item librarystore.Item) string {
	if item.ReadErr != nil {
		return ""
	}
	facts := []string{c.Library.ProblemTitle(item), count(len(item.Instance.Jobs), "job"), count(len(item.Instance.Machines), "machine")}
	result := item.Best
	if shown := item.Shown; shown.Result != nil && shown.Result.Now != "" && shown.Source == nil {
		result = shown.Result // Best solves the instance from its beginning, which has passed
	}
	switch {
	case result == nil:
		facts = append(facts, "not solved")
	case figuresOf(result).Optimal:
		facts = append(facts, "optimal at "+textformat.Number(figuresOf(result).Objective))
	default:
		facts = append(facts, "best "+textformat.Number(figuresOf(result).Objective))
	}
	if item.Draft != nil && item.Draft.Faulty {
		facts = append(facts, "has errors to correct")
	}
	return strings.Join(append(facts, item.Saved.Format("2 Jan 2006, 15:04")), " · ")
}

func (*Library) trouble(item librarystore.Item) string {
	switch {
	case item.ReadErr != nil:
		note := []rune(item.ReadErr.Error())
		return "Cannot be opened: " + string(note[:min(len(note), maxEntryNote)]) + "."
	case item.WriteErr != nil:
		return "Kept only until this tab closes: " + item.WriteErr.Error() + "."
	}
	return ""
}

func (*Library) newer(item librarystore.Item) bool {
	return errors.Is(item.ReadErr, snapshot.ErrNewer)
}

// isRepeatClick reports whether a click is the second of a double click, by which time another row may be under it.
func isRepeatClick(event vugu.DOMEvent) bool { return event.PropFloat64("detail") > 1 }

// actOnce runs an action on the entry with a key or id, unless the click is a repeat.
func actOnce(event vugu.DOMEvent, action func(string), key string) {
	if !isRepeatClick(event) {
		action(key)
	}
}

// lastDeleted returns the entry that Undo would restore, or one with no key.
func (c *Library) lastDeleted() librarystore.DeletedItem {
	for _, item := range c.Library.DeletedEntries() {
		if slices.Contains(c.undoKeys, item.Key) {
			return item
		}
	}
	return librarystore.DeletedItem{}
}

func (c *Library) deleteEntry(id string) {
	c.Library.DeleteEntry(id)
	if deleted := c.Library.DeletedEntries(); len(deleted) > 0 && deleted[0].ID == id {
		c.undoKeys, c.focus = append(c.undoKeys, deleted[0].Key), ".library-undo button"
	}
}

func (c *Library) undoDelete(key string) {
	c.Library.RestoreEntry(key)
	if c.lastDeleted().Key == "" {
		c.focus = "[type=search]"
	}
}

func (c *Library) restoreEntry(key string) {
	c.Library.RestoreEntry(key)
	c.focus = "h1"
}

func (c *Library) purgeEntry(key string) {
	c.Library.PurgeEntry(key)
	c.focus = "h1"
}

func (c *Library) beginRename(item librarystore.Item) {
	c.renaming, c.name, c.focus = item.ID, item.Title, ".entry input"
}

func (c *Library) endRename() {
	if c.renaming != "" {
		c.Library.RenameEntry(c.renaming, c.name)
		c.renaming = ""
	}
}

func (c *Library) renameKey(event vugu.DOMEvent) {
	switch key := event.PropString("key"); {
	case event.PropBool("isComposing"):
		return
	case key == "Escape":
		c.renaming = ""
	case key != "Enter":
		return
	}
	event.PreventDefault()
	c.endRename()
	focusWithin(event, ".entry", ".entry-rename")
}

func (c *Library) moveFocus(root webdom.Element) {
	if c.focus != "" {
		root.QuerySelector(c.focus).FocusLater()
		c.focus = ""
	}
}
