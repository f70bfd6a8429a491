package state

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/curves"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/pool"
	"github.com/escala-sched/escala/ui/internal/snapshot"
	"github.com/escala-sched/escala/ui/internal/wire"
)

// A Solver runs searches of the document in the workers.
type Solver struct {
	*Page
	document   *Document
	editor     *Editor
	rival      rival
	incomplete func() bool // whether jobs are left to place; nil but on a student's desk

	Settings Settings
	Run      Run

	pool   *pool.Pool
	sketch *shop.Result // a sample's quick schedule, until workers take over
}

// A rival takes turns with the solver at the workers.
type rival interface {
	Running() bool
	stop()
}

// A Phase says what the solver is doing.
type Phase string

// The phases of a run.
const (
	Idle     Phase = ""
	Solving  Phase = "solving"
	Stopping Phase = "stopping" // waiting for a first schedule, so that Stop leaves one
	Stopped  Phase = "stopped"
)

// A Run is the latest solve of the open document.
type Run struct {
	Phase   Phase
	Threads int
	Spent   float64        // the share of its budget, from 0 to 1
	Trace   *curves.Series // nil until its first news; replaced, never changed

	target    Schedule     // what it solves, without operations
	now       snapshot.Now // under which it began
	baseline  Schedule     // the document's next baseline, until the first result has arrived
	proof     proof
	replay    replay
	rounds    uint64 // how often the document has been improved, so that each time takes a new seed
	byModel   bool   // its first schedule may be long in coming
	automatic bool   // it finishes a sample, which is no reason to save that
}

// A replay is the command that finds a schedule again.
type replay struct {
	operations []shop.Operation
	command    string
}

// Active reports whether workers are searching.
func (r Run) Active() bool { return r.Phase == Solving || r.Phase == Stopping }

// Busy reports whether there is a solve or a comparison to stop.
func (s *Solver) Busy() bool { return s.Run.Active() || s.rival.Running() }

// CanSolve is false while the document, as it now stands, is being solved.
func (s *Solver) CanSolve() bool {
	d := s.document
	return !s.Run.Active() || s.Run.now != d.Now || d.carry(s.Run.target).Source() != d.Instance
}

// CanImprove reports whether the schedule is one to start from, and may have a better one.
func (s *Solver) CanImprove() bool {
	d := s.document
	if s.Busy() || s.incomplete != nil && s.incomplete() || d.Result == nil || d.Stale() || d.NowChanged() {
		return false
	}
	return len(d.Violations) == 0 && (d.Result.Status != shop.Optimal || d.applicableBound() != d.Result.Bound)
}

// Solve starts a search by the settings. The document keeps its result until the first new one arrives.
func (s *Solver) Solve() {
	if s.CanSolve() {
		s.search(s.Method(), false)
	}
}

// Improve searches on from the schedule shown: by the chosen method if that can, or else by the first.
func (s *Solver) Improve() {
	if s.CanImprove() {
		s.search(s.improver(), true)
	}
}

func (s *Solver) improver() shop.Method {
	if method := s.Method(); method.TakesStart {
		return method
	}
	return s.document.Problem.Methods[0]
}

// Stop ends the search, and keeps the best schedule received.
func (s *Solver) Stop() {
	switch {
	case !s.Run.Active():
	case s.document.Result == nil && !s.Run.byModel:
		s.Run.Phase = Stopping
	default:
		s.halt()
	}
}

// Replay returns the command that finds the schedule again, if it came from a solve that began from nothing.
func (s *Solver) Replay() string {
	if s.document.Stale() || s.document.Input != nil || !s.document.Shows(s.Run.replay.operations) {
		return ""
	}
	return s.Run.replay.command
}

func (s *Solver) interrupt() {
	if s.Run.Active() {
		s.halt()
	}
}

// halt frees the workers at once.
func (s *Solver) halt() {
	s.pool.Stop()
	s.rival.stop()
	if s.Run.Active() {
		s.Run.Phase = Stopped
	}
}

// search starts a solve, from the schedule shown if fromSchedule is true, and otherwise from nothing.
func (s *Solver) search(method shop.Method, fromSchedule bool) {
	d := s.document
	d.EndTyping()
	isManual := d.Result != nil && d.Result.Method == ManualMethod && s.editor.fault() == nil
	if isManual || s.incomplete != nil {
		d.swapSchedule(d.Schedule) // so that Undo brings back what was arranged by hand
	}
	s.Dismiss()
	if err := s.startSearch(method, fromSchedule); err != nil {
		s.failToStart("Could not solve", err, method)
	}
}

// failToStart reports an error. One in the settings or the table is dismissed once it has been corrected.
func (s *Solver) failToStart(title string, err error, methods ...shop.Method) {
	s.fail(title, err)
	if s.checkInput(methods) != nil {
		s.dismissWhen(func() bool { return s.checkInput(methods) == nil })
	}
}

// checkInput returns the first error in what the user has typed for a solve by these methods.
func (s *Solver) checkInput(methods []shop.Method) error {
	err := cmp.Or(s.editor.fault(), s.document.NowError(), s.document.FreezeError())
	for _, method := range methods {
		_, settingsErr := s.Settings.request(method, 1)
		err = cmp.Or(err, settingsErr)
	}
	return err
}

func (s *Solver) startSearch(method shop.Method, fromSchedule bool) error {
	target, requests, err := s.prepareRequests(method)
	if err != nil {
		return err
	}
	request := requests[0]
	if fromSchedule {
		request.Start = target.Start
	}
	if len(request.Start) > 0 {
		s.Run.rounds++
		request.Seed = (request.Seed + s.Run.rounds) & shop.MaxSeed
	}
	s.halt()
	if err := s.pool.Solve(request, func(progress pool.Progress) { s.follow(request, progress) }); err != nil {
		return err
	}
	run := &s.Run
	run.target, run.now, run.baseline, run.byModel = target.Schedule, s.document.Now, s.nextBaseline(), method.Model
	run.Phase, run.Threads, run.Spent, run.Trace = Solving, request.Threads, 0, nil
	if len(target.Notes) > 0 {
		s.warn("Planning what is left", target.Notes)
	}
	return nil
}

// prepareRequests returns the document's target, and a request to solve it by each method.
func (s *Solver) prepareRequests(methods ...shop.Method) (snapshot.Target, []wire.Request, error) {
	if err := s.checkInput(methods); err != nil {
		return snapshot.Target{}, nil, err
	}
	target, err := s.document.Target()
	if err != nil {
		return target, nil, err
	}
	instance, err := s.document.json.of(target.Solved)
	if err != nil {
		return target, nil, err
	}
	requests := make([]wire.Request, len(methods))
	for i, method := range methods {
		requests[i], _ = s.Settings.request(method, s.pool.Size()) // checkInput has passed it
		requests[i].Instance = instance
		if target.Freeze != nil {
			requests[i].Start, requests[i].Freeze = target.Start, target.Freeze
		}
	}
	return target, requests, nil
}

// showResult gives the document a result of the run and, with the first, its new baseline.
func (s *Solver) showResult(result *shop.Result) {
	d := s.document
	next := d.Snapshot
	if s.Run.baseline.Result != nil {
		edit := snapshot.NewEdit(s.Run.target.Source(), d.Instance)
		next.Baseline, s.Run.baseline = snapshot.Baseline{Schedule: edit.Carry(s.Run.baseline)}, Schedule{}
	}
	next.Schedule = d.carry(s.Run.target.WithResult(*result))
	d.update(next)
}

func (s *Solver) follow(request wire.Request, progress pool.Progress) {
	defer s.changed()
	if best := progress.Best; best != nil {
		bounded := s.withBestBound(s.Run.target.Solved, *best)
		if request.Start != nil || request.Freeze != nil {
			best, progress.Done = bounded, progress.Done || bounded.Status == shop.Optimal
			progress.Curve = raised(progress.Curve, bounded.Bound)
		} else { // a solve from nothing reports its own bound, so that it replays exactly
			s.Run.replay = replayOf(request, best)
		}
		s.showResult(best)
	}
	s.Run.Spent = spent(request, progress)
	if len(progress.Curve) > 0 {
		s.Run.Trace = &curves.Series{Name: s.document.Objective(), Curve: progress.Curve, Seconds: progress.Seconds}
	}
	switch {
	case progress.Done:
		s.pool.Stop()
		s.Run.Phase = Idle
		if progress.Err != nil {
			s.fail("The search did not finish", progress.Err)
		}
	case s.Run.Phase == Stopping:
		s.Stop()
	}
}

func replayOf(request wire.Request, result *shop.Result) replay {
	if request.Model || request.Freeze != nil { // an engine's path is not the same everywhere
		return replay{}
	}
	var command strings.Builder
	fmt.Fprintf(&command, "escala solve FILE --method %s --seed %d --work %d",
		result.Method, result.Seed, max(result.Work, 1))
	for _, name := range slices.Sorted(maps.Keys(request.Set)) {
		command.WriteString(" --set " + name + "=" + request.Set[name])
	}
	return replay{result.Operations, command.String()}
}

// spent returns the share that is used of the work budget or the time limit, whichever is greater.
func spent(request wire.Request, progress pool.Progress) (share float64) {
	if request.Work > 0 {
		share = float64(progress.Work) / float64(request.Work)
	}
	if request.Time > 0 {
		share = max(share, progress.Seconds/request.Time.Seconds())
	}
	return min(share, 1)
}
