package cbc

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/escala-sched/escala/solvers/milp"
)

// writeInputs writes the model and its start, if it has one. It fails once the context is done.
func writeInputs(ctx context.Context, folder string, model *milp.Model, start []float64) error {
	if err := writeFile(ctx, filepath.Join(folder, "model.mps"), nudged(model).WriteMPS); err != nil || start == nil {
		return err
	}
	return writeFile(ctx, filepath.Join(folder, "start"), func(out io.Writer) error {
		text := bufio.NewWriter(out)
		for v, variable := range model.Variables {
			if !variable.Integer {
				continue
			}
			if _, err := fmt.Fprintln(text, v, variable.Name, start[v]); err != nil {
				return err
			}
		}
		return text.Flush()
	})
}

func writeFile(ctx context.Context, path string, write func(io.Writer) error) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(write(contextWriter{ctx, file}), file.Close())
}

// A contextWriter fails once its context is done.
type contextWriter struct {
	ctx context.Context
	out io.Writer
}

func (w contextWriter) Write(data []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.out.Write(data)
}

// nudged returns the model with no whole cost on a continuous variable. Given one, and rows of whole
// coefficients, CBC 2.10 can take the objective for a whole number, and call a solution optimal that
// is up to one unit too dear.
func nudged(model *milp.Model) *milp.Model {
	out := *model
	out.Variables = slices.Clone(model.Variables)
	for v := range out.Variables {
		if !out.Variables[v].Integer {
			out.Variables[v].Cost *= 1 + 1e-9
		}
	}
	return &out
}
