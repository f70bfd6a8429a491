package state

import (
	"fmt"
	"maps"
	"testing"
)

func TestTheQuestionsLeadToEveryProblem(t *testing.T) {
	r, got := newFixture(), map[string]string{}
	var follow func(depth int)
	follow = func(depth int) {
		asked, problems := r.Gallery.Questions()
		if len(asked) == depth {
			for _, problem := range problems {
				got[fmt.Sprint(r.Gallery.Replies)] += problem.Problem
			}
			return
		}
		for k := range asked[depth].Replies {
			r.Gallery.Reply(depth, k)
			follow(depth + 1)
		}
	}
	follow(0)
	want := map[string]string{
		"[0 0]": "parallel", "[0 1]": "batch", "[0 2]": "earliness-tardiness", "[0 3]": "deterioration", "[0 4]": "factories",
		"[1]": "job-shop", "[2 0]": "job-shop", "[2 1]": "flow-shop",
	}
	if !maps.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
