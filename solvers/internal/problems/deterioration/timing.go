package deterioration

import (
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/shop"
)

// saturation is where factors and lengths stop growing, so that even a hopeless order has finite
// times. It is far past any time that the checker accepts, and its square is still a number.
const saturation = 1e150

// timePlan runs every machine without a pause, and keeps each maintenance where the plan has it.
// One on a machine that has none takes no time, and a job on a machine that cannot run it takes its least
// elsewhere: both are left for the checker to explain.
func timePlan(in *shop.Instance, p plan.Plan) []shop.Operation {
	d := newData(in)
	operations := make([]shop.Operation, 0, len(in.Jobs))
	for k, sequence := range p {
		m, free, factor := &d.machines[k], 0.0, 1.0
		for _, j := range sequence {
			start := free
			if j != plan.Break {
				duration := m.tasks[j].duration
				if m.tasks[j].forbidden() {
					duration = slices.Min(in.Jobs[j].Duration)
				}
				free += float64(factor * duration)
				factor = min(factor*m.tasks[j].slowdown, saturation)
				operations = append(operations, problem.JobOperation(in, j, k, start, free))
				continue
			}
			if m.maintained() {
				free, factor = free+m.maintenance, 1
			}
			operations = append(operations, shop.Operation{Kind: shop.KindMaintenance, Machine: in.Machines[k].ID, Start: start, End: free})
		}
	}
	return operations
}

// repair also drops the maintenances of machines that have none.
func repair(in *shop.Instance, p plan.Plan) plan.Plan {
	p = problem.Repair(in, p)
	for k := range p {
		if in.Machines[k].Maintenance == nil {
			p[k] = slices.DeleteFunc(p[k], func(j int) bool { return j == plan.Break })
		}
	}
	return p
}
