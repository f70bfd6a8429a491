package milp

import (
	"bufio"
	"iter"
	"math"
	"strconv"
	"strings"
)

// lineWidth is far below the 255 characters that the strictest reader allows.
const lineWidth = 100

// A writer keeps the first error, as a bufio.Writer does, for Flush to return.
type writer struct {
	*bufio.Writer
	column int
	failed bool
}

// each yields the items until the writer fails, which spares formatting the rest of a large model.
func each[T any](w *writer, items []T) iter.Seq2[int, T] {
	return func(yield func(int, T) bool) {
		for i, item := range items {
			if w.failed || !yield(i, item) {
				return
			}
		}
	}
}

// words writes a group of words, each after a space, on a new line if this one is full.
func (w *writer) words(words ...string) {
	if w.column > lineWidth {
		w.line("")
	}
	for _, word := range words {
		_ = w.WriteByte(' ')
		n, _ := w.WriteString(word)
		w.column += n + 1
	}
}

// line ends the present line with the text.
func (w *writer) line(text string) {
	_, err := w.WriteString(text + "\n")
	w.column, w.failed = 0, err != nil
}

// comments writes notes with all but printable ASCII escaped, so that none can end its line or trouble a reader.
func (w *writer) comments(mark string, notes []string) {
	for _, note := range notes {
		var text strings.Builder
		for _, r := range note {
			if text.Len() > 2*lineWidth {
				break
			}
			if r < ' ' || r > '~' {
				text.WriteString("<U+" + strings.ToUpper(strconv.FormatInt(int64(r), 16)) + ">")
			} else {
				text.WriteRune(r)
			}
		}
		w.line(mark + " " + text.String())
	}
}

func number(x float64) string {
	if size := math.Abs(x); size >= 1e15 || 0 < size && size < 1e-6 {
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return strconv.FormatFloat(x+0, 'f', -1, 64)
}
