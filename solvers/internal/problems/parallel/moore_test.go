package parallel

import (
	"testing"

	"github.com/escala-sched/escala/solvers/internal/problems/general/generaltest"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
	"github.com/escala-sched/escala/solvers/shop"
)

func TestMooreLeavesTheFewestLateAroundDowntime(t *testing.T) {
	definition := Definition()
	for seed := range uint64(200) {
		in := generaltest.Draw("parallel", seed, 6, 1)
		in.Objective, in.Setups = shop.Objective{{Measure: shop.LateJobs, Weight: 1}}, nil
		for j := range in.Jobs {
			in.Jobs[j].Setup = 0
			in.Jobs[j].Weight, in.Jobs[j].Release, in.Jobs[j].Pin = 2, float64(seed%3), nil
		}
		solvertest.Run(t, definition, solvertest.Method(t, definition, "moore"), in, 0, nil).Proves(t, in, generaltest.Optimum(in))
	}
}
