package fixedpoint

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestSecondsAndSixPlaceDecimalsAreExact(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 100_000 {
		seconds := random.Int64N(1<<(1+random.IntN(30))) - 1000
		hours := float64(seconds) / 3600
		if got := FromFloat(hours); got != seconds*One/3600 || ToFloat(got) != hours {
			t.Fatalf("%d seconds: got %d", seconds, got)
		}
		if got := RestoreSeconds(math.Round(hours*1e6)/1e6, 3600); got != hours {
			t.Fatalf("%d seconds restored as %v hours, want %v", seconds, got, hours)
		}
		millionths := random.Int64N(1 << (1 + random.IntN(49)))
		decimal := float64(millionths) / 1e6
		if got := FromFloat(decimal); got != millionths*Millionth || ToFloat(got) != decimal {
			t.Fatalf("%v: got %d", decimal, got)
		}
	}
}

func TestRound(t *testing.T) {
	third, tenth := 1.0/3, 0.1
	cases := [][2]float64{
		{tenth + 0.2, 0.3}, {1 - third, 2.0 / 3}, {0.1234567, 0.123457}, {0.666667, 0.666667},
		{1.333333333333, 4.0 / 3}, {1e15 + 0.5, 1e15 + 0.5}, {math.Inf(-1), math.Inf(-1)},
	}
	for _, c := range cases {
		if got := Round(c[0]); got != c[1] {
			t.Errorf("Round(%v) = %v, want %v", c[0], got, c[1])
		}
	}
}
