package api

import (
	"encoding/json"
	"fmt"
	"mime"
	"net/http"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats"
)

const (
	mediaJSON    = "application/json"
	mediaProblem = "application/problem+json"
	mediaSVG     = "image/svg+xml"
	mediaCSV     = "text/csv"
	mediaText    = "text/plain"
)

// An answer is a whole response.
type answer struct {
	status     int
	media      string
	body       []byte
	warnings   []string // what a reader assumed about the input
	reading    []string // how it read a job table
	cache      string   // "hit" or "miss", for an answer that the cache keeps
	retryAfter int      // seconds
	location   string
}

// about adds how the request's instance was read.
func (a answer) about(document *formats.Document) answer {
	a.warnings, a.reading = document.Warnings, document.Reading.Lines()
	return a
}

func (a answer) write(w http.ResponseWriter) {
	header := w.Header()
	if strings.HasPrefix(a.media, "text/") {
		a.media += "; charset=utf-8" // JSON and XML are UTF-8 unless they say otherwise
	}
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Content-Security-Policy", contentPolicy)
	header.Set("Cache-Control", "private, no-store") // a cache in front would answer without the key
	header.Set("Vary", "Accept, Origin")
	if a.media != "" {
		header.Set("Content-Type", a.media)
	}
	if a.cache != "" {
		header.Set("Escala-Cache", a.cache)
	}
	if a.location != "" {
		header.Set("Location", a.location)
	}
	if a.retryAfter > 0 {
		header.Set("Retry-After", strconv.Itoa(a.retryAfter))
	}
	if a.status == http.StatusUnauthorized {
		header.Set("WWW-Authenticate", "Bearer")
	}
	for _, warning := range textformat.AtMost(a.warnings, maxWarnings) {
		header.Add("Escala-Warning", fmt.Sprintf("%+.*q", maxWarningLength, warning))
	}
	for _, line := range a.reading {
		header.Add("Escala-Reading", fmt.Sprintf("%+.*q", maxWarningLength, line))
	}
	w.WriteHeader(a.status)
	if len(a.body) > 0 {
		_, _ = w.Write(a.body) // it fails only if the client has gone
	}
}

// contentPolicy lets a chart that is opened in a browser use its own styles, and run or load nothing.
const contentPolicy = "default-src 'none'; style-src 'unsafe-inline'; sandbox"

// These keep the headers within what proxies and clients accept.
const (
	maxWarnings      = 20
	maxWarningLength = 600 // characters
)

func jsonAnswer[T any](value T) (answer, error) {
	body, err := jsonLine(value)
	return answer{status: http.StatusOK, media: mediaJSON, body: body}, err
}

func jsonLine[T any](value T) ([]byte, error) {
	body, err := json.Marshal(value)
	return append(body, '\n'), err
}

// negotiate returns the offer that the Accept header likes best; a tie goes to the earlier one.
func negotiate(r *http.Request, offers ...string) (string, error) {
	accept := strings.Join(r.Header.Values("Accept"), ",")
	if strings.TrimSpace(accept) == "" {
		return offers[0], nil
	}
	qualities := qualitiesOf(accept)
	best, bestQuality := "", 0.0
	for _, offer := range offers {
		family, _, _ := strings.Cut(offer, "/")
		for _, pattern := range []string{offer, family + "/*", "*/*"} {
			if quality, ok := qualities[pattern]; ok {
				if quality > bestQuality {
					best, bestQuality = offer, quality
				}
				break
			}
		}
	}
	if best == "" {
		return "", refuse(http.StatusNotAcceptable, "the Accept header allows none of %s", strings.Join(offers, ", "))
	}
	return best, nil
}

// qualitiesOf maps each well-formed media range of an Accept header to its weight.
func qualitiesOf(accept string) map[string]float64 {
	qualities := map[string]float64{}
	for item := range strings.SplitSeq(accept, ",") {
		pattern, parameters, err := mime.ParseMediaType(item)
		if err != nil {
			continue
		}
		if qualities[pattern], err = strconv.ParseFloat(parameters["q"], 64); err != nil {
			qualities[pattern] = 1
		}
	}
	return qualities
}
