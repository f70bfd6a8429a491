package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/shop"
)

func newConvert() *cobra.Command {
	var reading readFlags
	var as string
	cmd := &cobra.Command{
		Use:   "convert FILE...",
		Short: "Print any readable file as instance JSON, or as a job table",
		Long: `Print the instance in FILE as JSON. FILE is JSON, a job table (CSV, TSV or xlsx) or a benchmark
file; - is standard input. Further files are tables of the same instance.

With --as csv it prints the job table, and says on standard error which flags hold the rest.`,
		Example: `  escala convert orders.xlsx --machines 3 > orders.json
  escala convert orders.csv --column 'Promised=due' --decimal comma
  escala convert sch10.txt --index 1 --set h=0.2
  escala convert orders.json --as csv > orders.csv`,
		Args: argumentsAsInUse,
		RunE: func(cmd *cobra.Command, args []string) error {
			if as != "json" && as != "csv" {
				return fmt.Errorf("--as: must be json or csv, but is %s", textformat.Quote(as))
			}
			reading.files = args[1:]
			in, err := reading.load(cmd, args[0])
			switch {
			case err != nil:
				return err
			case as == "csv":
				return emitTable(cmd, args[0], in)
			}
			return emitInstance(cmd, in)
		},
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVar(&as, "as", "json", "the `format` to print: json or csv")
	reading.register(cmd)
	return cmd
}

func emitInstance(cmd *cobra.Command, in *shop.Instance) error {
	text, err := in.MarshalJSON()
	if err != nil {
		return err
	}
	return emit(cmd, string(text)+"\n")
}

func emitTable(cmd *cobra.Command, path string, in *shop.Instance) error {
	var table strings.Builder
	rest, err := formats.WriteTable(&table, in)
	if err != nil {
		return inFile(path, err)
	}
	if err := emit(cmd, table.String()); err != nil {
		return err
	}
	if flags := overrideWords(rest); len(flags) > 0 {
		notef(cmd, "A table holds only the jobs. Read it with: %s", strings.Join(flags, " "))
	}
	return nil
}
