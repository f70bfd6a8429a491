package solvers

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/internal/checker"
	"github.com/escala-sched/escala/solvers/shop"
)

// maxRetracedJobs is far past what anyone works by hand. Retracing takes up to cubic time.
const maxRetracedJobs = 200

// A Departure is where a schedule first leaves a rule.
type Departure struct {
	Job string // the id of the job that the rule places otherwise
	Why string // one sentence, with the numbers
}

// CheckRule returns nil if a valid schedule is one that a method gives under some way of breaking
// its ties, and else where it first leaves the method. That must be a [shop.Method.Rule], and has its
// default parameters. It takes up to 200 jobs.
func CheckRule(in *shop.Instance, method string, operations []shop.Operation) (*Departure, error) {
	ctx := context.Background()
	t, err := newTask(ctx, in, Options{Method: method, Work: 1})
	switch {
	case err != nil:
		return nil, err
	case t.method.Retrace == nil:
		return nil, shop.Errorf("method", "%s is not a rule that a schedule can be held to", t.method.Name).WithKind(shop.Unsupported)
	case len(in.Jobs) > maxRetracedJobs:
		return nil, &shop.Error{TooLarge: true, Reason: fmt.Sprintf("a rule is checked for up to %d jobs, but this instance has %d", maxRetracedJobs, len(in.Jobs))}
	}
	if _, err := newRace(t).run(ctx); err != nil { // a rule for a special case refuses other instances
		return nil, err
	}
	report := t.definition.CheckSchedule(in, operations)
	if !report.Valid {
		return nil, shop.Errorf("operations", "are not a valid schedule: %s", summarise(report.Violations))
	}
	schedule := checker.New(in, t.definition.Schema(), operations)
	if departure := t.method.Retrace(schedule); departure != nil {
		return &Departure{in.Jobs[departure.Job].ID, departure.Why}, nil
	}
	return t.mistiming(schedule, report.Objective), nil
}

// mistiming returns the first job that is off its time, if the schedule's own order could cost less.
func (t *task) mistiming(schedule *checker.Checker, objective float64) *Departure {
	in := t.instance
	timed := t.definition.Time(in, schedule.Plan())
	least := t.definition.CheckSchedule(in, timed).Objective
	if objective-least <= claimTolerance*max(1, least) {
		return nil
	}
	var given, best checker.Entry
	best.End = math.Inf(1)
	for k, machineSequence := range checker.New(in, t.definition.Schema(), timed).MachineSequences {
		ends := map[int]checker.Entry{}
		for _, entry := range schedule.MachineSequences[k] {
			ends[entry.Task] = entry
		}
		for _, entry := range machineSequence {
			if math.Abs(ends[entry.Task].End-entry.End) > claimTolerance && entry.End < best.End {
				given, best = ends[entry.Task], entry
			}
		}
	}
	return &Departure{best.Job, fmt.Sprintf("The order is the rule's, but %s ends on %s at %s and not at %s, and the %s is %s and not %s.",
		textformat.Echo(best.Job), textformat.Echo(best.Machine), textformat.Number(given.End), textformat.Number(best.End),
		strings.ToLower(t.definition.About.ObjectiveOf(in)), textformat.Number(textformat.Round(objective)), textformat.Number(textformat.Round(least)))}
}
