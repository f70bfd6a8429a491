package benchmark

import (
	"errors"

	"github.com/escala-sched/escala/internal/sheet"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// readTrindade reads durations from one file and sizes from its companion, both as index:value lines.
func readTrindade(r *reader) {
	durations := readPairs(r, "a duration")
	if r.options.Companion == nil {
		r.keep(shop.Errorf("sizes", "the trindade format keeps the jobs' sizes in a second file, which is missing").WithKind(shop.Missing))
	}
	if r.err != nil {
		return
	}
	text, err := sheet.Decode(r.options.Companion)
	if err != nil {
		r.keep(shop.Errorf("sizes", "%v", err))
	}
	r.scanner = scan(text)
	sizes := readPairs(r, "a size")
	if fault, ok := errors.AsType[*shop.Error](r.err); ok {
		fault.Field = "sizes"
	}
	if len(sizes) != len(durations) {
		r.refusef("sizes", "the file has %s, but there are %s", textformat.Count(len(sizes), "size"), textformat.Count(len(durations), "duration"))
	}
	if r.override("capacity") == "" {
		r.keep(shop.Errorf("capacity", "the trindade format does not hold it; give the total size that one batch can hold").WithKind(shop.Missing))
	}
	if r.err != nil {
		return
	}
	r.allocate(len(durations), 1)
	for j := range r.in.Jobs {
		r.in.Jobs[j].Duration, r.in.Jobs[j].Size = shop.PerMachine{durations[j]}, sizes[j]
	}
}

// readPairs insists on indexes 1, 2, …, since they are all that ties the two files together.
func readPairs(r *reader, what string) []float64 {
	var values []float64
	for r.peek() != nil && r.checkSize(len(values)+1, 1) {
		word := r.next()
		if index, _ := whole(word); index != len(values)+1 {
			r.failf("the index must be %d, but is %s", len(values)+1, textformat.Quote(string(word)))
		}
		if string(r.peek()) != ":" {
			r.failf("a line must be index:value, such as 1:20")
		}
		r.next()
		values = append(values, r.number(what, 0))
	}
	if values == nil {
		r.failf("the file is empty")
	}
	return values
}
