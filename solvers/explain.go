package solvers

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

// The largest instance that [Explain] takes.
const (
	MaxExplainedJobs     = 40
	MaxExplainedMachines = 10
)

// A Step is one decision of a method, and the schedule that it leaves.
type Step struct {
	Stage      string           // the part of the method, in a few words
	Why        string           // one sentence
	Jobs       []string         // the ids of the jobs that it placed or moved, if any
	Operations []shop.Operation // of the jobs placed so far
}

// ExplainOptions say which method to explain.
type ExplainOptions struct {
	Method string            // one that is [shop.Method.Explained]
	Set    map[string]string // values for its parameters
}

// Explain runs a method to its end and returns its steps. The last holds the schedule that [Solve] returns.
func Explain(in *shop.Instance, options ExplainOptions) ([]Step, error) {
	if in != nil && (len(in.Jobs) > MaxExplainedJobs || len(in.Machines) > MaxExplainedMachines) {
		return nil, &shop.Error{TooLarge: true, Reason: fmt.Sprintf("steps are shown for up to %d jobs and %d machines, but this instance has %s and %s",
			MaxExplainedJobs, MaxExplainedMachines, textformat.Count(len(in.Jobs), "job"), textformat.Count(len(in.Machines), "machine"))}
	}
	ctx := context.Background()
	t, err := newTask(ctx, in, Options{Method: options.Method, Set: options.Set, Work: math.MaxInt64})
	if err != nil {
		return nil, err
	}
	if !t.method.Explained {
		return nil, t.unexplained()
	}
	var steps []Step
	t.explain = func(decision search.Decision) {
		step := Step{Stage: decision.Stage, Why: decision.Why, Operations: t.definition.Time(in, decision.Plan)}
		_ = in.Stamp(step.Operations) // the result reports a plan that is too long
		for _, j := range decision.Jobs {
			step.Jobs = append(step.Jobs, in.Jobs[j].ID)
		}
		steps = append(steps, step)
	}
	final, err := newRace(t).run(ctx)
	if err != nil {
		return nil, err
	}
	result, err := t.result(final)
	if err != nil {
		return nil, err
	}
	return append(steps, Step{Stage: "Result", Why: t.conclusion(steps, result), Operations: result.Operations}), nil
}

func (t *task) unexplained() error {
	var names []string
	for _, method := range t.definition.Methods {
		if method.Explained {
			names = append(names, method.Name)
		}
	}
	return shop.Errorf("method", "%s has no steps to show; use %s", t.method.Name, strings.Join(names, " or ")).WithKind(shop.Unsupported)
}

// conclusion words the result. A method keeps the first of its best schedules, which later steps may have left.
func (t *task) conclusion(steps []Step, result *shop.Result) string {
	outcome := "The method is done"
	isResult := func(step Step) bool { return slices.Equal(step.Operations, result.Operations) }
	switch first := slices.IndexFunc(steps, isResult); {
	case first < 0:
		outcome = "The method keeps a quick draft from before its first step, which no step improved"
	case !isResult(steps[len(steps)-1]):
		outcome = fmt.Sprintf("The method keeps the schedule of step %d, which no later step improved", first+1)
	}
	outcome += fmt.Sprintf(": the %s is %s", strings.ToLower(t.definition.About.ObjectiveOf(t.instance)), textformat.Number(textformat.Round(result.Objective)))
	if result.Status == shop.Optimal {
		outcome += ", and a lower bound shows that no schedule does better"
	}
	return outcome + "."
}
