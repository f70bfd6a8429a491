package check

import (
	"github.com/escala-sched/escala/solvers/internal/checker"
	"github.com/escala-sched/escala/solvers/shop"
)

func init() { register(checkDurations) }

// checkDurations requires each step to run on an eligible machine k, and to be worked on for its duration there:
//
//	uptime(k, start, end) = duration(k) < ∞
func checkDurations(s *schedule) {
	for _, scheduled := range s.steps {
		duration := scheduled.step().DurationOn(scheduled.machineIndex)
		worked := s.uptime(scheduled.machineIndex, scheduled.Start, scheduled.End)
		switch {
		case shop.IsForbidden(duration):
			s.Break(shop.Violation{Kind: shop.Ineligible, Subject: scheduled.Subject()})
		case worked == scheduled.Length():
			s.CheckLength(*scheduled.Entry, duration)
		case !checker.Equal(scheduled.End+worked, scheduled.End+duration): // at the tolerance of times this large
			s.Break(shop.Violation{Kind: shop.WrongUptime, Subject: scheduled.Subject(), Found: worked,
				Wanted: duration})
		}
	}
}
