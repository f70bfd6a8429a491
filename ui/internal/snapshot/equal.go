package snapshot

import (
	"bytes"
	"slices"

	"github.com/escala-sched/escala/solvers/shop"
)

// EqualInstances reports whether two instances have the same content. Either may be nil.
func EqualInstances(a, b *shop.Instance) bool {
	if a == b || a == nil || b == nil {
		return a == b
	}
	return !differQuickly(a, b) && equalAsJSON(a, b)
}

// equalButForLabels reports whether two instances are equal in all that a schedule depends on. It compares
// their JSON, so a new field counts as a difference unless [withoutLabels] removes it.
func equalButForLabels(a, b *shop.Instance) bool {
	return !differQuickly(a, b) && equalAsJSON(withoutLabels(a), withoutLabels(b))
}

// withoutLabels returns a copy of an instance without its name, its notes and the names of its steps.
func withoutLabels(in *shop.Instance) *shop.Instance {
	out := *in
	out.Name, out.Jobs = "", slices.Clone(in.Jobs)
	for j := range out.Jobs {
		job := &out.Jobs[j]
		job.Notes, job.Steps = nil, slices.Clone(job.Steps)
		for i := range job.Steps {
			job.Steps[i].ID, job.Steps[i].Notes = "", nil
		}
	}
	return &out
}

func equalAsJSON(a, b *shop.Instance) bool {
	first, firstErr := a.MarshalJSON()
	second, secondErr := b.MarshalJSON()
	return firstErr == nil && secondErr == nil && bytes.Equal(first, second)
}

// differQuickly finds the most common differences without marshalling two large instances at each keystroke.
func differQuickly(a, b *shop.Instance) bool {
	if len(a.Jobs) != len(b.Jobs) || len(a.Machines) != len(b.Machines) {
		return true
	}
	schema, _ := shop.SchemaOf(a.Problem) // an unknown problem has no columns
	for j := range a.Jobs {
		if jobsDiffer(&a.Jobs[j], &b.Jobs[j], schema.Columns) {
			return true
		}
	}
	return false
}

func jobsDiffer(a, b *shop.Job, columns []shop.Field) bool {
	if a.ID != b.ID || len(a.Steps) != len(b.Steps) {
		return true
	}
	for c := range columns {
		if numbersDiffer(a.Get(columns[c].Name), b.Get(columns[c].Name)) {
			return true
		}
	}
	for i := range a.Steps {
		s, t := &a.Steps[i], &b.Steps[i]
		if numbersDiffer(s.Duration, t.Duration) || numbersDiffer(s.Modes, t.Modes) {
			return true
		}
	}
	return false
}

// numbersDiffer leaves lists of different lengths to the JSON, since one number may stand for several.
func numbersDiffer[E comparable](a, b []E) bool { return len(a) == len(b) && !slices.Equal(a, b) }
