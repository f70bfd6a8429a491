package api

import (
	"cmp"
	"net/http"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// read answers POST /v1/read, so that a client can show how a file is understood before it is solved.
func (s *server) read(r *http.Request) (answer, error) {
	q, err := parseQuery(r, withReading())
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
		if err := solvers.Validate(document.Instance); err != nil {
			return answer{}, err
		}
		reply, err := jsonAnswer(struct {
			Instance *shop.Instance   `json:"instance"`
			Reading  *reading.Reading `json:"reading,omitempty"`
			Mapping  *reading.Mapping `json:"mapping,omitempty"`
			Remarks  []shop.Warning   `json:"remarks,omitempty"`
		}{document.Instance, document.Reading, document.Mapping, document.Remarks})
		return reply.about(document), err
	})
}
