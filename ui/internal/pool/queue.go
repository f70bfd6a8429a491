package pool

import (
	"errors"
	"fmt"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/host"
	"github.com/escala-sched/escala/ui/internal/wire"
)

// A Queue runs many solves of one stream each, one a core. Its workers are its own, so a [Pool]
// can solve meanwhile, and they live only while there is work.
type Queue struct {
	workers host.Workers
	waiting []task
	running map[*runner]bool
}

type task struct {
	message []byte
	done    func(*shop.Result, error)
	onBest  func(*shop.Result) // nil unless the task is watched
}

type runner struct {
	worker host.Worker
	task   task
	run    run
}

// NewQueue returns an empty queue.
func NewQueue(workers host.Workers) *Queue {
	return &Queue{workers: workers, running: map[*runner]bool{}}
}

// Add orders a solve, and calls done at its end, unless the queue is stopped first.
func (q *Queue) Add(request wire.Request, done func(*shop.Result, error)) error {
	return q.enqueue(request, task{done: done})
}

// Watch orders a solve, and calls onBest with its best result and bound at each update. It ignores a failure.
func (q *Queue) Watch(request wire.Request, onBest func(*shop.Result)) error {
	return q.enqueue(request, task{done: func(*shop.Result, error) {}, onBest: onBest})
}

func (q *Queue) enqueue(request wire.Request, t task) (err error) {
	request.Threads = 1
	if t.message, err = request.Encode(); err != nil {
		return err
	}
	q.waiting = append(q.waiting, t)
	q.staff()
	return nil
}

// Stop gives up every solve.
func (q *Queue) Stop() {
	for r := range q.running {
		r.worker.Terminate()
	}
	clear(q.running)
	q.waiting = nil
}

func (q *Queue) staff() {
	if len(q.waiting) == 0 || len(q.running) >= q.workers.Cores() {
		return
	}
	r := new(runner)
	r.worker = q.workers.Spawn(func(message []byte) { q.receive(r, message) }, func(err error) { q.crash(r, err) })
	q.running[r] = true
	q.assign(r)
}

// assign gives the runner the next task, or ends it if there is none.
func (q *Queue) assign(r *runner) {
	if len(q.waiting) == 0 {
		r.worker.Terminate()
		delete(q.running, r)
		return
	}
	r.task, r.run, q.waiting = q.waiting[0], run{works: make([]int64, 1)}, q.waiting[1:]
	r.worker.Post(r.task.message)
}

func (q *Queue) receive(r *runner, message []byte) {
	update, err := wire.DecodeUpdate(message)
	if err == nil {
		err = r.run.take(0, update)
	}
	if err != nil {
		r.worker.Terminate()
		q.crash(r, err)
		return
	}
	if r.task.onBest != nil && r.run.Best != nil {
		r.task.onBest(r.run.Best)
	}
	if !update.Done || !q.running[r] { // onBest may have stopped the queue
		return
	}
	if update.Error != "" {
		err = errors.New(update.Error)
	}
	done, best := r.task.done, r.run.Best
	q.assign(r)
	done(best, err)
}

func (q *Queue) crash(r *runner, err error) {
	delete(q.running, r)
	q.staff()
	r.task.done(nil, fmt.Errorf("the solver stopped unexpectedly: %w", err))
}
