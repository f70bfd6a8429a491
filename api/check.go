package api

import (
	"cmp"
	"net/http"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

// check answers POST /v1/check. A schedule that breaks a rule is an answer, not an error.
func (s *server) check(r *http.Request) (answer, error) {
	q, err := parseQuery(r, withReading())
	if err != nil {
		return answer{}, err
	}
	sent, err := s.readUpload(r, partResult)
	if err != nil {
		return answer{}, err
	}
	if _, ok := sent[partResult]; !ok {
		return answer{}, shop.Errorf(partResult, `is missing; send {"instance": …, "result": …}`).WithKind(shop.Missing)
	}
	return s.compute(func() (answer, error) {
		result, resultErr := s.readSchedule(sent, partResult)
		document, others, err := s.readInstance(sent, q, cmp.Or(result, &shop.Result{}).Now)
		if err := cmp.Or(err, refuseSettings(others), resultErr); err != nil {
			return answer{}, err
		}
		verdict, err := solvers.CheckResult(document.Instance, result)
		if err != nil {
			return answer{}, err
		}
		reply, err := jsonAnswer(verdict)
		return reply.about(document), err
	})
}
