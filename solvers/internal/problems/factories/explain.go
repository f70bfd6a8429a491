package factories

import (
	"fmt"
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
)

// A phase is one of the four of the thesis's heuristic.
type phase int

const (
	allocating phase = iota
	balancing
	swappingForOne
	swappingForTwo
)

func (p phase) String() string {
	return [...]string{"Phase 1: allocation", "Phase 2: balancing", "Phase 3: one-for-one swaps", "Phase 4: one-for-two swaps"}[p]
}

// explainProposals tells why the winner got the job at the head of its queue.
func (a *allocation) explainProposals(queues [][]int32, winner int, order rule) {
	n, j := a.traceRecorder, int(queues[winner][0])
	rival, soonest := "no other machine can run a job that is left", int64(never)
	for k, queue := range queues {
		if k == winner || len(queue) == 0 {
			continue
		}
		if end := a.loads[k] + a.duration(int(queue[0]), k); end < soonest {
			soonest, rival = end, fmt.Sprintf("the best other proposal, %s on %s, would end at %s", n.Job(int(queue[0])), n.Machine(k), a.time.Text(end))
		}
	}
	pick := map[rule]string{shortestFirst: "shortest job left", longestFirst: "longest job left", asListed: "next job in the list"}[order]
	n.Recordf(allocating.String(), a.machineSequences, []int{j}, "%s proposes %s, its %s, and gets it, since it ends at %s and %s.",
		n.Machine(winner), n.Job(j), pick, a.time.Text(a.loads[winner]), rival)
}

// explainMove tells why job j has just left a machine.
func (r *improver) explainMove(j, from int, nearMean bool) {
	n, to, reason := r.traceRecorder, r.machine[j], "leaves the later of the two ending soonest"
	if nearMean {
		reason = "brings that nearest to the mean load with neither crossing it"
	}
	n.Recordf(balancing.String(), r.machineSequences, []int{j}, "%s moves from the busiest machine, %s, to the idlest, %s, as the job that %s: %s.",
		n.Job(j), n.Machine(from), n.Machine(to), reason, r.changes(from, to, j, nil))
}

// explainExchange tells why a machine has just made an exchange.
func (r *improver) explainExchange(t exchange, from int) {
	n, back := r.traceRecorder, t.back[:t.count]
	n.Recordf((balancing + phase(t.count)).String(), r.machineSequences, slices.Concat([]int{t.job}, back),
		"The busiest machine, %s, gives %s, its shortest job with a swap that helps, to %s for %s: %s.",
		n.Machine(from), n.Job(t.job), n.Machine(t.to), n.Jobs(back), r.changes(from, t.to, t.job, back))
}

// changes words the loads of two machines before and after one sent job j and took some back.
func (r *improver) changes(from, to, j int, back []int) string {
	var changes []string
	for _, side := range []struct {
		machine int
		sign    int64
	}{{from, 1}, {to, -1}} {
		k := side.machine
		before := r.loads[k] + side.sign*r.duration(j, k)
		for _, i := range back {
			before -= side.sign * r.duration(i, k)
		}
		changes = append(changes, fmt.Sprintf("%s goes from %s to %s", r.traceRecorder.Machine(k), r.time.Text(before), r.time.Text(r.loads[k])))
	}
	return textformat.List(changes, "and")
}

// explainEnd tells why a phase can do no more.
func (r *improver) explainEnd(p phase) {
	tried := "move of one of its jobs to the idlest machine"
	switch {
	case p == swappingForTwo:
		tried = "swap of one of its jobs for two others"
	case p == swappingForOne && r.neighbours > 0:
		tried = "swap of one of its jobs for another near the target duration"
	case p == swappingForOne:
		tried = "swap of one of its jobs for another"
	}
	r.traceRecorder.Recordf(p.String(), r.machineSequences, nil, "The phase is over: the busiest machine, %s, ends at %s, and no %s lets both machines end before that.",
		r.traceRecorder.Machine(r.busiest()), r.time.Text(r.makespan()), tried)
}
