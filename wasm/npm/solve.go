//go:build js && wasm

package main

import (
	"context"
	"encoding/json"
	"math"
	"slices"
	"time"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/shop"
)

// reportEvery is the pause between reports, each of which costs a turn of the worker's event loop.
const reportEvery = 100 * time.Millisecond

// solve runs one stream. Its files are the instance and, if there is one, the start.
func solve(c call) ([]byte, error) {
	o := struct {
		Method string            `json:"method"`
		Now    string            `json:"now"`
		Freeze string            `json:"freeze"`
		Set    map[string]string `json:"set"`
		Time   float64           `json:"time"`
		Work   int64             `json:"work"`
		Seed   uint64            `json:"seed"`
		Stream int               `json:"stream"`
	}{Seed: 1}
	if err := decode(c, &o); err != nil {
		return nil, err
	}
	in, err := parseInstanceAt(c.files[0], o.Now)
	if err != nil {
		return nil, err
	}
	const longest = 1e9 // seconds that a Duration can hold
	options := solvers.Options{Method: o.Method, Set: o.Set, Seed: o.Seed, Work: o.Work, Time: time.Duration(math.Ceil(min(o.Time, longest) * float64(time.Second)))}
	if o.Stream > 0 {
		if methods, _ := solvers.Methods(in.Problem); slices.ContainsFunc(methods, func(m shop.Method) bool { return m.Name == o.Method && !m.Seeded }) {
			return []byte("null"), nil // it would only repeat the first
		}
		options.Seed = solvers.StreamSeed(o.Seed, o.Stream)
	}
	var start *shop.Result
	if len(c.files) > 1 {
		if start, err = formats.ReadSchedule(c.files[1]); err != nil {
			return nil, shop.Errorf("start", "%v", err)
		}
		options.Start = append([]shop.Operation{}, start.Operations...) // nil would mean no start
	}
	if o.Freeze != "" {
		freeze, err := shop.ParseTimestamp(o.Freeze)
		if options.Freeze = &freeze; err != nil {
			return nil, shop.Errorf("freeze", "%v", err)
		}
	}
	warnings := []string{}
	if o.Now != "" {
		now, err := shop.ParseTimestamp(o.Now)
		if err != nil {
			return nil, shop.Errorf("now", "%v", err)
		}
		replanning, err := solvers.Replan(in, start, now)
		if err != nil {
			return nil, err
		}
		in, options = replanning.Instance, replanning.Apply(options)
		for _, note := range replanning.Notes {
			warnings = append(warnings, note.Text)
		}
	} else if ambiguous := solvers.ChangesOf(in, options.Start).Ambiguous; len(ambiguous) > 0 {
		warnings = append(warnings, solvers.Changes{Ambiguous: ambiguous}.String())
	}
	if o.Stream == 0 && len(warnings) > 0 {
		report, _ := json.Marshal(map[string][]string{"warnings": warnings}) // strings always marshal
		c.report(report)
	}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	var reported time.Time
	options.Progress = func(p solvers.Progress) {
		if time.Since(reported) < reportEvery {
			return
		}
		progress, _ := json.Marshal(map[string]float64{"seconds": p.Seconds, "objective": p.Objective, "bound": p.Bound}) // all finite
		if reported = time.Now(); !c.report(progress) {
			cancel()
		}
	}
	result, err := solvers.Solve(ctx, in, options)
	if err != nil {
		return nil, err
	}
	return json.Marshal(result)
}

// merge joins the results of several streams.
func merge(c call) ([]byte, error) {
	var best *shop.Result
	for _, file := range c.files {
		var result *shop.Result
		if err := json.Unmarshal(file, &result); err != nil {
			return nil, err
		}
		merged, err := solvers.Merge(best, result)
		if err != nil {
			return nil, err
		}
		best = merged
	}
	return json.Marshal(best)
}
