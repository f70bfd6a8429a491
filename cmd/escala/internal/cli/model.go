package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

func newModel() *cobra.Command {
	var reading readFlags
	var options solvers.ModelOptions
	var as string
	cmd := &cobra.Command{
		Use:   "model FILE...",
		Short: "Write the MILP model of an instance, as LP or MPS",
		Long: `Write a MILP model of the instance in FILE to standard output, for CPLEX, Gurobi, HiGHS or CBC.

Names count jobs and machines from 1; comments at the head say which is which.
To solve a model here, give its method to escala solve.`,
		Example: `  escala model line.json --method milp-position > line.lp
  escala model line.json --method milp-position --as mps > line.mps`,
		Args: argumentsAsInUse,
		RunE: func(cmd *cobra.Command, args []string) error {
			reading.files = args[1:]
			in, err := reading.load(cmd, args[0])
			if err != nil {
				return err
			}
			err = solvers.WriteModel(cmd.Context(), cmd.OutOrStdout(), in, as, options)
			if _, isFault := errors.AsType[*shop.Error](err); isFault {
				return inFile(args[0], err)
			}
			return inFile("standard output", err)
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&options.Method, "method", "", "the model's `name`, which starts with milp-; see escala methods")
	flags.StringVar(&as, "as", "lp", "the `format`: lp or mps")
	reading.register(cmd)
	return cmd
}
