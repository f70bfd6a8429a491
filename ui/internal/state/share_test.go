package state

import (
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/fragment"
	"github.com/escala-sched/escala/ui/internal/snapshot"
)

func (r *fixture) visitLink(link string) {
	r.visit.Fragment = link
	r.visit.Navigate()
	r.visit.Settle()
}

func (r *fixture) pack(content string) (link string) {
	shareLink.Encode(&r.visit, []byte(content), func(packed string, _ error) { link = packed })
	r.visit.Settle()
	return link
}

func TestEveryProblemTravelsInALinkAndPrints(t *testing.T) {
	from, to := newFixture(), newFixture()
	for _, problem := range from.Problems {
		from.Gallery.OpenSample(SampleID(problem, 0))
		from.Sharing.Share()
		from.visit.Settle()
		_, link, _ := strings.Cut(from.visit.Copied, "#")
		to.visitLink(link)
		sent, got := from.Document.Contents, to.Document.Contents
		if !snapshot.EqualInstances(sent.Instance, got.Instance) || !slices.Equal(sent.Result.Operations, got.Result.Operations) || got.Result.Objective != sent.Result.Objective {
			t.Errorf("%s changed on its way: %+v", problem.Problem, to.Notice)
		}
		if rows := strings.Count(to.visit.Sheet(), "<tr>"); rows != len(got.Result.Operations)+1 {
			t.Errorf("%s prints %d rows", problem.Problem, rows)
		}
	}
	to.wantEntries(t, 0)
}

func TestALinkIsJudgedAfresh(t *testing.T) {
	r := newFixture()
	r.visitLink(storedFixture(t, "link-v1.txt"))
	if result := r.Document.Result; r.Document.Title != "Pair" || result.Objective != 3 || result.Status == shop.Optimal {
		t.Errorf("got %+v, want 3, which is not optimal", result)
	}
	r.visitLink(r.pack(`{"objective":0,"bound":0,"instance":` + pair + `,"operations":[{"kind":"job","job":"J1","machine":"M1","start":0,"end":2}]}`))
	if len(r.Document.Violations) == 0 || r.Document.Result.Status == shop.Optimal {
		t.Errorf("got %+v, want a missing job", r.Document.Schedule)
	}
	if r.editDue(5); r.visit.Hide() || r.visit.Fragment != "" {
		t.Error("a reload would go back to the link, not to the edit")
	}
}

func TestAWorkerBoundsALinksScheduleAndLeavesItUnsaved(t *testing.T) {
	r := newFixture()
	r.visitLink(storedFixture(t, "link-v1.txt"))
	opened := r.Document.Result
	r.workers.Spawned[len(r.workers.Spawned)-1].Answer()
	if got := r.Document.Result; got.Bound != 2 || got == opened || !slices.Equal(got.Operations, opened.Operations) {
		t.Errorf("got %+v, want the link's schedule under the optimum of 2", got)
	}
	r.visit.Hide()
	r.wantEntries(t, 0)
}

func TestABadLinkLeavesWhatWasOpen(t *testing.T) {
	r := newFixture()
	open, good := r.Document.Instance, storedFixture(t, "link-v1.txt")
	for n := len("share"); n < len(good); n++ {
		r.Dismiss()
		r.visitLink(good[:n])
		r.wantNoticeOf(t, "cut short")
	}
	r.visitLink("share.3.AAAA")
	r.wantNoticeOf(t, "newer version")
	r.visitLink("share.1." + strings.Repeat("A", fragment.MaxLength))
	r.wantNoticeOf(t, "more than a link may")
	if r.Document.Instance != open {
		t.Error("the document changed")
	}
}

func TestALargeInstanceIsTooLongForALink(t *testing.T) {
	r := newFixture()
	in, err := solvers.Generate(r.Problems[0].Problem, solvers.Recipe{Jobs: 8000, Machines: 2})
	if err != nil {
		t.Fatal(err)
	}
	r.replaceInstance(in)
	r.Sharing.Share()
	r.visit.Settle()
	r.wantNoticeOf(t, "too long for a link")
}

func TestFileNamesAreSafe(t *testing.T) {
	for title, want := range map[string]string{"../a/b: c?": "a-b-c.csv", "工程 表": "工程-表.csv", "...": "schedule.csv", "com1": "com1_.csv"} {
		if got := fileName(title, ".csv"); got != want {
			t.Errorf("%q gives %q, want %q", title, got, want)
		}
	}
}
