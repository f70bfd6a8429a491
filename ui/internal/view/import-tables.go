package view

import (
	"slices"
	"strings"

	"github.com/vugu/vugu"

	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/ui/internal/state"
)

// ImportTables shows what each worksheet or file was taken for and how it was joined, and lets the user correct both.
type ImportTables struct{ Importer *state.Importer }

func tableKinds() (kinds []reading.TableKind) {
	for _, name := range reading.TableKinds() {
		kinds = append(kinds, reading.TableKind(name))
	}
	return kinds
}

func isJoined(table reading.Table) bool { return table.Kind == reading.Routings }

func describeTable(table reading.Table) string {
	if len(table.JoinedOn) == 0 {
		return table.Why
	}
	return "Matched to the orders by " + brief(strings.Join(table.JoinedOn, " and "))
}

func (c *ImportTables) hasJoinChoice(table reading.Table) bool {
	return slices.ContainsFunc(table.Headers, func(header string) bool {
		return c.Importer.HasJoinColumn(table.Name, header)
	})
}

func (c *ImportTables) setKind(table reading.Table, event vugu.DOMEvent) {
	c.Importer.SetTableKind(table.Name, reading.TableKind(typed(event)))
}

func (c *ImportTables) setJoinColumn(table reading.Table, event vugu.DOMEvent) {
	headers := slices.Concat([]string{""}, table.Headers)
	c.Importer.SetJoinColumn(table.Name, headers[chosenIndex(event)])
}
