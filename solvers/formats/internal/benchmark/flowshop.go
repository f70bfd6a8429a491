package benchmark

import (
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/shop"
)

const flowShopProblem = "flow-shop"

// isFlowShopInPairs reports whether a file in the layout of JSPLIB is to be read as a permutation flow shop.
// OR-Library publishes its flow shops in that layout.
func (r *reader) isFlowShopInPairs() bool {
	return r.format.Name == jsplib && r.override("problem") == flowShopProblem
}

// findOtherRoute returns the index of the first job whose route differs from the first job's, or −1.
func findOtherRoute(machines []float64, machineCount int) int {
	for start := 0; start < len(machines); start += machineCount {
		if !slices.Equal(machines[start:start+machineCount], machines[:machineCount]) {
			return start / machineCount
		}
	}
	return -1
}

// readFlowShopInPairs builds a flow shop from the machine and the duration of each step, listed job by job.
// firstNumber is the number of the first machine.
func readFlowShopInPairs(r *reader, machines, durations []float64, firstNumber float64) {
	jobCount, machineCount := r.chosen.jobs, r.chosen.machines
	if j := findOtherRoute(machines, machineCount); j >= 0 {
		r.refusef("problem", "is flow-shop, but the routes of jobs 1 and %d differ; set it to job-shop", j+1)
		return
	}
	r.schema, _ = shop.SchemaOf(flowShopProblem) // the problem exists
	r.in.Problem, r.in.Due = flowShopProblem, shop.Forbidden()
	r.allocate(jobCount, machineCount)
	numbered := shop.NumberedMachines(machineCount)
	for k, machine := range machines[:machineCount] {
		index := machine - firstNumber
		if index != math.Trunc(index) || index >= float64(machineCount) {
			r.failf("there is no machine %v among %d, counted from %v", machine, machineCount, firstNumber)
			return
		}
		r.in.Machines[k] = numbered[int(index)]
	}
	for j := range r.in.Jobs {
		r.in.Jobs[j].Duration = slices.Clone(durations[j*machineCount : (j+1)*machineCount])
	}
}
