package chart

import (
	"cmp"
	"iter"
	"slices"

	"github.com/escala-sched/escala/solvers/shop"
)

const (
	// barBudget is roughly the most bars in a chart; past it, ever wider bars are merged.
	barBudget = 4000
	// A lean chart of over leanLimit bars aims at leanBudget. For that it merges bars of up to
	// leanResolution pixels, or twice that once they are twice as many.
	leanLimit, leanBudget, leanResolution = 1000, 400, 14
	// maxTiers is the most overlapping bars that are set one above the other.
	maxTiers = 4
	// tolerance is the difference within which two times are the same, as it is for the checker.
	tolerance = 0.99e-6
)

// A bar stands for one operation, or for a run of operations too thin to draw apart.
type bar struct {
	op         int       // the index of its first operation
	count      int       // of its operations
	machine    int       // the index of its first operation's machine
	job        *shop.Job // of its first operation; nil for a maintenance, a setup or an unknown job
	paint      *paint
	start, end float64
	// The bar takes this share of the chart row's bar height, from this share down.
	offset, share float64
	inset         float64    // pixels kept free on either side; if zero, its width decides
	hatched       float64    // pixels at its end, which its label avoids if it can
	covered       [2]float64 // pixels at its start and its end that its label must avoid
	faded, apart  bool       // it is out of focus; it is in focus, and never merged
	link          int        // from 1, shared by the bars that light up together
	buried        bool       // it lies under or over another bar, and so has no label
}

func (b *bar) instant() bool { return b.end == b.start }

func byTime(a, b bar) int { return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(a.end, b.end)) }

// fillRows makes a bar of each operation that has a place, and finds the time that they span.
func (c *chart) fillRows() {
	c.chartRows = make([][]bar, len(c.in.Machines))
	rowOf := make(map[string]int, len(c.in.Machines))
	for k, machine := range c.in.Machines {
		c.ids = append(c.ids, machine.ID)
		rowOf[machine.ID], c.chartRows[k] = k, make([]bar, 0, len(c.operations)/len(c.chartRows)+1)
	}
	c.jobs, c.lastOf = make(map[string]*shop.Job, len(c.in.Jobs)), make(map[*shop.Job]int, len(c.in.Jobs))
	for j := range c.in.Jobs {
		c.jobs[c.in.Jobs[j].ID] = &c.in.Jobs[j]
	}
	for i := range c.operations {
		op := &c.operations[i]
		k, known := rowOf[op.Machine]
		if !known || !isTime(op.Start) || !isTime(op.End) || op.End < op.Start {
			c.unplaced++
			continue
		}
		b := bar{op: i, count: 1, machine: k, paint: unknownPaint, start: op.Start, end: op.End, share: 1}
		switch job := c.jobs[op.Job]; {
		case op.Kind == shop.KindMaintenance:
			b.paint = maintenancePaint
		case op.Kind == shop.KindSetup:
			b.paint = setupPaint
		case job != nil:
			b.job, b.paint, c.hasJobs = job, jobPaint, true
			if last, ok := c.lastOf[job]; !ok || cmp.Or(cmp.Compare(op.End, c.operations[last].End), op.Step-c.operations[last].Step) >= 0 {
				c.lastOf[job] = i
			}
		}
		c.tally[b.paint]++
		c.chartRows[k] = append(c.chartRows[k], b)
		c.fullFrom, c.end = min(c.fullFrom, op.Start), max(c.end, op.End)
	}
	for _, chartRow := range c.chartRows {
		slices.SortStableFunc(chartRow, byTime)
	}
	c.all = slices.Clone(c.chartRows)
}

// repaint changes a bar's colour, in the legend's counts too.
func (c *chart) repaint(b *bar, p *paint) {
	c.tally[b.paint]--
	c.tally[p]++
	b.paint = p
}

func (c *chart) inView(b *bar) bool {
	if b.instant() {
		return c.from <= b.start && b.start <= c.to
	}
	return c.from < b.end && b.start < c.to
}

// arrangeBars keeps the bars in view, merges the thin ones and stacks those that overlap.
func (c *chart) arrangeBars() {
	inView, busyRows := 0, 0
	for _, chartRow := range c.chartRows {
		before := inView
		for i := range chartRow {
			if c.inView(&chartRow[i]) {
				inView++
			}
		}
		busyRows += min(inView-before, 1)
	}
	resolution := (c.to - c.from) / (c.right - c.left) // the time of one pixel
	if c.lean && inView > leanLimit {
		widest := leanResolution * resolution * min(float64(inView)/leanLimit, 2)
		resolution = max(resolution, min(widest, (c.to-c.from)*float64(busyRows)/leanBudget))
	}
	if inView > barBudget {
		resolution = max(resolution, (c.to-c.from)*float64(busyRows)/barBudget)
	}
	for k, chartRow := range c.chartRows {
		c.chartRows[k] = c.mergeThin(chartRow, resolution)
		stackOverlaps(c.chartRows[k])
		c.barCount += len(c.chartRows[k])
	}
}

// mergeThin returns the bars in view, with one for each run of those shorter than the resolution that start
// within one resolution. A run has the paint of its majority, if there is one (Boyer and Moore's vote).
func (c *chart) mergeThin(chartRow []bar, resolution float64) (merged []bar) {
	inRun, lead := false, 0
	for i := range chartRow {
		b := &chartRow[i]
		if !c.inView(b) {
			continue
		}
		if isThin := b.end-b.start < resolution && !b.apart; !inRun || !isThin || b.start-merged[len(merged)-1].start >= resolution {
			merged, inRun, lead = append(merged, *b), isThin, 1
			continue
		}
		run := &merged[len(merged)-1]
		run.end, run.count = max(run.end, b.end), run.count+b.count
		run.faded = run.faded && b.faded
		switch {
		case b.paint == setupPaint: // it has no vote
		case run.paint == setupPaint:
			run.op, run.job, run.paint = b.op, b.job, b.paint
		case lead == 0 || run.paint == b.paint:
			run.paint, lead = b.paint, lead+1
		default:
			lead--
		}
	}
	return merged
}

// jobBars yields the bars, chart row by chart row, that stand for a job of the instance.
func jobBars(chartRows ...[]bar) iter.Seq[*bar] {
	return func(yield func(*bar) bool) {
		for _, chartRow := range chartRows {
			for i := range chartRow {
				if chartRow[i].job != nil && !yield(&chartRow[i]) {
					return
				}
			}
		}
	}
}

// stackOverlaps shares the chart row's height among bars that overlap, so that none hides another.
func stackOverlaps(chartRow []bar) {
	for len(chartRow) > 0 {
		size, end := 1, chartRow[0].end
		for size < len(chartRow) && chartRow[size].start < end-tolerance {
			end = max(end, chartRow[size].end)
			size++
		}
		stack(chartRow[:size])
		chartRow = chartRow[size:]
	}
}

func stack(pile []bar) {
	ends := make([]float64, 0, maxTiers)
	overflow := false
	for i := range pile {
		b := &pile[i]
		tier := slices.IndexFunc(ends, func(end float64) bool { return end-tolerance <= b.start })
		switch {
		case tier >= 0:
		case len(ends) < maxTiers:
			tier, ends = len(ends), append(ends, b.end)
		default:
			tier, overflow = i%maxTiers, true
		}
		ends[tier], b.offset = max(ends[tier], b.end), float64(tier)
	}
	for i := range pile {
		b := &pile[i]
		b.share = 1 / float64(len(ends))
		b.offset, b.buried = b.offset*b.share, overflow
	}
}
