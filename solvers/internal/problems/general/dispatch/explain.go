package dispatch

import (
	"fmt"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/shop"
)

func (x *Dispatcher) explainPins(n *problem.TraceRecorder) {
	var jobs []int
	for j := range x.Jobs {
		if x.Steps[x.Jobs[j].First].Fixed {
			jobs = append(jobs, j)
		}
	}
	if len(jobs) > 0 {
		n.Recordf("Pins", x.Plan(), jobs, "What is pinned to a start is placed first: %s.", n.Jobs(jobs))
	}
}

// takeAloud takes the rule's choice, and says what it beat on that machine.
func (x *Dispatcher) takeAloud(n *problem.TraceRecorder, choice Choice) {
	const mostRivals = 5 // keeps it to a sentence
	var rivals, tied []string
	for _, other := range x.Choices() {
		if other.Machine != choice.Machine || other.Step == choice.Step {
			continue
		}
		name := x.name(n, other.Step)
		if other.Priority == choice.Priority {
			tied = append(tied, name)
		} else {
			rivals = append(rivals, fmt.Sprintf("%s (%s)", name, x.rule.show(x, other)))
		}
	}
	why := fmt.Sprintf("At %s, %s takes %s", x.Timestamp(x.Now, shop.DayStart), n.Machine(choice.Machine), x.name(n, choice.Step))
	if len(rivals)+len(tied) == 0 {
		why += fmt.Sprintf(", the only %s that can start", noun(len(x.Steps) > len(x.Jobs)))
		if len(x.Machines) > 1 {
			why += " there"
		}
	} else {
		why += fmt.Sprintf(", which has %s (%s)", x.rule.meaning, x.rule.show(x, choice))
	}
	if len(rivals) > 0 {
		why += ", against " + listOf(rivals, mostRivals)
	}
	if len(tied) > 0 {
		why += "; it ties with " + listOf(tied, mostRivals) + ", but is listed first"
	}
	if slot := x.Take(choice); slot.Setup > 0 {
		why += "; it needs a setup of " + x.Scale.Text(slot.Setup)
	}
	n.Recordf(x.rule.title, x.Plan(), []int{x.Steps[choice.Step].Job}, "%s.", why)
}

func (x *Dispatcher) name(n *problem.TraceRecorder, s int) string {
	j := x.Steps[s].Job
	if job := &x.Jobs[j]; job.First < job.Last {
		return fmt.Sprintf("step %d of %s", s-job.First+1, n.Job(j))
	}
	return n.Job(j)
}

func listOf(items []string, most int) string {
	if len(items) > most {
		items = append(items[:most-1:most-1], fmt.Sprintf("%d more", len(items)-most+1))
	}
	return textformat.List(items, "and")
}
