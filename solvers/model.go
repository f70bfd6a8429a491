package solvers

import (
	"cmp"
	"context"
	"io"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/milp"
	"github.com/escala-sched/escala/solvers/shop"
)

// DefaultModelLimit is the largest [milp.Size.Total] that is built unless told otherwise. Such a
// model takes some 300 MB, and is far past what an engine can solve.
const DefaultModelLimit = 10_000_000

// ModelOptions say which model to build.
type ModelOptions struct {
	Method string // one that is a [shop.Method.Model]
	Limit  int64  // the largest [milp.Size.Total] to build; 0 means [DefaultModelLimit]
}

// Model builds the MILP of a method, for writing to a file or handing to an engine. One that would
// pass the limit is refused before it is built. If the context ends the building, Model returns its error.
func Model(ctx context.Context, in *shop.Instance, options ModelOptions) (*milp.Model, error) {
	in, definition, err := prepareInstance(in)
	if err != nil {
		return nil, err
	}
	var models []problem.Method
	for _, m := range definition.Methods {
		if m.Model != nil {
			models = append(models, m)
		}
	}
	m, err := pickMethod(options.Method, "a model of "+in.Problem, models)
	if err != nil {
		return nil, err
	}
	if err := m.CheckModelSize(in, cmp.Or(options.Limit, DefaultModelLimit)); err != nil {
		return nil, err
	}
	formulation := m.Formulate(in, func() bool { return ctx.Err() == nil })
	if formulation == nil {
		return nil, ctx.Err()
	}
	return formulation.Model, nil
}

// WriteModel builds a [Model] and writes it as "lp", the default, or "mps". A fault in the input is
// found before the first byte.
func WriteModel(ctx context.Context, out io.Writer, in *shop.Instance, as string, options ModelOptions) error {
	writers := map[string]func(*milp.Model, io.Writer) error{"lp": (*milp.Model).WriteLP, "mps": (*milp.Model).WriteMPS}
	write, known := writers[strings.ToLower(cmp.Or(as, "lp"))]
	if !known {
		return shop.Errorf("as", "must be lp or mps, but is %s", textformat.Quote(as))
	}
	model, err := Model(ctx, in, options)
	if err != nil {
		return err
	}
	return write(model, out)
}
