package roles

import (
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/report"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// assignRoles returns the problem and then each column's field, with ? for a column in question.
func assignRoles(t *testing.T, text string, method Method) string {
	t.Helper()
	f, err := frame.New(frame.FromText([]byte(text)), reading.Corrections{}, &report.Report{})
	if err != nil {
		t.Fatal(err)
	}
	assignment, err := Assign(f, Options{Overrides: shop.Overrides{}, Method: method})
	if err != nil {
		t.Fatal(err)
	}
	words := []string{assignment.Schema.Problem}
	for _, c := range f.Columns {
		words = append(words, c.Field)
	}
	for _, question := range f.Report.Questions() {
		words[question.Column] = "?"
	}
	return strings.Join(words, " ")
}

func TestAssignInfersKeysAndFailsClosed(t *testing.T) {
	for text, want := range map[string]string{
		"Vrelk,Zumpa,Machine,Hours\nA,1,Saw,4\nA,2,Mill,3\nB,1,Mill,2\nB,2,Saw,6":   "job-shop id step machine duration",
		"ID,Order,Op,Machine,Hours\nc1,A,10,Saw,4\nc2,A,20,Mill,3\nc3,B,10,Mill,2":  "job-shop note id step machine duration",
		"Order,Op,Seq,Machine,Hours\nA,10,2,Saw,4\nA,20,1,Mill,3":                   "job-shop id step ? machine duration",
		"Order,Hours,Customer,Unit price,Drawing\nA,4,Acme,12,D-1\nB,3,Acme,15,D-2": "parallel id duration note note note",
		"Order,Hours,Vrelk\nA,4,2027-01-12\nB,3,2027-01-13":                         "parallel id duration ?",
		"Order,Hours,Machine,Mould\nA,4,P1,T7\nB,3,P2,T7":                           "parallel id duration machine ?",
		"Order,Qty,Run time,Total\nA,10,3,30\nB,4,2,8":                              "parallel id quantity unit_time note",
		"Order,Op,Hours\nA,10,4\nA,20,3":                                            "job-shop ? step duration",
		"Job,Hours,Due,Finish,Tardiness\nA,6,7,6,0\nB,4,8,10,2":                     "earliness-tardiness id duration due note note",
		"Job,Machine,Hours\nA,M1,4\nA,M2,3\nB,M1,2\nB,M2,6":                         "? id  ",
		"Order,Machine,Hours,Deadline,Due date\nA,Saw,4,9,7\nB,Mill,3,8,6":          "parallel id machine duration ? due",
		"Order,Item,Op,Machine,Hours\nA,x,1,S,4\nA,x,2,M,3\nA,y,1,M,2\nA,y,2,S,1\n": "job-shop id id_suffix step machine duration",
	} {
		if got := assignRoles(t, text, Method{}); got != want {
			t.Errorf("%q:\n got %q\nwant %q", text, got, want)
		}
	}
}

func TestAMethodChoosesItsProblemButNeverOverridesARouting(t *testing.T) {
	method := Method{Name: "moore", Problems: []string{parallel}}
	for text, want := range map[string]string{
		"Job,Duration,Due\nA,4,6":                            parallel,
		"Job,Step,Machine,Duration\nA,1,Saw,4\nA,2,Mill,3\n": jobShop,
	} {
		if got := assignRoles(t, text, method); !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %q, want %s", text, got, want)
		}
	}
}
