package chart

import (
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/delays"
	"github.com/escala-sched/escala/solvers/shop"
)

// mostApart is the most bars in focus that are kept from merging, and joined by lines.
const mostApart = 600

const fadedOpacity = "0.3"

// focus picks out a job's route, a critical path and the jobs that match a search. Other bars fade.
type focus struct {
	blank
	options  Options
	lit      map[int]bool // by operation
	critical map[int]bool
	route    [][2]int // the links to draw, each from an operation to the next
	path     [][2]int
	related  int // jobs that are parts of the selected one, or that it is a part of
	matches  int
}

// Matches reports whether each word of a search is in a job's id, family, notes or steps, in any case.
// An empty search matches nothing.
func Matches(job *shop.Job, search string) bool {
	text := job.ID + "\n" + job.Family
	for _, note := range job.Notes {
		text += "\n" + note.Text
	}
	for _, step := range job.Steps {
		text += "\n" + step.ID
	}
	text, wanted := strings.ToLower(text), strings.Fields(strings.ToLower(search))
	return len(wanted) > 0 && !slices.ContainsFunc(wanted, func(word string) bool { return !strings.Contains(text, word) })
}

func newFocus(c *chart, options Options) *focus {
	v := &focus{options: options, lit: map[int]bool{}, critical: map[int]bool{}}
	if v.options.Search = strings.TrimSpace(options.Search); c.jobs[options.Job] == nil {
		v.options.Job = ""
	}
	if v.options.Job != "" || options.Critical {
		v.trace(c, delays.Analyse(c.in, c.operations, 0))
	}
	if v.options.Search != "" {
		v.search(c)
	}
	if len(v.lit) > 0 || v.options.Search != "" {
		for _, chartRow := range c.all {
			for i := range chartRow {
				b := &chartRow[i]
				b.faded, b.apart = !v.lit[b.op], v.lit[b.op] && len(v.lit) <= mostApart
			}
		}
	}
	return v
}

func (v *focus) search(c *chart) {
	found := map[*shop.Job]bool{}
	for j := range c.in.Jobs {
		if job := &c.in.Jobs[j]; Matches(job, v.options.Search) {
			found[job] = true
		}
	}
	for b := range jobBars(c.all...) {
		if found[b.job] {
			v.lit[b.op] = true
		}
	}
	v.matches = len(found)
}

func (v *focus) trace(c *chart, analysis *delays.Analysis) {
	last := analysis.LastOperation()
	if v.options.Job != "" {
		last = analysis.JobEnd(v.options.Job)
		jobs := assembly(c, v.options.Job)
		v.related = len(jobs) - 1
		for _, id := range jobs {
			for _, i := range analysis.Route(id) {
				v.lit[i] = true
				for _, before := range analysis.Predecessors(i) {
					v.route = append(v.route, [2]int{before, i})
				}
			}
		}
		v.route = slices.DeleteFunc(v.route, func(link [2]int) bool { return !v.lit[link[0]] })
	}
	if v.options.Critical {
		path := analysis.CriticalPath(last)
		for n, i := range path {
			if v.lit[i], v.critical[i] = true, true; n > 0 {
				v.path = append(v.path, [2]int{path[n-1], i})
			}
		}
	}
}

// assembly returns a job, all that it comes after, and all that comes after it.
func assembly(c *chart, id string) []string {
	before, after := map[string][]string{}, map[string][]string{}
	for j := range c.in.Jobs {
		job := &c.in.Jobs[j]
		for _, part := range job.After {
			before[job.ID], after[part] = job.After, append(after[part], job.ID)
		}
	}
	all, seen := []string{id}, map[string]bool{id: true}
	for _, next := range [...]map[string][]string{before, after} {
		for queue := slices.Clone(next[id]); len(queue) > 0; queue = queue[1:] {
			if job := queue[0]; !seen[job] {
				seen[job], all, queue = true, append(all, job), append(queue, next[job]...)
			}
		}
	}
	return all
}
