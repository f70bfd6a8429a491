package chart

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// Describe returns the tooltip of the operation at an index: its name, and then a fact a line.
func Describe(in *shop.Instance, operations []shop.Operation, index int) string {
	op, own := operations[index], 0
	var chartRow []shop.Operation // all that the words depend on
	for i := range operations {
		if i == index {
			own = len(chartRow)
		}
		if operations[i].Machine == op.Machine || operations[i].Job == op.Job {
			chartRow = append(chartRow, operations[i])
		}
	}
	c := newChart(in, chartRow, Options{From: op.Start, To: op.End}) // so close up that it is not merged
	b := bar{op: own, count: 1, machine: slices.Index(c.ids, op.Machine), job: c.jobs[op.Job], start: op.Start, end: op.End}
	if b.machine < 0 {
		return op.Job + "\n" + op.Machine + " is not a machine of this instance"
	}
	name, _, details := c.wordsOf(&b)
	return c.tooltip(&b, name, details)
}

// wordsOf returns a bar's name, a few words to go under it, and further lines for its tooltip.
func (c *chart) wordsOf(b *bar) (name, caption, details string) {
	op := &c.operations[b.op]
	switch {
	case b.count > 1:
		return textformat.Count(b.count, "operation"), "", ""
	case op.Kind == shop.KindMaintenance:
		return "Maintenance", "", ""
	case op.Kind == shop.KindSetup:
		name, details = c.describeSetup(op.Job)
		return name, "", details
	case b.job == nil:
		return op.Job, "", "\nNot a job of this instance"
	}
	caption, details = c.describeStep(b)
	for _, l := range c.layers {
		short, lines := l.describe(c, b)
		caption, details = cmp.Or(short, caption), details+lines
	}
	return op.Job, caption, details + c.describeJob(b.job)
}

// describeStep says where a bar stands on its job's route.
func (c *chart) describeStep(b *bar) (caption, details string) {
	step, label := c.operations[b.op].Step, c.stepOf(b).ID
	if step < 1 || len(b.job.Steps) < 2 && label == "" {
		return "", ""
	}
	details = "\nStep " + strconv.Itoa(step) + " of " + strconv.Itoa(b.job.StepCount())
	if label != "" {
		return label, details + ": " + label
	}
	return strconv.Itoa(step) + "/" + strconv.Itoa(b.job.StepCount()), details
}

// mostNamed is the most predecessors that a tooltip names.
const mostNamed = 5

// describeJob gives the facts of a job that no layer tells.
func (c *chart) describeJob(job *shop.Job) (details string) {
	if isHeldBack(*job) && slices.Contains(c.schema.Layers, shop.LayerLateJobs) { // a batch tells its own
		details += "\nReleased " + c.given(job.Release, job.ReleaseAt, shop.DayStart)
	}
	if len(job.After) > 0 {
		details += "\nAfter " + textformat.List(textformat.AtMost(job.After, mostNamed), "and")
	}
	if job.Family != "" {
		details += "\nFamily: " + job.Family
	}
	if job.Weight != 1 && job.Weight > 0 && isTime(job.Weight) {
		details += "\nWeight: " + textformat.Number(job.Weight)
	}
	for _, note := range job.Notes {
		details += "\n" + note.Name + ": " + note.Text
	}
	return details
}

func (c *chart) tooltip(b *bar, name, details string) string {
	op := &c.operations[b.op]
	return name + "\n" + op.Machine + ", " + c.period(b.start, max(b.end, op.End)) + details
}
