package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers"
)

const helpWidth = 100

type generateFlags struct {
	solvers.Recipe
	set []string
}

func newGenerate() *cobra.Command {
	var f generateFlags
	var assignment, student string
	cmd := &cobra.Command{
		Use:   "generate PROBLEM",
		Short: "Draw a random instance of a problem",
		Long:  "Draw a random instance by the problem's recipe, and print it as JSON.\nThe same flags give the same instance everywhere.\n" + describeGenerators(),
		Example: `  escala generate earliness-tardiness --jobs 100 --machines 4 > orders.json
  escala generate earliness-tardiness --preset tight --seed 7 --set idle=true | escala solve -
  escala generate job-shop --jobs 15 | escala solve -
  escala generate --assignment week3.json --student s1024`,
		ValidArgs: problemNames(),
		RunE: func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("assignment") || cmd.Flags().Changed("student") {
				return generateForStudent(cmd, args, assignment, student)
			}
			if err := argumentsAsInUse(cmd, args); err != nil {
				return err
			}
			recipe, err := f.recipe()
			if err != nil {
				return err
			}
			in, err := solvers.Generate(args[0], recipe)
			if err != nil {
				return err
			}
			return emitInstance(cmd, in)
		},
	}
	f.register(cmd)
	cmd.Flags().StringVar(&assignment, "assignment", "", "in place of PROBLEM, an assignment's `FILE`: print the instance of --student")
	cmd.Flags().StringVar(&student, "student", "", "the student's `ID`, for --assignment")
	return cmd
}

func generateForStudent(cmd *cobra.Command, args []string, path, student string) error {
	switch {
	case path == "":
		return errors.New("--student needs --assignment FILE")
	case len(args) > 0:
		return errors.New("PROBLEM cannot go with --assignment, which names its own")
	}
	if err := refuseRecipe(cmd, "assignment"); err != nil {
		return err
	}
	assignment, err := loadAssignment(cmd, path)
	if err != nil {
		return err
	}
	in, err := assignment.InstanceOf(student)
	if err != nil {
		return err
	}
	return emitInstance(cmd, in)
}

// refuseRecipe fails if a flag of the recipe was given beside the flag that replaces it.
func refuseRecipe(cmd *cobra.Command, replacement string, allowed ...string) error {
	for _, name := range []string{"preset", "jobs", "machines", "seed", "set"} {
		if cmd.Flags().Changed(name) && !slices.Contains(allowed, name) {
			return fmt.Errorf("--%s cannot go with --%s, which fixes the instance", name, replacement)
		}
	}
	return nil
}

func (f *generateFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.Preset, "preset", "", "the `name` of a class of instances (default the problem's first)")
	flags.Var(wholeFrom(1, &f.Jobs, 0), "jobs", "number of jobs (default the preset's)")
	flags.Var(wholeFrom(1, &f.Machines, 0), "machines", "number of machines (default the preset's)")
	flags.Var(wholeFrom(0, &f.Seed, 1), "seed", "seed of the draw")
	flags.StringArrayVar(&f.set, "set", nil, "a parameter of the recipe, as `name=value`; may be repeated")
}

func (f *generateFlags) recipe() (solvers.Recipe, error) {
	var err error
	f.Set, err = parseSettings(f.set)
	return f.Recipe, err
}

func describeGenerators() string {
	var out strings.Builder
	for _, problem := range solvers.Problems() {
		var entries []entry
		for _, preset := range problem.Presets {
			size := textformat.Count(preset.Jobs, "job") + ", " + textformat.Count(preset.Machines, "machine")
			entries = append(entries, entry{"--preset " + preset.Name, preset.Summary + "; " + size})
		}
		for _, parameter := range problem.Generator {
			entries = append(entries, parameterEntry(parameter))
		}
		fmt.Fprintf(&out, "\n%s:\n%s", problem.Problem, glossary(entries, helpWidth))
	}
	return out.String()
}
