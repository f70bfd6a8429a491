package solvers

import (
	"math"
	"slices"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/shop"
)

// Validate returns the first fault of an instance: against its schema, or against the rules of its
// problem that span fields. Every function here that takes an instance calls it.
func Validate(in *shop.Instance) error {
	_, _, err := prepareInstance(in)
	return err
}

// Check recomputes a schedule's objective and lists every rule that it breaks. The error is about
// the instance alone.
func Check(in *shop.Instance, operations []shop.Operation) (shop.Report, error) {
	in, definition, err := prepareInstance(in)
	if err != nil {
		return shop.Report{}, err
	}
	return definition.CheckSchedule(in, withExactSeconds(in, operations)), nil
}

// withExactSeconds is [shop.Instance.WithExactSeconds] for a schedule whose file rounded its times.
func withExactSeconds(in *shop.Instance, operations []shop.Operation) []shop.Operation {
	unitSeconds := in.Calendar.UnitSeconds()
	if unitSeconds == 0 {
		return operations
	}
	operations = slices.Clone(operations)
	for i := range operations {
		op := &operations[i]
		op.Start = fixedpoint.RestoreSeconds(op.Start, unitSeconds)
		op.End = fixedpoint.RestoreSeconds(op.End, unitSeconds)
	}
	return operations
}

// claimTolerance is the relative difference within which a claimed objective is the recomputed one.
const claimTolerance = 1e-6

// A Verdict is a checker's report, with the objective that the result claimed, if that is wrong.
type Verdict struct {
	shop.Report
	Claimed *float64 `json:"claimed_objective,omitempty"`
}

// CheckResult checks a result's operations and its objective, and a re-plan against the work that was left.
// The error is about the instance alone.
func CheckResult(in *shop.Instance, result *shop.Result) (Verdict, error) {
	in, err := InstanceOf(in, result)
	if err != nil {
		return Verdict{}, err
	}
	report, err := Check(in, result.Operations)
	v := Verdict{Report: report}
	claims := result.Objective != 0 || result.Status != "" // a bare list of operations claims nothing
	if claims && math.Abs(result.Objective-report.Objective) > claimTolerance*max(1, report.Objective) {
		v.Claimed = &result.Objective
	}
	return v, err
}

// Retime keeps the machines, order, batches and maintenances of a schedule, and gives it the best
// times for them. Of the old times only their order on each machine matters; where every job visits
// every machine, the first machine's order stands for all. The schedule may be partial or break
// rules: [Check] tells.
func Retime(in *shop.Instance, operations []shop.Operation) ([]shop.Operation, error) {
	in, definition, err := prepareInstance(in)
	if err != nil {
		return nil, err
	}
	operations = definition.Operations(in, definition.SolutionOf(in, operations))
	return operations, in.Stamp(operations)
}

// prepareInstance validates an instance, and returns it as a solver must see it, with its problem.
// The argument is not modified.
func prepareInstance(in *shop.Instance) (*shop.Instance, *problem.Definition, error) {
	if in == nil {
		return nil, nil, shop.Errorf("instance", "is missing").WithKind(shop.Missing)
	}
	definition, err := definitionOf(in.Problem)
	if err != nil {
		return nil, nil, err
	}
	if err := in.Validate(); err != nil {
		return nil, nil, err
	}
	if err := in.ValidatePinDates(); err != nil {
		return nil, nil, err
	}
	in = in.WithExactSeconds().WithStatedTimeBasis() // a freeze adds numeric timestamps, which would change the default
	in, _ = resolveRunning(in)
	return in, definition, definition.Validate(in)
}
