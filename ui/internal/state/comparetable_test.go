package state

import (
	"strings"
	"testing"
)

func TestAComparisonGivesTheTextbooksTableForSeveralSeeds(t *testing.T) {
	r := newFixture()
	r.Solver.Settings.Work = "1000"
	r.pick(`{"problem": "parallel", "machines": 1, "objective": {"tardiness": 1}, "jobs": [{"duration": 4, "due": 4}, {"duration": 1, "due": 9}, {"duration": 3, "due": 5}]}`)
	r.workers.Spawned[0].Answer()
	for _, method := range r.Document.Problem.Methods {
		if r.Comparison.Compared(method.Name) != (method.Name == "auto" || method.Name == "spt" || method.Name == "edd") {
			r.Comparison.ToggleCompared(method.Name)
		}
	}
	r.Comparison.Seeds = "31"
	if r.Comparison.Compare(); !strings.Contains(r.Notice.Detail, "seeds: must be") {
		t.Errorf("got %+v", r.Notice)
	}
	r.Comparison.Seeds = "3"
	for r.Comparison.Compare(); r.Solver.Busy(); {
		r.searcher().Answer()
	}
	if standings := r.Comparison.Standings(); len(standings) != 3 || standings[0].Solved != 3 || standings[0].Mean != 2 || standings[1].Solved != 1 {
		t.Errorf("got %+v", standings)
	}
	r.Comparison.SaveTable()
	table := string(r.files.Saved["jobs.comparison.csv"])
	// SPT ends its jobs at 1, 4 and 8, and EDD at 4, 7 and 8.
	for _, want := range []string{"\nauto,3,2,", ",8,4.333333333333333,4,1,1,", ",8,6.333333333333333,2,1,1,"} {
		if !strings.Contains(table, want) {
			t.Errorf("no %q in %s", want, table)
		}
	}
}

func TestAnOvenIsBusyOnceForItsWholeBatch(t *testing.T) {
	r := newFixture()
	r.Solver.Settings.Work = "1000"
	r.pick(`{"problem": "batch", "machines": 1, "capacity": 2, "jobs": [{"duration": 4, "size": 1, "release": 1}, {"duration": 3, "size": 1}]}`)
	r.workers.Spawned[0].Answer()
	if got, want := *measuresOf(r.Document.Schedule), (Measures{Makespan: 5, MeanFlow: 4.5, Utilisation: 0.8}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
