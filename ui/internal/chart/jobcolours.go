package chart

import (
	"cmp"
	"math"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// Where a job has fewer pixels than leastPitch, a colour each would be noise. On a line, neighbours
// then share one of bandColours, in bands of about bandWidth; elsewhere all jobs share one.
const leastPitch, bandWidth, bandColours = 6, 40, 9

// jobColours gives each job one colour, in every chart row and every schedule, and links its bars to light
// up together.
type jobColours struct {
	blank
	band    int // how many neighbours share a colour
	isPlain bool
}

func (*jobColours) measure(c *chart) { c.coloured = true }

func (v *jobColours) arrange(c *chart) {
	seen, bars, width := map[*shop.Job]bool{}, 0.0, 0.0
	for b := range jobBars(c.all...) {
		if c.inView(b) {
			seen[b.job], bars, width = true, bars+1, width+c.x(b.end)-c.x(b.start)
		}
	}
	v.band = 1
	if pitch := (c.right - c.left) / float64(max(len(seen), 1)); !c.schema.Has(shop.Line) || c.jobRows {
		v.isPlain = width < bars*leastPitch && len(seen) > len(jobPaints) && !c.jobRows
	} else if pitch < leastPitch {
		v.band = int(math.Ceil(bandWidth / pitch))
	}
	colours, links := v.colours(c), map[*shop.Job]int{}
	for b := range jobBars(c.chartRows...) {
		if !v.isPlain && b.paint != faultPaint {
			b.paint = colours[b.job]
		}
		if b.count == 1 && len(seen) <= mostLinks {
			b.link = cmp.Or(links[b.job], len(links)+1)
			links[b.job] = b.link
		}
	}
	c.links = len(links)
}

// colours go by a job's place in the instance or, for bands, in the sequence.
func (v *jobColours) colours(c *chart) map[*shop.Job]*paint {
	colours := make(map[*shop.Job]*paint, len(c.in.Jobs))
	if v.band == 1 {
		for j := range c.in.Jobs {
			colours[&c.in.Jobs[j]] = jobPaints[j%len(jobPaints)]
		}
		return colours
	}
	for b := range jobBars(c.all...) {
		if colours[b.job] == nil {
			colours[b.job] = jobPaints[len(colours)/v.band%bandColours]
		}
	}
	return colours
}

func (v *jobColours) keys(c *chart, keys []key) []key {
	switch {
	case !c.hasJobs:
		return keys
	case v.isPlain:
		return append(keys, key{label: "Zoom in for a colour a job", icon: c.square(jobPaint)})
	case v.band > 1:
		return append(keys, key{label: "One colour for " + textformat.Count(v.band, "job") + " in a row", icon: c.stripes})
	}
	return append(keys, key{label: "One colour a job", icon: c.stripes})
}
