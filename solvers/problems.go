// Package solvers is the one door to Escala's methods: it solves, checks and generates instances of
// every problem. It is pure Go and does no input or output.
//
// A fault in the input is a [*shop.Error], which names its place.
//
// The structs of this package and those below it may gain fields, so name the fields in a literal.
package solvers

import (
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/problems/batch"
	"github.com/escala-sched/escala/solvers/internal/problems/deterioration"
	"github.com/escala-sched/escala/solvers/internal/problems/earlytardy"
	"github.com/escala-sched/escala/solvers/internal/problems/factories"
	"github.com/escala-sched/escala/solvers/internal/problems/flowshop"
	"github.com/escala-sched/escala/solvers/internal/problems/jobshop"
	"github.com/escala-sched/escala/solvers/internal/problems/parallel"
	"github.com/escala-sched/escala/solvers/shop"
)

// definitions is the table of problems, in the order in which front ends show them.
func definitions() []*problem.Definition {
	return append([]*problem.Definition{
		earlytardy.Definition(),
		flowshop.Definition(),
		batch.Definition(),
		factories.Definition(),
		deterioration.Definition(),
		parallel.Definition(),
		jobshop.Definition(),
	}, others...)
}

// others are the problems that a build tag adds, such as that of toy.go.
var others []*problem.Definition

// Problems describes every problem: its fields, methods, generator and samples.
func Problems() []shop.Problem {
	var problems []shop.Problem
	for _, definition := range definitions() {
		problems = append(problems, describe(definition))
	}
	return problems
}

// Describe returns the description of the named problem.
func Describe(name string) (shop.Problem, error) {
	definition, err := definitionOf(name)
	if err != nil {
		return shop.Problem{}, err
	}
	return describe(definition), nil
}

// Methods returns the methods of the named problem, with the default first.
func Methods(name string) ([]shop.Method, error) {
	about, err := Describe(name)
	return about.Methods, err
}

func describe(definition *problem.Definition) shop.Problem {
	about := definition.About
	about.Schema = definition.Schema()
	for _, method := range definition.Methods {
		method.Rule = method.Retrace != nil
		about.Methods = append(about.Methods, method.Method)
	}
	return about
}

func definitionOf(name string) (*problem.Definition, error) {
	return pick("problem", name, "a problem that Escala solves", definitions(), func(d *problem.Definition) string { return d.Name })
}

func pickMethod(name, what string, methods []problem.Method) (problem.Method, error) {
	return pick("method", name, what, methods, func(m problem.Method) string { return m.Name })
}

// pick returns the item of the given name, or an error about the field that proposes another.
func pick[T any](field, name, what string, items []T, nameOf func(T) string) (T, error) {
	var names []string
	for _, item := range items {
		if nameOf(item) == name {
			return item, nil
		}
		names = append(names, nameOf(item))
	}
	var none T
	if name == "" {
		return none, shop.Errorf(field, "is missing; %s", textformat.Suggest(name, names)).WithKind(shop.Missing)
	}
	return none, shop.Errorf(field, "%s is not %s; %s", textformat.Quote(name), what, textformat.Suggest(name, names)).WithKind(shop.Unknown)
}
