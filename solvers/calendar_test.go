package solvers_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/internal/problems/general/generaltest"
	"github.com/escala-sched/escala/solvers/shop"
)

// repeatJob returns a JSON list of count jobs with the given fields.
func repeatJob(fields string, count int) string {
	return "[" + strings.Repeat("{"+fields+"},", count-1) + "{" + fields + "}]"
}

func TestClockTimesAreExactInEveryProblem(t *testing.T) {
	for _, duration := range []string{"0.6666666666666666", "0.666667"} {
		for problem, fields := range map[string]string{
			"parallel":            `"duration": D, "due": "2027-01-11T10:00"`,
			"job-shop":            `"steps": [{"duration": D}], "due": "2027-01-11T10:00"`,
			"earliness-tardiness": `"duration": D, "due": "2027-01-11T10:00", "early_weight": 0`,
			"batch":               `"duration": D, "size": 1`,
			"flow-shop":           `"duration": [D]`,
			"factories":           `"duration": D`,
			"deterioration":       `"duration": D, "wear": 0`,
		} {
			overrides := shop.Overrides{"begin": "2027-01-11T08:00", "week": "Mon-Fri 08:00-10:00", "machines": "1"}
			want := 2.0
			switch problem {
			case "parallel", "job-shop":
				overrides["objective"], want = "late-jobs", 0
			case "earliness-tardiness":
				want = 0
			case "batch":
				overrides["capacity"] = "1"
			case "flow-shop":
				overrides["objective"] = "makespan"
			}
			jobs := repeatJob(strings.ReplaceAll(fields, "D", duration), 3)
			in := parse(t, fmt.Sprintf(`{"problem": %q, "jobs": %s}`, problem, jobs), overrides)
			written, _ := in.MarshalJSON()
			got := solve(t, parse(t, string(written), nil), solvers.Options{Work: 10_000})
			last := got.Operations[2]
			if got.Objective != want || got.Status != shop.Optimal ||
				last.End != 2 || last.EndAt != "2027-01-11T10:00" {
				t.Errorf("%s with duration %s: got %+v, want objective %v", problem, duration, got, want)
			}
		}
	}
}

func TestDecimalsWithoutAUnitAreTakenAsWritten(t *testing.T) {
	in := parse(t, `{"problem": "parallel", "jobs": `+repeatJob(`"duration": 0.666667`, 3)+`}`, nil)
	if got := solve(t, in, solvers.Options{Work: 100}).Objective; got != 2.000001 {
		t.Errorf("got makespan %v, want 2.000001", got)
	}
}

const saturdayShop = `{"problem": "parallel", "calendar": {"begin": "2027-01-15", "week": "Mon-Fri 08:00-16:00"},
	"machines": [{"id": "Mill"%s}, {"id": "Grinder"%s}],
	"jobs": [{"id": "A", "due": "2027-01-15", "duration": {"Mill": 12}%s}]}`

func TestTimeBasisAndExtraShifts(t *testing.T) {
	const saturdays, oneSaturday = `, "week": "Mon-Sat 08:00-16:00"`, `, "extra_shifts": ["2027-01-16 08:00-10:00"]`
	for _, c := range []struct {
		name, mill, grinder, job string
		overrides                shop.Overrides
		basis                    shop.TimeBasis
		lateness                 float64
		end                      string
	}{
		{name: "one week", basis: shop.WorkingTime, lateness: 4, end: "2027-01-18T12:00"},
		{name: "elapsed by name", overrides: shop.Overrides{"time_basis": "elapsed"},
			basis: shop.ElapsedTime, lateness: 60, end: "2027-01-18T12:00"},
		{name: "another machine's week", grinder: saturdays,
			basis: shop.ElapsedTime, lateness: 60, end: "2027-01-18T12:00"},
		{name: "working by name", grinder: saturdays, overrides: shop.Overrides{"time_basis": "working"},
			basis: shop.WorkingTime, lateness: 12, end: "2027-01-18T12:00"},
		{name: "numeric release", grinder: saturdays, job: `, "release": 1`,
			basis: shop.WorkingTime, lateness: 13, end: "2027-01-18T13:00"},
		{name: "own extra shift", mill: oneSaturday, basis: shop.ElapsedTime, lateness: 58, end: "2027-01-18T10:00"},
		{name: "another machine's extra shift", grinder: oneSaturday,
			basis: shop.ElapsedTime, lateness: 60, end: "2027-01-18T12:00"},
		{name: "extra shifts on a closed day", basis: shop.ElapsedTime, lateness: 25, end: "2027-01-17T01:00",
			overrides: shop.Overrides{"extra_shifts": "2027-01-16 08:00-09:00, 22:00-02:00", "closed": "2027-01-16"}},
		{name: "pin on a day", job: `, "pin": {"machine": "Mill", "start": "2027-01-18"}`, grinder: saturdays,
			basis: shop.ElapsedTime, lateness: 84, end: "2027-01-19T12:00"},
	} {
		in := parse(t, fmt.Sprintf(saturdayShop, c.mill, c.grinder, c.job), c.overrides)
		written, _ := in.MarshalJSON()
		got := solve(t, parse(t, string(written), nil), solvers.Options{Work: 1000})
		if got.TimeBasis != c.basis || got.Objective != c.lateness || got.Operations[0].EndAt != c.end {
			t.Errorf("%s: got %+v", c.name, got)
		}
		if !strings.Contains(string(written), fmt.Sprintf(`"time_basis": %q`, c.basis)) {
			t.Errorf("%s: the basis is not stated in %s", c.name, written)
		}
	}
}

func TestElapsedTimeIsRejectedWhereMachinesCannotPause(t *testing.T) {
	const text = `{"problem": "earliness-tardiness", "jobs": [{"duration": 12, "due": "2027-01-15"}]}`
	overrides := shop.Overrides{"begin": "2027-01-15", "week": "Mon-Fri 8-16", "extra_shifts": "2027-01-16 8-10"}
	got := solve(t, parse(t, text, overrides), solvers.Options{Work: 100})
	if got.TimeBasis != shop.WorkingTime || got.Objective != 4 || got.Operations[0].EndAt != "2027-01-18T10:00" {
		t.Errorf("got %+v", got)
	}
	overrides["time_basis"] = "elapsed"
	_, err := shop.ParseInstance([]byte(text), overrides)
	if err == nil || !strings.HasPrefix(err.Error(), "time_basis:") {
		t.Errorf("got %v, want an error about time_basis", err)
	}
}

func TestAPinOutsideTheShiftsIsRejectedUnlessStored(t *testing.T) {
	const pin = `, "pin": {"machine": "Mill", "start": "2027-01-16T10:00"}`
	for grinder, storedStart := range map[string]float64{"": 8, `, "week": "Mon-Sat 08:00-16:00"`: 10} {
		text := fmt.Sprintf(saturdayShop, "", grinder, pin)
		wantError(t, parse(t, text, nil), solvers.Options{Work: 1}, "pin")
		stored, err := shop.ParseStoredInstance([]byte(text))
		if err != nil {
			t.Fatal(err)
		}
		got := solve(t, stored, solvers.Options{Work: 100})
		if got.TimeBasis != shop.WorkingTime || got.Operations[0].Start != storedStart {
			t.Errorf("stored with grinder %q: got %+v, want start %v", grinder, got, storedStart)
		}
	}
}

// generateShiftShop returns a small shop whose machines have different shifts, with durations in thirds of an hour.
func generateShiftShop(t *testing.T, random *rand.Rand) *shop.Instance {
	t.Helper()
	weeks := []string{"", "Mon-Sat 08:20-11:00 12:00-14:40", "Thu-Mon 22:00-03:20", "Mon-Fri 06:00-14:00"}
	duration := func() float64 { return float64(1+random.IntN(20)) / 3 }
	step := func() string { return fmt.Sprintf(`"duration": [%v, %v]`, duration(), duration()) }
	problem, jobs := []string{"parallel", "job-shop"}[random.IntN(2)], []string{}
	for j := range 3 {
		work := step()
		if problem == "job-shop" {
			work = `"steps": [{` + step() + "}" + strings.Repeat(", {"+step()+"}", min(j, 1)) + "]"
		}
		jobs = append(jobs, fmt.Sprintf(`{%s, "family": "f%d", "due": "2027-01-%dT10:40"}`,
			work, j%2, 15+random.IntN(2)))
	}
	text := fmt.Sprintf(`{"problem": %q, "machines": [{"week": %q}, {"week": %q}], "jobs": [%s]}`,
		problem, weeks[random.IntN(4)], weeks[random.IntN(4)], strings.Join(jobs, ","))
	return parse(t, text, shop.Overrides{
		"begin": "2027-01-15T09:20", "week": "Mon-Fri 8-16", "setup-time": "0.5",
		"closed":       []string{"", "2027-01-18"}[random.IntN(2)],
		"extra_shifts": []string{"", "2027-01-17 10:00-11:40"}[random.IntN(2)],
		"time_basis":   []string{"working", "elapsed"}[random.IntN(2)],
		"objective":    []string{"makespan", "tardiness", "flow-time", "max-tardiness"}[random.IntN(4)],
	})
}

func TestShopsWithShiftsAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(60) {
		in := generateShiftShop(t, rand.New(rand.NewPCG(seed, 0)))
		got, want := solve(t, in, solvers.Options{Work: 20_000}), generaltest.Optimum(in)
		if math.Abs(got.Objective-want) > 1e-4 {
			t.Errorf("seed %d: got objective %v with bound %v, want %v", seed, got.Objective, got.Bound, want)
		}
	}
}

// BenchmarkMachinesWithOwnShifts solves a shop at a small fixed budget, so that it measures what the calendars cost.
func BenchmarkMachinesWithOwnShifts(b *testing.B) {
	for _, distinct := range []bool{false, true} {
		for _, machineCount := range []int{1000, 10_000} {
			machines := make([]string, machineCount)
			for k := range machines {
				from, to := 6*60, 14*60
				if distinct {
					from, to = from+k%100, to+k/100
				}
				machines[k] = fmt.Sprintf(`{"week": "Mon-Fri %d:%02d-%d:%02d"}`, from/60, from%60, to/60, to%60)
			}
			text := fmt.Sprintf(`{"problem": "parallel", "machines": [%s], "jobs": %s,
				"calendar": {"begin": "2027-01-11", "closed": ["2027-12-24", "2036-12-24"]}}`,
				strings.Join(machines, ","), repeatJob(`"duration": 30, "due": "2027-01-13"`, 100))
			b.Run(fmt.Sprintf("distinct=%v/machines=%d", distinct, machineCount), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					in, err := shop.ParseInstance([]byte(text), nil)
					if err == nil {
						_, err = solvers.Solve(b.Context(), in, solvers.Options{Work: 100_000})
					}
					if err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
