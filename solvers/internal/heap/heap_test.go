package heap

import (
	"cmp"
	"slices"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/search"
)

func TestPopReturnsItemsByKeyThenIndex(t *testing.T) {
	random := search.NewRand(1)
	for size := range 50 {
		var pushed, heapified Heap[int64, int]
		for index := range size {
			item := Item[int64, int]{Key: int64(random.Intn(8)), Index: index, Value: -index}
			pushed.Push(item)
			heapified = append(heapified, item)
		}
		want := slices.SortedStableFunc(slices.Values(heapified), func(a, b Item[int64, int]) int {
			return cmp.Compare(a.Key, b.Key)
		})
		heapified.Heapify()
		for _, h := range []Heap[int64, int]{pushed, heapified} {
			var got []Item[int64, int]
			for ; len(h) > 0; h.Pop() {
				got = append(got, h[0])
			}
			if !slices.Equal(got, want) {
				t.Fatalf("got %v, want %v", got, want)
			}
		}
	}
}
