package bounds

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/search"
)

const (
	mostBranchedSteps   = 64          // a set of them is one word
	branchingStallLimit = 400_000_000 // steps of effort on an instance that is not small
)

// A tree is depth-first branch and bound over the order in which steps start.
//
// Each rule that cuts a branch, other than the bound, shows a schedule that is no worse and comes
// earlier in the search. So the first optimal schedule is never cut, and the rules cannot clash.
type tree struct {
	*prover
	placed  uint64
	path    []move
	choices [][]move // by depth, those that are left
	buffers [][]move // their memory
	tips    []tip    // by machine
	finish  []int64  // by step: its end, or the earliest that it can have
	changes int64    // the setup time so far
	twins   []int    // by machine, the last before it that is just the same, or −1
	steady  uint64   // the steps that meet no setups, so that moving one delays nothing
	effort  int
	estimator
	memory
}

// A tip is the end of a machine's list.
type tip struct {
	free   int64
	family int
}

// A move puts a step at the end of a machine's list.
type move struct {
	step, machine     int
	setup, start, end int64
	before            tip
}

func (a move) compare(b move) int {
	return cmp.Or(cmp.Compare(a.start, b.start), a.step-b.step, a.machine-b.machine)
}

func (p *prover) branching() func() bool {
	n := len(p.Steps)
	if n > mostBranchedSteps {
		return nil
	}
	t := &tree{prover: p, finish: make([]int64, n), buffers: make([][]move, n)}
	for k := range p.Machines {
		t.tips, t.twins = append(t.tips, t.tipOf(k, 0, p.Machines[k].Family)), append(t.twins, p.twin(k))
	}
	for s, step := range p.Steps {
		if !slices.ContainsFunc(step.Modes, func(o model.Mode) bool { return p.Machines[o.Machine].Setups != nil }) {
			t.steady |= 1 << s
		}
	}
	t.prepareEstimates()
	t.branch()
	return t.turn
}

func (r *relaxation) twin(k int) int {
	for other := k - 1; other >= 0; other-- {
		differs := func(step model.Step) bool {
			here, canHere := step.On(k)
			there, canThere := step.On(other)
			return here != there || canHere != canThere
		}
		if a, b := &r.Machines[k], &r.Machines[other]; a.Setups == b.Setups && a.Equal(b.Calendar) && !slices.ContainsFunc(r.Steps, differs) {
			return other
		}
	}
	return -1
}

// tipOf forgets the family where it does not matter, so that more tips are equal.
func (t *tree) tipOf(k int, free int64, family int) tip {
	if t.Machines[k].Setups == nil {
		family = model.NoFamily
	}
	return tip{free, family}
}

func (t *tree) turn() bool {
	before, best := t.effort, t.CostOf(t.run.Objective())
	for len(t.choices) > 0 && t.effort-before < search.TurnSteps {
		depth := len(t.choices) - 1
		if len(t.path) > depth {
			t.undo()
		}
		if len(t.choices[depth]) == 0 {
			t.choices = t.choices[:depth]
			continue
		}
		t.do(t.choices[depth][0])
		t.choices[depth] = t.choices[depth][1:]
		if len(t.path) < len(t.Steps) {
			if t.mayBeat(best) && !t.dominated() {
				t.branch()
			}
		} else if cost := t.Cost(t.finish, t.changes); cost < best {
			best = cost
			t.run.Offer(t.Objective(cost), t.plan)
		}
	}
	if len(t.choices) == 0 {
		t.run.Raise(min(t.Objective(best), t.run.Objective()))
	}
	t.run.Spend(t.effort - before)
	return len(t.choices) > 0 && (len(t.Steps) <= smallSteps || t.effort < branchingStallLimit)
}

func (t *tree) isPlaced(s int) bool { return t.placed>>s&1 == 1 }

// now is the latest start so far. No other step will start before it.
func (t *tree) now() int64 { return t.path[len(t.path)-1].start }

// branch lists the moves from the present node, earliest first.
func (t *tree) branch() {
	moves, cutoff := t.buffers[len(t.path)][:0], int64(never)
	for s := range t.Steps {
		step, ready, waits := &t.Steps[s], int64(0), t.isPlaced(s)
		t.Predecessors(s, func(before int) { ready, waits = max(ready, t.finish[before]), waits || !t.isPlaced(before) })
		if waits {
			continue
		}
		for _, mode := range step.Modes {
			k := mode.Machine
			machine, at := &t.Machines[k], t.tips[k]
			start, end := machine.Follow(at.free, at.family, step, mode.Duration, ready)
			if t.effort += 40; step.Fixed && start > step.Release || t.twins[k] >= 0 && t.tips[t.twins[k]] == at {
				continue
			}
			if t.steady>>s&1 == 1 { // active schedules: nothing starts so late that this step would have fitted before it
				cutoff = min(cutoff, max(end, start+1))
			}
			if m := (move{s, k, machine.SetupTime(at.family, step), start, end, at}); t.inOrder(m) {
				moves = append(moves, m)
			}
		}
	}
	moves = slices.DeleteFunc(moves, func(m move) bool { return m.start >= cutoff })
	slices.SortFunc(moves, move.compare)
	t.buffers[len(t.path)], t.choices = moves, append(t.choices, moves)
}

// inOrder reports whether a move is not one that could as well have come before the last.
func (t *tree) inOrder(m move) bool {
	if len(t.path) == 0 {
		return true
	}
	last := t.path[len(t.path)-1]
	follows := m.machine == last.machine || last.compare(m) < 0
	t.Predecessors(m.step, func(before int) { follows = follows || before == last.step })
	return follows
}

func (t *tree) do(m move) {
	t.path, t.placed, t.changes = append(t.path, m), t.placed|1<<m.step, t.changes+m.setup
	t.tips[m.machine], t.finish[m.step] = t.tipOf(m.machine, m.end, t.Steps[m.step].Family), m.end
	t.charge(m)
}

func (t *tree) undo() {
	m := t.path[len(t.path)-1]
	t.path, t.placed, t.changes, t.tips[m.machine] = t.path[:len(t.path)-1], t.placed&^(1<<m.step), t.changes-m.setup, m.before
}

func (t *tree) plan() plan.Plan {
	p := make(plan.Plan, len(t.Machines))
	for _, m := range t.path {
		p[m.machine] = append(p[m.machine], m.step)
	}
	return p
}
