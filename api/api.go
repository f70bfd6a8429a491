// Package api holds Escala's HTTP routes, as one handler for the Cloudflare Worker and for
// `escala serve`. Every error is answered as application/problem+json (RFC 9457).
package api

import (
	"fmt"
	"net/http"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
)

// New returns the handler of the routes under /v1/.
func New(config Config) http.Handler {
	s := &server{config: config.withDefaults(), places: make(chan struct{}, max(config.MaxSolves, 0))}
	s.routes = []route{
		{http.MethodPost, "/v1/solve", s.solve},
		{http.MethodPost, "/v1/runs", s.withRuns(s.startRun)},
		{http.MethodGet, runRoute, s.withRuns(s.run)},
		{http.MethodPost, "/v1/check", s.check},
		{http.MethodPost, "/v1/model", s.model},
		{http.MethodPost, "/v1/read", s.read},
		{http.MethodGet, "/v1/generate", s.generate},
		{http.MethodGet, "/v1/template", template},
		{http.MethodGet, "/v1/methods", methods},
		{http.MethodGet, "/v1/limits", s.limits},
		{http.MethodGet, "/v1/openapi.json", openAPI},
	}
	return s
}

type server struct {
	config Config
	routes []route
	places chan struct{} // holds a token for each request that computes
}

// A route returns its whole answer or an error, so that no failure can follow half a body.
type route struct {
	method, path string
	handle       func(*http.Request) (answer, error)
}

// runRoute is the only route with a part that varies, and the only one to take DELETE.
const runRoute = "/v1/runs/{id}"

func (r route) methods() []string {
	switch {
	case r.path == runRoute:
		return []string{r.method, http.MethodHead, http.MethodDelete, http.MethodOptions}
	case r.method == http.MethodGet:
		return []string{r.method, http.MethodHead, http.MethodOptions}
	}
	return []string{r.method, http.MethodOptions}
}

func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.config.allowOrigin(w.Header(), r)
	reply, err := s.dispatch(w, r)
	if err != nil {
		reply = problemOf(err).answer()
	}
	if r.Method == http.MethodHead {
		reply.body = nil // not every host drops it
	}
	reply.write(w)
}

func (s *server) dispatch(w http.ResponseWriter, r *http.Request) (_ answer, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	if r.Method != http.MethodOptions { // a browser sends its preflight without the key
		if err := s.config.admit(r); err != nil {
			return answer{}, err
		}
	}
	route, err := s.find(r.URL.Path)
	if err != nil {
		return answer{}, err
	}
	allowed := route.methods()
	switch {
	case r.Method == http.MethodOptions:
		describeOptions(w.Header(), strings.Join(allowed, ", "))
		return answer{status: http.StatusNoContent}, nil
	case !slices.Contains(allowed, r.Method):
		w.Header().Set("Allow", strings.Join(allowed, ", "))
		return answer{}, refuse(http.StatusMethodNotAllowed, "%s takes %s, not %s", route.path, route.method, textformat.Echo(r.Method))
	case r.Body == nil: // as [http.NewRequest] leaves it, for a caller that is no server
		r.Body = http.NoBody
	}
	r.Body = http.MaxBytesReader(w, r.Body, s.config.MaxBodyBytes)
	return route.handle(r)
}

func (s *server) find(path string) (route, error) {
	if id, ok := strings.CutPrefix(path, "/v1/runs/"); ok && id != "" && !strings.Contains(id, "/") {
		path = runRoute
	}
	var paths []string
	for _, route := range s.routes {
		if route.path == path {
			return route, nil
		}
		paths = append(paths, route.path)
	}
	return route{}, refuse(http.StatusNotFound, "%s is not a route; %s", textformat.Quote(path), textformat.Suggest(path, paths))
}
