package cli

import (
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

	"github.com/escala-sched/escala/internal/textformat"
)

// number spells a value to the six places that are exact.
func number(value float64) string { return textformat.Plain(value) }

// rounded spells a value for reading; files keep all of its places.
func rounded(value float64) string { return number(textformat.Round(value)) }

func seconds(value float64) string { return strconv.FormatFloat(value, 'f', 3, 64) + " s" }

// aligned lays out rows in columns, with every cell made printable. The last cell of a row may be
// of any length.
func aligned(rows [][]string) string {
	var out strings.Builder
	columns := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = printable(cell)
		}
		_, _ = columns.Write([]byte(strings.Join(cells, "\t") + "\n")) // a Builder never fails
	}
	_ = columns.Flush()
	return out.String()
}

// wrap fills lines of the given width with items, and keeps each item whole.
func wrap(items []string, separator string, width int) []string {
	var lines []string
	for _, item := range items {
		if last := len(lines) - 1; last >= 0 && utf8.RuneCountInString(lines[last]+separator+item) <= width {
			lines[last] += separator + item
		} else {
			lines = append(lines, item)
		}
	}
	return lines
}

var (
	plainWord        = regexp.MustCompile(`^[\w@%+=:,./-]+$`)
	plainWindowsWord = regexp.MustCompile(`^[\w+=:./\\-]+$`)
)

// shellWord quotes text where this system's shell would split or expand it.
func shellWord(text string) string { return shellWordOn(runtime.GOOS, text) }

func shellWordOn(system, text string) string {
	switch {
	case system == "windows" && plainWindowsWord.MatchString(text), system != "windows" && plainWord.MatchString(text):
		return text
	case system == "windows": // cmd knows no single quotes, and PowerShell reads both kinds
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
