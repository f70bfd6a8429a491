package workbook_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/workbook"
	"github.com/escala-sched/escala/solvers/formats/xlsx"
	"github.com/escala-sched/escala/solvers/shop"
)

var options = formats.Options{Workbook: xlsx.Sheets}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// joinery has every feature, and text that a spreadsheet would like to change.
func joinery() (*shop.Instance, *shop.Result) {
	in := must(shop.ParseInstance(must(os.ReadFile("testdata/joinery.json")), nil))
	result := must(shop.ParseResult(must(os.ReadFile("testdata/joinery.result.json"))))
	return in, must(result, in.Stamp(result.Operations))
}

func written(in *shop.Instance, result *shop.Result) []byte {
	var file bytes.Buffer
	err := workbook.Write(&file, in, result)
	return must(file.Bytes(), err)
}

// opened shows a file as another program sees it.
func opened(file []byte) *excelize.File { return must(excelize.OpenReader(bytes.NewReader(file))) }

func asJSON(in *shop.Instance) string { return string(must(in.MarshalJSON())) }

func TestWorkbookReadsBack(t *testing.T) {
	in, result := joinery()
	for name, file := range map[string][]byte{
		"as written":                      written(in, result),
		"version 1, saved by LibreOffice": must(os.ReadFile("testdata/libreoffice.xlsx")),
	} {
		if got := must(formats.Read(file, options)); asJSON(got.Instance) != asJSON(in) || got.Warnings != nil {
			t.Errorf("%s: read\n%s, %q\nwant\n%s", name, asJSON(got.Instance), got.Warnings, asJSON(in))
		}
		got := must(options.ReadSchedule(file)).Operations
		if err := in.Stamp(got); err != nil || !slices.Equal(got, result.Operations) { // version 1 has no labels
			t.Errorf("%s: read\n%v\nwant\n%v", name, got, result.Operations)
		}
	}
}

func TestPlanHasDatesAndMachinesPrint(t *testing.T) {
	book := opened(written(joinery()))
	if got, want := book.GetSheetList(), []string{"Plan", "Saw", "Mill 1-2", "Plan (2)", "Measures", "Shop", "Operations"}; !slices.Equal(got, want) {
		t.Errorf("the sheets are %q, want %q", got, want)
	}
	rows := must(book.GetRows("Plan"))
	for i, want := range []string{
		"id,step,step_name,machine,duration,pin,release,due,weight,family,after,Customer,Qty,planned machine,planned start,planned end,lateness (hours)",
		"007,1,Cut,Saw,3,Saw @ 2027-01-11T08:00,,Tue 2027-01-12,1,oak,,=1+1,40,Saw,Mon 2027-01-11 08:00,Mon 2027-01-11 11:00",
	} {
		if got := strings.Join(rows[i], ","); got != want {
			t.Errorf("row %d is\n%s, want\n%s", i+1, got, want)
		}
	}
	if rows[2][3] != "Mill" || rows[2][16] != "-8.666667" {
		t.Errorf("the second step is %q, want it on its group and 8.666667 hours early", rows[2])
	}
	if got := must(book.GetCellValue("Plan", "O2", excelize.Options{RawCellValue: true})); !strings.HasPrefix(got, "46398.333") {
		t.Errorf("the start is stored as %q, want a date's number", got)
	}
	repeats := slices.ContainsFunc(book.GetDefinedName(), func(n excelize.DefinedName) bool {
		return n.Name == "_xlnm.Print_Titles" && n.RefersTo == "'Saw'!$A:$A,'Saw'!$1:$2"
	})
	if panes, page := must(book.GetPanes("Saw")), must(book.GetPageLayout("Saw")); !repeats || !panes.Freeze || panes.YSplit != 2 || *page.FitToWidth != 1 {
		t.Errorf("the header repeats: %v; panes %+v; pages across: %d", repeats, panes, *page.FitToWidth)
	}
}

func TestTextStaysText(t *testing.T) {
	texts := []string{
		`=HYPERLINK("x")`, "+1", "@A1", "\x00\x1b\r\n\t!", "_x000D_", "_x0041\x01", "\uffff", "]]></t>&amp;", "1E5", "2027-01-11", "TRUE", "'", "it's", "History", "plan", "SHOP",
		"a:b", "A?B", "#UNCALCULATED!", "Escala workbook", "planned start", `note "x"`, "due", strings.Repeat("long ", 199), strings.Repeat("long ", 200), strings.Repeat("🪚", 40),
	}
	in, result := &shop.Instance{Problem: "parallel"}, &shop.Result{}
	for _, text := range texts {
		in.Machines = append(in.Machines, shop.Machine{ID: text, Family: text})
		in.Jobs = append(in.Jobs, shop.Job{ID: text, Duration: shop.PerMachine{1}, Due: 1, Weight: 1, Family: text, Notes: []shop.Note{{Name: text, Text: text}}})
		result.Operations = append(result.Operations, shop.Operation{Kind: shop.KindJob, Job: text, Machine: text, Family: text, End: 1})
	}
	file := written(in, result)
	if got := must(formats.Read(file, options)).Instance; asJSON(got) != asJSON(in) {
		t.Errorf("read\n%s\nwant\n%s", asJSON(got), asJSON(in))
	}
	if got := must(options.ReadSchedule(file)).Operations; !slices.Equal(got, result.Operations) {
		t.Errorf("read %+v", got)
	}
	book, fresh := opened(file), excelize.NewFile()
	for i, text := range texts {
		at := fmt.Sprint("A", i+2)
		if got := must(book.GetCellValue("Plan", at)); got != text || must(book.GetCellType("Plan", at)) != excelize.CellTypeSharedString {
			t.Errorf("%s holds %q, want the text %q", at, got, text)
		}
	}
	for _, name := range book.GetSheetList() {
		if _, err := fresh.NewSheet(name); err != nil || strings.EqualFold(name, "history") {
			t.Errorf("the sheet's name %q is illegal: %v", name, err)
		}
	}
	if got, want := fresh.SheetCount-1, len(texts)+4; got != want {
		t.Errorf("%d sheets have names that differ, want %d", got, want)
	}
}

func TestPlanPastALimitIsRefused(t *testing.T) {
	in := &shop.Instance{Problem: "deterioration", Machines: shop.NumberedMachines(9000)}
	in.Jobs = []shop.Job{{ID: "J", Duration: make(shop.PerMachine, 9000), Wear: make(shop.PerMachine, 9000)}}
	var file bytes.Buffer
	err := workbook.Write(&file, in, &shop.Result{})
	if fault, ok := errors.AsType[*shop.Error](err); !ok || !fault.TooLarge || !strings.Contains(fault.Reason, "16,384 columns") || file.Len() > 0 {
		t.Errorf("wrote %d bytes, with %v", file.Len(), err)
	}
}
