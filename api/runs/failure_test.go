package runs

import (
	"encoding/json"
	"math"
	"os"
	"reflect"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/escala-sched/escala/solvers"
)

// In a synctest bubble, as on a deployed Worker, the clock does not advance during computation.
func TestSliceCheckpointsAndStopsWithFrozenClock(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		f := newFixture(t)
		const work = 80 * minCheckpointWork // the first slice gets an eighth
		in := must(solvers.Generate("earliness-tardiness", solvers.Recipe{Jobs: 150, Machines: 4, Seed: 1}))
		id := must(f.Start(t.Context(), in, solvers.Options{Work: work}, Budget{Work: work})).ID
		initial := f.getRun(id).Result.Objective
		readCount := 0
		f.beforeGet = func() {
			readCount++
			if readCount == 3 { // the start of the slice, the first checkpoint, and now the second
				must(f.Cancel(t.Context(), id))
			}
		}
		f.deliverMessage(0)
		const wantReads = 5 // also Cancel and the end of the slice
		if readCount != wantReads {
			t.Errorf("got %d status reads, want %d", readCount, wantReads)
		}
		got := f.getRun(id)
		if got.State != Cancelled || got.Result.Objective >= initial {
			t.Errorf("got %s with objective %v, want cancelled below %v", got.State, got.Result.Objective, initial)
		}
	})
}

// Each send or write of a run fails in turn, for one attempt and for all the attempts of one delivery.
func TestTransientFailuresDoNotChangeTheResult(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		in, options := generateInstance("earliness-tardiness"), solvers.Options{Work: 3500} // three slices
		reference := newFixture(t)
		referenceID := reference.startRun(in, options)
		reference.drainQueue()
		want := reference.getRun(referenceID).Result

		for _, kind := range []string{"send", "before write", "after write"} {
			for _, failureCount := range []int{1, maxOperationAttempts} {
				for successCount := range 6 {
					f := newFixture(t)
					id := f.startRun(in, options)
					hooks := map[string]*func() bool{
						"send": &f.failSend, "before write": &f.failBeforeWrite, "after write": &f.failAfterWrite,
					}
					succeeds, fails := failFirst(successCount), failFirst(failureCount)
					*hooks[kind] = func() bool { return !succeeds() && fails() }
					f.drainQueue()
					got := f.getRun(id)
					if got.State != Done || got.Error != "" || !reflect.DeepEqual(got.Result, want) {
						t.Errorf("%d failures (%s) after %d successes: got %s after %d work, error %q",
							failureCount, kind, successCount, got.State, got.Result.Work, got.Error)
					}
				}
			}
		}
	})
}

func TestAppliedWriteThatReportsAnErrorIsNotRepeated(t *testing.T) {
	f := newFixture(t)
	f.failAfterWrite = failFirst(1)
	id := f.startRun(generateInstance("batch"), solvers.Options{Work: 100})
	incrementWork := func(status *runStatus) bool {
		status.Work++
		return true
	}
	f.failAfterWrite = func() bool { // another writer intervenes before the retry
		f.failAfterWrite = failFirst(0)
		_, _, err := f.updateStatus(t.Context(), id, incrementWork)
		return err == nil
	}
	status, changed, err := f.updateStatus(t.Context(), id, incrementWork)
	if err != nil || !changed || status.Work != 2 {
		t.Errorf("got %+v, changed %v, error %v; want work 2", status, changed, err)
	}
}

func TestDeadLetterFailsTheRun(t *testing.T) {
	for _, kind := range []string{"send", "write"} {
		f := newFixture(t)
		id := f.startRun(generateInstance("earliness-tardiness"), solvers.Options{Work: 3500})
		if kind == "send" {
			f.failSend = failFirst(math.MaxInt)
		} else {
			f.failBeforeWrite = failFirst(maxDeliveries * maxOperationAttempts)
		}
		f.drainQueue()
		got := f.getRun(id)
		if got.State != Failed || got.Result == nil || !strings.Contains(got.Error, "exhausted its retries") {
			t.Errorf("%s failures: got %s with error %q", kind, got.State, got.Error)
		}
	}
}

func TestStaleDeadLetterIsHarmless(t *testing.T) {
	f := newFixture(t)
	id := f.startRun(generateInstance("earliness-tardiness"), solvers.Options{Work: 3500})
	duplicate := f.messages[0].body
	f.deliverMessage(0)
	err := f.HandleDeadLetter(t.Context(), duplicate)
	f.drainQueue()
	got := f.getRun(id)
	if err != nil || got.State != Done || got.Error != "" || got.Result.Work != 3500 {
		t.Errorf("got %s after %d work, with errors %q and %v", got.State, got.Result.Work, got.Error, err)
	}
}

func TestRunFailsIfTheQueueNeverDelivers(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		f := newFixture(t)
		id := f.startRun(generateInstance("batch"), solvers.Options{Work: 100})
		for retry := range maxRequeues + 1 {
			if f.getRun(id).State != Queued || len(f.messages) != retry+1 {
				t.Fatalf("before retry %d: got %s and %d messages", retry, f.getRun(id).State, len(f.messages))
			}
			time.Sleep(f.StallTimeout << retry)
		}
		got := f.getRun(id)
		if got.State != Failed || !strings.Contains(got.Error, "delivered no slice") {
			t.Errorf("got %s with error %q", got.State, got.Error)
		}
	})
}

// Commit 9c4a34e wrote the fixture: three streams of 3,000 work, two after their first slice and one failed.
func TestStoredRunOfVersion1Resumes(t *testing.T) {
	var stored struct {
		ID         string
		Version    int64
		Ledger     json.RawMessage
		Best, Task []byte
		Messages   []string
		Objective  float64
	}
	err := json.Unmarshal(must(os.ReadFile("testdata/run-v1.json")), &stored)
	if err != nil {
		t.Fatal(err)
	}
	f := newFixture(t)
	f.store.tasks[stored.ID] = stored.Task
	f.store.records[stored.ID] = Record{
		ID: stored.ID, Version: stored.Version, Active: true, UpdatedAt: time.Now(),
		Status: stored.Ledger, Best: stored.Best,
	}
	got := f.getRun(stored.ID)
	if got.State != Running || got.Error != "stored error" || got.Result.Objective != stored.Objective {
		t.Fatalf("got %s with objective %v and error %q", got.State, got.Result.Objective, got.Error)
	}
	for _, body := range stored.Messages {
		f.messages = append(f.messages, queuedMessage{body: body})
	}
	f.drainQueue()
	got = f.getRun(stored.ID)
	if got.State != Done || got.Result.Work != 6000 || got.Result.Objective > stored.Objective {
		t.Errorf("got %s after %d work, with objective %v", got.State, got.Result.Work, got.Result.Objective)
	}
}
