package chart

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// colouringOf returns the layer for a choice of colours, or nil if there is no such choice.
func colouringOf(schema shop.Schema, colouring Colouring) layer {
	note, isNote := strings.CutPrefix(string(colouring), notePrefix)
	switch {
	case isNote:
		return &classColours{noun: note, classOf: func(job *shop.Job) string { return noteOf(job, note) }}
	case colouring == ByFamily:
		return familyColours()
	case colouring == ByJob:
		return &jobColours{}
	case colouring != ByLateness:
		return nil
	case slices.Contains(schema.Layers, shop.LayerLateness):
		return lateness{}
	}
	return &punctuality{}
}

func noteOf(job *shop.Job, name string) string {
	if i := slices.IndexFunc(job.Notes, func(note shop.Note) bool { return note.Name == name }); i >= 0 {
		return job.Notes[i].Text
	}
	return ""
}

// classColours gives one colour to the jobs that share a text, such as their family.
type classColours struct {
	blank
	noun    string
	classOf func(*shop.Job) string
	classes []string // in order of their names, so that colours depend on no order of jobs
	paints  map[string]*paint
}

func familyColours() *classColours {
	return &classColours{noun: "family", classOf: func(job *shop.Job) string { return job.Family }}
}

func (v *classColours) measure(c *chart) {
	v.paints = map[string]*paint{}
	for j := range c.in.Jobs {
		if class := v.classOf(&c.in.Jobs[j]); class != "" {
			v.paints[class] = nil
		}
	}
	v.classes = slices.SortedFunc(maps.Keys(v.paints), func(a, b string) int { // F2 comes before F10
		stem := func(name string) string { return strings.TrimRight(name, "0123456789") }
		return cmp.Or(strings.Compare(stem(a), stem(b)), len(a)-len(b), strings.Compare(a, b))
	})
	for i, p := range paintsFor(v.classes) {
		v.paints[v.classes[i]] = p
	}
	c.coloured = len(v.classes) > 0
}

func (v *classColours) prepare(c *chart) {
	for b := range jobBars(c.all...) {
		if c.coloured {
			c.repaint(b, cmp.Or(v.paints[v.classOf(b.job)], otherPaint))
		}
	}
}

func (v *classColours) describe(_ *chart, b *bar) (caption, details string) {
	if len(b.job.Steps) > 1 {
		return "", ""
	}
	return v.classOf(b.job), ""
}

func (v *classColours) keys(c *chart, keys []key) []key {
	if len(v.classes) > len(jobPaints) {
		keys = append(keys, key{label: "By " + v.noun + ": " + textformat.Count(len(jobPaints), "colour") + " serve for " + textformat.Number(float64(len(v.classes))), icon: c.stripes})
	} else {
		for _, class := range v.classes {
			keys = append(keys, key{label: class, icon: c.square(v.paints[class])})
		}
	}
	if c.tally[otherPaint] > 0 {
		keys = append(keys, key{label: "No " + v.noun, icon: c.square(otherPaint)})
	}
	return keys
}

// punctuality colours every step of a job by whether the job is late.
type punctuality struct {
	blank
	jobs map[*paint]int
}

func (v *punctuality) measure(c *chart) { c.coloured, v.jobs = true, map[*paint]int{} }

func (v *punctuality) prepare(c *chart) {
	for b := range jobBars(c.all...) {
		p := earlyPaint
		if !isTime(c.dueOf(b.job)) {
			p = otherPaint
		} else if c.timeLate(b.job) > 0 {
			p = latePaint
		}
		if c.repaint(b, p); c.isLast(b) {
			v.jobs[p]++
		}
	}
}

func (v *punctuality) keys(c *chart, keys []key) []key {
	for i, p := range [...]*paint{earlyPaint, latePaint, otherPaint} {
		if v.jobs[p] > 0 {
			keys = append(keys, key{label: counted([...]string{"In time", "Late", "No due date"}[i], v.jobs[p]), counts: true, icon: c.square(p)})
		}
	}
	return keys
}
