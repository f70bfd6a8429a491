package state

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/fragment"
	"github.com/escala-sched/escala/ui/internal/pool"
	"github.com/escala-sched/escala/ui/internal/snapshot"
	"github.com/escala-sched/escala/ui/internal/wire"
)

var shareLink = fragment.Kind{Name: "share", Version: snapshot.LinkVersion}

// A recipient's worker bounds a schedule for boundingFactor times as long as the sender searched, since it is
// one worker against the sender's several, but within these limits.
const (
	boundingFactor  = 4
	minBoundingTime = 20 * time.Second
	maxBoundingTime = 2 * time.Minute
)

// Sharing makes links to the document, and opens those of others.
type Sharing struct {
	*Page
	document *Document
	editor   *Editor
	open     func(link string, contents Contents) error
	amend    func(Schedule)
	bounder  *pool.Queue

	Link   string
	Copied bool
	shared snapshot.Snapshot // what Link holds
}

// LinkShown reports whether there is a link, and the instance and Now are still those in it.
func (s *Sharing) LinkShown() bool {
	return s.Link != "" && s.shared.Instance == s.document.Instance && s.shared.Now == s.document.Now
}

// HideLink puts the link away.
func (s *Sharing) HideLink() { s.Link, s.Copied, s.shared = "", false, snapshot.Snapshot{} }

// reset follows the opening of another document.
func (s *Sharing) reset() {
	s.HideLink()
	s.bounder.Stop()
}

// Share makes a link to the whole document, and copies it.
func (s *Sharing) Share() {
	s.HideLink()
	s.document.EndTyping()
	shared := s.document.Snapshot
	copyLink := s.host.Output.CopyLater(func(err error) {
		s.Copied = err == nil
		s.changed()
	})
	s.encodeLink(shared.Record(), func(packed string, err error) {
		defer s.changed()
		if err != nil {
			copyLink("")
			s.fail("This schedule is too long for a link",
				fmt.Errorf("%w; download the plan, and send that file instead", err))
			return
		}
		base, _ := s.host.Visit.Address()
		s.Link, s.Copied, s.shared = base+"#"+packed, false, shared
		copyLink(s.Link)
	})
}

// encodeLink packs a record. If that is too long, it tries again without the plans for earlier instances.
func (s *Sharing) encodeLink(record snapshot.Record, done func(packed string, err error)) {
	content, err := record.EncodeLink()
	if err != nil {
		done("", err)
		return
	}
	shareLink.Encode(s.host.Compressor, content, func(packed string, err error) {
		isTooLarge := errors.Is(err, fragment.ErrTooLarge)
		switch {
		case isTooLarge && record.Baseline.Result != nil:
			record.Baseline = snapshot.ScheduleRecord{}
			s.warn("The link leaves out the earlier plan",
				[]string{"With the list of what has moved, it would be too long."})
		case isTooLarge && record.Shown.Source != nil:
			record.Shown = snapshot.ScheduleRecord{}
			s.warn("The link leaves out the schedule",
				[]string{"It is out of date, and the link would be too long with it."})
		default:
			done(packed, err)
			return
		}
		s.encodeLink(record, done)
	})
}

// follow opens what a link carries.
func (s *Sharing) follow(link string) {
	shareLink.Decode(s.host.Compressor, link, func(content []byte, err error) {
		if err == nil {
			err = s.openShared(link, content)
		}
		if err != nil {
			s.fail("Could not open the link", err)
			s.host.Visit.ClearFragment()
		}
		s.changed()
	})
}

func (s *Sharing) openShared(link string, content []byte) error {
	record, err := snapshot.DecodeLink(content)
	if errors.Is(err, snapshot.ErrDamaged) {
		return fragment.ErrDamaged
	}
	if err != nil {
		return err
	}
	restored, warnings, err := record.Restore()
	if err != nil {
		return err
	}
	hasSchedule := restored.Result != nil
	restored.Schedule = withQuickSolve(restored)
	if err := s.open(link, Contents{Snapshot: restored}); err != nil {
		return err
	}
	warnings = append(warnings, restored.Violations...)
	if len(warnings) > 0 {
		s.warn("The schedule in this link breaks a rule", warnings)
		s.dismissWhen(func() bool { return hasSchedule && len(s.document.Violations) == 0 })
	}
	s.searchInBackground(hasSchedule)
	return nil
}

// withQuickSolve returns a link's schedule with the bound of a first solution, or that solution if it has none.
func withQuickSolve(restored snapshot.Snapshot) Schedule {
	schedule := restored.Schedule
	if schedule.Result == nil {
		target, err := restored.Target()
		if err != nil {
			return schedule
		}
		schedule = target.Schedule
	}
	options := solvers.Options{Seed: defaultSeed, Work: sketchWork}
	quick, err := solvers.Solve(context.Background(), schedule.Solved, options)
	if err != nil || len(schedule.Violations) > 0 {
		return restored.Schedule
	}
	if restored.Result == nil {
		return schedule.WithResult(*quick)
	}
	return withBound(schedule, quick.Bound)
}

func withBound(schedule Schedule, bound float64) Schedule {
	result := *schedule.Result
	_ = result.SetBound(max(bound, result.Bound)) // an invalid bound is recorded as 0
	return schedule.WithResult(result)
}

// searchInBackground has a worker raise the bound of the schedule shown. Unless keepsOperations, it also
// shows the better schedules that the worker finds. It ends once the chart shows another schedule.
func (s *Sharing) searchInBackground(keepsOperations bool) {
	opened := s.document.Schedule
	if opened.Result == nil || len(opened.Violations) > 0 || opened.Result.Status == shop.Optimal {
		return
	}
	instance, err := s.document.json.of(opened.Solved)
	if err != nil {
		return // the quick bound stays
	}
	seconds := min(boundingFactor*opened.Result.Seconds, maxBoundingTime.Seconds())
	request := wire.Request{
		Instance: instance, Seed: defaultSeed, Start: opened.Result.Operations,
		Time: max(time.Duration(seconds*float64(time.Second)), minBoundingTime),
	}
	if opened.Result.Freeze > 0 {
		request.Freeze = &shop.Timestamp{Time: opened.Result.Freeze}
	}
	d, last := s.document, opened.Result
	_ = s.bounder.Watch(request, func(best *shop.Result) {
		switch {
		case d.Result != last || last.Status == shop.Optimal:
			s.bounder.Stop()
			return
		case !keepsOperations && best.Objective < last.Objective:
			s.amend(d.WithResult(*best))
		case best.Bound > last.Bound:
			s.amend(withBound(d.Schedule, best.Bound))
		default:
			return
		}
		last = d.Result
		s.changed()
	})
}
