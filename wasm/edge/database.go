//go:build js && wasm

package main

import (
	"cmp"
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"time"

	"github.com/escala-sched/escala/api/runs"
)

// The large columns come last, so that SQLite reads the others without them. Existing databases fix the
// column names: live is Record.Active, changed is Record.UpdatedAt, and ledger is Record.Status.
const createTable = `CREATE TABLE IF NOT EXISTS runs (
	id TEXT PRIMARY KEY, version INTEGER NOT NULL, live INTEGER NOT NULL, changed INTEGER NOT NULL,
	ledger BLOB NOT NULL, best BLOB, task BLOB)`

// hasTable saves a query on each call. A failure clears it, as the binding may be to a new database.
var hasTable bool

// database is the store of runs, in D1.
type database struct{ connector driver.Connector }

// withConnection opens a pool for each call, since a connection belongs to one request's bindings.
func (d database) withConnection(queries func(*sql.DB) error) (err error) {
	db := sql.OpenDB(d.connector)
	if !hasTable {
		_, err = db.Exec(createTable)
	}
	if err == nil {
		err = queries(db)
	}
	if errors.Is(err, sql.ErrNoRows) {
		return cmp.Or(db.Close(), runs.ErrUnknown)
	}
	hasTable = err == nil
	return cmp.Or(err, db.Close())
}

func (d database) execStatement(statement string, arguments ...any) (changed bool, err error) {
	err = d.withConnection(func(db *sql.DB) error {
		result, err := db.Exec(statement, arguments...)
		if err != nil {
			return err
		}
		rows, err := result.RowsAffected()
		changed = rows > 0
		return err
	})
	return changed, err
}

func (d database) Add(_ context.Context, r runs.Record, task []byte) error {
	_, err := d.execStatement(`INSERT INTO runs VALUES (?, ?, ?, ?, ?, NULLIF(?, x''), ?) ON CONFLICT (id) DO NOTHING`,
		r.ID, r.Version, r.Active, r.UpdatedAt.UnixMilli(), r.Status, r.Best, task)
	return err
}

func (d database) CompareAndSwap(_ context.Context, r runs.Record) (bool, error) {
	return d.execStatement(`UPDATE runs SET version = ?2, live = ?3, changed = ?4, ledger = ?5,
		best = NULLIF(?6, x''), task = IIF(?3, task, NULL)
		WHERE id = ?1 AND version = ?2 - 1`, r.ID, r.Version, r.Active, r.UpdatedAt.UnixMilli(), r.Status, r.Best)
}

func (d database) Delete(_ context.Context, id string) error {
	_, err := d.execStatement(`DELETE FROM runs WHERE id = ?`, id)
	return err
}

func (d database) Get(_ context.Context, id string) (runs.Record, error) {
	r := runs.Record{ID: id}
	var updatedAtMs int64
	err := d.withConnection(func(db *sql.DB) error {
		return db.QueryRow(`SELECT version, live, changed, ledger, best FROM runs WHERE id = ?`, id).
			Scan(&r.Version, &r.Active, &updatedAtMs, &r.Status, &r.Best)
	})
	r.UpdatedAt = time.UnixMilli(updatedAtMs)
	return r, err
}

func (d database) GetTask(_ context.Context, id string) (task []byte, err error) {
	err = d.withConnection(func(db *sql.DB) error {
		return db.QueryRow(`SELECT task FROM runs WHERE id = ? AND live`, id).Scan(&task)
	})
	return task, err
}

func (d database) List(context.Context) (records []runs.Record, err error) {
	err = d.withConnection(func(db *sql.DB) error {
		rows, err := db.Query(`SELECT id, live, changed FROM runs ORDER BY changed DESC`)
		if err != nil {
			return err
		}
		for err == nil && rows.Next() {
			var r runs.Record
			var updatedAtMs int64
			err = rows.Scan(&r.ID, &r.Active, &updatedAtMs)
			r.UpdatedAt = time.UnixMilli(updatedAtMs)
			records = append(records, r)
		}
		return cmp.Or(err, rows.Err(), rows.Close())
	})
	return records, err
}
