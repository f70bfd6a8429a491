package plan

// A Queue tells which machine is free first, the lowest index among equals, in O(log m) a job.
type Queue struct{ heap []machine }

type machine struct {
	index int
	free  int64
}

func (a machine) before(b machine) bool {
	return a.free < b.free || a.free == b.free && a.index < b.index
}

// NewQueue returns a queue of machines that are all free at time 0.
func NewQueue(machines int) Queue {
	q := Queue{make([]machine, machines)}
	q.Reset()
	return q
}

// Reset frees every machine at time 0.
func (q Queue) Reset() {
	for k := range q.heap {
		q.heap[k] = machine{index: k}
	}
}

// Set gives the queue the state of another with as many machines.
func (q Queue) Set(other Queue) { copy(q.heap, other.heap) }

// First returns the machine that is free first, and when.
func (q Queue) First() (index int, free int64) { return q.heap[0].index, q.heap[0].free }

// Occupy keeps the first machine busy until the given time.
func (q Queue) Occupy(until int64) {
	moved, i := machine{q.heap[0].index, until}, 0
	for child := 1; child < len(q.heap); child = 2*i + 1 {
		if child+1 < len(q.heap) && q.heap[child+1].before(q.heap[child]) {
			child++
		}
		if !q.heap[child].before(moved) {
			break
		}
		q.heap[i], i = q.heap[child], child
	}
	q.heap[i] = moved
}
