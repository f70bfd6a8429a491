package batch

import (
	"cmp"
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/search"
)

const (
	// mostBeamJobs is where strips do as well as a beam can in the time.
	mostBeamJobs = 5000
	// mostBeamBytes bounds the nodes of a pass.
	mostBeamBytes = 24 << 20
	// openStages is how many stages the longest batch may span, and stagesPerBatch how many a typical one should.
	openStages, stagesPerBatch = 64, 4
	sightings                  = 1 << 15 // 512 kB
)

// A label is the end of a schedule: some batches, packed backwards from the deadline.
type label struct {
	score    float64 // the worth of its jobs, less the price of its time
	hash     uint64  // of its jobs
	length   int64   // of its earliest batch,
	oven     int32   // which is in this oven,
	parent   int32   // comes before that node,
	from, to int32   // and has these members
}

// A stage holds the labels that have used about the same time, which alone compare fairly.
type stage struct {
	labels    []label
	members   []int32
	threshold float64 // the score that a new label must beat
}

func (s *stage) reset() { *s = stage{s.labels[:0], s.members[:0], math.Inf(-1)} }

// A node is a label that was extended.
type node struct {
	label
	placed int // how many of the first leaders are all placed
}

// A sighting is the best score so far of a set of jobs. A newer set takes its slot over.
type sighting struct {
	hash  uint64
	score float64
}

// A beam is beam search (Ow and Morton, 1988) on the decision problem of [exactSearch]: it packs whole batches
// backwards from a deadline, each around the most pressing job that is left. The relaxation's prices rank its
// labels. It makes one pass after another: see [passes].
type beam struct {
	*solver
	passes
	catalogue
	filler

	stages     [openStages]stage // a ring
	resolution int64             // of time, from one stage to the next
	now        int64             // the stage to extend next
	waiting    int               // labels, in all stages
	seen       []sighting

	nodes   []node
	members []int32
	left    []uint64 // by node, a few words each: the jobs to place, by their places in the catalogue
	free    []int64  // by node and oven: it is free up to then
	words   int
}

func newBeam(s *solver, r *relaxation) *beam {
	var total int64
	for _, j := range s.jobs {
		total += j.duration
	}
	words := (len(s.jobs) + 63) / 64
	return &beam{
		solver: s, passes: newPasses(r), window: make([]uint64, words), seen: make([]sighting, sightings), words: words,
		resolution: max(total/int64(stagesPerBatch*len(s.jobs)), r.longest/(openStages-2)) + 1,
	}
}

// turn extends the labels of one stage, the best first.
func (b *beam) turn() bool {
	if b.waiting == 0 {
		b.begin()
	}
	s := &b.stages[b.now%openStages]
	b.prune(s)
	slices.SortStableFunc(s.labels, func(x, y label) int { return cmp.Compare(y.score, x.score) })
	for _, l := range s.labels {
		if seen := &b.seen[l.hash%sightings]; seen.hash == l.hash && seen.score > l.score {
			continue
		}
		if b.addNode(l, s.members[l.from:l.to]).placed == len(b.jobs) {
			b.succeed()
			return true
		}
		if !b.run.Spend(300 + 2*b.words + 3*b.machines + b.extend()) {
			return true
		}
	}
	b.waiting, b.now = b.waiting-len(s.labels), b.now+1
	if s.reset(); b.waiting == 0 {
		b.fail()
	}
	return b.run.Spend(20)
}

// addRoot forgets the last pass, and makes the node that has every job left.
func (b *beam) addRoot() {
	b.nodes, b.members = append(b.nodes[:0], node{}), b.members[:0]
	b.left, b.free = append(b.left[:0], make([]uint64, b.words)...), append(b.free[:0], slices.Repeat([]int64{b.deadline}, b.machines)...)
	for i := range b.jobs {
		b.left[i/64] |= 1 << (i % 64)
	}
	for i := range b.stages {
		b.stages[i].reset()
	}
}

// addNode works out what is left after a label.
func (b *beam) addNode(l label, members []int32) *node {
	l.from, l.to = int32(len(b.members)), int32(len(b.members)+len(members))
	b.members = append(b.members, members...)
	b.left = append(b.left, b.left[int(l.parent)*b.words:][:b.words]...)
	b.free = append(b.free, b.free[int(l.parent)*b.machines:][:b.machines]...)
	left, free := b.newest()
	for _, i := range members {
		left[i/64] &^= 1 << (i % 64)
	}
	free[l.oven] -= l.length
	placed := b.nodes[l.parent].placed
	for placed < len(b.jobs) && !has(left, b.leaders[placed]) {
		placed++
	}
	b.nodes = append(b.nodes, node{l, placed})
	return &b.nodes[len(b.nodes)-1]
}

// newest returns the newest node's jobs to place, and how long its ovens are free.
func (b *beam) newest() (left []uint64, free []int64) {
	return b.left[len(b.left)-b.words:], b.free[len(b.free)-b.machines:]
}

func has(set []uint64, i int32) bool { return set[i/64]>>(i%64)&1 != 0 }

// stageAt returns the stage of a label that has used some time of all ovens together. It is always a later one.
func (b *beam) stageAt(used int64) *stage {
	return &b.stages[max(used/b.resolution, b.now+1)%openStages]
}

// addLabel adds a label to a stage, unless one with the same jobs scores as much.
func (b *beam) addLabel(s *stage, l label, members []int32) {
	for _, i := range members {
		l.hash += b.entries[i].hash
	}
	seen := &b.seen[l.hash%sightings]
	if seen.hash == l.hash && seen.score >= l.score {
		return
	}
	*seen = sighting{l.hash, l.score}
	l.from, l.to = int32(len(s.members)), int32(len(s.members)+len(members))
	s.labels, s.members = append(s.labels, l), append(s.members, members...)
	if b.waiting++; len(s.labels) > b.width+b.width/2 {
		b.prune(s)
	}
}

// prune cuts a stage down to the width.
func (b *beam) prune(s *stage) {
	if len(s.labels) > b.width {
		b.run.Spend(40 * len(s.labels))
		search.Select(s.labels, b.width, func(l *label) float64 { return -l.score })
		b.waiting -= len(s.labels) - b.width
		s.threshold, s.labels = s.labels[b.width].score, s.labels[:b.width]
	}
}
