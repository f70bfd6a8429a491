package chart

import (
	"slices"

	"github.com/escala-sched/escala/solvers/shop"
)

// A layer adds one thing to the chart rows, bars and axis that all charts share. These are the steps of a
// drawing, in order; at each, the layers take turns from the bottom up. A layer embeds [blank] for
// the steps that it sits out.
type layer interface {
	// measure claims room in the [frame].
	measure(c *chart)
	// prepare sees a bar for every operation, in view or not, and may repaint or group them.
	prepare(c *chart)
	// arrange sees the bars to draw: those in view, merged and stacked.
	arrange(c *chart)
	// keys appends to the legend of the layers below.
	keys(c *chart, keys []key) []key
	// describe returns a few words for a job's bar, and further lines for its tooltip.
	describe(c *chart, b *bar) (caption, details string)
	// drawRow draws behind the bars of chart row k, drawJob between a job's bar and its label, drawAbove
	// over the bars of chart row k, and drawOver on top of all chart rows.
	drawRow(c *chart, k int)
	drawJob(c *chart, k int, b *bar)
	drawAbove(c *chart, k int)
	drawOver(c *chart)
}

// stackLayers gives a chart the layers of its problem, and those that its options ask for.
func (c *chart) stackLayers(options Options) {
	focus, colouring := newFocus(c, options), colouringOf(c.schema, options.Colour)
	names := slices.DeleteFunc(slices.Clone(c.schema.Layers), func(name shop.Layer) bool {
		return colouring != nil && slices.Contains(colourLayers, name) || c.jobRows && slices.Contains(machineLayers, name)
	})
	own := layersOf(c.in, names)
	if c.plain = len(own) == 0; colouring != nil {
		c.layers = append(c.layers, colouring)
	}
	if c.jobRows {
		c.layers = append(c.layers, newJobRows(c))
	}
	c.layers = append(append(c.layers, own...), &folds{}, focus)
	if options.Now > 0 && isTime(options.Now) {
		c.layers = append(c.layers, now{at: options.Now})
	}
}

var (
	// colourLayers give way to a colouring that is asked for, since a bar has one colour.
	colourLayers = []shop.Layer{shop.LayerFamilyColours, shop.LayerJobColours, shop.LayerLateness}
	// machineLayers need a chart row a machine.
	machineLayers = []shop.Layer{
		shop.LayerBatches, shop.LayerFactories, shop.LayerGroups, shop.LayerMakespan, shop.LayerReleases, shop.LayerSetups, shop.LayerWear,
	}
)

// layersOf returns the named layers. It returns none, for plain bars, if one is unknown, or is nil
// because it makes no sense of the instance.
func layersOf(in *shop.Instance, names []shop.Layer) (layers []layer) {
	known := map[shop.Layer]layer{
		shop.LayerBatches:       newBatches(in),
		shop.LayerCommonDue:     newCommonDue(in),
		shop.LayerDowntime:      &downtime{},
		shop.LayerDueDates:      &dueDates{},
		shop.LayerFactories:     factories{},
		shop.LayerFamilyColours: familyColours(),
		shop.LayerGroups:        newGroups(in),
		shop.LayerJobColours:    &jobColours{},
		shop.LayerLateJobs:      newLateJobs(in),
		shop.LayerLateness:      lateness{},
		shop.LayerMakespan:      newMakespan(in),
		shop.LayerPins:          &pins{},
		shop.LayerReleases:      newReleases(in),
		shop.LayerSetups:        setups{},
		shop.LayerWear:          &wear{},
	}
	for _, name := range names {
		if known[name] == nil {
			return nil
		}
		layers = append(layers, known[name])
	}
	return layers
}

// blank is the layer that adds nothing.
type blank struct{}

func (blank) measure(*chart)                         {}
func (blank) prepare(*chart)                         {}
func (blank) arrange(*chart)                         {}
func (blank) keys(_ *chart, keys []key) []key        { return keys }
func (blank) describe(*chart, *bar) (string, string) { return "", "" }
func (blank) drawRow(*chart, int)                    {}
func (blank) drawJob(*chart, int, *bar)              {}
func (blank) drawAbove(*chart, int)                  {}
func (blank) drawOver(*chart)                        {}
