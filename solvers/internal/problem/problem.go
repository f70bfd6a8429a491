// Package problem is what a problem's folder declares, so that the rest of Escala need not know it.
package problem

import (
	"fmt"
	"math"

	"github.com/escala-sched/escala/solvers/internal/checker"
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/ticks"
	"github.com/escala-sched/escala/solvers/shop"
)

// A Definition is one problem. Its functions are given only instances that passed
// [shop.Instance.Validate] and then its own Validate.
type Definition struct {
	Name string
	// About holds the words, generator parameters, presets and samples. Its schema and methods are filled in.
	About   shop.Problem
	Methods []Method
	// Starter names the constructive method whose schedule a model starts from.
	Starter string

	// Validate applies the rules that span fields.
	Validate func(*shop.Instance) error
	// Check applies the problem's own rules to a schedule, and returns its objective.
	Check func(*checker.Checker) float64
	// Time gives a plan its best times. It accepts a plan that is partial or breaks a rule.
	Time func(*shop.Instance, plan.Plan) []shop.Operation
	// Repair makes a valid plan of any, keeping what it can: it places missing jobs, and drops repeated ones.
	Repair func(*shop.Instance, plan.Plan) plan.Plan
	// TimeSolution and RepairSolution are Time and Repair for a problem whose solutions are activity lists. Other
	// problems leave them nil.
	TimeSolution   func(*shop.Instance, plan.Solution) []shop.Operation
	RepairSolution func(*shop.Instance, plan.Solution) plan.Solution
	// Freeze returns the instance in which what starts before a time in a schedule stays, and nothing else starts by then.
	Freeze func(in *shop.Instance, old []shop.Operation, until float64) (*shop.Instance, error)
	// Bound returns a lower bound in near-linear time, so that every method's result has one.
	Bound func(*shop.Instance) float64
	// Generate draws an instance by the problem's recipe.
	Generate func(Recipe) (*shop.Instance, error)
}

// A Method is one row of a problem's table of methods.
type Method struct {
	shop.Method
	Search Search
	// Retrace, if set, says where a valid schedule first leaves the method at its default parameters,
	// however ties are broken, or returns nil. It is given only instances that Search covers.
	Retrace func(*checker.Checker) *Departure
	// Model stands in place of Search for a MILP.
	Model *Model
}

// A Search offers at least one schedule to the run, unless it returns why its method does not fit.
type Search func(*shop.Instance, Values, *search.Run) error

// Default names the method that runs when none is asked for: the first, unless [Auto] has left that out.
func (d *Definition) Default() string {
	if d.Methods[0].Search == nil {
		return d.Starter
	}
	return d.Methods[0].Name
}

// A Recipe is the order for a generated instance.
type Recipe struct {
	Jobs, Machines int
	Seed           uint64
	Values         Values
	CellLimit      int // the most steps × machines; 0 means [shop.MaxCells]
}

// Schema returns the fields of the problem's instances.
func (d *Definition) Schema() shop.Schema {
	schema, err := shop.SchemaOf(d.Name)
	if err != nil {
		panic(err) // every definition has a row in shop.Schemas
	}
	return schema
}

// CheckSchedule checks a schedule against every rule.
func (d *Definition) CheckSchedule(in *shop.Instance, operations []shop.Operation) shop.Report {
	a := checker.New(in, d.Schema(), operations)
	return a.Report(ticks.Tidy(d.Check(a)))
}

// PlanOf returns the order of a schedule's operations, without their times.
func (d *Definition) PlanOf(in *shop.Instance, operations []shop.Operation) plan.Plan {
	return checker.New(in, d.Schema(), operations).Plan()
}

// SolutionOf returns a schedule without its times.
func (d *Definition) SolutionOf(in *shop.Instance, operations []shop.Operation) plan.Solution {
	return checker.New(in, d.Schema(), operations).Solution()
}

// Operations gives a solution its best times. It accepts one that is partial or infeasible.
func (d *Definition) Operations(in *shop.Instance, solution plan.Solution) []shop.Operation {
	if d.TimeSolution == nil {
		return d.Time(in, solution.Sequences)
	}
	return d.TimeSolution(in, solution)
}

// RepairSchedule returns a complete solution that keeps as much of a schedule's order as the constraints allow.
func (d *Definition) RepairSchedule(in *shop.Instance, operations []shop.Operation) plan.Solution {
	if d.RepairSolution == nil {
		return plan.Solution{Sequences: d.Repair(in, d.PlanOf(in, operations))}
	}
	return d.RepairSolution(in, d.SolutionOf(in, operations))
}

// JobOperation returns job j on machine k, for a problem's Time.
func JobOperation(in *shop.Instance, j, k int, start, end float64) shop.Operation {
	return shop.Operation{Kind: shop.KindJob, Job: in.Jobs[j].ID, Machine: in.Machines[k].ID, Start: start, End: end}
}

// JobErrorf returns an error about a field of the job at index j.
func JobErrorf(in *shop.Instance, j int, field, format string, args ...any) *shop.Error {
	return &shop.Error{Row: j + 1, Job: in.Jobs[j].ID, Field: field, Reason: fmt.Sprintf(format, args...)}
}

// BlameLargest returns an error about the largest number in the given columns, for a total that is too large.
func BlameLargest(in *shop.Instance, total string, columns ...string) error {
	culprit, field, most := 0, columns[0], -1.0
	for j := range in.Jobs {
		for _, column := range columns {
			values := in.Jobs[j].Get(column)
			for i := 0; column == "duration" && i < len(in.Jobs[j].Steps); i++ {
				for _, duration := range in.Jobs[j].Steps[i].EligibleMachines(len(in.Machines)) {
					values = append(values, duration)
				}
			}
			for _, value := range values {
				if math.Abs(value) > most && !shop.IsForbidden(value) {
					culprit, field, most = j, column, math.Abs(value)
				}
			}
		}
	}
	return JobErrorf(in, culprit, field, "%s too large to stay exact, and this is the largest; use a larger unit or fewer decimals", total)
}
