// Package wire is the conversation between the page and a solver in a Web Worker: one [Request],
// answered by a series of [Update]s.
//
// A message is a line of JSON and then a body. The body is the large part, so the page writes an
// instance once for all workers, and reads only those results that lead.
package wire

import (
	"bytes"
	"encoding/json"
	"time"

	"github.com/escala-sched/escala/internal/curves"
	"github.com/escala-sched/escala/solvers/milp"
	"github.com/escala-sched/escala/solvers/shop"
)

// A Request orders a solve, or asks a [Question]. Most of its fields are those of solvers.Options.
type Request struct {
	Instance []byte            `json:"-"` // as JSON
	Method   string            `json:"method"`
	Set      map[string]string `json:"set,omitempty"`
	Seed     uint64            `json:"seed"`
	Time     time.Duration     `json:"time"`
	Work     int64             `json:"work"`
	Threads  int               `json:"threads"`
	Model    bool              `json:"model,omitempty"` // the method needs the MILP engine
	Question Question          `json:"question,omitempty"`
	Start    []shop.Operation  `json:"start,omitempty"`
	Freeze   *shop.Timestamp   `json:"freeze,omitempty"`
}

// An Update is the state of a solve.
type Update struct {
	Result    []byte       `json:"-"` // by [EncodeResult]: the checked schedule of this objective, or empty; or a model's file
	Objective float64      `json:"objective"`
	Bound     float64      `json:"bound"`
	Seconds   float64      `json:"seconds"`
	Work      int64        `json:"work"`
	Curve     curves.Curve `json:"curve,omitempty"`  // the improvements since the last update
	Size      milp.Size    `json:"size,omitzero"`    // of the model in question
	Loaded    bool         `json:"loaded,omitempty"` // all that it says: the engine is here, and the time limit runs from now
	Done      bool         `json:"done,omitempty"`   // this is the last update, with a result or an error
	Error     string       `json:"error,omitempty"`  // why the solve failed
}

// Encode returns the request as a message.
func (r Request) Encode() ([]byte, error) { return encode(r, r.Instance) }

// Encode returns the update as a message.
func (u Update) Encode() ([]byte, error) { return encode(u, u.Result) }

// DecodeRequest reads a message of [Request.Encode].
func DecodeRequest(message []byte) (r Request, err error) {
	r.Instance, err = decode(message, &r)
	return r, err
}

// DecodeUpdate reads a message of [Update.Encode].
func DecodeUpdate(message []byte) (u Update, err error) {
	u.Result, err = decode(message, &u)
	return u, err
}

func encode[T Request | Update](head T, body []byte) ([]byte, error) {
	line, err := json.Marshal(head)
	if err != nil {
		return nil, err
	}
	return append(append(line, '\n'), body...), nil
}

func decode[T Request | Update](message []byte, head *T) ([]byte, error) {
	line, body, _ := bytes.Cut(message, []byte{'\n'})
	return body, json.Unmarshal(line, head)
}
