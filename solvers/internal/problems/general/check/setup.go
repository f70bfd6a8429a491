package check

import (
	"github.com/escala-sched/escala/solvers/internal/checker"
	"github.com/escala-sched/escala/solvers/shop"
)

func init() { register(checkSetups) }

// checkSetups requires of consecutive steps a and b on machine k:
//
//	uptime(k, end(a), start(b)) ≥ changeover(k, family(a), family(b)) + setup(b)
//
// For a machine's first step, end(a) is 0 and family(a) is the machine's initial family.
func checkSetups(s *schedule) {
	setupTime := s.Instance.SetupTimes()
	for i, scheduled := range s.steps {
		k := scheduled.machineIndex
		var previous shop.StepRef
		free := 0.0
		if i > 0 && s.steps[i-1].machineIndex == k {
			previous, free = s.steps[i-1].ref, s.steps[i-1].End
		}
		required := setupTime(k, previous, scheduled.ref)
		if required == 0 {
			continue
		}
		available := s.uptime(k, free, scheduled.Start)
		if !checker.AtMost(scheduled.Start+required, scheduled.Start+available) {
			s.Break(shop.Violation{
				Kind: shop.NoRoomForSetup, Subject: scheduled.Subject(), Found: max(available, 0), Wanted: required,
			})
		}
	}
}
