package api

import (
	"bytes"
	"cmp"
	"net/http"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/workbook"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/gantt"
)

// solve answers POST /v1/solve. It runs one stream: a client that wants more sends more requests.
func (s *server) solve(r *http.Request) (answer, error) {
	media, err := negotiate(r, mediaJSON, mediaSVG, mediaCSV, workbook.MediaType)
	if err != nil {
		return answer{}, err
	}
	q, err := parseQuery(r, withReading("method", "time", "work", "seed", "now", "freeze"))
	if err != nil {
		return answer{}, err
	}
	options, err := s.config.solveOptions(q)
	if err != nil {
		return answer{}, err
	}
	sent, err := s.readUpload(r, partStart)
	if err != nil {
		return answer{}, err
	}
	ctx, hash := r.Context(), s.config.hashOf(media, q, options, sent)
	if reply, ok := s.config.recall(ctx, hash, media); ok {
		return reply, nil
	}
	return s.compute(func() (answer, error) {
		document, source, err := s.readQuestion(sent, q, &options)
		if err != nil {
			return answer{}, err
		}
		result, err := solvers.Solve(ctx, document.Instance, options)
		if err != nil {
			return answer{}, err
		}
		body, err := render(media, source, document.Instance, result)
		reply := answer{status: http.StatusOK, media: media, body: body}.about(document)
		// Work fixes neither an engine's answer, nor that of a search cut short.
		if err == nil && hash != "" && result.Engine == nil && ctx.Err() == nil {
			s.config.remember(ctx, hash, reply)
			reply.cache = "miss"
		}
		return reply, err
	})
}

// readQuestion reads the instance, and completes the options with the method's settings and the start.
// Given the parameter now, the document's instance is the work that is left then; source is the one that was read.
func (s *server) readQuestion(sent upload, q query, options *solvers.Options) (document *formats.Document, source *shop.Instance, err error) {
	now, err := q.timestamp("now")
	if err != nil {
		return nil, nil, err
	}
	document, methodSet, err := s.readInstance(sent, q, q.Get("now"))
	if err != nil {
		return nil, nil, err
	}
	options.Set, source = methodSet, document.Instance
	var start *shop.Result
	if _, ok := sent[partStart]; ok {
		if start, err = s.readSchedule(sent, partStart); err != nil {
			return nil, nil, err
		}
		options.Start = append([]shop.Operation{}, start.Operations...) // nil would mean no start
		if changes := solvers.ChangesOf(document.Instance, options.Start).String(); changes != "" {
			document.Warnings = append(document.Warnings, "start: "+changes)
		}
	}
	if now == nil && document.Result != nil && document.Result.Now != "" { // a plan workbook brings its own
		timestamp, _ := shop.ParseTimestamp(document.Result.Now) // its reader has checked it
		now, start = &timestamp, cmp.Or(start, document.Result)
	}
	if now == nil {
		return document, source, nil
	}
	replanning, err := solvers.Replan(document.Instance, start, *now)
	if err != nil {
		return nil, nil, err
	}
	for _, note := range replanning.Notes {
		if note.Field == "now" { // the changes above include those about the start
			document.Warnings = append(document.Warnings, "now: "+note.Text)
		}
	}
	document.Instance, *options = replanning.Instance, replanning.Apply(*options)
	return document, source, nil
}

func (c Config) solveOptions(q query) (solvers.Options, error) {
	limit, timeErr := q.duration("time")
	work, workErr := q.whole("work", 1, 0)
	seed, seedErr := q.whole("seed", 0, 1)
	freeze, freezeErr := q.timestamp("freeze")
	if err := cmp.Or(timeErr, workErr, seedErr, freezeErr); err != nil {
		return solvers.Options{}, err
	}
	granted, err := c.grant(budget{time: limit, work: int64(work)})
	return solvers.Options{
		Method: q.Get("method"), Seed: seed, Time: granted.time, Work: granted.work, Freeze: freeze,
		Engine: c.Engine, ModelLimit: c.MaxModel,
	}, err
}

// render writes a result in the given media type. source is the instance as it was read, and in the solved one.
func render(media string, source, in *shop.Instance, result *shop.Result) ([]byte, error) {
	switch media {
	case mediaSVG:
		return []byte(gantt.Render(in, result.Operations, gantt.Options{})), nil
	case mediaCSV:
		var table bytes.Buffer
		err := formats.WriteSchedule(&table, in, result)
		return table.Bytes(), err
	case workbook.MediaType:
		var file bytes.Buffer
		err := workbook.Options{Source: source}.Write(&file, in, result)
		return file.Bytes(), err
	}
	return jsonLine(result)
}
