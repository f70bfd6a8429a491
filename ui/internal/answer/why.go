package answer

import (
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/delays"
)

// maxDelayCount is how many of an order's delays are named: the rest are small beside them.
const maxDelayCount = 3

// Why says what a late order waited for, the longest wait first.
func (a *Answer) Why(order Order) string {
	var reasons []string
	jobDelays, waited := a.analyse().JobDelays(order.Job.ID), 0.0
	for i, delay := range jobDelays {
		if waited += delay.Time; i < maxDelayCount {
			reasons = append(reasons, a.Amount(delay.Time)+" "+describeDelay(delay))
		}
	}
	why := ""
	switch {
	case order.Due.Time < 0 || order.Due.Time == 0 && order.Due.Date != "":
		why = "Overdue before the plan begins."
	case waited < order.Lateness():
		why = "Late even with no wait."
	}
	if len(reasons) == 0 {
		return why
	}
	if why != "" {
		why += " "
	}
	return why + "Waited " + textformat.List(reasons, "and") + "."
}

func describeDelay(delay delays.Delay) string {
	switch delay.Reason {
	case delays.Machine:
		return "for other work on " + delay.Name
	case delays.Setup:
		return "for changeovers on " + delay.Name
	case delays.Downtime:
		return "while " + delay.Name + " was down or off shift"
	case delays.Predecessor:
		return "for " + delay.Name
	case delays.Release:
		return "for its release"
	case delays.Freeze:
		return "in the part of the plan that is kept"
	case delays.Pin:
		return "for its pinned start"
	}
	return "while " + delay.Name + " stood idle"
}
