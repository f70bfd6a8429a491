package cli

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers"
)

type verdict struct{ solvers.Verdict }

func newCheck() *cobra.Command {
	var reading readFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "check FILE... RESULT",
		Short: "Recompute a schedule, and list every rule that it breaks",
		Long: `Recompute the schedule in RESULT (JSON, CSV or xlsx) for the instance in FILE, and list every
rule that it breaks. Either may be -, for standard input. The exit status is 1 if a rule is broken.`,
		Example: `  escala check orders.json result.json
  escala check orders.json schedule.csv --machines 4
  escala check plan.xlsx plan.xlsx
  escala solve orders.json --json | escala check orders.json - --json`,
		Args: argumentsAsInUse,
		RunE: func(cmd *cobra.Command, args []string) error {
			reading.files = args[1 : len(args)-1]
			v, err := judge(cmd, &reading, args[0], args[len(args)-1])
			if err != nil {
				return err
			}
			if asJSON {
				err = emitJSON(cmd, v)
			} else {
				err = emit(cmd, v.words())
			}
			if err == nil && !v.Valid {
				return errBrokenRules
			}
			return err
		},
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the verdict as JSON")
	reading.register(cmd)
	return cmd
}

func judge(cmd *cobra.Command, reading *readFlags, instancePath, resultPath string) (verdict, error) {
	if resultPath == standardStream && (instancePath == standardStream || setupsFile(cmd) == standardStream) {
		return verdict{}, errInputTwice
	}
	result, resultErr := loadSchedule(cmd, resultPath)
	if resultErr == nil {
		reading.replanAt = result.Now
	}
	in, err := reading.load(cmd, instancePath)
	if err := cmp.Or(err, resultErr); err != nil {
		return verdict{}, err
	}
	v, err := solvers.CheckResult(in, result)
	return verdict{v}, inFile(instancePath, err)
}

func (v verdict) words() string {
	var out strings.Builder
	if v.Valid {
		fmt.Fprintf(&out, "The schedule is valid. Its objective is %s.\n", number(v.Objective))
	} else {
		fmt.Fprintf(&out, "The schedule has %s:\n", textformat.Count(len(v.Violations), "violation"))
		for _, violation := range v.Violations {
			fmt.Fprintf(&out, "  - %s\n", printable(violation))
		}
	}
	if v.Claimed != nil {
		fmt.Fprintf(&out, "The result claims an objective of %s, but its operations give %s.\n", number(*v.Claimed), number(v.Objective))
	}
	return out.String()
}
