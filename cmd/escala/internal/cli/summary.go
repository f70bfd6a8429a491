package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// summary says how good a result is, and how to find it again.
func summary(name string, about shop.Problem, in *shop.Instance, start []shop.Operation, result *shop.Result, replay string) string {
	title := fmt.Sprintf("%s: %s on %s (%s)", name, textformat.Count(len(in.Jobs), "job"), textformat.Count(len(in.Machines), "machine"), about.Title)
	shown := textformat.Compare(result.Objective, result.Bound, result.Status == shop.Optimal)
	objective := about.ObjectiveOf(in)
	rows := append(planRows(in, result.Operations), []string{"Objective", number(shown.Objective) + " (" + strings.ToLower(objective) + ")"})
	switch {
	case shown.Optimal:
		rows = append(rows, []string{"Status", "optimal: no schedule is better"})
	case result.Bound > 0:
		rows = append(rows,
			[]string{"Status", textformat.Gap(result.Objective, result.Bound)},
			[]string{"Bound", number(shown.Bound) + "; the gap is (objective - bound) / objective"})
	default:
		rows = append(rows, []string{"Status", "valid, but no bound above 0 says how near the best it is"})
	}
	rows = slices.Concat(rows, replanningRows(in, start, result), measureRows(about.Schema, in, result.Measures, objective), lateRows(about.Schema, in, result.Operations))
	if slices.ContainsFunc(in.Machines, func(machine shop.Machine) bool { return machine.Maintenance != nil }) {
		rows = append(rows, []string{"Maintenance", maintenance(result.Operations)})
	}
	rows = append(rows, []string{"Search", result.Method + ", " + seconds(result.Seconds)})
	if result.Engine != nil {
		rows = append(rows, engineRows(result.Engine)...)
	} else if replay != "" {
		rows = append(rows, []string{"Replay", replay})
	}
	return printable(title) + "\n\n" + aligned(rows)
}

// engineRows say what a MILP engine was given, and what it made of it.
func engineRows(engine *shop.EngineReport) [][]string {
	if engine.Variables == 0 {
		return [][]string{{"Model", "not built before the solve stopped, so this is the start"}}
	}
	rows := [][]string{{"Model", textformat.Count(engine.Variables, "variable") + ", " + textformat.Count(engine.Rows, "row")}}
	if engine.Restricted {
		rows = append(rows, []string{"", "restricted: it can miss the best schedule, so solving it proves nothing"})
	}
	verdict := "had no start"
	switch {
	case engine.Improved:
		verdict = "improved on the start of " + rounded(*engine.Start)
	case engine.Start != nil:
		verdict = "did not improve on the start"
	}
	return append(rows, []string{"Engine", engine.Name + ", " + textformat.Count(int(engine.Nodes), "node") + "; " + verdict})
}

// maintenance counts the stops of a schedule, which a list that is cut short may hide.
func maintenance(operations []shop.Operation) string {
	stops, time := 0, 0.0
	for _, op := range operations {
		if op.Kind == shop.KindMaintenance {
			stops, time = stops+1, time+op.End-op.Start
		}
	}
	if stops == 0 {
		return "none"
	}
	return textformat.Count(stops, "stop") + ", taking " + rounded(time)
}
