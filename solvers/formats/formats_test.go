package formats_test

import (
	"bytes"
	"encoding/binary"
	"encoding/csv"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/shop"
)

const instance = `{"problem": "earliness-tardiness", "jobs": [{"id": "旋盤 🔧", "duration": 2, "due": 3}]}`

func asUTF16(text string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestReadTakesEveryUnicodeEncoding(t *testing.T) {
	for name, text := range map[string]string{
		"UTF-8":             instance,
		"UTF-8, marked":     "\ufeff" + instance,
		"UTF-16 LE, marked": asUTF16("\ufeff"+instance, binary.LittleEndian),
		"UTF-16 BE, marked": asUTF16("\ufeff"+instance, binary.BigEndian),
	} {
		document, err := formats.Read([]byte(text), formats.Options{Overrides: shop.Overrides{"machines": "3"}})
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if in := document.Instance; in.Jobs[0].ID != "旋盤 🔧" || len(in.Machines) != 3 {
			t.Errorf("%s: read %+v", name, in)
		}
	}
}

func TestReadSaysWhatAFileIsInstead(t *testing.T) {
	for text, want := range map[string]string{
		"":                               "empty",
		"{\n\"name\": \"S\x81o Paulo\"}": "encoding: line 2 is not valid UTF-8",
		"PK\x03\x04\x00\x00":             "zip archive",
		"\xD0\xCF\x11\xE0":               "old .xls",
		"%PDF-1.7":                       "a PDF",
		"\x7fELF\x00\x00":                "not text",
		"PK\x03\x04xl/workbook.xml":      "save the sheet as CSV",
	} {
		if _, err := formats.Read([]byte(text), formats.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestReadersRefuseAFilePastTheLimit(t *testing.T) {
	data := make([]byte, formats.MaxBytes+1)
	_, instanceErr := formats.Read(data, formats.Options{})
	_, scheduleErr := formats.ReadSchedule(data)
	for _, err := range []error{instanceErr, scheduleErr} {
		if fault, ok := errors.AsType[*shop.Error](err); !ok || !fault.TooLarge {
			t.Errorf("got %v", err)
		}
	}
}

func write(t *testing.T, operations ...shop.Operation) []byte {
	t.Helper()
	in := &shop.Instance{}
	for _, op := range operations {
		in.Jobs, in.Machines = append(in.Jobs, shop.Job{ID: op.Job}), append(in.Machines, shop.Machine{ID: op.Machine})
	}
	var out bytes.Buffer
	if err := formats.WriteSchedule(&out, in, &shop.Result{Operations: operations}); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestScheduleIsPlainCSVUnlessASpreadsheetNeedsMore(t *testing.T) {
	const header = "kind,job,machine,start,end,batch\n"
	for id, want := range map[string]string{
		"J1":   header + "job,J1,M1,0,1.5,\n",
		"'tis": header + "job,'tis,M1,0,1.5,\n",
		"=1+1": header + "job,'=1+1,M1,0,1.5,\n",
		"旋盤":   "\ufeff" + header + "job,旋盤,M1,0,1.5,\n",
	} {
		if got := string(write(t, shop.Operation{Kind: shop.KindJob, Job: id, Machine: "M1", End: 1.5})); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAnyIDIsSafeAndReadsBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	alphabet := []rune("=+-@'\",; \t\r\n1x旋＝")
	id := func() string {
		text := make([]rune, 1+random.IntN(5))
		for i := range text {
			text[i] = alphabet[random.IntN(len(alphabet))]
		}
		return string(text)
	}
	for range 2000 {
		want := []shop.Operation{
			{Kind: shop.KindJob, Job: id(), Machine: id(), Start: random.Float64(), End: random.Float64() * 1e12, Batch: random.IntN(3)},
			{Kind: shop.KindMaintenance, Machine: id(), Start: 1, End: 2},
		}
		data := write(t, want...)
		got, err := formats.ReadSchedule(data)
		if err != nil || !slices.Equal(got.Operations, want) {
			t.Fatalf("%q: got %+v, %v", data, got, err)
		}
		rows, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for _, cell := range slices.Concat(rows...) {
			if strings.IndexAny(cell, "=+-@\t\r") == 0 {
				t.Fatalf("%q would run as a formula", cell)
			}
		}
	}
}

func TestReadScheduleTakesWhatSpreadsheetsSave(t *testing.T) {
	want := []shop.Operation{{Kind: shop.KindJob, Job: "-é", Machine: "M1", Start: 0.5, End: 1200}}
	for name, text := range map[string]string{
		"JSON":              `{"operations": [{"job": "-é", "machine": "M1", "start": 0.5, "end": 1200}]}`,
		"semicolons":        "\ufeffsep=;\r\nkind;job;machine;start;end;batch\r\njob;'-é;M1;0,5;1200;\r\n;;;;;\r\n",
		"Unicode text":      asUTF16("\ufeffkind\tjob\tmachine\tstart\tend\tbatch\r\njob\t'-é\tM1\t0.5\t1.2E+03\t\r\n", binary.LittleEndian),
		"apostrophe eaten":  "kind,job,machine,start,end,batch\rjob,-é,M1,0.5,1200\r",
		"title and notes":   "Week 12\n\n\"End\",\"Start\",\"Job\",\"Machine\",\"Note\"\n1200,\"0,5\",-é,M1,rush\n",
		"spaces after cell": "job, machine, start, end\n-é, \"M1\", 0.5, 1200\n",
	} {
		if got, err := formats.ReadSchedule([]byte(text)); err != nil || !slices.Equal(got.Operations, want) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestReadScheduleNamesThePlaceOfAFault(t *testing.T) {
	const header = "job,machine,start,end,batch\n"
	for text, want := range map[string]string{
		"id,duration\nJ1,3\n":               "under the header kind,job",
		"job,machine,start,end,end\n":       "line 1: end: heads two columns",
		header + "\nJ1,M1,soon,3\n":         "line 3: start: must be a number",
		header + "J1,M1,0,NaN\n":            "line 2: end: must be a number",
		header + "J1,M1,0\n":                "line 2: end: is missing",
		header + "J1,,0,1\n":                "line 2: machine: is missing",
		header + "J1,M1,0,\"1,200\"\n":      "ambiguous; write 1200 or 1.200",
		header + "J1,M1,0,1,1.5\n":          "batch: must be a whole number",
		header + "J1,M1,0,5,1,5,\n":         "the header has 5",
		header + "J1,M1,0,1\n\"J2,M1,1,2\n": "line 3: broken CSV",
	} {
		if _, err := formats.ReadSchedule([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestAFormatTakesOnlyItsOwnParametersOfASharedSet(t *testing.T) {
	set := map[string]string{"h": "0.5", "class": "1", "rule": "3"}
	got, err := formats.Read([]byte("1\n1\n2 3 4\n"), formats.Options{From: "orlib-sch", Set: set, SetIsShared: true})
	if err != nil || got.Instance.Jobs[0].Due != 1 || fmt.Sprint(got.Unused, len(set)) != "map[class:1 rule:3] 3" {
		t.Errorf("got %+v, %v", got, err)
	}
}
