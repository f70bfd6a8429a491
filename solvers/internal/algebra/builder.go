// Package algebra builds a [milp.Model] from calls that read like its equations.
package algebra

import (
	"math"
	"slices"
	"strconv"

	"github.com/escala-sched/escala/solvers/milp"
)

// partsPerPoll is how many variables, rows and terms are added between two polls: about a millisecond.
const partsPerPoll = 20_000

// A Builder adds to a model.
type Builder struct {
	*milp.Model
	goOn  func() bool
	parts int // since the last poll
}

// abandoned unwinds the loops of a model's code, which thus need no checks of their own.
type abandoned struct{}

// Build returns the model that add makes, or nil as soon as goOn, which it polls, returns false.
func Build(goOn func() bool, add func(*Builder)) *milp.Model {
	defer func() {
		if thrown := recover(); thrown != nil && thrown != (abandoned{}) {
			panic(thrown)
		}
	}()
	b := Extend(new(milp.Model))
	b.goOn = goOn
	add(b)
	return b.Model
}

// Extend returns a builder that adds to the model, and never stops.
func Extend(model *milp.Model) *Builder { return &Builder{Model: model} }

func (b *Builder) spend(parts int) {
	if b.parts += parts; b.parts < partsPerPoll {
		return
	}
	if b.parts = 0; b.goOn != nil && !b.goOn() {
		panic(abandoned{})
	}
}

// Note adds lines to the head of the model's file.
func (b *Builder) Note(lines ...string) { b.Notes = append(b.Notes, lines...) }

// name joins a family and indices from 0, which it writes from 1, as equations do.
func name(family string, indices []int) string {
	text := []byte(family)
	for _, index := range indices {
		text = strconv.AppendInt(append(text, '_'), int64(index)+1, 10)
	}
	return string(text)
}

func (b *Builder) add(v milp.Variable) milp.Var {
	b.spend(1)
	b.Variables = append(b.Variables, v)
	return milp.Var(len(b.Variables) - 1)
}

// Binary adds a variable that is 0 or 1. A family must not start with e or E, which LP files read as an exponent.
func (b *Builder) Binary(family string, indices ...int) milp.Var {
	return b.Integer(1, family, indices...)
}

// Integer adds a whole variable from 0 to upper.
func (b *Builder) Integer(upper float64, family string, indices ...int) milp.Var {
	return b.add(milp.Variable{Name: name(family, indices), Upper: upper, Integer: true})
}

// Continuous adds a variable from 0 up.
func (b *Builder) Continuous(family string, indices ...int) milp.Var {
	return b.add(milp.Variable{Name: name(family, indices), Upper: math.Inf(1)})
}

// Minimise adds a term to the objective.
func (b *Builder) Minimise(cost float64, v milp.Var) { b.Variables[v].Cost += cost }

// A Sum is the left-hand side of a row in the making.
type Sum struct {
	builder *Builder
	name    string
	terms   []milp.Term
}

// Row starts a row, which one of the sum's comparisons ends:
//
//	m.Row("capacity", k).Plus(size, x).Minus(capacity, y).AtMost(0)
func (b *Builder) Row(family string, indices ...int) *Sum {
	b.spend(1)
	return &Sum{builder: b, name: name(family, indices)}
}

// Plus adds each of the variables times the coefficient.
func (s *Sum) Plus(coefficient float64, vars ...milp.Var) *Sum {
	s.builder.spend(len(vars))
	for _, v := range vars {
		s.terms = append(s.terms, milp.Term{Var: v, Coefficient: coefficient})
	}
	return s
}

// Minus subtracts each of the variables times the coefficient.
func (s *Sum) Minus(coefficient float64, vars ...milp.Var) *Sum { return s.Plus(-coefficient, vars...) }

// AtMost ends the row as sum ≤ value.
func (s *Sum) AtMost(value float64) { s.end(milp.AtMost, value) }

// Equal ends the row as sum = value.
func (s *Sum) Equal(value float64) { s.end(milp.Equal, value) }

// AtLeast ends the row as sum ≥ value.
func (s *Sum) AtLeast(value float64) { s.end(milp.AtLeast, value) }

// end merges repeated variables, and leaves out a row that has no terms and always holds.
func (s *Sum) end(sense milp.Sense, value float64) {
	s.builder.spend(len(s.terms))
	slices.SortStableFunc(s.terms, func(a, b milp.Term) int { return int(a.Var - b.Var) })
	terms := s.terms[:0]
	for _, term := range s.terms {
		if last := len(terms) - 1; last >= 0 && terms[last].Var == term.Var {
			terms[last].Coefficient += term.Coefficient
		} else {
			terms = append(terms, term)
		}
	}
	row := milp.Row{Name: s.name, Terms: slices.DeleteFunc(terms, func(t milp.Term) bool { return t.Coefficient == 0 }), Sense: sense, Value: value}
	if len(row.Terms) > 0 || value < 0 && sense != milp.AtLeast || value > 0 && sense != milp.AtMost {
		s.builder.Rows = append(s.builder.Rows, row)
	}
}
