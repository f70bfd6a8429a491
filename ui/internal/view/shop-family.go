package view

import (
	"github.com/vugu/vugu"

	"github.com/escala-sched/escala/ui/internal/drafts"
	"github.com/escala-sched/escala/ui/internal/state"
)

// ShopFamily asks which column gives the families, in a shop that has changeovers and no families.
type ShopFamily struct{ Editor *state.Editor }

func sourceLabel(source drafts.FamilySource) string {
	if source.Field == drafts.None {
		return "Each job is its own family"
	}
	return brief(source.Label)
}

func (c *ShopFamily) choose(event vugu.DOMEvent, source drafts.FamilySource) {
	focusWithin(event, ".shop-card", "tbody button")
	c.Editor.UseAsFamily(source)
}
