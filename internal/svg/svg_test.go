package svg

import (
	"encoding/xml"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestTextStaysText(t *testing.T) {
	for text, want := range map[string]string{
		`<b a="1">&amp;]]>`:  `<b a="1">&amp;]]>`,
		"日本語 🎉":              "日本語 🎉",
		"a\x00b\xffc\uffffd": "a\ufffdb\ufffdc\ufffdd",
	} {
		var w Writer
		w.Open("text").Attr("label", text).Content("text", text)
		var got struct {
			Label string `xml:"label,attr"`
			Text  string `xml:",chardata"`
		}
		if err := xml.Unmarshal([]byte(w.String()), &got); err != nil || got.Label != want || got.Text != want {
			t.Errorf("%q reads back as %q, %v", text, got, err)
		}
	}
}

func TestPath(t *testing.T) {
	if got := string(Path{}.To('M', 1.26, -0.04).To('h', -0.5).To('z')); got != "M1.3 0h-0.5z" {
		t.Errorf("got %s", got)
	}
}

func TestFit(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Fit("Oak stairs", 10, 100), "Oak stairs"},
		{Fit("Oak stairs", 10, 36), "Oak…"},
		{Fit("Oak stairs", 10, 20), ""},
		{Fit("日本語のジョブ", 10, 45), "日本語…"},
		{FitEnds("Milling machine 12", 10, 66), "Milling…12"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestTicksAreRound(t *testing.T) {
	for _, c := range []struct {
		from, to float64
		want     string
	}{
		{0, 40, "0 10 20 30 40"},
		{-3, 3, "-3 -2 -1 0 1 2 3"},
		{0.1, 0.5, "0.1 0.2 0.3 0.4 0.5"},
		{0, 0.00003, "0 0.00001 0.00002 0.00003"},
		{0, 2.2e9, "0 0.5B 1.0B 1.5B 2.0B"},
		{1e9, 1e9 + 10, "1,000,000,000 1,000,000,005 1,000,000,010"},
		{5, 5, ""},
		{0, math.NaN(), ""},
		{0, math.Inf(1), ""},
	} {
		var labels []string
		for _, tick := range Ticks(c.from, c.to, 360, 11) {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " "); got != c.want {
			t.Errorf("%v to %v: got %q, want %q", c.from, c.to, got, c.want)
		}
	}
}

func TestTickLabelsDifferAndKeepApart(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		span := math.Pow(10, random.Float64()*20-6)
		from, length := span*random.Float64()*1000, 200+random.Float64()*1500
		ticks := Ticks(from, from+span, length, 11)
		for i := 1; i < len(ticks); i++ {
			a, b := ticks[i-1], ticks[i]
			if a.Label == b.Label || (b.Value-a.Value)/span*length < TextWidth(a.Label+b.Label, 11)/2 {
				t.Fatalf("%v from %v on %v px: %v and %v clash", span, from, length, a, b)
			}
		}
	}
}
