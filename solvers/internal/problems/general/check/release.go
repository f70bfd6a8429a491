package check

import (
	"github.com/escala-sched/escala/solvers/internal/checker"
	"github.com/escala-sched/escala/solvers/shop"
)

func init() { register(checkReleases) }

// checkReleases requires of each step:
//
//	start ≥ max(the job's release, the step's release)
func checkReleases(s *schedule) {
	for _, scheduled := range s.steps {
		release := max(scheduled.ref.Job.Release, scheduled.step().Release)
		if !checker.AtMost(release, scheduled.Start) {
			s.Break(shop.Violation{Kind: shop.BeforeRelease, Subject: scheduled.Subject(), Wanted: release})
		}
	}
}
