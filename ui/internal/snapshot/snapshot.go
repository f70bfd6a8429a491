// Package snapshot defines the page's document as one immutable value. Saving, undo, sharing, comparing and
// the workbook each take a whole [Snapshot], so that none of them can omit a part.
package snapshot

import (
	"cmp"
	"strings"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/drafts"
)

// maxTitleLength is in characters.
const maxTitleLength = 200

// A Snapshot is the state of a document. Its parts are replaced and never modified in place, so a copy is
// cheap, and a component can compare pointers to decide whether to render again.
type Snapshot struct {
	Title    string
	Instance *shop.Instance // the last valid instance that the draft has built
	Table
	Schedule
	Now      Now
	Baseline Baseline
}

// A Table is the jobs and the shop as they were typed. While it has errors, the instance lags behind it.
type Table struct {
	Draft  drafts.Draft
	Faults drafts.Faults
}

// A Baseline is the earlier plan with which the schedule is compared. Its Result is nil if there is none.
type Baseline struct {
	Schedule
	// Pending is true while the schedule is only the baseline retimed for a change of the shop. The next
	// re-plan is then compared with the baseline, and not with that intermediate schedule.
	Pending bool
}

// NormaliseTitle trims a name, limits its length, and replaces an empty one.
func NormaliseTitle(name string) string {
	runes := []rune(strings.TrimSpace(name))
	return cmp.Or(string(runes[:min(len(runes), maxTitleLength)]), "Untitled")
}

// WithTitle returns the snapshot under another title. The name in the draft is kept as typed if it
// normalises to that title.
func (s Snapshot) WithTitle(title string) Snapshot {
	s.Title = title
	name := drafts.Place{Part: drafts.Name}
	if NormaliseTitle(s.Draft.Text(name)) != title {
		s.Draft = s.Draft.With(name, title)
	}
	return s
}

// WithPlainTable returns the snapshot with a table that shows exactly its instance.
func (s Snapshot) WithPlainTable() Snapshot {
	schema, _ := shop.SchemaOf(s.Instance.Problem) // the instance is valid
	s.Table = Table{Draft: drafts.New(s.Instance, schema, s.Title)}
	return s
}

// WithEdit returns the snapshot with the edit's instance, and with its schedules carried across the edit.
func (s Snapshot) WithEdit(edit *Edit) Snapshot {
	s.Instance = edit.to
	s.Schedule = edit.Carry(s.Schedule)
	s.Baseline.Schedule = edit.Carry(s.Baseline.Schedule)
	return s
}

// Stale reports whether the instance differs from the schedule's in anything that the schedule depends on.
// [Edit.Carry] makes that comparison once per edit.
func (s Snapshot) Stale() bool { return s.Result != nil && s.Source() != s.Instance }

// UpToDate reports whether there is a schedule, and it was made for this instance, Now and freeze.
func (s Snapshot) UpToDate() bool {
	return s.Result != nil && !s.Stale() && !s.NowChanged() && s.Result.Freeze == s.FrozenUntil()
}
