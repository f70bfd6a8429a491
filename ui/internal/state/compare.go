package state

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/curves"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/pool"
	"github.com/escala-sched/escala/ui/internal/snapshot"
	"github.com/escala-sched/escala/ui/internal/wire"
)

// chosenAtFirst is how many methods are ticked before the user chooses. No model is: it would fetch the engine.
const chosenAtFirst = 4

// maxSeeds keeps a comparison within minutes, and its schedules within memory.
const maxSeeds = 30

// A Comparison is several methods, run in turn on one instance with one budget.
type Comparison struct {
	*Page
	document *Document
	solver   *Solver

	Seeds    string         // how many each seeded method gets, as typed
	Instance *shop.Instance // that the methods solve
	Entries  []Entry
	Version  int // rises with each piece of news

	target  Schedule        // what the methods solve, without operations
	now     snapshot.Now    // under which they began
	choices map[string]bool // by method, where the user has chosen
}

// An Entry is one run of a comparison: a method with a seed. Those of a method stand together.
type Entry struct {
	curves.Series
	Stage  Stage
	Result *shop.Result // nil until it has a schedule
	Fault  string       // why it failed, or refused the instance

	request  wire.Request
	measures *Measures // of Result, once they are asked for
}

// A Stage says how far an entry has come.
type Stage int

// The stages of an entry.
const (
	EntryWaiting Stage = iota
	EntryRunning
	EntryFinished
	EntryStopped
	EntrySkipped
)

func (c *Comparison) reset() { *c = Comparison{Page: c.Page, document: c.document, solver: c.solver} }

// Running reports whether a method is at work.
func (c *Comparison) Running() bool {
	return slices.ContainsFunc(c.Entries, func(e Entry) bool { return e.Stage == EntryRunning })
}

// Best returns the lowest objective so far, or 0 if there is none.
func (c *Comparison) Best() (best float64) {
	found := false
	for _, entry := range c.Entries {
		if entry.Result != nil && (!found || entry.Result.Objective < best) {
			best, found = entry.Result.Objective, true
		}
	}
	return best
}

func (c *Comparison) stop() {
	for i, entry := range c.Entries {
		switch entry.Stage {
		case EntryRunning:
			c.Entries[i].Stage = EntryStopped
		case EntryWaiting:
			c.Entries[i].Stage = EntrySkipped
		case EntryFinished, EntryStopped, EntrySkipped:
		}
	}
}

// Stale reports whether the instance or Now has changed since the comparison began.
func (c *Comparison) Stale() bool {
	d := c.document
	return len(c.Entries) > 0 && (c.now != d.Now || d.carry(c.target).Source() != d.Instance)
}

// Compared reports whether the next comparison includes the method.
func (c *Comparison) Compared(method string) bool {
	if chosen, decided := c.choices[method]; decided {
		return chosen
	}
	methods := c.document.Problem.Methods
	return slices.ContainsFunc(methods[:min(len(methods), chosenAtFirst)], func(m shop.Method) bool { return m.Name == method && !m.Model })
}

// ToggleCompared puts the method in the next comparison, or takes it out.
func (c *Comparison) ToggleCompared(method string) {
	if c.choices == nil {
		c.choices = map[string]bool{}
	}
	c.choices[method] = !c.Compared(method)
}

// CompareAll puts all these methods in the next comparison or, if they are in it, takes them out.
func (c *Comparison) CompareAll(methods []shop.Method) {
	some := slices.ContainsFunc(methods, func(m shop.Method) bool { return !c.Compared(m.Name) })
	for _, method := range methods {
		if c.Compared(method.Name) != some {
			c.ToggleCompared(method.Name)
		}
	}
}

// Compare runs the chosen methods one after another, in place of whatever is running.
func (c *Comparison) Compare() {
	c.Dismiss()
	methods := slices.DeleteFunc(slices.Clone(c.document.Problem.Methods), func(m shop.Method) bool { return !c.Compared(m.Name) })
	target, requests, err := c.solver.prepareRequests(methods...)
	seeds, fault := strconv.ParseUint(cmp.Or(strings.TrimSpace(c.Seeds), "1"), 10, 64)
	if len(methods) == 0 {
		err = errors.New("choose at least one method")
	} else if fault != nil || seeds < 1 || seeds > maxSeeds {
		err = shop.Errorf("seeds", "must be a whole number from 1 to %d, but is %s", maxSeeds, textformat.Quote(c.Seeds))
	}
	if err != nil {
		c.solver.failToStart("Could not compare", err, methods...)
		return
	}
	c.solver.halt()
	c.Instance = target.Solved
	c.target, c.now, c.Entries, c.Version = target.Schedule, c.document.Now, nil, c.Version+1
	for i, request := range requests {
		for run := uint64(0); run == 0 || run < seeds && methods[i].Seeded; run++ {
			c.Entries = append(c.Entries, Entry{Name: request.Method, request: request})
			request.Seed = (request.Seed + 1) & shop.MaxSeed
		}
	}
	c.runEntry(0)
}

// StopComparing ends a comparison, and keeps what each method has found.
func (c *Comparison) StopComparing() {
	if c.Running() {
		c.solver.halt()
	}
}

// TakeEntry makes an entry's schedule the document's, as a step that can be undone.
func (c *Comparison) TakeEntry(i int) {
	entry := c.Entries[i]
	if entry.Result == nil || c.Stale() {
		return
	}
	next := c.document.Snapshot
	next.Baseline = snapshot.Baseline{Schedule: c.solver.nextBaseline()}
	next.Schedule = c.document.carry(c.target.WithResult(*c.solver.withBestBound(c.Instance, *entry.Result)))
	c.document.commitSchedule(next)
	c.solver.Run.Phase, c.solver.Run.Trace, c.solver.Run.replay = Idle, &entry.Series, replayOf(entry.request, entry.Result)
}

func (c *Comparison) runEntry(i int) {
	if i == len(c.Entries) {
		return
	}
	entry := &c.Entries[i]
	entry.Stage = EntryRunning
	if err := c.solver.pool.Solve(entry.request, func(progress pool.Progress) { c.followEntry(i, progress) }); err != nil {
		c.followEntry(i, pool.Progress{Done: true, Err: err})
	}
}

func (c *Comparison) followEntry(i int, progress pool.Progress) {
	defer c.changed()
	c.Version++
	entry := &c.Entries[i]
	entry.Result, entry.Curve, entry.Seconds, entry.measures = progress.Best, progress.Curve, progress.Seconds, nil
	if progress.Best != nil {
		c.solver.withBestBound(c.Instance, *progress.Best)
	}
	if !progress.Done {
		return
	}
	if entry.Stage = EntryFinished; progress.Err != nil {
		entry.Fault = clip(progress.Err.Error())
	}
	c.runEntry(i + 1)
}
