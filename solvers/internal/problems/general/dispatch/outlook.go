package dispatch

import (
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
)

// An outlook is what the rules know of the work ahead, in ticks. A step counts with its shortest duration.
type outlook struct {
	work                    []float64 // by step: of its job, from that step on
	due                     []float64 // by job: +Inf for none; a part is due when its assembly must start, if that is sooner
	lastDue                 float64   // of those that are finite, and at least 0
	meanDuration, meanSetup float64   // above 0, so that they can divide
}

func newOutlook(d *model.Data) outlook {
	o := outlook{work: make([]float64, len(d.Steps)), due: make([]float64, len(d.Jobs)), meanSetup: meanSetup(d)}
	total := 0.0
	for _, j := range slices.Backward(d.Order) {
		job, work := &d.Jobs[j], 0.0
		for s := job.Last; s >= job.First; s-- {
			work += float64(d.Steps[s].Shortest())
			o.work[s] = work
		}
		if total, o.due[j] = total+work, math.Inf(1); job.Due != model.Never {
			o.due[j], o.lastDue = float64(job.Due), max(o.lastDue, float64(job.Due))
		}
		for _, assembly := range job.Before {
			o.due[j] = min(o.due[j], o.due[assembly]-o.work[d.Jobs[assembly].First])
		}
	}
	o.meanDuration = max(total, 1) / float64(len(d.Steps))
	return o
}

// meanSetup estimates the length of a setup: the mean changeover between steps of different families that are adjacent
// in the input, plus the mean of the steps' own setups.
func meanSetup(d *model.Data) float64 {
	var tables []*model.Setups
	machineCounts := map[*model.Setups]float64{}
	for k := range d.Machines {
		table := d.Machines[k].Setups
		if table != nil && machineCounts[table] == 0 {
			tables = append(tables, table)
		}
		machineCounts[table]++
	}
	var total, changeCount, ownTotal float64
	for _, table := range tables {
		machineCount := machineCounts[table]
		for s := 1; s < len(d.Steps); s++ {
			from, to := d.Steps[s-1].Family, d.Steps[s].Family
			if from != to {
				total += float64(machineCount * float64(table.Between(from, to)+table.Between(to, from)))
				changeCount += float64(2 * machineCount)
			}
		}
	}
	for s := range d.Steps {
		ownTotal += float64(d.Steps[s].Setup)
	}
	return max(total, 1)/max(changeCount, 1) + ownTotal/float64(len(d.Steps))
}
