//go:build !js

package solvers_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/milp"
	"github.com/escala-sched/escala/solvers/milp/cbc"
	"github.com/escala-sched/escala/solvers/shop"
)

// recipes lists the problem's presets on few machines, and then again with each switch of its generator set either way.
func recipes(problem shop.Problem) []solvers.Recipe {
	sets := []map[string]string{nil}
	for _, parameter := range problem.Generator {
		if parameter.Default == "true" || parameter.Default == "false" {
			sets = append(sets, map[string]string{parameter.Name: "true"}, map[string]string{parameter.Name: "false"})
		}
	}
	var all []solvers.Recipe
	for _, set := range sets {
		for _, preset := range problem.Presets {
			for _, machines := range []int{2, 1} {
				all = append(all, solvers.Recipe{Preset: preset.Name, Jobs: 3, Machines: machines, Seed: 3, Set: set})
			}
		}
	}
	return all
}

// eachModel runs a test for every model of every problem, with the first tiny recipe that the model fits.
func eachModel(t *testing.T, test func(t *testing.T, problem, method string, recipe solvers.Recipe)) {
	for _, problem := range solvers.Problems() {
		for _, method := range problem.Methods {
			if !method.Model {
				continue
			}
			t.Run(problem.Problem+"/"+method.Name, func(t *testing.T) {
				for _, recipe := range recipes(problem) {
					if in, err := solvers.Generate(problem.Problem, recipe); err == nil {
						if _, err := solvers.Model(t.Context(), in, solvers.ModelOptions{Method: method.Name}); err == nil {
							test(t, problem.Problem, method.Name, recipe)
							return
						}
					}
				}
				t.Error("the model fits no preset")
			})
		}
	}
}

// optimumOfFile runs cbc on an exported model as a user would.
func optimumOfFile(t *testing.T, in *shop.Instance, method, as string) float64 {
	t.Helper()
	var text bytes.Buffer
	command := exec.CommandContext(t.Context(), "cbc", "model."+as, "-solve", "-solution", "solution")
	command.Dir = t.TempDir()
	if err := errors.Join(solvers.WriteModel(t.Context(), &text, in, as, solvers.ModelOptions{Method: method}), os.WriteFile(filepath.Join(command.Dir, command.Args[1]), text.Bytes(), 0o600)); err != nil {
		t.Fatal(err)
	}
	log, runErr := command.CombinedOutput()
	solution, readErr := os.ReadFile(filepath.Join(command.Dir, "solution"))
	var optimum float64
	_, scanErr := fmt.Sscanf(string(solution), "Optimal - objective value %g", &optimum)
	if err := errors.Join(runErr, readErr, scanErr); err != nil || bytes.Contains(log, []byte("###")) { // how its LP reader complains
		t.Fatalf("%s: %v\n%s", as, err, log)
	}
	return optimum
}

func TestExportedFilesGiveTheOptimumOfSolve(t *testing.T) {
	eachModel(t, func(t *testing.T, problem, method string, recipe solvers.Recipe) {
		in := generate(t, problem, recipe)
		for j, id := range []string{"End\nENDATA", `e1 + 2 x <= "3": \ *`, "日本\r" + strings.Repeat("é", 90)} {
			in.Jobs[j].ID = id
		}
		result := solve(t, in, solvers.Options{Method: method, Engine: cbc.Engine{}, Time: time.Hour, Set: map[string]string{"start": "false"}})
		if report := result.Engine; report.Name != "CBC" || report.Start != nil || report.Improved || !report.Restricted && result.Status != shop.Optimal {
			t.Errorf("%s, with %+v", result.Status, report)
		}
		for _, as := range []string{"lp", "mps"} {
			got := optimumOfFile(t, in, method, as)
			if math.Abs(got-result.Objective) > 1e-5*max(got, 1) {
				t.Errorf("%s gives %v, but Solve %v", as, got, result.Objective)
			}
		}
	})
}

// A fruitless engine stops before it has anything.
type fruitless struct{}

func (fruitless) Name() string { return "fruitless" }

func (fruitless) Solve(context.Context, *milp.Model, milp.Task) (milp.Outcome, error) {
	return milp.Outcome{Bound: math.Inf(-1), Nodes: 7}, nil
}

func TestAModelNeverLosesItsStart(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	eachModel(t, func(t *testing.T, problem, method string, recipe solvers.Recipe) {
		recipe.Jobs = 8
		in := generate(t, problem, recipe)
		model, err := solvers.Model(t.Context(), in, solvers.ModelOptions{Method: method})
		if err != nil {
			t.Fatal(err)
		}
		options := solvers.Options{Method: method, Engine: fruitless{}, Progress: func(now solvers.Progress) {
			// A host that ends the engine by force keeps such a result.
			if result, err := now.Result(); err != nil || result.Engine.Rows != len(model.Rows) {
				t.Errorf("on the way: %+v, %v", result, err)
			}
		}}
		first := solve(t, in, options)
		if r := first.Engine; r.Improved || r.Nodes != 7 || r.Variables != len(model.Variables) || r.Rows != len(model.Rows) || math.Abs(*r.Start-first.Objective) > 1e-6 {
			t.Errorf("%v, with %+v", first.Objective, r)
		}

		options.Set = map[string]string{"start": "false"}
		if _, err := solvers.Solve(t.Context(), in, options); !errors.Is(err, solvers.ErrNoSchedule) {
			t.Errorf("with no start: %v", err)
		}

		good := solve(t, in, solvers.Options{Work: 200_000})
		options = solvers.Options{Method: method, Engine: cbc.Engine{}, Start: good.Operations}
		if result, err := solvers.Solve(cancelled, in, options); err != nil || result.Objective > good.Objective {
			t.Errorf("started at %v, ended with %+v, %v", good.Objective, result, err)
		}
	})
}

func TestStoppingEndsTheBuildingOfAModel(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	in := generate(t, "flow-shop", solvers.Recipe{Jobs: 100, Machines: 10})
	if _, err := solvers.Model(cancelled, in, solvers.ModelOptions{Method: "milp-position"}); !errors.Is(err, context.Canceled) {
		t.Errorf("Model gave %v", err)
	}
	for ctx, limit := range map[context.Context]time.Duration{cancelled: time.Hour, t.Context(): time.Nanosecond} {
		options := solvers.Options{Method: "milp-position", Engine: fruitless{}, Time: limit}
		result, err := solvers.Solve(ctx, in, options)
		if err != nil || result.Engine.Variables != 0 || result.Engine.Nodes != 0 || *result.Engine.Start != result.Objective {
			t.Errorf("within %v: %+v, %v", limit, result, err)
		}
		options.Set = map[string]string{"start": "false"}
		if _, err := solvers.Solve(ctx, in, options); !errors.Is(err, solvers.ErrNoSchedule) {
			t.Errorf("within %v and with no start: %v", limit, err)
		}
	}
}

func TestAHugeModelIsRefusedUnbuilt(t *testing.T) {
	eachModel(t, func(t *testing.T, problem, method string, recipe solvers.Recipe) {
		in := generate(t, problem, recipe)
		_, solveErr := solvers.Solve(t.Context(), in, solvers.Options{Method: method, Engine: fruitless{}, ModelLimit: 10})
		for _, err := range []error{solveErr, solvers.WriteModel(t.Context(), io.Discard, in, "lp", solvers.ModelOptions{Method: method, Limit: 10})} {
			if fault, ok := errors.AsType[*shop.Error](err); !ok || !fault.TooLarge || !strings.Contains(err.Error(), "variables") || !strings.Contains(err.Error(), "auto") {
				t.Errorf("got %v", err)
			}
		}
		// Most models of this instance would not fit in memory. Some are refused for their numbers first.
		recipe.Jobs, recipe.Machines = 5000, max(20*(recipe.Machines-1), 1)
		_, err := solvers.Model(t.Context(), generate(t, problem, recipe), solvers.ModelOptions{Method: method, Limit: 1000})
		if fault, ok := errors.AsType[*shop.Error](err); !ok || fault.Field != "method" {
			t.Errorf("got %v", err)
		}
	})
}
