package runs

import (
	"context"
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

var errInjected = errors.New("private detail")

// A fixture is a runner whose queue the test delivers explicitly, and whose store and queue inject failures.
type fixture struct {
	*Runner
	t        *testing.T
	store    *memoryStore
	messages []queuedMessage

	failTaskReads bool
	afterTaskRead func()
	beforeGet     func()
	// Each is called once for an operation, and makes it fail by returning true.
	failSend, failBeforeWrite, failAfterWrite func() bool
}

type queuedMessage struct {
	body     string
	attempts int
}

// maxDeliveries matches max_retries in wrangler.toml.
const maxDeliveries = 11

func newFixture(t *testing.T) *fixture {
	f := &fixture{
		t: t, store: newMemoryStore(),
		failSend: failFirst(0), failBeforeWrite: failFirst(0), failAfterWrite: failFirst(0),
	}
	f.Runner = &Runner{
		Store: faultyStore{f.store, f}, Queue: f, MaxRuns: 2, MaxTime: time.Hour,
		StallTimeout: time.Minute, Sleep: func(time.Duration) {},
	}
	return f
}

// failFirst returns a function that returns true on its first count calls.
func failFirst(count int) func() bool {
	return func() bool {
		count--
		return count >= 0
	}
}

type faultyStore struct {
	Store
	fixture *fixture
}

func (s faultyStore) Get(ctx context.Context, id string) (Record, error) {
	if s.fixture.beforeGet != nil {
		s.fixture.beforeGet()
	}
	return s.Store.Get(ctx, id)
}

func (s faultyStore) GetTask(ctx context.Context, id string) ([]byte, error) {
	if s.fixture.failTaskReads {
		return nil, errInjected
	}
	if s.fixture.afterTaskRead != nil {
		defer s.fixture.afterTaskRead()
	}
	return s.Store.GetTask(ctx, id)
}

func (s faultyStore) Add(ctx context.Context, record Record, task []byte) error {
	return s.injectWriteFailure(func() error { return s.Store.Add(ctx, record, task) })
}

func (s faultyStore) CompareAndSwap(ctx context.Context, record Record) (swapped bool, err error) {
	err = s.injectWriteFailure(func() (err error) {
		swapped, err = s.Store.CompareAndSwap(ctx, record)
		return err
	})
	return swapped && err == nil, err
}

func (s faultyStore) injectWriteFailure(write func() error) error {
	if s.fixture.failBeforeWrite() {
		return errInjected
	}
	err := write()
	if s.fixture.failAfterWrite() {
		return errInjected
	}
	return err
}

func (f *fixture) Send(_ context.Context, messages []string) error {
	if f.failSend() {
		return errInjected
	}
	for _, body := range messages {
		f.messages = append(f.messages, queuedMessage{body: body})
	}
	return nil
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func generateInstance(problem string) *shop.Instance {
	return must(solvers.Generate(problem, solvers.Recipe{Jobs: 40, Machines: 4, Seed: 1}))
}

func (f *fixture) startRun(in *shop.Instance, options solvers.Options) string {
	return must(f.Start(f.t.Context(), in, options, Budget{Time: 20 * time.Millisecond, Work: 4000})).ID
}

func (f *fixture) getRun(id string) Run { return must(f.Get(f.t.Context(), id)) }

// deliverMessage dequeues the message at index. If it fails, it is enqueued again or becomes a dead letter.
func (f *fixture) deliverMessage(index int) {
	message := f.messages[index]
	f.messages = slices.Delete(f.messages, index, index+1)
	message.attempts++
	if f.HandleMessage(f.t.Context(), message.body, message.attempts) == nil {
		return
	}
	if message.attempts < maxDeliveries {
		f.messages = append(f.messages, message)
		return
	}
	err := f.HandleDeadLetter(f.t.Context(), message.body)
	if err != nil {
		f.t.Errorf("dead letter %q: %v", message.body, err)
	}
}

func (f *fixture) drainQueue() {
	for len(f.messages) > 0 {
		f.deliverMessage(0)
	}
}

func (f *fixture) backdateRun(id string, duration time.Duration) {
	record := f.store.records[id]
	record.UpdatedAt = record.UpdatedAt.Add(-duration)
	f.store.records[id] = record
}
