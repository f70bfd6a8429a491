package join

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/grid"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// A Joined table has a row for each order and each row of its routing.
type Joined struct {
	*grid.Derived
	// Keys holds, for each table of routings, the headers of the orders' columns on which it was joined.
	Keys     [][]string
	Warnings []shop.Warning
}

// A lookup is a table of routings, or of other facts by item, that is ready to be joined.
type lookup struct {
	table   *grid.Table
	key     []keyColumn
	index   routingIndex
	columns []int // those that are not part of the key
}

var totalWords = notation.SetOf("total totals subtotal sum soma suma somme summe gesamt")

// Orders joins each order to the rows of its item in each table of routings. At most one of those tables may have
// several rows for an item. idHeader is the header that the user chose for the id, or "".
func Orders(orders *grid.Table, routings []*grid.Table, idHeader string) (*Joined, error) {
	if err := orders.LoadAll(); err != nil {
		return nil, err
	}
	orders.MergeUnitRow()
	joined := &Joined{Derived: grid.NewDerived(orders.Name)}
	var lookups []lookup
	for _, table := range routings {
		l, err := newLookup(orders, table)
		if err != nil {
			return nil, err
		}
		var headers []string
		for _, column := range l.key {
			headers = append(headers, orders.Header().At(column.orders))
		}
		lookups, joined.Keys = append(lookups, l), append(joined.Keys, headers)
	}
	itemColumn := lookups[0].key[0].orders
	idColumn := findIDColumn(orders, itemColumn, idHeader)
	rows := slices.DeleteFunc(slices.Clone(orders.Body()), func(row grid.Row) bool {
		isTotal := slices.ContainsFunc(row.Cells, totalWords.Within) && lookups[0].find(row) == nil
		return isTotal && (row.At(itemColumn) == "" || totalWords.Within(row.At(itemColumn)))
	})
	if err := checkItems(orders, rows, lookups); err != nil {
		return nil, err
	}
	ids := joined.makeUniqueIDs(rows, idColumn, itemColumn)
	orderColumns := joined.addHeader(orders, lookups, idColumn, itemColumn)
	for j, row := range rows {
		cells := orders.Cells(row, orderColumns)
		cells[max(idColumn, 0)] = grid.Cell{Text: ids[j]}
		if err := joined.addOrder(grid.Origin{Table: orders, Line: row.Line}, row, cells, lookups); err != nil {
			return nil, err
		}
	}
	return joined, nil
}

func newLookup(orders, table *grid.Table) (lookup, error) {
	if err := table.LoadAll(); err != nil {
		return lookup{}, err
	}
	table.MergeUnitRow()
	key, err := chooseKey(orders, table)
	if err != nil {
		return lookup{}, err
	}
	l := lookup{table: table, key: key}
	if l.index, err = indexRoutings(orders, table, key); err != nil {
		return l, err
	}
	header := table.Header()
	for index := range header.Cells {
		if !slices.ContainsFunc(key, func(column keyColumn) bool { return column.routings == index }) {
			l.columns = append(l.columns, index)
		}
	}
	return l, cmp.Or(checkWidths(table), checkWidths(orders))
}

// checkWidths rejects a row of a text file that is wider than its header, since its cells may have shifted.
func checkWidths(table *grid.Table) error {
	width := len(table.Header().Cells)
	for _, row := range table.Body() {
		if len(row.Cells) > width && table.Text() != nil {
			return table.Errorf(row.Line, "the row has %d cells, but the header has %d", len(row.Cells), width)
		}
	}
	return nil
}

func (l lookup) itemOf(order grid.Row) string {
	return keyOf(order, l.key, func(column keyColumn) int { return column.orders })
}

func (l lookup) find(order grid.Row) []grid.Row {
	if order.At(l.key[0].orders) == "" {
		return nil
	}
	return l.index.find(l.itemOf(order))
}

// checkItems rejects the orders whose item has no routing, and names every such item.
func checkItems(orders *grid.Table, rows []grid.Row, lookups []lookup) error {
	for _, l := range lookups {
		var missing []string
		isListed, firstLine := map[string]bool{}, 0
		for _, row := range rows {
			if item := l.itemOf(row); l.find(row) == nil && !isListed[item] {
				missing, isListed[item], firstLine = append(missing, textformat.Quote(item)), true, cmp.Or(firstLine,
					row.Line)
			}
		}
		if len(missing) > 0 {
			return orders.Errorf(firstLine, "%s has no row for the %s %s; add the routing, or remove the order",
				textformat.Quote(l.table.Name), orders.Header().At(l.key[0].orders),
				strings.Join(textformat.AtMost(missing, 12), ", ")).WithKind(shop.Missing)
		}
	}
	return nil
}

// findIDColumn returns the index of the column that identifies an order, or −1 if only its item does.
func findIDColumn(orders *grid.Table, itemColumn int, idHeader string) int {
	header, body := orders.Header(), orders.Body()
	if index := slices.IndexFunc(header.Cells, func(cell string) bool {
		return strings.EqualFold(cell,
			idHeader)
	}); idHeader != "" && index >= 0 {
		return index
	}
	isUnique := func(index int) bool { return len(grid.DistinctValues(body, index)) == len(body) }
	for index, cell := range header.Cells {
		isID := grid.FieldOf(cell) == reading.ID
		if index != itemColumn && isID || index == 0 && (isID || grid.FieldOf(cell) == "") && isUnique(index) {
			return index
		}
	}
	if isUnique(itemColumn) {
		return itemColumn
	}
	return -1
}

// makeUniqueIDs returns an id for each order. Where several rows share one, as the lines of an order do, the item
// is appended, and then a counter; otherwise the reader would take those rows for one job.
func (j *Joined) makeUniqueIDs(rows []grid.Row, idColumn, itemColumn int) []string {
	ids, counts := make([]string, len(rows)), map[string]int{}
	for index, row := range rows {
		ids[index] = cmp.Or(row.At(idColumn), row.At(itemColumn))
		counts[notation.Fold(ids[index])]++
	}
	isTaken, lastCounter, example := map[string]bool{}, map[string]int{}, ""
	for index, row := range rows {
		base := ids[index]
		if counts[notation.Fold(base)] == 1 {
			continue
		}
		if base != row.At(itemColumn) {
			base += "/" + row.At(itemColumn)
		}
		id := base
		for key := notation.Fold(id); isTaken[key] || counts[key] > 0; key = notation.Fold(id) {
			lastCounter[base]++
			id = base + " #" + strconv.Itoa(lastCounter[base])
		}
		ids[index], isTaken[notation.Fold(id)], example = id, true, cmp.Or(example, id)
	}
	if example != "" {
		j.Warnings = append(j.Warnings, shop.Warning{Kind: shop.Assumed, Field: reading.ID}.Saying(
			"orders that share an id were read as separate jobs, such as %s", textformat.Quote(example)))
	}
	return ids
}

// addHeader appends the titles and the header. It returns the indexes of the orders' columns, where −1 stands for
// an added column of ids.
func (j *Joined) addHeader(orders *grid.Table, lookups []lookup, idColumn, itemColumn int) (orderColumns []int) {
	var headers []string
	if idColumn < 0 {
		headers, orderColumns = []string{reading.ID}, []int{-1}
	}
	hasQuantity := false
	add := func(table *grid.Table, index int, header string) {
		if table.IsHiddenColumn(index) {
			j.Sheet.HiddenColumns = append(j.Sheet.HiddenColumns, len(headers)+1)
		}
		if grid.FieldOf(header) == reading.ID {
			j.Roles[len(headers)] = reading.Note
		}
		if role := table.RoleOf(table.Header().At(index)); role != "" && role != reading.JoinKey {
			j.Roles[len(headers)] = role
		}
		headers = append(headers, header)
	}
	for index, header := range orders.Header().Cells {
		if index == itemColumn && grid.FieldOf(header) != "family" {
			j.Roles[len(headers)] = reading.Note
		}
		add(orders, index, header)
		orderColumns, hasQuantity = append(orderColumns, index), hasQuantity || grid.FieldOf(header) == reading.Quantity
	}
	j.Roles[max(idColumn, 0)] = reading.ID
	j.CopyTitles(orders, orders.HeaderIndex())
	for _, l := range lookups {
		j.CopyTitles(l.table, l.table.HeaderIndex())
		var candidates []int
		hasUnitTime, body := false, l.table.Body()
		for _, index := range l.columns {
			header := l.table.Header().At(index)
			field, _, _ := jobtable.FieldOf(header)
			hasUnitTime = hasUnitTime || field == reading.UnitTime || field == reading.Rate
			if field == "duration" || field == "" && !hasField(l.table, "duration") &&
				grid.IsNumericColumn(body, index) {
				candidates = append(candidates, len(headers))
			}
			if slices.ContainsFunc(headers, func(other string) bool { return strings.EqualFold(other, header) }) {
				header += " (" + l.table.Name + ")"
			}
			add(l.table, index, header)
		}
		// Operations that are listed for an order have their total times.
		isByOrder := idColumn == l.key[0].orders && orderWords.Within(orders.Header().At(idColumn))
		if hasQuantity && !hasUnitTime && !isByOrder {
			j.PerPieceCandidates = append(j.PerPieceCandidates, candidates...)
		}
	}
	j.AddHeader(headers, grid.Origin{Table: orders, Line: orders.Header().Line})
	return orderColumns
}

// addOrder appends a row for each row of the order's routing.
func (j *Joined) addOrder(origin grid.Origin, order grid.Row, orderCells []grid.Cell, lookups []lookup) error {
	matches, rowCount := make([][]grid.Row, len(lookups)), 1
	for i, l := range lookups {
		matches[i] = l.find(order)
		if len(matches[i]) > 1 && rowCount > 1 {
			return l.table.Errorf(matches[i][1].Line, "the item %s has several rows here and in another table; "+
				"list its steps in only one", textformat.Quote(l.itemOf(order))).WithKind(shop.Repeated)
		}
		rowCount = max(rowCount, len(matches[i]))
	}
	for rowIndex := range rowCount {
		cells, origins := slices.Clip(orderCells), []grid.Origin{origin}
		for i, l := range lookups {
			row := matches[i][min(rowIndex, len(matches[i])-1)]
			cells = append(cells, l.table.Cells(row, l.columns)...)
			origins = append(origins, grid.Origin{Table: l.table, Line: row.Line})
		}
		if err := j.AddRow(cells, origins...); err != nil {
			return err
		}
	}
	return nil
}
