package earlytardy

import (
	"math"
	"slices"
)

// regretTimes is the number of times at which regrets are tabled, whatever the horizon, to keep the table small.
const regretTimes = 512

// regrets is the beam's look-ahead: the reduced cost of having put jobs off. The bound misses that, as its
// paths need not take them. A job's regret at a time is the least that a path loses by starting it no
// sooner; it is infinite once none can.
type regrets struct {
	jobs, resolution int
	table            []float64 // by time and job
	overdue          [][]int32 // by time: the jobs whose regret is above 0

	row []float64
	sum float64
}

// newRegrets reads the heads and tails of a network.
func newRegrets(net *network) *regrets {
	n, last := len(net.jobs), int(net.nodes[len(net.nodes)-1].end)
	r := &regrets{jobs: n, resolution: last/regretTimes + 1}
	r.overdue = make([][]int32, last/r.resolution+1)
	r.table = slices.Repeat([]float64{math.Inf(1)}, n*len(r.overdue))
	for u, node := range net.nodes {
		if node.job != noJob {
			cell := &r.table[(int(node.end)-int(net.jobs[node.job].duration))/r.resolution*n+int(node.job)]
			*cell = min(*cell, max(net.heads[u].best+net.tails[u].best-net.tails[0].best, 0))
		}
	}
	for cell := len(r.table) - 1; cell >= 0; cell-- {
		if cell+n < len(r.table) {
			r.table[cell] = min(r.table[cell], r.table[cell+n])
		}
		if r.table[cell] > 0 && net.jobs[cell%n].duration > 0 {
			r.overdue[cell/n] = append(r.overdue[cell/n], int32(cell%n))
		}
	}
	return r
}

// at sums the regrets at a time of the jobs that are not in the set.
func (r *regrets) at(time int32, set []uint64) (steps int) {
	t := int(time) / r.resolution
	r.row, r.sum = r.table[t*r.jobs:][:r.jobs], 0
	for _, j := range r.overdue[t] {
		if set[j/64]>>(j%64)&1 == 0 {
			r.sum += r.row[j]
		}
	}
	return 40 + 2*len(r.overdue[t])
}

// without returns the last sum less one job's part.
func (r *regrets) without(job int32) float64 {
	if math.IsInf(r.sum, 1) {
		return r.sum
	}
	return r.sum - r.row[job]
}
