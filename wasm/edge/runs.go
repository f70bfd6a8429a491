//go:build js && wasm

package main

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/syumai/workers/cloudflare/d1"
	"github.com/syumai/workers/cloudflare/queues"

	"github.com/escala-sched/escala/api"
)

// The bindings of wrangler.toml.
const (
	databaseBinding = "RUNS"
	queueBinding    = "SLICES"
)

// deadLetterSuffix ends the name of the dead-letter queue in wrangler.toml.
const deadLetterSuffix = "-dead-letters"

const (
	// maxRowBytes leaves space for a run's status within D1's 2,000,000 bytes a row.
	maxRowBytes = 1_950_000
	// maxBatchSize is the maximum number of messages that Queues takes in one call.
	maxBatchSize = 100
)

// bindRunner gives config.Runs its queue and database, or sets it to nil if either is not bound.
func bindRunner(config *api.Config) {
	connector, databaseErr := d1.OpenConnector(databaseBinding)
	producer, queueErr := queues.NewProducer(queueBinding)
	if databaseErr != nil || queueErr != nil {
		config.Runs = nil
		return
	}
	r := config.Runs
	r.Store, r.Queue, r.Engine = database{connector}, queue{producer}, config.Engine
	r.MaxBytes, r.StallTimeout = maxRowBytes, 2*config.MaxTime // a slice takes at most a request's time
	r.Sleep = func(duration time.Duration) {                   // Go's timers are disabled; see program.js
		awaitPromise(currentInvocation().Call("sleep", duration.Milliseconds()))
	}
}

type queue struct{ producer *queues.Producer }

func (q queue) Send(_ context.Context, messages []string) error {
	for chunk := range slices.Chunk(messages, maxBatchSize) {
		var batch []*queues.MessageSendRequest
		for _, message := range chunk {
			batch = append(batch, queues.NewTextMessageSendRequest(message))
		}
		err := q.producer.SendBatch(batch)
		if err != nil {
			return err
		}
	}
	return nil
}

// consumeBatch handles slices or dead letters. After an error or a crash, worker.js has the batch retried.
func consumeBatch(batch *queues.MessageBatch) error {
	config, err := loadConfig()
	if err != nil {
		return err
	}
	if config.Runs == nil {
		return errors.New("received a slice, but " + databaseBinding + " or " + queueBinding + " is not bound")
	}
	for _, message := range batch.Messages {
		body, err := message.StringBody()
		if err != nil {
			return err
		}
		if strings.HasSuffix(batch.Queue, deadLetterSuffix) {
			err = config.Runs.HandleDeadLetter(context.Background(), body)
		} else {
			err = config.Runs.HandleMessage(context.Background(), body, message.Attempts)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
