package formats_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/shop"
)

// describeRoutes writes each job as "A: Saw 4 > Mill 3|Lathe 5", or returns the error's text.
func describeRoutes(document *formats.Document, err error) string {
	if err != nil {
		return err.Error()
	}
	in := document.Instance
	var jobs []string
	for _, job := range in.Jobs {
		var steps []string
		for i := range job.StepCount() {
			var modes []string
			for k, duration := range job.Step(i).EligibleMachines(len(in.Machines)) {
				modes = append(modes, fmt.Sprint(in.Machines[k].ID, " ", duration))
			}
			steps = append(steps, strings.Join(modes, "|"))
		}
		jobs = append(jobs, job.ID+": "+strings.Join(steps, " > "))
	}
	return strings.Join(jobs, "; ")
}

const (
	namedRoutes    = "A: Saw 4 > Mill 3; B: Mill 2 > Saw 6"
	numberedRoutes = "A: M1 4 > M2 3; B: M2 2 > M1 6"
)

var layoutCases = []struct{ text, want string }{
	{"Job,Route\nA,Saw[4] -> Mill[3]\nB,Mill[2] → Saw[6]\n", namedRoutes},
	{"Job;Operations\nA;Saw(4), Mill(3)\nB;Mill (2), Saw (6)\n", namedRoutes},
	{"Job,Routing\nA,Saw: 4; Mill: 3\nB,Mill=2; Saw=6\n", namedRoutes},
	{"Job,Way\nA,Saw 4h > Mill 3 h\nB,Mill 2h > Saw 6h\n", namedRoutes},
	{"Job\tSequence\nA\t(1,4) (2,3)\nB\t[(2, 2), (1, 6)]\n", numberedRoutes},
	{"Job,Route,Times\nA,Saw-Mill,4-3\nB,Mill-Saw,2-6\n", namedRoutes},
	{"Job,Machine sequence,Processing times\nA,\"1,2\",\"4,3\"\nB,\"2,1\",\"2,6\"\nC,\"1,2,3\",\"1,1,1\"\n", numberedRoutes},
	{"Job,Machine sequence,Processing times\nA,\"1,2\",\"4,3\"\nB,\"2,1\",\"2,6\"\n", numberedRoutes},
	{"Job,Route,Saw,Mill\nA,Saw > Mill,4,3\nB,Mill > Saw,6,2\n", namedRoutes},
	{"Job,Route\nA,Saw[4] -> Mill[3] | Lathe[5]\nB,Saw[1]\n", "A: Saw 4 > Mill 3|Lathe 5; B: Saw 1"},
	{"Job,Route\nA,Saw[4] -> Mill[3]\nB,Mill[2] -> Saw\n", `line 3: the route "Mill[2] -> Saw" does not have one time`},
	{"Job,Route\nA,Saw[4] -> Mill[3]\nA,Mill[2] -> Saw[6]\n", `the job "A" is listed twice`},
	{"Job,Machine,Time,Route\nA,Saw,4,Saw[4] -> Mill[3]\nA,Mill,3,Saw[4] -> Mill[3]\n", "A: Saw 4 > Mill 3"},
	{"Job,Qty,Route\nA,5,Saw[4] -> Mill[3]\n", "the time for one piece, or for the whole"},

	{"A,,B,\nMachine,Time,Machine,Time\nSaw,4,Mill,2\nMill,3,Saw,6\n", namedRoutes},
	{"Job 1,,Job 2,,\nMachine,Time,Machine,Time,Remarks\n1,4,2,2,ok\n2,3,1,6,ok\n", "their headers differ"},
	{"Shop\n,A,A,B,B\nStep,Machine,Time,Machine,Time\n2,2,3,1,6\n1,1,4,2,2\n", numberedRoutes},
	{"A,,B,\nMachine,Time,Machine,Time\nSaw,4,Mill,2\nMill,3,-,-\n", "A: Saw 4 > Mill 3; B: Mill 2"},

	{"Machines\nJob,Op 1,Op 2\nA,1,2\nB,2,1\n\nTimes\nJob,Op 1,Op 2\nA,4,3\nB,2,6\n", numberedRoutes},
	{"Job,Saw,Mill\nA,4,3\nB,6,2\n\nJob,First,Second\nA,Saw,Mill\nB,Mill,Saw\n", namedRoutes},
	{"Job,M1,M2\nA,1,2\nB,2,1\n\nJob,M1,M2\nA,4,3\nB,2,6\n", "may stand for machines or for steps"},

	{"job  step  machine  time\n---  ----  -------  ----\nA  1  Saw  4\nA  2  Mill  3\nB  1  Mill  2\nB  2  Saw  6\n", namedRoutes},
	{"Week plan\njob machine time\nA Saw 4\nA Mill 3\nB Mill 2\nB Saw 6\n", namedRoutes},
	{"job   work centre   time\nA     Saw           4\n      Mill          3\nB     Mill          2\n      Saw           6\n", namedRoutes},
	{"job  machine  time\nA    Saw      4,5\nA    Mill     3\n", "A: Saw 4.5 > Mill 3"},
	{"Processing time\n3 h\n4 h\n", "J1: M1 3; J2: M1 4"},
}

func TestLayoutsAreConverted(t *testing.T) {
	for _, test := range layoutCases {
		if got := describeRoutes(formats.Read([]byte(test.text), formats.Options{})); !strings.Contains(got, test.want) {
			t.Errorf("%q:\n got %s\nwant %s", test.text, got, test.want)
		}
	}
}

func TestAFlowShopInPairsNeedsOneRoute(t *testing.T) {
	options := formats.Options{Overrides: shop.Overrides{"problem": "flow-shop", "objective": "makespan"}}
	for text, want := range map[string]string{
		"Line\n2 3\n0 6 1 1 2 4\n0 1 1 6 2 5\n": "J1: M1 6|M2 1|M3 4; J2: M1 1|M2 6|M3 5",
		"Line\n2 3\n2 6 0 1 1 4\n2 1 0 6 1 5\n": "J1: M3 6|M1 1|M2 4",
		"Line\n2 3\n0 6 1 1 2 4\n1 1 0 6 2 5\n": "the routes of jobs 1 and 2 differ",
	} {
		if got := describeRoutes(formats.Read([]byte(text), options)); !strings.Contains(got, want) {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
	}
}

func FuzzLayouts(f *testing.F) {
	for _, test := range layoutCases {
		f.Add([]byte(test.text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		_, err := formats.Read(data, formats.Options{})
		if _, ok := errors.AsType[*shop.Error](err); err != nil && !ok {
			t.Fatal(err)
		}
	})
}
