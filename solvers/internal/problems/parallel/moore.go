package parallel

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/heap"
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

// moore is the Moore–Hodgson algorithm: it adds jobs by due date and, whenever one would be late, sets
// the longest aside, which leaves the fewest late (Moore, 1968). Downtime only moves the due dates.
func moore(in *shop.Instance, _ problem.Values, run *search.Run) error {
	d := model.NewData(in)
	if err := checkMooreSupported(d); err != nil {
		return err
	}
	n, order := problem.NewTraceRecorder(in, run), plan.Sorted(len(d.Jobs), func(a, b int) int { return cmp.Compare(d.Jobs[a].Due, d.Jobs[b].Due) })
	var kept heap.Heap[int64, int] // the longest first, and of equals the later in the input
	aside, work := make([]bool, len(d.Jobs)), int64(0)
	sequence := func(jobs []int) plan.Plan { // those set aside go last
		onTime := slices.DeleteFunc(slices.Clone(jobs), func(j int) bool { return aside[j] })
		return plan.Plan{append(onTime, slices.DeleteFunc(slices.Clone(jobs), func(j int) bool { return !aside[j] })...)}
	}
	for i, j := range order {
		kept.Push(heap.Item[int64, int]{Key: -d.Steps[j].Shortest(), Index: -j, Value: j})
		work += d.Steps[j].Shortest()
		end, longest := d.Machines[0].Finish(d.Steps[j].Release, work), -1
		if end > d.Jobs[j].Due {
			longest = kept[0].Value
			kept.Pop()
			aside[longest], work = true, work-d.Steps[longest].Shortest()
		}
		if n != nil {
			explainMoore(n, d, sequence(order[:i+1]), j, end, longest)
		}
	}
	const effortPerJob = 300
	run.Spend(effortPerJob * len(order))
	p := sequence(order)
	cost, _ := timing.Evaluate(d, p)
	run.Offer(d.Objective(cost), p.Clone)
	run.Raise(d.Objective(cost))
	return nil
}

func checkMooreSupported(d *model.Data) error {
	singleMachine := func(d *model.Data) string {
		if len(d.Machines) > 1 {
			return fmt.Sprintf("%d machines, only one", len(d.Machines))
		}
		return ""
	}
	equalReleases := model.ForbidSteps("releases that differ, as that of %s does from the first",
		func(d *model.Data, step *model.Step) bool { return step.Release != d.Steps[0].Release })
	equalWeights := model.ForbidSteps("weights that differ, as that of %s does from the first",
		func(d *model.Data, step *model.Step) bool { return d.Jobs[step.Job].Weight != d.Jobs[0].Weight })
	features := model.Features{model.JobReleases, model.Downtime}
	return cmp.Or(
		features.Check(d, "moore", "auto", singleMachine, model.OnlyObjective(shop.LateJobs)),
		features.Check(d, "moore", "auto", equalReleases, equalWeights),
	)
}

// explainMoore is given the job that was set aside, or −1.
func explainMoore(n *problem.TraceRecorder, d *model.Data, p plan.Plan, j int, end int64, longest int) {
	const stage, opening = "Moore and Hodgson", "Of the jobs left, %s is due first, at %s, and "
	if d.Jobs[j].Due == model.Never {
		n.Recordf(stage, p, []int{j}, "%s has no due date, so it cannot be late.", n.Job(j))
		return
	}
	due, ends := d.Timestamp(d.Jobs[j].Due, shop.DayEnd), d.Timestamp(end, shop.DayEnd)
	if longest < 0 {
		n.Recordf(stage, p, []int{j}, opening+"ends on time, at %s.", n.Job(j), due, ends)
		return
	}
	n.Recordf(stage, p, slices.Compact([]int{j, longest}), opening+"would end late, at %s, so the longest job kept so far, %s (%s), is set aside to run last.",
		n.Job(j), due, ends, n.Job(longest), d.Scale.Text(d.Steps[longest].Shortest()))
}
