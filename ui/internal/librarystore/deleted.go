package librarystore

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/escala-sched/escala/ui/internal/host"
)

const (
	// A deleted entry keeps its text, under the key escala.deleted.MILLISECONDS.ID.
	deletedPrefix = "escala.deleted."
	// retention is how long a deleted entry can be restored, unless an entry needs its space.
	retention = 30 * 24 * time.Hour
)

// A DeletedItem is an item that can be restored. If its WriteErr is set, it is in memory only.
type DeletedItem struct {
	Item
	Key     string
	Deleted time.Time
}

// Delete makes an item a [DeletedItem], and retries the items that could not be written.
func (s *Store) Delete(item Item) {
	deleted := DeletedItem{Item: item, Deleted: time.Now().Truncate(time.Millisecond)}
	for key := range s.deleted { // so that two deletions in one millisecond keep their order
		if other := s.deleted[key].Deleted; !other.Before(deleted.Deleted) {
			deleted.Deleted = other.Add(time.Millisecond)
		}
	}
	deleted.Key = fmt.Sprintf("%s%d.%s", deletedPrefix, deleted.Deleted.UnixMilli(), item.ID)
	s.storage.Remove(entryPrefix + item.ID)
	delete(s.decoded, item.ID)
	delete(s.unwritten, item.ID)
	for _, unwritten := range slices.Collect(maps.Values(s.unwritten)) {
		s.write(unwritten)
	}
	deleted.WriteErr = s.storage.Set(deleted.Key, item.Text)
	s.deleted[deleted.Key] = deleted
}

// ListDeleted returns the items that can be restored, the latest deletion first. It purges expired ones.
func (s *Store) ListDeleted() []DeletedItem {
	keys := s.storage.Keys()
	maps.DeleteFunc(s.deleted, func(key string, item DeletedItem) bool {
		return item.WriteErr == nil && !slices.Contains(keys, key) // another tab has restored or purged it
	})
	for _, key := range keys {
		if _, cached := s.deleted[key]; !cached && strings.HasPrefix(key, deletedPrefix) {
			s.loadDeleted(key)
		}
	}
	return slices.SortedFunc(maps.Values(s.deleted), func(a, b DeletedItem) int {
		return cmp.Or(b.Deleted.Compare(a.Deleted), cmp.Compare(a.Key, b.Key))
	})
}

func (s *Store) loadDeleted(key string) {
	timestamp, id, _ := strings.Cut(strings.TrimPrefix(key, deletedPrefix), ".")
	milliseconds, err := strconv.ParseInt(timestamp, 10, 64)
	if err != nil {
		return
	}
	deleted := time.UnixMilli(milliseconds)
	if time.Since(deleted) > retention {
		s.storage.Remove(key)
		return
	}
	text, _ := s.storage.Get(key)
	s.deleted[key] = DeletedItem{Item: decodeItem(id, text), Key: key, Deleted: deleted}
}

// Restore makes a deleted item an entry again.
func (s *Store) Restore(deleted DeletedItem) Item {
	s.Purge(deleted.Key) // first, since the entry may need its space
	return s.Add(deleted.Item)
}

// Purge removes a deleted item permanently.
func (s *Store) Purge(key string) {
	s.storage.Remove(key)
	delete(s.deleted, key)
}

// setEvictingDeleted writes a key. While the storage is full, it moves the oldest deleted item to memory and retries.
func (s *Store) setEvictingDeleted(key, text string) error {
	err := s.storage.Set(key, text)
	if !errors.Is(err, host.ErrStorageFull) {
		return err
	}
	for _, item := range slices.Backward(s.ListDeleted()) {
		if item.WriteErr != nil {
			continue
		}
		s.storage.Remove(item.Key)
		item.WriteErr = host.ErrStorageFull
		s.deleted[item.Key] = item
		err = s.storage.Set(key, text)
		if !errors.Is(err, host.ErrStorageFull) {
			break
		}
	}
	return err
}
