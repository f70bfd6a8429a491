package api

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"runtime/debug"
	"slices"

	"github.com/escala-sched/escala/solvers"
)

// hashOf names all that decides a solve's answer. It is empty if there is no cache, or the clock has a say.
func (c Config) hashOf(media string, q query, options solvers.Options, sent upload) string {
	if c.Cache == nil || c.Release == "" || options.Time != 0 {
		return ""
	}
	hash := sha256.New()
	// The ceilings are here so that lowering one also refuses what was answered before.
	head := fmt.Appendf(nil, "%q %q %d %d %d %d %q", c.Release, media, c.MaxJobs, c.MaxCells, options.Work, options.Seed, q.without("time", "work", "seed"))
	hash.Write(head)
	for _, name := range slices.Sorted(maps.Keys(sent)) {
		hash.Write(fmt.Appendf(nil, "\n%q %d\n", name, len(sent[name])))
		hash.Write(sent[name])
	}
	return hex.EncodeToString(hash.Sum(nil))
}

// recall reads what remember wrote: a line of warnings, one of the reading, and then the body.
func (c Config) recall(ctx context.Context, hash, media string) (answer, bool) {
	if hash == "" {
		return answer{}, false
	}
	kept, ok := c.Cache.Get(ctx, hash)
	warnings, rest, _ := bytes.Cut(kept, []byte("\n"))
	reading, body, whole := bytes.Cut(rest, []byte("\n"))
	reply := answer{status: http.StatusOK, media: media, body: body, cache: "hit"}
	ok = ok && whole && json.Unmarshal(warnings, &reply.warnings) == nil && json.Unmarshal(reading, &reply.reading) == nil
	return reply, ok
}

func (c Config) remember(ctx context.Context, hash string, reply answer) {
	warnings, _ := jsonLine(reply.warnings) // text always marshals
	reading, _ := jsonLine(reply.reading)
	c.Cache.Put(ctx, hash, slices.Concat(warnings, reading, reply.body))
}

// cleanRevision returns the commit that was built, or nothing if it is unknown or was changed.
func cleanRevision() (revision string) {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return ""
	}
	for _, setting := range info.Settings {
		switch {
		case setting.Key == "vcs.revision":
			revision = setting.Value
		case setting.Key == "vcs.modified" && setting.Value == "true":
			return ""
		}
	}
	return revision
}
