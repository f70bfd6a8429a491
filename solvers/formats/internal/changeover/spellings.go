package changeover

import (
	"slices"

	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/shop"
)

// mergeSpellings gives one spelling to the names in the rules that differ only in case, accents or spaces. Spellings
// stay distinct if a rule goes from one to another, or if the instance uses several of them.
func (r *Rules) mergeSpellings(in *shop.Instance) error {
	canonical := map[string]string{}
	for _, spellings := range r.indexNames().folded {
		for _, name := range spellings[1:] {
			canonical[name] = spellings[0]
		}
	}
	if len(canonical) == 0 {
		return nil
	}
	distinct := r.findDistinctSpellings(in)
	rename := func(name string) string {
		if first, exists := canonical[name]; exists && !distinct[notation.Fold(name)] {
			return first
		}
		return name
	}
	for _, set := range r.sets {
		times := make(map[transition]duration, len(set.times))
		for key, time := range set.times {
			key = transition{rename(key.from), rename(key.to)}
			if earlier, exists := times[key]; exists && earlier != time {
				return shop.Errorf("setups", "a changeover is given twice, with different times and with names that "+
					"differ only in case, accents or spaces").WithKind(shop.Repeated)
			}
			times[key] = time
		}
		names := slices.Clone(set.names)
		for index, name := range names {
			names[index] = rename(name)
		}
		set.times, set.names = times, removeDuplicates(names)
	}
	return nil
}

// findDistinctSpellings returns the folded names whose spellings stand for different things.
func (r *Rules) findDistinctSpellings(in *shop.Instance) map[string]bool {
	distinct, firstSpelling := map[string]bool{}, map[string]string{}
	for family := range allFamilies(in) {
		key := notation.Fold(*family)
		if first, exists := firstSpelling[key]; exists && first != *family {
			distinct[key] = true
		}
		firstSpelling[key] = *family
	}
	for _, set := range r.sets {
		for key := range set.times {
			if folded := notation.Fold(key.from); key.from != key.to && folded == notation.Fold(key.to) {
				distinct[folded] = true
			}
		}
	}
	return distinct
}
