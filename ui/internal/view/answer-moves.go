package view

import (
	"math"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/answer"
	"github.com/escala-sched/escala/ui/internal/state"
)

// movesAtOnce is how many moves show at first: the late orders are to stay in view.
const movesAtOnce = 6

// AnswerMoves compares a plan with the one that it has replaced.
type AnswerMoves struct {
	Before, After *answer.Answer
	Board         *state.Board

	compared [2]*answer.Answer
	moves    answer.Moves
	changes  []figureChange
	more     int // how often the list has been asked to grow
}

type figureChange struct{ label, text, gain, tone string }

// Compute compares, once a schedule.
func (c *AnswerMoves) Compute() {
	old, a := c.Before, c.After
	if c.compared == [2]*answer.Answer{old, a} {
		return
	}
	c.compared, c.moves, c.changes = [2]*answer.Answer{old, a}, a.Since(old), nil
	if a.Promised > 0 {
		c.add("Late orders", float64(len(old.Late)), float64(len(a.Late)), number, number, "fewer", "more")
		c.add("Late by, in all", old.TotalLate, a.TotalLate, a.Amount, a.Amount, "less", "more")
	}
	c.add("All done", a.Ours(old, old.Done, shop.DayEnd), a.Done, a.End, a.Amount, "sooner", "later")
	if a.Instance.HasSetups() {
		c.add("Changeovers", old.SetupTime(), a.SetupTime(), a.Amount, a.Amount, "less", "more")
	}
}

func (c *AnswerMoves) add(label string, before, after float64, value, amount func(float64) string, better, worse string) {
	change := figureChange{label, value(after), "(as before)", toneOf(after, before)}
	if way := map[string]string{"better": better, "worse": worse}[change.tone]; way != "" {
		change.gain = "(" + amount(math.Abs(after-before)) + " " + way + ")"
	}
	c.changes = append(c.changes, change)
}

func toneOf(after, before float64) string {
	switch {
	case number(after) == number(before):
		return "plain"
	case after < before:
		return "better"
	}
	return "worse"
}

func turnOf(move answer.Move) string {
	if move.WasLate {
		return "no longer late"
	}
	return "now late"
}

func (c *AnswerMoves) listed() []answer.Move {
	return c.moves.Moved[:min(len(c.moves.Moved), movesAtOnce<<c.more)]
}

func (c *AnswerMoves) summary() string {
	parts := []string{count(len(c.moves.Moved), "order") + " moved", number(float64(c.moves.Stayed)) + " stayed"}
	if c.moves.Added > 0 {
		parts = append(parts, number(float64(c.moves.Added))+" came")
	}
	if c.moves.Dropped > 0 {
		parts = append(parts, number(float64(c.moves.Dropped))+" went")
	}
	return textformat.List(parts, "and") + "."
}
