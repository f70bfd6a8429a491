package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/sheet"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// ReferenceFile is the file of a folder that lists the best known objectives.
const ReferenceFile = "reference.csv"

// References hold the best known objective of each instance, by its file's name, with or without
// the extension.
type References map[string]float64

// ReadReferences reads a table with the columns "instance" and "best". A row with no best is skipped.
func ReadReferences(data []byte) (References, error) {
	references, err := parseReferences(data)
	if err != nil {
		return nil, shop.Errorf("", "%v", err)
	}
	return references, nil
}

func parseReferences(data []byte) (References, error) {
	text, err := sheet.Decode(data)
	if err != nil {
		return nil, err
	}
	rows := sheet.Open(text, "instance", "best")
	if rows == nil {
		return nil, shop.Errorf("", "the header must name the columns instance and best")
	}
	if err := rows.CheckUnique("instance", "best"); err != nil {
		return nil, err
	}
	references := References{}
	for {
		if more, err := rows.Next(); !more {
			return references, err
		}
		if strings.TrimSpace(rows.Text("best")) == "" {
			continue
		}
		name := strings.TrimSpace(rows.Text("instance"))
		best, err := rows.Number("best")
		if err != nil {
			return nil, err
		}
		if earlier, ok := references[name]; ok && earlier != best {
			return nil, rows.Errorf("instance", "%s is listed twice, with different values", textformat.Quote(name))
		}
		references[name] = best
	}
}

func (r References) of(path string) *float64 {
	for _, name := range []string{filepath.Base(path), nameOf(path)} {
		if best, ok := r[name]; ok {
			return &best
		}
	}
	return nil
}

func nameOf(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// namesOf drops each file's extension, unless only that tells it from another.
func namesOf(paths []string) []string {
	counts := map[string]int{}
	for _, path := range paths {
		counts[nameOf(path)]++
	}
	names := make([]string, len(paths))
	for i, path := range paths {
		if names[i] = nameOf(path); counts[names[i]] > 1 {
			names[i] = filepath.Base(path)
		}
	}
	return names
}

// Files lists the instance files of a folder whose names contain the filter, which may hold * and ?.
func Files(dir, filter string) ([]string, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	isSizes := map[string]bool{}
	for _, entry := range entries {
		if name, ok := SizesName(entry.Name()); ok {
			isSizes[name] = true
		}
	}
	var paths []string
	for _, entry := range entries {
		matches, err := filepath.Match("*"+filter+"*", entry.Name())
		if err != nil {
			return nil, fmt.Errorf("the filter %s: %w", textformat.Quote(filter), err)
		}
		if matches && !entry.IsDir() && !isCompanion(entry.Name()) && !isSizes[entry.Name()] {
			paths = append(paths, filepath.Join(dir, entry.Name()))
		}
	}
	return paths, nil
}

// SizesName returns the name of the second file of the trindade format, given that of the first.
func SizesName(name string) (string, bool) {
	before, after, ok := strings.Cut(name, "processing")
	return before + "size" + after, ok
}

// isCompanion reports whether a file is one that often stands beside instances without being one.
func isCompanion(name string) bool {
	name = strings.ToLower(name)
	return name == ReferenceFile || IsLitter(name) ||
		slices.Contains([]string{".md", ".svg", ".png", ".pdf"}, filepath.Ext(name)) ||
		slices.Contains([]string{"readme", "license", "licence"}, nameOf(name))
}
