package deterioration

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
)

// A machineState is one machine's blocks. The last is empty, ready for a job, unless the machine has no
// maintenance: then it has just one.
type machineState struct {
	*machine
	ranks  []int32 // by job
	blocks []*block
	end    float64
	weight float64 // what its time counts for; about 1
}

// sum recomputes the machine's end.
func (l *machineState) sum() {
	l.end = 0
	for i, b := range l.blocks {
		if l.end += b.time(); i > 0 && b.size() > 0 {
			l.end += l.maintenance
		}
	}
}

// A solution is a schedule as blocks, whose order on a machine does not matter.
type solution struct {
	states  []machineState
	blockOf []*block // by job
	spare   []*block
}

func newSolution(d *data) solution {
	s := solution{states: make([]machineState, len(d.machines)), blockOf: make([]*block, d.jobs)}
	for k := range s.states {
		l := &s.states[k]
		l.machine, l.ranks, l.weight = &d.machines[k], make([]int32, d.jobs), 1
		for rank, j := range l.order() {
			l.ranks[j] = int32(rank)
		}
	}
	return s
}

// open adds an empty block to a machine.
func (s *solution) open(k int) {
	if len(s.spare) == 0 {
		s.spare = append(s.spare, new(block))
	}
	b, l := s.spare[len(s.spare)-1], &s.states[k]
	b.machine, b.index, b.entries = k, len(l.blocks), append(b.entries[:0], entry{job: none, rank: none, factor: 1})
	s.spare, l.blocks = s.spare[:len(s.spare)-1], append(l.blocks, b)
}

// fill replaces the jobs of a block.
func (s *solution) fill(b *block, jobs []int) {
	l := &s.states[b.machine]
	b.entries = b.entries[:1]
	for _, j := range jobs {
		b.entries, s.blockOf[j] = append(b.entries, entry{job: j, rank: l.ranks[j]}), b
	}
	slices.SortFunc(b.entries, func(p, q entry) int { return cmp.Compare(p.rank, q.rank) })
	b.refresh(1, l.tasks)
}

// tidy follows a change to a block: it keeps just the last block of a maintained machine empty.
func (s *solution) tidy(b *block) {
	l := &s.states[b.machine]
	switch last := len(l.blocks) - 1; {
	case !l.maintained():
	case b.index == last && b.size() > 0:
		s.open(b.machine)
	case b.index < last && b.size() == 0:
		l.blocks[b.index], l.blocks[last-1] = l.blocks[last-1], l.blocks[last]
		l.blocks = l.blocks[:last]
		l.blocks[b.index].index, l.blocks[last-1].index = b.index, last-1
		s.spare = append(s.spare, b)
	}
}

func (s *solution) load(p plan.Plan) {
	for k := range s.states {
		l := &s.states[k]
		s.spare, l.blocks = append(s.spare, l.blocks...), l.blocks[:0]
		s.open(k)
		for jobs := range plan.Groups(p[k]) {
			b := l.blocks[len(l.blocks)-1]
			s.fill(b, jobs)
			s.tidy(b)
		}
		l.sum()
	}
}

func (s *solution) plan() plan.Plan {
	p := make(plan.Plan, len(s.states))
	for k, l := range s.states {
		for i, b := range l.blocks {
			if i > 0 && b.size() > 0 {
				p[k] = append(p[k], plan.Break)
			}
			p[k] = b.appendJobs(p[k])
		}
	}
	return p
}

func (b *block) appendJobs(jobs []int) []int {
	for _, e := range b.entries[1:] {
		jobs = append(jobs, e.job)
	}
	return jobs
}
