package api

import (
	"crypto/sha256"
	"crypto/subtle"
	"net/http"
	"slices"
	"strings"
)

// The seconds of Retry-After: a solve may end at any timestamp, but a rate limiter counts over a period.
const (
	retryWhenBusy    = 1
	retryWhenLimited = 10
)

// admit applies the rate limiter and then the key.
func (c Config) admit(r *http.Request) error {
	if c.Admit != nil && !c.Admit(r) {
		return tooMany(retryWhenLimited, "this client has passed the server's rate limit")
	}
	if c.Key == "" {
		return nil
	}
	scheme, key, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	if !strings.EqualFold(scheme, "Bearer") {
		return refuse(http.StatusUnauthorized, "this server needs a key; send it as Authorization: Bearer KEY")
	}
	// Digests have one length, so the time taken does not tell the key's.
	given, wanted := sha256.Sum256([]byte(strings.TrimSpace(key))), sha256.Sum256([]byte(c.Key))
	if subtle.ConstantTimeCompare(given[:], wanted[:]) != 1 {
		return refuse(http.StatusUnauthorized, "the key is not this server's")
	}
	return nil
}

// compute runs the costly part of a route, if there is a place for it. The body is read before, so
// that a slow upload holds no place.
func (s *server) compute(work func() (answer, error)) (answer, error) {
	if cap(s.places) == 0 {
		return work()
	}
	select {
	case s.places <- struct{}{}:
		defer func() { <-s.places }()
		return work()
	default:
		return answer{}, tooMany(retryWhenBusy, "this server is at its limit of %d requests at once", cap(s.places))
	}
}

// allowOrigin lets a page of a listed site read the answer, be it an error.
func (c Config) allowOrigin(header http.Header, r *http.Request) {
	origin := r.Header.Get("Origin")
	listed := func(site string) bool { return strings.EqualFold(strings.TrimSuffix(site, "/"), origin) }
	switch {
	case slices.Contains(c.Origins, "*"):
		origin = "*"
	case origin == "" || !slices.ContainsFunc(c.Origins, listed):
		return
	}
	header.Set("Access-Control-Allow-Origin", origin)
	header.Set("Access-Control-Expose-Headers", "Escala-Warning, Escala-Reading, Escala-Cache, Location, Retry-After")
}

// describeOptions answers OPTIONS, and with it the preflight of an origin that is allowed.
func describeOptions(header http.Header, methods string) {
	header.Set("Allow", methods)
	if header.Get("Access-Control-Allow-Origin") != "" {
		header.Set("Access-Control-Allow-Methods", methods)
		header.Set("Access-Control-Allow-Headers", "Authorization, Content-Type, Accept")
		header.Set("Access-Control-Max-Age", "7200")
	}
}
