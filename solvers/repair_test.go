package solvers

import (
	"reflect"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

// spoil drops, repeats, renames, moves and regroups some operations.
func spoil(in *shop.Instance, operations []shop.Operation, rand *search.Rand) (spoilt []shop.Operation) {
	for _, op := range operations {
		switch rand.Intn(12) {
		case 0:
			continue
		case 1:
			spoilt = append(spoilt, op)
			fallthrough
		case 2:
			op.Machine = in.Machines[rand.Intn(len(in.Machines))].ID
		case 3:
			op.Machine = "sold"
		case 4:
			op.Job = "cancelled"
		case 5:
			op.Start, op.End = -op.End, -op.Start
		case 6:
			op.Kind = shop.KindMaintenance
		}
		op.Batch %= 2
		spoilt = append(spoilt, op)
	}
	return spoilt
}

func TestRepairingMakesAnyStartValidAndKeepsOneThatIs(t *testing.T) {
	for _, definition := range definitions() {
		for i, sample := range definition.About.Samples {
			in, err := shop.ParseInstance([]byte(sample.JSON), nil)
			if err != nil {
				t.Fatal(err)
			}
			good, err := Solve(t.Context(), in, Options{Work: 2000})
			if err != nil {
				t.Fatal(err)
			}
			repaired := func(start []shop.Operation) []shop.Operation {
				return definition.Time(in, definition.Repair(in, definition.PlanOf(in, start)))
			}
			if kept := definition.Time(in, definition.PlanOf(in, good.Operations)); !reflect.DeepEqual(repaired(good.Operations), kept) {
				t.Errorf("%s: a valid start was changed", sample.Title)
			}
			rand := search.NewRand(uint64(i))
			for range 20 {
				start := spoil(in, good.Operations, rand)
				if report := definition.CheckSchedule(in, repaired(start)); !report.Valid {
					t.Fatalf("%s: %v", sample.Title, report.Violations)
				}
				if _, err := Solve(t.Context(), in, Options{Work: 200, Start: start}); err != nil && len(in.Jobs) > 5 {
					t.Fatalf("%s: %v", sample.Title, err)
				}
			}
		}
	}
}

func TestChangesNamesEachJobOnce(t *testing.T) {
	in := &shop.Instance{Jobs: []shop.Job{{ID: "kept"}, {ID: "new"}}}
	start := []shop.Operation{{Kind: shop.KindJob, Job: "gone"}, {Kind: shop.KindJob, Job: "gone"}, {Kind: shop.KindJob, Job: "kept"}, {Kind: shop.KindMaintenance}}
	if got := ChangesOf(in, start).String(); got != "dropped 1 job (gone); added 1 job (new)" {
		t.Error(got)
	}
}
