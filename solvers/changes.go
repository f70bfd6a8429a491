package solvers

import (
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// Changes are the ids of the jobs by which an instance differs from a schedule to start from.
type Changes struct {
	Dropped []string // only the schedule has them
	Added   []string // only the instance has them, so a solve places them
	// Ambiguous are those whose steps could be matched to the schedule's in several ways; see [MatchStart].
	Ambiguous []string
}

// ChangesOf compares an instance with an [Options.Start].
func ChangesOf(in *shop.Instance, start []shop.Operation) (c Changes) {
	known, scheduled := make(map[string]bool, len(in.Jobs)), make(map[string]bool, len(in.Jobs))
	for j := range in.Jobs {
		known[in.Jobs[j].ID] = true
	}
	for _, op := range start {
		if op.Kind == shop.KindJob && !scheduled[op.Job] {
			if scheduled[op.Job] = true; !known[op.Job] {
				c.Dropped = append(c.Dropped, op.Job)
			}
		}
	}
	for j := range in.Jobs {
		if id := in.Jobs[j].ID; !scheduled[id] {
			c.Added = append(c.Added, id)
		}
	}
	c.Ambiguous = matchSteps(in, start).ambiguous
	return c
}

// String words the changes, as in "dropped 1 job (A); added 2 jobs (C, D)". With none it is empty.
func (c Changes) String() string {
	var parts []string
	if len(c.Dropped) > 0 {
		parts = append(parts, "dropped "+describeJobs(c.Dropped))
	}
	if len(c.Added) > 0 {
		parts = append(parts, "added "+describeJobs(c.Added))
	}
	if len(c.Ambiguous) > 0 {
		parts = append(parts, describeAmbiguous(c.Ambiguous))
	}
	return strings.Join(parts, "; ")
}

func describeAmbiguous(ids []string) string {
	return "the match of old steps to new ones is ambiguous for " + describeJobs(ids) +
		", so the first steps were taken as finished, or the last as added; give each step a key"
}

// describeJobs counts jobs and names some, as in "2 jobs (C, D)".
func describeJobs(ids []string) string {
	names := make([]string, len(ids))
	for i, id := range ids {
		names[i] = textformat.Echo(id)
	}
	return textformat.Count(len(ids), "job") + " (" + listSome(names) + ")"
}

// listSome joins the first few names, and counts the others.
func listSome(names []string) string {
	const maxNamed = 5
	return strings.Join(textformat.AtMost(names, maxNamed), ", ")
}
