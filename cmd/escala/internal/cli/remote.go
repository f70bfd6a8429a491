package cli

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"os"
	"slices"
	"sync"

	"github.com/spf13/cobra"

	"github.com/escala-sched/escala/cmd/escala/internal/bench"
	"github.com/escala-sched/escala/cmd/escala/internal/remote"
	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

// remoteRuns is the default of bench --parallel with --remote, where runs do not share our cores.
const remoteRuns = 16

// A venue is where searches run: in this process, or on the server that --remote names.
type venue struct {
	address string
	client  *remote.Client

	mutex    sync.Mutex
	warnings []string        // held back, since they would break the status line
	refusal  *remote.Refusal // the latest
	lost     bool            // some solve lost all its streams
}

func (v *venue) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&v.address, "remote", "", "search on the Escala API at `URL`; a key goes in "+remote.KeyVariable)
}

func (v *venue) open(cmd *cobra.Command) (err error) {
	if !cmd.Flags().Changed("remote") {
		return nil
	}
	if v.client, err = remote.New(v.address, os.Getenv(remote.KeyVariable)); err != nil {
		return fmt.Errorf("--remote: %w", err)
	}
	v.client.Warn = func(message string) {
		v.mutex.Lock()
		defer v.mutex.Unlock()
		if !slices.Contains(v.warnings, message) {
			v.warnings = append(v.warnings, message)
		}
	}
	return nil
}

func (v *venue) solve(ctx context.Context, in *shop.Instance, options solvers.Options) (*shop.Result, error) {
	if v.client == nil {
		return solvers.Solve(ctx, in, options)
	}
	v.mutex.Lock()
	refusal := v.refusal
	v.mutex.Unlock()
	if refusal != nil && refusal.Status == http.StatusUnauthorized { // the key will be no better next time
		return nil, refusal
	}
	in, err := solvers.InstanceOf(in, &shop.Result{}) // as the server will time and measure it
	if err != nil {
		return nil, err
	}
	result, err := v.client.Solve(ctx, in, options)
	if result != nil {
		result.ReplanState = options.ReplanState
	}
	v.mutex.Lock()
	defer v.mutex.Unlock()
	if refusal, ok := errors.AsType[*remote.Refusal](err); ok {
		v.refusal = refusal
	}
	v.lost = v.lost || errors.Is(err, solvers.ErrNoSchedule)
	return result, err
}

// refusalOfAll returns the refusal that every run met, if one did: said once, it beats a table of copies.
func (v *venue) refusalOfAll(runs []bench.Record) error {
	if v.refusal == nil || slices.ContainsFunc(runs, func(run bench.Record) bool { return run.Error != v.refusal.Error() }) {
		return nil
	}
	return v.refusal
}

func (v *venue) warn(cmd *cobra.Command) {
	for _, message := range v.warnings {
		notef(cmd, "escala: warning: %s", message)
	}
}
