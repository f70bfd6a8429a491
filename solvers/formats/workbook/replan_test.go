package workbook_test

import (
	"bytes"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/workbook"
	"github.com/escala-sched/escala/solvers/formats/xlsx"
	"github.com/escala-sched/escala/solvers/shop"
)

const secondWeek = `{"problem": "job-shop", "machines": [{"id": "Saw"}, {"id": "Mill"}],
	"calendar": {"begin": "2027-01-11T08:00", "week": "Mon-Fri 08:00-16:00"},
	"jobs": [
		{"id": "A", "due": "2027-01-19", "notes": {"Qty": "40"}, "steps": [
			{"key": "20", "duration": {"Saw": 10}, "notes": {"Instructions": "Cut to 450 mm"}},
			{"key": "30", "id": "Face", "duration": {"Mill": 2}, "notes": {"Instructions": "Fixture F7"}}]},
		{"id": "B", "steps": [{"key": "10", "duration": {"Mill": 3}}]}]}`

// writeSecondWeek returns the instance, its re-plan on the second Monday, and their workbook.
func writeSecondWeek(t *testing.T, attachment string) (*shop.Instance, *shop.Result, []byte) {
	t.Helper()
	source := must(shop.ParseInstance([]byte(secondWeek), nil))
	replanning := must(solvers.Replan(source, nil, shop.Timestamp{Date: "2027-01-18T08:00"}))
	result := must(solvers.Solve(t.Context(), replanning.Instance, replanning.Apply(solvers.Options{Work: 1000, Threads: 1})))
	result.Freeze = 1.5
	var file bytes.Buffer
	if err := (workbook.Options{Source: source, Attachment: attachment}).Write(&file, replanning.Instance, result); err != nil {
		t.Fatal(err)
	}
	return source, result, file.Bytes()
}

func TestAReplanReadsBackWithItsState(t *testing.T) {
	attachment := strings.Repeat(`{"cell": " 1,200 é"}`, 5000)
	source, result, file := writeSecondWeek(t, attachment)
	got := must(formats.Read(file, options))
	if asJSON(got.Instance) != asJSON(source) {
		t.Errorf("read\n%s\nwant\n%s", asJSON(got.Instance), asJSON(source))
	}
	if !got.IsPlan || got.Attachment != attachment {
		t.Errorf("IsPlan is %v, and the attachment has %d of %d bytes", got.IsPlan, len(got.Attachment), len(attachment))
	}
	if !reflect.DeepEqual(got.Result.ReplanState, result.ReplanState) || got.Result.Freeze != 1.5 ||
		!slices.Equal(got.Result.Operations, result.Operations) {
		t.Errorf("read\n%+v\nwant\n%+v", got.Result, result)
	}
}

func TestAMachineSheetShowsItsOwnSteps(t *testing.T) {
	_, _, file := writeSecondWeek(t, "")
	sheets := must(xlsx.Sheets(file))
	saw := sheets[slices.IndexFunc(sheets, func(sheet formats.Sheet) bool { return sheet.Name == "Saw" })]
	want := [][]string{
		{"start", "end", "job", "step", "time worked (hours)", "due", "lateness (hours)", "Qty", "Instructions"},
		{"2027-01-18 08:00:00", "2027-01-19 10:00:00", "A", "20", "10", "2027-01-19", "", "40", "Cut to 450 mm"},
	}
	if !reflect.DeepEqual(saw.Rows[1:], want) {
		t.Errorf("got %q, want %q", saw.Rows[1:], want)
	}
}

// The fixtures were written by the first release of each version, and must never be regenerated.
func TestEveryWorkbookVersionOpens(t *testing.T) {
	for _, test := range []struct {
		name, now, pin string
		basis          shop.TimeBasis
		objective      float64
	}{
		{name: "version1", pin: "Mill @ 40", basis: shop.WorkingTime, objective: 10},
		{name: "version2", now: "2027-01-18T08:00", basis: shop.ElapsedTime, objective: 58},
	} {
		document := must(formats.Read(must(os.ReadFile("testdata/"+test.name+".xlsx")), options))
		in := document.Instance
		verdict := must(solvers.CheckResult(in, document.Result))
		if in.TimeBasis() != test.basis || document.Result.Now != test.now || in.Jobs[1].Pin.String() != test.pin ||
			!verdict.Valid || verdict.Objective != test.objective {
			t.Errorf("%s: read %s with now %q: %+v", test.name, asJSON(in), document.Result.Now, verdict)
		}
	}
}
