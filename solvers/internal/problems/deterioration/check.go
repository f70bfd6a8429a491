package deterioration

import (
	"math"

	"github.com/escala-sched/escala/solvers/internal/checker"
	"github.com/escala-sched/escala/solvers/shop"
)

// check applies the nonlinear model RPP, in which a job lasts its duration over the speed that the
// machine has left. It returns the makespan.
func check(a *checker.Checker) float64 {
	for k, machineSequence := range a.MachineSequences {
		maintenance, speed := a.Instance.Machines[k].Maintenance, 1.0
		for _, entry := range machineSequence {
			switch {
			case entry.Kind == shop.KindJob:
				job := &a.Instance.Jobs[entry.Index]
				if duration := job.Duration.On(k); shop.IsForbidden(duration) {
					a.Break(shop.Violation{Kind: shop.Ineligible, Subject: entry.Subject()})
				} else {
					checkWornLength(a, entry, duration, speed)
					speed = max(speedAfter(job, k, speed), 1/saturation)
				}
			case maintenance == nil:
				a.Break(shop.Violation{Kind: shop.NoSuchMaintenance, Subject: entry.Subject()})
			default:
				a.CheckLength(entry, *maintenance)
				speed = 1
			}
		}
	}
	return a.Makespan()
}

func speedAfter(job *shop.Job, k int, speed float64) float64 {
	if len(job.Slowdown) > 0 {
		return speed / job.Slowdown.On(k)
	}
	return speed * (1 - job.Wear.On(k))
}

// compoundingError is the share of a length by which two ways to multiply out its wear may differ.
const compoundingError = 1e-10

func checkWornLength(a *checker.Checker, entry checker.Entry, duration, speed float64) {
	length, given := duration/speed, entry.Length()
	switch {
	case speed == 1:
		a.CheckLength(entry, length)
	case !checker.Equal(entry.End, entry.Start+length) && math.Abs(given-length) > compoundingError*length:
		a.Break(shop.Violation{Kind: shop.WrongWornLength, Subject: entry.Subject(), Found: given, Wanted: length, Duration: duration, Speed: speed})
	}
}
