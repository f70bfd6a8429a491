package batch

import (
	"math"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/solvers/internal/checker"
	"github.com/escala-sched/escala/solvers/shop"
)

// A firing is the entries of one machine that carry the same batch number. The first is
// that of the longest job, whose times stand for the batch.
type firing []checker.Entry

func (f firing) subject() shop.Subject {
	return shop.Subject{What: shop.WholeBatch, Machine: f[0].Machine, Batch: f[0].Batch, Start: f[0].Start, End: f[0].End}
}

// check applies the problem's own rules, and returns the makespan.
func check(a *checker.Checker) float64 {
	for _, machineSequence := range a.MachineSequences {
		var last firing // the batch that ends last so far
		for _, f := range firings(a, machineSequence) {
			checkFiring(a, f)
			if last != nil && !checker.AtMost(last[0].End, f[0].Start) {
				a.Break(shop.Violation{Kind: shop.Overlap, Subject: f.subject(), Other: last.subject()})
			}
			if last == nil || f[0].End >= last[0].End {
				last = f
			}
		}
	}
	return a.Makespan()
}

// firings groups a machine sequence by batch number, in order of time. Each machine may have numbers of its own.
func firings(a *checker.Checker, machineSequence []checker.Entry) []firing {
	var all []firing
	position := map[int]int{}
	for _, entry := range machineSequence {
		if release := a.Instance.Jobs[entry.Index].Release; release > 0 && !checker.AtMost(release, entry.Start) {
			a.Break(shop.Violation{Kind: shop.BeforeRelease, Subject: entry.Subject(), Wanted: release})
		}
		if entry.Batch < 1 {
			a.Break(shop.Violation{Kind: shop.NoBatch, Subject: entry.Subject()})
			continue
		}
		i, known := position[entry.Batch]
		if !known {
			i, position[entry.Batch] = len(all), len(all)
			all = append(all, nil)
		}
		all[i] = append(all[i], entry)
		if f, jobs := all[i], a.Instance.Jobs; jobs[entry.Index].Duration[0] > jobs[f[0].Index].Duration[0] {
			f[0], f[len(f)-1] = entry, f[0]
		}
	}
	return all
}

func checkFiring(a *checker.Checker, f firing) {
	first, longest := f[0], &a.Instance.Jobs[f[0].Index]
	var load int64 // in fixed point, in which sums are exact
	for _, entry := range f {
		load = min(load+fixedpoint.FromFloat(a.Instance.Jobs[entry.Index].Size), math.MaxInt64/2)
		if a.Instance.Jobs[entry.Index].Family != longest.Family {
			a.Break(shop.Violation{Kind: shop.MixedFamilies, Subject: entry.Subject(), Other: first.Subject()})
		}
		if !checker.Equal(entry.Start, first.Start) || !checker.Equal(entry.End, first.End) {
			a.Break(shop.Violation{Kind: shop.ApartFromBatch, Subject: entry.Subject(), Other: f.subject()})
		}
	}
	if load > fixedpoint.FromFloat(a.Instance.Capacity) {
		a.Break(shop.Violation{Kind: shop.OverCapacity, Subject: f.subject(), Found: fixedpoint.ToFloat(load), Wanted: a.Instance.Capacity})
	}
	if !checker.Equal(first.End, first.Start+longest.Duration[0]) {
		a.Break(shop.Violation{Kind: shop.WrongBatchLength, Subject: f.subject(), Other: first.Subject(), Found: first.Length(), Wanted: longest.Duration[0]})
	}
}
