package workbook_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/xlsx"
	"github.com/escala-sched/escala/solvers/shop"
)

// edited is the joinery's workbook, changed and saved by another program.
func edited(t *testing.T, edit func(*excelize.File) []error) []byte {
	t.Helper()
	book := opened(written(joinery()))
	for _, err := range edit(book) {
		if err != nil {
			t.Fatal(err)
		}
	}
	return must(book.WriteToBuffer()).Bytes()
}

// beside names the cell after a label of the sheet "Shop".
func beside(book *excelize.File, label string) string {
	return "B" + must(book.SearchSheet("Shop", label))[0][1:]
}

func TestEditsToJobsAndShopCount(t *testing.T) {
	file := edited(t, func(book *excelize.File) []error {
		return []error{
			book.SetCellValue("Plan", "E2", "90 min"),
			book.SetCellValue("Plan", "H2", time.Date(2027, 1, 14, 15, 0, 0, 0, time.UTC)),
			book.SetCellValue("Plan", "J2", "pine "),
			book.SetRowVisible("Plan", 4, false), // as a filter does
			book.SetSheetRow("Plan", "A8", &[]string{"Stool", "1", "", "Mill", "2"}),
			book.SetSheetRow("Plan", "A9", &[]string{"Grand total", "", "", "", "20"}),
			book.SetCellValue("Shop", beside(book, "Objective"), "makespan"),
			book.SetSheetName("Shop", "Werk"), book.SetSheetName("Plan", "Woche"),
		}
	})
	want, _ := joinery()
	want.Jobs[0].Steps[0].Duration[0], want.Jobs[0].DueAt, want.Jobs[0].Family = 1.5, "2027-01-14T15:00", "pine"
	want.Jobs = append(want.Jobs, shop.Job{ID: "Stool", Due: shop.Forbidden(), Weight: 1, Steps: []shop.Step{{Duration: shop.PerMachine{shop.Forbidden(), 2, 2}}}})
	want.Objective, want.Calendar.Week = shop.Objective{{Measure: shop.Makespan, Weight: 1}}, "Mon-Sun 06:00-22:00"
	overridden := options
	overridden.Overrides = shop.Overrides{"week": want.Calendar.Week}
	if got := must(formats.Read(file, overridden)).Instance; asJSON(got) != asJSON(want) {
		t.Errorf("read\n%s\nwant\n%s", asJSON(got), asJSON(want))
	}
}

func TestEditsToTheScheduleCount(t *testing.T) {
	file := edited(t, func(book *excelize.File) []error {
		return []error{
			book.SetSheetRow("Plan", "N3", &[]string{"Plan", "2027-01-14 09:00", "2027-01-14 14:20"}),
			book.RemoveRow("Plan", 7),
		}
	})
	_, result := joinery()
	want := slices.DeleteFunc(result.Operations, func(op shop.Operation) bool { return op.Kind == shop.KindSetup || op.Job == "Total" })
	want[slices.IndexFunc(want, func(op shop.Operation) bool { return op.Job == "007" && op.Step == 2 })] = shop.Operation{
		Kind: shop.KindJob, Job: "007", Step: 2, Family: "oak", Machine: "Plan", Start: 17, End: 64.0 / 3, StartAt: "2027-01-14T09:00", EndAt: "2027-01-14T14:20",
	}
	if got := must(options.ReadSchedule(file)).Operations; !slices.Equal(got, want) {
		t.Errorf("read\n%v\nwant\n%v", got, want)
	}
}

func TestSortedRowsKeepTheirJobsAndSchedule(t *testing.T) {
	sheets := must(xlsx.Sheets(written(joinery())))
	slices.Reverse(sheets[0].Rows[1:])
	sorted := formats.Options{Workbook: func([]byte) ([]formats.Sheet, error) { return sheets, nil }}
	want, result := joinery()
	file := written(want, result)
	slices.Reverse(want.Jobs)
	if got := must(formats.Read(file, sorted)).Instance; asJSON(got) != asJSON(want) {
		t.Errorf("read\n%s\nwant\n%s", asJSON(got), asJSON(want))
	}
	if got := must(sorted.ReadSchedule(file)).Operations; !slices.Equal(got, result.Operations) {
		t.Errorf("read %v", got)
	}
}

func TestFaultyEditsAreNamed(t *testing.T) {
	for want, edit := range map[string]func(*excelize.File) error{
		`worksheet "Shop", row 1: the workbook is of version 3`: func(b *excelize.File) error { return b.SetCellValue("Shop", "B1", 3) },
		`worksheet "Shop", row 4: objective: "speed"`:           func(b *excelize.File) error { return b.SetCellValue("Shop", "B4", "speed") },
		`worksheet "Shop", row 5: its first cell, "Begn"`:       func(b *excelize.File) error { return b.SetCellValue("Shop", "A5", "Begn") },
		`down: "Lathe" is not one of the machines`:              func(b *excelize.File) error { return b.SetCellValue("Shop", beside(b, "Down"), "Lathe") },
		`list the families in one order`:                        func(b *excelize.File) error { return b.SetCellValue("Shop", beside(b, "From"), "pine") },
		`needs a visible worksheet named "Plan"`:                func(b *excelize.File) error { return b.DeleteSheet("Plan") },
		`worksheet "Plan", row 3: planned start: must be`:       func(b *excelize.File) error { return b.SetCellValue("Plan", "O3", "soon") },
		`the workbook holds no schedule`:                        func(b *excelize.File) error { return b.DeleteSheet("Shop") },
	} {
		file := edited(t, func(book *excelize.File) []error { return []error{edit(book)} })
		if _, err := options.ReadSchedule(file); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
