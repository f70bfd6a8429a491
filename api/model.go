package api

import (
	"bytes"
	"cmp"
	"net/http"

	"github.com/escala-sched/escala/solvers"
)

// model answers POST /v1/model. Neither format has a media type of its own, so Accept has no say.
func (s *server) model(r *http.Request) (answer, error) {
	q, err := parseQuery(r, withReading("method", "as"))
	if err != nil {
		return answer{}, err
	}
	sent, err := s.readUpload(r)
	if err != nil {
		return answer{}, err
	}
	return s.compute(func() (answer, error) {
		document, others, err := s.readInstance(sent, q, "")
		if err := cmp.Or(err, refuseSettings(others)); err != nil {
			return answer{}, err
		}
		var text bytes.Buffer
		err = solvers.WriteModel(r.Context(), &text, document.Instance, q.Get("as"), solvers.ModelOptions{Method: q.Get("method"), Limit: s.config.MaxModel})
		return answer{status: http.StatusOK, media: mediaText, body: text.Bytes()}.about(document), err
	})
}
