package drafts

import (
	"slices"

	"github.com/escala-sched/escala/solvers/shop"
)

const (
	familyField = "family"
	// maxFamilySamples is the number of distinct values that a [FamilySource] shows.
	maxFamilySamples = 4
)

// A FamilySource is a column whose cells can serve as the families between which changeovers happen.
type FamilySource struct {
	Field   int // a note of the job or step, or [None] for the job's id
	Label   string
	Samples []string // the first distinct values
}

// LacksFamilies reports whether the shop has changeovers but no job or step has a family. No changeover would then
// happen, so [Draft.Build] reports it as an error.
func (d Draft) LacksFamilies() bool {
	hasFamily := func(r *row) bool { return r.job.StepFamily(r.step) != "" }
	return len(d.Changeovers) > 0 && !slices.ContainsFunc(d.rows, hasFamily)
}

func (d Draft) checkFamilies(faults *Faults) {
	if d.LacksFamilies() {
		reason := "no job has a family, so no changeover would happen; choose the column that gives the family"
		faults.add(d.SettingAt(setupsSetting), shop.Errorf("changeovers", "%s", reason))
	}
}

// FamilySources returns the notes that have any value, and then the job's id.
func (d Draft) FamilySources() (sources []FamilySource) {
	for f := range d.Fields {
		if !d.IsNote(f) && !isStepNote(&d.Fields[f]) {
			continue
		}
		samples := d.sampleValues(f)
		if len(samples) > 0 {
			sources = append(sources, FamilySource{Field: f, Label: d.Fields[f].Label, Samples: samples})
		}
	}
	return append(sources, FamilySource{Field: None, Label: "Job", Samples: d.sampleValues(None)})
}

func (d Draft) sampleValues(f int) (samples []string) {
	for _, r := range d.rows {
		text := d.cell(r, Column{f, None})
		if filled(text) && !slices.Contains(samples, text) {
			samples = append(samples, text)
		}
		if len(samples) == maxFamilySamples {
			break
		}
	}
	return samples
}

// familyColumnFor returns the column that takes the families from field source: the step's for a step's note.
func (d Draft) familyColumnFor(source int) Column {
	if source != None && d.OfStep(source) {
		return Column{d.fieldIndex(stepPrefix + familyField), None}
	}
	return Column{d.fieldIndex(familyField), None}
}

func (d Draft) familyTextFrom(r *row, source int) string {
	if source == None {
		return quote(r.id())
	}
	return d.cell(r, Column{source, None})
}

// WithFamiliesFrom copies field source, that of a [FamilySource], into the family column. The source stays, so that
// [Draft.WithOrders] can tell where the families of later orders are.
func (d Draft) WithFamiliesFrom(source int) Draft {
	target := d.familyColumnFor(source)
	d = d.ShowField(target.Field)
	d.rows = slices.Clone(d.rows)
	for j, r := range d.rows {
		text := d.cells(r)
		d.put(&text, target, d.familyTextFrom(r, source))
		d.rows[j] = d.parse(text)
	}
	return d
}

// withFamiliesAsIn fills an empty family column from the column that has the label of the one whose cells equal the
// families in previous.
func (d Draft) withFamiliesAsIn(previous Draft) Draft {
	if !d.LacksFamilies() {
		return d
	}
	sources := d.FamilySources()
	for _, old := range previous.FamilySources() {
		target := previous.familyColumnFor(old.Field)
		differs := func(r *row) bool { return previous.cell(r, target) != previous.familyTextFrom(r, old.Field) }
		i := slices.IndexFunc(sources, func(source FamilySource) bool { return source.Label == old.Label })
		if i != None && !slices.ContainsFunc(previous.rows, differs) {
			return d.WithFamiliesFrom(sources[i].Field)
		}
	}
	return d
}
