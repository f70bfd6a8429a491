package model

// An Arc is an end-start precedence constraint between two steps: start(To) ≥ end(From).
type Arc struct{ From, To int }

// Predecessors calls visit with each step that must end directly before step s starts.
func (d *Data) Predecessors(s int, visit func(predecessor int)) {
	for _, arc := range d.Steps[s].Incoming {
		visit(arc.From)
	}
}

// Successors calls visit with each step that directly waits for step s.
func (d *Data) Successors(s int, visit func(successor int)) {
	for _, arc := range d.Steps[s].Outgoing {
		visit(arc.To)
	}
}

// linkJobs resolves each job's predecessors, and sorts the jobs topologically (Kahn, 1962). Order omits the jobs on
// or after a cycle.
func (d *Data) linkJobs() {
	in := d.Instance
	var index map[string]int
	inDegrees := make([]int, len(d.Jobs))
	for j := range in.Jobs {
		for _, id := range in.Jobs[j].After {
			if index == nil {
				index = JobIndex(in)
			}
			part := &d.Jobs[index[id]]
			isDuplicate := len(part.Before) > 0 && part.Before[len(part.Before)-1] == j
			if !isDuplicate {
				part.Before = append(part.Before, j)
				d.Jobs[j].After = append(d.Jobs[j].After, index[id])
			}
		}
		inDegrees[j] = len(d.Jobs[j].After)
		if inDegrees[j] == 0 {
			d.Order = append(d.Order, j)
		}
	}
	for i := 0; i < len(d.Order); i++ {
		for _, next := range d.Jobs[d.Order[i]].Before {
			inDegrees[next]--
			if inDegrees[next] == 0 {
				d.Order = append(d.Order, next)
			}
		}
	}
}

// addArcs links the steps of each routing, and the last step of each part to the first step of its assembly.
func (d *Data) addArcs() {
	routingArcs := make([]Arc, len(d.Steps))
	for j := range d.Jobs {
		job := &d.Jobs[j]
		for s := job.First; s < job.Last; s++ {
			routingArcs[s] = Arc{From: s, To: s + 1}
			arcs := routingArcs[s : s+1 : s+1] // shared by both ends, which saves two allocations a step
			d.Steps[s].Outgoing, d.Steps[s+1].Incoming = arcs, arcs
		}
		for _, part := range job.After {
			arc := Arc{From: d.Jobs[part].Last, To: job.First}
			d.Steps[arc.From].Outgoing = append(d.Steps[arc.From].Outgoing, arc)
			d.Steps[arc.To].Incoming = append(d.Steps[arc.To].Incoming, arc)
		}
	}
}
