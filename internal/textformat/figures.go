package textformat

import "math"

// Figures are an objective and its lower bound, rounded for reading.
type Figures struct {
	Objective, Bound float64
	// Optimal says that the word may stand beside them: it is true only where they are the same.
	Optimal bool
}

// Compare rounds an objective and its bound so that they read alike only if the schedule is optimal.
// A result counts as optimal within a millionth, which in a large objective can be a visible difference.
func Compare(objective, bound float64, optimal bool) Figures {
	shown := Round(objective)
	if optimal && (Round(bound) == shown || Number(bound) == Number(objective) || objective-bound < 1e-6*min(objective, 1000)) {
		return Figures{shown, shown, true}
	}
	f := Figures{Objective: shown, Bound: Round(bound)}
	for scale := 1e3; f.Bound >= f.Objective && scale <= 1e6; scale *= 10 {
		f.Objective, f.Bound = math.Round(objective*scale)/scale, math.Floor(bound*scale)/scale
	}
	return f
}
