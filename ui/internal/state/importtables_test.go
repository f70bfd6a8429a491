package state

import (
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/ui/internal/host"
	"github.com/escala-sched/escala/ui/internal/host/hosttest"
)

const (
	ordersTable   = "Order,Item,Due\nA,Leg,9\nB,Top,9\n"
	routingsTable = "Item,Step,Machine,Duration\nLeg,10,Saw,1\nLeg,20,Mill,2\nTop,10,Saw,4\n"
	machinesTable = "Machine,Count\nSaw,2\nMill,1\n"
)

func (r *fixture) describeTables() string {
	var descriptions []string
	for _, table := range r.Importer.Tables() {
		descriptions = append(descriptions, table.Name+" "+string(table.Kind)+strings.Join(table.JoinedOn, ""))
	}
	return strings.Join(descriptions, ", ")
}

func TestFilesDroppedTogetherMakeOneInstance(t *testing.T) {
	r := newFixture()
	r.books.Sheets = []formats.Sheet{{Name: "Sheet1", Rows: [][]string{{"Machine", "Count"}, {"Saw", "2"}, {"Mill", "1"}}}}
	r.files.Drop([]host.File{
		textFile("r.csv", routingsTable), textFile("m.xlsx", workbook), textFile("o.csv", ordersTable),
	})
	r.books.Finish()
	if got, want := r.describeTables(), "r.csv routingsItem, m.xlsx machines, o.csv orders"; got != want {
		t.Fatalf("got %s (%v), want %s", got, r.Importer.Fault, want)
	}
	r.wantImported(t, 2)
	if in := r.Document.Instance; len(in.Machines) != 3 || len(in.Jobs[0].Steps) != 2 {
		t.Errorf("got %+v on %+v", in.Jobs, in.Machines)
	}
}

func TestATablesKindAndJoinColumnCanBeCorrected(t *testing.T) {
	r := newFixture()
	r.files.Drop([]host.File{
		textFile("o.csv", "Order,Part,Due\nA,Leg,9\nB,Top,9\n"),
		textFile("r.csv", "Part,Alias,Step,Machine,Duration\nLeg,Top,10,Saw,1\nLeg,Top,20,Mill,2\nTop,Leg,10,Saw,4\n"),
	})
	r.files.Name, r.files.Content = "m.csv", machinesTable
	r.Importer.PickMoreFiles()
	r.files.Finish()
	r.Importer.SetTableKind("m.csv", reading.IgnoredTable)
	r.Importer.SetJoinColumn("r.csv", "Alias")
	r.wantImported(t, 2)
	if in := r.Document.Instance; len(in.Machines) != 2 || len(in.Jobs[0].Steps) != 1 {
		t.Errorf("got %+v on %+v", in.Jobs, in.Machines)
	}
}

func TestTheEncodingIsAskedForOnceAndCanBeChanged(t *testing.T) {
	const table = "id,duration,due\nPe\xe7a,1,2\n"
	storage := &hosttest.Storage{}
	r := newTab(storage)
	r.pick(table)
	r.Importer.Confirm()
	if len(r.Importer.Questions) != 1 || r.Screen != ImportScreen {
		t.Fatalf("got %v and %+v, want one question", r.Importer.Fault, r.Notice)
	}
	r.Importer.AnswerQuestion(r.Importer.Questions[0], 1)
	r.Importer.AnswerQuestion(r.Importer.Questions[0], 0)
	for range 2 {
		r.wantImported(t, 1)
		if r.listJobIDs() != "Peça" {
			t.Errorf("got %s", r.listJobIDs())
		}
		r = newTab(storage)
		r.pick(table)
	}
}
