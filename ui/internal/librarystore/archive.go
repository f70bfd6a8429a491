package librarystore

import (
	"bytes"
	"encoding/json"
	"errors"
	"slices"

	"github.com/escala-sched/escala/internal/sheet"
	"github.com/escala-sched/escala/ui/internal/snapshot"
)

const archiveVersion = 1

// An archive is a whole library in one file.
type archive struct {
	Version int        `json:"escala_library"`
	Entries []archived `json:"entries"`
}

type archived struct {
	ID    string          `json:"id"`
	Entry json.RawMessage `json:"entry,omitempty"`
	Text  string          `json:"text,omitempty"` // in place of an entry that cannot be read
}

// A Merge counts what an import did.
type Merge struct{ Added, Known, Unreadable int }

// Export returns every item as one JSON file.
func (s *Store) Export() ([]byte, error) {
	file := archive{Version: archiveVersion, Entries: []archived{}}
	for _, item := range s.List() {
		if item.ReadErr != nil {
			file.Entries = append(file.Entries, archived{ID: item.ID, Text: item.Text})
		} else {
			file.Entries = append(file.Entries, archived{ID: item.ID, Entry: json.RawMessage(item.Text)})
		}
	}
	return json.Marshal(file)
}

// IsArchive reports whether a file claims to be a library, even if it is cut short.
func IsArchive(content []byte) bool {
	text, err := sheet.Decode(content)
	_, rest, found := bytes.Cut(text, []byte(`"escala_library"`))
	return err == nil && found && bytes.HasPrefix(bytes.TrimSpace(text), []byte("{")) && bytes.HasPrefix(bytes.TrimSpace(rest), []byte(":"))
}

// Import adds the items of an exported file that the store lacks. It changes none that it has.
func (s *Store) Import(content []byte) (merge Merge, err error) {
	text, err := sheet.Decode(content)
	if err != nil {
		return merge, err
	}
	var file archive
	err = json.Unmarshal(text, &file)
	if file.Version > archiveVersion {
		return merge, errors.New("the library was exported by a newer version of Escala; reload the page to update it")
	}
	if err != nil || file.Version < 1 {
		return merge, errors.New("the library file is cut short or damaged; export it again")
	}
	present := s.List()
	for _, one := range file.Entries {
		item := decodeItem(one.ID, one.Text+string(one.Entry))
		if slices.ContainsFunc(present, item.coveredBy) {
			merge.Known++
			continue
		}
		s.Add(item)
		merge.Added++
		if item.ReadErr != nil {
			merge.Unreadable++
		}
	}
	return merge, nil
}

// coveredBy reports whether the item has nothing that the other lacks.
func (item Item) coveredBy(other Item) bool {
	if item.ReadErr != nil || other.ReadErr != nil {
		return item.Text == other.Text
	}
	return item.Title == other.Title && snapshot.BetterResult(other.Best, item.Best) == other.Best &&
		other.Covers(item.Record)
}
