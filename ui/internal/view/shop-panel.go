package view

import (
	"github.com/escala-sched/escala/ui/internal/drafts"
	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// ShopPanel edits what outlasts the jobs: machines, downtime, changeovers, the goal and the calendar.
type ShopPanel struct {
	Document *state.Document
	Editor   *state.Editor
}

// place focuses the fault that is sought, which the parts have by now brought into view.
func (c *ShopPanel) place(root webdom.Element) {
	if c.Editor.Sought.Part != drafts.Nowhere {
		c.Editor.Sought = drafts.Place{}
		root.QuerySelector("[aria-invalid=true], [data-failure][tabindex]:not([hidden])").FocusLater()
	}
}

func (c *ShopPanel) hasDowntime() bool { return c.Editor.Draft.DownAt(0).Column != drafts.None }

func (c *ShopPanel) hasChangeovers() bool {
	return c.Editor.Draft.SettingAt("setups").Part != drafts.Nowhere
}

// firstReason returns what is wrong at the first of some places that has a fault, as a sentence.
func firstReason(editor *state.Editor, places ...drafts.Place) string {
	for _, at := range places {
		if reason := editor.Reason(at); reason != "" {
			return capital(reason)
		}
	}
	return ""
}
