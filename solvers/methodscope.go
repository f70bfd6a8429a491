package solvers

import (
	"slices"

	"github.com/escala-sched/escala/solvers/shop"
)

// soleObjectives holds the methods that serve only one objective, which is not their problem's default.
var soleObjectives = map[string]shop.Measure{"moore": shop.LateJobs, "johnson": shop.Makespan}

// MethodScope returns the problems that have a method of this name, and the only objective that it serves or "".
// A reader uses them to choose the problem of a job table.
func MethodScope(name string) (problems []string, objective string) {
	if name == "" {
		return nil, ""
	}
	for _, problem := range Problems() {
		if slices.ContainsFunc(problem.Methods, func(method shop.Method) bool { return method.Name == name }) {
			problems = append(problems, problem.Problem)
		}
	}
	return problems, string(soleObjectives[name])
}
