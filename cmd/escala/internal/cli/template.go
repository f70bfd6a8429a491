package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"github.com/escala-sched/escala/solvers/formats/workbook"
)

func newTemplate() *cobra.Command {
	return &cobra.Command{
		Use:   "template FILE",
		Short: "Write a workbook to fill in with orders, routings, machines and changeovers",
		Long: `Write a small example workbook to FILE, which must not exist; - is standard output.
Replace its rows with your own, delete the sheets that you do not need, and solve it.`,
		Example: `  escala template shop.xlsx
  escala solve shop.xlsx --xlsx plan.xlsx`,
		Args: argumentsAsInUse,
		RunE: func(cmd *cobra.Command, args []string) error {
			var content bytes.Buffer
			if err := workbook.WriteTemplate(&content); err != nil {
				return err
			}
			if args[0] == standardStream {
				return emit(cmd, content.String())
			}
			return createFile(args[0], content.Bytes())
		},
	}
}

// createFile writes a new file. It never replaces one, which may be a template that has been filled in.
func createFile(path string, content []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s: exists already; write the template to another file", path)
	}
	if err != nil {
		return err
	}
	_, err = file.Write(content)
	return errors.Join(err, file.Close())
}
