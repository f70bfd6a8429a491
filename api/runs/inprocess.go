package runs

import (
	"context"
	"fmt"
	"log"
	"maps"
	"runtime/debug"
	"slices"
	"sync"

	"github.com/escala-sched/escala/solvers/milp"
)

// InProcess returns a runner that keeps its runs in memory, and executes each slice on a goroutine until ctx ends.
func InProcess(ctx context.Context, limits Limits, engine milp.Engine) *Runner {
	r := &Runner{Store: newMemoryStore(), Engine: engine, Limits: limits}
	r.Queue = goroutineQueue{ctx, r}
	return r
}

type goroutineQueue struct {
	ctx    context.Context
	runner *Runner
}

func (g goroutineQueue) Send(_ context.Context, messages []string) error {
	for _, message := range messages {
		go func() {
			for attempt := 1; attempt <= maxSliceAttempts+1; attempt++ { // the last attempt fails the stream
				err := g.deliverMessage(message, attempt)
				if err == nil || g.ctx.Err() != nil {
					return
				}
				log.Printf("runs: %v", err)
			}
		}()
	}
	return nil
}

func (g goroutineQueue) deliverMessage(message string, attempt int) (err error) {
	defer func() {
		cause := recover()
		if cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	return g.runner.HandleMessage(g.ctx, message, attempt)
}

type memoryStore struct {
	mutex   sync.Mutex
	records map[string]Record
	tasks   map[string][]byte
}

func newMemoryStore() *memoryStore {
	return &memoryStore{records: map[string]Record{}, tasks: map[string][]byte{}}
}

func (m *memoryStore) Add(_ context.Context, record Record, task []byte) error {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	_, exists := m.records[record.ID]
	if !exists {
		m.records[record.ID], m.tasks[record.ID] = record, task
	}
	return nil
}

func (m *memoryStore) Get(_ context.Context, id string) (Record, error) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	return lookupRun(m.records, id)
}

func (m *memoryStore) GetTask(_ context.Context, id string) ([]byte, error) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	return lookupRun(m.tasks, id)
}

func lookupRun[T any](values map[string]T, id string) (T, error) {
	value, ok := values[id]
	if !ok {
		return value, ErrUnknown
	}
	return value, nil
}

func (m *memoryStore) CompareAndSwap(_ context.Context, record Record) (bool, error) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.records[record.ID].Version != record.Version-1 {
		return false, nil
	}
	m.records[record.ID] = record
	if !record.Active {
		delete(m.tasks, record.ID)
	}
	return true, nil
}

func (m *memoryStore) List(context.Context) ([]Record, error) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	newestFirst := func(a, b Record) int { return b.UpdatedAt.Compare(a.UpdatedAt) }
	return slices.SortedFunc(maps.Values(m.records), newestFirst), nil
}

func (m *memoryStore) Delete(_ context.Context, id string) error {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	delete(m.records, id)
	delete(m.tasks, id)
	return nil
}
