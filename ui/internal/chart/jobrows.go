package chart

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/internal/svg"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// mostRows is the most jobs that get a row. More would be a wall that nobody scrolls through.
const mostRows = 200

// jobRows shows each job in a row of its own: its release, its steps, and a line through its waits.
type jobRows struct {
	blank
	jobs []*shop.Job // by row
}

// newJobRows deals the bars out again, by job. Of too many jobs it keeps those in focus, and then the latest.
func newJobRows(c *chart) *jobRows {
	bars, inFocus := map[*shop.Job][]bar{}, map[*shop.Job]int{}
	for b := range jobBars(c.all...) {
		if bars[b.job] = append(bars[b.job], *b); !b.faded {
			inFocus[b.job] = 1
		}
	}
	order, late := make([]int, len(c.in.Jobs)), make([]float64, len(c.in.Jobs))
	for j := range order {
		order[j], late[j] = j, c.timeLate(&c.in.Jobs[j])
	}
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Or(inFocus[&c.in.Jobs[b]]-inFocus[&c.in.Jobs[a]], cmp.Compare(late[b], late[a]), a-b)
	})
	order = order[:min(len(order), mostRows)]
	slices.Sort(order)

	v := &jobRows{}
	c.chartRows, c.ids = nil, nil
	for _, j := range order {
		job := &c.in.Jobs[j]
		slices.SortStableFunc(bars[job], byTime)
		v.jobs, c.chartRows, c.ids = append(v.jobs, job), append(c.chartRows, bars[job]), append(c.ids, job.ID)
	}
	c.all = slices.Clone(c.chartRows)
	return v
}

func (*jobRows) measure(c *chart) {
	c.barHeight, c.padding = c.byRows([...]float64{28, 28, 22, 16}), 2
}

func (v *jobRows) keys(c *chart, keys []key) []key {
	if slices.ContainsFunc(v.jobs, func(job *shop.Job) bool { return isHeldBack(*job) }) {
		keys = append(keys, key{label: "Release", icon: func(x, y float64) { c.fill(arrival(nil, x+9, y), mutedPaint) }})
	}
	if hidden := len(c.in.Jobs) - len(v.jobs); hidden > 0 {
		keys = append(keys, key{label: "No row for " + textformat.Count(hidden, "job") + ", less late: search for one", counts: true, icon: func(x, y float64) {
			c.fill(disc(disc(disc(nil, x+1.5, y, 1.2), x+6, y, 1.2), x+10.5, y, 1.2), mutedPaint)
		}})
	}
	return keys
}

func (v *jobRows) drawRow(c *chart, k int) {
	job, chartRow, y := v.jobs[k], c.all[k], c.barTop(k)+c.barHeight/2
	if len(chartRow) > 0 {
		from := chartRow[0].start
		if isHeldBack(*job) {
			from = min(from, job.Release)
		}
		c.stroke(svg.Path{}.To('M', c.x(from), y).To('H', c.x(chartRow[len(chartRow)-1].end)), axisPaint, 1)
	}
	if isHeldBack(*job) && c.from <= job.Release && job.Release <= c.to {
		c.fill(arrival(nil, c.x(job.Release), y), mutedPaint)
	}
}

// arrival adds a triangle that points at a place from the left.
func arrival(path svg.Path, x, y float64) svg.Path {
	return path.To('M', x, y).To('l', -releaseHeight, markRadius).To('v', -2*markRadius).To('z')
}
