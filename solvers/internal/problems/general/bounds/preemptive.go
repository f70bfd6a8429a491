package bounds

import (
	"cmp"
	"slices"
	"sort"

	"github.com/escala-sched/escala/internal/calendar"
	"github.com/escala-sched/escala/solvers/internal/heap"
)

// A piece is a step on one machine that is as fast as a whole pool, and may interrupt it.
type piece struct {
	step          int
	release, left int64
	priority      float64
}

// preempt always runs the most urgent piece that is released, and visits each stretch as it ends.
func preempt(pieces []piece, visit func(p *piece, from, to int64)) {
	slices.SortFunc(pieces, func(a, b piece) int { return cmp.Or(cmp.Compare(a.release, b.release), a.step-b.step) })
	var waiting heap.Heap[float64, *piece] // the highest priority first
	for i := range pieces {
		waiting.Push(heap.Item[float64, *piece]{Key: -pieces[i].priority, Value: &pieces[i]})
		now, next := pieces[i].release, int64(never)
		if i+1 < len(pieces) {
			next = pieces[i+1].release
		}
		for len(waiting) > 0 && now < next {
			top := waiting[0].Value
			stretch := min(top.left, next-now)
			if top.left -= stretch; top.left == 0 {
				waiting.Pop()
			}
			visit(top, now, now+stretch)
			now += stretch
		}
	}
}

// jackson is Jackson's preemptive schedule, which bounds a peak by running the longest tail first
// (Carlier, 1982). It also returns the steps whose least head, load and least tail make that bound.
func (r *relaxation) jackson(pool *pool, steps []int, heads, tails []int64) (level int64, critical []int) {
	var lastHead, totalLoad int64
	for _, s := range steps {
		lastHead, totalLoad = max(lastHead, heads[s]), totalLoad+r.shortest[s]
	}
	clock, pieces := r.newClock(pool.machines, lastHead, totalLoad), make([]piece, 0, len(steps))
	for _, s := range steps {
		if r.shortest[s] > 0 {
			pieces = append(pieces, piece{s, clock.uptime(heads[s]), r.shortest[s], float64(tails[s])})
		}
	}
	tail := int64(never)
	preempt(pieces, func(p *piece, _, to int64) {
		if p.left == 0 {
			if reached := clock.reach(to) + tails[p.step]; reached > level {
				level, tail = reached, tails[p.step]
			}
		}
	})
	var load, latest int64
	size := 0
	for _, p := range slices.Backward(pieces) {
		if tails[p.step] >= tail {
			if critical, load = append(critical, p.step), load+r.shortest[p.step]; p.release+load >= latest {
				latest, size = p.release+load, len(critical)
			}
		}
	}
	return level, critical[:size]
}

// queueing returns how much more the jobs cost than at their earliest ends, by the mean busy times of
// the pool that holds them up most (Goemans, 1997). It counts the jobs whose cost is rising by then.
func (r *relaxation) queueing() (extra float64) {
	if !r.hasSums() {
		return 0
	}
	taken := make([]*pool, len(r.Jobs))
	for _, pool := range r.pools {
		var pieces []piece
		var alone, queued float64
		speed, load := int64(len(pool.machines)), int64(0)
		for _, s := range pool.steps {
			load += r.shortest[s]
		}
		for _, s := range pool.steps {
			j := r.Steps[s].Job
			job, slope := &r.Jobs[j], r.Prices.Flow
			end := r.ends[job.Last]
			if slack := max(job.Due-end, 0); slack <= load/speed/2 { // it is late if it waits for half the queue
				slope += r.Prices.Tardiness
			}
			if slope *= job.Weight; taken[j] == pool || r.shortest[s] == 0 || slope == 0 {
				continue
			}
			// A line of that slope lies under the job's cost, and touches it at the later of its earliest end and its due date.
			touch := end
			if slope > float64(r.Prices.Flow*job.Weight) {
				touch = max(end, job.Due)
			}
			alone += float64(slope*(float64(touch-r.rests[s])-float64(float64(r.shortest[s])/2))) - float64(float64(r.Prices.Flow*job.Weight)*float64(touch-end))
			taken[j], pieces = pool, append(pieces, piece{s, r.heads[s] * speed, r.shortest[s], slope / float64(r.shortest[s])})
		}
		preempt(pieces, func(p *piece, from, to int64) {
			queued += float64(float64(p.priority*float64(to-from)) * (float64(from+to) / float64(2*speed)))
		})
		extra = max(extra, queued-alone-float64(roundoff*queued))
	}
	return extra
}

// A clock adds up the uptime of several machines. Each entry begins a stretch in which so many are up.
type clock []stretch

type stretch struct{ from, uptime, up int64 }

// maxClockPauses limits the pauses that one clock lists. Leaving a pause out only weakens a bound.
const maxClockPauses = 100_000

// newClock returns a clock that covers the time which the machines need for a load that arrives at lastHead.
func (r *relaxation) newClock(machines []int, lastHead, load int64) clock {
	machineCounts := map[*calendar.Calendar]int64{}
	for _, k := range machines {
		machineCounts[r.Machines[k].Calendar]++
	}
	span := load/int64(len(machines)) + 1
	for ; ; span *= 2 {
		capacity := int64(0)
		for shared, count := range machineCounts {
			capacity += count * (shared.Uptime(lastHead+span) - shared.Uptime(lastHead))
		}
		if capacity >= load {
			break
		}
	}
	c := clock{{up: int64(len(machines))}}
	for shared, count := range machineCounts { // the sort below removes the map's order
		limit := len(c) + 2*maxClockPauses/len(machineCounts)
		for pause := range shared.Pauses(0, lastHead+span) {
			c = append(c, stretch{from: pause.From, up: -count}, stretch{from: pause.To, up: count})
			if len(c) >= limit {
				break
			}
		}
	}
	slices.SortFunc(c[1:], func(a, b stretch) int { return cmp.Compare(a.from, b.from) })
	for i := 1; i < len(c); i++ {
		c[i].uptime, c[i].up = c[i-1].uptime+c[i-1].up*(c[i].from-c[i-1].from), c[i-1].up+c[i].up
	}
	return c
}

func (c clock) uptime(t int64) int64 {
	s := c[sort.Search(len(c), func(i int) bool { return c[i].from > t })-1]
	return s.uptime + s.up*(t-s.from)
}

// reach returns the first time by which the machines have had some uptime, above 0.
func (c clock) reach(uptime int64) int64 {
	s := c[sort.Search(len(c), func(i int) bool { return c[i].uptime >= uptime })-1]
	return s.from + (uptime-s.uptime+s.up-1)/s.up
}
