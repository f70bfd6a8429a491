package deterioration

import (
	"fmt"

	"github.com/escala-sched/escala/internal/textformat"
)

// whyGreedy words the choice of a machine for job j, before the job is placed.
func (d *data) whyGreedy(open *openBlocks, opened []float64, j, chosen int, maintain bool) string {
	n := d.traceRecorder
	var own string
	var others []string
	for k := range d.machines {
		m := &d.machines[k]
		worn, restored := opened[k]+open.durationWith(k, j), opened[k]+open.duration(k)+m.tasks[j].duration+m.maintenance
		switch {
		case m.tasks[j].forbidden():
		case k != chosen:
			others = append(others, n.Machine(k)+" at "+timeText(min(worn, restored)))
		case maintain:
			own = fmt.Sprintf("%s with a maintenance first (%s without)", timeText(restored), timeText(worn))
		case m.maintained() && open.duration(k) > 0:
			own = fmt.Sprintf("%s (%s with a maintenance first)", timeText(worn), timeText(restored))
		default:
			own = timeText(worn)
		}
	}
	longest := timeText(d.easiestTasks()[j].duration)
	if len(others) > 0 {
		longest += " at best"
		own += ", and no machine would end sooner: " + textformat.List(others, "and")
	}
	return fmt.Sprintf("Of the jobs left, %s is the longest (%s), and goes to %s, which then ends at %s.", n.Job(j), longest, n.Machine(chosen), own)
}

func timeText(time float64) string {
	if time > 1e15 { // compound wear can reach hundreds of digits
		return "over 10^15"
	}
	return textformat.Number(textformat.Round(time))
}
