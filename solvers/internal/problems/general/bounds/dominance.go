package bounds

import (
	"cmp"
	"encoding/binary"
)

// mostRemembered is how many numbers the labels may hold: some 30 MB with their keys.
const mostRemembered = 1 << 21

// A memory is the cutset rule (Demeulemeester and Herroelen, 1992): a node is cut if an earlier one
// placed the same steps, left the same setups, cost no more, and freed everything as soon.
type memory struct {
	labels           map[string][]float64 // by steps and setups, one label after another
	size             int
	key              []byte
	label, slack     []float64 // of the present node; and the most that another may have, and still cut it
	machineSequences []tip
}

func (t *tree) dominated() bool {
	t.describe()
	labels, width := t.labels[string(t.key)], len(t.label)
	t.effort += 150
	for at := len(labels) - width; at >= 0; at -= width {
		other := labels[at : at+width]
		if t.effort += 10; within(other, t.slack) {
			return true
		}
		if within(t.label, other) {
			copy(other, labels[len(labels)-width:])
			labels, t.size = labels[:len(labels)-width], t.size-width
		}
	}
	if t.labels == nil || t.size > mostRemembered { // the newest labels cut the most
		t.labels, t.size, labels = map[string][]float64{}, 0, nil
	}
	t.labels[string(t.key)], t.size = append(labels, t.label...), t.size+width
	return false
}

func within(label, limits []float64) bool {
	for i, value := range label {
		if value > limits[i] {
			return false
		}
	}
	return true
}

func (t *tree) describe() {
	now, cost := t.now(), float64(t.Prices.Setup*float64(t.changes))
	t.key, t.label, t.slack = binary.AppendUvarint(t.key[:0], t.placed), append(t.label[:0], 0), append(t.slack[:0], 0)
	note := func(value, slack int64) {
		t.label, t.slack = append(t.label, float64(value)), append(t.slack, float64(max(value, slack)))
	}
	for k, at := range t.sortedTips() {
		if t.Machines[k].Setups == nil {
			note(at.free, now)
		} else {
			note(at.free, 0)
			t.key = binary.AppendUvarint(t.key, uint64(at.family))
		}
	}
	for s := range t.Steps {
		if j := t.Steps[s].Job; t.isPlaced(s) && s == t.Jobs[j].Last {
			cost += t.JobCost(j, t.finish[s])
		} else if !t.isPlaced(s) {
			t.Predecessors(s, func(before int) {
				if t.isPlaced(before) {
					note(t.finish[before], t.begins[s])
				}
			})
		}
	}
	for i, peak := range t.peaks {
		level := int64(0)
		for _, m := range t.path {
			level = max(level, m.end+peak.tails[m.step])
		}
		note(level, t.levels[i])
	}
	t.label[0], t.slack[0] = cost, cost
}

// sortedTips orders the tips of machines that are just the same, since these may trade places.
func (t *tree) sortedTips() []tip {
	t.machineSequences = append(t.machineSequences[:0], t.tips...)
	for k := range t.machineSequences {
		for at := k; t.twins[at] >= 0; at = t.twins[at] {
			a, b := &t.machineSequences[t.twins[at]], &t.machineSequences[at]
			if cmp.Or(a.family-b.family, cmp.Compare(a.free, b.free)) <= 0 {
				break
			}
			*a, *b = *b, *a
		}
	}
	return t.machineSequences
}
