// Package heap is a binary min-heap (Williams, 1964). It compares keys inline, which makes it several times as fast
// as container/heap.
package heap

// A Key orders the items of a [Heap]. Negate it to get the maximum first.
type Key interface{ int64 | float64 }

// An Item is a value with its key.
type Item[K Key, V any] struct {
	Key   K
	Index int // breaks ties between equal keys: the lower is first
	Value V
}

// Less reports whether a is ordered strictly before b.
func (a *Item[K, V]) Less(b *Item[K, V]) bool {
	return a.Key < b.Key || a.Key == b.Key && a.Index < b.Index
}

// A Heap has its minimum at index 0. The zero value is empty.
type Heap[K Key, V any] []Item[K, V]

// Push inserts an item.
func (h *Heap[K, V]) Push(item Item[K, V]) {
	*h = append(*h, item)
	items := *h
	i := len(items) - 1
	for i > 0 && item.Less(&items[(i-1)/2]) {
		items[i] = items[(i-1)/2]
		i = (i - 1) / 2
	}
	items[i] = item
}

// Pop removes the minimum. The heap must not be empty.
func (h *Heap[K, V]) Pop() {
	items := *h
	last := len(items) - 1
	items[0] = items[last]
	*h = items[:last]
	if last > 0 {
		h.siftDown(0)
	}
}

// Heapify restores the heap order after keys have changed, in linear time.
func (h Heap[K, V]) Heapify() {
	for i := len(h)/2 - 1; i >= 0; i-- {
		h.siftDown(i)
	}
}

func (h Heap[K, V]) siftDown(i int) {
	item := h[i]
	for child := 2*i + 1; child < len(h); child = 2*i + 1 {
		if child+1 < len(h) && h[child+1].Less(&h[child]) {
			child++
		}
		if !h[child].Less(&item) {
			break
		}
		h[i] = h[child]
		i = child
	}
	h[i] = item
}
