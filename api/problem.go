package api

import (
	"context"
	"errors"
	"fmt"
	"log"
	"net/http"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// A problem is an error in the form of RFC 9457, extended by the kind and place of the fault.
type problem struct {
	Title   string         `json:"title"`
	Status  int            `json:"status"`
	Detail  string         `json:"detail"`
	Kind    shop.ErrorKind `json:"kind"`
	Field   string         `json:"field,omitempty"`
	Job     string         `json:"job,omitempty"`
	Row     int            `json:"row,omitempty"`
	Machine string         `json:"machine,omitempty"`
	Line    int            `json:"line,omitempty"`
	Column  int            `json:"column,omitempty"`
	Limit   string         `json:"limit,omitempty"` // the ceiling that was passed, as /v1/limits names it
	reading.Details

	retryAfter int // seconds
}

func (p *problem) Error() string { return p.Detail }

// kinds holds the kind that each status has, unless the error knows better.
var kinds = map[int]shop.ErrorKind{
	http.StatusBadRequest:            shop.Invalid,
	http.StatusUnauthorized:          "unauthorized",
	http.StatusNotFound:              shop.Unknown,
	http.StatusMethodNotAllowed:      shop.Unsupported,
	http.StatusNotAcceptable:         shop.Unsupported,
	http.StatusRequestTimeout:        "cancelled",
	http.StatusRequestEntityTooLarge: shop.TooLarge,
	http.StatusUnsupportedMediaType:  shop.Unsupported,
	http.StatusUnprocessableEntity:   shop.TooLarge,
	http.StatusTooManyRequests:       "busy",
	http.StatusInternalServerError:   "internal",
	http.StatusNotImplemented:        shop.Unsupported,
}

func refuse(status int, format string, args ...any) *problem {
	return &problem{Title: http.StatusText(status), Status: status, Kind: kinds[status], Detail: fmt.Sprintf(format, args...)}
}

// pastCeiling refuses a parameter that is well formed, but more than this server gives.
func pastCeiling[T any](field, limit string, asked, ceiling T) *problem {
	p := refuse(http.StatusUnprocessableEntity, "%s: %v is more than this server's limit of %v", field, asked, ceiling)
	p.Field, p.Limit = field, limit
	return p
}

func tooMany(retryAfter int, format string, args ...any) *problem {
	p := refuse(http.StatusTooManyRequests, format+"; try again shortly", args...)
	p.retryAfter = retryAfter
	return p
}

// problemOf words any error for the client. One that is not the client's fault goes to the log.
func problemOf(err error) *problem {
	if p, ok := errors.AsType[*problem](err); ok {
		return p
	}
	if fault, ok := errors.AsType[*shop.Error](err); ok {
		status := http.StatusBadRequest
		if fault.TooLarge {
			status = http.StatusRequestEntityTooLarge
		}
		p := refuse(status, "%v", err)
		p.Field, p.Job, p.Row, p.Machine = fault.Field, fault.Job, fault.Row, fault.Machine
		p.Kind, p.Line, p.Column = fault.Kind(), fault.Line, fault.Column
		p.Details = reading.DetailsOf(err)
		return p
	}
	if errors.Is(err, solvers.ErrNoSchedule) {
		p := refuse(http.StatusUnprocessableEntity, "%v", err)
		p.Kind = "no-schedule"
		return p
	}
	if errors.Is(err, context.Canceled) { // nobody will read this
		return refuse(http.StatusRequestTimeout, "the request was cancelled")
	}
	log.Printf("api: %v", err)
	return refuse(http.StatusInternalServerError, "the server failed; its log says why")
}

func (p *problem) answer() answer {
	body, _ := jsonLine(p) // text and whole numbers always marshal
	return answer{status: p.Status, media: mediaProblem, body: body, retryAfter: p.retryAfter}
}
