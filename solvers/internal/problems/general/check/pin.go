package check

import (
	"github.com/escala-sched/escala/solvers/internal/checker"
	"github.com/escala-sched/escala/solvers/shop"
)

func init() { register(checkPins) }

// checkPins requires of each pinned step:
//
//	machine = the pin's machine
//	start = the pin's start, if it has one
func checkPins(s *schedule) {
	for _, scheduled := range s.steps {
		pin := scheduled.step().Pin
		switch {
		case pin == nil:
		case pin.Machine != scheduled.Machine:
			pinned := shop.Subject{What: shop.KindJob, Job: scheduled.Job, Machine: pin.Machine}
			s.Break(shop.Violation{Kind: shop.OffPinnedMachine, Subject: scheduled.Subject(), Other: pinned})
		case pin.Start != nil && !checker.Equal(pin.Start.Time, scheduled.Start):
			s.Break(shop.Violation{Kind: shop.OffPinnedStart, Subject: scheduled.Subject(), Wanted: pin.Start.Time})
		}
	}
}
