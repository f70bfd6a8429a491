package check

import (
	"github.com/escala-sched/escala/solvers/internal/checker"
	"github.com/escala-sched/escala/solvers/shop"
)

func init() { register(checkPrecedence) }

// checkPrecedence requires of consecutive steps a and b of a job, and of the last step a of a part and the first step
// b of its assembly:
//
//	start(b) ≥ end(a)
//
// A step that the schedule omits constrains nothing.
func checkPrecedence(s *schedule) {
	jobs := s.Instance.Jobs
	entries := make([][]*checker.Entry, len(jobs)) // by job and step
	jobIndex := make(map[string]int, len(jobs))
	for j := range jobs {
		entries[j], jobIndex[jobs[j].ID] = make([]*checker.Entry, jobs[j].StepCount()), j
	}
	for _, scheduled := range s.steps {
		entries[scheduled.Index][scheduled.ref.Index] = scheduled.Entry
	}
	checkArc := func(a, b *checker.Entry) {
		if a != nil && b != nil && !checker.AtMost(a.End, b.Start) {
			s.Break(shop.Violation{Kind: shop.BeforePredecessor, Subject: b.Subject(), Other: a.Subject()})
		}
	}
	for j, route := range entries {
		for i := 1; i < len(route); i++ {
			checkArc(route[i-1], route[i])
		}
		for _, id := range jobs[j].After {
			partRoute := entries[jobIndex[id]]
			checkArc(partRoute[len(partRoute)-1], route[0])
		}
	}
}
