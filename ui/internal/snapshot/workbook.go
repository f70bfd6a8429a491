package snapshot

import (
	"maps"
	"math"

	"github.com/escala-sched/escala/solvers/shop"
)

// workbookTolerance is the difference within which a time that has been through a spreadsheet is unchanged.
const workbookTolerance = 1e-5

// FromWorkbook returns the snapshot of a plan workbook: in and result are what its visible sheets hold. If they
// are still as the attached record has them, that record is restored whole. Otherwise isEdited is true, and the
// sheets decide: another instance is an edit of the document, and another plan is one arranged by hand.
func FromWorkbook(title string, in *shop.Instance, result *shop.Result, attachment string) (
	s Snapshot, isEdited bool, err error,
) {
	attached := restoreAttachment(attachment)
	hasAttachment := attached.Result != nil && attached.Instance.Problem == in.Problem
	if hasAttachment && samePlan(attached.Result, result) {
		if equalButForName(attached.Source(), in) {
			return attached.WithTitle(title), false, nil
		}
		attached.Title = title
		return attached.WithEdit(NewEdit(attached.Source(), in)).WithPlainTable(), true, nil
	}
	unproven := *result
	unproven.Format, unproven.Problem, unproven.Method, unproven.Bound = shop.Format, in.Problem, ManualMethod, 0
	s = Snapshot{Title: title, Instance: in}
	if s.Schedule, err = CheckSchedule(in, &unproven); err != nil {
		return Snapshot{}, false, err
	}
	s.Now.Text = result.Now
	if result.Freeze > 0 {
		s.Now.Freeze = s.TimestampAt(result.Freeze).String()
	}
	if hasAttachment {
		s.Baseline = Baseline{Schedule: attached.Schedule, Pending: true}
	}
	return s.WithPlainTable(), true, nil
}

// restoreAttachment returns the zero snapshot if there is no record, or it cannot be read: the sheets suffice.
func restoreAttachment(attachment string) Snapshot {
	record, _, err := Decode([]byte(attachment))
	if err != nil {
		return Snapshot{}
	}
	restored, _, _ := record.Restore()
	return restored
}

func equalButForName(a, b *shop.Instance) bool {
	renamed := *a
	renamed.Name = b.Name
	return EqualInstances(&renamed, b)
}

// samePlan reports whether two results have the same Now and freeze, and run each step on the same machine
// at the same time.
func samePlan(a, b *shop.Result) bool {
	type stepKey struct {
		job, machine string
		step         int
	}
	indexStarts := func(result *shop.Result) map[stepKey]float64 {
		starts := map[stepKey]float64{}
		for _, op := range result.Operations {
			if op.Kind == shop.KindJob {
				starts[stepKey{op.Job, op.Machine, op.Step}] = op.Start
			}
		}
		return starts
	}
	isClose := func(x, y float64) bool { return math.Abs(x-y) < workbookTolerance }
	return a.Now == b.Now && isClose(a.Freeze, b.Freeze) && maps.EqualFunc(indexStarts(a), indexStarts(b), isClose)
}
