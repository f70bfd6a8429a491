// Package host says what the page needs from a browser. Package browser provides it, and package
// hosttest stands in for it in native tests.
//
// A host calls back one call at a time, and never from within the call that gave it the callback,
// so the page's state needs no locks.
package host

import (
	"time"

	"github.com/escala-sched/escala/solvers/formats"
)

// A Host is the world outside the page's state.
type Host struct {
	Workers    Workers
	Files      Files
	Storage    Storage
	Visit      Visit
	Output     Output
	Compressor Compressor
	Workbooks  Workbooks
	// FirstResult is the first sample's result as JSON, if the build has put that in the page.
	FirstResult string
	// UndoKeys, if set, reports each press of the keys for undo or redo.
	UndoKeys func(pressed func(redo bool))
}

// Workers starts solvers that run beside the page.
type Workers interface {
	// Cores is how many can run at full speed at once.
	Cores() int
	// Spawn starts a worker. After it has crashed or been terminated, neither function is called again.
	Spawn(receive func(message []byte), crash func(error)) Worker
	// After calls ring once the delay has passed, unless it is cancelled first.
	After(delay time.Duration, ring func()) (cancel func())
}

// A Worker speaks package wire's messages. It takes them even while it is starting.
type Worker interface {
	Post(message []byte)
	Terminate()
}

// Files moves files between the page and the user's disk.
type Files interface {
	// Pick lets the user choose a file. If they choose none, nothing is called.
	Pick(picked func(File))
	// PickMany is Pick for any number of files.
	PickMany(picked func([]File))
	// Watch reports whether a file is being dragged over the page, and the files dropped on it.
	Watch(hover func(bool), dropped func([]File))
	// Save offers a download.
	Save(name, mediaType string, content []byte)
}

// A File is one of the user's files, not yet read.
type File struct {
	Name string
	Size int64
	Read func(done func(content []byte, err error))
}

// A Plan is the content of a plan workbook, each part as JSON.
type Plan struct {
	Solved, Result []byte
	Source         []byte // the instance from which a re-plan derived Solved; else empty
	Attachment     []byte // the page's whole document
}

// Workbooks reads and writes xlsx files beside the page, with a module that is loaded on first use.
type Workbooks interface {
	Read(content []byte, done func([]formats.Sheet, error))
	// WriteTemplate returns a workbook with an example of each kind of table.
	WriteTemplate(done func(file []byte, err error))
	Write(plan Plan, done func(file []byte, err error))
}
