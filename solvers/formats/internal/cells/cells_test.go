package cells

import (
	"reflect"
	"slices"
	"testing"
)

func TestCursorSplitsQuotedCellsAndCountsLines(t *testing.T) {
	cursor := Cursor{Text: "a, \"b,\"\"c\"\"\"\r\n\n\" d\ne\",f\n,,\ng", Separator: ','}
	want := []Row{
		{Line: 1, Cells: []string{"a", `b,"c"`}},
		{Line: 3, Cells: []string{" d\ne", "f"}, AfterBlank: true},
		{Line: 6, Cells: []string{"g"}, AfterBlank: true},
	}
	if got := cursor.Peek(10); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestCursorRejectsAnUnclosedQuote(t *testing.T) {
	cursor := Cursor{Text: `a,"b`, Separator: ','}
	if _, err := cursor.Next(&Row{}); err == nil {
		t.Error("got no error")
	}
}

func TestSplitListPrefersBars(t *testing.T) {
	for cell, want := range map[string][]string{"a, b;c": {"a", "b", "c"}, "a, b|c": {"a, b", "c"}, "|": {"|"}} {
		if got := SplitList(cell); !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", cell, got, want)
		}
	}
}
