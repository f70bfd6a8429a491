package join

import (
	"cmp"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/grid"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// A keyColumn pairs a column of the orders with one of the routings.
type keyColumn struct {
	orders, routings int
	isSameHeader     bool
	matchCount       int // of the orders' distinct values that the routings have
	valueCount       int // of the orders' distinct values
}

// findKeyCandidates returns the pairs of columns on which the tables could be joined, the most likely first.
func findKeyCandidates(orders, routings *grid.Table) []keyColumn {
	orderValues, routingValues := keyValues(orders), keyValues(routings)
	orderHeader, routingHeader := orders.Header(), routings.Header()
	var candidates []keyColumn
	for o, left := range orderValues {
		for r, right := range routingValues {
			if left == nil || right == nil {
				continue
			}
			key := keyColumn{orders: o, routings: r, valueCount: len(left)}
			key.isSameHeader = notation.Squash(orderHeader.At(o)) == notation.Squash(routingHeader.At(r))
			hasText := false
			for value := range left {
				if right[value] {
					key.matchCount, hasText = key.matchCount+1, hasText || !notation.IsNumber(value)
				}
			}
			// Small numbers match by chance, so those need equal headers, or two headers of ids.
			areIDs := grid.FieldOf(orderHeader.At(o)) == reading.ID && grid.FieldOf(routingHeader.At(r)) == reading.ID
			isChosen := routings.RoleOf(routingHeader.At(r)) == reading.JoinKey
			isLikely := 2*key.matchCount >= key.valueCount && (hasText || areIDs || isChosen)
			if key.matchCount > 0 && (key.isSameHeader || isLikely) {
				candidates = append(candidates, key)
			}
		}
	}
	slices.SortStableFunc(candidates, compareKeys)
	return candidates
}

// compareKeys prefers equal headers, and then more matches.
func compareKeys(a, b keyColumn) int {
	switch {
	case a.isSameHeader == b.isSameHeader:
		return cmp.Compare(b.matchCount, a.matchCount)
	case a.isSameHeader:
		return -1
	}
	return 1
}

// keyValues returns the distinct folded values of each column that could be a key, and nil for any other.
func keyValues(table *grid.Table) []map[string]bool {
	const maxKeyColumnCount = 60
	header, body := table.Header(), table.Body()
	values := make([]map[string]bool, min(len(header.Cells), maxKeyColumnCount))
	hasChoice := slices.ContainsFunc(header.Cells, func(cell string) bool {
		return table.RoleOf(cell) == reading.JoinKey
	})
	for index := range values {
		field := grid.FieldOf(header.Cells[index])
		canBeKey := field == "" || field == reading.ID || field == "family"
		if hasChoice && table.RoleOf(header.Cells[index]) != reading.JoinKey || !hasChoice && !canBeKey {
			continue
		}
		values[index] = map[string]bool{}
		for value := range grid.DistinctValues(body, index) {
			values[index][notation.Fold(value)] = true
		}
	}
	return values
}

// chooseKey returns the columns to join on: the best candidate, and any other that has the same header in both
// tables and mostly the same values, such as a revision.
func chooseKey(orders, routings *grid.Table) ([]keyColumn, error) {
	candidates := findKeyCandidates(orders, routings)
	if len(candidates) == 0 {
		return nil, routings.Errorf(0, "no column has values in common with %s; give both tables a column of items, "+
			"under one header", textformat.Quote(orders.Name)).WithKind(shop.Missing)
	}
	key := candidates[:1:1]
	for _, other := range candidates[1:] {
		hasGap := slices.ContainsFunc(routings.Body(), func(row grid.Row) bool {
			return row.At(key[0].routings) != "" && row.At(other.routings) == ""
		})
		switch {
		case hasGap: // those rows would match no order
		case other.isSameHeader && 2*other.matchCount >= other.valueCount:
			key = append(key, other)
		case !other.isSameHeader && compareKeys(key[0], other) == 0:
			header := routings.Header()
			return nil, routings.Errorf(0, "it could be joined to %s on %s = %s or on %s = %s; give the right pair "+
				"one header",
				textformat.Quote(orders.Name), orders.Header().At(key[0].orders), header.At(key[0].routings),
				orders.Header().At(other.orders), header.At(other.routings)).WithKind(shop.Ambiguous)
		}
	}
	return key, nil
}

// A routingIndex finds the rows of an item. Items that differ only in case, accents or spaces are one, unless the
// orders use several of those spellings.
type routingIndex struct {
	exact      map[string][]grid.Row
	folded     map[string][]grid.Row
	isDistinct map[string]bool // by folded item
}

// indexRoutings groups the rows by key. An empty first key cell repeats the key above.
func indexRoutings(orders, routings *grid.Table, key []keyColumn) (routingIndex, error) {
	index := routingIndex{map[string][]grid.Row{}, map[string][]grid.Row{}, map[string]bool{}}
	item, folded := "", ""
	for _, row := range routings.Body() {
		switch {
		case row.At(key[0].routings) != "":
			item = keyOf(row, key, func(column keyColumn) int { return column.routings })
			folded = notation.Fold(item)
		case slices.ContainsFunc(row.Cells, totalWords.Has):
			continue
		case item == "":
			return index, routings.Errorf(row.Line, "the row has no item").WithKind(shop.Missing)
		}
		index.exact[item], index.folded[folded] = append(index.exact[item], row), append(index.folded[folded], row)
	}
	spellings := map[string]string{}
	for _, row := range orders.Body() {
		item := keyOf(row, key, func(column keyColumn) int { return column.orders })
		if index.exact[item] == nil {
			continue
		}
		folded := notation.Fold(item)
		if other, exists := spellings[folded]; exists && other != item {
			index.isDistinct[folded] = true
		}
		spellings[folded] = item
	}
	return index, nil
}

func (index routingIndex) find(item string) []grid.Row {
	folded := notation.Fold(item)
	if index.isDistinct[folded] {
		return index.exact[item]
	}
	return index.folded[folded]
}

func keyOf(row grid.Row, key []keyColumn, indexOf func(keyColumn) int) string {
	parts := make([]string, len(key))
	for i, column := range key {
		parts[i] = row.At(indexOf(column))
	}
	return strings.Join(parts, " / ")
}
