package formats_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/shop"
)

func TestChangeoversAreRead(t *testing.T) {
	const square = `[{"families":["A","B"],"times":[[0,1.5],[4,0]]}]`
	for text, want := range map[string]string{
		"from \\ to,A,B\nA,0,1.5\nB,4,0\n":          square,
		"from,A,B\nA,0,1.5\nB,4,0\n":                square,
		"Changeovers\n\n;A;B\nA;-;1,5\nB;4;\n":      square,
		"\tA\tB\nA\t\t1,5\nB\t4\t\n":                square,
		"to \\ from,A,B\nA,0,4\nB,1.5,0\n":          square,
		"From,To,Minutes\nA,B,1.5\nB,A,4\n":         square,
		square:                                      square,
		"machine,from,A,B\nSaw,A,0,1.5\n,B,4,0\n":   `[{"machines":["Saw"],` + square[2:],
		"from,to,time,machine\nA,A,1,\nA,A,2,Saw\n": `[{"machines":["Saw"],"families":["A"],"times":[[2]]},{"families":["A"],"times":[[1]]}]`,
		",A,B\nA,0,1\n":                             `no time is given for a change from "B" to "A"`,
		",A,B\nA,0,soon\nB,1,0\n":                   `line 2: the time from "A" to "B" is "soon"`,
		"from,to,time\nA,B,1\nA,B,2\n":              "given twice",
		"white\n":                                   "no row reads as a header",
	} {
		tables, err := formats.ReadSetups([]byte(text), "minute")
		got, _ := json.Marshal(tables)
		if err != nil {
			got = []byte(err.Error())
		}
		if !strings.Contains(string(got), want) {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func FuzzReadSetups(f *testing.F) {
	f.Add([]byte("machine,to \\ from,A,B\nSaw,A,0,1.5\n,B,4,-\n"))
	f.Add([]byte("from;to;time\nA;B;1,5\nB;A;2\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		tables, err := formats.ReadSetups(data, "hour", "C")
		if _, ok := errors.AsType[*shop.Error](err); err != nil && !ok {
			t.Fatal(tables, err)
		}
	})
}

// describeSetups lists the time of each change between the jobs of an instance, on its last machine.
func describeSetups(in *shop.Instance) string {
	var changes []string
	setupTime := in.SetupTimes()
	for a := range in.Jobs {
		for b := range in.Jobs {
			if a != b {
				time := setupTime(len(in.Machines)-1, shop.StepRef{Job: &in.Jobs[a]}, shop.StepRef{Job: &in.Jobs[b]})
				changes = append(changes, fmt.Sprintf("%s%s=%v", in.Jobs[a].ID, in.Jobs[b].ID, time))
			}
		}
	}
	return strings.Join(changes, " ")
}

func TestChangeoversAreResolvedAgainstTheJobs(t *testing.T) {
	const (
		colours = "id,family,duration\nW,white,3\nR,red,4\nB,blue,2\n"
		minutes = "id,family,duration (min)\nW,white,30\nR,red,40\n"
		lines   = "id,family,machine,duration\nW,white,L1|L2,3\nR,red,L1|L2,4\n"
		bare    = "id,duration\n1,3\n2,4\n"
	)
	for _, test := range []struct{ name, jobs, setups, setupTime, want string }{
		{"the to side first", colours, "from,to,time\n*,white,5\nred,*,1\n*,*,2\n", "", "WR=2 WB=2 RW=5 RB=1 BW=5 BR=2"},
		{"a default", colours, "from,to,time\nwhite,red,1\n", "5", "WR=1 WB=5 RW=5 RB=5 BW=5 BR=5"},
		{"no default", colours, "from,to,time\nwhite,red,1\n", "", `no time is given for a change from "white" to "blue"`},
		{"gaps that no job needs", minutes, "from,to,time\nwhite,red,1\nred,white,2\nred,pink,3\n", "", "WR=1 RW=2"},
		{"own headers", minutes, "scrap_kg,next colour,prev colour,clean time\n70,RED,white,1\n90,white,red,2\n", "", "WR=1 RW=2"},
		{"unknown headers", minutes, "z,na,czas\nwhite,red,1\nred,white,2\n", "", "WR=1 RW=2"},
		{"two columns of times", minutes, "from,to,wash,dry\nwhite,red,1,2\n", "", `holds the changeover time`},
		{"a unit in the header", minutes, "from,to,time (h)\nwhite,red,2\nred,white,0:20\n", "", "WR=120 RW=20"},
		{"a unit in the corner", minutes, "hours,white,red\nwhite,x,1\nred,1.5,x\n", "", "WR=60 RW=90"},
		{"a unit in the title", minutes, "Changeovers in hours\n,white,red\nwhite,0,1\nred,2,0\n", "", "WR=60 RW=120"},
		{"a unit in each row", minutes, "from,to,time,unit\nwhite,red,2,h\nred,white,90,sec\n", "", "WR=120 RW=1.5"},
		{"a unit for one side only", colours, "from,to,minutes\n*,*,30\n", "", "What do the durations count?"},
		{"a machine inherits", lines, "line,from,to,time\n,*,*,2\nL2,red,white,9\nL1,*,*,7\n", "", "WR=2 RW=9"},
		{"jobs", bare, ",1,2\n1,0,6\n2,3,0\n", "", "12=6 21=3"},
		{"a job beside families", colours + "V,white,1\n", "from,to,time\n*,*,2\nred,white,4\n*,V,9\n", "", "WV=9 RW=4 RB=2 RV=9 BW=2 BR=2 BV=9 VW=0"},
		{"a note", "id,duration,Customer\nA,1,x1\nB,1,y1\n", "from,to,time\nx1,y1,3\ny1,x1,4\n", "", "AB=3 BA=4"},
		{"nothing matches", bare, "from,to,time\nx1,y1,3\n", "1", "the jobs have no family"},
		{"a forbidden transition", minutes, ",white,red\nwhite,0,1\nred,X,0\n", "5", "forbidden transitions are not supported"},
	} {
		overrides := shop.Overrides{"setup-time": test.setupTime}
		document, err := formats.Read([]byte(test.jobs), formats.Options{Setups: []byte(test.setups), Overrides: overrides})
		got := fmt.Sprint(err)
		if err == nil {
			got = describeSetups(document.Instance)
		}
		if !strings.Contains(got, test.want) {
			t.Errorf("%s: got %s, want %s", test.name, got, test.want)
		}
	}
}
