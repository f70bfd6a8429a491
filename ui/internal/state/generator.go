package state

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

// A RecipeForm is the recipe of an instance to generate, as the user typed it.
type RecipeForm struct {
	Problem              shop.Problem
	Preset               shop.Preset
	Jobs, Machines, Seed string
	Values               map[string]string // for the problem's generator
}

// ShowGenerator goes to the problem's generator, which keeps its last recipe.
func (g *Gallery) ShowGenerator(problem shop.Problem) {
	if g.Generator.Problem.Problem != problem.Problem {
		g.Generator = RecipeForm{Problem: problem, Seed: strconv.Itoa(defaultSeed)}
		g.Generator.Choose(problem.Presets[0].Name)
	}
	g.Show(GeneratorScreen)
}

// Choose fills in the recipe from the named preset. The seed stays.
func (f *RecipeForm) Choose(name string) {
	i := slices.IndexFunc(f.Problem.Presets, func(p shop.Preset) bool { return p.Name == name })
	if i < 0 {
		return
	}
	f.Preset, f.Values = f.Problem.Presets[i], map[string]string{}
	f.Jobs, f.Machines = strconv.Itoa(f.Preset.Jobs), strconv.Itoa(f.Preset.Machines)
	maps.Copy(f.Values, f.Preset.Set)
}

// Parameters returns those of the generator, with the preset's values as their defaults.
func (f *RecipeForm) Parameters() []shop.Parameter {
	parameters := slices.Clone(f.Problem.Generator)
	for i, parameter := range parameters {
		if value, set := f.Preset.Set[parameter.Name]; set {
			parameters[i].Default = value
		}
	}
	return parameters
}

// Generate opens and solves the instance of the recipe.
func (g *Gallery) Generate() {
	in, err := g.Generator.generate()
	if err == nil {
		err = g.open(Contents{Title: in.Name, Instance: in})
	}
	if err != nil {
		g.fail("Could not generate an instance", err)
		return
	}
	g.solver.Solve()
}

func (f *RecipeForm) generate() (*shop.Instance, error) {
	recipe, err := f.recipe()
	if err != nil {
		return nil, err
	}
	return solvers.Generate(f.Problem.Problem, recipe)
}

func (f *RecipeForm) recipe() (solvers.Recipe, error) {
	jobs, err := parseCount("jobs", f.Jobs)
	if err != nil {
		return solvers.Recipe{}, err
	}
	machines, err := parseCount("machines", f.Machines)
	if err != nil {
		return solvers.Recipe{}, err
	}
	seed, err := parseWhole("seed", f.Seed, 0)
	if err != nil {
		return solvers.Recipe{}, err
	}
	set := map[string]string{}
	for name, value := range f.Values {
		set[name] = strings.TrimSpace(value)
	}
	return solvers.Recipe{Preset: f.Preset.Name, Jobs: jobs, Machines: machines, Seed: seed, Set: set}, nil
}

func parseCount(field, text string) (int, error) {
	count, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || count < 1 {
		return 0, shop.Errorf(field, "must be a whole number from 1 up, but is %s", textformat.Quote(text))
	}
	return count, nil
}
