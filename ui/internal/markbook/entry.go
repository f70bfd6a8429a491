package markbook

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/escala-sched/escala/classroom"
	"github.com/escala-sched/escala/solvers/shop"
)

// A Form is an assignment as the teacher typed it, valid or not.
type Form struct {
	Title        string            `json:"title"`
	Instructions string            `json:"instructions"`
	Problem      string            `json:"problem"`
	Method       string            `json:"method"`
	Solver       bool              `json:"solver"`
	Preset       string            `json:"preset"`
	Jobs         string            `json:"jobs"`
	Machines     string            `json:"machines"`
	Seed         string            `json:"seed"`
	Set          map[string]string `json:"set"`
	Fixed        *shop.Instance    `json:"fixed,omitempty"`
}

// Equal reports whether two forms say the same.
func (f *Form) Equal(other *Form) bool { return encode(*f) == encode(*other) }

// An Entry is a draft, or an assignment that has been set.
type Entry struct {
	Version    int                   `json:"version"`
	Saved      time.Time             `json:"saved"`
	Form       *Form                 `json:"form,omitempty"`       // nil for an assignment that came as a link or a file
	Assignment *classroom.Assignment `json:"assignment,omitempty"` // nil for a draft
	From       string                `json:"from,omitempty"`       // the id of the set assignment that a draft began as
	Untouched  bool                  `json:"untouched,omitempty"`  // a draft that is just as it was started

	ID            string `json:"-"`
	SubmissionSet string `json:"-"` // the assignment's own id, under which its submissions lie
	Fault         error  `json:"-"` // why it cannot be opened
	text          string
}

// Title names the entry in a list.
func (e Entry) Title() string {
	switch {
	case e.Fault != nil:
		return "Unreadable assignment"
	case e.Assignment != nil:
		return e.Assignment.Title
	}
	return cmp.Or(strings.TrimSpace(e.Form.Title), "Untitled")
}

// Entries lists all, the latest first.
func (b *Book) Entries() (entries []Entry) {
	for _, key := range b.keys(entryPrefix) {
		if entry, found := b.Entry(key[len(entryPrefix):]); found {
			entries = append(entries, entry)
		}
	}
	slices.SortStableFunc(entries, func(e, f Entry) int { return f.Saved.Compare(e.Saved) })
	return entries
}

// Entry reads one.
func (b *Book) Entry(id string) (entry Entry, found bool) {
	text := b.get(entryPrefix + id)
	if text != b.parsed[id].text {
		b.parsed[id] = parseEntry(id, text)
	}
	return b.parsed[id], text != ""
}

func parseEntry(id, text string) (e Entry) {
	err := decode(text, &e)
	switch {
	case err != nil:
	case e.Assignment != nil:
		if err = e.Assignment.Validate(); err == nil {
			e.SubmissionSet = e.Assignment.ID()
		}
	case e.Form == nil:
		err = errDamaged
	}
	if err != nil {
		e = Entry{Fault: err}
	}
	e.ID, e.text = id, text
	return e
}

// Put stores an entry. One that is new, or that another tab has changed since it was read, gets an id of its own.
func (b *Book) Put(e Entry) Entry {
	if current, found := b.Entry(e.ID); e.ID == "" || found && current.text != e.text {
		e.ID = fmt.Sprintf("%016x", rand.Uint64())
	}
	if e.Version, e.Saved, e.SubmissionSet = version, time.Now(), ""; e.Assignment != nil {
		e.SubmissionSet = e.Assignment.ID()
	}
	e.text = encode(e)
	b.set(entryPrefix+e.ID, e.text)
	b.parsed[e.ID] = e
	return e
}

// Discard removes a draft that has served, unless another tab has changed it since it was read.
func (b *Book) Discard(draft Entry) {
	if current, found := b.Entry(draft.ID); found && current.text == draft.text {
		b.remove(entryPrefix + draft.ID)
	}
}

// Delete removes an entry, and its submissions unless another entry shares them.
func (b *Book) Delete(e Entry) Removed {
	keys := []string{entryPrefix + e.ID}
	if e.SubmissionSet != "" && !slices.ContainsFunc(b.Entries(), func(f Entry) bool { return f.SubmissionSet == e.SubmissionSet && f.ID != e.ID }) {
		keys = append(keys, b.keys(submissionsPrefix(e.SubmissionSet))...)
	}
	return b.remove(keys...)
}
