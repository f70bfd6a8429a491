package earlytardy

import (
	"cmp"

	"github.com/escala-sched/escala/solvers/internal/checker"
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

// edd is list scheduling by earliest due date (EDD): each job in turn goes to the machine that is free first.
func edd(in *shop.Instance, _ problem.Values, run *search.Run) error {
	d := newData(in)
	d.traceRecorder = problem.NewTraceRecorder(in, run)
	d.offer(run, d.dispatch(d.byDueDate(), d.machines))
	return nil
}

func (d *data) byDueDate() []int {
	return plan.Sorted(len(d.jobs), d.compareDueDates)
}

func (d *data) compareDueDates(a, b int) int { return cmp.Compare(d.jobs[a].due, d.jobs[b].due) }

func retraceEDD(schedule *checker.Checker) *problem.Departure {
	d, n := newData(schedule.Instance), problem.Names(schedule.Instance)
	turn := problem.FindListViolation(schedule.Plan(), d.compareDueDates, func(free int64, j int) int64 { return free + d.jobs[j].duration })
	if turn == nil {
		return nil
	}
	taken := "nothing more"
	if turn.Taken != plan.Break {
		taken = n.Job(turn.Taken) + " (" + d.time.Text(d.jobs[turn.Taken].due) + ")"
	}
	return problem.Departf(turn.Next, "%s has the least work so far (%s) and takes %s, but %s has the earliest due date left (%s).",
		n.Machine(turn.Machine), d.time.Text(turn.Free), taken, n.Job(turn.Next), d.time.Text(d.jobs[turn.Next].due))
}

// dispatch gives each job of the list in turn to the one of the first machines that is free first.
func (d *data) dispatch(list []int, machines int) plan.Plan {
	p, queue := make(plan.Plan, d.machines), plan.NewQueue(machines)
	for _, j := range list {
		k, free := queue.First()
		p[k] = append(p[k], j)
		queue.Occupy(free + d.jobs[j].duration)
		if d.traceRecorder != nil {
			d.explainDispatch(p, j, k, free)
		}
	}
	return p
}

func (d *data) explainDispatch(p plan.Plan, j, k int, free int64) {
	n, reason := d.traceRecorder, "is free first, at"
	if d.idle { // waits are fitted afterwards, so the chart may show the machine free later
		reason = "has the least work so far,"
	}
	n.Recordf("Earliest due date first", p, []int{j}, "Of the jobs left, %s is due first, at %s, and goes to %s, which %s %s.",
		n.Job(j), d.time.Text(d.jobs[j].due), n.Machine(k), reason, d.time.Text(free))
}
