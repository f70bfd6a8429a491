package bounds

import (
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
)

// The search for the machines' weights.
const (
	weighings      = 300
	firstReweigh   = 0.3  // the most that a weight changes at first, as a share
	reweighCooling = 0.98 // ends with changes of a thousandth
)

// A load is the head, load and tail bound of some steps on their pool (Carlier, 1987). Where machines
// are unrelated, each has a weight, and a step counts where its weighted duration is least (van de Velde, 1993).
type load struct {
	*relaxation
	pool        *pool
	steps       []int
	setups      int64     // that must fall between the steps
	idle        []int64   // the least head plus the least tail, then the next least of each, and so on
	first, last []int64   // by machine, the least head and tail of a step that it can run
	taken       []float64 // by machine, the work that was counted there
}

func (r *relaxation) newLoad(pool *pool, steps []int, heads, tails []int64) *load {
	m := len(r.Machines)
	l := &load{relaxation: r, pool: pool, steps: steps, first: slices.Repeat([]int64{never}, m), last: slices.Repeat([]int64{never}, m), taken: make([]float64, m)}
	l.setups = r.entering(steps, len(pool.machines), func(int, int) bool { return false })
	l.setups += r.sumStepSetups(steps, len(pool.machines)) // the first setup on each machine may precede its head
	before, after := make([]int64, len(steps)), make([]int64, len(steps))
	for i, s := range steps {
		before[i], after[i] = heads[s], tails[s]
		for _, mode := range r.Steps[s].Modes {
			k := mode.Machine
			l.first[k], l.last[k] = min(l.first[k], heads[s]), min(l.last[k], tails[s])
		}
	}
	slices.Sort(before)
	slices.Sort(after)
	for i := range min(len(steps), len(pool.machines)) {
		l.idle = append(l.idle, before[i]+after[i])
	}
	return l
}

// level returns the bound under some weights, or equal ones for nil.
func (l *load) level(weights []float64) int64 {
	if weights == nil {
		weights = slices.Repeat([]float64{1}, len(l.Machines))
	}
	ranked := make([]float64, len(l.pool.machines))
	for i, k := range l.pool.machines {
		ranked[i], l.taken[k] = weights[k], 0
	}
	slices.Sort(ranked)
	work := float64(ranked[0] * float64(l.setups))
	for _, s := range l.steps {
		least, choice := math.Inf(1), model.Mode{}
		for _, mode := range l.Steps[s].Modes {
			if weighted := float64(weights[mode.Machine] * float64(mode.Duration)); weighted < least {
				least, choice = weighted, mode
			}
		}
		work, l.taken[choice.Machine] = work+least, l.taken[choice.Machine]+float64(choice.Duration)
	}
	work = float64(work * (1 - roundoff))
	return l.fill(weights, work, l.staggered(ranked, work))
}

// staggered uses that each machine in use begins and ends with a step of its own. At best the
// heaviest machines are the ones in use, and have the least heads and tails.
func (l *load) staggered(ranked []float64, work float64) int64 {
	level, total := math.Inf(1), 0.0
	for i, idle := range l.idle {
		weight := ranked[len(ranked)-1-i]
		work, total = work+float64(weight*float64(idle))-float64(roundoff*math.Abs(float64(weight*float64(idle)))), total+weight
		level = min(level, work/total)
	}
	return int64(math.Ceil(level))
}

// fill returns the least level, from a given one up, at which the machines have the uptime for some work.
func (l *load) fill(weights []float64, work float64, level int64) int64 {
	return findMinLevel(level, func(level int64) bool {
		room := 0.0
		for _, k := range l.pool.machines {
			room += float64(weights[k] * float64(l.room(k, level)))
		}
		return room >= work
	})
}

// findMinLevel returns the minimum level, from a given one up, for which the monotone predicate fits holds.
func findMinLevel(level int64, fits func(level int64) bool) int64 {
	stride := int64(1)
	for ; !fits(level + stride - 1); stride *= 2 {
		level += stride
	}
	for stride /= 2; stride > 0; stride /= 2 {
		if !fits(level + stride - 1) {
			level += stride
		}
	}
	return level
}

// room returns the uptime that machine k has for the steps, if the peak is at some level.
func (l *load) room(k int, level int64) int64 {
	return max(l.Machines[k].Uptime(level-l.last[k])-l.Machines[k].Uptime(l.first[k]), 0)
}

// weighing is the multiplicative weights method: a machine that takes more than its room grows dearer.
func (p *prover) weighing() func() bool {
	var turns []func() bool
	for _, peak := range p.peaks {
		for _, pool := range p.pools {
			if slices.ContainsFunc(pool.steps, func(s int) bool { return p.prefers(s, pool) }) {
				turns = append(turns, p.weigh(peak, pool))
			}
		}
	}
	return inTurn(turns)
}

// prefers reports whether a step tells the machines of a pool apart.
func (r *relaxation) prefers(s int, pool *pool) bool {
	modes := r.Steps[s].Modes
	return len(modes) < len(pool.machines) || slices.ContainsFunc(modes, func(o model.Mode) bool { return o.Duration > r.shortest[s] })
}

func (p *prover) weigh(peak *peak, pool *pool) func() bool {
	var l *load
	weights, rate, left, best := slices.Repeat([]float64{1}, len(p.Machines)), firstReweigh, weighings, int64(-never)
	return func() bool {
		if p.run.Spend(500 + 3*pool.modeCount + 100*len(pool.machines)); l == nil {
			steps := pool.awaited(peak.tails)
			if len(steps) == 0 {
				return false
			}
			l = p.newLoad(pool, steps, p.heads, peak.tails)
		}
		level := l.level(weights)
		if level >= best {
			best, peak.level, pool.weights = level, max(peak.level, level), append(pool.weights[:0], weights...)
		}
		for _, k := range pool.machines {
			excess := l.taken[k]/float64(max(l.room(k, level), 1)) - 1
			weights[k] *= 1 + float64(rate*min(excess, 1))
		}
		rate, left = rate*reweighCooling, left-1
		return left > 0
	}
}
