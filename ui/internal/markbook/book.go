// Package markbook keeps a teacher's assignments, and the files handed in for them, in the browser's storage.
// Each has a key of its own, so that two tabs never overwrite each other and one large file costs no other its place.
package markbook

import (
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/escala-sched/escala/ui/internal/host"
)

const (
	version = 1

	entryPrefix      = "escala.markbook.entry." // and the entry's id
	submissionPrefix = "escala.markbook.paper." // and the submission set, a dot and the submission's digest
	placeKey         = "escala.markbook.place"
)

var (
	errNewer   = errors.New("a newer version of Escala saved it; reload the page to update")
	errDamaged = errors.New("what the browser kept of it is damaged")
)

// A Book is the teacher's part of storage. What storage refuses, it holds until the tab closes.
type Book struct {
	storage host.Storage
	unsaved map[string]string
	refusal error
	parsed  map[string]Entry // by id, so that a listing reads only what has changed
}

// Removed is what was taken out of a book, by key.
type Removed map[string]string

// A Place is where the teacher was.
type Place struct {
	Version int    `json:"version"`
	Editing string `json:"editing"` // the id of the entry in the form
	Grading string `json:"grading"` // and of the one being graded
	Grades  bool   `json:"grades"`  // grading is shown
}

// Open returns the book, with whatever an earlier release kept.
func Open(storage host.Storage) *Book {
	b := &Book{storage: storage, unsaved: map[string]string{}, parsed: map[string]Entry{}}
	b.migrate()
	return b
}

// Refusal says why a part of the book is not in storage, or is nil.
func (b *Book) Refusal() error {
	if b == nil || len(b.unsaved) == 0 {
		return nil
	}
	return b.refusal
}

// Place returns the one that was last marked.
func (b *Book) Place() (place Place) {
	if decode(b.get(placeKey), &place) != nil {
		return Place{}
	}
	return place
}

// Mark notes the place. If it cannot, the next visit merely starts elsewhere.
func (b *Book) Mark(place Place) {
	place.Version = version
	_ = b.storage.Set(placeKey, encode(place))
}

// Restore undoes a removal.
func (b *Book) Restore(removed Removed) {
	for key, text := range removed {
		b.set(key, text)
	}
}

func (b *Book) keys(prefix string) []string {
	keys := slices.AppendSeq(b.storage.Keys(), maps.Keys(b.unsaved))
	keys = slices.DeleteFunc(keys, func(key string) bool { return !strings.HasPrefix(key, prefix) })
	slices.Sort(keys)
	return slices.Compact(keys)
}

func (b *Book) get(key string) string {
	text, found := b.unsaved[key]
	if !found {
		text, _ = b.storage.Get(key)
	}
	return text
}

func (b *Book) set(key, text string) {
	if err := b.storage.Set(key, text); err != nil {
		b.unsaved[key], b.refusal = text, err
	} else {
		delete(b.unsaved, key)
	}
}

// remove gives the room that it frees to what storage has refused.
func (b *Book) remove(keys ...string) Removed {
	removed := Removed{}
	for _, key := range keys {
		if text := b.get(key); text != "" {
			removed[key] = text
		}
		delete(b.unsaved, key)
		b.storage.Remove(key)
	}
	b.Retry()
	return removed
}

// Retry offers storage again what it has refused.
func (b *Book) Retry() { b.Restore(maps.Clone(b.unsaved)) }

func encode[Record Place | Entry | Form | storedSubmission](record Record) string {
	text, _ := json.Marshal(record) // fails only for an invalid instance, which no form or assignment holds
	return string(text)
}

func decode[Record Place | Entry | storedSubmission](text string, record *Record) error {
	var head struct{ Version int }
	switch err := json.Unmarshal([]byte(text), &head); {
	case head.Version > version:
		return errNewer
	case err != nil || head.Version < 1 || json.Unmarshal([]byte(text), record) != nil:
		return errDamaged
	}
	return nil
}
