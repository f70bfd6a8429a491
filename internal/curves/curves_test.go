package curves

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"
)

func TestMergeKeepsTheBestAtEachMoment(t *testing.T) {
	a, b := Curve{{1, 10, 2}, {4, 7, 2}}, Curve{{2, 12, 5}, {3, 11, 5}, {8, 9, 6}}
	got, want := Merge(a, b), Curve{{1, 10, 2}, {2, 10, 5}, {4, 7, 5}, {8, 7, 6}}
	if !slices.Equal(got, want) || got.TimeToBest() != 4 || a[1] != (Point{4, 7, 2}) {
		t.Errorf("got %v, best at %g, from %v; want %v, best at 4", got, got.TimeToBest(), a, want)
	}
}

func TestALongCurveStaysShortAndKeepsItsEnds(t *testing.T) {
	var curve Curve
	for i := 1.0; i <= 1e5; i++ {
		curve = curve.Add(Point{i / 1000, 1e6 - i, 0})
	}
	if len(curve) > 1000 || curve[0].Seconds != 0.001 || curve[len(curve)-1].Objective != 9e5 {
		t.Errorf("got %d points from %v to %v", len(curve), curve[0], curve[len(curve)-1])
	}
}

func TestAPoorStartDoesNotFlattenTheChart(t *testing.T) {
	shown := valueSpan([]Series{{Curve: Curve{{0.001, 1e6, 1}, {0.1, 105, 90}, {1, 102, 100}}}})
	if shown.from < 80 || shown.from > 100 || shown.to < 105 || shown.to > 130 {
		t.Errorf("got %v, want a range just around 100 to 105", shown)
	}
}

func TestEveryChartIsAWellFormedFile(t *testing.T) {
	const name = "<b>旋盤 & co"
	for _, curve := range []Curve{nil, {{0, 0, 0}}, {{0, 5, 5}}, {{0, 9, 0}, {1, 0, 0}}, {{1e-6, 1e15, 1}, {86400, 3, 2}}} {
		markup := Render([]Series{{Name: name, Curve: curve}}, Options{})
		var file struct {
			XMLName xml.Name `xml:"http://www.w3.org/2000/svg svg"`
			Texts   []string `xml:"text"`
		}
		if err := xml.Unmarshal([]byte(markup), &file); err != nil || strings.Contains(markup, "922337") {
			t.Errorf("%v: got %v in %s", curve, err, markup)
		}
		if slices.Contains(file.Texts, name) != (len(curve) > 0) {
			t.Errorf("%v: got the labels %q", curve, file.Texts)
		}
	}
}
