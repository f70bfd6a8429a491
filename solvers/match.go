package solvers

import (
	"maps"
	"slices"

	"github.com/escala-sched/escala/solvers/shop"
)

// unmatched is the index of the counterpart of a step that has none.
const unmatched = -1

// maxAlignmentCells limits the table of [alignSteps], which has old steps × new steps.
const maxAlignmentCells = 1_000_000

// MatchStart renumbers the steps of a schedule for an instance whose routings may have changed since.
// It drops the operations of a step that has left its job, and keeps those of unknown jobs as they are.
//
// Steps are matched by key; without keys by unique id, or else by their machines and order.
// [ChangesOf] names the jobs for which that is ambiguous.
func MatchStart(in *shop.Instance, start []shop.Operation) []shop.Operation {
	m, matched := matchSteps(in, start), make([]shop.Operation, 0, len(start))
	for _, op := range start {
		if op, kept := m.renumber(op); kept {
			matched = append(matched, op)
		}
	}
	return matched
}

// A stepRef names a step by its job's id and its number, which counts from 1.
type stepRef struct {
	job    string
	number int
}

func refOf(op shop.Operation) stepRef { return stepRef{op.Job, max(op.Step, 1)} }

// A stepMatch maps the steps of an old schedule to those of an instance.
type stepMatch struct {
	newIndex  map[stepRef]int // for each old step of a job with a routing: its index there, or unmatched
	ambiguous []string        // the ids of the jobs that could be matched in several ways
}

// renumber returns the operation with its step's new number, and false if that step has left its job.
func (m stepMatch) renumber(op shop.Operation) (shop.Operation, bool) {
	index, known := m.newIndex[refOf(op)]
	if known {
		op.Step = index + 1
	}
	return op, !known || index != unmatched
}

func matchSteps(in *shop.Instance, start []shop.Operation) stepMatch {
	schema, _ := shop.SchemaOf(in.Problem)
	if !schema.Has(shop.Steps) {
		return stepMatch{}
	}
	oldSteps := map[string]map[int]*shop.Operation{}
	for i := range start {
		op := &start[i]
		if op.Kind != shop.KindJob {
			continue
		}
		if oldSteps[op.Job] == nil {
			oldSteps[op.Job] = map[int]*shop.Operation{}
		}
		oldSteps[op.Job][refOf(*op).number] = op
	}
	m, machines := stepMatch{newIndex: map[stepRef]int{}}, machineIndexes(in)
	for j := range in.Jobs {
		job := &in.Jobs[j]
		if len(job.Steps) == 0 || oldSteps[job.ID] == nil {
			continue
		}
		routing := routingMatcher{steps: job.Steps, machines: machines}
		for _, number := range slices.Sorted(maps.Keys(oldSteps[job.ID])) {
			routing.old = append(routing.old, oldSteps[job.ID][number])
		}
		indexes, isAmbiguous := routing.match()
		for i, op := range routing.old {
			m.newIndex[refOf(*op)] = indexes[i]
		}
		if isAmbiguous {
			m.ambiguous = append(m.ambiguous, job.ID)
		}
	}
	return m
}

func machineIndexes(in *shop.Instance) map[string]int {
	indexes := make(map[string]int, len(in.Machines))
	for k := range in.Machines {
		indexes[in.Machines[k].ID] = k
	}
	return indexes
}

// A routingMatcher matches one job's old operations, in the order of their steps, to its new steps.
type routingMatcher struct {
	old      []*shop.Operation
	steps    []shop.Step
	machines map[string]int
}

// match returns the index of the new step for each old operation.
func (r routingMatcher) match() (indexes []int, isAmbiguous bool) {
	byKey := r.matchLabels(func(op *shop.Operation) string { return op.Key },
		func(s *shop.Step) string { return s.Key })
	if byKey != nil {
		return byKey, false
	}
	byID := r.matchLabels(func(op *shop.Operation) string { return op.StepID },
		func(s *shop.Step) string { return s.ID })
	if byID != nil {
		return byID, false
	}
	return r.matchOrder()
}

// matchLabels matches equal labels. It returns nil unless every step on each side has a unique one.
func (r routingMatcher) matchLabels(oldLabel func(*shop.Operation) string, newLabel func(*shop.Step) string) []int {
	newIndexes, seen := make(map[string]int, len(r.steps)), make(map[string]bool, len(r.old))
	for i := range r.steps {
		newIndexes[newLabel(&r.steps[i])] = i
	}
	if _, hasEmpty := newIndexes[""]; hasEmpty || len(newIndexes) < len(r.steps) {
		return nil
	}
	indexes := make([]int, len(r.old))
	for i, op := range r.old {
		label := oldLabel(op)
		if label == "" || seen[label] {
			return nil
		}
		index, found := newIndexes[label]
		if !found {
			index = unmatched
		}
		indexes[i], seen[label] = index, true
	}
	return indexes
}

// isCompatible reports whether old operation o could be new step s.
func (r routingMatcher) isCompatible(o, s int) bool {
	op, step := r.old[o], &r.steps[s]
	if op.Key != "" && step.Key != "" {
		return op.Key == step.Key
	}
	k, known := r.machines[op.Machine]
	return known && !shop.IsForbidden(step.DurationOn(k))
}

// matchOrder matches steps by their machines and order. Where that leaves a choice, it takes missing
// steps to be the first ones, which are finished first, and added steps to be the last ones.
func (r routingMatcher) matchOrder() (indexes []int, isAmbiguous bool) {
	byNumber, compatibleCount := make([]int, len(r.old)), 0
	for o, op := range r.old {
		byNumber[o] = refOf(*op).number - 1
		if byNumber[o] >= len(r.steps) {
			byNumber[o] = unmatched
		} else if r.isCompatible(o, byNumber[o]) {
			compatibleCount++
		}
	}
	hasSameLength := len(r.old) == len(r.steps) && !slices.Contains(byNumber, unmatched)
	if hasSameLength && compatibleCount == len(r.old) {
		return byNumber, false
	}
	if len(r.old)*len(r.steps) > maxAlignmentCells {
		return byNumber, true
	}
	earliest, matchCount := alignSteps(len(r.old), len(r.steps), r.isCompatible)
	latest := r.alignFromEnd()
	switch {
	case compatibleCount == len(r.old): // a partial schedule, or steps were added
		isPrefix := byNumber[len(r.old)-1] == len(r.old)-1
		return byNumber, isPrefix && !slices.Equal(earliest, latest)
	case hasSameLength && compatibleCount == matchCount: // some steps have changed their machines
		return byNumber, false
	}
	return latest, !slices.Equal(earliest, latest)
}

// alignFromEnd is [alignSteps] with both lists reversed.
func (r routingMatcher) alignFromEnd() []int {
	lastOld, lastNew := len(r.old)-1, len(r.steps)-1
	isCompatible := func(o, s int) bool { return r.isCompatible(lastOld-o, lastNew-s) }
	indexes, _ := alignSteps(len(r.old), len(r.steps), isCompatible)
	slices.Reverse(indexes)
	for o, index := range indexes {
		if index != unmatched {
			indexes[o] = lastNew - index
		}
	}
	return indexes
}

// alignSteps finds a longest common subsequence (Wagner and Fischer, 1974), matching as early as it can.
func alignSteps(oldCount, newCount int, isCompatible func(o, s int) bool) (indexes []int, matchCount int) {
	lengths := make([][]int, oldCount+1) // of the longest common subsequence of old[o:] and new[s:]
	lengths[oldCount] = make([]int, newCount+1)
	for o := oldCount - 1; o >= 0; o-- {
		lengths[o] = make([]int, newCount+1)
		for s := newCount - 1; s >= 0; s-- {
			lengths[o][s] = max(lengths[o+1][s], lengths[o][s+1])
			if isCompatible(o, s) {
				lengths[o][s] = lengths[o+1][s+1] + 1
			}
		}
	}
	indexes = slices.Repeat([]int{unmatched}, oldCount)
	for o, s := 0, 0; o < oldCount && s < newCount; {
		switch {
		case isCompatible(o, s):
			indexes[o] = s
			o, s = o+1, s+1
		case lengths[o][s+1] >= lengths[o+1][s]:
			s++
		default:
			o++
		}
	}
	return indexes, lengths[0][0]
}
