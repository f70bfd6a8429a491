package api

import (
	"strings"
	"testing"
)

func TestImpossibleShopsAreRefusedByName(t *testing.T) {
	const (
		wearing = `{"problem": "deterioration", "jobs": [`
		plants  = `{"problem": "factories", "factories": [{"id": "North", "machines": 1}, {"id": "South", "machines": 1}], "jobs": [`
		heavy   = `{"duration": 3, "wear": 0.99}`
	)
	for body, want := range map[string]problem{
		wearing + `{"id": "Axle", "duration": 3, "wear": 5}]}`: {Status: 400, Detail: "write 0.05 for 5%", Field: "wear", Job: "Axle", Row: 1},
		plants + `{"id": "Axle", "duration": [null, null]}]}`:  {Status: 400, Detail: "no machine", Field: "duration", Job: "Axle", Row: 1},
	} {
		wantProblem(t, send(Config{}, post("work=1000", body)), want)
	}

	w := send(Config{}, post("work=1000", wearing+strings.Repeat(heavy+", ", 400)+heavy+`]}`))
	for _, want := range []string{`"status":400`, `"field":"wear"`, `"job":"J`, `"machine":"M1"`, "times overflow"} {
		if !strings.Contains(w.Body.String(), want) {
			t.Errorf("%s is missing from %s", want, w.Body)
		}
	}
}
