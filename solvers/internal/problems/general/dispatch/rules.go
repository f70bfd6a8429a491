package dispatch

import (
	"math"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// A Rule gives each waiting step a priority (Panwalkar and Iskander, 1977).
type Rule struct {
	Name    string
	title   string
	meaning string // completes "the step with …"

	enter  func(x *Dispatcher, s int, duration int64) entry // as a step joins a machine's queue
	update func(x *Dispatcher, k int, waiting []entry)      // nil if the order does not change with time
	show   func(x *Dispatcher, c Choice) string             // the number that the rule compares, for people
}

// Rules returns every rule, with ATC at its usual look-ahead. The last, MWKR, is LPT where jobs have one step.
func Rules() []Rule { return []Rule{FCFS, SPT, LPT, WSPT, EDD, Slack, CR, ATC(usualK1, usualK2), MWKR} }

// The rules that have no parameter.
var (
	FCFS = Rule{Name: "fcfs", title: "First come, first served", meaning: "the earliest arrival",
		enter: func(x *Dispatcher, s int, _ int64) entry {
			arrival := x.Steps[s].Arrival // a freeze does not make all equal
			x.Predecessors(s, func(before int) { arrival = max(arrival, x.Ends[before]) })
			return entry{Key: float64(arrival)}
		},
		show: func(x *Dispatcher, c Choice) string { return x.Timestamp(int64(c.Priority), shop.DayStart) },
	}
	SPT = Rule{Name: "spt", title: "Shortest processing time", meaning: "the shortest duration", show: showLength,
		enter: func(_ *Dispatcher, _ int, duration int64) entry { return entry{Key: float64(duration)} },
	}
	LPT = Rule{Name: "lpt", title: "Longest processing time", meaning: "the longest duration", show: showLength,
		enter: func(_ *Dispatcher, _ int, duration int64) entry { return entry{Key: -float64(duration)} },
	}
	WSPT = Rule{Name: "wspt", title: "Weighted shortest processing time", meaning: "the least duration ÷ weight",
		enter: func(x *Dispatcher, s int, duration int64) entry { return entry{Key: x.smithRatio(s, duration)} },
		show:  func(x *Dispatcher, c Choice) string { return showRatio(c.Priority * x.ratioUnit(c.Step)) },
	}
	EDD = Rule{Name: "edd", title: "Earliest due date", meaning: "the earliest due date",
		enter: func(x *Dispatcher, s int, _ int64) entry { return entry{Key: x.due(s)} },
		show:  ifDue(func(x *Dispatcher, c Choice) string { return x.Timestamp(int64(c.Priority), shop.DayEnd) }),
	}
	Slack = Rule{Name: "slack", title: "Minimum slack", meaning: "the least slack, due − now − work left",
		enter: func(x *Dispatcher, s int, _ int64) entry { return entry{Key: x.due(s) - x.outlook.work[s]} },
		show:  ifDue(func(x *Dispatcher, c Choice) string { return x.Scale.Text(int64(c.Priority) - x.Now) }),
	}
	CR = Rule{Name: "cr", title: "Critical ratio", meaning: "the least ratio (due − now) ÷ work left",
		enter: func(x *Dispatcher, s int, _ int64) entry {
			const noWork = 1e-9 // in place of 0, which cannot divide
			return entry{Value: priorityTerms{base: max(x.outlook.work[s], noWork), due: x.due(s)}}
		},
		update: func(x *Dispatcher, _ int, waiting []entry) {
			now := float64(x.Now)
			for i := range waiting {
				waiting[i].Key = (waiting[i].Value.due - now) / waiting[i].Value.base
			}
		},
		show: ifDue(func(_ *Dispatcher, c Choice) string { return showRatio(c.Priority) }),
	}
	MWKR = Rule{Name: "mwkr", title: "Most work remaining", meaning: "the most work left in its job", show: showLength,
		enter: func(x *Dispatcher, s int, _ int64) entry { return entry{Key: -x.outlook.work[s]} },
	}
)

func (x *Dispatcher) due(s int) float64 { return x.outlook.due[x.Steps[s].Job] }

// smithRatio returns duration ÷ weight (Smith, 1956). A step of no length goes first, whatever its weight.
func (x *Dispatcher) smithRatio(s int, duration int64) float64 {
	if duration == 0 {
		return 0
	}
	return float64(duration) / x.Jobs[x.Steps[s].Job].Weight
}

// ratioUnit returns what a [Dispatcher.smithRatio] of 1 is in the instance's own numbers.
func (x *Dispatcher) ratioUnit(s int) float64 {
	if j := x.Steps[s].Job; x.Jobs[j].Weight > 0 {
		return x.Scale.Number(1) * x.Jobs[j].Weight / x.Instance.Jobs[j].Weight
	}
	return 1
}

func showLength(x *Dispatcher, c Choice) string { return x.Scale.Text(int64(math.Abs(c.Priority))) }

func showRatio(ratio float64) string {
	if math.IsInf(ratio, 1) {
		return "infinite"
	}
	return textformat.Number(textformat.Round(ratio))
}

func ifDue(show func(*Dispatcher, Choice) string) func(*Dispatcher, Choice) string {
	return func(x *Dispatcher, c Choice) string {
		if math.IsInf(c.Priority, 1) {
			return "no due date"
		}
		return show(x, c)
	}
}
