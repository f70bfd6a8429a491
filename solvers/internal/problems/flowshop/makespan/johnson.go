package makespan

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

// A twoStages sees the line as two machines: a job's time on the first few, and on as many of the last.
type twoStages struct {
	*Line
	span          int // machines in each stage
	first, second []int64
}

func (l *Line) twoStages() *twoStages {
	return &twoStages{Line: l, first: make([]int64, l.n), second: make([]int64, l.n)}
}

// widen adds a machine to each stage.
func (t *twoStages) widen() {
	for j := range t.n {
		t.first[j] += t.job(forward, j)[t.span]
		t.second[j] += t.job(backward, j)[t.span]
	}
	t.span++
}

// stageNames names the machines of the two stages.
func (t *twoStages) stageNames(traceRecorder *problem.TraceRecorder) (first, second string) {
	if t.span == 1 {
		return traceRecorder.Machine(0), traceRecorder.Machine(t.m - 1)
	}
	return traceRecorder.Machine(0) + " to " + traceRecorder.Machine(t.span-1), traceRecorder.Machine(t.m-t.span) + " to " + traceRecorder.Machine(t.m-1)
}

func (t *twoStages) shorter(j int) int64 { return min(t.first[j], t.second[j]) }

func (t *twoStages) compareShorter(a, b int) int { return cmp.Compare(t.shorter(a), t.shorter(b)) }

func (t *twoStages) byShorter() []int { return plan.Sorted(t.n, t.compareShorter) }

// sequence is Johnson's rule (1954): the job with the shortest time left takes the first free place if that time is
// in the first stage, and else the last. Ties go to the earlier job, and to the first stage.
func (t *twoStages) sequence(run *search.Run, traceRecorder *problem.TraceRecorder) []int {
	order, front, back := make([]int, t.n), 0, t.n
	for _, j := range t.byShorter() {
		leads := t.first[j] <= t.second[j]
		if leads {
			order[front], front = j, front+1
		} else {
			order[back-1], back = j, back-1
		}
		if traceRecorder == nil {
			continue
		}
		stage, other := t.stageNames(traceRecorder)
		end, place := "first", front
		if !leads {
			stage, other, end, place = other, stage, "last", back+1
		}
		traceRecorder.Recordf("Johnson's rule", plan.Plan{slices.Concat(order[:front], order[back:])}, []int{j},
			"Of the jobs left, %s has the shortest time, %s on %s (against %s on %s), so it takes the %s free place, %d.",
			traceRecorder.Job(j), t.scale.Text(t.shorter(j)), stage, t.scale.Text(max(t.first[j], t.second[j])), other, end, place)
	}
	run.Spend(sortSteps * t.n)
	return order
}

// sortSteps is the effort of sorting, for each job.
const sortSteps = 200

// Johnson is optimal on two machines, and on three if the middle one never holds a job up (Johnson, 1954).
func (l *Line) Johnson(run *search.Run, traceRecorder *problem.TraceRecorder) error {
	if !l.fitsJohnson() {
		return shop.Errorf("method", "johnson needs two machines, or three where no time on the second exceeds the shortest on the first or the shortest on the third; "+
			"this line has %d, so use cds or auto", l.m).WithKind(shop.Unsupported)
	}
	t := l.twoStages()
	for range max(l.m-1, 1) {
		t.widen()
	}
	run.Raise(l.scale.Number(l.offer(run, t.sequence(run, traceRecorder))))
	return nil
}

func (l *Line) fitsJohnson() bool {
	if l.m != 3 {
		return l.m < 3
	}
	first, middle, last := int64(math.MaxInt64), int64(0), int64(math.MaxInt64)
	for job := range slices.Chunk(l.durations[forward], l.m) {
		first, middle, last = min(first, job[0]), max(middle, job[1]), min(last, job[2])
	}
	return middle <= max(first, last)
}

// CDS is the heuristic of Campbell, Dudek and Smith (1970): Johnson's rule with stages of 1 to m − 1 machines.
// It keeps the first of the best sequences, and tells only the first job by job.
func (l *Line) CDS(run *search.Run, traceRecorder *problem.TraceRecorder) error {
	t, detail := l.twoStages(), traceRecorder
	for t.span == 0 || t.span < l.m-1 && !run.Stopped() {
		t.widen()
		order := t.sequence(run, detail)
		end := l.offer(run, order)
		if detail = nil; traceRecorder != nil {
			t.explainTrial(traceRecorder, order, end)
		}
	}
	return nil
}

func (t *twoStages) explainTrial(traceRecorder *problem.TraceRecorder, order []int, end int64) {
	jobs := make([]string, t.n)
	for i, j := range order {
		jobs[i] = fmt.Sprintf("%s (%s, %s)", traceRecorder.Job(j), t.scale.Text(t.first[j]), t.scale.Text(t.second[j]))
	}
	first, second := t.stageNames(traceRecorder)
	traceRecorder.Recordf("Two-machine trials", plan.Plan{order}, order, "By the times on %s and on %s, Johnson's rule gives %s, whose makespan on the whole line is %s.",
		first, second, textformat.List(jobs, "and"), t.scale.Text(end))
}
