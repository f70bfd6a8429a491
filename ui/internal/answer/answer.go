// Package answer puts a schedule as a planner asks for it: what is late and why, how busy each machine
// is, and what has moved since an earlier plan.
package answer

import (
	"cmp"
	"math"
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/delays"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/chart"
	"github.com/escala-sched/escala/ui/internal/snapshot"
)

// An Answer sums up the operations of a valid instance.
type Answer struct {
	*chart.Times
	Instance   *shop.Instance
	Operations []shop.Operation

	Promised  int     // how many jobs have a due date
	Late      []Order // the latest first
	TotalLate float64 // without weights
	Done      float64 // when the last job ends

	origin   float64 // see [snapshot.Schedule.Origin]
	orders   map[string]*Order
	freeze   float64
	analysis *delays.Analysis // nil until it is needed
}

// An Order is a job, and how it fares.
type Order struct {
	Job  *shop.Job
	Due  shop.Timestamp // its time is [shop.Forbidden] if it has none
	Last int            // the operation that ends it, or [delays.None]
	End  float64
}

// Lateness is negative for an order that ends early.
func (o Order) Lateness() float64 { return math.Round((o.End-o.Due.Time)*1e6) / 1e6 }

// New sums up a schedule. An earlier answer, which may be nil, lends what it knows of the same instance.
func New(schedule snapshot.Schedule, earlier *Answer) *Answer {
	in, operations := schedule.Solved, schedule.Result.Operations
	a := &Answer{
		Instance: in, Operations: operations, origin: schedule.Origin(), freeze: schedule.Result.Freeze,
		orders: make(map[string]*Order, len(in.Jobs)),
	}
	if earlier != nil && earlier.Instance == in {
		a.Times = earlier.Times
	} else {
		a.Times = chart.TimesOf(in)
	}
	orders := ordersOf(in)
	for j := range orders {
		a.orders[in.Jobs[j].ID] = &orders[j]
	}
	for i := range operations {
		op := &operations[i]
		if order := a.orders[op.Job]; order != nil && op.Kind == shop.KindJob && op.End >= order.End {
			order.Last, order.End, a.Done = i, op.End, max(a.Done, op.End)
		}
	}
	for _, order := range orders {
		if !shop.IsForbidden(order.Due.Time) {
			a.Promised++
		}
		if order.Last != delays.None && order.Lateness() > 0 {
			a.Late, a.TotalLate = append(a.Late, order), a.TotalLate+order.Lateness()
		}
	}
	slices.SortStableFunc(a.Late, func(a, b Order) int { return cmp.Compare(b.Lateness(), a.Lateness()) })
	return a
}

func ordersOf(in *shop.Instance) []Order {
	schema, _ := shop.SchemaOf(in.Problem)
	_, own := schema.Column("due")
	shared := shop.Timestamp{Time: shop.Forbidden()}
	if _, has := schema.Setting("due"); has {
		shared = shop.Timestamp{Time: in.Due, Date: in.DueAt}
	}
	orders := make([]Order, len(in.Jobs))
	for j := range orders {
		job := &in.Jobs[j]
		if orders[j] = (Order{Job: job, Due: shared, Last: delays.None}); own {
			orders[j].Due = shop.Timestamp{Time: job.Due, Date: job.DueAt}
		}
	}
	return orders
}

// Order returns the order of a job's id, or nil.
func (a *Answer) Order(id string) *Order { return a.orders[id] }

func (a *Answer) analyse() *delays.Analysis {
	if a.analysis == nil {
		a.analysis = delays.Analyse(a.Instance, a.Operations, a.freeze)
	}
	return a.analysis
}

// Load says how machine k spends its time.
func (a *Answer) Load(k int) delays.Load { return a.analyse().MachineLoad(k) }

// SetupTime returns the time that all machines spend on changeovers.
func (a *Answer) SetupTime() (total float64) {
	for k := range a.Instance.Machines {
		total += a.Load(k).Setup
	}
	return total
}

// Punctuality says how an order ends against its due date, or "" if it has none.
func (a *Answer) Punctuality(order Order) string {
	switch late := order.Lateness(); {
	case shop.IsForbidden(order.Due.Time):
		return ""
	case late > 0:
		return a.Amount(late) + " late"
	case late < 0:
		return a.Amount(-late) + " early"
	}
	return "on time"
}

// A Figure is a number that heads an answer.
type Figure struct{ Name, Label, Text string }

// Headline returns what a planner asks first. It is empty for a problem of the theses without dates, whose objective says it all.
func (a *Answer) Headline() (figures []Figure) {
	if schema, _ := shop.SchemaOf(a.Instance.Problem); !schema.Has(shop.Replanning) && a.Clock() == nil {
		return nil
	}
	if a.Promised > 0 {
		figures = []Figure{
			{"late", "Late orders", textformat.Number(float64(len(a.Late))) + " of " + textformat.Number(float64(a.Promised))},
			{"total-late", "Late by, in all", a.Amount(a.TotalLate)},
		}
	}
	return append(figures, Figure{"done", "All done", a.End(a.Done)})
}
