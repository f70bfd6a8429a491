package view

import (
	"errors"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// noFigure stands where a number is not known.
const noFigure = "–"

func number(x float64) string { return textformat.Number(textformat.Round(x)) }

func figuresOf(r *shop.Result) textformat.Figures {
	return textformat.Compare(r.Objective, r.Bound, r.Status == shop.Optimal)
}

func seconds(s float64) string {
	if s < 0.995 {
		return strconv.FormatFloat(s, 'f', 2, 64) + " s"
	}
	return strconv.FormatFloat(s, 'f', 1, 64) + " s"
}

func count(n int, noun string) string { return textformat.Count(n, noun) }

// truth spells out a boolean for ARIA, where Vugu would write or omit a bare attribute.
func truth(b bool) string { return strconv.FormatBool(b) }

// brief cuts text that no cell could show, and that might pass Vugu's limit.
func brief(text string) string {
	const longest = 200
	if len(text) <= longest {
		return text
	}
	return strings.ToValidUTF8(text[:longest], "") + "…"
}

func capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return ""
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// faultText words an error for the field that it stands under, which need not be named again.
func faultText(err error) string {
	if fault, ok := errors.AsType[*shop.Error](err); ok {
		return capital(fault.Reason)
	} else if err != nil {
		return capital(err.Error())
	}
	return ""
}
