package view

import "github.com/vugu/vugu"

// These match .data-table and .table-scroll in table.css, in pixels.
const (
	rowHeight       = 36
	tallestScroller = 540
)

// overscan is how many rows are drawn beyond each edge, so that a quick scroll shows no gap.
const overscan = 5

// A rowWindow says which rows of a long table to draw. Give its scrolled the scroll events of the
// .table-scroll, and stand in for the other rows with two of these:
//
//	<tr class="spacer" aria-hidden="true"><td><svg width="1" :height="c.rows.above(total)"></svg></td></tr>
type rowWindow struct{ top int }

func (w *rowWindow) scrolled(event vugu.DOMEvent) {
	w.top = int(event.PropFloat64("target", "scrollTop"))
}

// span returns the first row to draw, and the one after the last.
func (w *rowWindow) span(total int) (first, end int) {
	return visibleSpan(w.top/rowHeight-overscan, tallestScroller/rowHeight+2*overscan, total)
}

// visible returns the indexes of the rows to draw.
func (w *rowWindow) visible(total int) []int { return indexes(w.span(total)) }

// above returns the height of the rows before those drawn.
func (w *rowWindow) above(total int) int {
	first, _ := w.span(total)
	return first * rowHeight
}

// below returns the height of the rows after those drawn.
func (w *rowWindow) below(total int) int {
	_, end := w.span(total)
	return (total - end) * rowHeight
}

// visibleSpan moves a run of count items from first so that it lies among total items.
func visibleSpan(first, count, total int) (from, end int) {
	from = max(min(first, total-count), 0)
	return from, min(from+count, total)
}

func indexes(first, end int) []int {
	all := make([]int, end-first)
	for i := range all {
		all[i] = first + i
	}
	return all
}
