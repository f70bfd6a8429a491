// Package librarystore stores the library. Each entry has a key of its own, so that neither a damaged entry
// nor a second tab can harm another entry.
package librarystore

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/host"
	"github.com/escala-sched/escala/ui/internal/snapshot"
)

const entryPrefix = "escala.entry."

// An Entry is a saved document.
type Entry struct {
	snapshot.Record
	Saved time.Time
	Link  string // a hash of the share link that it was opened from, if any
}

// An Item is the content of one key.
type Item struct {
	Entry
	ID, Text string
	ReadErr  error // why Text is not an entry; Instance is then nil
	WriteErr error // why the storage does not have it
}

// A Store holds the items. An item that cannot be written stays in memory, where it can still be opened
// and exported.
type Store struct {
	storage         host.Storage
	marshalInstance func(*shop.Instance) ([]byte, error)
	decoded         map[string]Item // a cache, by id
	unwritten       map[string]Item // by id
	deleted         map[string]DeletedItem
}

// New returns the store in a storage. It writes instances with marshalInstance, which may cache them.
func New(storage host.Storage, marshalInstance func(*shop.Instance) ([]byte, error)) *Store {
	return &Store{
		storage: storage, marshalInstance: marshalInstance,
		decoded: map[string]Item{}, unwritten: map[string]Item{}, deleted: map[string]DeletedItem{},
	}
}

// NewID returns an id that no other tab will choose.
func NewID() string { return strconv.FormatUint(rand.Uint64(), 36) }

func decodeItem(id, text string) Item {
	record, envelope, err := snapshot.Decode([]byte(text))
	entry := Entry{Record: record, Saved: time.UnixMilli(envelope.Saved), Link: envelope.Link}
	return Item{Entry: entry, ID: id, Text: text, ReadErr: err}
}

// Get returns the current state of an item.
func (s *Store) Get(id string) (Item, bool) {
	if item, found := s.unwritten[id]; found {
		return item, true
	}
	text, found := s.storage.Get(entryPrefix + id)
	if !found {
		return Item{}, false
	}
	if item, cached := s.decoded[id]; !cached || item.Text != text {
		s.decoded[id] = decodeItem(id, text)
	}
	return s.decoded[id], true
}

// List returns every item, the newest first.
func (s *Store) List() []Item {
	items := slices.Collect(maps.Values(s.unwritten))
	for _, key := range s.storage.Keys() {
		id, isEntry := strings.CutPrefix(key, entryPrefix)
		if !isEntry {
			continue
		}
		if item, found := s.Get(id); found && item.WriteErr == nil {
			items = append(items, item)
		}
	}
	slices.SortFunc(items, func(a, b Item) int { return cmp.Or(b.Saved.Compare(a.Saved), cmp.Compare(a.ID, b.ID)) })
	return items
}

// Put writes an entry. The item's WriteErr says whether that has failed.
func (s *Store) Put(id string, entry Entry) Item {
	text, err := entry.Encode(snapshot.Envelope{Saved: entry.Saved.UnixMilli(), Link: entry.Link}, s.marshalInstance)
	item := Item{Entry: entry, ID: id, Text: string(text), WriteErr: err}
	if err != nil {
		return item
	}
	return s.write(item)
}

// Add writes an item, under a new id if its own is taken.
func (s *Store) Add(item Item) Item {
	if _, taken := s.Get(item.ID); taken || item.ID == "" {
		item.ID = NewID()
	}
	return s.write(item)
}

func (s *Store) write(item Item) Item {
	// Another tab may have written the key while this one could not.
	if _, isRetry := s.unwritten[item.ID]; isRetry {
		delete(s.unwritten, item.ID)
		if text, found := s.storage.Get(entryPrefix + item.ID); found && text != s.decoded[item.ID].Text {
			item.ID = NewID()
		}
	}
	item.WriteErr = s.setEvictingDeleted(entryPrefix+item.ID, item.Text)
	if item.WriteErr != nil {
		s.unwritten[item.ID] = item
	} else {
		s.decoded[item.ID] = item
	}
	return item
}

// WriteErr returns why some item is in memory only, or nil if none is.
func (s *Store) WriteErr() error {
	for _, item := range s.unwritten {
		return item.WriteErr
	}
	return nil
}
