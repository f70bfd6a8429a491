package search

// stackKeyCount is the number of keys that Select can cache without allocating.
const stackKeyCount = 256

// Select is quickselect (Hoare, 1961): in linear time, it moves the k items of lowest key to the front,
// in any order, and the next lowest to index k. It needs k < len(items).
func Select[T any](items []T, k int, key func(*T) float64) {
	// Each key is computed once, because an indirect call costs far more than a comparison, above all in WebAssembly.
	var buffer [stackKeyCount]float64
	keys := buffer[:]
	if len(items) > len(keys) {
		keys = make([]float64, len(items))
	}
	for i := range items {
		keys[i] = key(&items[i])
	}
	for low, high := 0, len(items)-1; low < high; {
		pivot, i, j := keys[low+(high-low)/2], low, high
		for i <= j {
			for keys[i] < pivot {
				i++
			}
			for keys[j] > pivot {
				j--
			}
			if i <= j {
				items[i], items[j] = items[j], items[i]
				keys[i], keys[j] = keys[j], keys[i]
				i, j = i+1, j-1
			}
		}
		if j < k {
			low = i
		}
		if k < i {
			high = j
		}
	}
}
