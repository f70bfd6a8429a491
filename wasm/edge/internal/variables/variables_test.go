package variables

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/escala-sched/escala/api"
	"github.com/escala-sched/escala/api/runs"
)

func good() map[string]string {
	return map[string]string{
		"ESCALA_DEFAULT_TIME": "1s", "ESCALA_MAX_TIME": "2s", "ESCALA_MAX_WORK": "3", "ESCALA_WORK_PER_SECOND": "4",
		"ESCALA_MAX_BODY_BYTES": "5", "ESCALA_MAX_JOBS": "6", "ESCALA_MAX_CELLS": "7", "ESCALA_MAX_MODEL": "8",
		"ESCALA_ORIGINS": "https://Example.org, http://localhost:3000", "ESCALA_API_KEY": "sesame\n",
		"ESCALA_MAX_RUNS": "9", "ESCALA_MAX_RUN_WORK": "10000000000",
	}
}

func TestRead(t *testing.T) {
	want := api.Config{
		DefaultTime: time.Second, MaxTime: 2 * time.Second, MaxWork: 3, WorkPerSecond: 4, MaxBodyBytes: 5, MaxJobs: 6,
		MaxCells: 7, MaxModel: 8, Origins: []string{"https://example.org", "http://localhost:3000"}, Key: "sesame",
		Runs: &runs.Runner{MaxRuns: 9, MaxThreads: 32, MaxTime: 10 * time.Minute, MaxWork: 1e10},
	}
	if got, err := Read(good()); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v; want %+v", got, err, want)
	}
}

func TestBadValueIsNamedButNotShown(t *testing.T) {
	for _, bad := range [][2]string{
		{"ESCALA_MAX_WORK", "0"},
		{"ESCALA_MAX_JOBS", "sesame"},
		{"ESCALA_WORK_PER_SECOND", ""},
		{"ESCALA_MAX_TIME", "20"},
		{"ESCALA_DEFAULT_TIME", "3s"},
		{"ESCALA_ORIGINS", "example.org"},
		{"ESCALA_ORIGINS", "https://example.org/"},
		{"ESCALA_ORIGINS", "https://*.example.org"},
		{"ESCALA_API_KEY", " "},
		{"ESCALA_API_KEY", "open sesame"},
		{"ESCALA_KEY", "sesame"},
	} {
		values := good()
		values[bad[0]] = bad[1]
		if _, err := Read(values); err == nil || !strings.HasPrefix(err.Error(), bad[0]+" ") || strings.Contains(err.Error(), "sesame") {
			t.Errorf("%s=%q: got %v", bad[0], bad[1], err)
		}
	}
}
