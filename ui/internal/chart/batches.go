package chart

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// Jobs are drawn apart in a batch this many pixels wide, if they are this many pixels tall.
const leastBatchWidth, leastJobHeight = 3, 1.5

// batches draws a batch as a box as tall as the capacity. Its jobs lie in it, the longest lowest,
// each as tall as its size and as wide as its own duration, so that what stays empty is waste.
type batches struct {
	blank
	capacity float64
	isDense  bool            // boxes are too many for outlines
	first    map[int]int     // by the operation that stands for a batch, its place among all its chart row's bars
	boxes    [][]bar         // by chart row: a bar for each batch in view, or for a run of thin ones
	loads    map[int]float64 // of the batch that a drawn operation is in
}

func newBatches(in *shop.Instance) layer {
	if !isTime(in.Capacity) || in.Capacity < tolerance {
		return nil
	}
	return &batches{capacity: in.Capacity, first: map[int]int{}, loads: map[int]float64{}}
}

// sizeOf returns the room that a bar's job takes. What has no size gets a token one, to be seen.
func (v *batches) sizeOf(b *bar) float64 {
	if b.job == nil || !isTime(b.job.Size) {
		return v.capacity / 8
	}
	return max(b.job.Size, 0)
}

// ownEnd returns when a bar's job would end if it ran alone, held within its batch.
func ownEnd(b *bar) float64 {
	if b.job == nil || len(b.job.Duration) == 0 || !isTime(b.job.Duration[0]) {
		return b.end
	}
	return min(b.start+max(b.job.Duration[0], 0), b.end)
}

// prepare puts a bar for each batch in place of its jobs, to be merged and stacked as a whole.
func (v *batches) prepare(c *chart) {
	for k, chartRow := range c.all {
		c.chartRows[k] = v.gather(c, chartRow)
	}
}

// arrange keeps those bars as boxes, and lays the jobs in them.
func (v *batches) arrange(c *chart) {
	v.boxes = slices.Clone(c.chartRows)
	least := max(leastJobHeight/c.barHeight, float64(c.barCount)/barBudget)
	if c.lean && len(c.operations) > leanLimit {
		least = max(least, float64(c.barCount)/leanBudget)
	}
	for k, boxes := range v.boxes {
		c.chartRows[k], v.isDense = nil, v.isDense || float64(len(boxes))*boxRoom > c.right-c.left
		for i := range boxes {
			jobs := c.all[k][v.first[boxes[i].op]:][:boxes[i].count]
			c.chartRows[k] = v.pack(c, c.chartRows[k], &boxes[i], jobs, least)
		}
	}
}

// gather sorts a chart row's bars by batch, and returns a bar for each batch.
func (v *batches) gather(c *chart, chartRow []bar) (boxes []bar) {
	byBatch := func(a, b *bar) int {
		return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(a.end, b.end), cmp.Compare(c.operations[a.op].Batch, c.operations[b.op].Batch))
	}
	slices.SortFunc(chartRow, func(a, b bar) int {
		return cmp.Or(byBatch(&a, &b), cmp.Compare(ownEnd(&b), ownEnd(&a)), a.op-b.op)
	})
	for from, to := 0, 0; from < len(chartRow); from = to {
		load := 0.0
		for ; to < len(chartRow) && byBatch(&chartRow[from], &chartRow[to]) == 0; to++ {
			if chartRow[to].job != nil {
				load += v.sizeOf(&chartRow[to])
			}
		}
		batch := chartRow[from]
		batch.count, batch.apart, v.first[batch.op] = to-from, false, from
		if load > v.capacity+tolerance+1e-12*v.capacity {
			for i := from; i < to; i++ {
				c.repaint(&chartRow[i], faultPaint)
			}
		}
		boxes = append(boxes, batch)
	}
	return boxes
}

// pack appends the bars of the jobs in a box. Jobs that take less than the least share of its
// height are merged.
func (v *batches) pack(c *chart, bars []bar, batch *bar, jobs []bar, least float64) []bar {
	load, area := 0.0, 0.0
	for i := range jobs {
		load += v.sizeOf(&jobs[i])
		area += v.sizeOf(&jobs[i]) * (jobs[i].end - jobs[i].start)
		if jobs[i].paint == faultPaint { // a fault is never outvoted
			batch.paint = faultPaint
		}
		batch.faded = batch.faded && jobs[i].faded
	}
	width := c.x(batch.end) - c.x(batch.start)
	if width >= leastBatchWidth {
		batch.inset = min(width/10, 3)
	}
	floor := batch.offset + batch.share
	isThin := len(jobs) > 1 && !batch.instant() && width < leastBatchWidth
	if isRun := jobs[len(jobs)-1].start != batch.start; isThin || isRun { // one bar, as tall as the mean load
		whole := *batch
		whole.share *= min(area/v.capacity/max(batch.end-batch.start, tolerance), 1)
		whole.offset = floor - whole.share
		return append(bars, whole)
	}
	scale := batch.share / max(v.capacity, load)
	if batch.paint == faultPaint && batch.offset == 0 { // it spills over the rim
		scale += c.padding / c.barHeight / load
	}
	for len(jobs) > 0 {
		b := jobs[0]
		b.end, b.share, b.inset, b.buried = ownEnd(&b), v.sizeOf(&b)*scale, batch.inset, batch.buried
		for b.count < len(jobs) && b.share < least && v.sizeOf(&jobs[b.count])*scale < least {
			b.share += v.sizeOf(&jobs[b.count]) * scale
			b.count++
		}
		floor -= b.share
		b.offset, jobs = floor, jobs[b.count:]
		if c.inView(&b) {
			bars, v.loads[b.op] = append(bars, b), load
		}
	}
	return bars
}

func (v *batches) describe(c *chart, b *bar) (caption, details string) {
	job := b.job
	if len(job.Duration) == 0 || !isTime(job.Duration[0]) || !isTime(job.Size) {
		return "", ""
	}
	details = "\nSize " + textformat.Number(job.Size) + ", duration " + c.amount(job.Duration[0])
	if isHeldBack(*job) {
		details += ", released at " + c.given(job.Release, job.ReleaseAt, shop.DayStart)
	}
	if load, ok := v.loads[b.op]; ok {
		details += "\nIts batch holds " + textformat.Number(load) + " of " + textformat.Number(v.capacity)
	}
	return "size " + textformat.Number(job.Size), details
}
