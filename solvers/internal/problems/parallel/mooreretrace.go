package parallel

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/checker"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/shop"
)

// retraceMoore runs the algorithm with every tie broken as the schedule has it: of equals, the job that
// stands earlier is added first and set aside last. Those set aside may follow the others in any order.
func retraceMoore(schedule *checker.Checker) *problem.Departure {
	d, n, given := model.NewData(schedule.Instance), problem.Names(schedule.Instance), schedule.Plan()[0]
	length := func(j int) int64 { return d.Steps[j].Shortest() }
	due := func(j int) string {
		if d.Jobs[j].Due == model.Never {
			return "no due date"
		}
		return d.Timestamp(d.Jobs[j].Due, shop.DayEnd)
	}
	var kept []int
	work, reasons := int64(0), map[int]string{}
	for _, j := range slices.SortedStableFunc(slices.Values(given), func(a, b int) int { return cmp.Compare(d.Jobs[a].Due, d.Jobs[b].Due) }) {
		kept, work = append(kept, j), work+length(j)
		if end := d.Machines[0].Finish(d.Steps[j].Release, work); end > d.Jobs[j].Due {
			longest := slices.MaxFunc(kept, func(a, b int) int {
				return cmp.Or(cmp.Compare(length(a), length(b)), slices.Index(given, a)-slices.Index(given, b))
			})
			kept, work = slices.DeleteFunc(kept, func(k int) bool { return k == longest }), work-length(longest)
			reasons[longest] = n.Job(j) + ", due at " + due(j) + ", would end at " + d.Timestamp(end, shop.DayEnd)
		}
	}
	for i, j := range kept {
		switch other := given[i]; {
		case other == j:
		case reasons[other] != "":
			return problem.Departf(other, "Place %d has %s, but the rule sets it aside: when %s, it is the longest job kept (%s).", i+1, n.Job(other), reasons[other], d.Scale.Text(length(other)))
		default:
			return problem.Departf(j, "Place %d has %s (%s), but %s is due earlier (%s), and is not set aside.", i+1, n.Job(other), due(other), n.Job(j), due(j))
		}
	}
	return nil
}
