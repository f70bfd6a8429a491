//go:build js && wasm

package main

import (
	"bytes"
	"context"
	"errors"
	"io"
	"log"
	"net/http"
	"net/url"

	"github.com/syumai/workers/cloudflare/cache"
)

const cacheControl = "max-age=86400"

// responseCache is the API's cache, in the Cache API. A cache that fails is an empty one.
type responseCache struct{ site *url.URL }

// openEntry opens a named cache, which is never served to a client.
func (c responseCache) openEntry(hash string) (*cache.Cache, *http.Request) {
	address := &url.URL{Scheme: c.site.Scheme, Host: c.site.Host, Path: "/v1/answers/" + hash}
	return cache.New(cache.WithNamespace("answers")), &http.Request{Method: http.MethodGet, URL: address}
}

func (c responseCache) Get(_ context.Context, hash string) ([]byte, bool) {
	defer recoverCachePanic()
	store, key := c.openEntry(hash)
	found, err := store.Match(key, nil) //nolint:bodyclose // it is read to its end
	var body []byte
	if err == nil {
		body, err = io.ReadAll(found.Body)
	}
	if err != nil && !errors.Is(err, cache.ErrCacheNotFound) {
		log.Printf("cache: %v", err)
	}
	return body, err == nil
}

// Put states the length: without one, the library would hold the body for as long as the program lives.
func (c responseCache) Put(_ context.Context, hash string, body []byte) {
	defer recoverCachePanic()
	store, key := c.openEntry(hash)
	err := store.Put(key, &http.Response{
		StatusCode: http.StatusOK, Header: http.Header{"Cache-Control": {cacheControl}},
		ContentLength: int64(len(body)), Body: io.NopCloser(bytes.NewReader(body)),
	})
	if err != nil {
		log.Printf("cache: %v", err)
	}
}

// recoverCachePanic recovers from the panic by which the library reports that a cache did not open.
func recoverCachePanic() {
	cause := recover()
	if cause != nil {
		log.Printf("cache: %v", cause)
	}
}
