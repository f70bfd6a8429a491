package cli

import (
	"net/http/httptest"
	"testing"

	"github.com/escala-sched/escala/api"
	"github.com/escala-sched/escala/solvers/shop"
)

func TestNowPlansWhatIsLeftLocallyAndRemotely(t *testing.T) {
	inFolder(t)
	server := httptest.NewServer(api.New(api.Config{}))
	defer server.Close()
	const header, week = "Order,Op,Machine,Hours\n", " --week Mon-Fri,8-16"
	save(t, "monday.csv", header+"A,10,Saw,2\nA,20,Mill,10\nA,30,Bench,3\n")
	save(t, "tuesday.csv", header+"A,20,Mill,10\nA,30,Bench,3\nB,10,Mill,1\n")
	save(t, "monday.json", escala(t, "solve monday.csv --json --begin 2027-01-11"+week, "").stdout)
	for _, flags := range []string{"", " --remote " + server.URL, " --method spt", " --freeze 2027-01-12T10:00"} {
		const line = "solve tuesday.csv --json --work 1000 --start monday.json --now 2027-01-12T08:00"
		got := escala(t, line+week+flags, "")
		expect(t, got.stderr, `is running on "Mill" with 4 h left: its duration is unchanged`)
		result := decode[shop.Result](t, got.stdout)
		if result.Objective != 7 || result.Now != "2027-01-12T08:00" || len(result.Running) != 1 {
			t.Errorf("with%s: got %+v", flags, result)
		}
		expect(t, escala(t, "check tuesday.csv -"+week, got.stdout).stdout, "is valid. Its objective is 7.")
	}
	escala(t, "solve tuesday.csv --start monday.json --now 2027-01-12T08:00 --xlsx plan.xlsx"+week, "")
	expect(t, escala(t, "check plan.xlsx plan.xlsx", "").stdout, "is valid. Its objective is 7.")
	if again := decode[shop.Result](t, escala(t, "solve plan.xlsx --json", "").stdout); again.Objective != 7 {
		t.Errorf("from the workbook: got %+v", again)
	}
	expect(t, escala(t, "solve tuesday.csv --now soon", "").stderr, "--now: must be a number, or a date")
	expect(t, escala(t, "solve two.json --now 1", "").stderr, "--now: the earliness-tardiness problem cannot")
}
