package answer

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/delays"
	"github.com/escala-sched/escala/solvers/shop"
)

// Moves is what has changed between two plans.
type Moves struct {
	Moved          []Move // those that became late or in time first, then the furthest
	Stayed         int
	Added, Dropped int
}

// A Move is an order that runs elsewhere, or at another time.
type Move struct {
	Order
	Later    float64 // by how much it now ends later
	From, To string  // the first machine that differs, if any does
	WasLate  bool
}

// Turned reports whether the order has become late, or has stopped being so.
func (m Move) Turned() bool { return m.WasLate != (m.Lateness() > 0) }

// Since compares the plan with an earlier one, by dates if both have them: the calendar may have changed.
func (a *Answer) Since(old *Answer) (moves Moves) {
	for j := range a.Instance.Jobs {
		id := a.Instance.Jobs[j].ID
		order, before := a.orders[id], old.orders[id]
		if before == nil || before.Last == delays.None {
			moves.Added++
			continue
		}
		move := Move{Order: *order, Later: order.End - a.Ours(old, before.End, shop.DayEnd), WasLate: before.Lateness() > 0}
		was, is := old.analyse().Route(id), a.analyse().Route(id)
		shifted := !isNil(move.Later)
		for n := min(len(was), len(is)); n > 0; n-- { // from the end, since steps that are done may have gone
			from, to := &old.Operations[was[len(was)-n]], &a.Operations[is[len(is)-n]]
			oldStart := a.Ours(old, from.Start, shop.DayStart)
			if a.Ours(old, from.End, shop.DayEnd) > 0 {
				oldStart = max(oldStart, 0) // a running step continues when a re-plan begins
			}
			shifted = shifted || !isNil(to.Start-oldStart)
			if from.Machine != to.Machine && move.To == "" {
				move.From, move.To = from.Machine, to.Machine
			}
		}
		if shifted || move.To != "" {
			moves.Moved = append(moves.Moved, move)
		} else {
			moves.Stayed++
		}
	}
	moves.Dropped = len(old.Instance.Jobs) - len(moves.Moved) - moves.Stayed
	weight := func(m Move) float64 {
		if m.Turned() {
			return shop.MaxNumber + math.Abs(m.Later)
		}
		return math.Abs(m.Later)
	}
	slices.SortStableFunc(moves.Moved, func(a, b Move) int { return cmp.Compare(weight(b), weight(a)) })
	return moves
}

// Ours returns a time of an earlier plan on this one's clock.
func (a *Answer) Ours(old *Answer, at float64, edge shop.Edge) float64 {
	if a.Clock() == nil || old.Clock() == nil {
		return at + old.origin - a.origin
	}
	return at + a.Clock().Time(old.Clock().Date(at, edge)) - old.Clock().Time(old.Clock().Date(at, edge))
}

func isNil(difference float64) bool { return math.Abs(difference) < 1e-5 }

// Words says what happened to an order.
func (a *Answer) Words(m Move) string {
	var parts []string
	if m.To != "" {
		parts = append(parts, m.From+" → "+m.To)
	}
	switch {
	case isNil(m.Later):
		parts = append(parts, "ends as before")
	case m.Later > 0:
		parts = append(parts, "ends "+a.Amount(m.Later)+" later")
	default:
		parts = append(parts, "ends "+a.Amount(-m.Later)+" sooner")
	}
	return strings.Join(parts, ", ")
}
