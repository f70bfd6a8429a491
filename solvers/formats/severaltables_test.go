package formats_test

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/formats/workbook"
	"github.com/escala-sched/escala/solvers/formats/xlsx"
	"github.com/escala-sched/escala/solvers/shop"
)

const (
	orderTable   = "Order,Item,Qty\nW1,Shaft,10\nW2,Plate,20\n"
	routingTable = "Item,Op,Work centre,Time each\nShaft,10,Lathe,6\n,20,Mill,2\nPlate,10,Mill,4\n"
	joinedRoutes = "W1: Lathe 60 > Mill 20; W2: Mill 80"
)

// withFiles returns the first table, and options with the others. The tables are named a, b, c and so on.
func withFiles(tables ...string) ([]byte, formats.Options) {
	options := formats.Options{Name: "a"}
	for index, table := range tables[1:] {
		options.Files = append(options.Files, formats.File{Name: string(rune('b' + index)), Data: []byte(table)})
	}
	return []byte(tables[0]), options
}

var severalTableCases = []struct {
	name   string
	tables []string
	want   string
}{
	{"orders and routings", []string{orderTable, routingTable}, joinedRoutes},
	{"in the other order", []string{routingTable, orderTable}, joinedRoutes},
	{"other headers and letter case", []string{"Order;Article;Qty\nW1;SHAFT;10\nW2;plate;20\nTotal;;30\n", routingTable}, joinedRoutes},
	{"an item in two spellings", []string{orderTable, strings.Replace(routingTable, "\n,20", "\nSHAFT,20", 1)}, joinedRoutes},
	{"a row of units", []string{"Order,Item,Qty\nW1,Pin,2\n", "Item,Time each,Setup time\n,min,h\nPin,3,1\n"}, "W1: M1 66"},
	{"a total of machines", []string{"Job,Duration\nA,4\n", "Count,Machine\n1,Saw\n1,Total\n"}, "A: Saw 4"},
	{"an item twice", []string{"Item,Qty\nPlate,1\nPlate,2\n", routingTable}, "Plate #1: Mill 4; Plate #2: Mill 8"},
	{"order lines", []string{"Order,Item,Qty\nW1,Shaft,1\nW1,Plate,2\n", routingTable}, "W1/Shaft: Lathe 6 > Mill 2; W1/Plate: Mill 8"},
	{"a revision", []string{"Order,Item,Rev,Qty\nW1,Pin,B,2\n", "Item,Rev,Machine,Time each\nPin,A,Saw,1\nPin,B,Mill,5\n"}, "W1: Mill 10"},
	{"times by item", []string{orderTable, "Item,Cycle time,Setup time\nShaft,2,15\nPlate,4,20\n"}, "W1: M1 35; W2: M1 100"},
	{"operations by order", []string{"Order,Due,Qty\n7,9,5\n", "Order,Op,Machine,Duration\n7,1,Saw,2\n7,2,Mill,3\n"}, "7: Saw 2 > Mill 3"},
	{"items without a routing", []string{orderTable + "W3,Hub,1\nW4,Cog,1\n", routingTable}, `"a", line 4: "b" has no row for the Item "Hub", "Cog"`},
	{"an invalid cell", []string{orderTable, strings.Replace(routingTable, "Mill,4", "Mill,-4", 1)}, `"a", line 3 and "b", line 4`},
	{"two matrices", []string{"Job,Op 1,Op 2\nA,4,3\nB,2,6\n", "Job,Op 1,Op 2\nB,2,1\nA,1,2\n"}, "B: M2 2 > M1 6; A: M1 4 > M2 3"},
	{
		"machines",
		[]string{orderTable, routingTable, "Machine,Group,Count,Efficiency\nLathe,,2,\nV1,Mill,1,80%\nV2,Mill,,200\n"},
		"W1: Lathe 1 60|Lathe 2 60 > V1 25|V2 10; W2: V1 100|V2 40",
	},
	{"machines for any job", []string{"Job,Duration\nA,4\n", "Machine,Efficiency\nOld,0.5\nNew,1\n"}, "A: Old 8|New 4"},
	{"a quantity of machines", []string{"Job,Duration\nA,4\n", "Máquina;Quantidade\nSerra;2\n"}, "A: Serra 1 4|Serra 2 4"},
	{"work centres", []string{orderTable, routingTable, "Work centre,Machines\nLathe,1\nMill,2\n"}, "W2: Mill 1 80|Mill 2 80"},
	{"an unlisted machine", []string{orderTable, routingTable, "Machine,Count\nLathe,1\n"}, `the jobs use "Mill", which is neither`},
	{"people", []string{orderTable, routingTable, "Name,Skills\nAnn,Miller\n"}, `"c" lists people or tools`},
	{"an unknown table", []string{orderTable, routingTable, "Day,Hours\n2027-01-12,4\n"}, `What does the table "c" hold?`},
	{"downtime", []string{orderTable, routingTable, "Machine,From,To\nMill,2027-01-12,2027-01-13\n"}, `What does the table "c" hold?`},
}

func TestSeveralTablesMakeOneInstance(t *testing.T) {
	for _, test := range severalTableCases {
		if got := describeRoutes(formats.Read(withFiles(test.tables...))); !strings.Contains(got, test.want) {
			t.Errorf("%s:\n got %s\nwant %s", test.name, got, test.want)
		}
	}
}

func TestTheFirstAnswerResolvesAQuestionAboutTables(t *testing.T) {
	for _, test := range []struct {
		tables []string
		want   string
	}{
		{[]string{orderTable, strings.Replace(routingTable, "Time each", "Time (min)", 1)}, joinedRoutes},
		{[]string{orderTable, routingTable, "Name,Skills\nAnn,Miller\n"}, joinedRoutes},
		{[]string{orderTable, routingTable, "Machine,Count,Needs\nLathe,1,Turner\nMill,1,Miller\n"}, joinedRoutes},
		{[]string{orderTable, routingTable, "Machine,Capacity\nLathe,1\nMill,2\n"}, "W2: Mill 1 80|Mill 2 80"},
		{[]string{"Job,Duration\nA,4\n", "Machine,Count,State\nOld,1,Down\nNew,1,Idle\n"}, "A: New 4"},
		{[]string{"Job,Duration\nA,4\n", "Machine,Count,Active\nOld,1,N\nNew,1,Y\n"}, "A: New 4"},
	} {
		data, options := withFiles(test.tables...)
		_, err := formats.Read(data, options)
		questions, ok := errors.AsType[*reading.Error](err)
		if !ok || len(questions.Questions) != 1 {
			t.Errorf("%q: got %v, want one question", test.tables, err)
			continue
		}
		options, _ = options.WithAnswer(questions.Questions[0].Answers[0])
		if got := describeRoutes(formats.Read(data, options)); !strings.Contains(got, test.want) {
			t.Errorf("%q:\n got %s\nwant %s", test.tables, got, test.want)
		}
	}
}

func TestAMappingRepeatsTheAnswersAboutSeveralTables(t *testing.T) {
	const expected = "W1: Lathe 60 > V2 20; W2: V2 80"
	tables := []string{orderTable, strings.Replace(routingTable, "Time each", "Time (min)", 1),
		"Machine,Group,State\nLathe,,Idle\nV1,Mill,Down\nV2,Mill,Idle\n", "Name,Skills\nAnn,Miller\n"}
	data, options := withFiles(tables...)
	document, _, err := readAnswering(string(data), options, func(reading.Answer) bool { return true })
	if actual := describeRoutes(document, err); actual != expected {
		t.Fatalf("with the first answers: got %s, expected %s", actual, expected)
	}
	options.Mapping, err = reading.ParseMapping(document.Mapping.JSON())
	if err != nil {
		t.Fatal(err)
	}
	if actual := describeRoutes(formats.Read(data, options)); actual != expected {
		t.Errorf("with the mapping: got %s, expected %s", actual, expected)
	}
}

func TestNegativeDurationsAreListedWithUnparsableCells(t *testing.T) {
	_, err := formats.Read([]byte("id,M1,M2\nA,1,-3\nB,2,abc\nC,-1,x\n"), with("problem=flow-shop"))
	if cellCount := len(reading.DetailsOf(err).InvalidCells); cellCount != 4 {
		t.Errorf("got %d invalid cells, expected 4: %v", cellCount, err)
	}
}

func TestTheTemplateWorkbookReadsWithoutAQuestion(t *testing.T) {
	var file bytes.Buffer
	if err := workbook.WriteTemplate(&file); err != nil {
		t.Fatal(err)
	}
	document, err := formats.Read(file.Bytes(), formats.Options{Workbook: xlsx.Sheets})
	const wantRoute = "WO-1: Saw 90 > Lathe 1 270|Lathe 2 270 > Old mill 175|New mill 140;"
	if got := describeRoutes(document, err); !strings.HasPrefix(got, wantRoute) {
		t.Fatalf("got %s, want %s", got, wantRoute)
	}
	in := document.Instance
	if got := describeSetups(in); !strings.HasPrefix(got, "WO-1WO-2=20 WO-1WO-3=20 WO-2WO-1=5 WO-2WO-3=0") || !in.Dated() {
		t.Errorf("got the changeovers %s, and the calendar %+v", got, in.Calendar)
	}
	const wantTables = `Tables: "Orders" is orders; "Routings" is routings, joined on "Item"; "Machines" is machines`
	if got := document.Reading.Lines()[0]; !strings.HasPrefix(got, wantTables) {
		t.Errorf("got %s, want %s", got, wantTables)
	}
}

func FuzzSeveralTables(f *testing.F) {
	for _, test := range severalTableCases {
		f.Add(test.tables[0], test.tables[1], test.tables[len(test.tables)-1])
	}
	f.Add(orderTable, routingTable, "machine,from,to,time\nMill,Shaft,*,1\n,*,*,2\n")
	f.Fuzz(func(t *testing.T, first, second, third string) {
		for _, tables := range [][]string{{first, second}, {first, second, third}} {
			_, err := formats.Read(withFiles(tables...))
			if _, ok := errors.AsType[*shop.Error](err); err != nil && !ok {
				t.Fatal(err)
			}
		}
	})
}

func BenchmarkSeveralTables(b *testing.B) {
	for _, orderCount := range []int{3000, 30_000} {
		var orders, routings strings.Builder
		orders.WriteString("Order,Item,Qty,Family\n")
		routings.WriteString("Item,Op,Work centre,Time each\n")
		for j := range orderCount {
			fmt.Fprintf(&orders, "W%d,P%d,%d,F%d\n", j, j/2, 1+j%9, j%20)
			fmt.Fprintf(&routings, "P%d,10,Lathe,6\nP%[1]d,20,Mill,2\nP%[1]d,30,Lathe,1\n", j)
		}
		data, options := withFiles(orders.String(), routings.String(),
			"Machine,Count,Efficiency\nLathe,3,1\nMill,2,0.8\n", "from,to,time\n*,*,1\n*,F3,4\n")
		b.Run(fmt.Sprint(orderCount), func(b *testing.B) {
			for b.Loop() {
				if _, err := formats.Read(data, options); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
