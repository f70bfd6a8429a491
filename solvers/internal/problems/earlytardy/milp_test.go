package earlytardy

import (
	"errors"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
	"github.com/escala-sched/escala/solvers/shop"
)

// modelInstance draws one to four jobs of a variant. With some seeds, half of them take no time.
func modelInstance(seed uint64, machines int, idle bool) (in *shop.Instance, unit float64) {
	in, unit = randomInstance(seed, []int{4, 4, 4, 3, 2, 1}[seed%6], true)
	in.Machines, in.Idle = shop.NumberedMachines(machines), idle
	for j := 0; seed%4 == 1 && j < len(in.Jobs); j += 2 {
		in.Jobs[j].Duration[0] = 0
	}
	return in, unit
}

func TestModelsReachTheBruteForceOptimum(t *testing.T) {
	for _, variant := range []struct {
		method   string
		idle     bool
		machines []int
	}{
		{"milp-sequence", true, []int{1, 2, 2, 3, 2}},
		{"milp-sequence", false, []int{1, 2, 2, 3, 2}},
		{"milp-time-indexed", true, []int{1, 2, 2, 3, 2}},
		{"milp-time-indexed", false, []int{1}},
		{"milp-flow", false, []int{1}},
		{"milp-arc-time", false, []int{1}},
	} {
		for seed := range 12 {
			in, unit := modelInstance(uint64(seed), variant.machines[seed%len(variant.machines)], variant.idle)
			solvertest.RunModel(t, Definition(), variant.method, in).Proves(t, in, bruteForce(in, unit))
			if !solvertest.CheckStart(t, Definition(), variant.method, in) {
				t.Errorf("%+v, seed %d: the model cannot hold its start", variant, seed)
			}
		}
	}
}

func TestModelsThatAreRestrictedHoldTheirStart(t *testing.T) {
	for _, method := range []string{"milp-flow", "milp-arc-time"} {
		for seed := range 12 {
			in, unit := modelInstance(uint64(seed), 2+seed%2, false)
			solvertest.RunModel(t, Definition(), method, in).Brackets(t, in, bruteForce(in, unit))
			if !solvertest.CheckStart(t, Definition(), method, in) {
				t.Errorf("%s, seed %d: the model cannot hold its start", method, seed)
			}
		}
	}
}

// distantJobs returns four jobs on two machines, all due so late that one machine had best run them all.
func distantJobs() *shop.Instance {
	in := &shop.Instance{Problem: "earliness-tardiness", Machines: shop.NumberedMachines(2)}
	for j := range 4 {
		in.Jobs = append(in.Jobs, shop.Job{ID: shop.JobID(j), Duration: shop.PerMachine{2}, Due: 8, EarlyWeight: 1, LateWeight: 1})
	}
	return in
}

func TestModelsThatAreRestrictedMissUnevenLoads(t *testing.T) {
	in := distantJobs()
	solvertest.RunModel(t, Definition(), "milp-sequence", in).Proves(t, in, 12)
	for method, want := range map[string]float64{"milp-flow": 18, "milp-arc-time": 20} {
		if outcome := solvertest.RunModel(t, Definition(), method, in); outcome.Objective != want || outcome.Bound != 0 {
			t.Errorf("%s has %v with bound %v, want %v with none", method, outcome.Objective, outcome.Bound, want)
		}
		f := solvertest.Formulate(t, Definition(), method, in)
		if f.Encode(plan.Plan{{0, 1, 2, 3}, {}}, make([]float64, len(f.Variables))) {
			t.Errorf("%s holds a start that passes its horizon", method)
		}
	}
}

func TestModelsRefuseOtherVariants(t *testing.T) {
	for method, idle := range map[string]bool{"milp-time-indexed": false, "milp-flow": true, "milp-arc-time": true} {
		in := distantJobs()
		in.Idle = idle
		if err := new(solvertest.Method(t, Definition(), method)).CheckModelSize(in, 1e7); err == nil || !strings.Contains(err.Error(), "milp-sequence") {
			t.Errorf("%s: got %v, want a pointer to milp-sequence", method, err)
		}
	}
}

func TestModelsWithTooManyTicksAreRefused(t *testing.T) {
	in, err := generate(problem.Recipe{Jobs: 10, Machines: 1, Seed: 1, Values: problem.Values{"tardiness": "0.6", "range": "0.6", "idle": "false"}})
	if err != nil {
		t.Fatal(err)
	}
	in.Jobs[0].Duration[0] += 1e-6
	for _, method := range []string{"milp-time-indexed", "milp-flow", "milp-arc-time"} {
		err := new(solvertest.Method(t, Definition(), method)).CheckModelSize(in, 1e7)
		if fault, ok := errors.AsType[*shop.Error](err); !ok || !fault.TooLarge {
			t.Errorf("%s: got %v, want too large", method, err)
		}
	}
}
