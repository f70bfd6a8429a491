// Package classroom sets and grades assignments, with no server and no accounts. An assignment and
// a student's id fix that student's instance, so a submission needs to carry only a schedule.
//
// A fault in the input is a [*shop.Error].
package classroom

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"hash/fnv"
	"maps"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/course"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

// Format is the version of assignments and submissions that this package writes.
const Format = 1

// In bytes.
const (
	maxTitle        = 200
	maxInstructions = 10_000
)

// An Assignment is a task for a class. It has a Recipe or an Instance.
type Assignment struct {
	Format       int    `json:"format"` // must be [Format]
	Title        string `json:"title"`
	Instructions string `json:"instructions,omitempty"` // plain text
	Problem      string `json:"problem"`                // as an instance names it
	// Method names the heuristic whose schedule is asked for. Without it, the task is the best schedule.
	Method string `json:"method,omitempty"`
	// Solver lets students use the page's solver.
	Solver bool `json:"solver,omitempty"`

	Recipe   *Recipe        `json:"recipe,omitempty"`   // each student gets an instance of their own
	Instance *shop.Instance `json:"instance,omitempty"` // all get this one
}

// ParseAssignment reads and validates an assignment file.
func ParseAssignment(data []byte) (*Assignment, error) {
	text, err := decode(data)
	if err != nil {
		return nil, err
	}
	if !json.Valid(text) {
		return nil, syntaxFault(text)
	}
	var head struct {
		Format   float64         `json:"format"`
		Instance json.RawMessage `json:"instance"`
	}
	if json.Unmarshal(text, &head) == nil && head.Format > Format {
		return nil, shop.Errorf("format", "is %v, but this version of Escala reads format %d; use a newer one", head.Format, Format).WithKind(shop.Unsupported)
	}
	a, decoder := new(Assignment), json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(a); err != nil {
		if _, ours := errors.AsType[*shop.Error](err); ours {
			return nil, err
		}
		if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && mistyped.Field != "" {
			return nil, shop.Errorf(textformat.Echo(mistyped.Field), "cannot be a JSON %s", textformat.Echo(mistyped.Value))
		}
		return nil, shop.Errorf("", "this is not an assignment: %s", textformat.Echo(strings.TrimPrefix(err.Error(), "json: ")))
	}
	if a.Instance != nil && a.Instance.Dated() {
		if a.Instance, err = shop.ParseStoredInstance(head.Instance); err != nil {
			return nil, err
		}
	}
	if err := a.Validate(); err != nil {
		return nil, err
	}
	return a, nil
}

// Validate returns the first fault of the assignment.
func (a *Assignment) Validate() error {
	switch {
	case a.Format != Format:
		return shop.Errorf("format", "must be %d", Format)
	case strings.TrimSpace(a.Title) == "" || len(a.Title) > maxTitle:
		return shop.Errorf("title", "must have from 1 to %d bytes", maxTitle)
	case len(a.Instructions) > maxInstructions:
		return shop.Errorf("instructions", "are longer than the limit of %d bytes", maxInstructions)
	case (a.Recipe == nil) == (a.Instance == nil):
		return shop.Errorf("recipe", "an assignment needs a recipe or an instance, and not both")
	case a.Instance != nil && a.Instance.Problem != a.Problem:
		return shop.Errorf("problem", "is %s, but the instance is of %s", textformat.Quote(a.Problem), a.Instance.Problem)
	}
	heuristics, err := Heuristics(a.Problem)
	if err != nil {
		return err
	}
	if a.Method != "" && !slices.Contains(heuristics, a.Method) {
		return shop.Errorf("method", "%s is not a heuristic of %s; %s", textformat.Quote(a.Method), a.Problem, textformat.Suggest(a.Method, heuristics)).WithKind(shop.Unknown)
	}
	if a.cells() > course.MaxCells {
		return &shop.Error{Field: "jobs", Reason: fmt.Sprintf("jobs × machines is past an assignment's limit of %d", course.MaxCells), TooLarge: true}
	}
	return a.tryOut()
}

// tryOut draws an instance, and sees that the method covers it: one for a special case refuses others.
// It tries a small recipe on several, which may not all be of that case.
func (a *Assignment) tryOut() error {
	const trials, smallRecipe = 8, 100 // in jobs × machines
	for student := "anyone"; ; student += "+" {
		in, err := a.InstanceOf(student)
		if err != nil || a.Method == "" {
			return err
		}
		_, err = solvers.Solve(context.Background(), in, solvers.Options{Method: a.Method, Work: 1})
		if err != nil || a.Recipe == nil || a.cells() > smallRecipe || strings.Count(student, "+") == trials-1 {
			return err
		}
	}
}

func (a *Assignment) cells() float64 {
	if a.Recipe != nil {
		return float64(a.Recipe.Jobs) * float64(a.Recipe.Machines)
	}
	return float64(len(a.Instance.Jobs)) * float64(len(a.Instance.Machines))
}

// ID ties a submission to its assignment. It depends on the instances and the task, and not on the
// words, so that a teacher can mend those without setting the work anew.
func (a *Assignment) ID() string {
	parts := []string{a.Problem, a.Method}
	if r := a.Recipe; r != nil {
		parts = append(parts, fmt.Sprint(r.Jobs, r.Machines, r.Seed))
		for _, name := range slices.Sorted(maps.Keys(r.Set)) {
			parts = append(parts, name, r.Set[name])
		}
	} else if a.Instance != nil {
		unnamed := *a.Instance
		unnamed.Name = ""
		text, _ := unnamed.MarshalJSON() // fails only for an unknown problem, which Validate refuses
		// The first assignments stated no basis, and counted working time.
		parts = append(parts, strings.Replace(string(text), `, "time_basis": "working"}`, "}", 1))
	}
	return fmt.Sprintf("%016x", digest(parts...))
}

func digest(parts ...string) uint64 {
	hash := fnv.New64a()
	_, _ = hash.Write([]byte(strings.Join(parts, "\x00"))) // a hash never fails
	return hash.Sum64()
}

// Heuristics returns the methods of a problem that a task can name: those with one answer.
func Heuristics(problem string) ([]string, error) {
	methods, err := solvers.Methods(problem)
	var names []string
	for _, method := range methods {
		if !method.Seeded && !method.Model {
			names = append(names, method.Name)
		}
	}
	return names, err
}
