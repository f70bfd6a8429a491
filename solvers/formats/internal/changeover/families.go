package changeover

import (
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/grid"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// A nameIndex finds the name in the rules that a family or an id stands for.
type nameIndex struct {
	exact  map[string]bool
	folded map[string][]string
}

func (r *Rules) indexNames() nameIndex {
	index := nameIndex{exact: map[string]bool{}, folded: map[string][]string{}}
	for _, set := range r.sets {
		for _, name := range set.names {
			if !index.exact[name] {
				key := notation.Fold(name)
				index.exact[name], index.folded[key] = true, append(index.folded[key], name)
			}
		}
	}
	return index
}

// find returns the name that equals text, or else the only one that differs from it in case, accents or spaces.
func (n nameIndex) find(text string) (name string, found bool) {
	if n.exact[text] || text == "" {
		return text, text != ""
	}
	if matches := n.folded[notation.Fold(text)]; len(matches) == 1 {
		return matches[0], true
	}
	return text, false
}

// assignFamilies makes the families of the instance agree with the names in the rules. If the jobs have no
// families, the ids or the one note that the rules name become their families. A job that the rules name beside
// families gets a family of its own; the result maps each such family to the job's earlier one.
func (r *Rules) assignFamilies(in *shop.Instance) (parents map[string]string, err error) {
	names := r.indexNames()
	families := map[string]bool{}
	for family := range allFamilies(in) {
		*family, _ = names.find(*family)
		families[*family] = true
	}
	hasFamily := func(job shop.Job) bool {
		return job.Family != "" || slices.ContainsFunc(job.Steps, func(step shop.Step) bool {
			return step.Family != ""
		})
	}
	if !slices.ContainsFunc(in.Jobs, hasFamily) {
		return nil, r.adoptFamilies(in, names)
	}
	isFamily := func(name string) bool { return families[name] }
	matchesFamily := slices.ContainsFunc(r.sets, func(set *ruleSet) bool {
		return slices.ContainsFunc(set.names, isFamily)
	})
	if matchesFamily && r.isComplete() { // its other names are families that this week's jobs lack
		return nil, nil
	}
	parents = map[string]string{}
	for j := range in.Jobs {
		job := &in.Jobs[j]
		if name, found := names.find(job.ID); found && !families[name] {
			parents[name], job.Family = job.Family, name
		}
	}
	switch {
	case len(parents) > 0:
		r.warnf(shop.Assumed, "the changeovers name %s, and each became a family of its own",
			textformat.Count(len(parents), "job"))
	case !matchesFamily && len(names.exact) > 0:
		if notes := findNotes(in, names); len(notes) > 0 {
			return nil, newFamilyQuestion(notes)
		}
		r.warnf(shop.Doubtful, "no job has a family that the changeovers name, such as %s", r.sampleName())
	}
	return parents, nil
}

// isComplete reports whether every set has a time for each pair of its names, as a matrix does.
func (r *Rules) isComplete() bool {
	for _, set := range r.sets {
		pairCount := 0
		for key := range set.times {
			if key.from == wildcard || key.to == wildcard {
				return false
			}
			if key.from != key.to {
				pairCount++
			}
		}
		if pairCount < len(set.names)*(len(set.names)-1) {
			return false
		}
	}
	return true
}

// adoptFamilies gives families to jobs that have none, from their ids or from a note.
func (r *Rules) adoptFamilies(in *shop.Instance, names nameIndex) error {
	matchesID := slices.ContainsFunc(in.Jobs, func(job shop.Job) bool {
		_, found := names.find(job.ID)
		return found
	})
	matchesEveryID := !slices.ContainsFunc(in.Jobs, func(job shop.Job) bool {
		_, found := names.find(job.ID)
		return !found
	})
	notes := findNotes(in, names)
	switch {
	case matchesEveryID, matchesID && len(notes) == 0:
		for j := range in.Jobs {
			in.Jobs[j].Family, _ = names.find(in.Jobs[j].ID)
		}
		r.warnf(shop.Assumed, "the changeovers name jobs, so each job is a family of its own")
	case len(notes) == 1 && !matchesID:
		for j := range in.Jobs {
			job := &in.Jobs[j]
			job.Family, _ = names.find(noteText(job.Notes, notes[0]))
			for i := range job.Steps {
				job.Steps[i].Family, _ = names.find(noteText(job.Steps[i].Notes, notes[0]))
			}
		}
		r.warnf(shop.Assumed, "the changeovers name the values of %s, so it is the family", textformat.Quote(notes[0]))
	case len(notes) > 0:
		return newFamilyQuestion(notes)
	case len(names.exact) == 0:
		return shop.Errorf("setups", "the jobs have no family, so no changeover would happen; give them a column "+
			"headed family").WithKind(shop.Missing)
	default:
		return shop.Errorf("setups", "the jobs have no family, and no id or note is a name in the changeovers, such "+
			"as "+
			"%s; give them a column headed family", r.sampleName()).WithKind(shop.Missing)
	}
	return nil
}

// findNotes returns the names of the notes of which some value is a name in the rules.
func findNotes(in *shop.Instance, names nameIndex) []string {
	var matches []string
	for j := range in.Jobs {
		for _, note := range allNotes(&in.Jobs[j]) {
			if slices.Contains(matches, note.Name) {
				continue
			}
			if _, found := names.find(note.Text); found {
				matches = append(matches, note.Name)
			}
		}
	}
	return matches
}

// allNotes returns the notes of a job and of its steps.
func allNotes(job *shop.Job) []shop.Note {
	notes := slices.Clip(job.Notes)
	for _, step := range job.Steps {
		notes = append(notes, step.Notes...)
	}
	return notes
}

// noteText returns the text of the note with the given name, or "".
func noteText(notes []shop.Note, name string) string {
	if index := slices.IndexFunc(notes, func(note shop.Note) bool { return note.Name == name }); index >= 0 {
		return notes[index].Text
	}
	return ""
}

func newFamilyQuestion(notes []string) error {
	var answers []reading.Answer
	for _, note := range notes {
		answers = append(answers, reading.Answer{Label: note, Option: "column", Value: note + "=family",
			Role: "family"})
	}
	return grid.NewQuestion("Which column of the jobs do the changeovers refer to?", answers...)
}

// sampleName quotes the first name in the rules. There must be one.
func (r *Rules) sampleName() string {
	index := slices.IndexFunc(r.sets, func(set *ruleSet) bool { return len(set.names) > 0 })
	return textformat.Quote(r.sets[index].names[0])
}
