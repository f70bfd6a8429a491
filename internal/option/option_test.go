package option

import (
	"maps"
	"testing"
	"time"
)

func TestTimeLimit(t *testing.T) {
	for text, want := range map[string]time.Duration{
		"2m": 2 * time.Minute, "1.5": 1500 * time.Millisecond, "none": Unlimited,
		"": 0, "0": 0, "-1": 0, "-1s": 0, "1,5": 0, "1e3": 0, "soon": 0, "9999999999999": 0,
	} {
		if got, err := TimeLimit(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	if _, err := Duration("none"); err == nil {
		t.Error("none passed for a duration")
	}
}

func TestASettingEndsAtTheFirstSignAndAHeaderAtTheLast(t *testing.T) {
	pairs := []string{"a=b=c", ""}
	if got, err := Settings(pairs); err != nil || !maps.Equal(got, map[string]string{"a": "b=c"}) {
		t.Errorf("settings: got %v, %v", got, err)
	}
	if got, err := Columns(pairs); err != nil || !maps.Equal(got, map[string]string{"a=b": "c"}) {
		t.Errorf("columns: got %v, %v", got, err)
	}
	for _, bad := range []string{"a", "=b"} {
		_, settingsErr := Settings([]string{bad})
		if _, err := Columns([]string{bad}); err == nil || settingsErr == nil {
			t.Errorf("%q was accepted", bad)
		}
	}
}
