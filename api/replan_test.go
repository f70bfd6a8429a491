package api

import (
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
)

func TestNowPlansWhatIsLeft(t *testing.T) {
	const start = `{"operations": [{"job": "Gate", "machine": "M1", "start": 0, "end": 6}]}`
	w := send(Config{}, post("work=100&now=4", withPart("start", start)))
	warnings := strings.Join(w.Header().Values("Escala-Warning"), " ")
	result := resultOf(t, w) // Gate has 2 left, so Door, which is due now, ends 6 late
	if result.Objective != 6 || result.Now != "4" || !strings.Contains(warnings, "with 2 left") {
		t.Errorf("%v %s", w.Header(), w.Body)
	}
}

func TestTheTimeBasisIsAParameterInEitherSpelling(t *testing.T) {
	for _, name := range []string{"time_basis", "time-basis"} {
		result := resultOf(t, send(Config{}, post("work=100&begin=2027-01-11&week=Mon+8-16&"+name+"=elapsed", paint)))
		if result.TimeBasis != shop.ElapsedTime || result.Measures[shop.Makespan] != 7*24+10 {
			t.Errorf("%s: %+v", name, result)
		}
	}
}
