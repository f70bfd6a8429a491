package api

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/formats/workbook"
	"github.com/escala-sched/escala/solvers/shop"
)

func withJobs(jobs string) string {
	return `{"problem": "earliness-tardiness", "jobs": [` + jobs + `]}`
}

var twoJobs = withJobs(`{"id": "Door", "duration": 3, "due": 3}, {"id": "Stair", "duration": 4, "due": 4}`)

func post(query, body string) *http.Request {
	return httptest.NewRequest(http.MethodPost, "/v1/solve?"+query, strings.NewReader(body))
}

func send(config Config, r *http.Request) *httptest.ResponseRecorder {
	w := httptest.NewRecorder()
	New(config).ServeHTTP(w, r)
	return w
}

func resultOf(t *testing.T, w *httptest.ResponseRecorder) *shop.Result {
	t.Helper()
	result, err := shop.ParseResult(w.Body.Bytes())
	if w.Code != http.StatusOK || err != nil {
		t.Fatalf("status %d, %v: %s", w.Code, err, w.Body)
	}
	return result
}

// wantProblem compares all but the title, and of the detail only a part.
func wantProblem(t *testing.T, w *httptest.ResponseRecorder, want problem) {
	t.Helper()
	var got problem
	if err := json.Unmarshal(w.Body.Bytes(), &got); err != nil || w.Code != want.Status || w.Header().Get("Content-Type") != mediaProblem {
		t.Errorf("got status %d, %v: %s; want %+v", w.Code, w.Header(), w.Body, want)
		return
	}
	if want.Title = http.StatusText(want.Status); strings.Contains(got.Detail, want.Detail) {
		want.Detail = got.Detail
	}
	want.Kind, want.Details = cmp.Or(want.Kind, kinds[want.Status]), got.Details
	if !reflect.DeepEqual(got, want) || got.Kind == "" {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

// generated returns an instance that a small budget cannot solve to proven optimality.
func generated(t *testing.T) (*shop.Instance, string) {
	t.Helper()
	in, err := solvers.Generate("earliness-tardiness", solvers.Recipe{Jobs: 80, Machines: 3, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	data, err := json.Marshal(in)
	if err != nil {
		t.Fatal(err)
	}
	return in, string(data)
}

func TestSolveAnswersAsTheLibraryDoes(t *testing.T) {
	in, body := generated(t)
	for query, options := range map[string]solvers.Options{
		"work=20000":                     {Seed: 1, Work: 20000},
		"work=20000&seed=0&time=&set=":   {Work: 20000},
		"time=0.5&seed=9007199254740991": {Seed: shop.MaxSeed, Work: 5000},
		"method=edd":                     {Method: "edd", Seed: 1, Work: 50000},
	} {
		want, err := solvers.Solve(t.Context(), in, options)
		if err != nil {
			t.Fatal(err)
		}
		got := resultOf(t, send(Config{WorkPerSecond: 10000}, post(query, body)))
		if got.Seconds = want.Seconds; !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, want %+v", query, got, want)
		}
	}
}

func TestParametersOverrideTheShop(t *testing.T) {
	for query, want := range map[string]float64{"method=edd": 3, "method=edd&machines=2": 0} {
		if got := resultOf(t, send(Config{}, post(query, twoJobs))).Objective; got != want {
			t.Errorf("%s: the objective is %v, want %v", query, got, want)
		}
	}
}

func TestASolveEndsWhenItsClientHasGone(t *testing.T) {
	_, body := generated(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if result := resultOf(t, send(Config{}, post("work=100000000", body).WithContext(ctx))); result.Work > 1_000_000 {
		t.Errorf("the search went on for %d units of work", result.Work)
	}
}

func TestAcceptChoosesTheForm(t *testing.T) {
	for _, test := range []struct {
		accept       []string
		media, piece string
	}{
		{nil, mediaJSON, `"job":"Door"`},
		{[]string{"text/html, */*;q=0.8"}, mediaJSON, `"job":"Door"`},
		{[]string{"Image/SVG+XML"}, mediaSVG, "</svg>"},
		{[]string{"application/json;q=0, */*"}, mediaSVG, "</svg>"},
		{[]string{"application/json; q=0.5", " text/*"}, "text/csv; charset=utf-8", "Door,"},
		{[]string{workbook.MediaType}, workbook.MediaType, "xl/workbook.xml"},
		{[]string{"text/html"}, mediaProblem, `"status":406`},
	} {
		r := post("method=edd", twoJobs)
		r.Header["Accept"] = test.accept
		if w := send(Config{}, r); w.Header().Get("Content-Type") != test.media || !strings.Contains(w.Body.String(), test.piece) {
			t.Errorf("%q: got %v: %s", test.accept, w.Header(), w.Body)
		}
	}
}

func TestBadInstancesAreRefusedWithTheirPlace(t *testing.T) {
	const door = `{"id": "Door", "duration": 3, "due": 3}`
	for body, want := range map[string]problem{
		"":                                       {Status: 400, Kind: shop.Missing, Detail: "empty"},
		"{\n x":                                  {Status: 400, Detail: "broken JSON", Line: 2, Column: 2},
		`{"instance": {} "start": {}}`:           {Status: 400, Detail: "there should be a comma", Line: 1, Column: 17},
		withJobs(""):                             {Status: 400, Kind: shop.Missing, Detail: "no jobs", Field: "jobs"},
		withJobs(door + ", " + door):             {Status: 400, Kind: shop.Repeated, Detail: "is repeated", Field: "id", Job: "Door", Row: 2},
		withJobs(`{"duration": -1, "due": 3}`):   {Status: 400, Detail: `job "J1": duration: must not be negative`, Field: "duration", Job: "J1", Row: 1},
		withJobs(`{"duration": 1, "due": 1e17}`): {Status: 400, Detail: "too large to stay exact", Field: "due", Job: "J1", Row: 1},
	} {
		wantProblem(t, send(Config{}, post("", body)), want)
	}
}

func TestBadParametersAreRefusedByName(t *testing.T) {
	for query, want := range map[string]problem{
		"method=ed":             {Status: 400, Kind: shop.Unknown, Field: "method", Detail: `did you mean "edd"?`},
		"sead=2":                {Status: 400, Kind: shop.Unknown, Field: "sead", Detail: `did you mean "seed"?`},
		"seed=1&seed=2":         {Status: 400, Kind: shop.Repeated, Field: "seed", Detail: "given twice"},
		"seed=-1":               {Status: 400, Field: "seed", Detail: "whole number from 0"},
		"seed=9007199254740992": {Status: 400, Field: "seed", Detail: "below 2^53"},
		"work=0":                {Status: 400, Field: "work", Detail: "whole number from 1"},
		"time=soon":             {Status: 400, Field: "time", Detail: "such as 5s"},
		"time=0":                {Status: 400, Field: "time", Detail: "above 0"},
		"set=rule":              {Status: 400, Field: "set", Detail: "name=value"},
		"set=a=1&set=a=2":       {Status: 400, Field: "set", Detail: "given twice"},
		"method=edd&set=rule=1": {Status: 400, Kind: shop.Unknown, Field: "rule", Detail: "is not a parameter of edd"},
		"capacity=3":            {Status: 400, Kind: shop.Unknown, Field: "capacity", Detail: "is not a setting"},
		"seed=%zz":              {Status: 400, Detail: "malformed"},
		"machines=10001":        {Status: 413, Field: "machines", Detail: "limit of 10000"},
		"time=61s":              {Status: 422, Field: "time", Limit: "max_seconds", Detail: "limit of 1m0s"},
		"work=600000001":        {Status: 422, Field: "work", Limit: "max_work", Detail: "limit of 600000000"},
	} {
		wantProblem(t, send(Config{}, post(query, twoJobs)), want)
	}
}

func TestTheBodyLimit(t *testing.T) {
	config := Config{MaxBodyBytes: int64(len(twoJobs))}
	resultOf(t, send(config, post("method=edd", twoJobs)))
	declared, streamed := post("", twoJobs+" "), post("", twoJobs+" ")
	streamed.ContentLength = -1
	wantProblem(t, send(config, declared), problem{Status: 413, Limit: "max_body_bytes"})
	wantProblem(t, send(config, streamed), problem{Status: 413, Limit: "max_body_bytes"})
}

func TestABodyThatBreaksOff(t *testing.T) {
	r := post("", "")
	r.Body = io.NopCloser(iotest.ErrReader(errors.New("connection reset")))
	wantProblem(t, send(Config{}, r), problem{Status: 400, Detail: "could not be read"})
}

func TestWrongRoutes(t *testing.T) {
	wantProblem(t, send(Config{}, httptest.NewRequest(http.MethodPost, "/v1/slove", nil)), problem{Status: 404, Detail: `did you mean "/v1/solve"?`})
	w := send(Config{}, httptest.NewRequest(http.MethodGet, "/v1/solve", nil))
	if wantProblem(t, w, problem{Status: 405, Detail: "takes POST"}); w.Header().Get("Allow") != "POST, OPTIONS" {
		t.Errorf("the headers are %v", w.Header())
	}
}

func TestWarningsAreSafeHeaders(t *testing.T) {
	w := httptest.NewRecorder()
	answer{status: http.StatusOK, warnings: append([]string{"São\r\n"}, make([]string, maxWarnings)...)}.write(w)
	if got := w.Header().Values("Escala-Warning"); len(got) != maxWarnings+1 || got[maxWarnings] != `"1 more"` || got[0] != `"S\u00e3o\r\n"` {
		t.Errorf("got %q", got)
	}
}

func TestGrant(t *testing.T) {
	frozen := Config{WorkPerSecond: 1000, MaxWork: 8000}
	for _, test := range []struct {
		config      Config
		asked, want budget
	}{
		{Config{}, budget{}, budget{time: solvers.DefaultTime}},
		{Config{MaxTime: time.Second}, budget{}, budget{time: time.Second}},
		{Config{}, budget{work: 7}, budget{work: 7}},
		{Config{}, budget{time.Minute, 7}, budget{time.Minute, 7}},
		{frozen, budget{}, budget{work: 5000}},
		{frozen, budget{work: 8000}, budget{work: 8000}},
		{frozen, budget{time: time.Nanosecond}, budget{work: 1}},
		{frozen, budget{time: time.Minute}, budget{work: 8000}},
		{frozen, budget{time.Second, 700}, budget{work: 700}},
		{frozen, budget{time.Second, 7000}, budget{work: 1000}},
	} {
		if got, err := test.config.withDefaults().grant(test.asked); err != nil || got != test.want {
			t.Errorf("%+v: got %+v, %v", test, got, err)
		}
	}
}
