package textformat

import "testing"

func TestNumber(t *testing.T) {
	for value, want := range map[float64]string{
		0: "0", 100: "100", 1000: "1,000", -1234567.5: "-1,234,567.5", 0.30000000000000004: "0.3", 1e-6: "0.000001", 99.9999999: "100",
	} {
		if got := Number(value); got != want {
			t.Errorf("Number(%v) = %s, want %s", value, got, want)
		}
	}
}

func TestPercentAtMostRoundsUp(t *testing.T) {
	for share, want := range map[float64]string{0: "0%", 0.004: "0.4%", 0.004001: "0.41%", 0.0000123: "0.0013%", 2.345: "235%"} {
		if got := PercentAtMost(share); got != want {
			t.Errorf("%v: got %s, want %s", share, got, want)
		}
	}
}

func TestCount(t *testing.T) {
	for n, want := range map[int]string{0: "0 jobs", 1: "1 job", 2000: "2,000 jobs"} {
		if got := Count(n, "job"); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestGapIsAShareOfTheObjective(t *testing.T) {
	if got, want := Gap(200, 150), "gap 25%: at most that is left to gain"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestRoundKeepsWhatPeopleRead(t *testing.T) {
	for value, want := range map[float64]float64{0: 0, 1234.56789: 1234.57, -2.345678: -2.35, 0.0123456: 0.0123, 0.000012: 0.000012, 100.125: 100.125, 1e300: 1e300} {
		if got := Round(value); got != want {
			t.Errorf("Round(%v) = %v, want %v", value, got, want)
		}
	}
}

func TestPlain(t *testing.T) {
	for value, want := range map[float64]string{1234567.5: "1234567.5", -1200: "-1200", -0.0000014: "-0.000001", -1e-9: "0"} {
		if got := Plain(value); got != want {
			t.Errorf("%v: got %s, want %s", value, got, want)
		}
	}
}
