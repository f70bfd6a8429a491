package drafts

import (
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
)

func TestDisplayTextRoundsOnlyLongFractionsOfNumericCells(t *testing.T) {
	for text, expected := range map[string]string{
		"0.6666666666666666":     "0.667",
		"12.333333333333334":     "12.333",
		"0.0002777777777777778":  "0.000278",
		"0.6666666666666666 | 2": "0.667 | 2",
		"1.2345":                 "1.2345",
		"2,5":                    "2,5",
	} {
		draft := Draft{
			Fields:  []shop.Field{{Shape: shop.Number}},
			Layouts: []Layout{Single},
			Columns: []Column{{None, None}, {0, None}},
			rows:    []*row{{job: &shop.Job{ID: text}, typed: [][]string{{text}}}},
		}
		if actual := draft.DisplayText(Place{Part: Cell, Column: 1}); actual != expected {
			t.Errorf("duration %q: got %q, expected %q", text, actual, expected)
		}
		if actual := draft.DisplayText(Place{Part: Cell}); actual != text {
			t.Errorf("id %q: got %q, expected no change", text, actual)
		}
	}
}
