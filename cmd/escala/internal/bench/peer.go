package bench

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strconv"
	"strings"
	"time"

	"github.com/escala-sched/escala/internal/option"
	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

// peerGrace is how long past its time limit a peer may take to start and to finish.
const peerGrace = 15 * time.Second

// A Command runs another solver. It gets the time limit in seconds and the seed as its last two
// arguments, and the instance on standard input, and prints a [peerReport] at each improvement.
type Command []string

// A peerReport is a line of JSON. Its operations need only be in order: they are timed and checked
// here. A report without them adds to the curve, but cannot be the result.
type peerReport struct {
	Seconds    float64          `json:"seconds"`
	Work       int64            `json:"work"`
	Objective  float64          `json:"objective"`
	Bound      float64          `json:"bound"`
	Operations []shop.Operation `json:"operations"`
}

// ParsePeer reads a name and a command, as in "cp-sat=node cpsat.mjs". A time limit of its own follows
// the name, as in "cp-sat@60=…".
func ParsePeer(spec string, shared solvers.Options) (Entrant, error) {
	name, command, _ := strings.Cut(spec, "=")
	name, limit, own := strings.Cut(name, "@")
	if own {
		var err error
		if shared.Time, err = option.TimeLimit(limit); err != nil {
			return Entrant{}, fmt.Errorf("%s: %w", name, err)
		}
	}
	switch {
	case name == "" || strings.TrimSpace(command) == "":
		return Entrant{}, errors.New("must be name=command")
	case shared.Work > 0 || shared.Time == option.Unlimited:
		return Entrant{}, errors.New("needs a time limit, and no --work")
	}
	shared.Time = cmp.Or(shared.Time, solvers.DefaultTime)
	return Entrant{Label: name, Options: shared, Command: strings.Fields(command)}, nil
}

func (c Command) solve(ctx context.Context, in *shop.Instance, options solvers.Options) (*shop.Result, error) {
	text, err := in.MarshalJSON()
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, options.Time+peerGrace)
	defer cancel()
	process := exec.CommandContext(ctx, c[0], c[1:]...)
	process.Args = append(process.Args, fmt.Sprint(options.Time.Seconds()), strconv.FormatUint(options.Seed, 10))
	var complaints bytes.Buffer
	process.Stdin, process.Stderr, process.WaitDelay = bytes.NewReader(text), &complaints, time.Second
	// Its reports are read once it has ended, so that checking them takes none of its time.
	output, err := process.Output()
	if err != nil && ctx.Err() == nil {
		first, _, _ := strings.Cut(strings.TrimSpace(complaints.String()), "\n")
		return nil, fmt.Errorf("%w: %s", err, first)
	}
	return replay(in, output, options)
}

// replay passes a peer's reports on as progress, and returns the best schedule among them.
func replay(in *shop.Instance, output []byte, options solvers.Options) (*shop.Result, error) {
	var best *shop.Result
	var last peerReport
	for lines := json.NewDecoder(bytes.NewReader(output)); ; {
		var report peerReport
		if err := lines.Decode(&report); errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			break
		} else if err != nil {
			return nil, fmt.Errorf("its output is not JSON: %w", err)
		}
		if last = report; report.Operations != nil {
			result, err := checked(in, report.Operations)
			if err != nil {
				return nil, err
			}
			if report.Objective = result.Objective; best == nil || result.Objective < best.Objective {
				best = result
			}
		}
		options.Progress(solvers.Progress{Seconds: report.Seconds, Objective: report.Objective, Bound: min(report.Bound, report.Objective)})
	}
	if best == nil {
		return nil, solvers.ErrNoSchedule
	}
	best.Seed, best.Seconds, best.Work = options.Seed, last.Seconds, last.Work
	if err := best.SetBound(last.Bound); err != nil {
		return nil, err
	}
	return best, nil
}

func checked(in *shop.Instance, operations []shop.Operation) (*shop.Result, error) {
	timed, err := solvers.Retime(in, operations)
	if err != nil {
		return nil, err
	}
	report, err := solvers.Check(in, timed)
	if err != nil {
		return nil, err
	}
	if !report.Valid {
		return nil, errors.New("its schedule breaks a rule: " + report.Violations[0])
	}
	return &shop.Result{Objective: report.Objective, Operations: timed}, nil
}
