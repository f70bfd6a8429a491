package formats_test

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/shop"
)

// A kind is one instance, and the tables that must all give it, notes aside. Options follow a table after " with ".
type kind struct {
	instance string
	tables   []string
}

func readKind(table string) (*formats.Document, error) {
	text, options, _ := strings.Cut(table, "\n with ")
	return formats.Read([]byte(text), with(options))
}

func checkKinds(t *testing.T, kinds ...kind) {
	t.Helper()
	for _, k := range kinds {
		want, err := shop.ParseInstance([]byte(k.instance), nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, table := range k.tables {
			if got, err := readKind(table); err != nil {
				t.Errorf("%q: %v", table, err)
			} else if !reflect.DeepEqual(spelledOut(withoutNotes(got.Instance)), spelledOut(want)) {
				t.Errorf("%q:\n got %s\nwant %s", table, asJSON(got.Instance), asJSON(want))
			}
		}
	}
}

const (
	threeJobs = `"jobs":[{"id":"A","duration":4,"due":6},{"id":"B","duration":3,"due":3},{"id":"C","duration":5,"due":14}]}`
	threeRows = "id,duration,due\nA,4,6\nB,3,3\nC,5,14\n"
	aLine     = "\n with problem=flow-shop due=9"
)

var shapes = []kind{{`{"problem":"earliness-tardiness",` + threeJobs, []string{
	"Job,A,B,C\nProcessing time,4,3,5\nDue date,6,3,14",
	"Exercise 2\n\nj;A;B;C;Total\np_j;4;3;5;12\nd_j;6;3;14;",
	",A,B,C\nDauer,4,3,5\nKunde,x1,y,z\nLiefertermin,6,3,14",
	"Job,Processing,Due\n,time,date\nA,4,6\nB,3,3\nC,5,14",
	"Order data,,Promise\nJob,Duration,Due\nA,4,6\nB,3,3\nC,5,14",
	"Tâche;Durée;Échéance\nA;4;6\nB;3;3\nC;5;14",
	"id,duration,due\nA,4,6\nB,3,3\n,7,\nC,5,14\n,5,\n,12,",
	"id,duration,due\nTotal week 1,7,\nA,4,6\nB,3,3\nTotal week 2,5,\nC,5,14",
	"id,duration,due\nWeek 1\nA,4,6\nB,3,3\nZwischensumme,7,9\nWeek 2,,\nC,5,14\nPrinted by the planning office",
	"Customer,id,duration,due\nRetail,A,4,6\nRetail,B,3,3\nRetail Total,,7,9\nTrade,C,5,14\nTrade Total,,5,14",
	"id,duration,due\nA,4,6\nid,duration,due\nB,3,3\nC,5,14\nAverage,4,7.7",
	"id,Sequence,duration,due,release,Colour,Qty\nA,1,4,6,0,red,9\nB,2,3,3,0,tan,9\nC,3,5,14,0,red,9",
	"id,duration,due,Date,Delivery,Size\nA,4,6,2027-01-04,Express,L\nB,3,3,2027-01-04,Post,S\nC,5,14,2027-01-05,Post,S",
	"id,pieces,time each,setup,due\nA,6,0.5,1,6\nB,3,1,,3\nC,2,2,1,14",
}}, {`{"problem":"earliness-tardiness","machines":2,` + threeJobs, []string{
	"Number of machines: 2\n" + threeRows, "No. of identical machines,2\n" + threeRows, "m = 2\n" + threeRows,
	"Jobs for 2 parallel machines\n" + threeRows, "Plant,North,Machines:,2\n" + threeRows, "Machines,2,Shift,day\n" + threeRows,
	"Número de máquinas,2\n" + threeRows, "Anzahl der Maschinen: 2\n" + threeRows, "Nombre de machines : 2\n" + threeRows,
	"Machines,Idle\n2,no\n\n" + threeRows, threeRows + "\nMachines,2", "Machines available,,2\n" + threeRows,
}}, {`{"problem":"batch","capacity":10,"machines":2,"jobs":[{"id":"A","duration":4,"size":6}]}`, []string{
	"Oven capacity (kg): 10\nOvens: 2\nid,duration,size\nA,4,6", "Capacity,10,Machines,2\nid,duration,size\nA,4,6",
}}, {`{"problem":"flow-shop","due":9,"machines":[{"id":"Cut"},{"id":"Weld"}],"jobs":[{"id":"A","duration":[3,6]},{"id":"B","duration":[5,2]}]}`, []string{
	"Job,Lot,Cut,Weld\nA,48211,3,6\nB,48218,5,2" + aLine,
	"Job,Ref,Cut,Weld,Unit price,Worth\nA,48211,3,6,12,$4\nB,90218,5,2,13,$5" + aLine,
	"Job,Processing time,\n,Cut,Weld\nA,3,6\nB,5,2" + aLine,
	",Time,Time\nJob,Cut,Weld\nA,3,6\nB,5,2" + aLine,
	"Processing times\nJob,Cut,Weld,Start\nA,3,6,08:00\nB,5,2,08:00" + aLine,
	"Job,Machines,\n,Cut,Weld\nA,3,6\nB,5,2" + aLine,
	"Machine \\ Job,A,B\nCut,3,5\nWeld,6,2\nTotal,9,7" + aLine,
	"Common due date: 9\nJob,Cut,Weld\nA,3,6\nB,5,2",
}}, {`{"problem":"flow-shop","due":9,"machines":2,"jobs":[{"id":"1","duration":[3,6]},{"id":"2","duration":[5,2]}]}`, []string{
	"Job,1,2\nM1,3,5\nM2,6,2" + aLine, ",1,2\nM1,3,5\nM2,6,2" + aLine, "Machine,1,2\n1,3,5\n2,6,2" + aLine, "Job,Machine,\n,1,2\n1,3,6\n2,5,2" + aLine,
}}, {`{"problem":"flow-shop","due":9,"machines":[{"id":"Cut"},{"id":"Weld"}],"jobs":[{"id":"P1","duration":[3,6]},{"id":"Total station","duration":[5,2]}]}`, []string{
	"Job,Cut,Weld\nP1,3,6\nTotal station,5,2" + aLine,
}}, {`{"problem":"flow-shop","due":9,"machines":[{"id":"Cut"},{"id":"Colour"},{"id":"Pin"}],"jobs":[{"id":"M1","duration":[3,6,1]}]}`, []string{
	"Job,Cut,Colour,Pin,\nM1,3,6,1,rush" + aLine,
}}, {`{"problem":"parallel","machines":2,"jobs":[{"id":"M","duration":3},{"id":"Maintenance","duration":4}]}`, []string{
	"id,duration\n\nM,3\n\nMaintenance,4\n\nMachines,2",
}}, {wornJobs, []string{
	"Processing times\np1,p2,wear M1,wear M2\n3,4,0.05,0.07",
	",Duration,,Wear,\nJob,M1,M2,M1,M2\nJ1,3,4,5%,7%",
}}, {plantJobs, []string{
	"Job,F1,,F2\n,M1,M2,M1\nJ1,5,5,7\nJ2,,,6",
}}}

func TestEveryShapeIsRead(t *testing.T) { checkKinds(t, shapes...) }

const (
	aWeek     = "\n with begin=2027-01-11 week=Mon-Fri~08:00-16:00"
	twoOrders = `{"problem":"parallel","calendar":{"begin":"2027-01-11","unit":"hour","week":"Mon-Fri 08:00-16:00"},"jobs":`
)

func dueOn(a, b string) string { return "id;duration;due\nA;10;" + a + "\nB;6;" + b + aWeek }

var values = []kind{{twoOrders + `[{"id":"A","duration":10,"due":"2027-02-03"},{"id":"B","duration":6,"due":"2027-01-13"}]}`, []string{
	dueOn("2027-02-03", "2027/1/13"), dueOn("03/02/2027", "13/01/2027"), dueOn("2/3/27", "1/13/27"), dueOn("3.2.2027", "13.1."),
	dueOn("3 Feb 2027", "January 13th, 2027"), dueOn("3-fev-27", "13 de enero de 2027"), dueOn("Mi., 3. Februar 2027", "mer. 13 janv. 2027"),
	dueOn("20270203", "20270113"), dueOn("03022027", "13012027"), dueOn("46421", "46400"), dueOn("2027-02-03", "46400"),
	dueOn("2027-02-03 00:00:00", "2027-01-13 00:00:00"), dueOn("Feb 3", "13-Jan"), dueOn("03/02/2027", "2027-01-13") + " dates=dmy",
	"Start date: 11 Jan 2027\nShifts: Mon-Fri 08:00-16:00\nid,duration,due\nA,10,2027-02-03\nB,6,2027-01-13",
}}, {twoOrders + `[{"id":"A","duration":10,"due":"2027-01-11T14:30"},{"id":"B","duration":6,"due":"2027-01-13T12:00"}]}`, []string{
	dueOn("2027-01-11 14:30:00", "2027-01-13T12:00"), dueOn("1/11/2027 2:30 PM", "Jan 13, 2027 12 pm") + " dates=mdy", dueOn("11/01/2027 14h30", "13.01.2027 12:00 Uhr"),
	dueOn("14:30", "2027-01-13 12:00"), dueOn("202701111430", "20270113120000"), dueOn("46398,6041667", "46400,5"),
	"id,duration,Due date,Due time\nA,10,2027-01-11,14:30\nB,6,2027-01-13,12:00" + aWeek,
}}, {`{"problem":"parallel","calendar":{"unit":"hour"},"jobs":[{"id":"A","duration":2.5,"release":0.5},{"id":"B","duration":26}]}`, []string{
	"id,duration,release\nA,2:30,0:30\nB,26:00:00,0:00", "id,duration,release\nA,2h30,30 min\nB,1560 min,0 min",
	"id,duration,release\nA,2 h 30 min,1800 s\nB,26 hrs,", "id;Dauer (Std.);Freigabe [Min]\nA;2,5;30\nB;26;0",
	"id,duration (hh:mm),release_minutes\nA,02:30,30\nB,26:00,0", "id,duration (min),release\nA,150,0.5\nB,1560,0\n with unit=hour",
	"Unit: hours\nid,Qty,Time (min/pc),Setup (h),release\nA,60,2,0.5,0.5\nB,780,2,,0",
}}, {`{"problem":"parallel","jobs":[{"id":"A","duration":4,"due":6,"weight":2},{"id":"B","duration":3}]}`, []string{
	"id,duration,due,priority\nA,4,6,High\nB,3,,normal", "id,duration,due,Prioridade\nA,4,6,alta\nB,3,-,média",
	"id,duration,due,priority\nA,4,6,1\nB,3,,2\n with @priority=rank", "id,duration,due,priority\nA,4,6,2\nB,3,,1\n with @priority=weight",
	"id,duration,due,late_weight\nA,4,6,2\nB,3,,1\n with problem=parallel", "id,duration,due,w,Weight (kg)\nA,4,6,2,80\nB,3,,,75",
}}, {`{"problem":"parallel","setups":[{"time":2}],"jobs":[{"id":"A","duration":4,"family":"red"},{"id":"B","duration":3}]}`, []string{
	"id,duration,colour\nA,4,red\nB,3,\n with setup-time=2", "Changeover time: 2\nid,duration,Farbe\nA,4,red\nB,3,",
}}, {`{"problem":"parallel","machines":[{"id":"Press 1"},{"id":"Press 2"}],"jobs":[{"id":"A","duration":[null,4],"release":1,"pin":{"machine":"Press 2","start":3}},{"id":"B","duration":3}]}`, []string{
	"id,duration,machine,release,pin\nA,4,Press 2,1,Press 2 @ 3\nB,3,\"press 2, Press 1\",,", "id,Press 1,Press 2,release,pin\nA,-,4,1,Press 2 @ 3\nB,3,3,0,",
	"machines,Press 1,Press 2\nid,duration,machine,release,pin\nA,4,Press 2,1,Press 2@3\nB,3,any,,",
}}}

func TestEverySpellingIsRead(t *testing.T) { checkKinds(t, values...) }

var routings = []kind{{`{"problem":"job-shop","machines":[{"id":"Saw"},{"id":"Mill"}],"jobs":[
	{"id":"A","due":9,"steps":[{"duration":{"Saw":3}},{"duration":{"Mill":2}}]},{"id":"B","steps":[{"duration":{"Mill":4}}]}]}`, []string{
	"Order,Operation,Work centre,Duration,Due\nA,10,Saw,3,9\n,20,Mill,2,\nB,10,Mill,4,",
	"job,step,machine,duration,due\nA,Op 1,Saw,3,9\nB,Op 1,Mill,4,\nA,Op 2,Mill,2,9",
	"machines,Saw,Mill\njob,step,machine,duration,due\nA,10,Mill,2,\nB,1,Mill,4,\nA,9,Saw,3,9",
	"job,machine,duration,due\nA,,,9\n,Saw,3,\n,Mill,2,\n,,5,\nB,,,\n,Mill,4,\nTotal B,,4,",
	"job,machine,duration,due\nA,Saw,3,9\nA,Mill,2,9\nB,Ｍｉｌｌ.,4,",
	"Order,Operation,Time,Due\nA,Saw,3,9\nA,Mill,2,9\nB,Mill,4,",
	"Auftrag;Vorgang;Arbeitsplatz;Menge;Stückzeit;Termin\nA;10;Saw;2;1,5;9\nA;20;Mill;2;1;9\nB;10;Mill;8;0,5;",
	"Job,Saw,Mill,Due\nA,3,2,9\nB,,4,\n with problem=job-shop",
	"Job,Step,Saw,Mill,Due\nA,1,3,,9\nA,2,,2,9\nB,1,,4,",
	"Job,Machine,Time,Machine,Time,Due\nA,Saw,3,Mill,2,9\nB,Mill,4,,,",
	"Job,Machine 1,Time 1,Machine 2,Time 2,Due\nA,Saw,3,Mill,2,9\nB,Mill,4,,,",
}}, {`{"problem":"job-shop","machines":2,"jobs":[
	{"id":"A","steps":[{"id":"Cut","duration":[3,4]},{"id":"Sand","duration":2}]},{"id":"B, C","after":["A"],"steps":[{"id":"Cut","duration":[null,1]}]}]}`, []string{
	"job;operation;machine;duration;predecessor\nA;Cut;2;4;\nA;Cut;1;3;\nA;Sand;1|2;2;-\nB, C;Cut;2;1;A",
	"job;step;operation;machine;duration;after\nA;1;Cut;M1;3;\nA;1;Cut;M2;4;\nA;2;Sand;;2;\nB, C;1;Cut;M2;1;A",
}}}

func TestEveryRoutingIsRead(t *testing.T) { checkKinds(t, routings...) }

// questions holds tables that must not be read, and the option or field that each error names.
var questions = map[string]string{
	dueOn("02/03/2027", "04/03/2027"):                                "dates",
	dueOn("13/01/2027", "01/14/2027"):                                "due",
	dueOn("30/02/2027", "13/01/2027"):                                "due",
	dueOn("2027-01-11T08:00Z", "2027-01-11"):                         "due",
	"id,duration,due\nA,10,20270111":                                 "begin",
	"id,duration,due\nA,10,46398":                                    "begin",
	"id,duration (h),due (days)\nA,10,2\n with begin=2027-01-11":     "week",
	"id,duration,Date\nA,10,2027-01-11":                              "columns",
	"id,duration,due,priority\nA,4,6,1\nB,3,3,3":                     "columns",
	"id,duration,priority\nA,4,high\nB,3,soon":                       "weight",
	"id,duration,due\nA,4,6\nB,,\nC,5,14":                            "duration",
	"id,machine,duration,due\nA,Saw,3,9\nA,Mill,2,8":                 "due",
	"id,step,machine,duration\nA,1,Saw,3\nA,,Mill,2":                 "step",
	"id,step,machine,duration\nA,1,Saw,3\nA,2,Mill,2\nA,#REF!,Saw,1": "step",
	"id,step,machine,duration\nA,1,Saw,3\nA,1,Saw,2":                 "ties",
	"machines,Saw,Mill\nid,machine,duration\nA,Swa,3":                "machine",
	"id,machine,duration\nA,Saw|Mill,3\n with machines=1":            "machines",
	"id,machine,duration,size\nA,Saw,3,1\nA,Mill,2,1":                "problem",
	"id,duration,colour,material\nA,4,red,oak\n with setup-time=1":   "columns",
	"3 2\n0 3 1 2\n1 4 0 1\n0 2 1 3":                                 "from",
}

func TestWhatIsInDoubtIsAsked(t *testing.T) {
	for table, field := range questions {
		got, err := readKind(table)
		if fault, ok := errors.AsType[*shop.Error](err); !ok {
			t.Errorf("%q: got %s", table, asJSON(got.Instance))
		} else if fault.Field != field {
			t.Errorf("%q: got %v, want a question about %q", table, err, field)
		}
	}
}

func TestJobShopTextsAreRead(t *testing.T) {
	checkKinds(t, kind{`{"problem":"job-shop","machines":3,"jobs":[
		{"steps":[{"duration":{"M1":3}},{"duration":{"M3":2}},{"duration":{"M2":9}}]},{"steps":[{"duration":{"M2":4}},{"duration":{"M1":1}},{"duration":{"M3":7}}]}]}`, []string{
		"2 3\n0 3 2 2 1 9\n1 4 0 1 2 7\n", "#+++++\n# instance 2x3, by hand\n2\t3\n0\t3\t2\t2\t1\t9\n1\t4\t0\t1\t2\t7\n",
		"2 3\n1 3 3 2 2 9\n2 4 1 1 3 7\n with from=jsplib", "2 3\n3 2 9\n4 1 7\n1 3 2\n2 1 3\n",
		"Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound\n2 3 840612802 398197754 14 14\nTimes\n3 2 9\n4 1 7\nMachines\n1 3 2\n2 1 3\n",
		"2 3 1.0\n3 1 1 3 1 3 2 1 2 9\n3 1 2 4 1 1 1 1 3 7\n", "2 3\n3 1 0 3 1 2 2 1 1 9\n3 1 1 4 1 0 1 1 2 7\n",
	}}, kind{`{"problem":"job-shop","machines":2,"jobs":[{"steps":[{"duration":[5,4]},{"duration":[null,1]}]}]}`, []string{"1 2 1.5\n2 2 1 5 2 4 1 2 1\n"}})
}
