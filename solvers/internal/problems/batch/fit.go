package batch

import (
	"math/bits"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

// fitRule makes a method of a packing rule. Preferred says, for its explanation, which batch with room takes a job.
func fitRule(pack func(*data) [][]int, preferred string) func(*shop.Instance, problem.Values, *search.Run) error {
	return func(in *shop.Instance, _ problem.Values, run *search.Run) error {
		d := newData(in)
		d.traceRecorder = newTraceRecorder(in, run, d, preferred)
		p := d.dispatch(pack(d))
		run.Offer(d.objective(d.makespan(p)), p.Clone)
		return nil
	}
}

// firstFit is FFLPT (Uzsoy, 1994): each job, the longest first, joins the first batch that has room for it.
func (d *data) firstFit() [][]int {
	return d.fit(func(jobs int) rooms { return newFirstRooms(jobs, d.capacity) })
}

// bestFit is BFLPT (Ghazvini and Dupont, 1998): each job, the longest first, joins the fullest batch with
// room.
func (d *data) bestFit() [][]int {
	return d.fit(func(int) rooms { return &tightestRooms{capacity: d.capacity} })
}

// rooms holds what is free in the batches of one family.
type rooms interface {
	// take puts a size in a batch, and returns its place among them, which may be the next new one.
	take(size int64) int
}

// fit puts each job in the batch that its family's rooms pick.
func (d *data) fit(newRooms func(jobs int) rooms) [][]int {
	type family struct {
		jobs    int
		rooms   rooms
		batches []int
	}
	families := map[int]*family{}
	for _, j := range d.jobs {
		if families[j.family] == nil {
			families[j.family] = new(family)
		}
		families[j.family].jobs++
	}
	var batches [][]int
	for _, j := range d.longestFirst() {
		f := families[d.jobs[j].family]
		if f.rooms == nil {
			f.rooms = newRooms(f.jobs)
		}
		place := f.rooms.take(d.jobs[j].size)
		if place == len(f.batches) {
			f.batches, batches = append(f.batches, len(batches)), append(batches, nil)
		}
		b := f.batches[place]
		batches[b] = append(batches[b], j)
		if d.traceRecorder != nil {
			d.traceRecorder.packed(batches, b)
		}
	}
	return batches
}

// firstRooms is a tournament tree over the batches, opened or not. A node holds the most room below it.
type firstRooms []int64

func newFirstRooms(batches int, capacity int64) firstRooms {
	return slices.Repeat(firstRooms{capacity}, 2<<bits.Len(uint(batches)))
}

func (tree firstRooms) take(size int64) int {
	leaves, leaf := len(tree)/2, 1
	for leaf < leaves {
		if leaf *= 2; tree[leaf] < size {
			leaf++
		}
	}
	tree[leaf] -= size
	for i := leaf / 2; i > 0; i /= 2 {
		tree[i] = max(tree[2*i], tree[2*i+1])
	}
	return leaf - leaves
}

// tightestRooms holds the opened batches by rising room and then age, in a treap.
type tightestRooms struct {
	root     *roomNode
	opened   int
	capacity int64
	rand     search.Rand
}

type roomNode struct {
	room        int64
	batch       int
	priority    uint64
	left, right *roomNode
}

func (t *tightestRooms) take(size int64) int {
	var tightest **roomNode
	for link := &t.root; *link != nil; {
		if (*link).room >= size {
			tightest, link = link, &(*link).left
		} else {
			link = &(*link).right
		}
	}
	var node *roomNode
	if tightest == nil {
		node = &roomNode{room: t.capacity, batch: t.opened, priority: t.rand.Uint64()}
		t.opened++
	} else {
		node = *tightest
		*tightest = node.left.join(node.right)
	}
	node.room, node.left, node.right = node.room-size, nil, nil
	before, after := t.root.split(node)
	t.root = before.join(node).join(after)
	return node.batch
}

// split divides a treap into the nodes that come before the given one and those that come after.
func (n *roomNode) split(at *roomNode) (before, after *roomNode) {
	switch {
	case n == nil:
		return nil, nil
	case n.room < at.room || n.room == at.room && n.batch < at.batch:
		n.right, after = n.right.split(at)
		return n, after
	}
	before, n.left = n.left.split(at)
	return before, n
}

// join makes one treap of this and another whose nodes all come after.
func (n *roomNode) join(after *roomNode) *roomNode {
	switch {
	case n == nil:
		return after
	case after == nil:
		return n
	case n.priority > after.priority:
		n.right = n.right.join(after)
		return n
	}
	after.left = n.join(after.left)
	return after
}
