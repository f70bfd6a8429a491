package state

import (
	"encoding/json"
	"slices"
	"testing"

	"github.com/escala-sched/escala/ui/internal/host/hosttest"
)

func TestANewcomerSeesASolvedDatedOrderBook(t *testing.T) {
	r := newVisit(&hosttest.Storage{})
	if !r.Welcomes() || !r.Document.Instance.Dated() || r.Document.Result == nil || r.Tab != AnswerTab {
		t.Fatalf("got %q on the tab %q", r.Document.Title, r.Tab)
	}
	for _, wrongBy := range []float64{0, 1} {
		built := *r.Document.Result
		built.Method, built.Objective = "built", built.Objective+wrongBy
		text, _ := json.Marshal(built)
		r.host.FirstResult = string(text)
		r.Gallery.OpenSample(r.firstSample())
		if taken := r.Document.Result.Method == "built"; taken != (wrongBy == 0) || taken == r.Solver.Unsettled() {
			t.Errorf("a built result that is wrong by %v: taken is %v", wrongBy, taken)
		}
	}
	if r.pick(pair); r.Welcomes() {
		t.Error("the welcome stands above the user's own jobs")
	}
}

func TestBackAndForwardMoveBetweenScreens(t *testing.T) {
	r := newFixture()
	r.Drawn()
	back, forward := func() { r.visit.Go(-1) }, func() { r.visit.Go(1) }
	table := func() { r.pick("id,duration,due\nA,2,3\n") }
	for i, step := range []struct {
		act  func()
		want Screen
	}{
		{func() { r.Show(GalleryScreen) }, GalleryScreen},
		{func() { r.Show(HelpScreen) }, HelpScreen},
		{back, GalleryScreen},
		{back, Workbench},
		{forward, GalleryScreen},
		{table, ImportScreen},
		{back, GalleryScreen},
		{forward, GalleryScreen}, // the import was given up
		{table, ImportScreen},
		{r.Importer.Confirm, Workbench},
		{back, GalleryScreen},
	} {
		step.act()
		if r.Drawn(); r.Screen != step.want {
			t.Fatalf("step %d led to %q, want %q", i, r.Screen, step.want)
		}
	}
	if want := []string{"workbench", "gallery", "gallery", "workbench"}; !slices.Equal(r.visit.Places, want) {
		t.Errorf("the history is %q, want %q", r.visit.Places, want)
	}
}
