package api

import (
	"cmp"
	"errors"
	"net/http"
	"path"
	"slices"

	"github.com/escala-sched/escala/api/runs"
	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

// withRuns guards a route that needs [Config.Runs], and words the runner's errors.
func (s *server) withRuns(handle func(*http.Request) (answer, error)) func(*http.Request) (answer, error) {
	return func(r *http.Request) (answer, error) {
		if s.config.Runs == nil {
			return answer{}, refuse(http.StatusNotImplemented, "this server has no queue and database for long runs; use /v1/solve, or see Escala's docs/deploy.md")
		}
		reply, err := handle(r)
		switch {
		case errors.Is(err, runs.ErrUnknown):
			err = refuse(http.StatusNotFound, "%v", err)
		case errors.Is(err, runs.ErrFull):
			full := tooMany(retryWhenLimited, "this server is at its limit of %d runs at once", s.config.Runs.MaxRuns)
			full.Limit, err = "max_runs", full
		}
		return reply, err
	}
}

// startRun answers POST /v1/runs.
func (s *server) startRun(r *http.Request) (answer, error) {
	q, err := parseQuery(r, withReading("method", "time", "work", "seed", "now", "freeze", "threads"))
	if err != nil {
		return answer{}, err
	}
	options, err := s.runOptions(q)
	if err != nil {
		return answer{}, err
	}
	sent, err := s.readUpload(r, partStart)
	if err != nil {
		return answer{}, err
	}
	return s.compute(func() (answer, error) {
		document, _, err := s.readQuestion(sent, q, &options)
		if err != nil {
			return answer{}, err
		}
		if err := s.config.checkUncut(document.Instance, options); err != nil {
			return answer{}, err
		}
		run, err := s.config.Runs.Start(r.Context(), document.Instance, options, runs.Budget{Time: s.config.MaxTime, Work: s.config.MaxWork})
		if err != nil {
			return answer{}, err
		}
		reply, err := jsonAnswer(run)
		reply.status, reply.location = http.StatusAccepted, "/v1/runs/"+run.ID
		return reply.about(document), err
	})
}

func (s *server) runOptions(q query) (solvers.Options, error) {
	ceilings, limits := s.config, s.config.Runs.Limits
	ceilings.MaxTime, ceilings.MaxWork = limits.MaxTime, limits.MaxWork
	ceilings.DefaultTime = min(ceilings.DefaultTime, limits.MaxTime)
	options, err := ceilings.solveOptions(q)
	if p, ok := errors.AsType[*problem](err); ok {
		p.Limit = map[string]string{"max_seconds": "max_run_seconds", "max_work": "max_run_work"}[p.Limit]
	}
	threads, threadsErr := q.whole("threads", 1, 1)
	if err == nil && threads > uint64(limits.MaxThreads) {
		err = pastCeiling("threads", "max_threads", threads, uint64(limits.MaxThreads))
	}
	options.Threads = int(threads)
	return options, cmp.Or(err, threadsErr)
}

// checkUncut refuses to cut short a method that takes no seed, and so would do the same in every slice.
// A host whose clock stands still gives a slice no longer than a request.
func (c Config) checkUncut(in *shop.Instance, options solvers.Options) error {
	methods, err := solvers.Methods(in.Problem)
	uncut := slices.ContainsFunc(methods, func(m shop.Method) bool { return m.Name == options.Method && !m.Seeded })
	if !uncut || c.WorkPerSecond == 0 || options.Work <= c.MaxWork {
		return err
	}
	p := refuse(http.StatusUnprocessableEntity, "method: %s cannot search in slices, so this server gives it no more than one request's %v or %d work; use %s",
		options.Method, c.MaxTime, c.MaxWork, methods[0].Name)
	p.Field, p.Limit = "method", "max_work"
	return p
}

// run answers GET and DELETE /v1/runs/{id}.
func (s *server) run(r *http.Request) (answer, error) {
	if _, err := parseQuery(r, nil); err != nil {
		return answer{}, err
	}
	act := s.config.Runs.Get
	if r.Method == http.MethodDelete {
		act = s.config.Runs.Cancel
	}
	run, err := act(r.Context(), path.Base(r.URL.Path))
	if err != nil {
		return answer{}, err
	}
	return jsonAnswer(run)
}
