package earlytardy

import (
	"math"
	"slices"
)

const (
	// loadSteps is about the most steps that one choice of loads may take, to stay cheap beside the paths.
	loadSteps = 100_000
	// mostCoupledMachines is where buckets get too coarse to tell anything.
	mostCoupledMachines = 16
)

// loads is a multiple-choice knapsack: it picks a path for each machine from the cheapest to each end time.
// Machines that never wait must end at times that add up to the total work. Without that rule the relaxation
// would settle on, say, a machine and a half where earliness dominates, and be 40% short.
//
// End times fall into buckets; where the rule does not apply there is one bucket.
type loads struct {
	resolution, low, high int // the buckets of all machines add up to between low and high

	shortest, longest int // the range of the highest bucket
	highest           int // of the last choice

	floor  []float64   // by bucket: its cheapest path
	at     []int       // by bucket: when that ends
	open   []int       // the buckets that have a path
	shared [][]float64 // shared[k][s]: the cheapest k paths whose buckets add up to s
	long   []float64   // the last of shared, with one path in range
}

func newLoads(d *data, b *branch) *loads {
	l, total := &loads{resolution: 1}, int(d.total)
	switch {
	case d.idle || d.machines > mostCoupledMachines:
		l.resolution, total = int(d.horizon())+1, 0
	case d.machines > 2:
		l.resolution += total / int(math.Sqrt(2*loadSteps/float64(d.machines-2)))
	}
	l.low, l.high = (max(total-d.machines*(l.resolution-1), 0)+l.resolution-1)/l.resolution, total/l.resolution
	l.floor, l.at, l.shared = make([]float64, l.high+1), make([]int, l.high+1), make([][]float64, d.machines)
	for k := range l.shared {
		l.shared[k] = slices.Repeat([]float64{math.Inf(1)}, l.high+1)
	}
	l.shared[0][0], l.long = 0, slices.Repeat([]float64{math.Inf(1)}, l.high+1)
	l.shortest, l.longest = int(b.shortest)/l.resolution, int(b.longest)/l.resolution
	return l
}

// reset forgets all paths but the empty one.
func (l *loads) reset() {
	for b := range l.floor {
		l.floor[b] = math.Inf(1)
	}
	l.floor[0], l.at[0] = 0, 0
}

// add notes a path that ends at a time; at is how its owner finds it again, with 0 for the empty path.
func (l *loads) add(end int, value float64, at int) {
	if b := end / l.resolution; b <= l.longest && value < l.floor[b] {
		l.floor[b], l.at[b] = value, at
	}
}

// choose calls take for each machine's path, and returns their total value and the steps it took.
func (l *loads) choose(take func(at int)) (value float64, steps int) {
	l.open = l.open[:0]
	for b, floor := range l.floor {
		if !math.IsInf(floor, 1) {
			l.open = append(l.open, b)
		}
	}
	last := len(l.shared) - 1
	for k := 1; k <= last; k++ {
		steps += l.addMachine(l.shared[k], l.shared[k-1], 0)
	}
	if last > 0 {
		steps += l.addMachine(l.long, l.shared[last-1], l.shortest)
	}
	value, sum := math.Inf(1), 0
	l.highest = l.shortest
	for s := l.low; s <= l.high; s++ {
		if _, total := l.lastBucket(last, s, l.shortest); total < value {
			value, sum = total, s
		}
	}
	for k, least := last, l.shortest; k >= 0 && !math.IsInf(value, 1); k, least = k-1, 0 {
		b, _ := l.lastBucket(k, sum, least)
		take(l.at[b])
		sum, l.highest = sum-b, max(l.highest, b)
	}
	return value, 2*steps + 4*len(l.shared)*len(l.floor)
}

// addMachine fills a row of shared from the one before, with a path in a bucket from least on.
func (l *loads) addMachine(to, from []float64, least int) (steps int) {
	for s := range to {
		to[s] = math.Inf(1)
	}
	for s, others := range from {
		if math.IsInf(others, 1) {
			continue
		}
		for _, b := range l.open {
			if s+b >= len(to) {
				break
			}
			if steps++; b >= least && others+l.floor[b] < to[s+b] {
				to[s+b] = others + l.floor[b]
			}
		}
	}
	return steps
}

// lastBucket returns the best bucket, from least on, for one machine if it and k others add up to sum.
func (l *loads) lastBucket(k, sum, least int) (bucket int, value float64) {
	value = math.Inf(1)
	for _, b := range l.open {
		if least <= b && b <= sum && l.floor[b]+l.shared[k][sum-b] < value {
			bucket, value = b, l.floor[b]+l.shared[k][sum-b]
		}
	}
	return bucket, value
}

// others returns the least that the other machines add to a path that ends at a time. It follows a choose.
func (l *loads) others(end int) float64 {
	b, least := end/l.resolution, math.Inf(1)
	if b > l.longest {
		return least
	}
	row := l.long
	if b >= l.shortest {
		row = l.shared[len(l.shared)-1]
	}
	for _, value := range row[max(l.low-b, 0) : l.high-b+1] {
		least = min(least, value)
	}
	return least
}

// share is a charge for ending at a time, such that paths plus charges, summed over the machines,
// are a bound: each pays its own excess over its bucket's floor, and an equal part of the rest.
func (l *loads) share(end int) float64 {
	floor, others := l.floor[end/l.resolution], l.others(end)
	if math.IsInf(floor+others, 1) {
		return math.Inf(1)
	}
	return float64((floor+others)/float64(len(l.shared))) - floor
}
