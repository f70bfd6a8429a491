package cli

import (
	"net/url"
	"os"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/escala-sched/escala/api"
	"github.com/escala-sched/escala/api/runs"
	"github.com/escala-sched/escala/cmd/escala/internal/remote"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/formats/xlsx"
	"github.com/escala-sched/escala/solvers/milp/cbc"
	"github.com/escala-sched/escala/solvers/shop"
)

type serveFlags struct {
	api.Config
	addr       string
	cacheBytes int
	runLimits  runs.Limits
}

func (f *serveFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.addr, "addr", "127.0.0.1:8080", "listen on `host:port`; port 0 picks a free one")
	flags.StringSliceVar(&f.Origins, "origin", nil, "a `site` whose pages may call the API, or * for all; may be repeated")
	flags.Var(durationOf(&f.DefaultTime, solvers.DefaultTime), "default-time", "time of a request that names no budget")
	flags.Var(durationOf(&f.MaxTime, time.Minute), "max-time", "longest time that a request may ask for")
	flags.Var(wholeFrom(1, &f.MaxWork, 600_000_000), "max-work", "most work that a request may ask for")
	flags.Var(wholeFrom(1, &f.MaxBodyBytes, 32<<20), "max-body", "largest body, in `bytes`")
	flags.Var(wholeFrom(1, &f.MaxJobs, shop.MaxJobs), "max-jobs", "most jobs in an instance")
	flags.Var(wholeFrom(1, &f.MaxCells, shop.MaxCells), "max-cells", "most jobs × machines, where durations may differ by machine")
	flags.Var(wholeFrom(1, &f.MaxModel, solvers.DefaultModelLimit), "max-model", "most variables, rows and terms in a model")
	flags.Var(wholeFrom(1, &f.MaxSolves, max(4, runtime.GOMAXPROCS(0))), "max-solves", "most requests that compute at once")
	flags.Var(wholeFrom(1, &f.runLimits.MaxRuns, 8), "max-runs", "most long runs under way at once")
	flags.Var(wholeFrom(1, &f.runLimits.MaxThreads, 64), "max-threads", "most threads of a long run")
	flags.Var(durationOf(&f.runLimits.MaxTime, time.Hour), "max-run-time", "longest time that a long run may ask for")
	flags.Var(wholeFrom(1, &f.runLimits.MaxWork, 36_000_000_000), "max-run-work", "most work that a long run may ask for")
	flags.Var(wholeFrom(0, &f.cacheBytes, 16<<20), "cache", "`bytes` of answers to keep in memory; 0 keeps none")
}

func (f *serveFlags) config(cmd *cobra.Command) (api.Config, error) {
	if cmd.Flags().Changed("default-time") && f.DefaultTime > f.MaxTime {
		return api.Config{}, shop.Errorf("--default-time", "must be at most the --max-time of %v", f.MaxTime)
	}
	for _, origin := range f.Origins {
		site, err := url.Parse(origin)
		if origin != "*" && (err != nil || site.Host == "" || !strings.EqualFold(site.Scheme+"://"+site.Host, strings.TrimSuffix(origin, "/"))) {
			return api.Config{}, shop.Errorf("--origin", "must be a site, such as https://example.org, or *, but is %s", textformat.Quote(origin))
		}
	}
	config := f.Config
	config.Engine, config.Workbook = cbc.Engine{}, xlsx.Sheets
	config.Runs = runs.InProcess(cmd.Context(), f.runLimits, config.Engine)
	config.Key = strings.TrimSpace(os.Getenv(remote.KeyVariable))
	if f.cacheBytes > 0 {
		config.Cache, config.Release = &memoryCache{room: f.cacheBytes, answers: map[string][]byte{}}, version()
	}
	return config, nil
}
