package remote

import (
	"errors"
	"net/http"
	"net/http/httptest"
	"sync/atomic"
	"testing"
	"time"
)

func TestAddresses(t *testing.T) {
	for _, end := range []string{"", "/", "/v1", "/v1/", "/v1/solve"} {
		if client, err := New("https://example.com/shop"+end, ""); err != nil || client.endpoint.String() != "https://example.com/shop/v1/solve" {
			t.Errorf("%q: %v, %v", end, client, err)
		}
	}
	for _, address := range []string{"", "example.com", "ftp://example.com", "https://me:" + testKey + "@example.com", "https://example.com?key=" + testKey} {
		_, err := New(address, "")
		expectError(t, err, "must be a URL")
	}
	_, err := New("https://example.com", testKey+"\nmore")
	expectError(t, err, KeyVariable)
}

func TestARedirectToAnotherServerIsNotFollowed(t *testing.T) {
	other := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { t.Error("the redirect was followed") }))
	defer other.Close()
	client, _ := clientOf(t, http.RedirectHandler(other.URL, http.StatusTemporaryRedirect).ServeHTTP)
	_, err := client.Solve(t.Context(), hardInstance(t), quick(2))
	expectError(t, err, "redirects to "+other.URL)
}

func TestARefusalIsShownOnceWithoutTheKey(t *testing.T) {
	client, _ := clientOf(t, func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "application/problem+json")
		page(http.StatusUnauthorized, `{"detail": "`+r.Header.Get("Authorization")+` is wrong"}`)(w, nil)
	})
	_, err := client.Solve(t.Context(), hardInstance(t), quick(8))
	if _, ok := errors.AsType[*Refusal](err); !ok {
		t.Errorf("%v is no refusal", err)
	}
	expectError(t, err, "Bearer [key] is wrong")
}

func TestErrorPages(t *testing.T) {
	for want, harm := range map[string]damage{
		"1101: the Worker crashed": page(500, `<h1><span class="cf-error-type">Error</span> <span class="cf-error-code">1101</span></h1>`),
		"1102: the Worker ran out": page(503, "error code: 1102"),
		"1015: too many requests":  page(429, "<title>Cloudflare</title><span>Error</span>\n<span>1015</span>"),
		"1027: the free plan":      page(429, "<title>Cloudflare</title><h1>Error 1027</h1>"),
		"522: the server behind":   page(522, "<html></html>"),
		"404 Not Found; check":     page(404, "<html>Error 1102</html>"),
	} {
		client, _ := clientOf(t, func(w http.ResponseWriter, _ *http.Request) { harm(w, nil) })
		client.Retry.BusyTimeout = 0
		_, err := client.Solve(t.Context(), hardInstance(t), quick(2))
		expectError(t, err, want)
	}
}

func TestASilentServerTimesOut(t *testing.T) {
	client, _ := clientOf(t, hang)
	client.Retry.Grace = 0
	_, err := client.Solve(t.Context(), hardInstance(t), quick(2))
	expectError(t, err, "no answer came within")
}

func TestRetryAfter(t *testing.T) {
	var requests atomic.Int64
	client, _ := clientOf(t, func(w http.ResponseWriter, _ *http.Request) {
		wait := "1"
		if requests.Add(1) > 1 {
			wait = time.Now().Add(time.Hour).UTC().Format(http.TimeFormat)
		}
		w.Header().Set("Retry-After", wait)
		w.WriteHeader(http.StatusTooManyRequests)
	})
	began := time.Now()
	_, err := client.Solve(t.Context(), hardInstance(t), quick(1))
	expectError(t, err, "asks for a wait")
	if waited := time.Since(began); waited < time.Second || requests.Load() != 2 {
		t.Errorf("%d requests in %v", requests.Load(), waited)
	}
}

func TestNoScheduleIsToldFromARefusalByItsKind(t *testing.T) {
	for fields, refused := range map[string]bool{
		`"kind": "no-schedule"`: false, `"kind": "too-large"`: true,
		`"title": "from an older server"`: false, `"field": "time"`: true,
	} {
		client, _ := clientOf(t, func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Type", "application/problem+json")
			page(http.StatusUnprocessableEntity, `{"status": 422, "detail": "in other words", `+fields+`}`)(w, nil)
		})
		_, err := client.Solve(t.Context(), hardInstance(t), quick(1))
		if _, got := errors.AsType[*Refusal](err); got != refused {
			t.Errorf("%s: got %v", fields, err)
		}
	}
}
